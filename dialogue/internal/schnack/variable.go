package schnack

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/palaver/palaver/dialogue/internal/program"
)

// form is the shape of an assignment or of a condition: a name, an operator and a value.
type form struct {
	what      string
	example   string
	operators []string
}

var (
	assignment = form{"@set", "@set coins += 5", []string{"=", "+=", "-=", ".=", "++", "--"}}
	comparison = form{"a condition", "coins >= 5", []string{"==", "=", "!=", "<", "<=", ">", ">="}}
)

// operation reads the parts of a form, and reports what is wrong with them.
func (c *compiler) operation(f form, p piece) (v program.Var, operator, value string, ok bool) {
	name, rest := p.word()
	sign, operand := rest.word()
	known := slices.Contains(f.operators, sign.text)
	if name.text == "" {
		c.errorf(p.at, "%s needs a variable, an operator and a value, as in %q", f.what, f.example)
		return 0, "", "", false
	}
	if i := strings.IndexAny(name.text, "=<>!+"); i > 0 && !known || !known && strings.HasSuffix(name.text, "--") {
		c.errorf(name.at+max(i, 0), "the operator in %.60q needs white space on each side, as in %q", name.text, f.example)
		return 0, "", "", false
	}
	v = c.variable(name)
	switch alone := sign.text == "++" || sign.text == "--"; {
	case sign.text == "":
		c.errorf(sign.at, "%.60q needs an operator and a value after it, as in %q", name.text, f.example)
	case !known && touchesValue(f, sign.text):
		c.errorf(sign.at, "the operator in %.60q needs white space after it, as in %q", sign.text, f.example)
	case !known:
		c.errorf(sign.at, "unknown operator %.60q; %s takes one of %s", sign.text, f.what, strings.Join(f.operators, " "))
	case alone && operand.text != "":
		c.errorf(operand.at, "%s takes no value; remove it, or write %c= for a larger step", sign.text, sign.text[0])
	case !alone && operand.text == "":
		c.errorf(operand.at, "%s needs a value after it, as in %q", sign.text, f.example)
	default:
		c.b.At(c.file.At(name.at))
		return v, sign.text, operand.text, v != program.NoVar
	}
	return 0, "", "", false
}

func touchesValue(f form, word string) bool {
	return slices.ContainsFunc(f.operators, func(operator string) bool {
		value, ok := strings.CutPrefix(word, operator)
		return ok && value != "" && !strings.ContainsAny(value[:1], "=<>+")
	})
}

func (c *compiler) set(p piece) {
	v, operator, value, ok := c.operation(assignment, p)
	if !ok {
		return
	}
	b := c.b
	switch operator {
	case "=":
		b.Push(literal(value))
		b.Store(v)
	case ".=":
		b.Load(v)
		b.Push(program.String(value))
		b.Binary(program.Concat)
		b.Store(v)
	default:
		step := 1.0
		if value != "" {
			step, _ = program.ParseDecimal(value)
		}
		if operator[0] == '-' {
			step = -step
		}
		b.Increase(v, step)
	}
}

// condition emits a test, unless it reports a mistake.
func (c *compiler) condition(p piece) bool {
	v, operator, value, ok := c.operation(comparison, p)
	if ok {
		c.b.CompareWithLiteral(v, program.Comparisons[operator], literal(value))
	}
	return ok
}

func literal(text string) program.Value {
	if number, ok := program.ParseDecimal(text); ok {
		return program.Float(number)
	}
	return program.String(text)
}

// variable returns NoVar for a name that it has reported.
func (c *compiler) variable(name piece) program.Var {
	v, ok := c.vars[name.text]
	if !ok && c.checkName("a variable's name", name) {
		full := name.text
		if !strings.Contains(full, ".") {
			full = c.namespace + "." + full
		}
		v = c.b.Var(program.Variable{Name: full})
		c.vars[name.text] = v
	}
	return v
}

func (c *compiler) checkName(what string, name piece) bool {
	const rule = "a name starts with a letter from A to Z, and goes on with such letters, digits, _ and dots"
	if name.text == "" {
		c.errorf(name.at, "%s is missing here; %s", what, rule)
		return false
	}
	for i, r := range name.text {
		letter := r >= 'a' && r <= 'z' || r >= 'A' && r <= 'Z'
		if letter || i > 0 && (r >= '0' && r <= '9' || r == '_' || r == '.') {
			continue
		}
		verb := "has"
		if i == 0 {
			verb = "starts with"
		}
		c.errorf(name.at+i, "%.60q cannot be %s, since it %s %s; %s", name.text, what, verb, describe(r), rule)
		return false
	}
	return true
}

// describe names the characters that a writer cannot tell from others.
func describe(r rune) string {
	switch {
	case strings.ContainsRune("“”„‘’‚", r):
		return "the curly quote " + string(r)
	case r == '\u00a0':
		return "a non-breaking space"
	case r == ' ':
		return "a space"
	case r >= utf8.RuneSelf:
		return fmt.Sprintf("%q (%U)", string(r), r)
	}
	return fmt.Sprintf("%q", string(r))
}
