package machine

import "errors"

// The host's code may panic, and the game may recover. This file keeps the machine
// whole when it does.

// ErrPanicked ends a conversation whose statement was cut short.
var ErrPanicked = errors.New("the game's code panicked, so the conversation cannot go on")

// panicPolicy says what becomes of a panic in the host's code.
type panicPolicy uint8

const (
	passPanics panicPolicy = iota
	// postponePanics is for work that cannot be left half done. See RaisePostponed.
	postponePanics
)

// postponing makes panics wait until the result is called.
func (m *Machine) postponing() (done func()) {
	outer := m.onPanic
	m.onPanic = postponePanics
	return func() { m.onPanic = outer }
}

// leaveHost must be deferred by whatever raises midStatement.
func (m *Machine) leaveHost() {
	m.midStatement--
	if m.onPanic == postponePanics {
		m.keepPanic(recover())
	}
}

func (m *Machine) keepPanic(value any) {
	if m.postponed == nil {
		m.postponed = value
	}
}

// RaisePostponed goes on with the first panic of the host's code during Install,
// Rollback or Retranslate, which finish their work regardless.
func (m *Machine) RaisePostponed() {
	if value := m.postponed; value != nil && m.onPanic == passPanics {
		m.postponed = nil
		panic(value)
	}
}

// CallAll calls a function for every item, even if some of the calls panic.
func CallAll[T any](items []T, call func(T)) {
	next := 0
	defer func() {
		if next < len(items) {
			CallAll(items[next:], call)
		}
	}()
	for next < len(items) {
		next++
		call(items[next-1])
	}
}

func (m *Machine) cancelJobs(serials []uint64) {
	defer func() {
		if m.onPanic == postponePanics {
			m.keepPanic(recover())
		}
	}()
	CallAll(serials, m.host.CancelJob)
}

// afterPanic mends a conversation whose Poll has not returned. An event whose
// handler panicked counts as handled. Anywhere else, a thread is between two sites.
func (c *Conversation) afterPanic() {
	if serial := c.delivering.serial; serial != 0 {
		c.afterEvent(c.delivering.thread, serial)
		return
	}
	if c.over {
		return
	}
	t := c.current
	if t == nil {
		t = c.threads[0]
	}
	c.end(false, c.errorAt(t, t.Site.Pos, ErrPanicked))
}
