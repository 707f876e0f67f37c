package translate

import (
	"fmt"
	"maps"
	"slices"

	"github.com/palaver/palaver/dialogue/internal/machine"
	"github.com/palaver/palaver/dialogue/internal/markuptext"
	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
	"github.com/palaver/palaver/dialogue/markup"
)

// names are those that a translation may use: the built-in ones, and any that a script uses.
type names struct{ filters, variables, symbols map[string]bool }

func newNames() names { return names{map[string]bool{}, map[string]bool{}, map[string]bool{}} }

// marks are the empty symbols that a translator may add to set the pace. A mood does no harm, and is dropped.
var marks = []string{"pause", "wait", "speed", "instant", "icon", markuptext.MoodMark}

// gatherNames finds the names of the present program. It reads only the modules that are new to it.
func (t *Translator) gatherNames(filters []string) {
	all := newNames()
	for _, name := range slices.Concat(filters, machine.BuiltInFilters) {
		all.filters[name] = true
	}
	for _, name := range marks {
		all.symbols[name] = true
	}
	for _, v := range t.program.Vars {
		all.variables[v.Name] = true
	}
	byModule := make(map[*program.Module]names, len(t.program.Modules))
	for _, m := range t.program.Modules {
		own, isKnown := t.namesByModule[m]
		if !isKnown {
			own = namesIn(m)
		}
		byModule[m] = own
		maps.Copy(all.filters, own.filters)
		maps.Copy(all.variables, own.variables)
		maps.Copy(all.symbols, own.symbols)
	}
	t.names, t.namesByModule = all, byModule
}

func namesIn(m *program.Module) names {
	n := newNames()
	for site := range m.Sites() {
		if !Translatable(site) {
			continue
		}
		for _, hole := range site.Text.Holes {
			for _, name := range hole.Filters {
				n.filters[name], n.variables[hole.Literal] = true, true
			}
		}
		for _, span := range site.Text.Styled.Spans {
			name, _ := span.Style()
			n.symbols[name] = true
		}
	}
	return n
}

// addsPlaceholders reports whether a translation names something that its original does not.
func addsPlaceholders(translated, original *program.Text) bool {
	for _, hole := range translated.Holes {
		if !hole.Stacked && !slices.ContainsFunc(original.Holes, func(own program.Hole) bool { return own.Source == hole.Source }) {
			return true
		}
	}
	for _, span := range translated.Styled.Spans {
		name, _ := span.Style()
		isNamesake := func(own markup.Span) bool { style, _ := own.Style(); return style == name }
		if span.Start == span.End && !slices.Contains(marks, name) && !slices.ContainsFunc(original.Styled.Spans, isNamesake) {
			return true
		}
	}
	return false
}

// mistakeIn says what is wrong with a translation of a text, or returns "".
func (n names) mistakeIn(translated, original *program.Text) string {
	block := original.Site.Block
	if mistakes := block.MarkupMistakes(translated); len(mistakes) > len(block.MarkupMistakes(original)) {
		return "broken markup: " + mistakes[0].Message
	}
	written := map[string]bool{}
	for _, hole := range original.Holes {
		written[hole.Source] = true
	}
	for _, hole := range translated.Holes {
		unknown := hole.Var == program.NoVar && !hole.Stacked && (len(hole.Filters) == 0 || hole.Filters[0] == "var" && !n.variables[hole.Literal])
		if unknown || slices.ContainsFunc(hole.Filters, func(name string) bool { return !n.filters[name] }) {
			return fmt.Sprintf("unknown placeholder %s%s", hole.Source, source.Suggest(hole.Source, maps.Keys(written)))
		}
	}
	for _, span := range translated.Styled.Spans {
		if name, _ := span.Style(); span.Start == span.End && !n.symbols[name] {
			return fmt.Sprintf("unknown placeholder %q%s", name, source.Suggest(name, maps.Keys(n.symbols)))
		}
	}
	return ""
}
