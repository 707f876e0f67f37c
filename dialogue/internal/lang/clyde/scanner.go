package clyde

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// piece is what begins where the scanner stands. Marks are syntax only there.
type piece uint8

const (
	pieceText piece = iota
	pieceOption
	pieceDivert
	pieceParent
	pieceLogic
	pieceTag
	pieceID
	pieceVariation
	pieceLink
	pieceStray // a ) outside any variation

	// These end every body that is open, however they are indented.
	pieceItem
	pieceVariationEnd
	pieceMatchEnd
	pieceBlock
	pieceEOF
)

// scanner moves from piece to piece and follows the indentation.
type scanner struct {
	src string
	pos int

	fresh  bool  // the piece is the first of its line
	indent int   // of the level that the line belongs to
	levels []int // the open levels around it
	// further says that the line has had its text: more text has no speaker.
	further bool
	// lastWordsEnd is the offset after the text that was read last.
	lastWordsEnd int

	variations, matches int  // how many are open
	halted              bool // nothing more is read
}

// advance moves past blanks, comments and line ends.
func (s *scanner) advance() {
	s.fresh = false
	for {
		lineStart := s.pos
		atLineStart := s.pos == 0 || s.src[s.pos-1] == '\n'
		if s.pos = blanksEnd(s.src, s.pos); startsComment(s.src, s.pos) {
			s.pos = lineEnd(s.src, s.pos)
		}
		switch {
		case s.pos == len(s.src):
			s.fresh = true
			s.enterLine(0)
			return
		case s.src[s.pos] == '\n':
			s.pos++
			continue
		case atLineStart:
			s.fresh = true
			s.enterLine(indentation(s.src[lineStart:s.pos]))
		}
		return
	}
}

// indentation counts tabs and spaces of any width, such as the ideographic one.
func indentation(blanks string) (width int) {
	for _, r := range blanks {
		if r != ' ' && r != '\t' && !unicode.Is(unicode.Zs, r) {
			break
		}
		width++
	}
	return width
}

// enterLine opens or closes levels. A line between two belongs to the outer.
func (s *scanner) enterLine(width int) {
	s.further = false
	if width > s.indent {
		s.levels, s.indent = append(s.levels, s.indent), width
	}
	for width < s.indent {
		last := len(s.levels) - 1
		s.levels, s.indent = s.levels[:last], s.levels[last]
	}
}

// skip moves past a mark of n bytes to the next piece.
func (s *scanner) skip(n int) {
	s.pos += n
	s.advance()
}

// skipLine moves to the next line's first piece.
func (s *scanner) skipLine() {
	s.pos = lineEnd(s.src, s.pos)
	s.advance()
}

func (s *scanner) peek() piece {
	if s.halted || s.pos == len(s.src) {
		return pieceEOF
	}
	switch rest := s.src[s.pos:]; rest[0] {
	case '*', '+', '>':
		return pieceOption
	case '{':
		return pieceLogic
	case '#':
		return pieceTag
	case '$':
		return pieceID
	case '(':
		return pieceVariation
	case ')':
		if s.variations == 0 {
			return pieceStray
		}
		return pieceVariationEnd
	case '}':
		if s.matches > 0 {
			return pieceMatchEnd
		}
	case '-':
		if strings.HasPrefix(rest, "->") {
			return pieceDivert
		} else if s.variations > 0 {
			return pieceItem
		}
	case '<':
		if strings.HasPrefix(rest, "<-") {
			return pieceParent
		}
	case '=':
		if strings.HasPrefix(rest, "==") && s.inFirstColumn() {
			return pieceBlock
		}
	case '@':
		if startsWithLink(rest) && s.inFirstColumn() {
			return pieceLink
		}
	}
	return pieceText
}

func (s *scanner) inFirstColumn() bool { return s.pos == 0 || s.src[s.pos-1] == '\n' }

// atCloser reports whether the piece ends every open body.
func (s *scanner) atCloser() bool { return s.peek() >= pieceItem }

