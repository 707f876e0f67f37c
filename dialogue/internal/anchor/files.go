package anchor

import (
	"fmt"
	"path"

	"github.com/palaver/palaver/dialogue/internal/source"
)

func (o *Outline) indexFiles() {
	o.byPath, o.byName = map[string]*source.File{}, map[string][]*source.File{}
	for _, f := range o.files {
		if o.byPath[f.Path] == nil {
			o.byPath[f.Path], o.byName[path.Base(f.Path)] = f, append(o.byName[path.Base(f.Path)], f)
		}
	}
}

// FileNow returns the file that had a path: the one that still has it, or else
// the only one with its name or, failing that, with its text.
func (o *Outline) FileNow(was, hash string) *source.File {
	if f := o.byPath[was]; f != nil {
		return f
	}
	named := o.byName[path.Base(was)]
	if len(named) == 1 {
		return named[0]
	}
	if o.byHash == nil {
		o.byHash = map[string][]*source.File{}
		for _, f := range o.byPath {
			o.byHash[o.Hash(f)] = append(o.byHash[o.Hash(f)], f)
		}
	}
	var found *source.File
	for _, f := range o.byHash[hash] {
		if len(named) > 0 && path.Base(f.Path) != path.Base(was) {
			continue
		}
		if found != nil {
			return nil
		}
		found = f
	}
	return found
}

// Hash identifies a file's text, so that a save can tell that it is unchanged.
func (o *Outline) Hash(f *source.File) string {
	if o.hashes[f] == "" {
		hash := uint64(14695981039346656037) // FNV-1a; package fnv would need a copy of the text
		for _, b := range []byte(f.Text) {
			hash = (hash ^ uint64(b)) * 1099511628211
		}
		o.hashes[f] = fmt.Sprintf("%016x", hash)
	}
	return o.hashes[f]
}
