package dialogue

import (
	"slices"
	"strings"

	"github.com/palaver/palaver/dialogue/action"
	"github.com/palaver/palaver/dialogue/internal/machine"
)

type hooks struct {
	events, defaults map[string]*handlers[Event]
	actions          []*action.Action // those of OnAction
	any, unhandled   handlers[Event]
	change           handlers[Change]
	check            handlers[Step]
	start, end       handlers[*Conversation]
	restore          handlers[struct{}]
}

// handlers may be added and removed while they are being called.
type handlers[T any] []*func(T)

func (h *handlers[T]) add(handler func(T)) (off func()) {
	if handler == nil {
		return func() {}
	}
	entry := &handler
	*h = append(slices.Clip(*h), entry)
	return func() {
		*entry = nil
		if i := slices.Index(*h, entry); i >= 0 {
			*h = append((*h)[:i:i], (*h)[i+1:]...) // a copy, since call may be ranging over the list
		}
	}
}

func (h handlers[T]) call(v T) {
	for _, handler := range h {
		if *handler != nil {
			(*handler)(v)
		}
	}
}

// Change is a variable's new value.
type Change struct {
	Name     string
	Old, New Value
	// Conversation is the one whose script or session it was, or nil.
	Conversation *Conversation
	// Restored says that the change comes from loading a save or rolling back.
	Restored bool
}

// OnChange calls handler at once whenever a variable gets another value, from a
// script, the game, or the end of its scope. The pattern is a full name, or a
// prefix and a star: "items.*", "*".
//
// Like all hooks, it can read and set variables and start, stop or hold
// conversations, and the result removes it.
func (rt *Runtime) OnChange(pattern string, handler func(Change)) (off func()) {
	if handler == nil {
		return func() {}
	}
	prefix, isPrefix := strings.CutSuffix(pattern, "*")
	rt.machine.Watch = true
	return rt.hooks.change.add(func(c Change) {
		if c.Name == pattern || isPrefix && strings.HasPrefix(c.Name, prefix) {
			handler(c)
		}
	})
}

func (h *host) Changed(c machine.Change) {
	h.hooks.change.call(Change{c.Name, Value{c.Old}, Value{c.New}, (*Runtime)(h).handle(c.Conversation), c.Restored})
}

// OnStart calls handler when a conversation is started, before any of it has run.
func (rt *Runtime) OnStart(handler func(*Conversation)) (off func()) {
	return rt.hooks.start.add(handler)
}

// OnEnd calls handler when a conversation reaches its end, fails or is stopped.
// Loading a save and rolling back call neither OnStart nor OnEnd, but OnRestore.
func (rt *Runtime) OnEnd(handler func(*Conversation)) (off func()) {
	return rt.hooks.end.add(handler)
}

// OnRestore calls handler after a save is loaded, a step is rolled back or the
// runtime is reset, when all is in place.
func (rt *Runtime) OnRestore(handler func()) (off func()) {
	if handler == nil {
		return func() {}
	}
	return rt.hooks.restore.add(func(struct{}) { handler() })
}

// OnCheck hands challenge checks to the game, which calls [Step.Answer] at once
// or after a mini-game. A check that was waiting when the game was saved is
// handed over again after loading; [Step.Waiting] turns false if the script
// withdraws it. While there is a handler, stepping does not return checks.
func (rt *Runtime) OnCheck(handler func(check Step)) (off func()) {
	return rt.hooks.check.add(handler)
}
