package source

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Piece is a part of a line that remembers where it stands.
type Piece struct {
	Text string
	Pos  Pos
}

// From drops the first n bytes.
func (p Piece) From(n int) Piece { return Piece{p.Text[n:], p.Pos.Plus(n)} }

// To keeps the first n bytes.
func (p Piece) To(n int) Piece { return Piece{p.Text[:n], p.Pos} }

// Trim drops the white space at both ends, non-breaking spaces included.
func (p Piece) Trim() Piece { return p.TrimFunc(unicode.IsSpace) }

// TrimFunc drops the characters at both ends for which drop is true.
func (p Piece) TrimFunc(drop func(rune) bool) Piece {
	_, p = p.While(drop)
	return Piece{strings.TrimRightFunc(p.Text, drop), p.Pos}
}

// First returns the first character and its length, which is 0 if there is none.
func (p Piece) First() (r rune, size int) { return utf8.DecodeRuneInString(p.Text) }

// While splits off the leading characters for which keep is true.
func (p Piece) While(keep func(rune) bool) (taken, rest Piece) {
	n := len(p.Text) - len(strings.TrimLeftFunc(p.Text, keep))
	return p.To(n), p.From(n)
}

// Cut is strings.Cut. Without the separator, after is the empty piece at the end.
func (p Piece) Cut(separator string) (before, after Piece, found bool) {
	if i := strings.Index(p.Text, separator); i >= 0 {
		return p.To(i), p.From(i + len(separator)), true
	}
	return p, p.From(len(p.Text)), false
}

// Take drops a prefix and the white space after it, if the piece starts with it.
func (p *Piece) Take(prefix string) bool {
	found := strings.HasPrefix(p.Text, prefix)
	if found {
		_, *p = p.From(len(prefix)).While(unicode.IsSpace)
	}
	return found
}

// Quoted is the text for a message, cut short if it is long.
func (p Piece) Quoted() string {
	const longest = 60 // bytes
	if len(p.Text) > longest {
		return strconv.Quote(strings.ToValidUTF8(p.Text[:longest], "") + "…")
	}
	return strconv.Quote(p.Text)
}

// NameOddQuotes returns a remark for a message if text has curly quotes, which
// word processors put in and the eye overlooks.
func NameOddQuotes(text string) string {
	if strings.ContainsAny(text, "“”„‘’") {
		return " (it has curly quotes)"
	}
	return ""
}
