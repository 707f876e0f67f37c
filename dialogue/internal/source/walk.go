package source

import (
	"io/fs"
	"strings"
)

// IsHidden reports whether a file or folder is one that tools leave, and no part of a game.
func IsHidden(name string) bool {
	return strings.HasPrefix(name, ".") || name == "__MACOSX" || name == "node_modules"
}

// Walk visits the files and folders in a folder, without those that are hidden or cannot be read.
func Walk(fsys fs.FS, folder string, visit func(name string, entry fs.DirEntry)) {
	// The callback's only error is SkipDir.
	_ = fs.WalkDir(fsys, folder, func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil, entry.Type()&^(fs.ModeDir|fs.ModeSymlink) != 0:
		case name == folder || !IsHidden(entry.Name()):
			visit(name, entry)
		case entry.IsDir():
			return fs.SkipDir
		}
		return nil
	})
}
