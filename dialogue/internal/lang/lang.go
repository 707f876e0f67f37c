// Package lang lists the script languages. Each is a package below this one.
package lang

import (
	"slices"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/lang/clyde"
	"github.com/palaver/palaver/dialogue/internal/lang/hssl"
	"github.com/palaver/palaver/dialogue/internal/lang/samwise"
	"github.com/palaver/palaver/dialogue/internal/lang/schnack"
	"github.com/palaver/palaver/dialogue/internal/lang/vnsl"
	"github.com/palaver/palaver/dialogue/internal/lang/yarn"
	"github.com/palaver/palaver/dialogue/internal/program"
)

// All is the one list of languages, in the order in which they are compiled.
var All = []*program.Language{
	&schnack.Language,
	&clyde.Language,
	&samwise.Language,
	&vnsl.Language,
	&hssl.Language,
	&yarn.Language,
}

// Named returns the language with a name, in any case, or nil.
func Named(name string) *program.Language {
	return first(func(l *program.Language) bool { return strings.EqualFold(l.Name, name) })
}

// WithExtension returns the language whose files may have an extension, in any case, or nil.
func WithExtension(extension string) *program.Language {
	return first(func(l *program.Language) bool {
		return slices.Contains(slices.Concat(Extensions(l), l.NamedExtensions), strings.ToLower(extension))
	})
}

// Embedded returns the language of the embedded code that the game does not handle.
func Embedded() *program.Language {
	return first(func(l *program.Language) bool { return l.Embed != nil })
}

func first(matches func(*program.Language) bool) *program.Language {
	if i := slices.IndexFunc(All, matches); i >= 0 {
		return All[i]
	}
	return nil
}

// Extensions returns those by which the languages' scripts are found in a folder.
func Extensions(languages ...*program.Language) (list []string) {
	for _, l := range languages {
		list = slices.Concat(list, l.SharedExtensions, l.Extensions)
	}
	return list
}

// Names returns every language's Name.
func Names() []string { return each(func(l *program.Language) string { return l.Name }) }

// Titles returns every language's Title.
func Titles() []string { return each(func(l *program.Language) string { return l.Title }) }

func each(field func(*program.Language) string) (list []string) {
	for _, l := range All {
		list = append(list, field(l))
	}
	return list
}
