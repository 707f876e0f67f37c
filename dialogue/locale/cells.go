package locale

import (
	"strings"

	"github.com/palaver/palaver/dialogue/internal/source"
)

// record is a row of cells, and where it starts.
type record struct {
	cells []string
	pos   source.Pos
}

// splitter cuts a file into records. encoding/csv cannot read Clyde's \" or the
// stray quotes of tables that were typed by hand.
type splitter struct {
	file      *source.File
	at        int
	separator byte
	// backslashes lets \" stand for a quote, as well as "".
	backslashes bool
	// padded says that a space follows each separator, and is no part of the cell.
	padded bool
}

func (s *splitter) done() bool { return s.at >= len(s.file.Text) }

func (s *splitter) next() (record, error) {
	r := record{pos: s.file.At(s.at)}
	for {
		cell, err := s.cell()
		r.cells = append(r.cells, cell)
		if len(r.cells) > maxColumns {
			return r, tooLarge(s.file.Path, maxColumns, "columns")
		}
		if s.at++; err != nil || s.at > len(s.file.Text) || s.file.Text[s.at-1] == '\n' {
			return r, err
		}
		if s.padded && strings.HasPrefix(s.file.Text[s.at:], " ") {
			s.at++
		}
	}
}

// cell reads up to the next separator or line end.
func (s *splitter) cell() (string, error) {
	rest := s.file.Text[s.at:]
	length := strings.IndexAny(rest, string([]byte{s.separator, '\n'}))
	if length < 0 {
		length = len(rest)
	}
	open := len(rest[:length]) - len(strings.TrimLeft(rest[:length], " "))
	if !strings.HasPrefix(rest[open:], `"`) {
		s.at += length
		return rest[:length], nil
	}
	var text strings.Builder
	for i := open + 1; i < len(rest); i++ {
		switch {
		case strings.HasPrefix(rest[i:], `""`), s.backslashes && strings.HasPrefix(rest[i:], `\"`):
			i++
		case rest[i] == '"':
			if after := strings.TrimLeft(rest[i+1:], " "); after == "" || after[0] == s.separator || after[0] == '\n' {
				s.at += len(rest) - len(after)
				return text.String(), nil
			}
			if i < length {
				s.at += length // the quotes are part of the text, as in: "No," he said.
				return rest[:length], nil
			}
			return "", s.unclosed(open)
		}
		text.WriteByte(rest[i])
	}
	return "", s.unclosed(open)
}

func (s *splitter) unclosed(open int) error {
	return source.Errorf(s.file.At(s.at+open),
		`this quoted cell is not closed; end it with ", and write a quote inside it as ""`)
}

// A spreadsheet takes a cell that starts with one of these for a formula.
const formulaStarts = "=+-@\t\r"

func looksLikeFormula(cell string) bool {
	cell = strings.TrimLeft(cell, "'")
	return cell != "" && strings.IndexByte(formulaStarts, cell[0]) >= 0
}

// guard puts an apostrophe before a formula, and before what unguard would shorten.
func guard(cell string) string {
	if looksLikeFormula(cell) {
		return "'" + cell
	}
	return cell
}

func unguard(cell string) string {
	if looksLikeFormula(cell) {
		return strings.TrimPrefix(cell, "'")
	}
	return cell
}
