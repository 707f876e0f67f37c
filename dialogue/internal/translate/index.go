package translate

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"

	"github.com/palaver/palaver/dialogue/internal/machine"
	"github.com/palaver/palaver/dialogue/internal/markuptext"
	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
	"github.com/palaver/palaver/dialogue/locale"
)

// index is what rows are checked against: the texts of some modules.
type index struct {
	program *program.Program
	// sitesWithRows is worked out only once, however many tables there are.
	sitesWithRows func() []*program.Site
	byKey         map[string][]*program.Text
	bySource      func() map[string][]*program.Text // for the rare row whose key is unknown
	byBoth        map[[2]string][]*program.Text     // for ids that several lines have
	names
}

// names are those that a translation may use: the built-in ones, and any that a script has used.
type names struct{ filters, variables, symbols map[string]bool }

func newNames() names { return names{map[string]bool{}, map[string]bool{}, map[string]bool{}} }

// marks are the empty symbols that a translator may add to set the pace. A mood does no harm, and is dropped.
var marks = []string{"pause", "wait", "speed", "instant", "icon", markuptext.MoodMark}

// Translatable reports whether a site is the first to show a text that has a row.
func Translatable(site *program.Site) bool {
	t := site.Text
	return t != nil && t.Site == site && t.Source != "" && t.Spoken == nil && !t.Verbatim && site.Block.Dialect != nil
}

// newIndex adds to known.
func newIndex(p *program.Program, modules []*program.Module, known names, filters []string) *index {
	var texts []*program.Text
	for site := range program.SitesOf(modules) {
		if Translatable(site) {
			texts = append(texts, site.Text)
		}
	}
	x := &index{program: p, names: known, byKey: make(map[string][]*program.Text, len(texts)), byBoth: map[[2]string][]*program.Text{}}
	x.bySource = sync.OnceValue(func() map[string][]*program.Text {
		bySource := make(map[string][]*program.Text, len(texts))
		for _, text := range texts {
			bySource[text.Source] = append(bySource[text.Source], text)
		}
		return bySource
	})
	x.sitesWithRows = sync.OnceValue(func() []*program.Site { return withRows(inReadingOrder(modules)) })
	for _, name := range slices.Concat(filters, machine.BuiltInFilters) {
		x.filters[name] = true
	}
	for _, name := range marks {
		x.symbols[name] = true
	}
	for _, v := range p.Vars {
		x.variables[v.Name] = true
	}
	for _, text := range texts {
		key := text.Key()
		x.byKey[key] = append(x.byKey[key], text)
		if text.ID != "" {
			both := [2]string{text.ID, text.Source}
			x.byBoth[both] = append(x.byBoth[both], text)
		}
		for _, hole := range text.Holes {
			for _, name := range hole.Filters {
				x.filters[name], x.variables[hole.Literal] = true, true
			}
		}
		for _, span := range text.Styled.Spans {
			name, _ := span.Style()
			x.symbols[name] = true
		}
	}
	return x
}

// textsFor finds what a row translates, and what follows the key in its ID. A row
// whose ID is unknown, because its line has moved or a spreadsheet has made a
// number of it, is found by its source text. sure says that no other row can fit better.
func (x *index) textsFor(row locale.Row, separator string) (texts []*program.Text, tail string, sure bool) {
	if key, tail := x.cutKey(row.ID, separator); key != "" {
		if meant := x.byBoth[[2]string{key, row.Text}]; meant != nil {
			return meant, tail, true
		}
		texts = x.byKey[key]
		return texts, tail, texts[0].Source == texts[len(texts)-1].Source
	}
	key, plural := cutPlural(row.ID)
	if strings.Contains(key, separator) || strings.HasPrefix(key, NamePrefix) || strings.HasPrefix(key, "ui.") || strings.HasPrefix(key, "game.") {
		return nil, "", false
	}
	for _, text := range x.bySource()[row.Text] {
		if row.Speaker == "" || row.Speaker == text.Speaker {
			texts = append(texts, text)
		}
	}
	return texts, plural, false
}

// cutKey splits a row's ID into the longest key that some text has, or "", and what follows.
func (x *index) cutKey(id, separator string) (key, tail string) {
	key, _ = cutPlural(id)
	for end := len(key); end > 0; end = strings.LastIndex(key[:end], separator) {
		if x.byKey[key[:end]] != nil {
			return key[:end], id[end:]
		}
	}
	return "", ""
}

func cutPlural(id string) (key, plural string) {
	if strings.HasSuffix(id, "]") {
		if i := strings.LastIndexByte(id, '['); i >= 0 {
			return id[:i], id[i:]
		}
	}
	return id, ""
}

// mistakeIn says what is wrong with a translation of a text, or returns "".
func (x *index) mistakeIn(translated, original *program.Text) string {
	block := original.Site.Block
	if mistakes := block.MarkupMistakes(translated); len(mistakes) > len(block.MarkupMistakes(original)) {
		return "broken markup: " + mistakes[0].Message
	}
	written := map[string]bool{}
	for _, hole := range original.Holes {
		written[hole.Source] = true
	}
	for _, hole := range translated.Holes {
		unknown := hole.Var == program.NoVar && !hole.Stacked && (len(hole.Filters) == 0 || hole.Filters[0] == "var" && !x.variables[hole.Literal])
		if unknown || slices.ContainsFunc(hole.Filters, func(name string) bool { return !x.filters[name] }) {
			return fmt.Sprintf("unknown placeholder %s%s", hole.Source, source.Suggest(hole.Source, maps.Keys(written)))
		}
	}
	for _, span := range translated.Styled.Spans {
		if name, _ := span.Style(); span.Start == span.End && !x.symbols[name] {
			return fmt.Sprintf("unknown placeholder %q%s", name, source.Suggest(name, maps.Keys(x.symbols)))
		}
	}
	return ""
}
