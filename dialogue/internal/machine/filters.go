package machine

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/cases"
	"golang.org/x/text/language"

	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// caseFilters change letter case, by the rules of the language with some tag.
var caseFilters = map[string]func(text, tag string) string{"upper": upper, "lower": lower, "title": capitalise}

// varFilter reads the variable that its text names.
const varFilter = "var"

// BuiltInFilters are those that need no game.
var BuiltInFilters = append(slices.Sorted(maps.Keys(caseFilters)), varFilter)

func (r *Reading) filter(h *program.Hole, name, text string) string {
	if result, ok := r.m.hostFilter(name, text); ok {
		return result
	}
	if change := caseFilters[name]; change != nil {
		return change(text, cmp.Or(h.Casing, r.m.SourceLanguage))
	}
	if name == varFilter {
		return r.textOf(h.Source, r.m.get(r.session, text))
	}
	known := slices.Concat(BuiltInFilters, r.m.host.FilterNames())
	r.err = fmt.Errorf("unknown filter %q (the game adds its own with SetFilter)%s", name, source.Suggest(name, slices.Values(known)))
	return text
}

func (m *Machine) hostFilter(name, text string) (result string, ok bool) {
	m.midStatement++
	defer m.leaveHost()
	return m.host.Filter(name, text)
}

// Casing returns the [program.Hole.Casing] for filters in a translation into some
// language. It is empty where the scripts' own language gives the same.
func Casing(filters []string, tag, sourceTag string) string {
	changesCase := slices.ContainsFunc(filters, func(name string) bool { return caseFilters[name] != nil })
	if !changesCase || caseRules(tag) == caseRules(sourceTag) {
		return ""
	}
	return caseRules(tag)
}

// caseRules returns a tag's language if that has rules of its own, or else "und".
func caseRules(tag string) string {
	base, _, _ := language.Make(tag).Raw()
	if slices.Contains([]string{"af", "az", "el", "lt", "nl", "tr"}, base.String()) {
		return base.String()
	}
	return "und"
}

func upper(text, tag string) string { return cases.Upper(language.Make(tag)).String(text) }
func lower(text, tag string) string { return cases.Lower(language.Make(tag)).String(text) }

// capitalise raises each word's first letter. Only white space parts words.
func capitalise(text, tag string) string {
	title := cases.Title(language.Make(tag), cases.NoLower)
	var out strings.Builder
	for text != "" {
		start := indexOrEnd(text, func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) })
		letters := start + indexOrEnd(text[start:], func(r rune) bool { return !unicode.IsLetter(r) })
		end := letters + indexOrEnd(text[letters:], unicode.IsSpace)
		out.WriteString(text[:start] + title.String(text[start:letters]) + text[letters:end])
		text = text[end:]
	}
	return out.String()
}

func indexOrEnd(text string, matches func(rune) bool) int {
	if i := strings.IndexFunc(text, matches); i >= 0 {
		return i
	}
	return len(text)
}
