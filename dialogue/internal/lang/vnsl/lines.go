package vnsl

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/palaver/palaver/dialogue/internal/markuptext"
)

const (
	tabWidth = 4
	// outside is the indent of what holds the top level, and of the file's end.
	outside = -1
)

// line is one that is neither blank nor a comment, trimmed.
type line struct {
	text       string
	at         int
	indent     int
	afterBlank bool
}

// reader goes through a file's lines.
type reader struct {
	line
	source string
	next   int // the offset after line
}

// advance moves to the next line, and returns the one that it leaves.
func (r *reader) advance() line {
	left, afterBlank := r.line, false
	for r.next < len(r.source) {
		whole, _, _ := strings.Cut(r.source[r.next:], "\n")
		l := line{text: whole, at: r.next, afterBlank: afterBlank}.from(0)
		indentation := whole[:l.at-r.next]
		r.next += len(whole) + 1
		switch {
		case l.text == "":
			afterBlank = true
		case l.text[0] != '#':
			for _, c := range indentation {
				l.indent++
				if c == '\t' {
					l.indent = (l.indent + tabWidth - 1) / tabWidth * tabWidth
				}
			}
			r.line = l
			return left
		}
	}
	r.line = line{at: len(r.source), indent: outside}
	return left
}

// skipUnder passes over the lines that are indented more than indent.
func (r *reader) skipUnder(indent int) {
	for r.indent > indent {
		r.advance()
	}
}

// from returns the line from one of its bytes on, trimmed.
func (l line) from(i int) line {
	text := strings.TrimRightFunc(l.text[i:], unicode.IsSpace)
	l.text = strings.TrimLeftFunc(text, unicode.IsSpace)
	l.at += i + len(text) - len(l.text)
	return l
}

var keywords = []string{
	string(keyStart), string(keyInclude), string(keyCharacter), string(keyScene), string(keyCut), string(keyMacro), string(keyAction),
}

// keyword returns the line's keyword, which may be a list's item, and what follows it.
func (l line) keyword() (keyword, line) {
	if strings.HasPrefix(l.text, "-") {
		l = l.from(1)
	}
	name, _, found := strings.Cut(l.text[:min(len(l.text), len(keyCharacter)+1)], ":")
	if found && slices.Contains(keywords, name) {
		return keyword(name), l.from(len(name) + 1)
	}
	return "", l
}

// isItem tells a list's hyphen from that of "-5 degrees" or "--so I said".
func (l line) isItem() bool { return l.startsWithLone('-') }

func (l line) isAnswer() bool { return strings.HasPrefix(l.text, "?") }

func (l line) startsWithLone(mark byte) bool {
	if l.text == "" || l.text[0] != mark {
		return false
	}
	next, size := utf8.DecodeRuneInString(l.text[1:])
	return size == 0 || unicode.IsSpace(next)
}

// speaker splits `word; text`. Narration has no speaker.
func (l line) speaker() (string, line) {
	if i := strings.IndexFunc(l.text, endsName); i > 0 && l.text[i] == ';' {
		return l.text[:i], l.from(i + 1)
	}
	return "", l
}

func endsName(r rune) bool { return r != '_' && r != '-' && !markuptext.IsWordy(r) }

// isName reports whether text may name a scene, a macro or a character.
func isName(text string) bool {
	first, _ := utf8.DecodeRuneInString(text)
	return unicode.IsLetter(first) && !strings.ContainsFunc(text, endsName)
}
