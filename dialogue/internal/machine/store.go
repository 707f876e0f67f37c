package machine

import (
	"cmp"
	"fmt"
	"iter"
	"maps"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/program"
)

// Storage keeps variables on the game's side. Where it reports false, the
// machine's own store is used.
type Storage interface {
	Get(name string) (program.Value, bool)
	Set(name string, v program.Value) bool
}

// Validator is a Storage that can say why it would not take a value.
type Validator interface {
	Validate(name string, v program.Value) error
}

// Change is a variable's new value.
type Change struct {
	Name         string
	Old, New     program.Value
	Conversation *Conversation // whose script or session it was, if any
	Restored     bool
}

type slotIndex int32

type slot struct {
	name    string
	value   program.Value
	initial program.Value // what reading gives while it is unset
	scope   Scope
	// everInSession is set once any session has held this variable against its scope,
	// as it does a select's answer.
	everInSession bool
	guards        bool // it is some guard's flag
	storage       Storage
}

// session is one conversation's own variables.
type session struct {
	values    map[slotIndex]program.Value
	createdIn uint64 // the history's epoch
}

// reference is a program.Variable, linked.
type reference struct {
	slot     slotIndex
	external bool
	// home is the Family of the scripts for which slot is right; 0 if it is for all.
	home int32
}

type foreignVar struct {
	namespace string
	v         program.Var
}

// store keeps slots for ever, so that a slot's index outlives a reload.
type store struct {
	slots        []slot
	slotOf       map[string]slotIndex
	references   []reference // by program.Var
	foreign      map[foreignVar]slotIndex
	nextSession  *session // session variables set while no conversation runs
	contexts     map[string]Storage
	external     Storage
	prefixScopes []prefixScope // the latest wins
	// version grows with every change that a condition could see.
	version uint64
}

func (s *store) link(p *program.Program) {
	s.version++ // so that it is never 0, at which no wait counts as looked at
	s.references, s.foreign = make([]reference, len(p.Vars)), map[foreignVar]slotIndex{}
	for i, v := range p.Vars[1:] {
		r := reference{slot: s.slot(v.Name), external: v.External}
		if v.Short != "" {
			r.home = cmp.Or(p.Family(strings.TrimSuffix(v.Name, "."+v.Short)), -1)
		}
		s.references[i+1] = r
	}
	for i := range s.slots {
		s.slots[i].initial = program.Value{}
	}
	for v, initial := range p.Initials {
		s.slots[s.references[v].slot].initial = initial.Value
	}
	for _, flag := range p.GuardFlags {
		s.slots[s.references[flag].slot].guards = true
	}
}

func (s *store) slot(name string) slotIndex {
	i, ok := s.slotOf[name]
	if !ok {
		i = slotIndex(len(s.slots))
		s.slots = append(s.slots, slot{name: name, scope: s.defaultScope(name), storage: s.contextOf(name)})
		s.slotOf[name] = i
	}
	return i
}

// contextOf finds the storage of the longest context that name is under.
func (s *store) contextOf(name string) Storage {
	for len(s.contexts) > 0 {
		dot := strings.LastIndexByte(name, '.')
		if dot < 0 {
			break
		}
		if name = name[:dot]; s.contexts[name] != nil {
			return s.contexts[name]
		}
	}
	return nil
}

// SetContext hands the variables under a context to a storage, or with nil takes them back.
func (m *Machine) SetContext(context string, storage Storage) {
	s := &m.store
	if s.contexts == nil {
		s.contexts = map[string]Storage{}
	}
	s.contexts[context] = storage
	if storage == nil {
		delete(s.contexts, context)
	}
	for i := range s.slots {
		s.slots[i].storage = s.contextOf(s.slots[i].name)
	}
	s.version++
}

// SetExternal hands external variables to a storage, or with nil takes them back.
func (m *Machine) SetExternal(storage Storage) {
	m.store.external = storage
	m.store.version++
}

// place is where a variable's value is looked for.
type place struct {
	session  *session
	slot     slotIndex
	external bool
}

func (m *Machine) placeOf(sess *session, script *program.Script, v program.Var) place {
	r := &m.store.references[v]
	if r.home == 0 || script == nil || r.home == script.Family {
		return place{sess, r.slot, r.external}
	}
	key := foreignVar{script.Namespace, v}
	i, ok := m.store.foreign[key]
	if !ok {
		i = m.store.slot(script.Namespace + "." + m.Program.Vars[v].Short)
		m.store.foreign[key] = i
	}
	return place{sess, i, false}
}

func (m *Machine) storageAt(p place) Storage {
	if p.external && m.store.external != nil {
		return m.store.external
	}
	return m.store.slots[p.slot].storage
}

