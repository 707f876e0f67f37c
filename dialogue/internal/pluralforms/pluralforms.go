// Package pluralforms says which form of a word a number takes: by CLDR's rules, or
// by the Plural-Forms field of a PO file's header, which numbers an entry's translations.
package pluralforms

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/order"
)

// Rule is a Plural-Forms field.
type Rule struct {
	// Names has a different one of CLDR's names for each numbered translation: that
	// of the form which most of its numbers take.
	Names  []string
	choose expression
}

// spareNames are all of CLDR's, in the order in which forms that it lacks take them.
var spareNames = []string{"other", "one", "few", "many", "two", "zero"}

// InHeader returns a header's rule, or nil if it has none. formOf gives CLDR's
// form for a number in the table's language.
func InHeader(header string, formOf func(number string) string) (*Rule, error) {
	count, formula := "", ""
	for line := range strings.Lines(header) {
		field, isRule := strings.CutPrefix(strings.ToLower(strings.Join(strings.Fields(line), "")), "plural-forms:")
		if !isRule {
			continue
		}
		for part := range strings.SplitSeq(field, ";") {
			switch name, value, _ := strings.Cut(part, "="); name {
			case "nplurals":
				count = value
			case "plural":
				formula = value
			}
		}
	}
	if count+formula == "" || count == "integer" { // a template's placeholder
		return nil, nil
	}
	forms, err := strconv.Atoi(count)
	if err != nil || forms < 1 || forms > len(spareNames) {
		return nil, errors.New("nplurals must be from 1 to 6")
	}
	choose, err := parse(formula)
	if err != nil {
		return nil, err
	}
	r := &Rule{Names: make([]string, forms), choose: choose}
	return r, r.nameForms(formOf)
}

// Form returns the one of Names that a number takes.
func (r *Rule) Form(n uint64) string { return r.Names[min(r.choose(n), uint64(len(r.Names)-1))] }

func (r *Rule) nameForms(formOf func(string) string) error {
	type claim struct {
		form, numbers int
		name          string
	}
	var claims []claim
	totals := make([]int, len(r.Names))
	for n := range 200 {
		form := r.choose(uint64(n))
		if form >= uint64(len(r.Names)) {
			return fmt.Errorf("it gives form %d for n = %d, but nplurals is %d", form, n, len(r.Names))
		}
		name := formOf(strconv.Itoa(n))
		i := slices.IndexFunc(claims, func(c claim) bool { return c.form == int(form) && c.name == name })
		if i < 0 {
			i, claims = len(claims), append(claims, claim{form: int(form), name: name})
		}
		claims[i].numbers++
		totals[form]++
	}
	// The claim that covers the largest share of its form's numbers goes first.
	order.Stable(claims, func(a, b claim) int {
		return cmp.Or(b.numbers*totals[a.form]-a.numbers*totals[b.form], b.numbers-a.numbers)
	})
	for form := range r.Names {
		for _, name := range spareNames {
			claims = append(claims, claim{form: form, name: name})
		}
	}
	for _, c := range claims {
		if r.Names[c.form] == "" && !slices.Contains(r.Names, c.name) {
			r.Names[c.form] = c.name
		}
	}
	return nil
}