// onLine reports whether a piece of a kind follows on the same line.
func (s *scanner) onLine(kind piece) bool { return !s.fresh && s.peek() == kind }

// below reports whether a new line is indented under the given level.
func (s *scanner) below(level int) bool { return s.fresh && s.indent > level && !s.atCloser() }

func startsComment(text string, at int) bool {
	return at+1 < len(text) && text[at] == '-' && text[at+1] == '-'
}

func lineEnd(text string, at int) int {
	if n := strings.IndexByte(text[at:], '\n'); n >= 0 {
		return at + n
	}
	return len(text)
}

// blanksEnd skips white space, non-breaking spaces included, within a line.
func blanksEnd(text string, at int) int {
	for at < len(text) {
		switch c := text[at]; {
		case c == ' ' || c == '\t':
			at++
		case c > ' ' && c < utf8.RuneSelf || c == '\n':
			return at
		default:
			r, size := utf8.DecodeRuneInString(text[at:])
			if !unicode.IsSpace(r) {
				return at
			}
			at += size
		}
	}
	return at
}

func blankBefore(text string, at int) bool {
	r, _ := utf8.DecodeLastRuneInString(text[:at])
	return unicode.IsSpace(r)
}

func isDigit(c byte) bool { return c-'0' < 10 }
func isWord(c byte) bool  { return c|0x20-'a' < 26 || isDigit(c) || c == '_' }

// wordEnd skips ASCII letters, digits and underscores.
func wordEnd(text string, at int) int {
	for at < len(text) && isWord(text[at]) {
		at++
	}
	return at
}

// nameEnd skips a variable's name, if there is one.
//
//	name = word | "@" word {"." word}
func nameEnd(text string, at int) int {
	if at == len(text) || text[at] != '@' {
		return wordEnd(text, at)
	}
	for mark := byte('@'); at+1 < len(text) && text[at] == mark && isWord(text[at+1]); mark = '.' {
		at = wordEnd(text, at+1)
	}
	return at
}

// labelEnd skips the letters and digits of any script, underscores, and the
// bytes in also. It stops at a divert's arrow.
func labelEnd(text string, at int, also string) int {
	for at < len(text) {
		c, size := text[at], 1
		if c >= utf8.RuneSelf {
			var r rune
			if r, size = utf8.DecodeRuneInString(text[at:]); !unicode.In(r, unicode.L, unicode.M, unicode.Nd) {
				break
			}
		} else if !isWord(c) && (strings.IndexByte(also, c) < 0 || strings.HasPrefix(text[at:], "->")) {
			break
		}
		at += size
	}
	return at
}

// blockName reads words with blanks between them, up to a comment or anything else.
func (s *scanner) blockName() string {
	start := blanksEnd(s.src, s.pos)
	s.pos = start
	for at := start; !startsComment(s.src, at); at = blanksEnd(s.src, s.pos) {
		end := labelEnd(s.src, at, "-")
		if end == at {
			break
		}
		s.pos = end
	}
	return strings.ReplaceAll(s.src[start:s.pos], "\u00a0", " ")
}

// quoted reads from start up to the closing quote, which a backslash before it
// makes text. end is the offset after that quote, or -1 if there is none.
func quoted(src string, start int, quote string) (text string, end int) {
	escaped := false
	for end = start; ; escaped = true {
		n := strings.Index(src[end:], quote)
		if n < 0 {
			return "", -1
		}
		if end += n + len(quote); src[end-len(quote)-1] != '\\' {
			break
		}
	}
	text = src[start : end-len(quote)]
	if escaped {
		text = strings.ReplaceAll(text, `\`+quote, quote)
	}
	if strings.Contains(text, " \n") || strings.Contains(text, "\t\n") {
		lines := strings.Split(text, "\n")
		for i, line := range lines {
			lines[i] = strings.TrimRight(line, " \t")
		}
		text = strings.Join(lines, "\n")
	}
	return strings.TrimSpace(text), end
}

// byteAt is 0 past the end.
func (s *scanner) byteAt(at int) byte {
	if at < len(s.src) {
		return s.src[at]
	}
	return 0
}
