package machine

import (
	"iter"
	"maps"
	"slices"
)

// Earlier returns the saves that SetEarlier was given, for as long as nothing lies
// between them and the first checkpoint.
func (m *Machine) Earlier() [][]byte { return m.history.earlier }

// SetEarlier keeps the host's saves of the steps before the first checkpoint, oldest first.
func (m *Machine) SetEarlier(saves [][]byte) { m.history.earlier = saves }

// Past yields the state and the Extra that each Rollback would come to, latest first, and
// changes nothing. A nil state ends it: the step before that wrote to the game's storage,
// which no State can undo.
func (m *Machine) Past() iter.Seq2[*State, map[string][]byte] {
	return func(yield func(*State, map[string][]byte) bool) {
		past := pastStore{slices.Clone(m.store.slots), slices.Clone(m.marks), slices.Clone(m.visits), map[*session]*session{}}
		previous := m.Previous()
		for _, c := range slices.Backward(m.history.checkpoints) {
			if len(c.stored) > 0 {
				yield(nil, nil)
				return
			}
			past.undo(c)
			if c == m.history.top && c != previous { // the player is still there
				continue
			}
			s := m.captureStore(past.slots, past.marks, past.visits)
			s.Random, s.NextSession = c.random, m.sessionVariables(past.session(c.nextSession))
			for _, snapshot := range c.conversations {
				state := snapshot.state
				state.Threads, state.Session = slices.Clone(state.Threads), m.sessionVariables(past.session(snapshot.session))
				s.Conversations = append(s.Conversations, state)
			}
			if !yield(s, maps.Clone(c.Extra)) {
				return
			}
		}
	}
}

// pastStore is a copy of what checkpoints undo.
type pastStore struct {
	slots    []slot
	marks    []Mark
	visits   []int32
	sessions map[*session]*session
}

func (p *pastStore) session(present *session) *session {
	if p.sessions[present] == nil {
		p.sessions[present] = &session{values: maps.Clone(present.values)}
	}
	return p.sessions[present]
}

func (p *pastStore) undo(c *Checkpoint) {
	c.undoIn(p.slots, p.marks, p.visits)
	for place, old := range c.sessions {
		p.session(place.session).put(place.slot, old.value, old.held)
	}
}
