package yarn

import (
	"strconv"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// operator is a row of the table of operators.
type operator struct {
	spellings []string // the longest first
	level     int      // a higher one binds tighter
	// operands are the kinds that it takes. A test gives a bool, and any other
	// operator gives the type of its operands.
	operands kinds
	isTest   bool
	binary   program.Binary
}

const (
	logicLevel = iota + 1
	equalityLevel
	orderLevel
	sumLevel
	productLevel
)

// The operators that the emitter treats apart.
var (
	negation  = &operator{operands: numbers}
	not       = &operator{operands: bools}
	plus      = &operator{[]string{"+"}, sumLevel, numbers | texts, false, program.Add}
	remainder = &operator{[]string{"%"}, productLevel, numbers, false, program.RemainderOfRounded}
)

var binaryOperators = []*operator{
	plus, remainder,
	{[]string{"-"}, sumLevel, numbers, false, program.Subtract},
	{[]string{"*"}, productLevel, numbers, false, program.Multiply},
	{[]string{"/"}, productLevel, numbers, false, program.Divide},
	{[]string{"<=", "lte"}, orderLevel, numbers, true, program.LessOrEqual},
	{[]string{">=", "gte"}, orderLevel, numbers, true, program.GreaterOrEqual},
	{[]string{"<", "lt"}, orderLevel, numbers, true, program.Less},
	{[]string{">", "gt"}, orderLevel, numbers, true, program.Greater},
	{[]string{"==", "is", "eq"}, equalityLevel, anyKind, true, program.Equal},
	{[]string{"!=", "neq"}, equalityLevel, anyKind, true, program.NotEqual},
	{[]string{"&&", "and"}, logicLevel, bools, true, program.Both},
	{[]string{"||", "or"}, logicLevel, bools, true, program.Either},
	{[]string{"^", "xor"}, logicLevel, bools, true, program.NotEqual},
}

func binaryOperator(text string) *operator {
	op, _ := operatorAt(text)
	return op
}

// operatorAt finds the binary operator that text starts with.
func operatorAt(text string) (op *operator, spelling string) {
	if text == "" || text[0] == '}' || strings.HasPrefix(text, ">>") || strings.HasPrefix(text, "//") {
		return nil, ""
	}
	word := text[:len(text)-len(strings.TrimLeftFunc(text, isNamePart))]
	for _, op := range binaryOperators {
		for _, spelling := range op.spellings {
			if spelling[0] == text[0] && (spelling == word || word == "" && strings.HasPrefix(text, spelling)) {
				return op, spelling
			}
		}
	}
	return nil, ""
}

// newExpression makes one of what has been read since an offset.
func (p *parser) newExpression(kind expressionKind, start int) *expression {
	p.b.Spend(program.NodeCost)
	e := fromSlab(&p.spareExpressions)
	e.kind, e.Piece = kind, p.since(start)
	p.skipSpace()
	return e
}

// operands keeps a list of one or two.
func (p *parser) operands(list ...*expression) []*expression {
	return append(fromSlab(&p.spareOperands)[:0], list...)
}

func (p *parser) expression() *expression {
	p.operations = 0
	e := p.binary(logicLevel)
	if p.sees("=") {
		p.fail("write == to compare two values")
		e.kind = faulty
	}
	return e
}

// binary = operand (operator operand)…, with the operators of a level and above.
func (p *parser) binary(level int) *expression {
	// A chain of operators makes a tree that is as deep as the chain is long.
	const longest = 10_000
	left := p.operand()
	for {
		op, spelling := operatorAt(p.rest())
		if op == nil || op.level < level {
			return left
		}
		if p.operations++; p.operations > longest {
			p.fail("this expression has more than %d operators; split it", longest)
			return left
		}
		p.offset += len(spelling)
		e := p.newExpression(operation, p.offset-len(spelling))
		e.operator, e.operands = op, p.operands(left, p.binary(op.level+1))
		left = e
	}
}

func (p *parser) operand() *expression {
	start := p.offset
	p.depth++
	defer func() { p.depth-- }()
	switch {
	case p.depth > p.b.Limits.Depth:
		p.fail("this expression is nested more than %d deep (Limits.Depth)", p.b.Limits.Depth)
	case p.isBlank():
		p.expected("a value")
	case p.sees("$"):
		return p.variable()
	case isDigit(rune(p.text[start])):
		return p.number()
	case p.sees(`"`):
		return p.quoted()
	case p.take("-"):
		return p.unary(negation, start)
	case p.take("!"), p.takeWord("not"):
		return p.unary(not, start)
	case p.take("("):
		e := p.newExpression(parentheses, start)
		e.operands = p.operands(p.binary(logicLevel))
		if !p.take(")") {
			p.expected("a )")
		}
		return e
	default:
		return p.named()
	}
	return p.newExpression(faulty, start)
}

func (p *parser) unary(op *operator, start int) *expression {
	e := p.newExpression(operation, start)
	e.operator, e.operands = op, p.operands(p.operand())
	return e
}

func (p *parser) variable() *expression {
	start := p.offset
	if p.sees("$") {
		p.offset++
		if p.identifier().Text != "" {
			e := p.newExpression(variableUse, start)
			p.b.Mention(mentionOfVariable(e.Piece, program.Uses))
			return e
		}
	}
	p.offset = start
	p.expected("a variable such as $gold")
	return p.newExpression(faulty, p.offset)
}

func (p *parser) number() *expression {
	start := p.offset
	p.run(isDigit)
	if len(p.rest()) > 1 && p.sees(".") && isDigit(rune(p.rest()[1])) {
		p.offset++
		p.run(isDigit)
	}
	e := p.newExpression(literal, start)
	n, _ := strconv.ParseFloat(e.Text, 32) // one that is too large is an infinity
	e.value = program.Float(n)
	return e
}

func (p *parser) quoted() *expression {
	start := p.offset
	var text strings.Builder
	for p.offset++; !p.sees(`"`); p.offset++ {
		if p.sees(`\"`) || p.sees(`\\`) {
			p.offset++
		} else if p.isBlank() {
			p.failAt(p.file.At(start), `this string never ends; put a " after it%s`, source.NameOddQuotes(p.since(start).Text))
			return p.newExpression(faulty, start)
		}
		text.WriteByte(p.text[p.offset])
	}
	p.offset++
	e := p.newExpression(literal, start)
	e.value = program.String(text.String())
	return e
}

// named = "true" | "false" | name "(" arguments ")" | [name] "." name
func (p *parser) named() *expression {
	name := p.identifier()
	e := p.newExpression(faulty, name.Pos.Offset)
	switch {
	case name.Text == "true", name.Text == "false":
		e.kind, e.value = literal, program.Bool(name.Text == "true")
	case name.Text != "" && p.take("("):
		e.kind, e.operands = call, p.arguments()
	case p.take("."):
		if name.Text != "" {
			e.enumName = new(name)
		}
		e.Piece = p.name("a case's name, or a digit before the point")
		if e.Text != "" {
			e.kind = caseUse
		}
	case name.Text == "null":
		p.failAt(name.Pos, "there is no null; a variable always has a value of its type")
	case name.Text == "True", name.Text == "False":
		p.failAt(name.Pos, "write %s in lower case", strings.ToLower(name.Text))
	case name.Text != "":
		p.failAt(name.Pos, "%s is no value; put $ before a variable, and quotes around a string", name.Quoted())
	default:
		p.expected("a value")
	}
	return e
}

func (p *parser) arguments() (list []*expression) {
	for !p.take(")") && !p.failed {
		if list != nil && !p.take(",") {
			p.expected("a comma or a )")
			break
		}
		list = append(list, p.binary(logicLevel))
	}
	return list
}
