package samwise

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// precedence says how tightly an operator binds.
type precedence uint8

const (
	or precedence = iota
	and
	not
	comparison
	sum
	product
	negation
)

type operator struct {
	sign  string
	binds precedence
	op    program.Binary
	takes valueType // unknown for any two of one type
}

// operators has each sign before any that is a prefix of it.
var operators = []operator{
	{sign: "|", binds: or, takes: boolean},
	{sign: "&", binds: and, takes: boolean},
	{"==", comparison, program.Equal, unknown},
	{"!=", comparison, program.NotEqual, unknown},
	{"<=", comparison, program.LessOrEqual, integer},
	{">=", comparison, program.GreaterOrEqual, integer},
	{"<", comparison, program.Less, integer},
	{">", comparison, program.Greater, integer},
	{"+", sum, program.AddInt, integer},
	{"-", sum, program.SubtractInt, integer},
	{"*", product, program.MultiplyInt, integer},
	{"/", product, program.DivideInt, integer},
}

// expressionReader compiles an expression as it reads it, up to its first mistake.
type expressionReader struct {
	*compiler
	rest   source.Piece
	gate   *gate // takes note of each once
	depth  int
	failed bool
	// call is the latest call. Its type is result until its use settles it.
	call      int
	arguments int // how many lists of them are open
}

// expression emits code that pushes a value of the wanted type.
func (c *compiler) expression(text source.Piece, wanted valueType, g *gate) {
	e := expressionReader{compiler: c, rest: text, gate: g}
	got := e.typed(or, wanted)
	switch rest := e.rest.Text; {
	case strings.HasPrefix(rest, "="):
		e.fail(e.rest, "= assigns, and only at the start of code; to compare, write ==")
	case strings.HasPrefix(rest, ")"):
		e.fail(e.rest, "this ) closes nothing; take it away")
	case strings.HasPrefix(rest, "%"):
		e.fail(e.rest, "there is no remainder operator; for iA %% iB write iA - iA / iB * iB")
	case signFor(e.rest) != "":
		e.fail(e.rest, "this operator is written %s", signFor(e.rest))
	case rest != "":
		e.fail(e.rest, "an operator must come before %s%s", e.rest.Quoted(), source.NameOddQuotes(rest))
	case got != wanted && wanted == boolean && (strings.EqualFold(text.Text, "true") || strings.EqualFold(text.Text, "false")):
		e.fail(text, "%s is a symbol; write %s", text.Quoted(), strings.ToLower(text.Text))
	case got != wanted && g.node.kind == option:
		e.fail(text, "a condition is a boolean, and %s is %s"+ifOptionText, text.Quoted(), got)
	case got != wanted:
		e.fail(text, "%s is needed here, and %s is %s", wanted, text.Quoted(), got)
	}
}

// ifOptionText is for a writer who starts an option with [laughs].
const ifOptionText = "; if it is the option's text, write [true] before it"

// signFor returns the sign for a leading word that other languages have as an operator.
func signFor(text source.Piece) string {
	word, _ := text.While(isVariableRune)
	return map[string]string{"and": "&", "or": "|", "not": "!"}[strings.ToLower(word.Text)]
}

func (e *expressionReader) fail(at source.Piece, format string, args ...any) valueType {
	if !e.failed {
		e.errorf(at, format, args...)
	}
	e.failed, e.rest.Text = true, ""
	return unknown
}

// operation reads operands and the operators between them that bind at least so tightly.
func (e *expressionReader) operation(loosest precedence) valueType {
	b := e.b
	if e.depth++; e.depth > b.Limits.Depth {
		return e.fail(e.rest, "this expression is nested more than %d deep (Limits.Depth)", b.Limits.Depth)
	}
	defer func() { e.depth-- }()
	left := e.operand()
	for {
		at := e.rest
		o := e.takeOperator(loosest)
		if o == nil {
			return left
		}
		leftCall := e.call
		var right valueType
		if o.takes == boolean {
			right = e.shortCircuit(o, at)
		} else {
			right = e.operation(o.binds + 1)
			b.At(at.Pos)
			b.Binary(o.op)
		}
		left = e.settle(left, leftCall, cmp.Or(o.takes, right))
		right = e.settle(right, e.call, cmp.Or(o.takes, left))
		switch {
		case o.takes != unknown && (left != o.takes || right != o.takes):
			e.fail(at, "%s needs %s on each side, and has %s and %s", o.sign, o.takes, left, right)
		case left != right:
			e.fail(at, "%s cannot compare %s with %s", o.sign, left, right)
		case o.binds == comparison:
			left = boolean
		}
	}
}

func (e *expressionReader) takeOperator(loosest precedence) *operator {
	for i := range operators {
		if o := &operators[i]; strings.HasPrefix(e.rest.Text, o.sign) {
			if o.binds < loosest {
				return nil
			}
			e.rest.Take(o.sign)
			return o
		}
	}
	return nil
}

func (e *expressionReader) shortCircuit(o *operator, at source.Piece) valueType {
	if strings.HasPrefix(e.rest.Text, o.sign) {
		return e.fail(at, "write one %s, not two", o.sign)
	}
	b, decides := e.b, program.OpJumpIfFalse
	if o.binds == or {
		decides = program.OpJumpIfTrue
	}
	decided := b.NewLabel()
	b.Op(program.OpDup)
	b.Jump(decides, decided)
	b.Op(program.OpPop)
	right := e.operation(o.binds + 1)
	b.Place(decided)
	return right
}

