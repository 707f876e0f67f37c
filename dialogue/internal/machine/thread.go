package machine

import (
	"time"

	"github.com/palaver/palaver/dialogue/internal/program"
)

// Wait is what a thread is doing at its site.
type Wait uint8

const (
	Leaving  Wait = iota // ready to go on after the site
	Entering             // ready to go on at the site's Target
	AtLine
	AtMenu
	AtCheck
	AtTimer
	AtJoin
	AtAwait
	AtEvent
	AtJob
	running
	finished
)

// ThreadState is a thread as plain data. What its pointers and slices lead to
// is never changed, so a copy is a snapshot.
type ThreadState struct {
	ID     int
	Parent int
	Name   string
	// Adopted says that Parent and Name are those of an ancestor that has ended:
	// a cancel still takes this thread, but a join does not wait for it.
	Adopted bool
	Script  *program.Script // started or called by name; it owns short variables
	Frames  *Frame

	Site *program.Site
	Wait Wait
	// Point, if set, is where the thread goes on, instead of at or after its site. A load
	// sets it when the thread's own site is gone, or is a line that has moved up.
	Point *program.Point
	// Serial names this wait, and orders it among the others.
	Serial uint64
	Since  time.Duration // the conversation's clock when the wait began

	Shown    Shown   // a line, or a menu's title
	Offers   []Offer // nil in a menu that is still to be built
	Deadline Deadline
	// NextDeadline is the deadline site that awaits a menu.
	NextDeadline *program.Site

	Awaited int      // a thread's ID
	Prompts *Prompts // nil if the host has made none

	Args     []program.Value
	Unsent   bool // the event has not reached the game
	Holds    int  // on this thread, HoldsAll included
	HoldsAll int  // on the whole conversation
}

// Offer is an option on a menu.
type Offer struct {
	Site *program.Site
	Shown
	Disabled bool // it is listed, but cannot be picked
}

// Deadline ends a whole menu. Length is 0 if there is none.
type Deadline struct {
	Length  time.Duration
	Since   time.Duration
	Default *program.Site // nil to let the menu pass
}

// Thread is a thread with the scheduler's notes on it, all of which follow from
// its conversation's ThreadStates.
type Thread struct {
	ThreadState
	queued   bool
	watched  bool
	timed    bool
	wakeAt   time.Duration
	paused   bool
	pausedAt time.Duration
	forked   bool // it may have children
	joining  int  // children that it still waits for
	// unguarded is some code in which it is known to be in no guard, with the frames that it has.
	unguarded program.Stretch
	// resend asks for the event or job to be handed to the game when its turn comes.
	resend bool
}

// NextPC is the instruction at which a thread goes on that is Leaving or Entering its
// site, or that builds its menu again.
func (t *ThreadState) NextPC(p *program.Program) program.PC {
	if t.Point != nil {
		if pc, ok := p.Locate(*t.Point); ok {
			return pc
		}
	}
	if t.Wait == Leaving {
		return t.Site.PC + 1
	}
	return t.Site.Target
}

func (t *Thread) ready() bool { return t.Wait == Leaving || t.Wait == Entering }

// without removes a thread from a list. Threads mostly leave near its front, so in
// a long list it is the front that moves.
func without(threads []*Thread, i int) []*Thread {
	const long = 16
	last := len(threads) - 1
	if len(threads) < long || i > len(threads)/2 {
		for ; i < last; i++ {
			threads[i] = threads[i+1]
		}
		threads[last] = nil
		return threads[:last]
	}
	copy(threads[1:], threads[:i])
	threads[0] = nil
	return threads[1:]
}
