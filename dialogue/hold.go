package dialogue

import (
	"errors"
	"slices"

	"github.com/palaver/palaver/dialogue/internal/machine"
)

// heldEvents follows the events that handlers hold.
type heldEvents struct {
	list []*heldEvent // replaced, not changed, when one leaves
	// sent counts events, and loadedAt is that count at the latest load or rollback.
	sent, loadedAt uint64
}

type heldEvent struct {
	event    Event
	holds    int // that are yet to be released
	releases []func()
	onCancel []func()
	// resend marks an inline event from a save, which the next Poll sends again.
	resend bool
}

// current reports whether the conversation is still at the event.
func (e Event) current() bool {
	switch c := e.Conversation; {
	case c == nil:
		return false
	case e.inline:
		return !c.Done() && e.id > c.rt.held.loadedAt
	default:
		return c.c.Waiting(e.thread, e.serial) != nil
	}
}

func (h *heldEvents) find(e Event) *heldEvent {
	for _, held := range h.list {
		if held.event.id == e.id {
			return held
		}
	}
	return nil
}

func (h *heldEvents) findOrAdd(e Event) *heldEvent {
	held := h.find(e)
	if held == nil {
		held = &heldEvent{event: e}
		h.list = append(h.list, held)
	}
	return held
}

// take removes the events that match, and returns them.
func (h *heldEvents) take(match func(*heldEvent) bool) (taken []*heldEvent) {
	if slices.ContainsFunc(h.list, match) {
		taken = slices.DeleteFunc(slices.Clone(h.list), func(held *heldEvent) bool { return !match(held) })
		h.list = slices.DeleteFunc(slices.Clone(h.list), match)
	}
	return taken
}

func (h *heldEvents) remove(held *heldEvent) {
	h.take(func(other *heldEvent) bool { return other == held })
}

// Hold stops the conversation, with all its threads and its clock, until release
// is called: for a walk or a fade. Call it from the handler. If the game is saved
// meanwhile, loading sends the event again with Resumed set. Releasing twice, or
// after a load, does nothing.
func (e Event) Hold() (release func()) { return e.hold(true) }

// HoldThread is [Event.Hold] for only the thread that sent the event. An event
// inside a line holds all threads.
func (e Event) HoldThread() (release func()) { return e.hold(false) }

func (e Event) hold(all bool) (release func()) {
	c := e.Conversation
	switch {
	case c == nil:
		return func() {}
	case !e.current():
		return c.Hold()
	case e.inline:
		return c.rt.held.track(e, c.Hold())
	}
	return c.rt.held.track(e, c.c.HoldEvent(c.c.Waiting(e.thread, e.serial), all))
}

func (h *heldEvents) track(e Event, release func()) func() {
	held, released := h.findOrAdd(e), false
	held.holds++
	held.releases = append(held.releases, release)
	return func() {
		if released {
			return
		}
		released = true
		if held.holds--; held.holds == 0 {
			h.remove(held)
		}
		release()
	}
}

func (held *heldEvent) releaseAll() {
	for _, release := range held.releases {
		release()
	}
}

// OnCancel calls handler if the script leaves the event while it is still held, so
// that the game can stop what it began. That happens when the conversation is
// stopped or fails, when the thread is cancelled or interrupted, and on a load, a
// rollback or a reset. Call it from the event's handler.
func (e Event) OnCancel(handler func()) {
	if handler != nil && e.current() {
		held := e.Conversation.rt.held.findOrAdd(e)
		held.onCancel = append(held.onCancel, handler)
	}
}

// Fail ends the conversation with an [*Error] at the event's line, which stepping
// returns like a script's own. Call it from the handler, or later while the event is
// held. Otherwise it does nothing, and so does a nil error.
func (e Event) Fail(err error) {
	if err == nil || !e.current() {
		return
	}
	if _, placed := errors.AsType[*Error](err); !placed {
		err = e.Errorf("%s: %w", e.Name, err)
	}
	h := &e.Conversation.rt.held
	h.remove(h.find(e)) // the game knows
	e.Conversation.c.Fail(err)
}

// afterHandlers forgets an event that nobody holds. One whose handler has panicked
// is released, since nothing may be left to do that.
func (h *heldEvents) afterHandlers(e Event, returned bool) {
	if held := h.find(e); held != nil && (held.holds == 0 || !returned) {
		h.remove(held)
		held.releaseAll()
	}
}

// cancelAbandoned tells the game of the held events that scripts have left.
func (h *heldEvents) cancelAbandoned() {
	var handlers []func()
	for _, held := range h.take(func(held *heldEvent) bool { return !held.event.current() }) {
		if held.holds > 0 {
			handlers = append(handlers, held.onCancel...)
		}
	}
	callAll(handlers...)
}

// callAll calls every function, even if one panics.
func callAll(functions ...func()) { machine.CallAll(functions, func(f func()) { f() }) }

// savedInlineEvent is a held event that no thread stands at, since it is inside a line.
type savedInlineEvent struct {
	Conversation int     `json:"conversation"`
	Thread       int     `json:"thread,omitempty"`
	Name         string  `json:"name"`
	Args         []Value `json:"args,omitempty"`
}

func (h *heldEvents) saveInline() (saved []savedInlineEvent) {
	for _, held := range h.list {
		if e := held.event; e.inline && held.holds > 0 && e.current() {
			saved = append(saved, savedInlineEvent{e.Conversation.ID(), e.thread, e.Name, e.Args})
		}
	}
	return saved
}

// restoreInline holds the conversations until their events have been sent again.
func (rt *Runtime) restoreInline(saved []savedInlineEvent) {
	for _, s := range saved {
		c := rt.Conversation(s.Conversation)
		if c == nil {
			continue
		}
		rt.held.sent++
		e := Event{Name: s.Name, Args: s.Args, Conversation: c, Resumed: true, id: rt.held.sent, thread: s.Thread, inline: true}
		for _, t := range c.c.Threads() {
			if t.ID == s.Thread {
				e.site = t.Site
			}
		}
		e.Hold()
		rt.held.find(e).resend = true
	}
}

func (c *Conversation) resendInline() {
	h := &c.rt.held
	for _, held := range h.list {
		if held.resend && held.event.Conversation == c && held.event.current() {
			held.resend = false
			h.remove(held)
			held.releaseAll()
			held.event.dispatch()
		}
	}
}
