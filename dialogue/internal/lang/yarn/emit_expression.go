package yarn

import (
	"slices"

	"github.com/palaver/palaver/dialogue/internal/program"
)

// Numbers on the stack are 32-bit floats. Those that leave for a variable or the
// game take their shortest form, so that 0.1 is 0.1 to everyone else too.

func storable(v program.Value) program.Value {
	v, _ = program.ToShortestSingle.Apply(v) // which never fails
	return v
}

// stored emits a value that is for a variable or for the game.
func (e *emitter) stored(x *expression) {
	if isConstant(x) {
		e.b.Push(storable(constantValue(x)))
		return
	}
	e.value(x)
	if x.typ.raw()&numbers != 0 {
		e.b.Unary(program.ToShortestSingle)
	}
}

// shown emits a value as text.
func (e *emitter) shown(x *expression) {
	e.value(x)
	e.b.Unary(program.ToDisplayText)
}

func (e *emitter) value(x *expression) {
	if e.depth > 0 && !e.mayExpand(x) {
		return
	}
	b := e.b
	switch {
	case isConstant(x):
		b.Push(constantValue(x))
	case x.kind == parentheses:
		e.value(x.operands[0])
	case x.kind == operation:
		e.operation(x)
	case x.kind == call:
		e.call(x)
		e.convert(x)
	case x.variable.formula() != nil:
		e.depth++
		e.value(x.variable.formula())
		e.depth--
	default:
		b.At(x.Pos)
		b.Load(x.variable.slot)
		e.convert(x)
	}
}

// mayExpand counts an expression that is written out again where it is used.
func (e *emitter) mayExpand(x *expression) bool {
	limit := e.b.Limits.Expansion
	if e.expanded++; e.expanded == limit+1 {
		e.b.Errorf(x.Pos, "smart variables and conditions of groups expand to more than %d steps (Limits.Expansion); store some of their values with <<set>>", limit)
	}
	return e.expanded <= limit
}

// convert gives its type to a value that the game or another language may have made.
func (e *emitter) convert(x *expression) {
	switch x.typ.raw() {
	case numbers:
		e.b.Unary(program.ToSingle)
	case texts:
		e.b.Unary(program.ToText)
	case bools:
		e.b.Unary(program.ToFlag)
	}
}

func (e *emitter) operation(x *expression) {
	b := e.b
	for _, operand := range x.operands {
		e.value(operand)
	}
	b.At(x.Pos)
	switch x.operator {
	case negation:
		b.Unary(program.Negate)
	case not:
		b.Unary(program.Not)
	default:
		b.Binary(x.operator.binary)
		if x.typ.raw() == numbers {
			b.Unary(program.ToSingle)
		}
	}
}

func (e *emitter) call(x *expression) {
	if x.Text == hasAnyContent {
		e.anyContent(x.operands[0])
		return
	}
	emit := e.stored
	if e.b.Language.BuiltIn(x.Text) != nil {
		emit = e.value
	}
	for _, operand := range x.operands {
		emit(operand)
	}
	e.b.WantResult(e.b.CallFunction(x.Pos, x.Text, len(x.operands)), x.typ.raw().inSignatures())
}

// condition emits whether a condition holds. flag is the site whose mark is its once.
func (e *emitter) condition(c *condition, flag *program.Site) {
	switch {
	case c == nil:
		e.b.Push(program.Bool(true))
	case !c.once:
		e.value(c.test)
	default:
		e.b.EmitSite(program.OpMarked, flag)
		e.b.Unary(program.Not)
		if c.test != nil {
			e.value(c.test)
			e.b.Binary(program.Both)
		}
	}
}

// eligibility emits whether all of a member's conditions hold.
func (e *emitter) eligibility(n *node) {
	b, terms := e.b, 0
	join := func() {
		if terms++; terms > 1 {
			b.Binary(program.Both)
		}
	}
	for _, when := range n.when {
		b.At(when.Pos)
		if when.once {
			e.memberOnces = append(e.memberOnces, memberOnce{b.EmitBeforeSite(program.OpMarked), n})
			b.Unary(program.Not)
			join()
		}
		if when.test != nil {
			e.value(when.test)
			join()
		}
	}
	if terms == 0 {
		b.Push(program.Bool(true))
	}
}

// anyContent emits has_any_content for a title.
func (e *emitter) anyContent(title *expression) {
	b := e.b
	if isConstant(title) {
		e.anyContentOf(constantValue(title).String(), title)
		return
	}
	titles, plain, end := e.titles(), b.NewLabel(), b.NewLabel()
	targets := slices.Repeat([]program.Label{plain}, len(titles))
	for i, name := range titles {
		if e.mayExpand(title) && e.groups[name] != nil {
			targets[i] = b.NewLabel()
		}
	}
	e.value(title)
	b.Emit(program.OpSwitchByName, b.NameTable(titles, targets, ""))
	b.Push(program.Bool(false))
	for i, target := range targets {
		if target != plain {
			b.Jump(program.OpJump, end)
			b.Place(target)
			e.anyContentOf(titles[i], title)
		}
	}
	b.Jump(program.OpJump, end)
	b.Place(plain)
	b.Push(program.Bool(true))
	b.Place(end)
}

func (e *emitter) anyContentOf(title string, written *expression) {
	b, g := e.b, e.groups[title]
	switch {
	case g == nil:
		b.Push(program.Bool(e.nodes[title] != nil))
	case slices.Contains(e.expanding, g) || len(e.expanding) >= b.Limits.Depth:
		b.At(written.Pos)
		b.Fail("whether the group " + g.title().Quoted() + " has content depends on itself; take has_any_content out of one of these conditions")
		b.Push(program.Bool(false))
	default:
		e.depth, e.expanding = e.depth+1, append(e.expanding, g)
		for i := 0; i < len(g.members) && e.mayExpand(written); i++ {
			e.eligibility(g.members[i])
			if i > 0 {
				b.Binary(program.Either)
			}
		}
		e.depth, e.expanding = e.depth-1, e.expanding[:len(e.expanding)-1]
	}
}
