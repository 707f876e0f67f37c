package machine

import (
	"strings"

	"github.com/palaver/palaver/dialogue/internal/program"
)

// These start the Source of a Filled that is no placeholder's own. They are in saves.
const (
	// digitsPrefix notes that a placeholder held a string, though it reads as a number.
	digitsPrefix = "string "
	symbolPrefix = "symbol "
)

// Count returns the number that chooses a text's plural form, or "". That is its
// first placeholder that holds a number, or else the first such empty symbol. A string
// of digits may be a player's name, so it counts only where nothing else could.
func (r *Reading) Count(text *program.Text) string {
	candidates, digits := 0, ""
	counts := func(source, value string) bool {
		candidates++
		if !isDecimal(value) {
			return false
		}
		_, isString := r.recall(digitsPrefix + source)
		digits = value
		return !isString
	}
	for i := range text.Holes {
		if hole := &text.Holes[i]; counts(hole.Source, r.Hole(hole)) {
			return digits
		}
	}
	for _, span := range text.Styled.Spans {
		name, argument := span.Style()
		if span.Start != span.End || argument != "" {
			continue
		}
		if value := r.symbol(name); value != "" && counts(symbolPrefix+name, value) {
			return digits
		}
	}
	if candidates == 1 {
		return digits
	}
	return ""
}

// symbol returns the variable that an empty symbol names: in full, or else as one of its script's.
func (r *Reading) symbol(name string) string {
	source := symbolPrefix + name
	if value, ok := r.recall(source); ok {
		return value
	}
	v := r.m.get(r.session, name)
	if v == (program.Value{}) && r.script != nil {
		v = r.m.get(r.session, r.script.File.Name()+"."+name)
	}
	if v == (program.Value{}) {
		r.missed = true
		return ""
	}
	return r.keep(source, r.textOf(source, v))
}

// textOf returns a placeholder's value as text, and notes a string that would pass for a number.
func (r *Reading) textOf(source string, v program.Value) string {
	text := v.String()
	if v.Kind() == program.KindString && isDecimal(text) {
		if _, noted := r.recall(digitsPrefix + source); !noted {
			r.keep(digitsPrefix+source, "")
		}
	}
	return text
}

func isDecimal(text string) bool {
	text = strings.TrimPrefix(text, "-")
	return text != "" && text[0]-'0' <= 9 && strings.Trim(text, "0123456789.") == "" && strings.Count(text, ".") <= 1
}
