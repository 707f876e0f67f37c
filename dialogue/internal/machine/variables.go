package machine

import (
	"maps"
	"slices"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/order"
	"github.com/palaver/palaver/dialogue/internal/program"
)

// This file is the store as the game sees it: by name and by scope.

// sessionOf is the session that the game means: c's, or else that of the
// conversation that is calling the game, the newest one, or the next to start.
func (m *Machine) sessionOf(c *Conversation) *session {
	switch {
	case c != nil:
		return c.session
	case m.polling != nil && !m.polling.over:
		return m.polling.session
	case len(m.running) > 0:
		return m.running[len(m.running)-1].session
	}
	return m.store.nextSession
}

// Get reads a variable by its full name. c may be nil.
func (m *Machine) Get(c *Conversation, name string) program.Value { return m.get(m.sessionOf(c), name) }

func (m *Machine) get(s *session, name string) program.Value {
	if routine, computed := m.Program.Computed[name]; computed {
		v, _ := m.evaluate(s, routine) // one that fails is unset
		return v
	}
	if _, known := m.store.slotOf[name]; !known && m.store.contextOf(name) == nil {
		return program.Value{}
	}
	return m.read(place{session: s, slot: m.store.slot(name)})
}

// Set writes a variable by its full name. c may be nil. One that the game's own
// storage refuses stays as it is.
func (m *Machine) Set(c *Conversation, name string, v program.Value) {
	_ = m.write(c, place{session: m.sessionOf(c), slot: m.store.slot(name)}, v)
}

// Variable is a name and its value.
type Variable struct {
	Name  string
	Value program.Value
}

func sortByName(list []Variable) []Variable {
	order.Sort(list, func(a, b Variable) int { return strings.Compare(a.Name, b.Name) })
	return list
}

// Variables lists what Get would find set in the machine's own store, by name.
func (m *Machine) Variables() []Variable {
	var list []Variable
	sess := m.sessionOf(nil)
	for i := range m.store.slots {
		v := m.store.slots[i].value
		if m.inSession(place{session: sess, slot: slotIndex(i)}) {
			v = sess.values[slotIndex(i)]
		}
		if v.Kind() != program.KindUnset {
			list = append(list, Variable{m.store.slots[i].name, v})
		}
	}
	return sortByName(list)
}

// Release unsets a scope's variables: for the session scope, in every conversation.
func (m *Machine) Release(scope Scope) {
	if scope != SessionScope {
		m.clearWhere(func(s *slot) bool { return s.scope == scope })
		return
	}
	m.clearSession(nil, m.store.nextSession)
	for _, c := range m.running {
		m.clearSession(c, c.session)
	}
}

func (m *Machine) clearWhere(match func(*slot) bool) {
	for i := range slotIndex(len(m.store.slots)) {
		if s := &m.store.slots[i]; s.value.Kind() != program.KindUnset && match(s) {
			old := s.value
			m.put(i, program.Value{})
			if !m.isGames(place{slot: i}) {
				m.changed(Change{Old: old}, i)
			}
		}
	}
}

func (m *Machine) clearSession(c *Conversation, s *session) {
	if len(s.values) == 0 {
		return
	}
	ending := c != nil && c.over
	for _, i := range slices.Sorted(maps.Keys(s.values)) {
		old := s.values[i]
		m.putInSession(place{session: s, slot: i}, program.Value{}, false)
		m.changed(Change{Old: old, Conversation: c}, i)
		if ending && !c.over {
			return // the host has rolled back
		}
	}
}
