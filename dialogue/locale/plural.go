package locale

import (
	"slices"
	"strconv"

	"github.com/palaver/palaver/dialogue/internal/pluralforms"
)

// PluralForm returns the form that a number, written in decimal, takes in the
// table's language: "zero", "one", "two", "few", "many" or "other". It returns ""
// if the text is no such number.
func (t *Table) PluralForm(number string) string { return pluralforms.Cardinal(t.Language, number) }

// wholeNumberForms lists the forms that whole numbers take, which is what the
// numbers of a PO file's plural translations stand for.
func (t *Table) wholeNumberForms() []string {
	used := map[string]bool{}
	for n := range 200 {
		used[t.PluralForm(strconv.Itoa(n))] = true
	}
	return slices.DeleteFunc(slices.Clone(pluralforms.CLDRNames), func(name string) bool { return !used[name] })
}
