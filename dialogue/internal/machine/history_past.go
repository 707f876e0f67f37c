package machine

import (
	"maps"
	"slices"

	"github.com/palaver/palaver/dialogue/internal/program"
)

// EarlierStep is a step before the first checkpoint, kept as one of the host's saves.
type EarlierStep struct {
	// Save gives the same each time.
	Save func() ([]byte, error)
	// Program is the one that Save holds on to until it is first called, or nil.
	Program *program.Program
}

// Earlier returns what SetEarlier was given, for as long as nothing lies between
// that and the first checkpoint.
func (m *Machine) Earlier() []*EarlierStep { return m.history.earlier }

// SetEarlier keeps the steps before the first checkpoint, oldest first.
func (m *Machine) SetEarlier(steps []*EarlierStep) { m.history.earlier = steps }

// PastStep is what some Rollback would come to. It is worked out only on request, which
// may come after an Install, but not after the machine has played on without one.
type PastStep struct {
	m       *Machine
	present *pastStore
	undone  []*Checkpoint // from its own to the latest
}

// Past returns the latest steps that Rollback could come to, oldest first, and whether the
// Earlier ones are next. They end at a write to the game's storage, which no State can undo.
func (m *Machine) Past(limit int) (steps []PastStep, reachesEarlier bool) {
	checkpoints := slices.Clone(m.history.checkpoints)
	if len(checkpoints) == 0 || limit <= 0 {
		return nil, len(checkpoints) == 0
	}
	present := (&pastStore{slots: m.store.slots, marks: m.marks, visits: m.visits}).clone()
	first, shown := len(checkpoints), m.Present()
	for ; first > 0 && len(steps) < limit && len(checkpoints[first-1].stored) == 0; first-- {
		c := checkpoints[first-1]
		if c == shown {
			continue
		}
		present.session(c.nextSession)
		for _, snapshot := range c.conversations {
			present.session(snapshot.session)
		}
		steps = append(steps, PastStep{m, present, checkpoints[first-1:]})
	}
	slices.Reverse(steps)
	return steps, first == 0
}

// State returns the step's state, and its checkpoint's Extra.
func (step PastStep) State() (*State, map[string][]byte) {
	m, c, past := step.m, step.undone[0], step.present.clone()
	for _, later := range slices.Backward(step.undone) {
		past.undo(later)
	}
	s := m.captureVariables(past.slots)
	s.Marks, s.Visits = past.marks, past.visits
	s.Random, s.NextSession = c.random, m.sessionVariables(past.session(c.nextSession))
	for _, snapshot := range c.conversations {
		state := snapshot.state
		state.Threads, state.Session = slices.Clone(state.Threads), m.sessionVariables(past.session(snapshot.session))
		s.Conversations = append(s.Conversations, state)
	}
	return s, maps.Clone(c.Extra)
}

// pastStore is a copy of what checkpoints undo.
type pastStore struct {
	slots    []slot
	marks    []Mark
	visits   []int32
	sessions map[*session]*session // the copies, by the machine's own
}

func (p *pastStore) clone() *pastStore {
	clone := &pastStore{slices.Clone(p.slots), slices.Clone(p.marks), slices.Clone(p.visits), map[*session]*session{}}
	for own, copied := range p.sessions {
		clone.sessions[own] = &session{values: maps.Clone(copied.values)}
	}
	return clone
}

func (p *pastStore) session(own *session) *session {
	if p.sessions[own] == nil {
		p.sessions[own] = &session{values: maps.Clone(own.values)}
	}
	return p.sessions[own]
}

func (p *pastStore) undo(c *Checkpoint) {
	c.undoIn(p.slots, p.marks, p.visits)
	for place, old := range c.sessions {
		p.session(place.session).put(place.slot, old.value, old.held)
	}
}

// Present returns the checkpoint that the player is still at, or nil.
func (m *Machine) Present() *Checkpoint {
	if top := m.history.top; top != m.Previous() {
		return top
	}
	return nil
}

// Renew makes again what Present returned before an Install, if its wait has lasted. The
// host has shown that step already, and so will not ask for its checkpoint a second time.
func (m *Machine) Renew(old *Checkpoint) {
	if old == nil {
		return
	}
	if t := old.conversation.Waiting(old.thread, old.serial); t != nil {
		_ = m.Checkpoint(old.conversation, t, old.Extra, 1) // it fails only in mid-statement, where nothing is installed
	}
}
