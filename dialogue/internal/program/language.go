package program

import (
	"github.com/palaver/palaver/dialogue/internal/markuptext"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// Language describes a front end. It is all that the rest of Palaver knows about one.
type Language struct {
	Name  string // in lower case, as flags and options write it
	Title string // as people write it

	// Extensions are in lower case, with the dot. A file with one is a script.
	Extensions []string
	// SharedExtensions are also those of other text, such as licences, which is left out.
	SharedExtensions []string
	// NamedExtensions are mostly those of other files. One is a script only if it is named.
	NamedExtensions []string

	// EntryNoun is what writers call a place that the game can start at, if there are any.
	EntryNoun string
	EntryUse  EntryUse
	// GlobalBlocks says that each of its scripts has every named block of the language as an entry.
	GlobalBlocks bool
	// SharesEntries says that all its scripts have the same Entries, so that an
	// entry's name alone can stand for a script's.
	SharesEntries bool
	// Markup is the syntax of its texts. MarkupMistakes, if set, replaces that syntax's own check.
	Markup         markuptext.Syntax
	MarkupMistakes func(*Text) []markuptext.Mistake
	// SplitCommand cuts the argument of an Unsplit event into words.
	SplitCommand func(string) []string
	// CutSpeaker splits a translation that is written as a whole line of the script.
	CutSpeaker func(line string, original *Text) (name, rest string)
	// LockedText, if set, gives a site's text as the language's own tables hash it for a row's lock.
	LockedText func(site *Site, limits Limits) string
	// KeyAsID, if set, spells the key of a text without an id as the language's ids are.
	KeyAsID func(key string) string
	// ForNovels says that a folder of its scripts is taken to be a visual novel.
	ForNovels bool
	// OwnVariables are the full names of those that the front end sets by itself.
	OwnVariables []string
	// BuiltIns are the language's own functions, which hide shared ones of the same name.
	BuiltIns []*BuiltIn
	// CountsOwnVisits says that the front end emits OpVisit where a block's visit
	// counts. Otherwise each named block starts with one.
	CountsOwnVisits bool

	// WhyNoReturn and AfterMenu explain likely mistakes. The first continues "the divert
	// never comes back", and the second says why nothing that follows a menu is reached.
	WhyNoReturn, AfterMenu string

	// JumpForm shows how to go on at an entry, with %s for its name, where writers mistake that for an event.
	JumpForm string

	Editing Editing

	// Companions, if set, lists further files that belong with those that were found.
	Companions func(Search) []string
	// Compile adds a script for each of the project's files in this language. It
	// reports every mistake through the Builder, and need not leave sound code
	// once it has reported one.
	Compile func(b *Builder, files []*source.File)
	// PinID says what to insert at which offset of a site's file, to give its text
	// an id. It is nil for a language that has no ids.
	PinID func(site *Site, id string) (offset int, insertion string)
	// Embed is set for the language that serves as [Builder.Embed].
	Embed func(b *Builder, code string, pos source.Pos, namespace string) error
}

// Search is what the search for scripts has found in one language.
type Search struct {
	Files  *source.Set
	Limits Limits
	// Found has all the paths, and Named those that were asked for by themselves.
	Found, Named []string
	// Admits reports whether a file would be a script if its folder were searched.
	Admits func(path string) bool
}

// EntryUse says who is expected to start a script's entries.
type EntryUse uint8

const (
	// EntriesForScripts are reached from the script's start.
	EntriesForScripts EntryUse = iota
	// EntriesForGame are each started by the game.
	EntriesForGame
	// EntriesMixed are for the game if the script shows nothing at its top.
	EntriesMixed
)
