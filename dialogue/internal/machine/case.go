package machine

import (
	"strings"
	"unicode"

	"golang.org/x/text/cases"
	"golang.org/x/text/language"
)

// CaseRules returns the language whose own rules a hole's filters follow in a text
// of some language, or "" if the general rules give the same.
func CaseRules(filters []string, tag string) string {
	for _, name := range filters {
		if name != "upper" && name != "lower" && name != "title" {
			continue
		}
		switch base, _, _ := language.Make(tag).Raw(); base.String() {
		case "af", "az", "el", "lt", "nl", "tr":
			return base.String()
		}
	}
	return ""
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
