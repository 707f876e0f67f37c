// Package languages describes the script languages, for tools that look for scripts themselves.
//
// It is for Palaver's own packages, and may change in any release.
package languages

import "github.com/palaver/palaver/dialogue/internal/lang"

// Language is a language that scripts can be written in.
type Language struct {
	// Name is as in dialogue.Options.Languages, and Title is as people write it.
	Name, Title string
	// Extensions are the endings of its files, each with its dot.
	Extensions []string
	// ForNovels says that tools take a folder of its scripts for a visual novel.
	ForNovels bool
}

// All lists the languages.
func All() []Language {
	var list []Language
	for _, l := range lang.All {
		list = append(list, Language{l.Name, l.Title, lang.Extensions(l), l.ForNovels})
	}
	return list
}
