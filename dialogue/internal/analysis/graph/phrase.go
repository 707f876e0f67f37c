package graph

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/analysis/flow"
	"github.com/palaver/palaver/dialogue/internal/expression"
	"github.com/palaver/palaver/dialogue/internal/program"
)

// phrase is an expression in words, read back from the code.
type phrase struct {
	text string
	// opposite is its negation, if there is a better way to say that than with "not".
	opposite string
	binding  expression.Precedence
}

var (
	always  = phrase{"true", "false", expression.BindsOperand}
	never   = phrase{"false", "true", expression.BindsOperand}
	unknown = phrase{text: "…", binding: expression.BindsOperand}
)

func (p phrase) within(outer expression.Precedence) string {
	if p.binding < outer {
		return "(" + p.text + ")"
	}
	return p.text
}

func (p phrase) not() phrase {
	if p.opposite != "" {
		return phrase{p.opposite, p.text, p.binding}
	}
	if p.binding < expression.BindsOperand {
		return phrase{"not (" + p.text + ")", "(" + p.text + ")", expression.BindsNot}
	}
	return phrase{"not " + p.text, p.text, expression.BindsNot}
}

func (p phrase) and(q phrase) phrase {
	return phrase{text: clip(p.within(expression.BindsAnd) + " and " + q.within(expression.BindsAnd)), binding: expression.BindsAnd}
}

// or brackets an "and" within it, since the languages differ on which goes first.
func (p phrase) or(q phrase) phrase {
	side := func(p phrase) string {
		if p.binding == expression.BindsAnd {
			return "(" + p.text + ")"
		}
		return p.text
	}
	return phrase{text: clip(side(p) + " or " + side(q)), binding: expression.BindsOr}
}

// clip keeps a phrase that is built up step by step from growing without end.
func clip(text string) string { return text[:min(len(text), 16*widest)] }

// either is the condition "if test then yes, else no".
func either(test, yes, no phrase) phrase {
	switch {
	case yes == no:
		return yes
	case yes == always && no == never:
		return test
	case yes == never || no == always:
		return either(test.not(), no, yes)
	case no == never:
		return test.and(yes)
	case yes == always:
		return test.or(no)
	}
	return test.and(yes).or(test.not().and(no))
}

type operator struct {
	sign, opposite string
	binding        expression.Precedence
}

var operators = map[program.Binary]operator{
	program.Add: sum("+"), program.AddInt: sum("+"), program.Concat: sum("+"), program.Subtract: sum("-"), program.SubtractInt: sum("-"),
	program.Multiply: product("*"), program.MultiplyInt: product("*"), program.Divide: product("/"), program.DivideInt: product("/"),
	program.Remainder: product("%"), program.RemainderOfRounded: product("%"), program.Power: product("^"),
	program.Equal: comparison("==", "!="), program.NotEqual: comparison("!=", "=="),
	program.Alike: comparison("==", "!="), program.Unlike: comparison("!=", "=="),
	// The opposite of < is not >= where a variable is unset.
	program.Less: comparison("<", ""), program.LessOrEqual: comparison("<=", ""),
	program.Greater: comparison(">", ""), program.GreaterOrEqual: comparison(">=", ""),
}

func sum(sign string) operator     { return operator{sign, "", expression.BindsSum} }
func product(sign string) operator { return operator{sign, "", expression.BindsProduct} }
func comparison(sign, opposite string) operator {
	return operator{sign, opposite, expression.BindsComparison}
}

// nameOf leaves out the part of a variable's name that its own script need not write.
func (b *builder) nameOf(v program.Var, pc flow.PC) string {
	name := strings.TrimPrefix(b.Vars[v].Name, strings.ToLower(b.block(pc).File.Name())+".")
	if b.block(pc).Name != "" {
		name = strings.TrimPrefix(name, "session.")
	}
	return clip(cmp.Or(b.Vars[v].Short, name))
}

// condition is what a branch tests.
func (b *builder) condition(pc flow.PC) phrase {
	if operands := b.Operands(nil, pc); len(operands) > 0 {
		return b.expression(operands[0])
	}
	return unknown
}

func (b *builder) expression(value flow.PC) phrase {
	effort := 64
	return b.describe(value, &effort)
}

func (b *builder) describe(value flow.PC, effort *int) phrase {
	if *effort--; *effort < 0 {
		return unknown
	}
	p := b.describeOne(value, effort)
	// `a or b` and `a and b`, as values, leave a copy of a to be tested.
	for _, other := range b.Alternatives(value) {
		if value+2 >= flow.PC(len(b.Code)) || b.Code[value+1].Op != program.OpDup {
			return unknown
		}
		switch {
		case slices.Contains(b.Operands(nil, other), value): // a test of a variable alone
		case b.Code[value+2].Op == program.OpJumpIfTrue:
			p = p.or(b.describe(other, effort))
		default:
			p = p.and(b.describe(other, effort))
		}
	}
	return p
}

