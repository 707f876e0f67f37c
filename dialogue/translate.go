package dialogue

import (
	"cmp"
	"iter"
	"slices"

	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
	"github.com/palaver/palaver/dialogue/internal/translate"
	"github.com/palaver/palaver/dialogue/locale"
	"github.com/palaver/palaver/dialogue/markup"
)

// SetTranslation changes the language, at any moment: open lines and menus are
// returned again by [Conversation.Poll], with no other effect. Each text comes
// from the first table that has it, or else from the script; with no tables, all
// do. [locale.Catalog.For] gives a language's tables.
//
// The error is an [ErrorList] of the rows with broken markup or an unknown
// placeholder. Those rows are left out, and the rest take effect.
//
// The call checks every row, so it can take longer than loading the scripts.
// If you change a table later, call it again.
func (rt *Runtime) SetTranslation(tables ...*locale.Table) error {
	rt.tables = slices.DeleteFunc(slices.Clone(tables), func(t *locale.Table) bool { return t == nil })
	problems := rt.bindTables()
	rt.machine.Retranslate()
	return newErrorList(problems)
}

// bindTables fits the tables to the present program.
func (rt *Runtime) bindTables() (problems []*source.Diagnostic) {
	if len(rt.tables) == 0 {
		rt.translator = nil
		rt.machine.SetTranslator(nil)
		return nil
	}
	rt.translator, problems = translate.New(rt.program.project.Program, rt.tables, (*host)(rt).FilterNames(), rt.machine.SourceLanguage)
	rt.machine.SetTranslator(rt.translator)
	return problems
}

// refitTables is bindTables after a change of program. SetTranslation has reported the tables' mistakes.
func (rt *Runtime) refitTables() {
	if p := rt.program.project.Program; rt.translator != nil && p.SharesTables(rt.machine.Program) {
		rt.translator.Follow(p, (*host)(rt).FilterNames())
	} else {
		rt.bindTables()
	}
}

// Language returns the language of the first table that is in use: "" with no
// tables, and "und" for a table that does not say.
func (rt *Runtime) Language() string {
	if len(rt.tables) == 0 {
		return ""
	}
	return cmp.Or(rt.tables[0].Language, "und")
}

// SetSourceLanguage says what language the scripts are written in, as a tag such
// as "tr". The filters upper, lower and title follow its rules in untranslated text.
func (rt *Runtime) SetSourceLanguage(tag string) {
	rt.machine.SourceLanguage = tag
	rt.bindTables()
}

// Translate returns the present language's words for a key of the UI's or the
// game's own, such as "game.title", or source if there are none.
func (rt *Runtime) Translate(key, source string) string {
	if rt.translator == nil {
		return source
	}
	return cmp.Or(rt.translator.Words(key), source)
}

// Strings returns a table for translators, with a row for every line, title,
// option and speaker, and no translations.
func (p *Program) Strings() *locale.Table { return translate.Template(p.project.Program) }

// Text is a line, title or option, wherever it stands.
type Text struct {
	// Line is in the present language, with the variables' present values.
	*Line
	Key string
	// Kind is StepLine for a line, and StepMenu for a title or an option.
	Kind     StepKind
	IsOption bool
	// File and LineNumber say where it is written.
	File       string
	LineNumber int

	notes *program.Notes
}

// Detail returns an option's detail, as [Option.Detail] does. Those words are not in
// Styled.
func (t Text) Detail() markup.Text { return cmp.Or(t.notes, new(program.Notes)).Detail }

// Reason returns the words that say why an option is disabled. Unlike [Option.Reason], it
// returns them whether or not the option is disabled now.
func (t Text) Reason() markup.Text { return cmp.Or(t.notes, new(program.Notes)).Reason }

// Texts yields everything that the scripts can show, in the order written, without
// playing them: to measure it, or to list the glyphs that it needs. An option's
// further words are in [Text.Detail] and [Text.Reason].
func (rt *Runtime) Texts() iter.Seq[Text] {
	return func(yield func(Text) bool) {
		type showing struct {
			pos  source.Pos
			kind program.SiteKind
		}
		seen := map[showing]bool{}
		for site := range program.SitesOf(rt.machine.Program.Modules) {
			if site.Text == nil || site.Text.Source == "" || seen[showing{site.Pos, site.Kind}] {
				continue
			}
			seen[showing{site.Pos, site.Kind}] = true
			shown := rt.machine.Reshow(nil, nil, site.Text, nil)
			text := Text{Line: (*Line)(shown.Line), Key: site.Text.Key(), Kind: StepMenu,
				IsOption: site.Kind == program.SiteOption, File: site.Pos.File.Path, LineNumber: site.Pos.Line()}
			if site.Kind == program.SiteLine {
				text.Kind = StepLine
			} else {
				text.notes = shown.Notes
			}
			if !yield(text) {
				return
			}
		}
	}
}
