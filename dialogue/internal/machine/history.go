package machine

import (
	"cmp"
	"maps"
	"slices"

	"github.com/palaver/palaver/dialogue/internal/order"
	"github.com/palaver/palaver/dialogue/internal/program"
)

// history is a list of checkpoints. Each copies the threads, which are few, and
// then collects the first old value of whatever else changes after it, so its
// cost does not depend on the size of the store.
type history struct {
	checkpoints []*Checkpoint
	top         *Checkpoint
	// epoch counts checkpoints. A session born in this one needs no undoing.
	epoch   uint64
	earlier []*EarlierStep // oldest first
}

// Checkpoint is a moment to go back to.
type Checkpoint struct {
	// Extra is what the host keeps with it.
	Extra map[string][]byte

	conversation *Conversation // and the wait that it was made for
	thread       int
	serial       uint64

	random        uint64
	nextSession   *session
	conversations []snapshot

	slots    map[slotIndex]oldSlot
	sessions map[place]oldEntry
	stored   map[place]program.Value
	marks    map[int32]Mark
	visits   map[program.Counter]int32
}

type oldSlot struct {
	value program.Value
	scope Scope
}

type oldEntry struct {
	value program.Value
	held  bool
}

func keepFirst[K comparable, V any](log *map[K]V, key K, old V) {
	if *log == nil {
		*log = map[K]V{}
	}
	if _, kept := (*log)[key]; !kept {
		(*log)[key] = old
	}
}

func (h *history) noteSlot(i slotIndex, s *slot) {
	if h.top != nil && s.scope != PersistentScope {
		keepFirst(&h.top.slots, i, oldSlot{s.value, s.scope})
	}
}

func (h *history) noteSession(p place) {
	if h.top != nil && p.session.createdIn != h.epoch {
		value, held := p.session.values[p.slot]
		keepFirst(&h.top.sessions, place{session: p.session, slot: p.slot}, oldEntry{value, held})
	}
}

func (h *history) noteStored(p place, old program.Value) {
	if h.top != nil {
		keepFirst(&h.top.stored, place{slot: p.slot, external: p.external}, old)
	}
}

func (h *history) noteMark(index int32, old Mark) {
	if h.top != nil {
		keepFirst(&h.top.marks, index, old)
	}
}

func (h *history) clear() { h.checkpoints, h.top, h.earlier = nil, nil, nil }

// ClearHistory drops every checkpoint.
func (m *Machine) ClearHistory() { m.history.clear() }

// HasCheckpoint reports whether the latest checkpoint is for this wait.
func (m *Machine) HasCheckpoint(t *Thread) bool {
	return m.history.top != nil && m.history.top.serial == t.Serial
}

// Checkpoint records the moment at which t waits, and keeps the newest limit.
func (m *Machine) Checkpoint(c *Conversation, t *Thread, extra map[string][]byte, limit int) error {
	if m.midStatement > 0 {
		return ErrMidStatement
	}
	h := &m.history
	h.epoch++
	h.top = &Checkpoint{Extra: extra, conversation: c, thread: t.ID, serial: t.Serial,
		random: m.Random, nextSession: m.store.nextSession}
	for _, c := range m.running {
		h.top.conversations = append(h.top.conversations, snapshot{c, c.session, c.capture()})
	}
	h.checkpoints = append(h.checkpoints, h.top)
	if extra := len(h.checkpoints) - max(limit, 1); extra > 0 {
		h.checkpoints, h.earlier = slices.Delete(h.checkpoints, 0, extra), nil
	}
	return nil
}

// Previous returns the checkpoint that Rollback would go to, or nil: the latest
// one, unless the player is still at it.
func (m *Machine) Previous() *Checkpoint {
	h := &m.history
	switch {
	case h.top == nil || h.top.conversation.Waiting(h.top.thread, h.top.serial) == nil:
		return h.top
	case len(h.checkpoints) > 1:
		return h.checkpoints[len(h.checkpoints)-2]
	}
	return nil
}

// Rollback goes back to Previous, which must not be nil, and returns the changes
// to variables for the caller to Announce.
func (m *Machine) Rollback() []Change {
	defer m.postponing()()
	h, target := &m.history, m.Previous()
	wanted := map[uint64]bool{}
	for i := range target.conversations {
		target.conversations[i].state.noteUnderWay(wanted)
	}
	kept := *h // a barrier that a cancelled job sets is undone too
	m.cancelJobsBut(wanted)
	*h = kept
	undone := h.checkpoints[slices.Index(h.checkpoints, target):]

	touched := map[place]program.Value{}
	note := func(p place) {
		p.session = m.sessionOf(nil)
		touched[place{slot: p.slot, external: p.external}] = m.read(p)
	}
	for _, checkpoint := range undone {
		for i := range checkpoint.slots {
			note(place{slot: i})
		}
		for p := range checkpoint.sessions {
			note(p)
		}
		for p := range checkpoint.stored {
			note(p)
		}
	}
	// The game may be looking at another conversation's session afterwards.
	sessions := []*session{m.sessionOf(nil), target.nextSession}
	for _, s := range target.conversations {
		sessions = append(sessions, s.session)
	}
	for _, s := range sessions {
		for i := range s.values {
			note(place{slot: i})
		}
	}

	for _, checkpoint := range slices.Backward(undone) {
		m.undo(checkpoint)
	}
	h.checkpoints = slices.Delete(h.checkpoints, len(h.checkpoints)-len(undone)+1, len(h.checkpoints))
	h.top, m.Random, m.store.nextSession = target, target.random, target.nextSession
	h.epoch -= uint64(len(undone) - 1)
	m.installConversations(target.conversations, wanted)

	var changes []Change
	for p, old := range touched {
		p.session = m.sessionOf(nil)
		changes = append(changes, Change{Name: m.store.slots[p.slot].name, Old: old, New: m.read(p), Restored: true})
	}
	order.Sort(changes, func(a, b Change) int { return cmp.Compare(a.Name, b.Name) })
	return changes
}

func (m *Machine) undo(c *Checkpoint) {
	c.undoIn(m.store.slots, m.marks, m.visits)
	for p, old := range c.sessions {
		p.session.put(p.slot, old.value, old.held)
	}
	for _, p := range order.Sorted(maps.Keys(c.stored), func(a, b place) int { return int(a.slot - b.slot) }) {
		m.writeToStorage(p, c.stored[p])
	}
	c.slots, c.sessions, c.stored, c.marks, c.visits = nil, nil, nil, nil, nil
}

func (c *Checkpoint) undoIn(slots []slot, marks []Mark, visits []int32) {
	for i, old := range c.slots {
		if s := &slots[i]; s.scope != PersistentScope {
			s.value, s.scope = old.value, old.scope
		}
	}
	for index, old := range c.marks {
		marks[index] = old
	}
	for counter, old := range c.visits {
		visits[counter] = old
	}
}
