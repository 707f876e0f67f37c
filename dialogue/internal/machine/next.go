package machine

import "github.com/palaver/palaver/dialogue/internal/program"

// Next passes a line, if its thread still waits there, and polls. Most often only
// sums and jumps lie between a line or a pick and the next line, and then nothing
// that Poll sees to can have changed.
func (c *Conversation) Next(thread int, serial uint64) (*Thread, error) {
	m, t := c.m, c.current
	p := m.Program
	if t != nil && t.Wait == AtLine && t.Serial == serial {
		t.Wait = Leaving
	} else if line := c.Waiting(thread, serial); line != nil {
		c.Continue(line)
	}
	if t == nil || !t.ready() || p.Guards != nil || m.Translator != nil || c.inPoll || c.holds > 0 || len(c.unreported) > 0 {
		return c.Poll()
	}
	pc := c.midwayAt
	if t.Wait == Entering {
		pc = t.Site.Target
	} else if t.Site != c.quickLine {
		pc = t.Site.PC + 1
	}
	const headStart = 64 // instructions, beside the budget
	if c.stack = c.stack[:0]; p.Code[pc].Op != program.OpSay {
		pc, c.stack, _ = c.compute(t, pc, c.stack, headStart)
	}
	if in := p.Code[pc]; in.Op == program.OpSay && p.Finals[in.A] != nil {
		m.serial++
		t.Site, t.Wait, t.Serial, t.Since, t.Shown = p.Sites[in.A], AtLine, m.serial, c.clock, Shown{Line: p.Finals[in.A]}
		c.quickLine, c.midwayAt = t.Site, pc+1
		return t, nil
	}
	c.midway, c.midwayAt, c.quickLine = true, pc, nil
	return c.Poll()
}
