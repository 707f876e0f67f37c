package dialogue

import (
	"cmp"
	"slices"
	"time"

	"github.com/palaver/palaver/dialogue/internal/machine"
	"github.com/palaver/palaver/dialogue/internal/order"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// Conversation is a script being played.
//
// A game that shows one thing at a time calls [Conversation.Next]. One that shows
// parallel threads side by side calls [Conversation.Poll] and answers each [Step].
type Conversation struct {
	rt *Runtime
	c  *machine.Conversation

	// The line that Next returned last, which its next call passes.
	lineThread int
	lineSerial uint64

	stopped bool
	err     error
}

// Next passes the line that it returned last, and plays on to the next line, menu
// or check, or the end. An open menu or check is returned again until it is
// answered. The step is idle while the script waits for time or is held.
//
// A script's run-time error is an [*Error]. It ends the conversation, and the
// runtime stays usable.
func (c *Conversation) Next() (step Step, err error) {
	if line := c.c.Waiting(c.lineThread, c.lineSerial); line != nil {
		c.c.Continue(line)
	}
	step, err = c.Poll()
	if step.Kind == StepIdle && !c.Held() {
		if waiting := c.Waiting(); len(waiting) > 0 {
			step = waiting[0]
		}
	}
	if step.Kind == StepLine {
		c.lineThread, c.lineSerial = step.Thread, step.Serial
	}
	return step, err
}

// Poll plays on until there is news, and returns it; call it until the step is
// idle or the end. It passes no line: each waits for [Step.Continue] while other
// threads go on.
//
// A menu whose options have changed comes again, with the same Serial, and so
// does whatever is waiting after a reload or a change of language. After loading
// or rolling back, whatever is waiting comes first, longest-waiting first. What
// is withdrawn is not announced: see [Step.Waiting]. An idle Poll is cheap enough
// for every frame.
func (c *Conversation) Poll() (step Step, err error) {
	if err := c.rt.addWaitingScripts(); err != nil {
		c.describeNoNews(&step)
		return step, err
	}
	c.resendInline()
	t, err := c.c.Poll()
	if len(c.rt.held.list) > 0 {
		c.rt.held.cancelAbandoned()
		if t != nil && c.c.Waiting(t.ID, t.Serial) != t { // by the game's handler
			t = nil
		}
	}
	if t == nil {
		c.describeNoNews(&step)
		return step, publicError(err)
	}
	c.describe(&step, t)
	return step, nil
}

// describeNoNews fills in a step that is zero.
func (c *Conversation) describeNoNews(step *Step) {
	step.Line, step.conversation = &noLine, c
	if c.c.Over() {
		step.Kind = StepEnd
	}
}

func (h *host) TakeCheck(c *machine.Conversation, t *machine.Thread) bool {
	if len(h.hooks.check) == 0 {
		return false
	}
	var check Step
	(*Runtime)(h).handle(c).describe(&check, t)
	h.hooks.check.call(check)
	return true
}

// Waiting returns the lines, menus and checks that await an answer,
// longest-waiting first, without those that an OnCheck handler has.
func (c *Conversation) Waiting() []Step {
	var steps []Step
	for _, t := range c.c.Threads() {
		if t.Reportable() && (t.Wait != machine.AtCheck || len(c.rt.hooks.check) == 0) {
			steps = append(steps, Step{})
			c.describe(&steps[len(steps)-1], t)
		}
	}
	order.Sort(steps, func(a, b Step) int { return cmp.Compare(a.Serial, b.Serial) })
	return steps
}

// Checking reports whether a check awaits its answer, so that a UI can leave the
// input to the game's mini-game.
func (c *Conversation) Checking() bool {
	return slices.ContainsFunc(c.c.Threads(), func(t *machine.Thread) bool { return t.Wait == machine.AtCheck })
}

// Tick lets time pass for waits and deadlines. What comes of it happens, in order
// of time, when the conversation is next stepped.
func (c *Conversation) Tick(elapsed time.Duration) { c.c.Tick(elapsed) }

// UntilDue returns the time until the next wait ends or deadline falls, and
// whether any is running.
func (c *Conversation) UntilDue() (time.Duration, bool) { return c.c.UntilDue() }

// Hold stops the conversation and its clock until release is called. Unlike
// [Event.Hold] it is not saved, and loading or rolling back releases it.
func (c *Conversation) Hold() (release func()) { return c.c.Hold() }

// Held reports whether the conversation is being held, by either kind of Hold.
func (c *Conversation) Held() bool { return c.c.Held() }

// Stop abandons the conversation and discards its session variables.
func (c *Conversation) Stop() { c.c.Stop() }

// Done reports whether the conversation is over. Rolling back can reopen it.
func (c *Conversation) Done() bool { return c.c.Over() }

// Stopped reports whether the conversation is over because the game stopped it.
func (c *Conversation) Stopped() bool { return c.stopped }

// Err returns the run-time error that ended the conversation, if one did.
func (c *Conversation) Err() error { return c.err }

// ID tells the conversation from the others that are running. It is kept in
// saves, so a [Part] can find its conversation again with [Runtime.Conversation].
func (c *Conversation) ID() int { return c.c.ID }

// Script is the name of the script that was started, without folder and extension.
// It is empty for a conversation from [Runtime.Say].
func (c *Conversation) Script() string {
	if c.c.Path == "" {
		return ""
	}
	return source.Name(c.c.Path)
}
