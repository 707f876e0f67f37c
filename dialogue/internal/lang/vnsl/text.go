package vnsl

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/palaver/palaver/dialogue/internal/markuptext"
	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/markup"
)

func dialect(t *program.Text, _ func(program.Variable) program.Var) {
	t.Line.Text, t.Holes = cutFilters(t.Source)
	text := t.Line.Text
	// Only dialog has lists: an answer such as <Leave> keeps its bracket.
	if t.Site != nil && t.Site.Kind == program.SiteOption && strings.IndexAny(text, "<>") == 0 {
		text = `\` + text
	}
	t.Styled = markup.ParseMarks(text)
}

// cutFilters puts a hole in the place of each word|filter and `some words`|filter.
func cutFilters(source string) (string, []program.Hole) {
	if !strings.Contains(source, "|") {
		return source, nil
	}
	var (
		text   strings.Builder
		holes  []program.Hole
		copied int
	)
	for at := 0; at < len(source); {
		rest := source[at:]
		if isEscape(rest) {
			at += 2
			continue
		}
		input, size := filterInput(rest)
		filters, end := filterNames(rest, size)
		switch {
		case size > 0 && filters != nil:
			text.WriteString(source[copied:at])
			text.WriteString(program.HoleMark(len(holes)))
			if rest[0] == '`' {
				input = unescape(input)
			}
			if holes == nil {
				holes = make([]program.Hole, 0, strings.Count(rest, "|"))
			}
			holes = append(holes, program.Hole{Source: rest[:end], Literal: input, Filters: filters})
			at += end
			copied = at
		case size > 0 && rest[0] != '`':
			at += size
		default:
			_, size = utf8.DecodeRuneInString(rest)
			at += size
		}
	}
	if holes == nil {
		return source, nil
	}
	text.WriteString(source[copied:])
	return text.String(), holes
}

// filterInput reads the word or the words in backticks that text starts with.
// The size is 0 if there is neither.
func filterInput(text string) (input string, size int) {
	if text[0] != '`' {
		size = wordSize(text, "_.-'’")
		return text[:size], size
	}
	for i := 1; i < len(text); i++ {
		if text[i] == '`' {
			return text[1:i], i + 1
		}
		if isEscape(text[i:]) {
			i++
		}
	}
	return "", 0
}

// filterNames reads the chain of filters after an input of some size.
func filterNames(text string, at int) (names []string, end int) {
	for at > 0 && strings.HasPrefix(text[at:], "|") {
		size := wordSize(text[at+1:], "_")
		if size == 0 {
			break
		}
		names = append(names, text[at+1:at+1+size])
		at += 1 + size
	}
	return names, at
}

// wordSize measures the letters and digits, joined by single joiners, that text
// starts with. Japanese and its like put no space around a word, so a word also
// ends where such a script meets another.
func wordSize(text, joiners string) int {
	size, unspaced, joined := 0, false, true
	for i, r := range text {
		switch {
		case !markuptext.IsWordy(r):
			if joined || !strings.ContainsRune(joiners, r) {
				return size
			}
			joined = true
			continue
		case !joined && !unicode.IsMark(r) && isUnspaced(r) != unspaced:
			return size
		case !unicode.IsMark(r):
			unspaced = isUnspaced(r)
		}
		size, joined = i+utf8.RuneLen(r), false
	}
	return size
}

func isUnspaced(r rune) bool {
	return r > unicode.MaxLatin1 && (r == 'ー' ||
		unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Hangul, unicode.Thai, unicode.Lao, unicode.Khmer))
}

func isEscape(text string) bool {
	return len(text) > 1 && text[0] == '\\' && strings.IndexByte(markuptext.Escapable, text[1]) >= 0
}

// unescape drops backslashes from a filter's input, since its result is never read as markup.
func unescape(text string) string {
	plain := make([]byte, 0, len(text))
	for i := 0; i < len(text); i++ {
		if isEscape(text[i:]) {
			i++
		}
		plain = append(plain, text[i])
	}
	return string(plain)
}
