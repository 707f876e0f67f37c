package project

import (
	"io/fs"
	"path"
	"slices"
	"strings"
	"unicode"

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
			case name == root || c.isScript(name):
				scripts = append(scripts, name)
			}
			return nil
		})
	}
	if len(scripts)+len(problems)+len(c.Sources) == 0 {
		problems = append(problems, &source.Diagnostic{Message: "found no scripts in " + strings.Join(roots, ", ") +
			"; their names end in .txt, .schnack, .clyde, .sam, .vnsl or .hss"})
	}
	return scripts, problems
}

func (c Config) isScript(name string) bool {
	if _, named := c.Languages[name]; named {
		return true
	}
	base := strings.ToLower(path.Base(name))
	_, err := c.languageOf(name)
	// Most .ini files are settings, so one is a script only when it is named.
	return err == nil && path.Ext(base) != ".ini" && !isClutter(base) && !isPaperwork(base)
}

// isClutter knows what editors, archivers and tools leave in a folder.
func isClutter(name string) bool {
	name = strings.ToLower(name)
	stem := source.Name(name)
	return strings.HasPrefix(name, ".") || strings.HasPrefix(name, "~") || strings.HasPrefix(name, "#") ||
		name == "__macosx" || name == "node_modules" || strings.Contains(name, "conflicted copy") ||
		slices.ContainsFunc([]string{"~", ".bak", ".orig", ".backup", " - copy"}, func(end string) bool {
			return strings.HasSuffix(stem, end)
		})
}

// isPaperwork knows the .txt files that come with projects, fonts and art packs.
func isPaperwork(name string) bool {
	if path.Ext(name) != ".txt" {
		return false
	}
	words := strings.FieldsFunc(source.Name(name), func(r rune) bool { return !unicode.IsLetter(r) })
	return strings.Join(words, "") == "readme" || slices.ContainsFunc(words, func(word string) bool {
		return slices.Contains([]string{"readme", "license", "licence", "licenses", "copying", "changelog", "ofl", "cmakelists"}, word)
	})
}
