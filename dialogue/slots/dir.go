package slots

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// Dir returns a store with a file for each slot, in a folder that is made when
// the first is written.
func Dir(path string) Store { return dir(path) }

type dir string

func (d dir) Read(name string) ([]byte, error) {
	if err := checkName(name); err != nil {
		return nil, err
	}
	return ReadFile(filepath.Join(string(d), name))
}

func (d dir) Write(name string, data []byte) error {
	if err := checkName(name); err != nil {
		return err
	}
	if err := os.MkdirAll(string(d), 0o755); err != nil {
		return err
	}
	return WriteFile(filepath.Join(string(d), name), data)
}

func (d dir) Delete(name string) error {
	if err := checkName(name); err != nil {
		return err
	}
	if err := os.Remove(filepath.Join(string(d), name)); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return nil
}

func (d dir) List() ([]string, error) {
	entries, err := os.ReadDir(string(d))
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	var names []string
	for _, entry := range entries {
		if !entry.IsDir() && checkName(entry.Name()) == nil {
			names = append(names, entry.Name())
		}
	}
	return names, err
}

// maxFileBytes keeps a stray huge file from filling memory before the runtime's
// own, lower limit on a save can refuse it.
const maxFileBytes = 1 << 30

// ReadFile reads a save, and refuses a file of more than 1 GiB unread.
func ReadFile(path string) ([]byte, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	if info, err := f.Stat(); err == nil && info.Size() > maxFileBytes {
		return nil, fmt.Errorf("%s is larger than any save can be (%d bytes)", path, maxFileBytes)
	}
	return io.ReadAll(io.LimitReader(f, maxFileBytes))
}

// aboutFile names the file in place of the temporary one, whose name differs each
// time, so that a game can tell an error that it has already shown.
func aboutFile(path string, err error) error {
	switch e := err.(type) {
	case *fs.PathError:
		err = e.Err
	case *os.LinkError:
		err = e.Err
	}
	return &fs.PathError{Op: "saving", Path: path, Err: err}
}

// WriteFile replaces a file so that a crash or a full disk leaves the old one
// whole: it writes a new file beside it, syncs that, and renames it. A file that is
// there keeps its permissions, and a symbolic link to one stays a link.
func WriteFile(path string, data []byte) error {
	mode := fs.FileMode(0o644)
	if info, err := os.Stat(path); err == nil && info.Mode().IsRegular() {
		mode = info.Mode().Perm()
		if target, err := filepath.EvalSymlinks(path); err == nil {
			path = target
		}
	}
	folder := filepath.Dir(path)
	f, err := os.CreateTemp(folder, "."+filepath.Base(path)+"-*")
	if err == nil {
		_ = f.Chmod(mode) // not every file system has permissions
		_, err = f.Write(data)
		if err = cmp.Or(err, f.Sync(), f.Close()); err == nil {
			err = os.Rename(f.Name(), path)
		}
		if err != nil {
			_ = os.Remove(f.Name()) // the first error is the one to report
		}
	}
	if err != nil {
		return aboutFile(path, err)
	}
	// Not every system can sync a folder, and the save is in place either way.
	if d, err := os.Open(folder); err == nil {
		_ = d.Sync()
		d.Close()
	}
	return nil
}
