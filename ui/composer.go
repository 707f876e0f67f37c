package ui

import (
	"cmp"
	"slices"
	"strings"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/markup"
	"github.com/palaver/palaver/render"
	"github.com/palaver/palaver/ui/internal/clip"
)

// SetFiller gives the words for empty symbols, such as {hero:}. Where it reports
// false, or is nil, the variable of that name is used if it is set.
func (b *Box) SetFiller(filler func(symbol string) (words string, ok bool)) {
	b.playback.composer.filler = filler
}

// composer puts the game's speakers and words into what scripts say.
type composer struct {
	rt       *dialogue.Runtime
	speakers map[string]Speaker
	filler   func(symbol string) (string, bool)

	// What the words on show were made with, and whether they have changed all the same.
	language string
	program  *dialogue.Program
	reworded bool
}

// takeReworded reports whether the words on show may have changed since it was last called.
func (w *composer) takeReworded() bool {
	reworded := w.reworded || w.language != w.rt.Language() || w.program != w.rt.Program()
	w.reworded, w.language, w.program = false, w.rt.Language(), w.rt.Program()
	return reworded
}

// record is something that was said, in a form that can be saved and translated.
type record struct {
	dialogue.Quote
	// Fills holds the words that its empty symbols got.
	Fills  map[string]string `json:"fills,omitempty"`
	Color  string            `json:"color,omitempty"` // as the script declares it
	Picked bool              `json:"picked,omitempty"`
}

// fill returns a record's text with words in its empty symbols, and keeps them,
// so that it reads the same later. The conversation may be nil.
func (w *composer) fill(r *record, c *dialogue.Conversation) markup.Text {
	return clip.Text(r.Styled.Fill(func(span markup.Span) (string, bool) {
		name, argument := span.Style()
		if argument != "" || strings.EqualFold(name, "wait") || strings.EqualFold(name, "pause") {
			return "", false
		}
		words, ok := r.Fills[name]
		if !ok {
			if words, ok = w.wordsFor(name, c); ok {
				if r.Fills == nil {
					r.Fills = map[string]string{}
				}
				r.Fills[name] = words
			}
		}
		return words, ok
	}))
}

// fillNote is fill for an option's detail or reason, which no backlog keeps.
func (w *composer) fillNote(note markup.Text, c *dialogue.Conversation) markup.Text {
	return w.fill(&record{Quote: dialogue.Quote{Styled: note}}, c)
}

func (w *composer) wordsFor(symbol string, c *dialogue.Conversation) (string, bool) {
	if w.filler != nil {
		if words, ok := w.filler(symbol); ok {
			return words, true
		}
	}
	v := w.rt.Get(symbol)
	if c != nil {
		if v = c.Get(symbol); !v.IsSet() {
			v = c.Get(c.Script() + "." + symbol)
		}
	}
	return v.String(), v.IsSet()
}

// speakerOf fills in a record's speaker from the script. Color may stay nil.
func (w *composer) speakerOf(r *record) Speaker {
	s := w.speakers[r.Character]
	if s.Name == "" || r.Renamed != "" {
		s.Name = r.Speaker
	} else {
		s.Name = w.rt.Translate("name:"+s.Name, s.Name)
	}
	if s.Color == nil && r.Color != "" {
		s.Color, _ = render.ParseColor(r.Color)
	}
	s.Voice = cmp.Or(s.Voice, r.Character)
	return s
}

func (w *composer) entryOf(r record) (BacklogEntry, Speaker) {
	r.Quote = w.rt.Requote(r.Quote)
	speaker := w.speakerOf(&r)
	return BacklogEntry{speaker.Name, w.fill(&r, nil), r.Picked}, speaker
}

func isBlank(text markup.Text) bool {
	return strings.TrimSpace(text.Plain) == "" && !slices.ContainsFunc(text.Spans, isIcon)
}

func isIcon(span markup.Span) bool {
	name, _ := span.Style()
	return strings.EqualFold(name, "icon")
}
