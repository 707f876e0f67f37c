package project

import (
	"io/fs"
	"path"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/palaver/palaver/dialogue/internal/lang"
	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// find lists the files that are named, and the scripts in the folders that are.
func (c Config) find() (scripts []string, problems []*source.Diagnostic) {
	if c.FS == nil {
		return nil, nil
	}
	roots := c.Paths
	if len(roots) == 0 {
		roots = []string{"."}
	}
	var named []string
	for _, root := range roots {
		if root = path.Clean(root); !fs.ValidPath(root) {
			problems = append(problems, aboutFile(root, source.ErrOutside))
			continue
		}
		// The walk's only error is the callback's, which is SkipDir.
		_ = fs.WalkDir(c.FS, root, func(name string, entry fs.DirEntry, err error) error {
			switch {
			case err != nil:
				problems = append(problems, aboutFile(name, err))
			case entry.IsDir() && name != root && isClutter(entry.Name()):
				return fs.SkipDir
			case entry.IsDir(), entry.Type()&^fs.ModeSymlink != 0:
			case name == root:
				c.manifests.Nearest(path.Dir(name)) // for the rest of what it says
				scripts, named = append(scripts, name), append(named, name)
			case c.isListed(name):
				scripts = append(scripts, name)
			}
			return nil
		})
	}
	scripts = append(scripts, c.companions(scripts, named)...)
	problems = append(problems, c.manifestMistakes()...)
	if len(scripts)+len(problems)+len(c.Sources) == 0 {
		problems = append(problems, &source.Diagnostic{Message: "found no scripts in " + strings.Join(roots, ", ") +
			"; their names end in " + source.List(lang.Extensions(lang.All...), "or") + c.strays.firstLeftOut()})
	}
	return scripts, problems
}

// companions asks each language for the files that belong with its own.
func (c Config) companions(found, named []string) (more []string) {
	for _, language := range lang.All {
		if language.Companions == nil {
			continue
		}
		own := func(names []string) []string {
			return slices.DeleteFunc(slices.Clone(names), func(name string) bool {
				other, _ := c.languageOf(name)
				return other != language
			})
		}
		more = append(more, language.Companions(program.Search{
			Files: &source.Set{FS: c.FS, MaxBytes: c.Limits.FileBytes}, Limits: c.Limits, Found: own(found), Named: own(named),
			Admits: func(name string) bool { return !c.isInClutter(name) && c.isListed(name) },
		})...)
	}
	return more
}

// isInClutter reports whether a file is in a folder that a search would pass over.
func (c Config) isInClutter(name string) bool {
	for folder := path.Dir(name); folder != "."; folder = path.Dir(folder) {
		holdsRoot := func(root string) bool { return strings.HasPrefix(path.Clean(root)+"/", folder+"/") }
		if isClutter(path.Base(folder)) && !slices.ContainsFunc(c.Paths, holdsRoot) {
			return true
		}
	}
	return false
}

// copies matches the names, without extension, that file managers, merge tools and
// careful writers give to a second copy of a file.
var copies = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^copy of |(~|\.(bak|backup|old|orig)| - (copy|kopie|copie|copia)| copy| \((another )?copy( \d+)?\))( \d+| \(\d+\))?$|` +
		`conflicted copy|\.sync-conflict-|[._](backup|base|local|remote)[._]\d{3,}$`)
})

// isClutter knows what editors, archivers and tools leave in a folder.
func isClutter(name string) bool {
	name = strings.ToLower(name)
	return strings.ContainsAny(name[:1], ".~#") || name == "__macosx" || name == "node_modules" || copies().MatchString(source.Name(name))
}

// isPaperwork knows the text files that come with projects, fonts and art packs.
// A notice or credits may well be a script, so those count only in capitals.
func isPaperwork(name string) bool {
	stem := source.Name(name)
	words := strings.FieldsFunc(strings.ToLower(stem), func(r rune) bool { return !unicode.IsLetter(r) })
	return strings.Join(words, "") == "readme" || slices.Contains(paperworkInCapitals, stem) ||
		slices.ContainsFunc(words, func(word string) bool { return slices.Contains(paperworkWords, word) })
}

var (
	paperworkWords      = strings.Fields("readme license licence licenses licences unlicense copying copyright changelog ofl cmakelists")
	paperworkInCapitals = strings.Fields("AUTHORS CHANGES CONTRIBUTING CONTRIBUTORS CREDITS INSTALL NOTES NOTICE TODO")
)
