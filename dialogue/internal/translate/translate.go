// Package translate fits translation tables to a program's texts.
package translate

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/machine"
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
	namesByModule  map[*program.Module]names
	// renamed holds untranslated texts whose speaker is translated.
	renamed map[*program.Text]*program.Text
	// Moved lists the rows whose line has taken the id of an equal line.
	Moved []Move
}

// New compiles the tables' rows, and leaves out and reports those that are wrong.
// filters are the names of the game's filters, and sourceLanguage is the scripts' own.
func New(p *program.Program, tables []*locale.Table, filters []string, sourceLanguage string) (*Translator, []*source.Diagnostic) {
	t := &Translator{program: p, sourceLanguage: sourceLanguage, renamed: map[*program.Text]*program.Text{}}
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
		t.books = append(t.books, newBook(table))
	}
	t.gatherNames(filters)
	x := newIndex(p, p.Modules)
	problems := t.fit(x)
	for _, b := range t.books {
		problems = append(problems, t.checkLateRows(b, x)...)
	}
	return t, source.Sort(problems)
}

// Follow changes over to another program, and then translates as a new Translator would.
// It compiles rows only for the modules that are new, and for their namesakes.
func (t *Translator) Follow(p *program.Program, filters []string) {
	changed := withNamesakes(p, slices.Concat(p.Lacking(t.program), t.program.Lacking(p)))
	for site := range program.SitesOf(slices.Collect(maps.Keys(changed))) {
		delete(t.renamed, site.Text)
		for _, b := range t.books {
			delete(b.texts, site.Text)
			delete(b.dependent, site.Text)
		}
	}
	t.program, t.Moved = p, nil
	present := slices.DeleteFunc(slices.Clone(p.Modules), func(m *program.Module) bool { return !changed[m] })
	t.gatherNames(filters)
	t.fit(newIndex(p, present))
}

// withNamesakes adds to some modules those of p that have a file of the same name as
// one of theirs. A key has no folder in it, so such files may share rows.
func withNamesakes(p *program.Program, modules []*program.Module) map[*program.Module]bool {
	byName, listed := map[string][]*program.Module{}, map[*program.Module]bool{}
	for f := range p.Files() {
		byName[f.Name()] = append(byName[f.Name()], p.ModuleOf(f))
	}
	for _, m := range modules {
		listed[m] = true
	}
	for i := 0; i < len(modules); i++ {
		for _, block := range modules[i].Blocks {
			name := block.File.Name()
			for _, m := range byName[name] {
				if !listed[m] {
					listed[m], modules = true, append(modules, m)
				}
			}
			delete(byName, name)
		}
	}
	return listed
}

// fit compiles the rows for the texts of an index.
func (t *Translator) fit(x *index) (problems []*source.Diagnostic) {
	for _, b := range t.books {
		b.strays, b.completed = map[string][]*locale.Row{}, map[*program.Text]entry{}
		open := b.rowsFor(x)
		today, moved := x.followTwins(b, open)
		t.Moved = append(t.Moved, moved...)
		for i, isOpen := range open {
			if isOpen {
				problems = append(problems, t.addRow(b, x, i, today)...)
			}
		}
	}
	for _, text := range x.shown {
		if t.Speaker(text.Speaker) != text.Speaker && !t.alwaysTranslates(text) {
			renamed := *text
			renamed.Speaker, t.renamed[text] = t.Speaker(text.Speaker), &renamed
		}
	}
	return problems
}

func (t *Translator) alwaysTranslates(text *program.Text) bool {
	return slices.ContainsFunc(t.books, func(b *book) bool { return b.texts[text].plain != nil })
}

// Playable reports whether a row has a translation that is meant to be played.
func Playable(row locale.Row) bool {
	return strings.TrimSpace(row.Translation) != "" && (row.Status == locale.Current || row.Status == locale.Review)
}

// Speaker implements machine.Translator.
func (t *Translator) Speaker(name string) string {
	if name == "" {
		return ""
	}
	return cmp.Or(t.words[NamePrefix+name], name)
}

func (t *Translator) compile(text *program.Text, row *locale.Row, language string) *program.Text {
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
		if e := t.entryOf(b, text); e.plain != nil || e.variants != nil {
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
		if found := b.translate(t.entryOf(b, text), text, r); found != nil {
			return found
		}
	}
	return cmp.Or(t.renamed[text], text)
}

// translate tries the suffixes' one key and then the bare one, each with the
// plural forms of the text's number before its plain row. It may return nil.
func (b *book) translate(e entry, text *program.Text, r *machine.Reading) *program.Text {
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
