package ui

import (
	"strings"
	"unicode"

	"github.com/go-text/typesetting/segmenter"

	"github.com/palaver/palaver/dialogue"
)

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
