package markuptext

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

const (
	markCharacters = "_*^~"
	// Escapable is what a backslash makes literal among Marks: ASCII's punctuation.
	Escapable = "!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~"
)

var markNames = [len(markCharacters)]string{"italic", "bold", "superscript", "subscript"}

var special = [256]bool{'{': true, '}': true, '\\': true, '\n': true, '<': true, '>': true,
	'_': true, '*': true, '^': true, '~': true}

// scanSymbols finds and pairs SchnackFormat. With marks it also finds lists,
// and leaves each emphasis mark as a Text token for pairMarks.
func scanSymbols(text string, marks bool, tokens []Token) []Token {
	escapable := `{}\`
	if marks {
		escapable = Escapable
	}
	innermost := None
	line, lastNumbered := 0, -2
	for at := 0; at < len(text); at++ {
		c := text[at]
		if !special[c] {
			continue
		}
		switch {
		case c == '\\':
			if at+1 < len(text) && strings.IndexByte(escapable, text[at+1]) >= 0 {
				tokens = append(tokens, token(Escape, at, at+1))
				at++
			}
		case c == '{':
			t := token(Text, at, at+1)
			if n := symbolNameSize(text[at+1:]); n > 0 {
				t.Kind, t.End = Open, at+n+2
				t.below, innermost = innermost, len(tokens)
			}
			tokens, at = append(tokens, t), t.End-1
		case c == '}':
			tokens = append(tokens, token(Close, at, at+1))
			if innermost != None {
				pair(tokens, innermost, len(tokens)-1)
				innermost = tokens[innermost].below
			}
		case !marks:
		case c == '\n':
			line++
			if strings.HasPrefix(strings.TrimLeft(text[at+1:], " \t\r"), "\n") {
				tokens = append(tokens, token(paragraph, at, at+1))
			}
		case c == '<' || c == '>':
			if at > 0 && text[at-1] != '\n' {
				continue
			}
			t := token(Bullet, at, len(text)-len(strings.TrimLeft(text[at+1:], " \t")))
			if c == '<' {
				t.Kind = First
				if lastNumbered == line-1 {
					t.Kind = Next
				}
				lastNumbered = line
			}
			tokens = append(tokens, t)
		case c == '_':
			end := len(text) - len(strings.TrimLeft(text[at:], "_"))
			if !IsWordy(runeBefore(text, at)) || !IsWordy(runeAt(text, end)) {
				for ; at < end; at++ {
					tokens = append(tokens, token(Text, at, at+1))
				}
			}
			at = end - 1
		default:
			tokens = append(tokens, token(Text, at, at+1))
		}
	}
	return tokens
}

// symbolNameSize measures the name and argument that stand before a symbol's colon,
// or returns 0. Only the argument of a built-in name may hold spaces, since
// {x=1, y: 2} is prose.
func symbolNameSize(text string) int {
	size := strings.IndexAny(text, ":{}\\\n")
	if size < 0 || text[size] != ':' {
		return 0
	}
	if strings.ContainsFunc(text[:size], unicode.IsSpace) {
		name, _, _ := strings.Cut(strings.ToLower(text[:size]), "=")
		if !IsStyle(name) && !slices.Contains(marksWithWords, name) {
			return 0
		}
	}
	return size
}

// pairMarks pairs emphasis marks so that they nest, with each other and with
// the symbols, which are paired already and so win where the two would cross.
func pairMarks(text string, tokens []Token) {
	latest := [len(markCharacters)]int{None, None, None, None}
	abandonAfter := func(index int) {
		for sort := range latest {
			for latest[sort] > index {
				latest[sort] = tokens[latest[sort]].below
			}
		}
	}
	symbol := None // the innermost that is open
	for i, t := range tokens {
		sort := strings.IndexByte(markCharacters, text[t.Start])
		switch {
		case t.Kind == paragraph:
			abandonAfter(None)
		case t.Kind == Open && t.Partner != None:
			tokens[i].below, symbol = symbol, i
		case t.Kind == Close && t.Partner != None:
			abandonAfter(symbol)
			symbol = tokens[symbol].below
		case sort < 0:
		case latest[sort] > symbol && tokens[latest[sort]].End < t.Start && !unicode.IsSpace(runeBefore(text, t.Start)):
			opening := latest[sort]
			pair(tokens, opening, i)
			abandonAfter(opening - 1)
		case !unicode.IsSpace(runeAt(text, t.End)):
			tokens[i].below, latest[sort] = latest[sort], i
		}
	}
}

// IsWordy reports whether r can be part of a word.
func IsWordy(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r) }

// runeAt and runeBefore see a space beyond the text, and a letter in a placeholder.
func runeAt(text string, at int) rune {
	switch {
	case at == len(text):
		return ' '
	case text[at] >= 0xFE:
		return 'x'
	}
	r, _ := utf8.DecodeRuneInString(text[at:])
	return r
}

func runeBefore(text string, at int) rune {
	switch {
	case at == 0:
		return ' '
	case text[at-1] >= 0xFE:
		return 'x'
	}
	r, _ := utf8.DecodeLastRuneInString(text[:at])
	return r
}
