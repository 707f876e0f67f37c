package ui

import (
	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/unstable/words"
)

// Word is a piece of a UI's own text, with its key in translation tables.
type Word struct{ Key, English string }

// In returns the word in a runtime's present language.
func (w Word) In(rt *dialogue.Runtime) string { return rt.Translate(w.Key, w.English) }

func word(key string) Word { return Word{key, words.English(key)} }

var (
	wordLog     = word("ui.log")
	wordAuto    = word("ui.auto")
	wordSkip    = word("ui.skip")
	wordBacklog = word("ui.backlog")
	wordClose   = word("ui.close")

	wordUnavailable = word("ui.unavailable")
	wordType        = word("ui.entry.type")
	wordDone        = word("ui.entry.done")
	wordShift       = word("ui.entry.shift")
	wordSpace       = word("ui.entry.space")
	wordDelete      = word("ui.entry.delete")
	wordKeys        = word("ui.entry.keys")
)

// Words lists all that a box says by itself, for a game to put in its tables.
func Words() []Word {
	return []Word{
		wordLog, wordAuto, wordSkip, wordBacklog, wordClose,
		wordUnavailable, wordType, wordDone, wordShift, wordSpace, wordDelete, wordKeys,
	}
}
