package flow

import (
	"math"

	"github.com/palaver/palaver/dialogue/internal/program"
)

// Usage is what a program does with a variable's value.
type Usage struct {
	// Compared holds the constants that it is compared with.
	Compared []program.Value
	// Bound is a size beyond which no comparison tells two values apart.
	Bound float64
	// Period, if not 0, is a number whose remainder is all else that is looked at.
	Period int64
	// Rises and Falls say whether a constant is ever added to it or taken from it.
	Rises, Falls bool
	// Free says that it is used in some other way, so that the above is not all.
	Free bool
}

// UsageOf follows a cell's value from each of its loads, through the
// instructions that matter.
func (f *Flow) UsageOf(cell *Cell, matters func(PC) bool) Usage {
	u := &usageWalk{f: f, cell: cell, matters: matters, stored: map[*Cell]bool{}}
	for _, load := range cell.Loads {
		u.effort = 1000
		u.follow(load, 0, false)
	}
	return u.Usage
}

type usageWalk struct {
	Usage
	f       *Flow
	cell    *Cell
	matters func(PC) bool
	effort  int
	stored  map[*Cell]bool // see followStored
}

// follow looks at the users of a value, which is the variable plus offset, or
// the text of that.
func (u *usageWalk) follow(value PC, offset float64, isText bool) {
	if u.effort--; u.effort < 0 {
		u.Free = true
		return
	}
	for _, other := range u.f.standsFor[value] {
		u.follow(other, offset, isText)
	}
	for _, user := range u.f.users.of(value) {
		if u.matters(user) && !u.use(user, value, offset, isText) {
			u.Free = true
		}
	}
}

func (u *usageWalk) use(user, value PC, offset float64, isText bool) (understood bool) {
	u.Bound = max(u.Bound, math.Abs(offset)+1)
	switch in := u.f.Code[user]; in.Op {
	case program.OpJumpIfFalse, program.OpJumpIfTrue, program.OpPop:
		return true
	case program.OpDup:
		u.follow(user, offset, isText)
		return true
	case program.OpStore:
		u.Rises, u.Falls = u.Rises || offset > 0, u.Falls || offset < 0
		u.followStored(u.f.cellOf[in.A], offset, isText)
		return u.f.cellOf[in.A] == u.cell && !isText
	case program.OpUnary:
		switch op := program.Unary(in.A); op {
		case program.Not, program.IsSet, program.ToFlag, program.ToTruth:
			return true
		case program.UnsetAsZero, program.NumberOrZero, program.ToInt, program.ToText, program.ToSingle, program.ToShortestSingle:
			u.follow(user, offset, isText || op == program.ToText)
			return true
		}
	case program.OpPick:
		return true
	case program.OpBinary:
		if op := program.Binary(in.A); op == program.Both || op == program.Either {
			return true
		}
		operands := u.f.Operands(nil, user)
		if len(operands) < 2 {
			return false
		}
		onLeft, other := operands[0] == value, operands[0]
		if onLeft {
			other = operands[1]
		}
		c, ok := u.f.Constant(other)
		return ok && u.combine(user, c, onLeft, offset, isText)
	}
	return false
}

func (u *usageWalk) combine(user PC, c program.Value, onLeft bool, offset float64, isText bool) (understood bool) {
	const longestPeriod = 1 << 20
	op, n := program.Binary(u.f.Code[user].A), c.Number()
	equality := op == program.Equal || op == program.NotEqual || op == program.Alike || op == program.Unlike
	if equality || op >= program.Less && op <= program.GreaterOrEqual || op == program.Order {
		if n == n {
			u.Bound = max(u.Bound, math.Abs(n)+math.Abs(offset)+1)
		}
		if offset != 0 && n == n {
			c = program.Float(n - offset)
		}
		u.Compared = append(u.Compared, c)
		return equality || c.IsNumber() && !isText
	}
	if isText || !c.IsNumber() || n != n {
		return false
	}
	period := int64(min(math.Abs(n), longestPeriod))
	switch {
	case op == program.Add, op == program.AddInt:
		u.follow(user, offset+n, false)
		return true
	case !onLeft:
		return false
	case op == program.Subtract, op == program.SubtractInt:
		u.follow(user, offset-n, false)
		return true
	case op == program.Clamp:
		u.Bound, period = max(u.Bound, math.Abs(n)+math.Abs(offset)+1), 1
	case op != program.Remainder && op != program.RemainderOfRounded && op != program.Wrap && op != program.Bounce, n != math.Trunc(n) || n < 1:
		return false
	case op == program.Bounce:
		period = max(2*period-2, 1)
	}
	u.Period = min(leastCommonMultiple(max(u.Period, 1), period), longestPeriod)
	return u.Period < longestPeriod
}

func leastCommonMultiple(a, b int64) int64 {
	divisor, rest := a, b
	for rest != 0 {
		divisor, rest = rest, divisor%rest
	}
	return a / divisor * b
}

// Alike returns one value for all those that no run of the program can tell
// apart: a counter that has passed its bound, and can only move away from it,
// is known by its remainder alone.
func (u *Usage) Alike(v program.Value) (class int64, ok bool) {
	if u.Free || !v.IsNumber() {
		return 0, false
	}
	n := v.Number()
	if !(n > u.Bound && !u.Falls || n < -u.Bound && !u.Rises) || u.Period != 0 && n != math.Trunc(n) {
		return 0, false
	}
	class = 1
	if u.Period != 0 {
		class += int64(math.Abs(math.Mod(n, float64(u.Period))))
	}
	if n < 0 {
		class = -class
	}
	return class, true
}
