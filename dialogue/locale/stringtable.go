package locale

import (
	"io"
	"io/fs"
	"slices"
	"strings"
)

// A string table is the CSV that Yarn's tools write. Its text column holds the
// translation, as the whole line with its speaker, and no column holds the source.

const needsUpdateMark = "(NEEDS UPDATE) "

// startsAsStringTable reports whether a file is a string table with a language column.
func startsAsStringTable(fsys fs.FS, name string) bool {
	const longestHeader = 256
	file, err := fsys.Open(name)
	if err != nil {
		return false
	}
	defer file.Close()
	start, _ := io.ReadAll(io.LimitReader(file, longestHeader)) // what cannot be read is no table
	header, _, _ := strings.Cut(strings.ToLower(string(start)), "\n")
	// Godot's plug-in adds a column, and a spreadsheet may add quotes or change the separator.
	columns := strings.FieldsFunc(header, func(r rune) bool { return r < 'a' || r > 'z' })
	return slices.Contains(columns, "language") && isStringTable(columns)
}

// isStringTable is given a header's columns that have no other meaning.
func isStringTable(others []string) bool {
	return slices.Contains(others, "node") && slices.Contains(others, "linenumber")
}

// takeStringTableRow completes a row. language and lock are its cells of those columns.
func (t *Table) takeStringTableRow(row *Row, language, lock string) {
	row.WithSpeaker, row.Lock = true, strings.TrimSpace(lock)
	if text, isStale := strings.CutPrefix(row.Translation, needsUpdateMark); isStale {
		row.Translation, row.Status = text, Review
	}
	if len(t.Rows) == 0 && canonical(language) != "" {
		t.Language = canonical(language)
	}
}

// splitSpeakers returns old's rows with the speakers' names in rows of their own,
// as the fresh rows have them.
func splitSpeakers(old, fresh []Row) []Row {
	if !slices.ContainsFunc(old, func(r Row) bool { return r.WithSpeaker }) {
		return old
	}
	speakers, named := map[string]string{}, map[string]bool{}
	for _, row := range fresh {
		speakers[row.ID] = row.Speaker
	}
	rows := slices.Clone(old)
	for i, row := range old {
		speaker := speakers[row.ID]
		name, rest, found := strings.Cut(row.Translation, ":")
		if !row.WithSpeaker || speaker == "" || !found || strings.HasSuffix(name, `\`) {
			continue
		}
		rows[i].Translation, rows[i].WithSpeaker = strings.TrimSpace(rest), false
		if !named[speaker] && !strings.ContainsAny(name, "{[") {
			named[speaker], rows = true, append(rows, Row{ID: "name:" + speaker, Translation: strings.TrimSpace(name)})
		}
	}
	return rows
}
