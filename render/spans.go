package render

import (
	"math"
	"slices"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/dialogue/markup"
)

// look is a finished Style, with its colours ready for drawing.
type look struct {
	Style
	color, outline, shadow tint
}

func finish(s Style) *look {
	s.Scale = clamp(s.Scale, 1.0/largestScale, largestScale)
	s.Rise = clamp(s.Rise, -largestScale, largestScale)
	s.Opacity = clamp(s.Opacity, 0, 1)
	s.Speed = clamp(s.Speed, slowest, math.Inf(1))
	l := &look{s, tintOf(s.Color), tintOf(s.Outline), tintOf(s.Shadow)}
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

type markKind uint8

const (
	pauseMark markKind = iota
	waitMark
	eventMark
)

var markKinds = map[string]markKind{"pause": pauseMark, "wait": waitMark, "event": eventMark}

// mark is something that happens between two steps.
type mark struct {
	kind   markKind
	before int // the step that it precedes; a rune's index until settleMarks
	pause  time.Duration
	event  string
	idle   bool // a wait at a page's edge, where the player presses anyway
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
	base := finish(Style{
		Scale: 1, Opacity: 1, Speed: 1, Outline: b.Outline, Shadow: b.Shadow,
		sheet: b.Styles, onLight: b.layout.color.dark(),
	})
	open := []openSpan{{look: base}}
	push := func(span markup.Span) {
		style := open[len(open)-1].look.Style
		style.Apply(span.Style())
		open = append(open, openSpan{span, finish(style)})
	}
	b.runes = slices.Grow(b.runes, len(plain))
	b.sources = slices.Grow(b.sources, len(plain)+1)
	next, walked := 0, 0
	b.layout.text.Walk(markup.Visitor{
		Open: func(span markup.Span) {
			b.readMark(span, next, open[len(open)-1].look)
			if len(open) <= deepest {
				push(span)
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
				b.runes = append(b.runes, r)
				b.sources = append(b.sources, runeSource{offset: next, look: open[len(open)-1].look})
				next += size
			}
		},
	})
	b.sources = append(b.sources, runeSource{offset: len(plain)})
}

// readMark notes the icon or pacing mark that a span stands for, if any.
func (b *builder) readMark(span markup.Span, offset int, around *look) {
	name, argument := span.Style()
	name, argument = styleKey(name), strings.TrimSpace(argument)
	tables := b.Styles.tables()
	if _, replaced := tables.styles[name]; replaced {
		return
	}
	if name == iconName {
		if icon := tables.icons[styleKey(argument)]; icon != nil && !icon.Bounds().Empty() {
			b.runes = append(b.runes, objectReplacement)
			b.sources = append(b.sources, runeSource{offset, around, icon})
		}
		return
	}
	kind, ok := markKinds[name]
	if !ok || kind == eventMark && argument == "" {
		return
	}
	m := mark{kind: kind, before: len(b.runes)}
	switch {
	case kind == eventMark:
		// Saved progress holds events, and JSON would alter invalid bytes.
		m.event = strings.ToValidUTF8(argument, string(utf8.RuneError))
	case kind == pauseMark || argument != "": // {wait=1:} is a pause elsewhere, so it is here
		m.kind, m.pause = pauseMark, parsePause(argument)
	}
	b.layout.marks = append(b.layout.marks, m)
}

func parsePause(argument string) time.Duration {
	const usual, longest = 0.5, 60
	if count, ok := strings.CutSuffix(argument, "ms"); ok {
		return time.Duration(number(count, usual*1000, 0, longest*1000) * float64(time.Millisecond))
	}
	return time.Duration(number(strings.TrimSuffix(argument, "s"), usual, 0, longest) * float64(time.Second))
}

// settleMarks moves marks from runes to steps, once there are pages.
func (b *builder) settleMarks() {
	l := b.layout
	if len(l.marks) == 0 {
		return
	}
	inked := make([]int, len(l.steps)+1) // how many steps before each are not blank
	for i, s := range l.steps {
		inked[i+1] = inked[i]
		if !s.blank {
			inked[i+1]++
		}
	}
	at := 0
	for i := range l.marks {
		m := &l.marks[i]
		for at < len(b.clusters) && b.clusters[at].from < m.before {
			at++
		}
		m.before = at
		p := &l.pages[l.pageOf(at)]
		m.idle = m.kind == waitMark && (inked[at] == inked[p.first] || inked[at] == inked[p.last])
		if m.kind != eventMark {
			// The writer's timing replaces the natural pause, on either side of a space.
			for j := at; j < min(at+2, len(l.steps)) && inked[j] == inked[at]; j++ {
				l.steps[j].beats = 0
			}
		}
	}
}
