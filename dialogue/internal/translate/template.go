package translate

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/locale"
)

// Template lists a program's texts in reading order, and then its speakers.
func Template(p *program.Program) *locale.Table {
	sites := slices.DeleteFunc(slices.Clone(p.Sites), func(s *program.Site) bool { return s.Text == nil })
	slices.SortStableFunc(sites, func(a, b *program.Site) int {
		return cmp.Or(cmp.Compare(a.Pos.File.Path, b.Pos.File.Path), a.Pos.Offset-b.Pos.Offset)
	})
	var texts, names []locale.Row
	listed := map[string]bool{}
	for _, site := range sites {
		text := site.Text
		if id := NamePrefix + text.Speaker; text.Speaker != "" && !listed[id] {
			listed[id], names = true, append(names, locale.Row{ID: id, Text: text.Speaker, Context: "a speaker's name"})
		}
		// Lines with one id and different words get a row each.
		if row := text.Key() + "\x00" + text.Source; Translatable(site) && !listed[row] {
			listed[row] = true
			texts = append(texts, locale.Row{ID: text.Key(), Speaker: text.Speaker, Text: text.Source, Context: context(p, site)})
		}
	}
	return &locale.Table{Rows: append(texts, names...)}
}

// context tells a translator where a text stands and what it answers.
func context(p *program.Program, site *program.Site) string {
	place := fmt.Sprintf("%s:%d", site.Pos.File.Path, site.Pos.Line())
	if site.Block.Name != "" {
		place += " in " + site.Block.Name
	}
	notes := []string{place}
	switch parent := site.Parent; {
	case site.Kind == program.SiteMenu:
		notes = append(notes, "a menu's title")
	case site.Kind == program.SiteOption && hasWords(parent):
		notes = append(notes, "an answer to "+excerpt(parent.Text.Source))
	case site.Kind == program.SiteOption:
		notes = append(notes, "an option")
	case hasWords(parent) && parent.Text.Spoken == site.Text:
		notes = append(notes, "an option, spoken once it is picked")
	case hasWords(parent):
		notes = append(notes, "after picking "+excerpt(parent.Text.Source))
	}
	if tags := site.Text.Tags; len(tags) > 0 {
		notes = append(notes, "tags: "+strings.Join(tags, " "))
	}
	for _, v := range site.Text.Suffixes {
		notes = append(notes, "varies by "+cmp.Or(p.Vars[v].Short, p.Vars[v].Name))
	}
	return strings.Join(notes, "; ")
}

func hasWords(site *program.Site) bool {
	return site != nil && site.Text != nil && site.Text.Source != ""
}

func excerpt(text string) string {
	const longest = 60 // code points
	runes := []rune(strings.Join(strings.Fields(text[:min(len(text), 8*longest)]), " "))
	if len(runes) > longest {
		runes = append(runes[:longest], '…')
	}
	return "“" + string(runes) + "”"
}
