package machine

import (
	"slices"

	"github.com/palaver/palaver/dialogue/internal/program"
)

// watchesVariables reports whether a change of variables could end or alter t's wait.
func (c *Conversation) watchesVariables(t *Thread) bool {
	switch {
	case t.Wait < AtLine || t.Wait >= running || !t.HasScript():
		return false
	case t.Wait == AtMenu && t.Site.Live:
		return true
	default:
		return t.inGuard(c.m.Program, t.Site.PC)
	}
}

// inGuard reports whether a thread at pc is in a guard, or was called from one.
func (t *Thread) inGuard(p *program.Program, pc program.PC) bool {
	return !t.unguarded.Has(pc) && (p.GuardAt(pc) != nil || t.Frames != nil && t.Frames.guarded)
}

// guardWatch is what a running thread has seen of the guards around it.
type guardWatch struct {
	stretch program.Stretch
	version uint64 // the store's
}

// checkGuards returns where a running thread goes on: at pc, or past the guards whose flags are
// true. They are looked at when it crosses into others, or when variables change.
func (c *Conversation) checkGuards(t *Thread, pc program.PC, seen *guardWatch) (next program.PC, left bool) {
	m := c.m
	for !seen.stretch.Has(pc) || seen.version != m.store.version {
		guard, stretch := m.Program.GuardAround(pc)
		*seen, t.unguarded = guardWatch{stretch, m.store.version}, program.Stretch{}
		if guard == nil && (t.Frames == nil || !t.Frames.guarded) {
			*seen, t.unguarded = guardWatch{}, stretch
			break
		}
		if exit := c.unwindToGuard(t, pc); exit != nil {
			pc, left, *seen = exit.Target, true, guardWatch{} // the exit may be the start of another guard
		}
	}
	return pc, left
}

func (c *Conversation) watch(t *Thread) {
	if !t.watched && c.watchesVariables(t) {
		t.watched = true
		c.watchers = append(c.watchers, t)
	}
}

// recheckWaits lets waiting threads see what has changed: guards interrupt them, and
// live menus are queued to be built again.
func (c *Conversation) recheckWaits() {
	if len(c.watchers) == 0 || c.recheckedAt == c.m.store.version {
		return
	}
	c.recheckedAt = c.m.store.version
	c.watchers = slices.DeleteFunc(c.watchers, func(t *Thread) bool {
		t.watched = c.watchesVariables(t)
		return !t.watched
	})
	c.budget -= len(c.watchers)
	for _, t := range c.watchers {
		if !c.watchesVariables(t) {
			continue
		}
		if exit := c.unwindToGuard(t, t.Site.PC); exit != nil {
			c.wake(t, exit, Entering)
		} else if t.Wait == AtMenu && t.Site.Live {
			c.enqueue(t)
		}
	}
}

// interruptAll is called before a guard's flag goes back to false, so that the
// threads which have not had their turn since it was true still leave.
func (m *Machine) interruptAll() {
	for _, c := range m.running {
		c.budget -= len(c.threads)
		for _, t := range c.threads {
			if t.Wait >= running {
				continue
			}
			pc := t.Site.PC
			if t.Wait == Entering {
				pc = t.NextPC(m.Program)
			}
			if exit := c.unwindToGuard(t, pc); exit != nil {
				c.wake(t, exit, Entering)
			}
		}
	}
}

// unwindToGuard finds the outermost guard around a thread at pc whose flag is
// true. If there is one it drops the frames inside it and returns its site.
func (c *Conversation) unwindToGuard(t *Thread, pc program.PC) *program.Site {
	m := c.m
	if !t.inGuard(m.Program, pc) || !t.HasScript() {
		return nil
	}
	var exit *program.Site
	frames, script := t.Frames, t.Script
	for {
		for g := m.Program.GuardAt(pc); g != nil; g = g.Outer {
			c.budget--
			if m.read(m.placeOf(c.session, script, g.Site.Var)).Flag() {
				exit, t.Frames, t.Script = g.Site, frames, script
			}
		}
		for frames != nil && frames.guarded && frames.Site == nil {
			frames = frames.Next
		}
		if frames == nil || !frames.guarded {
			return exit
		}
		if frames.Script != nil {
			script = frames.Script
		}
		pc, frames = frames.Site.PC, frames.Next
	}
}
