package pluralforms

import (
	"strconv"
	"strings"

	"golang.org/x/text/feature/plural"
	"golang.org/x/text/language"
)

// CLDRNames are the names of CLDR's forms, in the order that gettext numbers them.
var CLDRNames = []string{"zero", "one", "two", "few", "many", "other"}

var formNames = [...]string{
	plural.Zero: "zero", plural.One: "one", plural.Two: "two", plural.Few: "few", plural.Many: "many", plural.Other: "other",
}

// Cardinal returns the form that a number of things, written in decimal, takes in
// a language. It returns "" if the text is no such number.
func Cardinal(tag, number string) string { return match(plural.Cardinal, tag, number) }

// Ordinal is Cardinal for a place in an order, such as 2nd.
func Ordinal(tag, number string) string { return match(plural.Ordinal, tag, number) }

func match(rules *plural.Rules, tag, number string) string {
	whole, fraction, _ := strings.Cut(strings.TrimPrefix(number, "-"), ".")
	if whole == "" || strings.Trim(whole+fraction, "0123456789") != "" {
		return ""
	}
	trimmed := strings.TrimRight(fraction, "0")
	return formNames[rules.MatchPlural(language.Make(tag), operand(whole), len(fraction), len(trimmed), operand(fraction), operand(trimmed))]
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
