package program

import (
	"slices"
	"strings"

	"github.com/palaver/palaver/dialogue/markup"
)

// findNotes marks the texts that CutNotes applies to: an option's, and that of the
// line which repeats it.
func findNotes(option *Text) {
	if option.hasSpan(SpanDetail) || option.hasSpan(SpanReason) {
		option.HasNotes = true
		if option.Spoken != nil {
			option.Spoken.HasNotes = true
		}
	}
}

// Notes are the words that are shown beside an option's label.
type Notes struct{ Detail, Reason markup.Text }

// CutNotes takes the notes out of an option's text, each with the spans inside it.
func CutNotes(text markup.Text) (label markup.Text, notes Notes) {
	type opened struct {
		span  markup.Span
		in    *markup.Text
		index int // in in.Spans; -1 for the span of a note
	}
	var open []opened
	current, afterNote := &label, false
	byName := map[string]*markup.Text{SpanDetail: &notes.Detail, SpanReason: &notes.Reason}
	text.Walk(markup.Visitor{
		Open: func(s markup.Span) {
			if note := byName[strings.ToLower(s.Name)]; note != nil && current == &label && s.Start < s.End {
				current, open = note, append(open, opened{s, note, -1})
				return
			}
			own := s
			own.Start, own.Depth = len(current.Plain), 0
			for _, outer := range open {
				if outer.in == current && outer.index >= 0 {
					own.Depth++
				}
			}
			open, current.Spans = append(open, opened{s, current, len(current.Spans)}), append(current.Spans, own)
		},
		Close: func(s markup.Span) {
			i := slices.IndexFunc(open, func(o opened) bool { return o.span == s })
			if o := open[i]; o.index >= 0 {
				o.in.Spans[o.index].End = len(o.in.Plain)
			} else {
				current, afterNote = &label, true
			}
			open = slices.Delete(open, i, i+1)
		},
		Text: func(run string, _ []markup.Span) {
			if current.Plain == "" && len(current.Spans) == 0 || afterNote && strings.HasSuffix(current.Plain, " ") {
				run = strings.TrimLeft(run, " ")
			}
			current.Plain, afterNote = current.Plain+run, false
		},
	})
	for _, part := range []*markup.Text{&label, &notes.Detail, &notes.Reason} {
		trimEnd(part)
	}
	return label, notes
}

// trimEnd drops the blanks that end a text, unless a mark such as an icon follows them.
func trimEnd(t *markup.Text) {
	end := len(strings.TrimRight(t.Plain, " \t"))
	for _, span := range t.Spans {
		end = max(end, span.Start)
	}
	t.Plain = t.Plain[:end]
	for i := range t.Spans {
		t.Spans[i].End = min(t.Spans[i].End, end)
	}
}
