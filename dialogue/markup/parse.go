package markup

import (
	"slices"
	"strconv"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/markuptext"
)

// ParseSymbols reads SchnackFormat: {name:text}, which may nest or be empty. A
// backslash makes a brace or another backslash literal.
func ParseSymbols(source string) Text { return parse(markuptext.Symbols, source) }

// ParseBBCode reads [name]text[/name] and [name=value]text[/name], which may
// overlap, and the empty tags [name/] and [name=value/]. Quotes around a value
// are removed. The attributes of [name a=1 b=2] are its value, as written. [lb]
// and [rb] are brackets, and [br] is a line break. So is [hr], with a span around it.
// [img]art/coin.png[/img] is [icon=coin/]. A built-in style that is never closed
// runs to the end.
func ParseBBCode(source string) Text { return parse(markuptext.BBCode, source) }

// ParseMarks reads VNSL's text: _italic_, *bold*, ^superscript^, ~subscript~
// and SchnackFormat. A line that starts with < is numbered, and one that starts
// with > gets a bullet. A backslash makes any ASCII punctuation literal.
func ParseMarks(source string) Text { return parse(markuptext.Marks, source) }

// EscapeSymbols returns text that [ParseSymbols] reads back unchanged, for
// putting a player's words into markup that the game builds.
func EscapeSymbols(text string) string { return symbolEscaper.Replace(text) }

var symbolEscaper = strings.NewReplacer(`\`, `\\`, `{`, `\{`, `}`, `\}`)

// maxCrossed bounds the spans that one closing tag can leave open, so that
// walking a text takes linear time. Beyond it they end with that tag.
const maxCrossed = 64

func parse(syntax markuptext.Syntax, source string) Text {
	var tokenScratch [16]markuptext.Token
	tokens := syntax.Scan(source, tokenScratch[:])
	found, spans := false, 0
	for _, t := range tokens {
		if t.IsMarkup() {
			found = true
			if t.Kind == markuptext.Open || t.Kind == markuptext.Empty || t.Kind == markuptext.Picture || t.Kind == markuptext.Rule {
				spans++
			}
		}
	}
	if !found {
		return Text{Plain: source}
	}

	type openSpan struct{ span, token int }
	var (
		plain       strings.Builder
		openScratch [8]openSpan
		at, number  int
	)
	open, text := openScratch[:0], Text{Spans: slices.Grow([]Span(nil), spans)}
	plain.Grow(len(source))
	for i, t := range tokens {
		if !t.IsMarkup() {
			continue
		}
		plain.WriteString(source[at:t.Start])
		at = t.End
		switch t.Kind {
		case markuptext.Open, markuptext.Empty, markuptext.Picture, markuptext.Rule:
			span := Span{Start: plain.Len(), End: plain.Len(), Depth: len(open)}
			span.Name, span.Value = t.Style(source)
			switch t.Kind {
			case markuptext.Open:
				open = append(open, openSpan{len(text.Spans), i})
			case markuptext.Rule:
				plain.WriteByte('\n')
				span.End++
			}
			text.Spans = append(text.Spans, span)
		case markuptext.Close:
			// Open spans are in the order of their tokens.
			first, ok := slices.BinarySearchFunc(open, t.Partner, func(o openSpan, opening int) int { return o.token - opening })
			if !ok {
				continue
			}
			last := first + 1
			if len(open)-last > maxCrossed {
				last = len(open)
			}
			for _, o := range open[first:last] {
				text.Spans[o.span].End = plain.Len()
			}
			open = slices.Delete(open, first, last)
		case markuptext.Character:
			plain.WriteString(markuptext.CharacterOf(source[t.Start+1 : t.End-1]))
		case markuptext.Bullet:
			plain.WriteString("• ")
		case markuptext.First, markuptext.Next:
			number++
			if t.Kind == markuptext.First {
				number = 1
			}
			plain.WriteString(strconv.Itoa(number) + ". ")
		}
	}
	plain.WriteString(source[at:])
	text.Plain = plain.String()
	for _, o := range open {
		text.Spans[o.span].End = len(text.Plain)
	}
	return text
}
