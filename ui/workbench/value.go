package workbench

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/palaver/palaver/dialogue"
)

// literal writes a value so that its kind shows, as parseValue reads it.
func literal(v dialogue.Value) string {
	switch v.Kind() {
	case dialogue.KindUnset:
		return "unset"
	case dialogue.KindString:
		return strconv.Quote(v.String())
	case dialogue.KindList:
		var items []string
		for key, item := range v.Items() {
			items = append(items, strings.TrimPrefix(key+": "+literal(item), ": "))
		}
		return "[" + strings.Join(items, ", ") + "]"
	}
	return v.String()
}

// codeName matches the name of a variable that stands for code: {{ a == b }} or f("a=b").
var codeName = regexp.MustCompile(`^(\{\{.*?\}\}|[^\s=(]+\(("(\\.|[^"\\])*"|[^")])*\))`)

// splitAssignment reads name = value. A codeName may hold an = of its own.
func splitAssignment(text string) (name, value string, ok bool) {
	skip := len(codeName.FindString(text))
	name, value, ok = strings.Cut(text[skip:], "=")
	return strings.TrimSpace(text[:skip] + name), value, ok
}

// parseValue reads what the writer has typed in place of an old value: nothing, a
// boolean, a number, or else a string, which needs quotes only to look like one of those.
func parseValue(text string, old dialogue.Value) dialogue.Value {
	switch text = strings.TrimSpace(text); text {
	case "":
		return dialogue.Value{}
	case "true", "false":
		return dialogue.Bool(text == "true")
	}
	if n, err := strconv.ParseInt(text, 10, 64); err == nil && old.Kind() != dialogue.KindFloat {
		return dialogue.Int(n)
	}
	// Nan is more likely a name than a number.
	if f, err := strconv.ParseFloat(text, 64); err == nil && (old.Kind() == dialogue.KindFloat || strings.ContainsAny(text, "0123456789")) {
		return dialogue.Float(f)
	}
	if s, err := strconv.Unquote(text); err == nil {
		return dialogue.String(s)
	}
	return dialogue.String(text)
}