func (e *expressionReader) operand() valueType {
	b, at := e.b, e.rest
	b.At(at.Pos)
	switch {
	case e.rest.Take("("):
		inner := e.operation(or)
		if !e.rest.Take(")") {
			return e.fail(at, "this ( is never closed; add )")
		}
		return inner
	case e.rest.Take("!"):
		return e.prefixed(at, not, boolean, program.Not)
	case e.rest.Take("-9223372036854775808"): // whose digits alone are too large
		b.Push(program.Int(-1 << 63))
		return integer
	case e.rest.Take("-"):
		return e.prefixed(at, negation, integer, program.NegateInt)
	case strings.HasPrefix(at.Text, "{{"):
		end := endOfEmbedded(at.Text)
		if end < 0 {
			return e.fail(at, "this code is never closed; end it with }}")
		}
		e.embed(at.To(end).From(2).Trim(), program.SiteCondition)
		e.rest = at.From(end + 2).Trim()
		return boolean
	}
	return e.word()
}

func (e *expressionReader) prefixed(at source.Piece, binds precedence, takes valueType, op program.Unary) valueType {
	if got := e.typed(binds, takes); got != takes {
		return e.fail(at, "%s needs %s after it, and has %s", at.Text[:1], takes, got)
	}
	e.b.Unary(op)
	return takes
}

func (e *expressionReader) takeWord() source.Piece {
	word, rest := e.rest.While(isVariableRune)
	if strings.HasPrefix(rest.Text, "-") && !strings.ContainsAny(word.Text, ".@") {
		if whole := hyphenatedVariable(e.rest); whole.Text != "" && !subtracts(word.Text, whole.Text) {
			word, rest = whole, e.rest.From(len(whole.Text))
		}
	}
	e.rest = rest.Trim()
	return word
}

// hyphenatedVariable returns the variable that text starts with, if its context
// is taken as a file's name, hyphens and all.
func hyphenatedVariable(text source.Piece) source.Piece {
	const longestFileName = 255
	context, _ := text.To(min(len(text.Text), longestFileName)).While(func(r rune) bool { return r == '-' || isWordRune(r) })
	name, _ := text.From(len(context.Text)).While(isVariableRune)
	if whole := text.To(len(context.Text) + len(name.Text)); typeOf(whole.Text) != unknown {
		return whole
	}
	return text.To(0)
}

// subtracts tells iGold-shop.iPrice from inn-keeper.iPrice, by the word before
// the hyphen: it is a number, or an integer spelt in the same style as the last.
func subtracts(first, whole string) bool {
	last := whole[strings.LastIndexByte(whole, '.')+1:]
	isNumber := strings.Trim(first, "0123456789") == ""
	return isNumber || typeOf(first) == integer && (!startsLower(first[1:]) || startsLower(last[1:]))
}

func (e *expressionReader) word() valueType {
	b, word := e.b, e.takeWord()
	switch first, _ := e.rest.First(); {
	case word.Text == "" && isQuote(first) && e.arguments > 0:
		return e.quoted()
	case word.Text == "" && (isQuote(first) || source.NameOddQuotes(string(first)) != ""):
		return e.fail(word, "code has no strings%s, except as a function's arguments; write a symbol in capitals, such as IRON", source.NameOddQuotes(string(first)))
	case word.Text == "":
		return e.fail(word, "a value is missing here")
	case word.Text == "true" || word.Text == "false":
		b.Push(program.Bool(word.Text == "true"))
		return boolean
	case word.Text == "once":
		return e.once()
	case first == '(' && isFunctionName(word):
		return e.function(word)
	case typeOf(word.Text) != unknown:
		e.load(e.variableAt(word, program.Uses), typeOf(word.Text))
		return typeOf(word.Text)
	case word.Text[0] >= '0' && word.Text[0] <= '9':
		n, err := strconv.ParseInt(word.Text, 10, 64)
		if err != nil {
			return e.fail(word, "%s is not a whole number of up to 64 bits; a deadline is written like 1.5s, and a weight like 3x", word.Quoted())
		}
		b.Push(program.Int(n))
		return integer
	case startsUpper(word.Text) && !strings.ContainsAny(word.Text, ".@"):
		b.Push(program.String(word.Text))
		return symbol
	case word.Text == "check" || word.Text == "precheck":
		return e.fail(word, "%s is no variable: "+misplacedCheck, word.Quoted())
	case signFor(word) != "":
		return e.fail(word, "this operator is written %s", signFor(word))
	case e.gate.node.kind == option:
		return e.fail(word, untyped+ifOptionText, word.Quoted())
	}
	return e.fail(word, untyped, word.Quoted())
}

// once is true until its node has been entered.
func (e *expressionReader) once() valueType {
	at := e.rest
	if e.rest.Take("(") {
		flag := e.takeWord()
		if typeOf(flag.Text) != boolean || !e.rest.Take(")") {
			return e.fail(at, "once takes one boolean variable, as in once(bGreeted), or no parentheses")
		}
		v := e.variableAt(flag, program.Sets)
		e.gate.onceVars = append(e.gate.onceVars, v)
		e.load(v, boolean)
	} else {
		e.b.EmitSite(program.OpMarked, e.compiler.once(e.gate))
	}
	e.b.Unary(program.Not)
	return boolean
}
