package machine

import "github.com/palaver/palaver/dialogue/internal/program"

// compute executes up to so many instructions that cannot fail, wait or call the
// game, and returns how many more it was allowed. It also takes the common case
// of some others, and leaves the rest to run. Being small, its loop stays in
// registers.
func (c *Conversation) compute(t *Thread, pc program.PC, stack []program.Value, allowed int) (program.PC, []program.Value, int) {
	m := c.m
	p := m.Program
	code := p.Code
	for ; allowed > 0; allowed-- {
		in, top := code[pc], len(stack)-1
		next := pc + 1
		switch in.Op {
		case program.OpPush:
			constant := p.Constants[in.A]
			if follower := code[next]; follower.Op == program.OpBinary {
				if result, ok := program.Binary(follower.A).ApplyToFloats(stack[top], constant); ok {
					stack[top], next = result, next+1
					break
				}
			}
			stack = append(stack, constant)
		case program.OpPop:
			stack = stack[:top]
		case program.OpDup:
			stack = append(stack, stack[top])
		case program.OpMarked:
			marked := m.marks[in.A] != Unmarked
			if jump := code[next]; jump.Op != program.OpJumpIfTrue {
				stack = append(stack, program.Bool(marked))
			} else if next++; marked { // every option that can be spent starts so
				next = program.PC(jump.A)
			}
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
		case program.OpCall:
			site := p.Sites[in.A]
			t.Frames, next = m.call(site, t.Frames), site.Target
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
			result, ok := program.Binary(in.A).ApplyToFloats(stack[top-1], stack[top])
			if !ok {
				return pc, stack, allowed
			}
			stack[top-1], stack = result, stack[:top]
		case program.OpUnary:
			result, err := program.Unary(in.A).Apply(stack[top])
			if err != nil {
				return pc, stack, allowed
			}
			stack[top] = result
		case program.OpVary:
			site := p.Sites[in.A]
			if len(site.Items) >= 64 || m.Draw != nil {
				return pc, stack, allowed
			}
			stack = append(stack, program.Int(int64(m.vary(site))))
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
