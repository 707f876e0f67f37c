package expression

import (
	"strings"
	"unicode"

	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// Names is what a language makes of a bare word.
type Names struct {
	// Variable returns NoVar for a name that it has reported.
	Variable func(name source.Piece) program.Var
	// FullName says which variable a word would be, without making it.
	FullName func(word string) string
	// Hyphens says that a name may have them.
	Hyphens bool
}

// Parse reads an expression, and returns nil if it has reported a mistake.
//
// Outside all parentheses, a word after a comparison is a literal, as it is in the
// language's own conditions: weather() == fair.
func Parse(b *program.Builder, text source.Piece, names Names) Expression {
	p := &parser{b: b, Names: names, rest: text.Trim()}
	p.operation(BindsOr)
	switch rest := p.rest; {
	case strings.HasPrefix(rest.Text, ")"):
		p.fail(rest, "this ) closes nothing; take it away")
	case rest.Text != "":
		p.expectOperator("")
	}
	if p.failed {
		return nil
	}
	return p.steps
}

type parser struct {
	Names
	b      *program.Builder
	rest   source.Piece
	steps  Expression
	depth  int // of operations
	parens int // that are open
	failed bool
}

// Precedence says how tightly an operator binds.
type Precedence uint8

// The levels, the loosest first.
const (
	BindsOr Precedence = iota
	BindsAnd
	BindsNot
	BindsComparison
	BindsSum
	BindsProduct
	BindsOperand // a value, perhaps with a sign
)

type operator struct {
	sign  string
	binds Precedence
	op    program.Binary
}

// operators has each sign before any that is a prefix of it.
var operators = []operator{
	{sign: "or", binds: BindsOr}, {sign: "||", binds: BindsOr}, {sign: "and", binds: BindsAnd}, {sign: "&&", binds: BindsAnd},
	{"==", BindsComparison, program.Alike}, {"=", BindsComparison, program.Alike}, {"!=", BindsComparison, program.Unlike},
	{"<=", BindsComparison, program.LessOrEqual}, {"<", BindsComparison, program.Less},
	{">=", BindsComparison, program.GreaterOrEqual}, {">", BindsComparison, program.Greater},
	{"+", BindsSum, program.Add}, {"-", BindsSum, program.Subtract},
	{"*", BindsProduct, program.Multiply}, {"/", BindsProduct, program.Divide}, {"%", BindsProduct, program.Remainder},
}

func isWordRune(r rune) bool {
	return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r)
}

func (p *parser) fail(at source.Piece, format string, args ...any) {
	if !p.failed {
		p.b.Errorf(at.Pos, format, args...)
	}
	p.failed, p.rest.Text = true, ""
}

func (p *parser) expectOperator(orElse string) {
	p.fail(p.rest, "an operator%s must come before %s", orElse, p.rest.Quoted())
}

func (p *parser) add(kind stepKind, operand int32, at source.Piece) {
	p.steps = append(p.steps, step{kind: kind, operand: operand, pos: at.Pos})
}

func (p *parser) push(v program.Value, at source.Piece) {
	p.steps = append(p.steps, step{kind: stepPush, value: v, pos: at.Pos})
}

func (p *parser) unary(op program.Unary, at source.Piece) { p.add(stepUnary, int32(op), at) }

// take passes a sign, or a whole word.
func (p *parser) take(sign string) bool {
	if isWordRune(rune(sign[0])) && p.word().Text != sign {
		return false
	}
	return p.rest.Take(sign)
}

// word returns the name or number that comes next.
func (p *parser) word() source.Piece {
	word, _ := p.rest.While(func(r rune) bool { return isWordRune(r) || r == '.' || r == '-' && p.Hyphens })
	if number, _, _ := strings.Cut(word.Text, "-"); strings.Trim(number, "0123456789.") == "" {
		return word.To(len(number))
	}
	return word.To(len(strings.TrimRight(word.Text, "-")))
}

// operation reads operands, and the operators between them that bind at least so tightly.
func (p *parser) operation(loosest Precedence) {
	if p.depth++; p.depth > p.b.Limits.Depth {
		p.fail(p.rest, "this expression is nested more than %d deep (Limits.Depth)", p.b.Limits.Depth)
	} else {
		p.operand()
	}
	for compared := false; ; {
		at := p.rest
		o := p.takeOperator(loosest)
		switch {
		case o == nil:
			p.depth--
			return
		case o.binds <= BindsAnd:
			p.logic(o, at)
		case o.binds > BindsComparison:
			p.unary(program.UnsetAsZero, at)
			p.operation(o.binds + 1)
			p.unary(program.UnsetAsZero, at)
			p.add(stepBinary, int32(o.op), at)
		case compared:
			p.fail(at, "comparisons cannot be chained; join two with and, as in (1 < n and n < 5)")
		default:
			compared = true
			p.comparison(o, at)
		}
	}
}

func (p *parser) takeOperator(loosest Precedence) *operator {
	for i := range operators {
		if o := &operators[i]; o.binds >= loosest && p.take(o.sign) {
			return o
		}
	}
	return nil
}

