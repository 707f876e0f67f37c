package clyde

import (
	"strconv"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/program"
)

// action emits assignments or an event, and nothing for any other clause.
func (e *emitter) action(c *clause) {
	switch c.kind {
	case clauseSet:
		e.steps(c.steps)
	case clauseEvent:
		e.event(c)
	}
}

func (e *emitter) event(c *clause) {
	b := e.b
	if args, ok := constants(c.steps); ok {
		b.Event(e.pos(c.at), c.name, args...)
		return
	}
	e.steps(c.steps)
	site := b.NewSite(program.SiteEvent, e.pos(c.at))
	site.Name, site.Count = c.name, int32(c.count)
	site.Content = strings.Join(strings.Fields(c.written), " ")
	b.EmitSite(program.OpEvent, site)
}

// constants returns the values of steps that are all literals.
func constants(steps []step) (values []program.Value, ok bool) {
	for i := range steps {
		if steps[i].kind > stepNull {
			return nil, false
		}
		values = append(values, literal(&steps[i]))
	}
	return values, true
}

func literal(s *step) program.Value {
	switch s.kind {
	case stepNumber:
		number, _ := strconv.ParseFloat(s.text, 64) // infinite if it is too large
		return program.Float(number)
	case stepString:
		return program.String(s.text)
	case stepBool:
		return program.Bool(s.operand != 0)
	}
	return program.Value{}
}

// condition emits code that goes on if c holds, and otherwise jumps to fail.
// As "and" and "or" go from left to right, a false term skips to the next "or",
// and a true one to the next "and".
func (e *emitter) condition(c *clause, fail program.Label) {
	lastOr := -1
	for i := range c.steps {
		if c.steps[i].kind == stepTestOr {
			lastOr = i
		}
	}
	nextAnd, nextOr, start := noLabel, noLabel, 0
	for i := range c.steps {
		switch c.steps[i].kind {
		case stepTestAnd:
			to := fail
			if i < lastOr {
				to = e.need(&nextOr)
			}
			e.jumpIf(c.steps[start:i], false, to)
			e.settle(&nextAnd)
			start = i + 1
		case stepTestOr:
			e.jumpIf(c.steps[start:i], true, e.need(&nextAnd))
			e.settle(&nextOr)
			start = i + 1
		}
	}
	e.jumpIf(c.steps[start:], false, fail)
	e.settle(&nextAnd)
}

// jumpIf jumps if a term's truth is the given one.
func (e *emitter) jumpIf(term []step, truth bool, to program.Label) {
	for last := len(term) - 1; term[last].kind == stepUnary && program.Unary(term[last].operand) == program.Not; last-- {
		term, truth = term[:last], !truth
	}
	e.steps(term)
	if truth {
		e.b.Jump(program.OpJumpIfTrue, to)
	} else {
		e.b.Jump(program.OpJumpIfFalse, to)
	}
}

func (e *emitter) steps(steps []step) {
	b := e.b
	for i := range steps {
		s := &steps[i]
		// Literals and negations cannot go wrong, so they need no position of their own.
		if s.kind == stepLoad || s.kind == stepStore || s.kind == stepBinary || i == 0 {
			b.At(e.pos(s.at))
		}
		switch s.kind {
		case stepLoad:
			b.Load(program.Var(s.operand))
		case stepStore:
			b.Store(program.Var(s.operand))
		case stepUnary:
			b.Unary(program.Unary(s.operand))
		case stepBinary:
			b.Binary(program.Binary(s.operand))
		case stepCall:
			b.CallFunction(e.pos(s.at), s.text, int(s.operand))
		case stepAnd:
			e.shortCircuit(program.OpJumpIfFalse)
		case stepOr:
			e.shortCircuit(program.OpJumpIfTrue)
		case stepUnless:
			e.skipToJoin(program.OpJumpIfTrue)
		case stepJoin:
			last := len(e.joins) - 1
			b.Place(e.joins[last])
			e.joins = e.joins[:last]
		default:
			b.Push(literal(s))
		}
	}
}

func (e *emitter) shortCircuit(jump program.Op) {
	e.b.Op(program.OpDup)
	e.skipToJoin(jump)
	e.b.Op(program.OpPop)
}

func (e *emitter) skipToJoin(jump program.Op) {
	join := e.b.NewLabel()
	e.b.Jump(jump, join)
	e.joins = append(e.joins, join)
}
