package schnack

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/palaver/palaver/dialogue/internal/expression"
	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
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
func (c *compiler) operation(f form, p source.Piece) (v program.Var, operator, value string, ok bool) {
	name, rest := cutWord(p)
	sign, operand := cutWord(rest)
	known := slices.Contains(f.operators, sign.Text)
	if name.Text == "" {
		c.b.Errorf(p.Pos, "%s needs a variable, an operator and a value, as in %q", f.what, f.example)
		return 0, "", "", false
	}
	if i := strings.IndexAny(name.Text, "=<>!+"); i > 0 && !known || !known && strings.HasSuffix(name.Text, "--") {
		c.b.Errorf(name.Pos.Plus(max(i, 0)), "the operator in %.60q needs white space on each side, as in %q", name.Text, f.example)
		return 0, "", "", false
	}
	v = c.variable(name)
	if f.what == assignment.what {
		c.b.MentionVar(name, v, program.Sets)
	}
	switch alone := sign.Text == "++" || sign.Text == "--"; {
	case sign.Text == "":
		c.b.Errorf(sign.Pos, "%.60q needs an operator and a value after it, as in %q", name.Text, f.example)
	case !known && touchesValue(f, sign.Text):
		c.b.Errorf(sign.Pos, "the operator in %.60q needs white space after it, as in %q", sign.Text, f.example)
	case !known:
		c.b.Errorf(sign.Pos, "unknown operator %.60q; %s takes one of %s", sign.Text, f.what, strings.Join(f.operators, " "))
	case alone && operand.Text != "":
		c.b.Errorf(operand.Pos, "%s takes no value; remove it, or write %c= for a larger step", sign.Text, sign.Text[0])
	case !alone && operand.Text == "":
		c.b.Errorf(operand.Pos, "%s needs a value after it, as in %q", sign.Text, f.example)
	default:
		c.noteSlipIn(f, operand)
		if sign.Text != ".=" { // which an expression cannot replace
			c.b.NoteBareWord(program.BareWord{Pos: operand.Pos, Operator: sign.Text, Word: operand.Text, Variable: c.fullName(operand.Text),
				Remedy: f.asExpression(name.Text, sign.Text, operand.Text)})
		}
		c.b.At(name.Pos)
		return v, sign.Text, operand.Text, v != program.NoVar
	}
	return 0, "", "", false
}

// asExpression writes an operation so that its value is worked out.
func (f form) asExpression(name, operator, value string) string {
	switch {
	case f.what == comparison.what && operator == "=":
		operator = "=="
	case operator == "+=" || operator == "-=":
		operator = "= " + name + " " + operator[:1]
	}
	return "(" + name + " " + operator + " " + value + ")"
}

// noteSlipIn looks for what other languages would read in a value, which here is a literal.
func (c *compiler) noteSlipIn(f form, value source.Piece) {
	switch first, _ := value.First(); {
	case f.what == comparison.what && (strings.Contains(value.Text, "&&") || strings.Contains(value.Text, "||")):
		c.b.Slip(value.Pos, "all of this is one value, since there is no && or ||; nest an @if, or add an @elseif")
	case expression.Opens(value.Text) && expression.HasCall(value.Text):
		c.b.Slip(value.Pos, "this is text, and calls nothing; put all that follows the instruction in parentheses, as in @set (roll = dice(6))")
	case strings.ContainsRune("“„‘", first):
		c.b.Slip(value.Pos, "these curly quotes are part of the value, since there is no quoting; leave them out")
	}
}

func touchesValue(f form, word string) bool {
	return slices.ContainsFunc(f.operators, func(operator string) bool {
		value, ok := strings.CutPrefix(word, operator)
		return ok && value != "" && !strings.ContainsAny(value[:1], "=<>+")
	})
}

func (c *compiler) set(p source.Piece) {
	if strings.HasPrefix(p.Text, "(") {
		c.setExpression(p)
		return
	}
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
func (c *compiler) condition(p source.Piece) bool {
	if strings.HasPrefix(p.Text, "(") && !strings.HasSuffix(p.Text, ")") {
		c.b.Errorf(p.Pos, `parentheses go around a whole condition, as in "(coins + 1 >= price)"`)
		return false
	}
	if expression.Opens(p.Text) {
		test := c.expression(p)
		test.EmitTest(c.b)
		return test != nil
	}
	v, operator, value, ok := c.operation(comparison, p)
	if ok {
		c.b.CompareWithLiteral(v, program.Comparisons[operator], literal(value))
	}
	return ok
}

func (c *compiler) expression(p source.Piece) expression.Expression {
	return expression.Parse(c.b, p, expression.Names{Variable: c.variable, FullName: c.fullName})
}

// setExpression compiles `(NAME = EXPRESSION)`. The parentheses go around the
// whole, since whatever follows a bare = is a literal.
func (c *compiler) setExpression(p source.Piece) {
	b := c.b
	name, value, found := cut(p.From(1), "=")
	if !found || !strings.HasSuffix(value.Text, ")") {
		b.Errorf(p.Pos, `in parentheses, @set takes a variable, an operator and an expression, as in "@set (coins += dice(6))"`)
		return
	}
	sign := ""
	if end := len(name.Text) - 1; end > 0 && strings.Contains("+-.", name.Text[end:]) {
		name, sign = name.To(end).Trim(), name.Text[end:]
	}
	// With the opening parenthesis, so that all of it is read as within them.
	v, e := c.variable(name), c.expression(source.Piece{Text: "(" + value.Text, Pos: value.Pos.Plus(-1)})
	b.MentionVar(name, v, program.Sets)
	b.At(name.Pos)
	switch sign {
	case "+":
		e.EmitIncrease(b, v, program.Add)
	case "-":
		e.EmitIncrease(b, v, program.Subtract)
	case ".":
		b.Load(v)
		e.Emit(b)
		b.Binary(program.Concat)
		b.Store(v)
	default:
		e.Emit(b)
		b.Store(v)
	}
}

func literal(text string) program.Value {
	if number, ok := program.ParseDecimal(text); ok {
		return program.Float(number)
	}
	return program.String(text)
}

// variable returns NoVar for a name that it has reported.
func (c *compiler) variable(name source.Piece) program.Var {
	v, ok := c.vars[name.Text]
	if !ok && c.checkName("a variable's name", name) {
		v = c.b.Var(program.Variable{Name: c.fullName(name.Text)})
		c.vars[name.Text] = v
	}
	c.b.MentionVar(name, v, program.Uses)
	return v
}

func (c *compiler) fullName(name string) string {
	if strings.Contains(name, ".") {
		return name
	}
	return c.namespace + "." + name
}

func spellVariable(name, namespace string) string {
	if own, isOwn := strings.CutPrefix(name, namespace+"."); isOwn && !strings.Contains(own, ".") {
		return own
	}
	if !strings.Contains(name, ".") {
		return ""
	}
	return name
}

func (c *compiler) checkName(what string, name source.Piece) bool {
	const rule = "a name starts with a letter from A to Z, and goes on with such letters, digits, _ and dots"
	if name.Text == "" {
		c.b.Errorf(name.Pos, "%s is missing here; %s", what, rule)
		return false
	}
	for i, r := range name.Text {
		letter := r >= 'a' && r <= 'z' || r >= 'A' && r <= 'Z'
		if letter || i > 0 && (r >= '0' && r <= '9' || r == '_' || r == '.') {
			continue
		}
		verb := "has"
		if i == 0 {
			verb = "starts with"
		}
		c.b.Errorf(name.Pos.Plus(i), "%.60q cannot be %s, since it %s %s; %s", name.Text, what, verb, describe(r), rule)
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
