package translate

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/palaver/palaver/dialogue/action"
	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/locale"
)

// The prefixes of the keys of texts that no script has. Merging a table keeps the rows under the first.
const (
	GamePrefix     = "game."
	GameTextPrefix = GamePrefix + "text."
)

// Template lists a program's texts in reading order, and then its speakers and the defaults of its text fields.
func Template(p *program.Program) *locale.Table {
	sites := inReadingOrder(p.Modules)
	table := &locale.Table{}
	for _, site := range withRows(sites) {
		text := site.Text
		table.Rows = append(table.Rows, locale.Row{ID: text.Key(), Speaker: text.Speaker, Text: text.Source, Context: context(p, site)})
	}
	listed := map[string]bool{"": true}
	for _, site := range sites {
		if name := site.Text.Speaker; !listed[name] && !isOnlyAHole(site.Text.Name) {
			listed[name] = true
			table.Rows = append(table.Rows, locale.Row{ID: NamePrefix + name, Text: name, Context: "a speaker's name"})
		}
	}
	for _, rename := range p.Renames() {
		if name := rename.Name; !listed[name] {
			listed[name] = true
			table.Rows = append(table.Rows, locale.Row{ID: NamePrefix + name, Text: name, Context: "a new name for " + rename.Character})
		}
	}
	table.Rows = append(table.Rows, fieldDefaults(p)...)
	return table
}

// fieldDefaults lists the words that askText offers.
func fieldDefaults(p *program.Program) (rows []locale.Row) {
	listed := map[string]bool{}
	for site := range program.SitesOf(p.Modules) {
		args := p.AskTextArgs(site)
		if args == nil {
			continue
		}
		call := action.Parse(action.Find(program.AskTextEvent, ""), program.AskTextEvent, args, site.NamedItems(), nil)
		if words := call.Text("default"); strings.ContainsFunc(words, unicode.IsLetter) && !listed[words] {
			listed[words] = true
			context := fmt.Sprintf("%s:%d; the default of a text field", site.Pos.File.Path, site.Pos.Line())
			if call.Has("max") {
				context += fmt.Sprintf(", of up to %v characters", call.Number("max", 0))
			}
			rows = append(rows, locale.Row{ID: GameTextPrefix + words, Text: words, Context: context})
		}
	}
	return rows
}

// isOnlyAHole reports whether a speaker's name has no words to translate.
func isOnlyAHole(name *program.Text) bool {
	return name != nil && name.Line.Text == program.HoleMark(0)
}

// inReadingOrder lists the sites that have a text.
func inReadingOrder(modules []*program.Module) []*program.Site {
	sites := slices.DeleteFunc(slices.Collect(program.SitesOf(modules)), func(s *program.Site) bool { return s.Text == nil })
	slices.SortStableFunc(sites, func(a, b *program.Site) int {
		return cmp.Or(cmp.Compare(a.Pos.File.Path, b.Pos.File.Path), a.Pos.Offset-b.Pos.Offset)
	})
	return sites
}

// withRows lists the sites that get a row. Lines with one id and different words get one each.
func withRows(sites []*program.Site) (list []*program.Site) {
	listed := make(map[[2]string]bool, len(sites))
	for _, site := range sites {
		if row := [2]string{site.Text.Key(), site.Text.Source}; Translatable(site) && !listed[row] {
			listed[row], list = true, append(list, site)
		}
	}
	return list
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
