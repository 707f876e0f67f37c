package editor

import (
	"io/fs"
	"path"
	"slices"
	"strings"
	"testing/fstest"
)

// overlay is a file system with some texts laid over it.
type overlay struct {
	base  fs.FS // may be nil
	texts map[string]string
	// unlisted files can be opened, but no folder shows them.
	unlisted map[string]bool
}

func (o overlay) Open(name string) (fs.File, error) {
	if text, found := o.texts[name]; found {
		return fstest.MapFS{name: {Data: []byte(text)}}.Open(name)
	}
	if o.base == nil {
		return o.folders().Open(name)
	}
	file, err := o.base.Open(name)
	if err != nil {
		if folder, unsaved := o.folders().Open(name); unsaved == nil {
			return folder, nil
		}
	}
	return file, err
}

// folders has the texts' paths, without their contents.
func (o overlay) folders() fstest.MapFS {
	files := fstest.MapFS{}
	for name := range o.texts {
		files[name] = &fstest.MapFile{}
	}
	return files
}

func (o overlay) ReadDir(name string) ([]fs.DirEntry, error) {
	entries, err := o.folders().ReadDir(name)
	if o.base != nil {
		saved, baseErr := fs.ReadDir(o.base, name)
		entries = append(entries, saved...)
		if err != nil {
			err = baseErr
		}
	}
	slices.SortStableFunc(entries, func(a, b fs.DirEntry) int { return strings.Compare(a.Name(), b.Name()) })
	entries = slices.CompactFunc(entries, func(a, b fs.DirEntry) bool { return a.Name() == b.Name() })
	return slices.DeleteFunc(entries, func(e fs.DirEntry) bool { return o.unlisted[path.Join(name, e.Name())] }), err
}

// ReadLink and Lstat let assets be symbolic links, as they can be in the base.
func (o overlay) ReadLink(name string) (string, error) { return fs.ReadLink(o.base, name) }

func (o overlay) Lstat(name string) (fs.FileInfo, error) {
	if _, found := o.texts[name]; found || o.base == nil {
		return fs.Stat(o, name)
	}
	return fs.Lstat(o.base, name)
}
