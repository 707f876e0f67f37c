// Package markup reads styled text. A game uses it to style words of its own:
//
//	text := markup.ParseSymbols("Mind the {color=red:wet paint}!")
//	fmt.Println(text.Plain) // Mind the wet paint!
//
// A [Text] holds the words that the player reads, and the named ranges that style
// them. Package render draws a Text. A game that draws its own text visits the
// words and styles with [Text.Walk].
//
// [ParseSymbols] reads SchnackFormat, [ParseBBCode] reads BBCode, and [ParseMarks]
// reads VNSL's marks. Parsing never fails, because anything that is not markup
// stays text.
package markup

import (
	"math"
	"slices"
	"strconv"
	"strings"
)

// Text is a piece of styled text. Treat one that you were handed as read-only:
// it may be shared.
type Text struct {
	// Plain is what the player reads: the text with its markup stripped.
	Plain string `json:"plain"`
	// Spans lists the styled ranges of Plain in the order in which they open.
	Spans []Span `json:"spans,omitempty"`
}

// Span is a named range of a Text. It may be empty, as in {hero:}.
type Span struct {
	// Name is the symbol's or tag's name as written.
	Name string `json:"name"`
	// Value is what follows the = of a BBCode tag.
	Value string `json:"value,omitempty"`
	// Properties holds a Yarn marker's other properties, as size="2" name="x y".
	// [Span.Property] reads one.
	Properties string `json:"properties,omitempty"`
	// Start and End are byte offsets into Plain. End is exclusive.
	Start int `json:"start"`
	End   int `json:"end"`
	// Depth is the number of spans that were open when this one opened. It
	// tells whether an empty span at another's edge is inside it.
	Depth int `json:"depth,omitempty"`
}

// Style returns the span's style and its argument, which are the same for
// {color=red:…} and [color=red]…[/color].
func (s Span) Style() (name, argument string) {
	if name, argument, ok := strings.Cut(s.Name, "="); ok {
		return name, argument
	}
	return s.Name, s.Value
}

// Property returns one of the span's Properties, whatever the case of its key.
func (s Span) Property(key string) (value string, found bool) {
	for rest := s.Properties; rest != ""; {
		name, after, _ := strings.Cut(rest, "=")
		quoted, err := strconv.QuotedPrefix(after)
		if err != nil {
			break
		}
		if strings.EqualFold(strings.TrimSpace(name), key) {
			value, err = strconv.Unquote(quoted)
			return value, err == nil
		}
		rest = after[len(quoted):]
	}
	return "", false
}

// Visitor receives the parts of a Text from [Text.Walk]. Any field may be nil.
type Visitor struct {
	Open  func(Span)
	Close func(Span)
	// Text gets a run of Plain and the spans around it, outermost first. The
	// slice is reused between calls.
	Text func(run string, open []Span)
}

// Walk visits the text in reading order. Offsets that lie outside Plain are
// clamped to it.
func (t Text) Walk(v Visitor) {
	var open []Span
	// soonest[i] is the index of the span that ends first among open[:i+1].
	var scratch [8]int
	soonest := scratch[:0]
	at := 0
	textUpTo := func(end int) {
		if end = min(end, len(t.Plain)); end > at {
			if v.Text != nil {
				v.Text(t.Plain[at:end], open)
			}
			at = end
		}
	}
	// closeBefore closes what ends before a span that opens at offset and depth.
	closeBefore := func(offset, depth int) {
		for len(open) > 0 {
			for i := len(soonest); i < len(open); i++ {
				if i > 0 && open[soonest[i-1]].End < open[i].End {
					soonest = append(soonest, soonest[i-1])
				} else {
					soonest = append(soonest, i)
				}
			}
			first := soonest[len(open)-1]
			span := open[first]
			if span.End > offset || span.End == offset && len(open) <= depth {
				return
			}
			textUpTo(span.End)
			open, soonest = slices.Delete(open, first, first+1), soonest[:first]
			if v.Close != nil {
				v.Close(span)
			}
		}
	}
	for _, span := range t.Spans {
		closeBefore(span.Start, span.Depth)
		textUpTo(span.Start)
		open = append(open, span)
		if v.Open != nil {
			v.Open(span)
		}
	}
	closeBefore(math.MaxInt, 0)
	textUpTo(len(t.Plain))
}

// Fill returns the text with words put into its empty spans, such as the
// hero's name into {hero:}. A span for which words reports false stays empty.
// The words are text, never markup. The receiver is not changed.
func (t Text) Fill(words func(Span) (string, bool)) Text {
	if !slices.ContainsFunc(t.Spans, func(s Span) bool { return s.Start == s.End }) {
		return t
	}
	var plain strings.Builder
	spans := make([]Span, 0, len(t.Spans))
	var open []int // indexes into spans
	t.Walk(Visitor{
		Open: func(s Span) {
			open = append(open, len(spans))
			spans = append(spans, s)
			spans[len(spans)-1].Start = plain.Len()
			if s.Start == s.End {
				if text, ok := words(s); ok {
					plain.WriteString(text)
				}
			}
		},
		Close: func(s Span) {
			for i := len(open) - 1; i >= 0; i-- {
				if t.Spans[open[i]] == s {
					spans[open[i]].End = plain.Len()
					open = slices.Delete(open, i, i+1)
					return
				}
			}
		},
		Text: func(run string, _ []Span) { plain.WriteString(run) },
	})
	return Text{Plain: plain.String(), Spans: spans}
}
