package yarnproject

import (
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/source"
)

// IsAbove reports whether a path is within the project file's folder.
func (p *File) IsAbove(name string) bool {
	return p.Folder() == "." || strings.HasPrefix(name, p.Folder()+"/")
}

// Includes reports whether the globs take a script.
func (p *File) Includes(name string) bool {
	parts := strings.Split(strings.ToLower(name), "/")
	fits := func(glob string) bool { return matchPath(strings.Split(strings.ToLower(p.join(glob)), "/"), parts) }
	return slices.ContainsFunc(p.SourceFiles, fits) && !slices.ContainsFunc(p.ExcludeFiles, fits)
}

// Scripts lists those that the globs take, also in folders beside or above the project's.
func (p *File) Scripts(files *source.Set) (names []string) {
	var starts []string
	for _, glob := range p.SourceFiles {
		fixed, _, _ := strings.Cut(p.join(glob), "*")
		if start, found := files.Find(path.Dir(fixed)); found && !slices.Contains(starts, start) {
			starts = append(starts, start)
			source.Walk(files.FS, start, func(name string, entry fs.DirEntry) {
				if !entry.IsDir() && strings.EqualFold(path.Ext(name), ScriptExtension) && p.Includes(name) {
					names = append(names, name)
				}
			})
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// Unreachable lists the globs that lead out of the files that the project file is among.
func (p *File) Unreachable() []string {
	return slices.DeleteFunc(slices.Clone(p.SourceFiles), func(glob string) bool { return fs.ValidPath(p.join(glob)) })
}

// matchPath matches folder by folder. A ** stands for any number of them.
func matchPath(glob, parts []string) bool {
	var expanded []string
	for _, part := range glob {
		if rest, crosses := strings.CutPrefix(part, "**"); crosses && rest != "" {
			expanded, part = append(expanded, "**"), "*"+rest
		}
		expanded = append(expanded, part)
	}
	return matchWildcards(expanded, parts, "**", func(pattern, name string) bool {
		return matchWildcards([]byte(pattern), []byte(name), '*', func(a, b byte) bool { return a == b })
	})
}

// matchWildcards matches a list against a pattern in which wildcard stands for any run.
func matchWildcards[T comparable](pattern, list []T, wildcard T, fits func(pattern, element T) bool) bool {
	p, lastWildcard, resume := 0, -1, 0
	for i := 0; i < len(list); {
		switch {
		case p < len(pattern) && pattern[p] == wildcard:
			lastWildcard, resume, p = p, i, p+1
		case p < len(pattern) && fits(pattern[p], list[i]):
			p, i = p+1, i+1
		case lastWildcard < 0:
			return false
		default:
			resume++
			p, i = lastWildcard+1, resume
		}
	}
	return !slices.ContainsFunc(pattern[p:], func(element T) bool { return element != wildcard })
}
