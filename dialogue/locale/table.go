// Package locale reads and writes translation tables. A game loads its tables
// once, and gives the runtime those of the player's language:
//
//	catalog, err := locale.Load(files) // such as lang/de.csv and lang/ja.po
//	err = rt.SetTranslation(catalog.For("de")...)
//
// [Catalog.Languages] lists the languages for a settings screen. [Nearest] picks
// the one that is closest to the player's own.
//
// A [Table] can come from a spreadsheet, a gettext tool, Clyde or Yarn. Tools
// write one with [Table.WriteCSV] or [Table.WritePO]. After the scripts are
// edited, [Table.Merge] carries the old translations over.
//
// # Row IDs
//
// A row's ID has one of these forms:
//
//	KEY         a line, by its key
//	name:NAME   a speaker's name
//	ui.…        a word of the box or of the visual novel's screens
//	game.…      a text of the game's own
//	KEY&VALUE   a variant of a line, for one of Clyde's id suffixes
//	KEY[one]    a plural form of a line, by its CLDR name, such as one or few
//	KEY[0]      a variant of a line, for an exact number
package locale

import (
	"maps"
	"slices"
)

// Table is one language's translations.
type Table struct {
	// Language is a BCP 47 tag such as "pt-BR". It decides the plural forms.
	Language string
	// File is the name by which errors refer to the table.
	File string
	// SuffixSeparator joins a Clyde id to its suffixes' values: "&" if empty.
	SuffixSeparator string
	// Header is a PO file's own, to write it back: its comments, each after a #,
	// and then its fields, such as Plural-Forms. Each is on a line.
	Header string
	Rows   []Row
}

// Row is one text and its translation.
type Row struct {
	ID      string
	Speaker string
	// Text is the source, with its markup and placeholders.
	Text string
	// Plural is the msgid_plural of the PO entry that the row is a part of, or "".
	// Among such rows the header's Plural-Forms chooses, if there is one.
	Plural string
	// Translation counts as none if it is empty.
	Translation string
	// WithSpeaker says that Translation starts with the speaker's name and a colon,
	// if the line has a speaker. So it is in Yarn's string tables.
	WithSpeaker bool
	// Lock is a hash of the source. Yarn's string tables have it instead of Text.
	Lock string
	// Context tells the translator where the text stands.
	Context string
	// Note is the translator's own: a PO comment, or what a CSV row has in further columns.
	Note   string
	Status Status
	// Was is the source that the translation was made for, if that has changed.
	Was string
	// Line is where the row starts in its file, from 1, or 0.
	Line int
}

// Status says how far a translation can be trusted.
type Status uint8

const (
	// Current translations are for the source as it is.
	Current Status = iota
	// Review marks a translation whose source has changed. It is still played.
	Review
	// Fuzzy is gettext's mark for a guess. As in gettext, it is not played.
	Fuzzy
	// Obsolete rows keep a translation whose line is gone.
	Obsolete
)

// FromMap makes a table of translations by ID, which is Clyde's dictionary.
func FromMap(language string, translations map[string]string) *Table {
	t := &Table{Language: language}
	for _, id := range slices.Sorted(maps.Keys(translations)) {
		t.Rows = append(t.Rows, Row{ID: id, Translation: translations[id]})
	}
	return t
}

// Parse reads a table: gettext PO, or CSV with commas, semicolons, tabs or bars.
// The language is that of a PO file's header, or else the one in the file's name
// ("de.csv"), its folder's name, or the end of its name ("story.pt_BR.po"). The file
// is in UTF-8, UTF-16, the code page that it declares, or one of its language's.
// The error names the file and line.
func Parse(fileName string, data []byte) (*Table, error) {
	f, err := decode(fileName, data)
	if err != nil {
		return nil, err
	}
	t := &Table{File: f.Path, Language: languageInName(f.Path)}
	read := t.readCSV
	if isPO(f) {
		read = t.readPO
	}
	if err := read(f); err != nil {
		return nil, err
	}
	return t, nil
}
