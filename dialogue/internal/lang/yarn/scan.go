package yarn

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// scanner is a place in a file, which it reads line by line. A mistake costs the
// rest of its line, and no more.
type scanner struct {
	b    *program.Builder
	file *source.File
	text string

	offset     int // of what is read next
	start, end int // of the line, without its line end
	indent     int
	failed     bool // the line has a mistake
}

const tabWidth = 8

// nextLine goes past the next line's indentation.
func (s *scanner) nextLine() {
	s.start = min(s.end+1, len(s.text))
	s.offset, s.end, s.indent, s.failed = s.start, len(s.text), 0, false
	if i := strings.IndexByte(s.text[s.start:], '\n'); i >= 0 {
		s.end = s.start + i
	}
	for ; s.offset < s.end; s.offset++ {
		switch s.text[s.offset] {
		case ' ':
			s.indent++
		case '\t':
			s.indent += tabWidth
		default:
			s.skipSpace()
			return
		}
	}
}

func (s *scanner) atEOF() bool     { return s.start == len(s.text) }
func (s *scanner) rest() string    { return s.text[s.offset:s.end] }
func (s *scanner) pos() source.Pos { return s.file.At(s.offset) }
func (s *scanner) isBlank() bool   { return s.offset == s.end }

// atLineEnd reports whether the line holds no more than a comment.
func (s *scanner) atLineEnd() bool { return s.isBlank() || s.sees("//") }

func (s *scanner) sees(prefix string) bool { return strings.HasPrefix(s.rest(), prefix) }

// since is what has been read from an offset on, without white space at its end.
func (s *scanner) since(offset int) source.Piece {
	return source.Piece{Text: strings.TrimRightFunc(s.text[offset:s.offset], unicode.IsSpace), Pos: s.file.At(offset)}
}

func (s *scanner) skipSpace() {
	for s.offset < s.end && !isVisibleASCII(s.text[s.offset]) {
		r, size := utf8.DecodeRuneInString(s.text[s.offset:])
		if !unicode.IsSpace(r) {
			return
		}
		s.offset += size
	}
}

// take reads a prefix and the white space after it, if the prefix is there.
func (s *scanner) take(prefix string) bool {
	if !s.sees(prefix) {
		return false
	}
	s.offset += len(prefix)
	s.skipSpace()
	return true
}

// takeWord is take for a word that must not be the start of a longer one.
func (s *scanner) takeWord(word string) bool {
	after, found := strings.CutPrefix(s.rest(), word)
	next, size := utf8.DecodeRuneInString(after)
	return found && (size == 0 || !isNamePart(next)) && s.take(word)
}

// run reads the characters for which keep is true, and no white space after them.
func (s *scanner) run(keep func(rune) bool) source.Piece {
	taken, _ := source.Piece{Text: s.rest(), Pos: s.pos()}.While(keep)
	s.offset += len(taken.Text)
	return taken
}

// identifier reads a name, which is empty if there is none.
func (s *scanner) identifier() source.Piece {
	if s.isBlank() || isDigit(rune(s.text[s.offset])) {
		return source.Piece{Pos: s.pos()}
	}
	return s.run(isNamePart)
}

// failAt reports the line's first mistake, and drops the rest of the line.
func (s *scanner) failAt(pos source.Pos, format string, args ...any) {
	if !s.failed {
		s.b.Errorf(pos, format, args...)
	}
	s.failed, s.offset = true, s.end
}

func (s *scanner) fail(format string, args ...any) { s.failAt(s.pos(), format, args...) }

// expected fails because something is missing.
func (s *scanner) expected(what string) {
	found := "the end of the line"
	if !s.isBlank() {
		word, _, _ := strings.Cut(s.rest(), " ")
		found = source.Piece{Text: word}.Quoted() + source.NameOddQuotes(word)
	}
	s.fail("expected %s, but found %s", what, found)
}

func isVisibleASCII(c byte) bool { return c > ' ' && c < utf8.RuneSelf }

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

func isNamePart(r rune) bool {
	if r < utf8.RuneSelf {
		return r == '_' || isDigit(r) || 'a' <= r|0x20 && r|0x20 <= 'z'
	}
	const joiner = '\u200d' // which emoji are made with
	isPunctuation := r >= 0x2000 && r <= 0x206F && r != joiner || r == '«' || r == '»'
	return r >= 0xA8 && !isPunctuation && !unicode.IsSpace(r)
}

// isTitlePart follows version 2, which allows more than an identifier.
func isTitlePart(r rune) bool { return !unicode.IsSpace(r) && !strings.ContainsRune("[]<>{}|:#$", r) }
