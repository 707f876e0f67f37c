package machine

import "github.com/palaver/palaver/dialogue/internal/program"

// compute executes up to so many instructions that cannot fail, wait or call the
// game, and returns how many more it was allowed. It also takes the common case
// of some others, and leaves the rest to run. Being small, its loop stays in
// registers.
func (c *Conversation) compute(t *Thread, pc program.PC, stack []program.Value, allowed int) (program.PC, []program.Value, int) {
	m := c.m
	p := m.Program
	for ; allowed > 0; allowed-- {
		in, top := p.Code[pc], len(stack)-1
		next := pc + 1
		switch in.Op {
		case program.OpPush:
			stack = append(stack, p.Constants[in.A])
		case program.OpPop:
			stack = stack[:top]
		case program.OpDup:
			stack = append(stack, stack[top])
		case program.OpMarked:
			stack = append(stack, program.Bool(m.marks[in.A] != Unmarked))
		case program.OpOpenMenu:
			c.building = c.building[:0]

		case program.OpJump:
			next = program.PC(in.A)
		case program.OpJumpIfFalse, program.OpJumpIfTrue:
			if stack[top].Truthy() == (in.Op == program.OpJumpIfTrue) {
				next = program.PC(in.A)
			}
			stack = stack[:top]
		case program.OpSwitch:
			if i, targets := stack[top].Integer(), p.Switches[in.A]; i >= 0 && i < int64(len(targets)) {
				next = targets[i]
			}
			stack = stack[:top]
		case program.OpGosub:
			stack, next = append(stack, program.Int(int64(next))), program.PC(in.A)
		case program.OpBack:
			stack, next = stack[:top], program.PC(stack[top].Integer())

		case program.OpLoad:
			slot := m.store.plainSlot(t.Script.Family, program.Var(in.A))
			if slot == nil {
				return pc, stack, allowed
			}
			stack = append(stack, slot.value)
		case program.OpStore:
			slot := m.store.plainSlot(t.Script.Family, program.Var(in.A))
			if slot == nil || slot.guards || m.Watch || m.history.top != nil {
				return pc, stack, allowed
			}
			slot.value, stack = stack[top], stack[:top]
			m.store.version++
		case program.OpBinary:
			a, aIsFloat := stack[top-1].AsFloat()
			b, bIsFloat := stack[top].AsFloat()
			result, known := program.Binary(in.A).ApplyToFloats(a, b)
			if !aIsFloat || !bIsFloat || !known {
				return pc, stack, allowed
			}
			stack[top-1], stack = result, stack[:top]
		case program.OpOffer:
			option := p.Sites[in.A]
			if option.Timed || option.Replaces {
				return pc, stack, allowed
			}
			c.building = append(c.building, option)
		default:
			return pc, stack, allowed
		}
		pc = next
	}
	return pc, stack, 0
}
