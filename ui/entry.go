package ui

import (
	"image"
	"strings"
	"time"
)

// Entering reports whether a text field is open, and returns the text that is in it. A
// game that reads keys by itself should ignore them while a field is open.
func (b *Box) Entering() (text string, open bool) {
	if e := b.playback.openEntry(); e != nil {
		return e.draft.text(), true
	}
	return "", false
}

// KeyBounds returns where a key of the on-screen keyboard is, so that a test can tap it.
// The result is empty if the key is not on show. The name is the character that the key
// types, as a small or a capital letter, or else "done", "delete", "shift" or "more".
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
