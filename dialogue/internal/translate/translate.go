// Package translate fits translation tables to a program's texts.
package translate

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/machine"
	"github.com/palaver/palaver/dialogue/internal/pluralforms"
	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
	"github.com/palaver/palaver/dialogue/locale"
)

// NamePrefix starts the ID of a speaker's row.
const NamePrefix = "name:"

// Translator is a machine.Translator.
type Translator struct {
	program        *program.Program
	sourceLanguage string
	books          []*book
	words          map[string]string // every usable row, by ID; the first table wins
	names          names
	// renamed holds untranslated texts whose speaker is translated.
	renamed map[*program.Text]*program.Text
	// Moved lists the rows whose line has taken the id of an equal line.
	Moved []Move
}

// book is one table, compiled.
type book struct {
	table *locale.Table
	texts map[*program.Text]entry
	homes []*program.Module // by row: where its key was found, or nil
	rule  *pluralforms.Rule // a PO file's own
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

// New compiles the tables' rows, and leaves out and reports those that are wrong.
// filters are the names of the game's filters, and sourceLanguage is the scripts' own.
func New(p *program.Program, tables []*locale.Table, filters []string, sourceLanguage string) (*Translator, []*source.Diagnostic) {
	t := &Translator{program: p, sourceLanguage: sourceLanguage, names: newNames(), renamed: map[*program.Text]*program.Text{}}
	for _, table := range slices.Backward(tables) {
		if t.words == nil {
			t.words = make(map[string]string, len(table.Rows))
		}
		for _, row := range table.Rows {
			if Playable(row) && !isCellError(row.Translation) {
				t.words[row.ID] = strings.ToValidUTF8(row.Translation, "\uFFFD")
			}
		}
	}
	for _, table := range tables {
		b := &book{table: table, texts: make(map[*program.Text]entry, len(table.Rows))}
		b.rule, _ = pluralforms.InHeader(table.Header, table.PluralForm) // reading the table has reported a broken one
		t.books = append(t.books, b)
	}
	return t, source.Sort(t.fit(p.Modules, filters))
}

// Follow changes over to another program. It compiles rows only for the modules that are new.
func (t *Translator) Follow(p *program.Program, filters []string) {
	for site := range program.SitesOf(p.Lacking(t.program)) {
		delete(t.renamed, site.Text)
		for _, b := range t.books {
			delete(b.texts, site.Text)
		}
	}
	added := t.program.Lacking(p)
	t.program, t.Moved = p, nil
	t.fit(added, filters)
}

// fit compiles the rows for some modules' texts.
func (t *Translator) fit(modules []*program.Module, filters []string) (problems []*source.Diagnostic) {
	x := newIndex(t.program, modules, t.names, filters)
	for _, b := range t.books {
		rows, moved := x.followTwins(b.table.File, b.rowsFor(x), b.separator())
		t.Moved = append(t.Moved, moved...)
		for _, row := range rows {
			for _, mistake := range t.addRow(b, x, row) {
				problems = append(problems, &source.Diagnostic{File: b.table.File, Line: row.Line, Column: 1,
					Message: "the translation of " + cmp.Or(row.ID, row.Text) + mistake})
			}
		}
	}
	for site := range program.SitesOf(modules) {
		if text := site.Text; text != nil && t.Speaker(text.Speaker) != text.Speaker && !t.alwaysTranslates(text) {
			renamed := *text
			renamed.Speaker, t.renamed[text] = t.Speaker(text.Speaker), &renamed
		}
	}
	return problems
}

func (t *Translator) alwaysTranslates(text *program.Text) bool {
	return slices.ContainsFunc(t.books, func(b *book) bool { return b.texts[text].plain != nil })
}

// rowsFor leaves out the rows whose keys are only in modules that an index does not cover.
func (b *book) rowsFor(x *index) (rows []locale.Row) {
	if len(b.homes) != len(b.table.Rows) {
		b.homes, rows = make([]*program.Module, len(b.table.Rows)), make([]locale.Row, 0, len(b.table.Rows))
	}
	var kept *program.Module
	for i, home := range b.homes {
		row := &b.table.Rows[i]
		if key, _ := x.cutKey(row.ID, b.separator()); key != "" {
			b.homes[i] = x.byKey[key][0].Site.Block.Module()
		} else if home != nil && (home == kept || x.program.Has(home)) {
			kept = home
			continue
		} else {
			b.homes[i] = nil
		}
		rows = append(rows, *row)
	}
	return rows
}

// addRow compiles a row for each text that it translates. Each mistake goes on from the row's name.
func (t *Translator) addRow(b *book, x *index, row locale.Row) (mistakes []string) {
	if !Playable(row) {
		return nil
	}
	if isCellError(row.Translation) {
		return []string{" is a spreadsheet's error, " + row.Translation + "; type it again after an apostrophe, so that it is not taken for a formula"}
	}
	texts, tail, sure := x.textsFor(row, b.separator())
	for _, text := range texts {
		e := b.texts[text]
		if !sure && e.get(tail) != nil {
			continue
		}
		translated := t.compile(text, row, b.table.Language)
		if mistake := x.mistakeIn(translated, text); mistake != "" {
			mistakes = append(mistakes, ": "+mistake)
			continue
		}
		for i, hole := range translated.Holes {
			translated.Holes[i].Casing = machine.Casing(hole.Filters, b.table.Language, t.sourceLanguage)
		}
		takeDirections(translated, text)
		e.set(tail, translated)
		e.ruled = e.ruled || row.Plural != "" && b.rule != nil
		b.texts[text] = e
	}
	return mistakes
}

// Playable reports whether a row has a translation that is meant to be played.
func Playable(row locale.Row) bool {
	return strings.TrimSpace(row.Translation) != "" && (row.Status == locale.Current || row.Status == locale.Review)
}

func (b *book) separator() string { return cmp.Or(b.table.SuffixSeparator, "&") }

// Speaker implements machine.Translator.
func (t *Translator) Speaker(name string) string {
	if name == "" {
		return ""
	}
	return cmp.Or(t.words[NamePrefix+name], name)
}

func (t *Translator) compile(text *program.Text, row locale.Row, language string) *program.Text {
	translated := &program.Text{Source: strings.ToValidUTF8(row.Translation, "\uFFFD"), Site: text.Site, Language: cmp.Or(language, text.Language)}
	speaker := t.Speaker(text.Speaker)
	if cut := text.Site.Block.Language.CutSpeaker; row.WithSpeaker && cut != nil {
		var name string
		name, translated.Source = cut(translated.Source, text)
		speaker = cmp.Or(name, speaker)
	}
	text.Site.Block.Dialect(translated, t.program.LookupVar)
	translated.Speaker, translated.Character, translated.ID, translated.Tags = speaker, text.Character, text.ID, text.Tags
	return translated
}

// Words returns a row's translation by its ID, or "".
func (t *Translator) Words(id string) string { return t.words[id] }

// Has reports whether any table translates a text.
func (t *Translator) Has(text *program.Text) bool {
	text = cmp.Or(text.Spoken, text)
	for _, b := range t.books {
		if _, has := b.texts[text]; has {
			return true
		}
	}
	return false
}

// Translate implements machine.Translator.
func (t *Translator) Translate(text *program.Text, r *machine.Reading) *program.Text {
	if text.Spoken != nil {
		label := *t.Translate(text.Spoken, r)
		label.Speaker, label.Character = "", ""
		return &label
	}
	for _, b := range t.books {
		if found := b.translate(text, r); found != nil {
			return found
		}
	}
	return cmp.Or(t.renamed[text], text)
}

// translate tries the suffixes' one key and then the bare one, each with the
// plural forms of the text's number before its plain row. It may return nil.
func (b *book) translate(text *program.Text, r *machine.Reading) *program.Text {
	e := b.texts[text]
	if e.variants == nil {
		return e.plain
	}
	suffix := ""
	for _, v := range text.Suffixes {
		if value := r.Suffix(v); value != "" {
			suffix += b.separator() + value
		}
	}
	plurals := []string{"", "[other]"}
	if number := r.Count(text); number != "" {
		form := b.table.PluralForm(number)
		if whole, err := strconv.ParseUint(strings.TrimPrefix(number, "-"), 10, 64); err == nil && e.ruled {
			form = b.rule.Form(whole)
		}
		plurals = []string{"[" + number + "]", "[" + form + "]", "[other]", ""}
	}
	for _, suffix := range []string{suffix, ""} {
		for _, plural := range plurals {
			if found := e.get(suffix + plural); found != nil {
				return found
			}
		}
	}
	return nil
}
