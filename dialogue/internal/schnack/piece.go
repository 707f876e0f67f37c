package schnack

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// piece is a part of the file's text, and the offset at which it starts.
type piece struct {
	text string
	at   int
}

func (p piece) from(i int) piece { return piece{p.text[i:], p.at + i} }
func (p piece) upTo(i int) piece { return piece{p.text[:i], p.at} }
func (p piece) end() int         { return p.at + len(p.text) }

func (p piece) trimmed() piece {
	p.text = strings.TrimRightFunc(p.text, unicode.IsSpace)
	return p.from(len(p.text) - len(strings.TrimLeftFunc(p.text, unicode.IsSpace)))
}

// cut splits p around its first separator, and trims both sides.
func (p piece) cut(separator byte) (before, after piece, found bool) {
	i := strings.IndexByte(p.text, separator)
	if i < 0 {
		return p.trimmed(), p.from(len(p.text)), false
	}
	return p.upTo(i).trimmed(), p.from(i + 1).trimmed(), true
}

// takeLine removes the first line, and returns it trimmed.
func (p *piece) takeLine() piece {
	text, rest, _ := strings.Cut(p.text, "\n")
	line := piece{text, p.at}
	*p = p.from(len(p.text) - len(rest))
	return line.trimmed()
}

// word splits a trimmed piece at its first white space.
func (p piece) word() (first, rest piece) {
	i := strings.IndexFunc(p.text, unicode.IsSpace)
	if i < 0 {
		i = len(p.text)
	}
	return p.upTo(i), p.from(i).trimmed()
}

// withoutComment cuts an instruction at a # that stands alone.
func (p piece) withoutComment() piece {
	for i := range len(p.text) {
		if p.text[i] != '#' {
			continue
		}
		before, _ := utf8.DecodeLastRuneInString(p.text[:i])
		after, size := utf8.DecodeRuneInString(p.text[i+1:])
		if unicode.IsSpace(before) && (size == 0 || unicode.IsSpace(after)) {
			return p.upTo(i).trimmed()
		}
	}
	return p
}
