package machine

import "github.com/palaver/palaver/dialogue/internal/program"

// Next passes a line, if its thread still waits there, and polls. Most often only
// sums and jumps lie between one line and the next, and then nothing that Poll
// sees to can have changed.
func (c *Conversation) Next(thread int, serial uint64) (*Thread, error) {
	m, t := c.m, c.current
	p := m.Program
	if t == nil || t.Serial != serial || t.Wait != AtLine || p.Guards != nil || m.Translator != nil ||
		c.inPoll || c.holds > 0 || len(c.unreported) > 0 {
		if t := c.Waiting(thread, serial); t != nil {
			c.Continue(t)
		}
		return c.Poll()
	}
	const headStart = 64 // instructions, beside the budget
	pc, stack, _ := c.compute(t, t.Site.PC+1, c.stack[:0], headStart)
	if in := p.Code[pc]; in.Op == program.OpSay {
		if site := p.Sites[in.A]; site.Final != nil {
			m.serial++
			c.stack = stack
			t.Site, t.Serial, t.Since, t.Shown = site, m.serial, c.clock, Shown{Line: site.Final}
			return t, nil
		}
	}
	t.Wait, c.midway, c.midwayAt, c.stack = Leaving, true, pc, stack
	return c.Poll()
}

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
