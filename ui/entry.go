package ui

import (
	"image"
	"strings"
	"time"
)

// Entering returns what the player has in the text field, and whether one is open.
// See [dialogue.Entry].
func (b *Box) Entering() (text string, open bool) {
	if e := b.playback.openEntry(); e != nil {
		return e.draft.text(), true
	}
	return "", false
}

// KeyBounds returns where a key of the text field is, or the empty rectangle if it is
// not on show. A key is named by the character that it types, in either case, or is
// "done", "delete", "shift" or "more".
func (b *Box) KeyBounds(name string) image.Rectangle {
	b.refresh()
	if e := b.playback.openEntry(); e != nil {
		b.view.followEntry(e)
		for _, k := range e.layout.keys {
			if strings.EqualFold(k.name, name) {
				return b.view.target.inGame(k.place)
			}
		}
	}
	return image.Rectangle{}
}

// entry is the state of a turn's text field.
type entry struct {
	draft   draft
	open    bool
	opening time.Duration // left in which it takes no input

	// The on-screen keyboard.
	keyboardShown bool
	page          int
	shifted       bool // the case is the other one than the caret's place suggests
	focus         int  // in layout.keys
	focusedPage   int  // the page that focus counts in

	method  inputMethod
	opacity float64
	layout  entryLayout
}

// inputMethod says whether the system's input method is wanted. On a phone it brings
// up a keyboard of its own, so there it waits for a tap on the field.
type inputMethod uint8

const (
	methodUnlessTouched inputMethod = iota
	methodAskedFor
	methodDismissed
)

// capitals reports whether the on-screen keyboard types them, as it does at the start.
func (e *entry) capitals() bool { return e.shifted != (e.draft.Selected || e.draft.Before == "") }