func (m *Machine) inSession(p place) bool {
	s := &m.store.slots[p.slot]
	if s.everInSession && s.scope != SessionScope {
		_, held := p.session.values[p.slot]
		return held
	}
	return s.scope == SessionScope
}

func (m *Machine) read(p place) program.Value {
	if v := m.readStored(p); v.Kind() != program.KindUnset {
		return v
	}
	return m.store.slots[p.slot].initial
}

func (m *Machine) readStored(p place) program.Value {
	if storage := m.storageAt(p); storage != nil {
		if v, ok := m.readStorage(storage, p); ok {
			return v
		}
	}
	if m.inSession(p) {
		return p.session.values[p.slot]
	}
	return m.store.slots[p.slot].value
}

func (m *Machine) readStorage(storage Storage, p place) (v program.Value, ok bool) {
	m.midStatement++
	defer m.leaveHost()
	return storage.Get(m.store.slots[p.slot].name)
}

// isGames reports whether reading a variable gives the game's value, and not the store's.
func (m *Machine) isGames(p place) (ok bool) {
	if storage := m.storageAt(p); storage != nil {
		_, ok = m.readStorage(storage, p)
	}
	return ok
}

// write sets a variable and tells the host. c is whom the change is credited to.
// The error says why the game's storage did not take the value.
func (m *Machine) write(c *Conversation, p place, v program.Value) error {
	old := m.read(p)
	if m.store.slots[p.slot].guards && old.Flag() && !v.Flag() {
		m.interruptAll()
	}
	if storage := m.storageAt(p); storage != nil {
		if taken, err := m.offerToStorage(c, storage, p, old, v); taken || err != nil {
			return err
		}
	}
	if m.inSession(p) {
		m.putInSession(p, v, v.Kind() != program.KindUnset || m.store.slots[p.slot].scope != SessionScope)
	} else {
		m.put(p.slot, v)
	}
	m.changed(Change{Old: old, New: v, Conversation: c}, p.slot)
	return nil
}

func (m *Machine) offerToStorage(c *Conversation, storage Storage, p place, old, v program.Value) (taken bool, err error) {
	name := m.store.slots[p.slot].name
	if validator, ok := storage.(Validator); ok {
		if err := validator.Validate(name, v); err != nil {
			return false, err
		}
	}
	if !m.writeToStorage(p, v) {
		if m.isGames(p) {
			return false, fmt.Errorf("the variable %q cannot be set: the game keeps it, and its Storage has no Set for it", name)
		}
		return false, nil
	}
	m.history.noteStored(p, old)
	if old != v {
		m.store.version++
	}
	if m.Watch { // the game may have clamped or converted the value
		m.changed(Change{Old: old, New: m.read(p), Conversation: c}, p.slot)
	}
	return true, nil
}

func (m *Machine) writeToStorage(p place, v program.Value) bool {
	storage := m.storageAt(p)
	if storage == nil {
		return false
	}
	m.midStatement++
	defer m.leaveHost()
	return storage.Set(m.store.slots[p.slot].name, v)
}

// writeForSession sets a variable for as long as the session lasts, after which it is
// unset. One that the game keeps, or that is persistent, is simply set.
func (m *Machine) writeForSession(c *Conversation, p place, v program.Value) error {
	if m.store.slots[p.slot].scope == PersistentScope || m.isGames(p) {
		return m.write(c, p, v)
	}
	old := m.read(p)
	m.put(p.slot, program.Value{})
	m.store.slots[p.slot].everInSession = true
	m.putInSession(p, v, true)
	m.changed(Change{Old: old, New: v, Conversation: c}, p.slot)
	return nil
}

func (m *Machine) put(i slotIndex, v program.Value) {
	s := &m.store.slots[i]
	m.history.noteSlot(i, s)
	s.value = v
}

func (m *Machine) putInSession(p place, v program.Value, keep bool) {
	m.history.noteSession(p)
	p.session.put(p.slot, v, keep)
}

func (s *session) put(i slotIndex, v program.Value, keep bool) {
	switch {
	case !keep:
		delete(s.values, i)
	case s.values == nil:
		s.values = map[slotIndex]program.Value{i: v}
	default:
		s.values[i] = v
	}
}

func (m *Machine) changed(change Change, i slotIndex) {
	if change.Old == change.New {
		return
	}
	m.store.version++
	if m.Watch {
		change.Name = m.store.slots[i].name
		m.notify(change)
	}
}

func (m *Machine) notify(change Change) {
	if same, _ := program.Equal.Apply(change.Old, change.New); m.Watch && !same.Truthy() && change.Old != change.New {
		m.host.Changed(change)
	}
}

// Contexts yields the storages that SetContext was given, by context.
func (m *Machine) Contexts() iter.Seq2[string, Storage] { return maps.All(m.store.contexts) }
