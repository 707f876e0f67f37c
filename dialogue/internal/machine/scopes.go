package machine

import (
	"slices"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/program"
)

// Scope is how long a variable lives.
type Scope uint8

const (
	GameScope Scope = iota
	MapScope
	SessionScope
	// PersistentScope is in no State and no checkpoint. No name gives it.
	PersistentScope
)

// NaturalScope is the scope that a variable's name gives it.
func NaturalScope(name string) Scope {
	switch {
	case strings.HasPrefix(name, "session."):
		return SessionScope
	case strings.HasPrefix(name, "map."):
		return MapScope
	}
	return GameScope
}

// prefixScope gives a scope to every variable whose name has a prefix.
type prefixScope struct {
	prefix string
	scope  Scope
}

// defaultScope is the scope of a variable that has not been given one of its own.
func (s *store) defaultScope(name string) Scope {
	for _, rule := range slices.Backward(s.prefixScopes) {
		if strings.HasPrefix(name, rule.prefix) {
			return rule.scope
		}
	}
	return NaturalScope(name)
}

// ScopeOf returns a variable's scope.
func (m *Machine) ScopeOf(name string) Scope {
	i, known := m.store.slotOf[name]
	switch {
	case !known:
		return m.store.defaultScope(name)
	case m.inSession(place{session: m.sessionOf(nil), slot: i}):
		return SessionScope
	}
	return m.store.slots[i].scope
}

// SetScope changes a variable's scope, and keeps the value that Get finds.
func (m *Machine) SetScope(name string, scope Scope) {
	p := place{session: m.sessionOf(nil), slot: m.store.slot(name)}
	s := &m.store.slots[p.slot]
	v := s.value
	if m.inSession(p) {
		v = p.session.values[p.slot]
	}
	m.history.noteSlot(p.slot, s)
	// Other sessions keep their values until they end.
	s.everInSession = s.everInSession || s.scope == SessionScope
	s.scope, s.value = scope, v
	if scope == SessionScope {
		s.value = program.Value{}
	}
	m.putInSession(p, v, scope == SessionScope && v.Kind() != program.KindUnset)
	m.store.version++
}

// SetPrefixScope is SetScope for every variable with a prefix, and for those yet to be named.
func (m *Machine) SetPrefixScope(prefix string, scope Scope) {
	s := &m.store
	s.prefixScopes = slices.DeleteFunc(s.prefixScopes, func(rule prefixScope) bool { return rule.prefix == prefix })
	s.prefixScopes = append(s.prefixScopes, prefixScope{prefix, scope})
	for i := range s.slots {
		if slot := &s.slots[i]; slot.scope != scope && strings.HasPrefix(slot.name, prefix) {
			m.SetScope(slot.name, scope)
		}
	}
}

// Persistent lists the persistent variables that are set, by name.
func (m *Machine) Persistent() []Variable {
	var list []Variable
	for i := range m.store.slots {
		if s := &m.store.slots[i]; s.scope == PersistentScope && s.value.Kind() != program.KindUnset {
			list = append(list, Variable{s.name, s.value})
		}
	}
	return sortByName(list)
}

// InstallPersistent makes variables persistent and gives them values. It returns
// the changes, for the caller to Announce.
func (m *Machine) InstallPersistent(variables []Variable) []Change {
	changes := make([]Change, len(variables))
	for i, v := range variables {
		m.SetScope(v.Name, PersistentScope)
		s := &m.store.slots[m.store.slotOf[v.Name]]
		changes[i], s.value = Change{Name: v.Name, Old: s.value, New: v.Value, Restored: true}, v.Value
	}
	return changes
}
