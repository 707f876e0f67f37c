package schnack

import (
	"unicode"
	"unicode/utf8"

	"github.com/palaver/palaver/dialogue/internal/source"
)

// cut splits p around its first separator, and trims both sides.
func cut(p source.Piece, separator string) (before, after source.Piece, found bool) {
	before, after, found = p.Cut(separator)
	return before.Trim(), after.Trim(), found
}

// takeLine removes the first line, and returns it trimmed.
func takeLine(p *source.Piece) (line source.Piece) {
	line, *p, _ = p.Cut("\n")
	return line.Trim()
}

// cutWord splits a trimmed piece at its first white space.
func cutWord(p source.Piece) (first, rest source.Piece) {
	first, rest = p.While(func(r rune) bool { return !unicode.IsSpace(r) })
	return first, rest.Trim()
}

// withoutComment cuts an instruction at a # that stands alone.
func withoutComment(p source.Piece) source.Piece {
	for i := range len(p.Text) {
		if p.Text[i] != '#' {
			continue
		}
		before, _ := utf8.DecodeLastRuneInString(p.Text[:i])
		after, size := utf8.DecodeRuneInString(p.Text[i+1:])
		if unicode.IsSpace(before) && (size == 0 || unicode.IsSpace(after)) {
			return p.To(i).Trim()
		}
	}
	return p
}
