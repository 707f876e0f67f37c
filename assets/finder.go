// Package assets finds a game's pictures, sounds and fonts by the names that
// scripts use for them:
//
//	finder := assets.NewFinder(files)
//	path, err := finder.Find(assets.Picture, "Old Mill") // backgrounds/old_mill.png
//
// The stage and the mixer do this by themselves, so a game needs a [Finder] only
// for its own actions. [DefaultFont] returns the files of the default font.
// Nothing in this package needs a window.
package assets

import (
	"errors"
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strings"
	"sync"

	"golang.org/x/text/unicode/norm"
)

// Kind is a sort of asset.
type Kind struct {
	// Name is the word for it in errors.
	Name string
	// Extensions lists its files' endings, such as ".png". Of files that differ
	// only in their ending, the earliest is used.
	Extensions []string
}

// The usual kinds.
var (
	Picture = Kind{"picture", []string{".png", ".webp", ".jpg", ".jpeg", ".gif", ".bmp"}}
	Sound   = Kind{"sound", []string{".ogg", ".oga", ".wav", ".mp3", ".opus", ".flac"}}
	Font    = Kind{"font", []string{".ttf", ".otf", ".ttc"}}
)

// ErrAmbiguous is matched by the error for a name that fits several files. The
// error for a name that fits none matches [fs.ErrNotExist].
var ErrAmbiguous = errors.New("ambiguous asset name")

type findError struct {
	message string
	kind    error
	// hint is worked out only if the message is read: it searches every name, and
	// for some callers, such as one that looks for voice lines, a miss is normal.
	hint func() string
}

func (e *findError) Error() string {
	if e.hint != nil {
		return e.message + e.hint()
	}
	return e.message
}

func (e *findError) Unwrap() error { return e.kind }

// Finder finds files by name. It lists its file system once, on first use, and
// may be shared between goroutines. It never leaves that file system: it skips
// links that lead out of it, and also hidden files and folders. A nil *Finder
// finds nothing.
type Finder struct {
	fsys      fs.FS
	once      sync.Once
	byStem    map[string][]file // by the last element of file.key
	listError error             // the first folder that could not be listed
}

// lastResorts are used only if the name has that extension, or nothing else fits. A
// game may keep such masters beside the files that it has always played.
var lastResorts = []string{".opus", ".flac"}

type file struct {
	path      string
	key       string // folded, without the extension
	extension string // in lower case
}

// NewFinder returns a Finder for the files of fsys, which may be nil.
func NewFinder(fsys fs.FS) *Finder { return &Finder{fsys: fsys} }

// fold removes the differences that a writer does not see or mean: letter case,
// the way an accent is stored, and spaces against hyphens and underscores.
func fold(name string) string {
	return separators.Replace(strings.ToLower(norm.NFC.String(name)))
}

var separators = strings.NewReplacer("_", " ", "-", " ")

func (f *Finder) index() {
	f.byStem = map[string][]file{}
	if f.fsys == nil {
		return
	}
	_ = fs.WalkDir(f.fsys, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil {
			if f.listError == nil {
				f.listError = err
			}
			return nil
		}
		if base := entry.Name(); name != "." && (strings.HasPrefix(base, ".") || base == "__MACOSX" || base == "node_modules") {
			if entry.IsDir() {
				return fs.SkipDir
			}
			return nil
		}
		if entry.Type().IsRegular() || entry.Type() == fs.ModeSymlink && linksInside(f.fsys, name) {
			extension := path.Ext(name)
			key := fold(strings.TrimSuffix(name, extension))
			f.byStem[path.Base(key)] = append(f.byStem[path.Base(key)], file{name, key, strings.ToLower(extension)})
		}
		return nil
	})
}

