package render

import (
	"strings"
	"time"
	"unicode/utf8"

	"github.com/palaver/palaver/dialogue/markup"
)

const iconName = "icon"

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
			b.addRune(objectReplacement, runeSource{offset, around, icon})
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
