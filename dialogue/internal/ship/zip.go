package ship

import (
	"archive/zip"
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"time"
)

// entry is a file of a zip. Its content is the file at path, or else data.
type entry struct {
	name       string
	path       string
	data       []byte
	executable bool
}

func writeZip(ctx context.Context, path string, entries []entry) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		return err
	}
	file, err := os.CreateTemp(filepath.Dir(path), ".palaver-*")
	if err != nil {
		return err
	}
	defer os.Remove(file.Name())
	archive := zip.NewWriter(file)
	for _, e := range entries {
		if err == nil {
			err = errors.Join(e.addTo(archive), context.Cause(ctx))
		}
	}
	if err := errors.Join(err, archive.Close(), file.Close(), os.Chmod(file.Name(), 0o644)); err != nil {
		return err
	}
	return os.Rename(file.Name(), path)
}

func (e entry) addTo(archive *zip.Writer) error {
	header := &zip.FileHeader{Name: e.name, Method: zip.Deflate, Modified: time.Now()}
	header.SetMode(0o644)
	if e.executable {
		header.SetMode(0o755)
	}
	w, err := archive.CreateHeader(header)
	if err != nil {
		return err
	}
	if e.path != "" {
		return copyFile(w, e.path)
	}
	_, err = w.Write(e.data)
	return err
}

func copyFile(w io.Writer, path string) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	_, err = io.Copy(w, file)
	return err
}
