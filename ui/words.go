package ui

import "github.com/palaver/palaver/dialogue"

// Word is a piece of a UI's own text, with its key in translation tables.
type Word struct{ Key, English string }

// In returns the word in a runtime's present language.
func (w Word) In(rt *dialogue.Runtime) string { return rt.Translate(w.Key, w.English) }

var (
	wordLog     = Word{"ui.log", "Log"}
	wordAuto    = Word{"ui.auto", "Auto"}
	wordSkip    = Word{"ui.skip", "Skip"}
	wordBacklog = Word{"ui.backlog", "Backlog"}
	wordClose   = Word{"ui.close", "Close"}
)

// Words lists all that a box says by itself, for a game to put in its tables.
func Words() []Word { return []Word{wordLog, wordAuto, wordSkip, wordBacklog, wordClose} }
