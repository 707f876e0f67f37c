package flow

import (
	"slices"

	"github.com/palaver/palaver/dialogue/internal/program"
)

// stacks says which instruction pushed each operand. A stack is a linked list
// of those instructions. Where two paths meet with different values on it, the
// first path's stands for both, and the other is listed as its alternative.
type stacks struct {
	top          []PC // by PC, before it runs
	beneath      []PC // by the PC that pushed
	alternatives map[PC][]PC
	standsFor    map[PC][]PC // the reverse of alternatives
	users        index
}

func (f *Flow) traceStacks() {
	const unseen = None - 1
	f.top, f.beneath = slices.Repeat([]PC{unseen}, len(f.Code)), make([]PC, len(f.Code))
	f.alternatives, f.standsFor = map[PC][]PC{}, map[PC][]PC{}
	var work, next []PC
	for first := range PC(len(f.Code)) {
		if f.top[first] != unseen {
			continue
		}
		f.top[first], work = None, append(work, first)
		for len(work) > 0 {
			pc := work[len(work)-1]
			work = work[:len(work)-1]
			top := f.top[pc]
			pops, pushes := f.StackEffect(pc)
			for ; pops > 0 && top != None; pops-- {
				top = f.beneath[top]
			}
			f.beneath[pc] = top
			if pushes {
				top = pc
			}
			next = f.AppendSuccessors(next[:0], pc)
			for _, to := range next {
				if f.top[to] == unseen {
					f.top[to], work = top, append(work, to)
				} else {
					f.meet(f.top[to], top)
				}
			}
		}
	}
	f.users = newIndex(len(f.Code), func(add func(key, item PC)) {
		for pc := range PC(len(f.Code)) {
			next = f.Operands(next[:0], pc)
			for _, operand := range next {
				add(operand, pc)
			}
		}
	})
}

func (f *Flow) meet(first, other PC) {
	for ; first != other && first != None && other != None; first, other = f.beneath[first], f.beneath[other] {
		f.alternatives[first], f.standsFor[other] = append(f.alternatives[first], other), append(f.standsFor[other], first)
	}
}

// Operands appends the values that an instruction takes, in the order pushed.
func (f *Flow) Operands(dst []PC, pc PC) []PC {
	count, _ := f.StackEffect(pc)
	if f.Code[pc].Op.Has(program.Peeks) {
		count = 1
	}
	start := len(dst)
	for top := f.top[pc]; count > 0 && top != None; count, top = count-1, f.beneath[top] {
		dst = append(dst, top)
	}
	slices.Reverse(dst[start:])
	return dst
}

// Alternatives returns the values that may be there instead of one, by another path.
func (f *Flow) Alternatives(value PC) []PC { return f.alternatives[value] }

// InExpression reports whether an instruction leaves values that were there before it.
func (f *Flow) InExpression(pc PC) bool { return f.beneath[pc] != None }

// Constant returns a value that is the same on every path.
func (f *Flow) Constant(value PC) (program.Value, bool) {
	if len(f.alternatives[value]) > 0 {
		return program.Value{}, false
	}
	switch in := f.Code[value]; in.Op {
	case program.OpPush:
		return f.Constants[in.A], true
	case program.OpUnary:
		if operand := f.top[value]; operand != None && f.Code[operand].Op == program.OpPush {
			v, ok := f.Constant(operand)
			v, err := program.Unary(in.A).Apply(v)
			return v, ok && err == nil
		}
	}
	return program.Value{}, false
}

// CanFail reports whether some operands would make an instruction an error.
func (f *Flow) CanFail(pc PC) bool {
	switch in := f.Code[pc]; in.Op {
	case program.OpStoreAt, program.OpSwitchByName:
		return true
	case program.OpFunction:
		return f.builtInCanFail(pc)
	case program.OpUnary:
		return program.Unary(in.A) == program.ToFloat32
	case program.OpBinary:
		if op := program.Binary(in.A); op != program.DivideInt && op != program.RemainderOfRounded || f.top[pc] == None {
			return false
		}
		divisor, known := f.Constant(f.top[pc])
		return !known || divisor.Integer() == 0
	}
	return f.IsCallEvent(pc)
}
