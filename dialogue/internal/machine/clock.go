package machine

import (
	"cmp"
	"math"
	"slices"
	"time"

	"github.com/palaver/palaver/dialogue/internal/program"
)

const never = time.Duration(math.MaxInt64)

// after adds a length that is not negative, without overflowing.
func after(moment, length time.Duration) time.Duration {
	if sum := moment + length; sum >= moment {
		return sum
	}
	return never
}

// Tick gives the conversation time, which Poll spends from one deadline to the next.
func (c *Conversation) Tick(d time.Duration) {
	if d > 0 && c.holds == 0 {
		c.unspent = after(c.unspent, d)
	}
}

// sleep starts a wait. One whose seconds are given in play has a Duration of 0,
// and counts as beginning when they are over, so that a save needs nothing more.
func (c *Conversation) sleep(t *Thread, site *program.Site, seconds []program.Value) {
	c.wait(t, site, AtTimer)
	if len(seconds) > 0 {
		t.Since = after(c.clock, program.Seconds(seconds[0].Number()))
	}
	c.setTimer(t, after(t.Since, site.Duration))
}

// passTime moves the clock to the next deadline within the unspent time, and
// wakes the threads that are due. It reports whether there were any.
func (c *Conversation) passTime() bool {
	if len(c.timers) == 0 || c.timers[0].wakeAt > after(c.clock, c.unspent) {
		c.clock, c.unspent = min(after(c.clock, c.unspent), never-1), 0
		return false
	}
	if due := c.timers[0].wakeAt; due > c.clock {
		c.clock, c.unspent = due, c.unspent-(due-c.clock)
	}
	for len(c.timers) > 0 && c.timers[0].wakeAt <= c.clock {
		t := c.timers[0]
		c.clearTimer(t)
		if t.Wait == AtMenu {
			c.menuIsDue(t)
		} else {
			c.wake(t, t.Site, Leaving)
		}
	}
	return true
}

func byWakeTime(a, b *Thread) int { return cmp.Or(cmp.Compare(a.wakeAt, b.wakeAt), a.ID-b.ID) }

func (c *Conversation) setTimer(t *Thread, at time.Duration) {
	c.clearTimer(t)
	if at != never {
		t.timed, t.wakeAt = true, at
		i, _ := slices.BinarySearchFunc(c.timers, t, byWakeTime)
		c.timers = slices.Insert(c.timers, i, t)
	}
}

func (c *Conversation) clearTimer(t *Thread) {
	if t.timed {
		t.timed = false
		i, _ := slices.BinarySearchFunc(c.timers, t, byWakeTime)
		c.timers = without(c.timers, i)
	}
}

// Now is the clock as a thread's wait sees it.
func (c *Conversation) Now(t *Thread) time.Duration {
	if t.paused {
		return t.pausedAt
	}
	return c.clock
}

// UntilDue returns the time to the next deadline or end of a wait, if any is running.
func (c *Conversation) UntilDue() (time.Duration, bool) {
	if len(c.timers) == 0 || c.holds > 0 {
		return 0, false
	}
	return max(c.timers[0].wakeAt-c.clock-c.unspent, 0), true
}
