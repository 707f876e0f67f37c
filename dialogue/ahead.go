package dialogue

import (
	"github.com/palaver/palaver/dialogue/internal/machine"
	"github.com/palaver/palaver/dialogue/internal/program"
)

// Ahead returns up to limit events that the conversation may send soon, down any
// branch, nearest first, so that a game can load their pictures and sounds in
// time. Nothing is run. An event has Args only if the script gives them as
// literals, and it cannot be held. The search is bounded, and cheap enough for
// every line.
func (c *Conversation) Ahead(limit int) []Event {
	const reach = 4000 // instructions
	p := c.rt.machine.Program
	var queue []program.PC
	for _, t := range c.c.Threads() {
		switch {
		case t.Wait == machine.Entering:
			queue = append(queue, t.NextPC(p))
		case t.Site.PC >= 0:
			queue = p.AppendSuccessors(queue, t.Site.PC)
		}
		if f := t.Frames; f != nil && f.Site != nil {
			queue = append(queue, f.Site.PC+1)
		}
	}
	var events []Event
	seen := map[program.PC]bool{}
	for i := 0; i < min(len(queue), reach) && len(events) < limit; i++ {
		pc := queue[i]
		if seen[pc] {
			continue
		}
		seen[pc], queue = true, p.AppendSuccessors(queue, pc)
		switch in := p.Code[pc]; {
		case in.Op.Has(program.Enters):
			queue = append(queue, p.Sites[in.A].Target)
		case in.Op == program.OpEvent:
			site := p.Sites[in.A]
			args := p.LiteralArgs(site)
			if site.Name != program.CallEvent {
				events = append(events, newEvent(site, args))
			} else if _, entry, err := p.Find(program.CallTarget(args)); err == nil {
				queue = append(queue, entry.Target)
			}
		}
	}
	return events
}
