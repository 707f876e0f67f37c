package editor

import (
	"cmp"
	"sort"
	"strings"
	"unicode/utf16"

	"github.com/palaver/palaver/dialogue/internal/markuptext"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// Position is a place in a file. Both numbers start at 0, and Column counts UTF-16 units.
type Position struct {
	Line   int `json:"line"`
	Column int `json:"column"`
}

// Range is the text from Start up to End.
type Range struct {
	Start Position `json:"start"`
	End   Position `json:"end"`
}

// Location is a range in a file.
type Location struct {
	Path  string `json:"path"`
	Range Range  `json:"range"`
}

// Edit replaces what is at a location.
type Edit struct {
	Location
	Text string `json:"text"`
}

func (p Position) compare(other Position) int {
	return cmp.Or(p.Line-other.Line, p.Column-other.Column)
}

// Offset finds a position in a text with any line ends. A position beyond the end
// of its line or of the text means that end.
func (p Position) Offset(text string) int {
	start := 0
	for range p.Line {
		end := strings.IndexAny(text[start:], "\r\n")
		if end < 0 {
			return len(text)
		}
		if start += end + 1; strings.HasPrefix(text[start-1:], "\r\n") {
			start++
		}
	}
	units := 0
	for i, r := range text[start:] {
		if units += utf16.RuneLen(r); units > p.Column || r == '\n' || r == '\r' {
			return start + i
		}
	}
	return len(text)
}

func countUnits(text string) (units int) {
	for _, r := range text {
		units += utf16.RuneLen(r)
	}
	return units
}

// lines is a file that can turn offsets into positions.
type lines struct {
	file   *source.File
	starts []int
}

func linesOf(f *source.File) lines {
	starts := make([]int, 1, strings.Count(f.Text, "\n")+1)
	for offset, line := range f.Lines() {
		if next := offset + len(line) + 1; next <= len(f.Text) {
			starts = append(starts, next)
		}
	}
	return lines{f, starts}
}

func (l lines) lineAt(offset int) int { return max(sort.SearchInts(l.starts, offset+1)-1, 0) }

func (l lines) line(number int) source.Piece {
	return restOfLine(l.file.At(l.starts[min(max(number, 0), len(l.starts)-1)]))
}

func (l lines) position(offset int) Position {
	line := l.lineAt(offset)
	return Position{line, countUnits(l.file.Text[l.starts[line]:min(max(offset, 0), len(l.file.Text))])}
}

func (l lines) rangeOf(p source.Piece) Range {
	return Range{l.position(p.Pos.Offset), l.position(end(p))}
}

func (l lines) locate(p source.Piece) Location { return Location{l.file.Path, l.rangeOf(p)} }

func end(p source.Piece) int { return p.Pos.Offset + len(p.Text) }

func restOfLine(from source.Pos) source.Piece {
	line, _, _ := strings.Cut(from.File.Text[min(from.Offset, len(from.File.Text)):], "\n")
	return source.Piece{Text: line, Pos: from}
}

func isNameRune(r rune) bool { return markuptext.IsWordy(r) || r == '_' }

// findWord finds text where it is no part of a longer name.
func findWord(in source.Piece, text string) (source.Piece, bool) {
	const letters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_"
	joins := func(at int) bool {
		return at > 0 && at < len(in.Text) && strings.IndexByte(letters, in.Text[at-1]) >= 0 && strings.IndexByte(letters, in.Text[at]) >= 0
	}
	for at := 0; text != ""; at++ {
		i := strings.Index(in.Text[at:], text)
		if i < 0 {
			break
		}
		if at += i; !joins(at) && !joins(at+len(text)) {
			return in.From(at).To(len(text)), true
		}
	}
	return source.Piece{}, false
}

// takeWord is findWord, and drops all up to the end of what it finds.
func takeWord(in *source.Piece, text string) (source.Piece, bool) {
	word, found := findWord(*in, text)
	if found {
		*in = in.From(end(word) - in.Pos.Offset)
	}
	return word, found
}
