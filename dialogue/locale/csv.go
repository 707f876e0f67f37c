package locale

import (
	"encoding/csv"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/source"
)

// layout says how a CSV file is cut, and which of its columns hold what; -1 is none.
type layout struct {
	splitter                                // standing at the first row of data
	id, speaker, text, translation, context int
	note, width                             int
	others                                  []string // the header, without the columns above
	// A string table may have columns for its language and its locks.
	isStringTable  bool
	language, lock int
}

var separators = []byte{',', ';', '\t', '|'}

func (t *Table) readCSV(f *source.File) error {
	l, err := t.findLayout(f)
	if err != nil {
		return err
	}
	for noteBytes := 0; !l.done(); {
		r, err := l.next()
		if err != nil {
			return err
		}
		cell := func(i int) string {
			if i < 0 || i >= len(r.cells) {
				return ""
			}
			return unguard(r.cells[i])
		}
		row := Row{ID: strings.TrimSpace(cell(l.id)), Speaker: cell(l.speaker), Text: cell(l.text),
			Translation: cell(l.translation), Line: r.pos.Line()}
		row.readContext(cell(l.context))
		if l.isStringTable {
			t.takeStringTableRow(&row, cell(l.language), cell(l.lock))
		}
		notes := []string{cell(l.note)}
		for i, name := range l.others[:min(len(l.others), len(r.cells))] {
			if text := cell(i); name != "" && strings.TrimSpace(text) != "" {
				notes = append(notes, fmt.Sprintf("%.40s: %s", name, text))
			}
		}
		row.Note = strings.TrimSpace(strings.Join(notes, "\n"))
		if len(r.cells) > l.width && strings.TrimSpace(strings.Join(r.cells[l.width:], "")) != "" {
			return source.Errorf(r.pos, "this row has more cells than the table has columns; put quotes around a text that holds %q", l.separator)
		}
		if row.ID != "" || strings.TrimSpace(row.Text) != "" && row.Translation != "" {
			t.Rows = append(t.Rows, row)
		}
		// A note repeats its column's name, so it can be far longer than its cells.
		noteBytes += len(row.Note)
		if noteBytes > maxBytes {
			return tooLarge(t.File, maxBytes>>20, "MiB of notes")
		}
		if len(t.Rows) > maxRows {
			return tooLarge(t.File, maxRows, "rows")
		}
	}
	return nil
}

// findLayout looks for the header, below any title, with each separator. With no
// header, the table is a list of ids and translations, as Clyde's may be.
func (t *Table) findLayout(f *source.File) (layout, error) {
	const mostTitleRows = 30
	for _, separator := range separators {
		s := splitter{file: f, separator: separator}
		for rows := 0; rows < mostTitleRows && !s.done(); rows++ {
			r, err := s.next()
			if err != nil {
				break
			}
			if l, isHeader, err := t.readHeader(s, r); isHeader {
				return l, err
			}
		}
	}
	start := len(f.Text) - len(strings.TrimLeft(f.Text, " \t\n"))
	first, _, _ := strings.Cut(f.Text[start:], "\n")
	if i := strings.IndexAny(first, string(separators)); i >= 0 && !strings.Contains(strings.TrimSpace(first[:i]), " ") {
		s := splitter{file: f, at: start, separator: first[i], backslashes: true}
		probe := s
		if r, err := probe.next(); err == nil && len(r.cells) <= 3 {
			return layout{splitter: s, id: 0, translation: 1, context: 2, speaker: -1, text: -1, note: -1, width: 3}, nil
		}
	}
	return layout{}, source.Errorf(f.At(start), "found no header; the table needs the columns id and translation")
}

func (t *Table) readHeader(s splitter, r record) (l layout, isHeader bool, err error) {
	names := make([]string, len(r.cells))
	for i, cell := range r.cells {
		names[i] = strings.ToLower(strings.TrimSpace(cell))
	}
	s.padded = !slices.ContainsFunc(r.cells[1:], func(cell string) bool { return !strings.HasPrefix(cell, " ") })
	take := func(wanted ...string) int {
		i := slices.IndexFunc(names, func(name string) bool { return slices.Contains(wanted, name) })
		if i >= 0 {
			names[i] = ""
		}
		return i
	}
	l = layout{splitter: s, id: take("id", "key", "keys"), speaker: take("speaker"), text: take("text", "source"),
		translation: take("translation", "target"), context: take("context", "metadata"), note: take("note", "notes", "comment", "comments"),
		width: len(names), others: names}
	if l.id < 0 || len(names) < 2 || strings.Join(names, "") == "" && l.text < 0 && l.translation < 0 {
		return l, false, nil
	}
	others := slices.DeleteFunc(slices.Clone(names), func(name string) bool { return name == "" })
	inLanguage := slices.IndexFunc(names, func(name string) bool { return t.Language != "" && canonical(name) == t.Language })
	switch {
	case l.translation >= 0:
	case l.text >= 0 && isStringTable(others):
		l.translation, l.text, l.others = l.text, -1, nil
		l.isStringTable, l.language, l.lock = true, take("language"), take("lock")
	case inLanguage >= 0:
		l.translation = take(names[inLanguage])
	case len(others) == 1:
		l.translation = take(others[0]) // the translator has named the column
	case len(others) == 0 && l.speaker < 0:
		l.translation, l.text, l.backslashes = l.text, -1, true // Clyde's: id;text
	default:
		return l, true, source.Errorf(r.pos, `cannot tell which column holds the translations; call it "translation"`)
	}
	return l, true, nil
}

// A row's status goes in its context cell, where the translator can delete it.
const (
	reviewMark   = "REVIEW"
	wasMark      = "REVIEW, was: "
	obsoleteMark = "OBSOLETE"
	markEnd      = " || "
)

func (r *Row) readContext(cell string) {
	// The old words and the context may both hold the sign that ends the mark.
	if was, changed := strings.CutPrefix(cell, wasMark); changed {
		r.Status, r.Was = Review, was
		if i := strings.LastIndex(was, markEnd); i >= 0 {
			r.Was, r.Context = was[:i], was[i+len(markEnd):]
		}
		return
	}
	// A spreadsheet may trim the space at the end of a cell.
	switch mark, context, _ := strings.Cut(cell, strings.TrimRight(markEnd, " ")); mark {
	case reviewMark:
		r.Status, r.Context = Review, strings.TrimPrefix(context, " ")
	case obsoleteMark:
		r.Status, r.Context = Obsolete, strings.TrimPrefix(context, " ")
	default:
		r.Context = cell
	}
}

func (r *Row) contextCell() string {
	switch {
	case r.Status == Current:
		return r.Context
	case r.Status == Obsolete:
		return obsoleteMark + markEnd + r.Context
	case r.Was != "":
		return wasMark + r.Was + markEnd + r.Context
	}
	return reviewMark + markEnd + r.Context
}

// WriteCSV writes the table with the columns id, speaker, text, translation and
// context, and note if any row has one. A cell that a spreadsheet would take for a formula gets an apostrophe
// in front, which reading removes.
func (t *Table) WriteCSV(w io.Writer) error {
	records := [][]string{{"id", "speaker", "text", "translation", "context"}}
	if slices.ContainsFunc(t.Rows, func(r Row) bool { return r.Note != "" }) {
		records[0] = append(records[0], "note")
	}
	for _, r := range t.Rows {
		cells := []string{guard(r.ID), guard(r.Speaker), guard(r.Text), guard(r.Translation), guard(r.contextCell()), guard(r.Note)}
		records = append(records, cells[:len(records[0])])
	}
	return csv.NewWriter(w).WriteAll(records)
}
