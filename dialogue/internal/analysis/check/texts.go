package check

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/analysis"
	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
	"github.com/palaver/palaver/dialogue/internal/translate"
	"github.com/palaver/palaver/dialogue/locale"
)

func (c *checker) checkMarkup() {
	seen := map[source.Pos]bool{}
	for _, site := range c.Sites {
		if site.Text == nil || !c.hasRoom(Markup) {
			continue
		}
		for _, m := range site.Block.MarkupMistakes(site.Text) {
			if pos := findInText(site, m.Markup, strings.Count(site.Text.Line.Text[:m.Offset], m.Markup)); !seen[pos] {
				seen[pos] = true
				c.report(Warning, Markup, pos, "%.400s", m.Message)
			}
		}
	}
}

func (c *checker) checkTranslations() {
	for _, table := range c.Translations {
		translator, problems := translate.New(c.Program, []*locale.Table{table}, c.Filters, "")
		for _, m := range translator.Moved {
			c.report(Warning, Translation, m.Site.Pos, "this line is %s at %s:%d, but its id is now %s, since equal lines have changed places; "+
				`run "palaver strings --merge", rename any recordings, and keep the ids with --pin`, m.Row.ID, m.File, m.Row.Line, m.Site.Text.Key())
		}
		for _, problem := range problems {
			c.add(Warning, Translation, problem)
		}
		c.checkDamage(table)
		for _, row := range table.Rows {
			if row.Status == locale.Review && row.Translation != "" {
				c.add(Note, Translation, &source.Diagnostic{File: table.File, Line: row.Line, Column: 1,
					Message: fmt.Sprintf("the translation of %.80s is marked for review, since its line has changed", row.ID)})
			}
		}
		for _, i := range analysis.StaleRows(c.Program, table) {
			c.add(Note, Translation, &source.Diagnostic{File: table.File, Line: table.Rows[i].Line, Column: 1,
				Message: fmt.Sprintf(`the line %.80s has changed since it was translated; "palaver strings --merge" marks it for review`, table.Rows[i].ID)})
		}
		if table.Language == "" {
			c.checkLanguage(table.File, []*locale.Table{table})
		}
	}
	for _, language := range c.Translations.Languages() {
		if language != "" {
			c.checkLanguage(language, c.Translations.For(language))
		}
	}
}

// checkLanguage reports the texts that none of a language's tables translates.
func (c *checker) checkLanguage(name string, tables []*locale.Table) {
	const mostListed = 20
	translator, _ := translate.New(c.Program, tables, c.Filters, "")
	var missing []*program.Site
	seen := map[source.Pos]bool{}
	for _, site := range c.Sites {
		// A row that is there but broken has been reported as that.
		if translate.Translatable(site) && !translator.Has(site.Text) && translator.Words(site.Text.Key()) == "" && !seen[site.Pos] {
			seen[site.Pos], missing = true, append(missing, site)
		}
	}
	emptyRows := map[string]string{}
	for _, table := range slices.Backward(tables) {
		for _, row := range table.Rows {
			if row.Translation == "" && row.Line > 0 {
				emptyRows[row.ID] = fmt.Sprintf("fill in the row at %s:%d", table.File, row.Line)
			}
		}
	}
	for i, site := range missing[:min(len(missing), mostListed)] {
		more := ""
		if i == mostListed-1 && len(missing) > mostListed {
			more = fmt.Sprintf(", nor have %d more", len(missing)-mostListed)
		}
		c.report(Warning, Translation, site.Pos, "this text has no translation in %s%s; %s", cmp.Or(name, "the table"), more,
			cmp.Or(emptyRows[site.Text.Key()], `"palaver strings --merge" adds the rows to fill in`))
	}
}
