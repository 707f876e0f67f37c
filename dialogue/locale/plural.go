package locale

import (
	"strconv"
	"strings"

	"golang.org/x/text/feature/plural"
	"golang.org/x/text/language"
)

// forms are CLDR's plural forms, in the order that gettext numbers them.
var forms = []plural.Form{plural.Zero, plural.One, plural.Two, plural.Few, plural.Many, plural.Other}

var formNames = map[plural.Form]string{
	plural.Zero: "zero", plural.One: "one", plural.Two: "two", plural.Few: "few", plural.Many: "many", plural.Other: "other",
}

// PluralForm returns the form that a number, written in decimal, takes in the
// table's language: "zero", "one", "two", "few", "many" or "other". It returns ""
// if the text is no such number.
func (t *Table) PluralForm(number string) string {
	whole, fraction, _ := strings.Cut(strings.TrimPrefix(number, "-"), ".")
	if whole == "" || strings.Trim(whole+fraction, "0123456789") != "" {
		return ""
	}
	trimmed := strings.TrimRight(fraction, "0")
	return formNames[plural.Cardinal.MatchPlural(language.Make(t.Language),
		operand(whole), len(fraction), len(trimmed), operand(fraction), operand(trimmed))]
}

// operand shortens long digits in a way that no rule can tell.
func operand(digits string) int {
	const kept = 7
	if digits = strings.TrimLeft(digits, "0"); len(digits) > kept {
		digits = "1" + digits[len(digits)-kept:]
	}
	n, _ := strconv.Atoi(digits) // "" is 0
	return n
}

// wholeNumberForms lists the forms that whole numbers take, which is what the
// numbers of a PO file's plural translations stand for.
func (t *Table) wholeNumberForms() []string {
	used := map[string]bool{}
	for n := range 200 {
		used[t.PluralForm(strconv.Itoa(n))] = true
	}
	var names []string
	for _, form := range forms {
		if used[formNames[form]] {
			names = append(names, formNames[form])
		}
	}
	return names
}
