package program

import (
	"iter"
	"strings"
)

// AskTextEvent has the player type into a variable.
const AskTextEvent = "askText"

// LongestAskedText is the most characters that [AskTextEvent] can ask for.
const LongestAskedText = 500

// AskedVariable returns the full name of the variable that the action askText sets. A
// writer may keep the sign that the language puts before such a name.
func AskedVariable(word string) string { return strings.TrimLeft(word, "$@") }

// AskTextArgs returns the arguments of a site that is an AskTextEvent, if they are literals.
func (p *Program) AskTextArgs(site *Site) []Value {
	if site.Kind != SiteEvent || site.Name != AskTextEvent || site.PC < 0 {
		return nil
	}
	return p.LiteralArgs(site)
}

// NamedItems lists the options under an event.
func (s *Site) NamedItems() iter.Seq2[string, Value] {
	return func(yield func(string, Value) bool) {
		if s.Named == nil {
			return
		}
		for _, field := range s.Named.Fields() {
			if !yield(field.Key, field.Value) {
				return
			}
		}
	}
}
