package translate

import (
	"cmp"
	"maps"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/machine"
	"github.com/palaver/palaver/dialogue/internal/pluralforms"
	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
	"github.com/palaver/palaver/dialogue/locale"
)

// book is one table, compiled.
type book struct {
	table *locale.Table
	rows  []locale.Row      // the table's, which the game may cut or add to later
	rule  *pluralforms.Rule // a PO file's own
	lines []int             // the rows that are neither variants nor obsolete
	homes []*program.Module // by row: where its key was found, or nil
	// texts has what depends only on a text's own module, and so lasts as long as that does.
	texts map[*program.Text]entry

	// The late rows depend on other modules too. So after a change of program, they are
	// compiled again when their text is shown. A dependent row has a placeholder that
	// its text has not. A stray has an unknown ID, because its line has moved or a
	// spreadsheet has made a number of it, and is listed by its source text.
	dependent map[*program.Text][]match
	strays    map[string][]*locale.Row
	completed map[*program.Text]entry // with the late rows
}

// match is a row that translates some text.
type match struct {
	row  *locale.Row
	tail string // what follows the key in its ID
	sure bool   // no other row can fit better
}

// entry is a text's translations.
type entry struct {
	plain *program.Text
	// variants are for suffixes and plurals, by what follows the key in a row's ID.
	variants map[string]*program.Text
	// ruled says that it has a PO file's plural entries, among which the book's rule chooses.
	ruled bool
}

func (e entry) get(tail string) *program.Text {
	if tail == "" {
		return e.plain
	}
	return e.variants[tail]
}

func (e *entry) set(tail string, translated *program.Text) {
	switch {
	case tail == "":
		e.plain = translated
	case e.variants == nil:
		e.variants = map[string]*program.Text{tail: translated}
	default:
		e.variants[tail] = translated
	}
}

func newBook(table *locale.Table) *book {
	b := &book{table: table, rows: table.Rows, homes: make([]*program.Module, len(table.Rows)),
		texts: make(map[*program.Text]entry, len(table.Rows)), dependent: map[*program.Text][]match{}}
	b.rule, _ = pluralforms.InHeader(table.Header, table.PluralForm) // reading the table has reported a broken one
	for i := range table.Rows {
		if row := &table.Rows[i]; lineID(row.ID, b.separator()) == row.ID && row.Status != locale.Obsolete {
			b.lines = append(b.lines, i)
		}
	}
	return b
}

func (b *book) separator() string { return cmp.Or(b.table.SuffixSeparator, "&") }

// rowsFor marks all rows but those whose keys are only in modules that an index does not cover.
func (b *book) rowsFor(x *index) []bool {
	open := make([]bool, len(b.homes))
	var kept *program.Module
	for i, home := range b.homes {
		if home == nil || home != kept && (x.covers[home] || !x.program.Has(home)) {
			open[i], b.homes[i] = true, nil
			continue
		}
		key, _ := x.cutKey(b.rows[i].ID, b.separator())
		open[i], kept = key != "", home
	}
	return open
}

// addRow compiles a row for each text that has its key, or keeps it as a late row.
// today is as followTwins returns it.
func (t *Translator) addRow(b *book, x *index, i int, today map[string]string) (problems []*source.Diagnostic) {
	row := &b.rows[i]
	id := lineID(row.ID, b.separator())
	key, hasMoved := today[id]
	if key != "" {
		moved := *row
		moved.ID, row = key+row.ID[len(id):], &moved
	}
	texts, m := x.textsFor(row, b.separator())
	if texts != nil && b.homes[i] == nil {
		b.homes[i] = texts[0].Site.Block.Module()
	}
	switch {
	case !Playable(*row) || hasMoved && key == "":
		return nil
	case isCellError(row.Translation):
		return b.problem(row, " is a spreadsheet's error, "+row.Translation+"; type it again after an apostrophe, so that it is not taken for a formula")
	case texts == nil && b.mayBeALine(row.ID):
		b.strays[row.Text] = append(b.strays[row.Text], row)
	}
	for _, text := range texts {
		e := b.texts[text]
		if !m.sure && e.get(m.tail) != nil {
			continue
		}
		translated := t.compile(text, row, b.table.Language)
		if addsPlaceholders(translated, text) {
			b.dependent[text] = append(b.dependent[text], m)
			continue
		}
		problems = append(problems, t.accept(b, &e, m, translated, text)...)
		b.texts[text] = e
	}
	return problems
}

// mayBeALine reports whether a row with an unknown ID should be found by its source text.
func (b *book) mayBeALine(id string) bool {
	key, _ := cutPlural(id)
	return !strings.Contains(key, b.separator()) && !strings.HasPrefix(key, NamePrefix) && !strings.HasPrefix(key, "ui.") && !strings.HasPrefix(key, GamePrefix)
}

// accept puts a translation of a text into its entry, unless it has a mistake.
func (t *Translator) accept(b *book, e *entry, m match, translated, text *program.Text) []*source.Diagnostic {
	if mistake := t.names.mistakeIn(translated, text); mistake != "" {
		return b.problem(m.row, ": "+mistake)
	}
	for i, hole := range translated.Holes {
		translated.Holes[i].Casing = machine.Casing(hole.Filters, b.table.Language, t.sourceLanguage)
	}
	takeDirections(translated, text)
	e.set(m.tail, translated)
	e.ruled = e.ruled || m.row.Plural != "" && b.rule != nil
	return nil
}

// problem reports a mistake, whose words go on from the row's name.
func (b *book) problem(row *locale.Row, mistake string) []*source.Diagnostic {
	return []*source.Diagnostic{{File: b.table.File, Line: row.Line, Column: 1, Message: "the translation of " + cmp.Or(row.ID, row.Text) + mistake}}
}

func (b *book) hasLateRows(text *program.Text) bool {
	return b.dependent[text] != nil || b.strays[text.Source] != nil && text.Site != nil && text.Site.Text == text && Translatable(text.Site)
}

// entryOf returns all that a book has for a text.
func (t *Translator) entryOf(b *book, text *program.Text) entry {
	if !b.hasLateRows(text) {
		return b.texts[text]
	}
	if _, isDone := b.completed[text]; !isDone {
		t.complete(b, text) // New has reported the mistakes
	}
	return b.completed[text]
}

// complete compiles a text's late rows.
func (t *Translator) complete(b *book, text *program.Text) (problems []*source.Diagnostic) {
	e := b.texts[text]
	e.variants = maps.Clone(e.variants)
	add := func(m match) {
		if m.sure || e.get(m.tail) == nil {
			problems = append(problems, t.accept(b, &e, m, t.compile(text, m.row, b.table.Language), text)...)
		}
	}
	for _, m := range b.dependent[text] {
		add(m)
	}
	for _, row := range b.strays[text.Source] {
		if row.Speaker == "" || row.Speaker == text.Speaker {
			_, plural := cutPlural(row.ID)
			add(match{row: row, tail: plural})
		}
	}
	b.completed[text] = e
	return problems
}

// checkLateRows compiles the late rows of all the texts of an index.
func (t *Translator) checkLateRows(b *book, x *index) (problems []*source.Diagnostic) {
	for _, text := range x.shown {
		if _, isDone := b.completed[text]; !isDone && b.hasLateRows(text) {
			problems = append(problems, t.complete(b, text)...)
		}
	}
	return problems
}
