package render

import (
	"math"
	"slices"
	"unicode/utf8"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/dialogue/markup"
)

// look is a finished Style, with its colours and faces ready for drawing.
type look struct {
	Style
	color, outline, shadow tint
	faces                  *faceList
}

func (b *builder) newLook(s Style) *look {
	s.Scale = clamp(s.Scale, 1.0/largestScale, largestScale)
	s.Rise = clamp(s.Rise, -largestScale, largestScale)
	s.Opacity = clamp(s.Opacity, 0, 1)
	s.Speed = clamp(s.Speed, slowest, math.Inf(1))
	l := &look{s, tintOf(s.Color), tintOf(s.Outline), tintOf(s.Shadow), b.facesFor(&s)}
	if _, auto := s.Outline.(contrasting); auto && (s.Color == nil && s.onLight || s.Color != nil && l.color.dark()) {
		l.outline = white
	}
	return l
}

// runeSource says where a rune came from and how it looks.
type runeSource struct {
	offset int
	look   *look
	icon   *ebiten.Image
}

// openSpan is a span and the look inside it.
type openSpan struct {
	span markup.Span
	look *look
}

// readMarkup turns the text into runes with looks, and marks.
func (b *builder) readMarkup() {
	const deepest = 64
	plain := b.layout.text.Plain
	base := b.newLook(Style{
		Scale: 1, Opacity: 1, Speed: 1, Outline: b.Outline, Shadow: b.Shadow,
		sheet: b.Styles, onLight: b.layout.color.dark(),
	})
	open := []openSpan{{look: base}}
	push := func(span markup.Span) {
		style := open[len(open)-1].look.Style
		style.Apply(span.Style())
		open = append(open, openSpan{span, b.newLook(style)})
	}
	b.runes = slices.Grow(b.runes, len(plain))
	b.sources = slices.Grow(b.sources, len(plain)+1)
	next, walked := 0, 0
	b.layout.text.Walk(markup.Visitor{
		Open: func(span markup.Span) {
			around := open[len(open)-1].look
			b.readMark(span, next, around)
			if len(open) <= deepest {
				push(span)
			}
			if inner := open[len(open)-1].look; span.Start == span.End && inner.ruled && !around.ruled {
				b.addRune('\n', runeSource{offset: next, look: inner}) // an empty rule brings its own line break
			}
		},
		Close: func(span markup.Span) {
			// BBCode may close a span before those inside it.
			if i := slices.IndexFunc(open[1:], func(o openSpan) bool { return o.span == span }) + 1; i > 0 {
				inner := slices.Clone(open[i+1:])
				open = open[:i]
				for _, o := range inner {
					push(o.span)
				}
			}
		},
		Text: func(run string, _ []markup.Span) {
			// Decoding from plain keeps a rune whole if a span's edge cuts it.
			for walked += len(run); next < walked; {
				r, size := utf8.DecodeRuneInString(plain[next:])
				b.addRune(r, runeSource{offset: next, look: open[len(open)-1].look})
				next += size
			}
		},
	})
	b.sources = append(b.sources, runeSource{offset: len(plain)})
}

func (b *builder) addRune(r rune, source runeSource) {
	b.runes, b.sources = append(b.runes, r), append(b.sources, source)
}
