package analysis

import (
	"io/fs"
	"path"
	"slices"
	"strings"
	"testing/fstest"
)

// Overlay is a file system with some texts laid over it.
type Overlay struct {
	Base  fs.FS // may be nil
	Texts map[string]string
	// Unlisted files can be opened, but no folder shows them.
	Unlisted map[string]bool
}

func (o Overlay) Open(name string) (fs.File, error) {
	if text, found := o.Texts[name]; found {
		return fstest.MapFS{name: {Data: []byte(text)}}.Open(name)
	}
	if o.Base == nil {
		return o.folders().Open(name)
	}
	file, err := o.Base.Open(name)
	if err != nil {
		if folder, unsaved := o.folders().Open(name); unsaved == nil {
			return folder, nil
		}
	}
	return file, err
}

// folders has the texts' paths, without their contents.
func (o Overlay) folders() fstest.MapFS {
	files := fstest.MapFS{}
	for name := range o.Texts {
		files[name] = &fstest.MapFile{}
	}
	return files
}

func (o Overlay) ReadDir(name string) ([]fs.DirEntry, error) {
	entries, err := o.folders().ReadDir(name)
	if o.Base != nil {
		saved, baseErr := fs.ReadDir(o.Base, name)
		entries = append(entries, saved...)
		if err != nil {
			err = baseErr
		}
	}
	slices.SortStableFunc(entries, func(a, b fs.DirEntry) int { return strings.Compare(a.Name(), b.Name()) })
	entries = slices.CompactFunc(entries, func(a, b fs.DirEntry) bool { return a.Name() == b.Name() })
	return slices.DeleteFunc(entries, func(e fs.DirEntry) bool { return o.Unlisted[path.Join(name, e.Name())] }), err
}

// ReadLink and Lstat let assets be symbolic links, as they can be in the base.
func (o Overlay) ReadLink(name string) (string, error) { return fs.ReadLink(o.Base, name) }

func (o Overlay) Lstat(name string) (fs.FileInfo, error) {
	if _, found := o.Texts[name]; found || o.Base == nil {
		return fs.Stat(o, name)
	}
	return fs.Lstat(o.Base, name)
}
