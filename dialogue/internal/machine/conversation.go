package machine

import (
	"errors"
	"slices"
	"time"

	"github.com/palaver/palaver/dialogue/internal/program"
)

// Conversation is a script being played.
type Conversation struct {
	ID   int
	Path string // of the script that was started
	// Handle is the host's own view of the conversation.
	Handle any

	m          *Machine
	session    *session
	threads    []*Thread // by ID
	nextThread int
	// current ran last, and goes first if it is ready again by the next Poll. That
	// is how a line that is passed at once keeps its thread running.
	current    *Thread
	clock      time.Duration
	unspent    time.Duration // given to Tick, and not yet on the clock
	holds      int           // by events and by the game
	gameHolds  []*bool
	over       bool
	inPoll     bool
	delivering waitID // the event that the host is handling
	failure    error  // from Fail, for the next Poll to return

	ready       []*Thread // by ID
	timers      []*Thread // by wakeAt, then ID
	watchers    []*Thread // those that a change of variables may concern, and some that it once did
	unreported  []*Thread
	recheckedAt uint64 // the store's version when watchers were last looked at

	budget   int // instructions left in this Poll
	stack    []program.Value
	building []listed // the menu that is being built
	reading  Reading
}

// waitID names one wait of one thread.
type waitID struct {
	thread int
	serial uint64
}

// Over reports whether the conversation has ended.
func (c *Conversation) Over() bool { return c.over }

// Held reports whether the game is holding the whole conversation.
func (c *Conversation) Held() bool { return c.holds > 0 && !c.over }

// Threads returns the threads, by ID. The caller must not change them.
func (c *Conversation) Threads() []*Thread { return c.threads }

// Waiting returns a thread if it is still in the wait with that serial, or else nil.
func (c *Conversation) Waiting(id int, serial uint64) *Thread {
	t := c.current
	if t == nil || t.ID != id {
		t = c.thread(id)
	}
	if t == nil || t.Serial != serial || t.Wait < AtLine || t.Wait >= running {
		return nil
	}
	return t
}

func byID(t *Thread, id int) int { return t.ID - id }

func (c *Conversation) thread(id int) *Thread {
	if i, found := slices.BinarySearchFunc(c.threads, id, byID); found {
		return c.threads[i]
	}
	return nil
}

// ErrInPoll refuses to step a conversation from inside its own step.
var ErrInPoll = errors.New("a conversation cannot be stepped from one of its own hooks")

// Poll runs until a thread has a line, menu or check to report, and returns that
// thread. It returns nil when every thread waits, or the conversation is held or
// over. A script's error ends the conversation.
func (c *Conversation) Poll() (*Thread, error) {
	if c.inPoll {
		return nil, ErrInPoll
	}
	c.budget = c.m.Program.Limits.Instructions
	if c.isAtRest() {
		c.passTime()
		return nil, nil
	}
	return c.pollSafely()
}

// isAtRest reports whether only the host's answer can make anything happen, which is so in
// most frames. The thread can stay current, since it has no other to let go first.
func (c *Conversation) isAtRest() bool {
	return len(c.threads) == 1 && !c.threads[0].ready() && c.holds == 0 &&
		len(c.ready)+len(c.timers)+len(c.watchers)+len(c.unreported) == 0
}

// pollSafely keeps the conversation whole if the host panics.
func (c *Conversation) pollSafely() (*Thread, error) {
	m := c.m
	outer, returned := m.polling, false
	c.inPoll, m.polling = true, c
	defer func() {
		c.inPoll, m.polling = false, outer
		if !returned {
			c.afterPanic()
		}
	}()
	t, err := c.poll()
	returned = true
	if c.failure != nil {
		err, c.failure = c.failure, nil
	}
	return t, err
}

func (c *Conversation) poll() (*Thread, error) {
	m := c.m
	if len(c.watchers) > 0 && m.volatile() {
		c.recheckedAt = 0
	}
	for !c.over && c.holds == 0 {
		if len(c.unreported) > 0 {
			t := c.unreported[0]
			c.unreported = without(c.unreported, 0)
			if t.menuUnbuilt() {
				if _, err := c.resume(t); err != nil {
					c.end(false, err)
					return nil, err
				}
			}
			if t.Reportable() && !c.handedOver(t) {
				return t, nil
			}
			continue
		}
		t := c.current
		if t == nil || !t.ready() {
			if t = c.schedule(); t == nil {
				break
			}
		}
		c.current = t
		report, err := c.resume(t)
		switch {
		case err != nil:
			c.end(false, err)
			return nil, err
		case !report:
		case c.holds > 0:
			c.unreported = append(c.unreported, t)
		case !c.handedOver(t):
			return t, nil
		}
	}
	return nil, nil
}

func (c *Conversation) handedOver(t *Thread) bool {
	return t.Wait == AtCheck && c.m.host.TakeCheck(c, t)
}

// volatile reports whether conditions can change without the store knowing.
func (m *Machine) volatile() bool {
	return m.store.external != nil || len(m.store.contexts) > 0 || m.Program.HasGameConditions
}

// schedule returns the ready thread with the lowest number, letting time pass
// if there is none.
func (c *Conversation) schedule() *Thread {
	c.current = nil
	for !c.over {
		c.recheckWaits()
		if len(c.ready) == 0 && !c.passTime() {
			break
		}
		for len(c.ready) > 0 {
			t := c.ready[0]
			c.ready = without(c.ready, 0)
			t.queued = false
			if t.ready() || t.Wait == AtMenu || t.resend {
				return t
			}
		}
	}
	return nil
}