func (p *parser) logic(o *operator, at source.Piece) {
	kind := stepAnd
	if o.binds == BindsOr {
		kind = stepOr
	}
	p.unary(program.ToTruth, at)
	p.add(kind, 0, at)
	p.operation(o.binds + 1)
	p.unary(program.ToTruth, at)
	p.add(stepJoin, 0, at)
}

func (p *parser) comparison(o *operator, at source.Piece) {
	ordered := o.op != program.Alike && o.op != program.Unlike
	if ordered {
		p.unary(program.UnsetAsZero, at)
	}
	if word := p.word(); p.parens == 0 && startsName(word) && !Opens(p.rest.Text) {
		p.comparedWord(o, word)
	} else {
		p.operation(BindsSum)
	}
	if ordered {
		p.unary(program.UnsetAsZero, at)
		p.add(stepBinary, int32(program.Order), at)
		p.push(program.Float(0), at)
	}
	p.add(stepBinary, int32(o.op), at)
}

// comparedWord reads a word that is a literal, although it could be a variable's name.
func (p *parser) comparedWord(comparison *operator, word source.Piece) {
	p.rest.Take(word.Text)
	p.push(wordValue(word.Text), word)
	if p.takeOperator(BindsSum) != nil {
		p.fail(word, "%s is a word here, and not a variable; to work out a value, put all of the condition in parentheses", word.Quoted())
	}
	p.b.NoteBareWord(program.BareWord{Pos: word.Pos, Operator: comparison.sign, Word: word.Text, Variable: p.FullName(word.Text), Remedy: "(" + word.Text + ")"})
}

func startsName(word source.Piece) bool {
	first, _ := word.First()
	return word.Text != "" && (first == '_' || unicode.IsLetter(first))
}

func wordValue(word string) program.Value {
	if word == "true" || word == "false" {
		return program.Bool(word == "true")
	}
	return program.String(word)
}

// closingQuotes has curly quotes too, which word processors put in unasked.
var closingQuotes = map[rune]string{'"': `"`, '\'': `'`, '“': "”", '”': "”", '„': "“", '‘': "’"}

func (p *parser) operand() {
	at := p.rest
	first, _ := at.First()
	switch {
	case p.take("not"), p.take("!"):
		p.operation(BindsNot)
		p.unary(program.ToTruth, at)
		p.unary(program.Not, at)
	case p.take("-"):
		start := len(p.steps)
		p.operation(BindsOperand)
		if len(p.steps) == start+1 && p.steps[start].value.IsNumber() {
			p.steps[start].value = program.Float(-p.steps[start].value.Number())
			return
		}
		p.unary(program.UnsetAsZero, at)
		p.unary(program.Negate, at)
	case p.take("("):
		p.parens++
		p.operation(BindsOr)
		p.close(at, " or )")
	case closingQuotes[first] != "":
		text, after, closed := at.From(len(string(first))).Cut(closingQuotes[first])
		p.rest = after.Trim()
		if !closed {
			p.fail(at, "this quote is never closed; end the text with %s", closingQuotes[first])
		}
		p.push(program.String(text.Text), at)
	default:
		p.wordOperand()
	}
}

func (p *parser) close(opening source.Piece, expected string) {
	p.parens--
	switch {
	case p.rest.Text == "":
		p.fail(opening, "this ( is never closed; add )")
	case !p.take(")"):
		p.expectOperator(expected)
	}
}

func (p *parser) wordOperand() {
	word := p.word()
	if word.Text == "" || word.Text == "and" || word.Text == "or" {
		p.fail(p.rest, "a value is missing here; write a number, a variable, a call, or text in quotes")
		return
	}
	p.rest.Take(word.Text)
	number, isNumber := program.ParseDecimal(word.Text)
	last := word.Text[strings.LastIndexByte(word.Text, '-')+1:]
	switch {
	case isNumber:
		p.push(program.Float(number), word)
	case !startsName(word):
		p.fail(word, "%s is neither a number nor a name; put text in quotes", word.Quoted())
	case word.Text == "true" || word.Text == "false":
		p.push(wordValue(word.Text), word)
	case strings.Trim(last, "0123456789.") == "":
		p.fail(word, "%s could be a name or a subtraction; put spaces around the minus, or give the variable another name", word.Quoted())
	case strings.HasPrefix(p.rest.Text, "("):
		p.call(word)
	default:
		v := p.Variable(word)
		if v == program.NoVar {
			p.failed, p.rest.Text = true, ""
		}
		p.add(stepLoad, int32(v), word)
	}
}

func (p *parser) call(name source.Piece) {
	opening, count := p.rest, int32(0)
	p.take("(")
	p.parens++
	for more := !strings.HasPrefix(p.rest.Text, ")"); more; more = p.take(",") {
		p.operation(BindsOr)
		count++
	}
	p.close(opening, ", a comma or )")
	p.steps = append(p.steps, step{stepCall, count, program.String(name.Text), name.Pos})
}
