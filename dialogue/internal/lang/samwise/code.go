package samwise

import (
	"strings"
	"unicode"

	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
)

const sessionPrefix = "session."

// valueType is what a variable's first letter or an expression's form says.
type valueType uint8

const (
	unknown valueType = iota // after a mistake
	boolean
	integer
	symbol
)

func (t valueType) String() string {
	return [...]string{"", "a boolean", "an integer", "a symbol"}[t]
}

func isVariableRune(r rune) bool { return r == '.' || r == '@' || isWordRune(r) }

func isHyphenatedRune(r rune) bool { return r == '-' || isVariableRune(r) }

// typeOf returns unknown for what is no variable's name. Only a context can have hyphens.
func typeOf(name string) valueType {
	last := ""
	for part := range strings.SplitSeq(strings.TrimPrefix(name, "@"), ".") {
		last = part
		if part == "" || strings.TrimLeftFunc(part, isNameRune) != "" {
			return unknown
		}
	}
	if strings.Contains(last, "-") {
		return unknown
	}
	return valueType(strings.IndexByte("bis", last[0]) + 1)
}

// variable returns the variable of a name that has a type.
func (c *compiler) variable(name string) program.Var {
	if own, found := strings.CutPrefix(name, "@"); found {
		name = c.dialogue.name.Text + "." + own
	} else if !strings.Contains(name, ".") {
		name = sessionPrefix + name
	}
	return c.b.Var(program.Variable{Name: name})
}

// variableOf returns the variable that a node names, which must be of a type.
func (c *compiler) variableOf(name source.Piece, wanted valueType) program.Var {
	if typeOf(name.Text) != wanted {
		c.errorf(name, "%s variable must stand here, such as %s", wanted, [...]string{boolean: "bDone", integer: "iTurn"}[wanted])
		return program.NoVar
	}
	return c.variableAt(name, program.Uses)
}

func (c *compiler) load(v program.Var, as valueType) {
	c.b.Load(v)
	c.b.Unary([...]program.Unary{boolean: program.ToFlag, integer: program.ToInt, symbol: program.ToText}[as])
}

// code emits `{ … }`: an assignment, a wait or a command.
func (c *compiler) code(n *node) {
	name, _ := n.operand.While(isHyphenatedRune)
	name.Text = strings.TrimRight(name.Text, "-")
	rest := n.operand.From(len(name.Text)).Trim()
	operator, _ := rest.While(func(r rune) bool { return strings.ContainsRune("+-*/%&|!:=", r) })
	if i := strings.IndexByte(operator.Text, '='); i >= 0 && !strings.HasPrefix(operator.Text, "==") {
		operator = operator.To(i + 1)
	}
	switch operator.Text {
	case "=", "+=", "-=":
		c.assign(n, name, operator, rest.From(len(operator.Text)).Trim())
		return
	case "==", "!=", ":=", "*=", "/=", "%=", "&=", "|=", "++", "--":
		// A command could be written so, but not with a name like iGold.
		short := name.Text[strings.LastIndexAny(name.Text, ".@")+1:]
		if typeOf(name.Text) != unknown && len(short) > 1 && unicode.IsUpper(rune(short[1])) {
			c.errorf(operator, "%s does not assign; use =, += or -=", operator.Text)
			return
		}
	}
	c.b.Spend((strings.Count(n.operand.Text, " ") + strings.Count(n.operand.Text, "\t")) * program.WordCost)
	words := commandWords(n.operand.Text)
	if len(words) == 0 || words[0] == "" {
		c.errorf(n.operand, "this code is empty; write an assignment or a command")
		return
	}
	if length, isTime := parseSeconds(words[len(words)-1]); isTime && len(words) == 2 && words[0] == "wait" {
		c.wait(n, length)
		return
	}
	args := make([]program.Value, len(words)-1)
	for i, word := range words[1:] {
		args[i] = program.String(word)
	}
	c.b.Event(n.operand.Pos, words[0], args...)
}

func (c *compiler) assign(n *node, name, operator, value source.Piece) {
	b, of := c.b, typeOf(name.Text)
	switch {
	case name.Text == "":
		c.errorf(name, "a variable must come before %s", operator.Text)
		return
	case of == unknown && strings.Contains(name.Text, "-"):
		c.errorf(name, "%s is no variable: a name starts with b, i or s, and only its context can have a hyphen", name.Quoted())
		return
	case of == unknown:
		c.errorf(name, untyped, name.Quoted())
		return
	case of != integer && operator.Text != "=":
		c.errorf(operator, "%s works on integers, and %s is %s", operator.Text, name.Quoted(), of)
		return
	}
	v, g := c.variableAt(name, program.Sets), gate{node: n}
	b.At(name.Pos)
	switch {
	case operator.Text != "=":
		c.load(v, integer)
		c.expression(value, integer, &g)
		if operator.Text == "+=" {
			b.Binary(program.AddInt)
		} else {
			b.Binary(program.SubtractInt)
		}
	case of == symbol && typeOf(value.Text) == symbol: // no symbol stays no symbol
		b.At(value.Pos)
		b.Load(c.variableAt(value, program.Uses))
	default:
		c.expression(value, of, &g)
	}
	c.spend(&g)
	b.At(name.Pos)
	b.Store(v)
}

const untyped = "%s is no variable: a name starts with b (boolean), i (integer) or s (symbol), as in iGold or hero.bBrave"
