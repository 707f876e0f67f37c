// Package markuptext finds the markup in a text and pairs it up. Package markup
// builds styled text from what pairs, and the checker reports what does not.
//
// Every scan takes linear time. The bytes 0xFE and 0xFF, which stand around a
// placeholder, are letters to it.
package markuptext

import (
	"strings"

	"github.com/palaver/palaver/dialogue/internal/source"
)

// Syntax is a way of writing markup.
type Syntax uint8

const (
	BBCode  Syntax = iota // [name]text[/name]
	Symbols               // {name:text}
	Marks                 // VNSL's *marks* and lists, with Symbols
)

// Kind is what a token does.
type Kind uint8

const (
	Open      Kind = iota // starts a span, if it has a partner
	Close                 // ends its partner's span, if it has one
	Empty                 // is an empty span
	Escape                // a backslash, which is dropped
	Bullet                // starts an item of an unordered list
	First                 // starts an ordered list
	Next                  // goes on with one
	Character             // [lb], [rb] or [br], which stands for one
	Picture               // all of [img]path[/img], which is an icon
	Rule                  // a lone [hr], which is a span around a line break
	Text                  // only looks like markup
	paragraph
)

// None is the partner of a token that has none.
const None = -1

// TextEnd is the partner of a style that is never closed, and so runs to the end.
const TextEnd = -2

// Token is a piece of a text that may be markup.
type Token struct {
	Kind       Kind
	Start, End int // in bytes
	Partner    int // an index among the tokens, None or TextEnd
	below      int // while pairing, the opening of its sort that was open before it
}

// IsMarkup reports whether the token is left out of what a player reads.
func (t Token) IsMarkup() bool {
	return t.Kind < Text && (t.Kind > Close || t.Partner != None)
}

// longText is the size from which counting the tokens is cheaper than growing their list.
const longText = 64 << 10

func countSpecial(text string) (n int) {
	for i := range len(text) {
		if special[text[i]] || text[i] == '[' {
			n++
		}
	}
	return n
}

// Scan returns the tokens of a text in order, in scratch if they fit.
func (s Syntax) Scan(text string, scratch []Token) []Token {
	if len(text) > longText {
		scratch = make([]Token, 0, countSpecial(text))
	}
	if s == BBCode {
		return scanTags(text, scratch[:0])
	}
	tokens := scanSymbols(text, s == Marks, scratch[:0])
	if s == Marks {
		pairMarks(text, tokens)
	}
	return tokens
}

// Style returns the name and value of the span that an Open, Empty, Picture or Rule token starts.
func (t Token) Style(text string) (name, value string) {
	if t.Kind == Picture {
		_, file, _ := strings.Cut(text[t.Start:t.End-len(pictureEnd)], "]")
		return iconMark, source.Name(strings.TrimSpace(file))
	}
	switch first := text[t.Start]; first {
	case '{':
		return text[t.Start+1 : t.End-1], ""
	case '[':
		inside := text[t.Start+1 : t.End-1]
		if t.Kind == Empty {
			inside = inside[:len(inside)-1]
		}
		name, rest := cutTagName(inside)
		return name, unquote(strings.TrimSpace(strings.TrimPrefix(rest, "=")))
	default:
		return markNames[strings.IndexByte(markCharacters, first)], ""
	}
}

func unquote(value string) string {
	for _, quotes := range [...][2]string{{`"`, `"`}, {"'", "'"}, {"“", "”"}} {
		if rest, ok := strings.CutPrefix(value, quotes[0]); ok {
			if inside, ok := strings.CutSuffix(rest, quotes[1]); ok {
				return inside
			}
		}
	}
	return value
}

func token(kind Kind, start, end int) Token {
	return Token{Kind: kind, Start: start, End: end, Partner: None, below: None}
}

func pair(tokens []Token, opening, closing int) {
	tokens[opening].Kind, tokens[opening].Partner = Open, closing
	tokens[closing].Kind, tokens[closing].Partner = Close, opening
}
