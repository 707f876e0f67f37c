package manifest

import (
	"path"
	"strings"
)

// Listing is what a list of scripts says of a file.
type Listing uint8

const (
	// Allowed files are scripts if their names look like it.
	Allowed Listing = iota
	// Named files are scripts, even with a name such as credits.txt.
	Named
	LeftOut
)

// Folder is the one that holds the file.
func (f *File) Folder() string { return path.Dir(f.Source.Path) }

// Lists judges a path within the file's folder. The last pattern that fits decides.
// The File may be nil.
func (f *File) Lists(file string) Listing {
	if f == nil || f.Scripts == nil {
		return Allowed
	}
	file = strings.TrimPrefix(file, f.Folder()+"/")
	listing := LeftOut
	for i, written := range f.Scripts {
		pattern, excludes := readPattern(written)
		switch fits := pattern == "." || Match(pattern, file) || Match(pattern+"/*", file); {
		case fits && excludes:
			listing = LeftOut
		case pattern == file:
			listing = Named
		case fits && listing == LeftOut, excludes && i == 0:
			listing = Allowed
		}
	}
	return listing
}

// NamedPaths maps the files and folders that the list names in full to how it writes them.
func (f *File) NamedPaths() map[string]string {
	paths := map[string]string{}
	for _, written := range f.Scripts {
		if pattern, excludes := readPattern(written); !excludes && !strings.Contains(pattern, "*") {
			paths[path.Join(f.Folder(), pattern)] = written
		}
	}
	return paths
}

func readPattern(written string) (pattern string, excludes bool) {
	pattern, excludes = strings.CutPrefix(written, "!")
	// Other tools need **/ for what a star does here.
	return path.Clean(strings.ReplaceAll(pattern, "**/*", "*")), excludes
}

// Match tests a name against a pattern, in which * stands for any text.
func Match(pattern, name string) bool {
	first, pattern, hasStar := strings.Cut(pattern, "*")
	name, fits := strings.CutPrefix(name, first)
	if !hasStar {
		return fits && name == ""
	}
	for fits {
		var part string
		if part, pattern, hasStar = strings.Cut(pattern, "*"); !hasStar {
			return strings.HasSuffix(name, part)
		}
		_, name, fits = strings.Cut(name, part)
	}
	return false
}
