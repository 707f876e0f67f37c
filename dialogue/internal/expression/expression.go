// Package expression reads the expressions that Palaver adds to languages whose
// own values are only literals. A name is a variable, and text needs quotes.
//
// Values have no declared type. An unset variable counts as 0, and the word
// "false" as false, as in those languages' own conditions.
package expression

import (
	"strings"

	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// Expression is code in postfix order, so that no length of it takes stack to
// emit. It can be emitted many times.
type Expression []step

type stepKind uint8

const (
	stepPush stepKind = iota
	stepLoad
	stepCall
	stepUnary
	stepBinary
	// These skip to their stepJoin, and keep the value, if that decides.
	stepAnd
	stepOr
	stepJoin
)

type step struct {
	kind    stepKind
	operand int32         // a variable, an operator or a count of arguments
	value   program.Value // a constant, or a function's name
	pos     source.Pos
}

// Emit emits code that pushes the value.
func (e Expression) Emit(b *program.Builder) {
	var joins []program.Label
	for _, s := range e {
		b.At(s.pos)
		switch s.kind {
		case stepPush:
			b.Push(s.value)
		case stepLoad:
			b.Load(program.Var(s.operand))
		case stepCall:
			b.CallFunction(s.pos, s.value.String(), int(s.operand))
		case stepUnary:
			b.Unary(program.Unary(s.operand))
		case stepBinary:
			b.Binary(program.Binary(s.operand))
		case stepAnd, stepOr:
			decides := program.OpJumpIfFalse
			if s.kind == stepOr {
				decides = program.OpJumpIfTrue
			}
			joins = append(joins, b.NewLabel())
			b.Op(program.OpDup)
			b.Jump(decides, joins[len(joins)-1])
			b.Op(program.OpPop)
		case stepJoin:
			b.Place(joins[len(joins)-1])
			joins = joins[:len(joins)-1]
		}
	}
}

// EmitTest emits code that pushes true or false.
func (e Expression) EmitTest(b *program.Builder) {
	e.Emit(b)
	b.Unary(program.ToTruth)
}

// EmitIncrease emits code that adds the value to a variable, or with
// program.Subtract takes it away. Whatever is no number counts as 0.
func (e Expression) EmitIncrease(b *program.Builder, v program.Var, op program.Binary) {
	b.Load(v)
	b.Unary(program.NumberOrZero)
	e.Emit(b)
	b.Unary(program.NumberOrZero)
	b.Binary(op)
	b.Store(v)
}

// Opens reports whether text starts with a parenthesis or with a call, perhaps after a "not".
func Opens(text string) bool {
	if rest, negated := strings.CutPrefix(text, "not "); negated {
		text = strings.TrimSpace(rest)
	}
	return strings.HasPrefix(strings.TrimLeftFunc(text, isWordRune), "(")
}

// HasCall reports whether some name in text has a parenthesis right after it.
func HasCall(text string) bool {
	previous := ' '
	for _, r := range text {
		if r == '(' && isWordRune(previous) {
			return true
		}
		previous = r
	}
	return false
}