func (b *builder) describeOne(value flow.PC, effort *int) phrase {
	in, operands := b.Code[value], b.Operands(nil, value)
	switch {
	case in.Op == program.OpPush:
		return constant(b.Constants[in.A])
	case in.Op == program.OpLoad:
		return phrase{text: b.nameOf(program.Var(in.A), value), binding: expression.BindsOperand}
	case in.Op == program.OpMarked:
		return phrase{"done before", "first time", expression.BindsOperand}
	case in.Op == program.OpFunction:
		args := make([]string, len(operands))
		for i, operand := range operands {
			args[i] = b.describe(operand, effort).text
		}
		return phrase{text: clip(b.FunctionAt(value).Name + "(" + strings.Join(args, ", ") + ")"), binding: expression.BindsOperand}
	case in.Op == program.OpTest:
		return phrase{text: clip("{{ " + b.SiteAt(value).Name + " }}"), binding: expression.BindsOperand}
	case in.Op == program.OpDup && len(operands) == 1:
		return b.describeOne(operands[0], effort)
	case in.Op == program.OpUnary && len(operands) == 1:
		p := b.describe(operands[0], effort)
		switch program.Unary(in.A) {
		case program.Not:
			return p.not()
		case program.Negate, program.NegateInt:
			return phrase{text: "-" + p.within(expression.BindsOperand), binding: expression.BindsOperand}
		case program.IsSet:
			return phrase{p.text + " is set", p.text + " is unset", expression.BindsComparison}
		default:
			return p
		}
	case in.Op == program.OpBinary && len(operands) == 2:
		switch program.Binary(in.A) {
		case program.Both:
			return b.describe(operands[0], effort).and(b.describe(operands[1], effort))
		case program.Either:
			return b.describe(operands[0], effort).or(b.describe(operands[1], effort))
		}
		op, known := operators[program.Binary(in.A)]
		if !known {
			break
		}
		if b.Code[operands[0]] == (program.Instruction{Op: program.OpBinary, A: int32(program.Order)}) {
			operands = b.Operands(nil, operands[0]) // whose result is compared with 0
		}
		leftBinding := op.binding
		if program.Binary(in.A) == program.Power {
			leftBinding = expression.BindsOperand // or (a * b) ^ 2 would read as a * (b ^ 2)
		}
		left, right := b.describe(operands[0], effort).within(leftBinding), b.describe(operands[1], effort).within(op.binding+1)
		if size, negative := strings.CutPrefix(right, "-"); negative && op.sign == "+" {
			op.sign, right = "-", size
		}
		p := phrase{text: left + " " + op.sign + " " + right, binding: op.binding}
		if op.opposite != "" {
			p.opposite = left + " " + op.opposite + " " + right
		}
		return p
	}
	return unknown
}

func constant(v program.Value) phrase {
	text := clip(v.String())
	if _, isNumber := program.ParseDecimal(text); v.Kind() == program.KindString && !isNumber {
		text = strconv.Quote(text)
	}
	// No opposite, so that this is never taken for always or never.
	return phrase{text: cmp.Or(text, "null"), binding: expression.BindsOperand}
}

// terms describes when the code from one instruction gets to the offer at another.
func (b *builder) terms(from, offer flow.PC) (notes []string) {
	for pc := from; pc < offer && notes == nil; pc++ {
		if b.Code[pc].Op == program.OpMarked && b.Code[pc+1].Op.Has(program.Branches) {
			notes = []string{"once"}
		}
	}
	effort := 500
	switch test := b.wayTo(from, offer, &effort); {
	case effort < 0:
		notes = append(notes, "if allowed")
	case test == never:
		notes = append(notes, "otherwise")
	case test != always:
		notes = append(notes, "if "+test.text)
	}
	return notes
}

func (b *builder) wayTo(pc, goal flow.PC, effort *int) phrase {
	for ; pc < goal && *effort >= 0; *effort-- {
		switch in := b.Code[pc]; {
		case in.Op == program.OpJump:
			pc = flow.PC(in.A)
		case in.Op == program.OpJumpIfFalse || in.Op == program.OpJumpIfTrue:
			*effort--
			yes, no := b.ways(pc)
			if b.Code[pc-1].Op == program.OpMarked {
				return b.wayTo(no, goal, effort)
			}
			return either(b.condition(pc), b.wayTo(yes, goal, effort), b.wayTo(no, goal, effort))
		default:
			pc++
		}
	}
	if pc == goal {
		return always
	}
	return never
}
