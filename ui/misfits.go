package ui

import (
	"fmt"
	"slices"
	"strings"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/render"
	"github.com/palaver/palaver/ui/internal/clip"
)

// Misfit is a line, title or option that does not fit the box as it stands.
type Misfit struct {
	dialogue.Text
	// Pages is how many pages a line or title takes, and Rows how many rows an
	// option takes. Each is 0 unless it is more than one.
	Pages, Rows int
	// NameCut says that the speaker's name is too long for its plate.
	NameCut bool
	// TooLong says that the text is over 32 KiB, so that showing it is an error.
	TooLong bool
	// Missing lists the graphemes that no font has: of the text, the name, and an
	// option's detail and reason.
	Missing []string
}

// String gives the place and what is wrong, on one line.
func (m Misfit) String() string {
	var faults []string
	if m.TooLong {
		faults = append(faults, fmt.Sprintf("is over the limit of %d KiB", clip.MostBytes>>10))
	}
	if m.Pages > 0 {
		faults = append(faults, fmt.Sprintf("takes %d pages", m.Pages))
	}
	if m.Rows > 0 {
		faults = append(faults, fmt.Sprintf("wraps to %d rows", m.Rows))
	}
	if m.NameCut {
		faults = append(faults, fmt.Sprintf("has no room for the name %q", m.Speaker))
	}
	if len(m.Missing) > 0 {
		faults = append(faults, "has no glyph for "+strings.Join(m.Missing, " "))
	}
	return fmt.Sprintf("%s:%d: %.200q %s", m.File, m.LineNumber, m.Styled.Plain, strings.Join(faults, " and "))
}

// Misfits lists the texts of all scripts that overflow the box or lack a glyph,
// in the runtime's present language and with its present variables. It goes by
// the box's theme, settings, speakers and screen (see [Box.SetScreen]), needs no
// window and plays nothing.
//
// The box pages and wraps whatever overflows, so only a missing glyph, a cut
// name or a text that is too long loses anything.
func (b *Box) Misfits(p Presentation) []Misfit {
	b.refresh()
	var misfits []Misfit
	for text := range b.playback.rt.Texts() {
		if m := b.view.measure(text, p); m.TooLong || m.Pages > 0 || m.Rows > 0 || m.NameCut || len(m.Missing) > 0 {
			misfits = append(misfits, m)
		}
	}
	return misfits
}

func (v *view) measure(text dialogue.Text, p Presentation) Misfit {
	l, m := &v.look, Misfit{Text: text, TooLong: clip.TooLong(text.Styled)}
	if m.TooLong {
		return m
	}
	words := &v.playback.composer
	r := record{Quote: dialogue.Quote{Speaker: text.Speaker, Character: text.Character, Styled: text.Styled}}
	t := &turn{talk: &talk{presentation: p}, text: words.fill(&r, nil), speaker: words.speakerOf(&r)}
	if text.IsOption {
		it := item{words: t.text, detailWords: words.fillNote(text.Detail(), nil), reasonWords: words.fillNote(text.Reason(), nil)}
		l.layOutOption(&menu{}, &it)
		for _, layout := range []*render.Layout{it.text, it.detail, it.reason} {
			if layout != nil {
				m.Missing = append(m.Missing, layout.Missing()...)
			}
		}
		if rows := it.text.Page(0).Rows; rows > 1 {
			m.Rows = rows
		}
		return m
	}
	if p != InBox {
		t.bubble = &bubble{}
	}
	layout := v.layOut(t)
	m.Missing = layout.Missing()
	if layout.PageCount() > 1 {
		m.Pages = layout.PageCount()
	}
	if t.name != nil {
		m.NameCut, m.Missing = t.name.PageCount() > 1, slices.Concat(m.Missing, t.name.Missing())
	}
	return m
}
