package machine

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/cases"
	"golang.org/x/text/language"
)

// Casing returns the [program.Hole.Casing] for filters in a translation into some
// language. It is empty where the scripts' own language gives the same.
func Casing(filters []string, tag, sourceTag string) string {
	changesCase := slices.ContainsFunc(filters, func(name string) bool { return name == "upper" || name == "lower" || name == "title" })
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
