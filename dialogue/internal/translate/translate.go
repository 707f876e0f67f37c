// Package translate fits translation tables to a program's texts.
package translate

import (
	"cmp"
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
	books []*book
	words map[string]string // every usable row, by ID; the first table wins
	// renamed holds untranslated texts whose speaker is translated.
	renamed map[*program.Text]*program.Text
	// Moved lists the rows whose line has taken the id of an equal line.
	Moved []Move
}

// book is one table, compiled.
type book struct {
	table *locale.Table
	texts map[variant]*program.Text
	// varied holds the texts that have rows for suffixes or plurals.
	varied map[*program.Text]bool
	// rule is a PO file's own, and chooses for the texts in ruled, which have its plural entries.
	rule  *pluralforms.Rule
	ruled map[*program.Text]bool
}

// variant is a text and what follows its key in a row's ID.
type variant struct {
	text *program.Text
	tail string
}

// New compiles the tables' rows, and leaves out and reports those that are wrong.
// filters are the names of the game's filters, and sourceLanguage is the scripts' own.
func New(p *program.Program, tables []*locale.Table, filters []string, sourceLanguage string) (*Translator, []*source.Diagnostic) {
	t := &Translator{words: map[string]string{}, renamed: map[*program.Text]*program.Text{}}
	for i := len(tables) - 1; i >= 0; i-- {
		for _, row := range tables[i].Rows {
			if Playable(row) && !isCellError(row.Translation) {
				t.words[row.ID] = strings.ToValidUTF8(row.Translation, "\uFFFD")
			}
		}
	}
	index := newIndex(p, filters)
	var problems []*source.Diagnostic
	for _, table := range tables {
		b := &book{table: table, texts: map[variant]*program.Text{}, varied: map[*program.Text]bool{}, ruled: map[*program.Text]bool{}}
		b.rule, _ = pluralforms.InHeader(table.Header, table.PluralForm) // reading the table has reported a broken one
		t.books = append(t.books, b)
		rows, moved := index.followTwins(table, b.separator())
		t.Moved = append(t.Moved, moved...)
		for _, row := range rows {
			if !Playable(row) {
				continue
			}
			if isCellError(row.Translation) {
				problems = append(problems, &source.Diagnostic{File: table.File, Line: row.Line, Column: 1,
					Message: "the translation of " + cmp.Or(row.ID, row.Text) + " is a spreadsheet's error, " + row.Translation +
						"; type it again after an apostrophe, so that it is not taken for a formula"})
				continue
			}
			texts, tail, sure := index.textsFor(row, b.separator())
			for _, text := range texts {
				if !sure && b.texts[variant{text, tail}] != nil {
					continue
				}
				translated := t.compile(p, text, row, table.Language)
				if mistake := index.mistakeIn(translated, text); mistake != "" {
					problems = append(problems, &source.Diagnostic{File: table.File, Line: row.Line, Column: 1,
						Message: "the translation of " + cmp.Or(row.ID, row.Text) + ": " + mistake})
					continue
				}
				for i, hole := range translated.Holes {
					translated.Holes[i].Casing = machine.Casing(hole.Filters, table.Language, sourceLanguage)
				}
				takeDirections(translated, text)
				b.texts[variant{text, tail}], b.varied[text] = translated, b.varied[text] || tail != ""
				if row.Plural != "" && b.rule != nil {
					b.ruled[text] = true
				}
			}
		}
	}
	for _, site := range p.Sites {
		if text := site.Text; text != nil && t.Speaker(text.Speaker) != text.Speaker {
			renamed := *text
			renamed.Speaker, t.renamed[text] = t.Speaker(text.Speaker), &renamed
		}
	}
	return t, source.Sort(problems)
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

func (t *Translator) compile(p *program.Program, text *program.Text, row locale.Row, language string) *program.Text {
	translated := &program.Text{Source: strings.ToValidUTF8(row.Translation, "\uFFFD"), Site: text.Site, Language: cmp.Or(language, text.Language)}
	speaker := t.Speaker(text.Speaker)
	if cut := text.Site.Block.Language.CutSpeaker; row.WithSpeaker && cut != nil {
		var name string
		name, translated.Source = cut(translated.Source, text)
		speaker = cmp.Or(name, speaker)
	}
	text.Site.Block.Dialect(translated, p.LookupVar)
	translated.Speaker, translated.Character, translated.ID, translated.Tags = speaker, text.Character, text.ID, text.Tags
	return translated
}

// Words returns a row's translation by its ID, or "".
func (t *Translator) Words(id string) string { return t.words[id] }

// Has reports whether any table translates a text.
func (t *Translator) Has(text *program.Text) bool {
	text = cmp.Or(text.Spoken, text)
	for _, b := range t.books {
		if b.texts[variant{text, ""}] != nil || b.varied[text] {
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
		if b.varied[text] {
			if found := b.variantOf(text, r); found != nil {
				return found
			}
		} else if found := b.texts[variant{text, ""}]; found != nil {
			return found
		}
	}
	return cmp.Or(t.renamed[text], text)
}

// variantOf tries the suffixes' one key and then the bare one, each with the
// plural forms of the text's number before its plain row.
func (b *book) variantOf(text *program.Text, r *machine.Reading) *program.Text {
	suffix := ""
	for _, v := range text.Suffixes {
		if value := r.Suffix(v); value != "" {
			suffix += b.separator() + value
		}
	}
	plurals := []string{"", "[other]"}
	if number := r.Count(text); number != "" {
		form := b.table.PluralForm(number)
		if whole, err := strconv.ParseUint(strings.TrimPrefix(number, "-"), 10, 64); err == nil && b.ruled[text] {
			form = b.rule.Form(whole)
		}
		plurals = []string{"[" + number + "]", "[" + form + "]", "[other]", ""}
	}
	for _, suffix := range []string{suffix, ""} {
		for _, plural := range plurals {
			if found := b.texts[variant{text, suffix + plural}]; found != nil {
				return found
			}
		}
	}
	return nil
}