func (c *Conversation) enqueue(t *Thread) {
	if t.queued {
		return
	}
	t.queued = true
	if n := len(c.ready); n == 0 || c.ready[n-1].ID < t.ID {
		c.ready = append(c.ready, t)
		return
	}
	i, _ := slices.BinarySearchFunc(c.ready, t.ID, byID)
	c.ready = slices.Insert(c.ready, i, t)
}

// wait stops a running thread at a site.
func (c *Conversation) wait(t *Thread, site *program.Site, wait Wait) {
	c.m.serial++
	t.Site, t.Wait, t.Serial, t.Since = site, wait, c.m.serial, c.clock
	if t.inGuard(c.m.Program, site.PC) || wait == AtMenu && site.Live {
		c.watch(t)
	}
}

// stopWaiting drops whatever a thread's wait holds.
func (c *Conversation) stopWaiting(t *Thread) {
	switch t.Wait {
	case AtMenu:
		t.Offers, t.Deadline, t.paused = nil, Deadline{}, false
		c.clearTimer(t)
	case AtTimer:
		c.clearTimer(t)
	case AtEvent:
		c.holds -= t.HoldsAll
		t.Args, t.Unsent, t.Holds, t.HoldsAll, t.resend = nil, false, 0, 0, false
	case AtJob:
		t.Wait, t.resend = Leaving, false
		c.m.host.CancelJob(t.Serial)
	}
}

// wake ends a thread's wait: it is Leaving or Entering site.
func (c *Conversation) wake(t *Thread, site *program.Site, how Wait) {
	if t.Wait != AtLine {
		c.stopWaiting(t)
	}
	if t.Wait == finished {
		return // the game stopped it from its cancel callback
	}
	if site != t.Site {
		t.Point = nil
	}
	t.Site, t.Wait = site, how
	if how == Entering {
		t.Prompts = nil
	}
	if t != c.current {
		c.enqueue(t)
	}
}

// Continue lets a thread go on past its line.
func (c *Conversation) Continue(t *Thread) { c.wake(t, t.Site, Leaving) }

// Answer gives a thread the result of its check.
func (c *Conversation) Answer(t *Thread, pass bool) {
	if pass {
		c.wake(t, t.Site, Leaving)
	} else {
		c.wake(t, t.Site, Entering)
	}
}

// FinishJob lets a thread go on past its job.
func (c *Conversation) FinishJob(t *Thread) {
	t.Wait = Leaving // so that it is not cancelled
	c.wake(t, t.Site, Leaving)
}

// HoldEvent keeps a thread at its event, and if all is set keeps the other
// threads and the clock still too, until the result is called.
func (c *Conversation) HoldEvent(t *Thread, all bool) (release func()) {
	count := 0
	if all {
		count = 1
	}
	t.Holds++
	t.HoldsAll += count
	c.holds += count
	id, serial, released := t.ID, t.Serial, false
	return func() {
		// The thread is looked up again because a reload replaces it.
		t := c.Waiting(id, serial)
		if released || t == nil {
			return
		}
		released = true
		t.Holds--
		t.HoldsAll -= count
		c.holds -= count
		if t.Holds == 0 && !(c.inPoll && t == c.current) {
			c.wake(t, t.Site, Leaving)
		}
	}
}

// Hold keeps every thread and the clock still until the result is called. A
// thread that is running goes on to its next site.
func (c *Conversation) Hold() (release func()) {
	hold := new(bool)
	c.gameHolds = append(c.gameHolds, hold)
	c.holds++
	return func() {
		if i := slices.Index(c.gameHolds, hold); i >= 0 {
			c.gameHolds = slices.Delete(c.gameHolds, i, i+1)
			c.holds--
		}
	}
}

// DropHolds releases every Hold.
func (c *Conversation) DropHolds() {
	c.holds -= len(c.gameHolds)
	c.gameHolds = nil
}

// Stop abandons the conversation.
func (c *Conversation) Stop() { c.end(true, nil) }

// Fail ends the conversation with the host's error, which Poll returns once.
func (c *Conversation) Fail(err error) {
	if !c.over {
		c.failure = err
		c.end(false, err)
	}
}

func (c *Conversation) end(stopped bool, err error) {
	if c.over {
		return
	}
	c.over = true
	c.m.forget(c)
	// Any call to the host may roll back, which reopens the conversation.
	c.m.cancelJobs(c.dropAll())
	if c.over {
		c.m.clearSession(c, c.session)
	}
	if c.over {
		c.m.host.Ended(c, stopped, err)
	}
}

// dropAll is drop for every thread.
func (c *Conversation) dropAll() (jobs []uint64) {
	jobs = c.drop(c.threads)
	c.threads, c.current, c.ready, c.watchers, c.unreported, c.timers = nil, nil, nil, nil, nil, nil
	return jobs
}

// drop ends threads without calling the host, and returns the serials of their jobs.
func (c *Conversation) drop(threads []*Thread) (jobs []uint64) {
	for _, t := range threads {
		if t.Wait == AtJob {
			jobs = append(jobs, t.Serial)
		} else {
			c.stopWaiting(t)
		}
		t.Wait = finished
	}
	return jobs
}