// linksInside reports whether a link leads to a file without leaving fsys.
func linksInside(fsys fs.FS, link string) bool {
	const mostLinks = 16
	at, rest := path.Dir(link), []string{path.Base(link)}
	for links := 0; len(rest) > 0; {
		next := path.Join(at, rest[0])
		rest = rest[1:]
		if !fs.ValidPath(next) {
			return false
		}
		info, err := fs.Lstat(fsys, next)
		if err != nil {
			return false
		}
		if info.Mode()&fs.ModeSymlink == 0 {
			at = next
			if len(rest) == 0 {
				return info.Mode().IsRegular()
			}
			continue
		}
		target, err := fs.ReadLink(fsys, next)
		if links++; err != nil || links > mostLinks || path.IsAbs(target) || strings.ContainsAny(target, `:\`) {
			return false
		}
		rest = append(strings.Split(target, "/"), rest...)
	}
	return false
}

// Find returns the path of the file that a name means. The name may leave out the
// extension and any leading folders, or have the wrong extension. Letter case
// does not matter, and a space, a hyphen and an underscore are alike. So "Old
// Mill" finds backgrounds/old_mill.PNG.
//
// If several files fit, the one that fits most exactly wins; a tie is an error
// that lists them. The error for a missing file suggests a spelling.
func (f *Finder) Find(kind Kind, name string) (string, error) {
	clean := strings.TrimPrefix(path.Clean(strings.ReplaceAll(strings.TrimSpace(name), `\`, "/")), "/")
	if !fs.ValidPath(clean) {
		return "", &findError{fmt.Sprintf("the %s %q lies outside the assets; move it in with them", kind.Name, name), fs.ErrNotExist, nil}
	}
	if f == nil {
		f = &Finder{}
	}
	f.once.Do(f.index)
	stem, extension := clean, strings.ToLower(path.Ext(clean))
	if slices.Contains(kind.Extensions, extension) {
		stem = strings.TrimSuffix(clean, path.Ext(clean))
	}
	key := fold(stem)
	var found []file
	for _, candidate := range f.byStem[path.Base(key)] {
		if slices.Contains(kind.Extensions, candidate.extension) && endsWith(candidate.key, key) {
			found = append(found, candidate)
		}
	}
	if len(found) == 0 {
		return "", &findError{fmt.Sprintf("no %s named %q", kind.Name, name), fs.ErrNotExist, func() string { return f.hint(kind, key) }}
	}
	if slices.Contains(lastResorts, extension) {
		found = prefer(found, func(c file) bool { return c.extension == extension })
	}
	found = prefer(found, func(c file) bool { return !slices.Contains(lastResorts, c.extension) })
	found = prefer(found, func(c file) bool { return c.key == key })
	found = prefer(found, func(c file) bool { return c.extension == extension })
	found = prefer(found, func(c file) bool { return endsWith(strings.TrimSuffix(c.path, path.Ext(c.path)), stem) })
	if !slices.ContainsFunc(found, func(c file) bool { return c.key != found[0].key }) {
		for _, extension := range kind.Extensions {
			found = prefer(found, func(c file) bool { return c.extension == extension })
		}
	}
	if len(found) > 1 {
		paths := make([]string, len(found))
		for i, c := range found {
			paths[i] = c.path
		}
		return "", &findError{fmt.Sprintf("the %s %q could be %s; write enough of its path to tell them apart",
			kind.Name, name, strings.Join(paths, " or ")), ErrAmbiguous, nil}
	}
	return found[0].path, nil
}

// Open finds a file as [Finder.Find] does, and opens it.
func (f *Finder) Open(kind Kind, name string) (file fs.File, path string, err error) {
	if path, err = f.Find(kind, name); err != nil {
		return nil, "", err
	}
	file, err = f.fsys.Open(path)
	return file, path, err
}

// endsWith reports whether a path ends with the whole elements of tail.
func endsWith(path, tail string) bool {
	head, ok := strings.CutSuffix(path, tail)
	return ok && (head == "" || strings.HasSuffix(head, "/"))
}

// prefer keeps the files that pass a test, unless none does.
func prefer(files []file, test func(file) bool) []file {
	if !slices.ContainsFunc(files, test) {
		return files
	}
	return slices.DeleteFunc(files, func(c file) bool { return !test(c) })
}
