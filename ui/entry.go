package ui

import (
	"image"
	"strings"
	"time"
	"unicode"

	"github.com/go-text/typesetting/segmenter"

	"github.com/palaver/palaver/dialogue"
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
				return b.view.transform.inGame(k.place)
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

// draft is the text in a field, on either side of the caret.
type draft struct {
	Before string `json:"before,omitempty"`
	After  string `json:"after,omitempty"`
	// Selected says that the text is still the default, which typing replaces.
	Selected bool `json:"selected,omitempty"`

	rules     dialogue.Entry
	composing string // in an input method
}

func (d *draft) text() string { return d.Before + d.After }

// follow takes an entry's rules, which change with the language.
func (d *draft) follow(rules dialogue.Entry) {
	d.rules = rules
	if d.Selected {
		d.Before, d.After, d.Selected = rules.Default, "", rules.Default != ""
	} else if fitted := rules.Fit(d.text()); fitted != d.text() {
		d.Before, d.After = fitted, ""
	}
}

// insert types as much of a text as there is room for. A space does not replace the
// default, since a player who has read on with Space may press it once too often.
func (d *draft) insert(text string) {
	if d.Selected && strings.TrimSpace(text) == "" {
		return
	}
	if d.Selected {
		d.Before, d.After, d.Selected = "", "", false
	}
	room := dialogue.Entry{MaxLength: d.rules.MaxLength - d.rules.Length(d.After)}
	if room.MaxLength > 0 {
		d.Before = room.Fit(d.Before + text)
	}
}

// The keys that edit, as they stand among typed characters.
const (
	editEnter     = '\n'
	editBackspace = '\b'
	editDelete    = '\x7f'
	editHome      = '\x01'
	editLeft      = '\x02'
	editEnd       = '\x05'
	editRight     = '\x06'
)

// apply takes characters and editing keys, up to an Enter, and reports whether there was one.
func (d *draft) apply(typed string) (entered bool) {
	for _, r := range typed {
		switch {
		case r == editEnter:
			return true
		case unicode.IsControl(r):
			d.edit(r)
		default:
			d.insert(string(r))
		}
	}
	return false
}

func (d *draft) edit(key rune) {
	if d.Selected && (key == editBackspace || key == editDelete) {
		d.Before = ""
	}
	d.Selected = false
	var previous, next string
	if before := graphemes(d.Before); len(before) > 0 {
		previous = before[len(before)-1]
	}
	if after := graphemes(d.After); len(after) > 0 {
		next = after[0]
	}
	switch key {
	case editBackspace:
		d.Before = strings.TrimSuffix(d.Before, previous)
	case editDelete:
		d.After = strings.TrimPrefix(d.After, next)
	case editLeft:
		d.Before, d.After = strings.TrimSuffix(d.Before, previous), previous+d.After
	case editRight:
		d.Before, d.After = d.Before+next, strings.TrimPrefix(d.After, next)
	case editHome:
		d.Before, d.After = "", d.text()
	case editEnd:
		d.Before, d.After = d.text(), ""
	}
}

func graphemes(text string) (list []string) {
	var s segmenter.Segmenter
	s.Init([]rune(text))
	for each := s.GraphemeIterator(); each.Next(); {
		list = append(list, string(each.Grapheme().Text))
	}
	return list
}
