package machine

import (
	"encoding/binary"
	"maps"
	"slices"

	"github.com/palaver/palaver/dialogue/internal/program"
)

// Track and AppendThreads are functions, because every game links every exported method
// of a Machine and a Conversation.

// Tracker copies and puts back a part of a machine's state, for a search that
// plays one conversation at a time. Unlike Capture and Install, its cost does
// not depend on the rest of the program.
type Tracker struct {
	m        *Machine
	slots    []slotIndex
	sites    []int32
	counters []program.Counter
}

// Snapshot is what a Tracker copies. The zero value is a new game.
type Snapshot struct {
	values       []program.Value
	marks        []Mark
	visits       []int32
	session      map[slotIndex]program.Value
	conversation ConversationState
}

// Track follows the variables with these full names, these sites' marks and these counts of visits.
func Track(m *Machine, names []string, sites []int32, counters []program.Counter) *Tracker {
	k := &Tracker{m: m, sites: sites, counters: counters}
	for _, name := range names {
		k.slots = append(k.slots, m.store.slot(name))
	}
	return k
}

// Capture copies the state, and estimates the copy's size in bytes.
func (k *Tracker) Capture() (s *Snapshot, size int) {
	const valueSize, threadSize, offerSize = 40, 240, 48
	m := k.m
	s = &Snapshot{values: make([]program.Value, len(k.slots)), marks: make([]Mark, len(k.sites))}
	for i, slot := range k.slots {
		if s.values[i] = m.store.slots[slot].value; s.values[i].Kind() == program.KindString {
			size += len(s.values[i].String())
		}
	}
	for i, site := range k.sites {
		s.marks[i] = m.marks[site]
	}
	for _, counter := range k.counters {
		s.visits, size = append(s.visits, m.visits[counter]), size+4
	}
	for _, c := range m.running {
		s.session, s.conversation = maps.Clone(c.session.values), c.capture()
		for _, t := range c.threads {
			size += threadSize + offerSize*len(t.Offers)
		}
	}
	return s, size + threadSize + valueSize*(len(s.values)+2*len(s.session)) + len(s.marks)
}

// Restore goes back to a snapshot without a word to the host, and returns its
// conversation, or nil. What was waiting is not reported again.
func (k *Tracker) Restore(s *Snapshot) *Conversation {
	m := k.m
	for i, slot := range k.slots {
		m.store.slots[slot].value = (program.Value{})
		if s.values != nil {
			m.store.slots[slot].value = s.values[i]
		}
	}
	for i, site := range k.sites {
		m.marks[site] = Unmarked
		if s.marks != nil {
			m.marks[site] = s.marks[i]
		}
	}
	for i, counter := range k.counters {
		m.visits[counter] = 0
		if s.visits != nil {
			m.visits[counter] = s.visits[i]
		}
	}
	m.running, m.store.nextSession.values = nil, nil
	m.store.version++
	if s.conversation.Threads == nil {
		return nil
	}
	c := &Conversation{m: m, session: &session{values: maps.Clone(s.session)}, recheckedAt: m.store.version}
	m.running = []*Conversation{c}
	c.install(s.conversation, nil)
	c.unreported = nil
	return c
}

// Value returns the i-th variable's value, and whether it goes with the session.
func (k *Tracker) Value(i int) (v program.Value, passing bool) {
	m := k.m
	p := place{session: m.sessionOf(nil), slot: k.slots[i]}
	if m.inSession(p) {
		return p.session.values[p.slot], true
	}
	return m.store.slots[p.slot].value, false
}

// AppendMarks appends the marks of the first count sites.
func (k *Tracker) AppendMarks(key []byte, count int) []byte {
	for _, site := range k.sites[:count] {
		key = append(key, byte(k.m.marks[site]))
	}
	return key
}

// AppendThreads appends all about the threads that bears on how they go on.
// Their numbers and the clock are left out, so that loops come round to equal keys.
func AppendThreads(key []byte, c *Conversation) []byte {
	number := func(n int64) { key = binary.AppendVarint(key, n) }
	text := func(s string) { number(int64(len(s))); key = append(key, s...) }
	flag := func(b bool) {
		key = append(key, 0)
		if b {
			key[len(key)-1] = 1
		}
	}
	site := func(s *program.Site) {
		flag(s != nil)
		if s != nil {
			number(int64(s.Index))
		}
	}
	rank := func(id int) {
		i, found := slices.BinarySearchFunc(c.threads, id, byID)
		flag(found)
		if found {
			number(int64(i))
		}
	}
	for _, t := range c.threads {
		site(t.Site)
		site(t.NextDeadline)
		site(t.Deadline.Default)
		number(int64(t.Wait))
		rank(t.Parent)
		text(t.Name)
		text(t.Script.File.Path)
		flag(t.Adopted)
		if t.Wait == AtAwait {
			rank(t.Awaited)
		}
		flag(t.timed)
		if t.timed {
			number(int64(t.wakeAt - c.clock))
			number(int64(c.clock - t.Since))
		}
		for _, offer := range t.Offers {
			site(offer.Site)
			flag(offer.Disabled)
		}
		site(nil)
		for f := t.Frames; f != nil; f = f.Next {
			number(f.Repeats + 1)
			site(f.Site)
			flag(f.Script != nil)
			if f.Script != nil {
				text(f.Script.File.Path)
			}
		}
		number(0)
	}
	return key
}

// InstructionsRun is how much of Limits.Instructions the latest Poll used.
func (c *Conversation) InstructionsRun() int { return c.m.Program.Limits.Instructions - c.budget }

// Watching reports whether a change of variables could end or alter a wait.
func (c *Conversation) Watching() bool { return slices.ContainsFunc(c.threads, c.watchesVariables) }

// RecheckConditions has waiting threads look at their conditions again.
func (m *Machine) RecheckConditions() { m.store.version++ }

// Version changes whenever a variable or a mark does.
func (m *Machine) Version() uint64 { return m.store.version }

// Intercept hands one variable to a storage.
func (m *Machine) Intercept(name string, storage Storage) {
	i := m.store.slot(name)
	m.store.slots[i].storage = storage
}

// Drawn is a call to Machine.Draw and its answer.
type Drawn struct {
	Weights []int64
	Index   int
}

// SeedFor looks among the first tries seeds for one that makes these draws.
func SeedFor(draws []Drawn, tries uint64) (seed uint64, found bool) {
	// Each draw must fall in a range of the sum of its weights.
	type aim struct{ from, to, total uint64 }
	aims := make([]aim, len(draws))
	for i, d := range draws {
		for j, weight := range d.Weights {
			a := &aims[i]
			if j == d.Index {
				a.from, a.to = a.total, a.total+uint64(weight)
			}
			a.total += uint64(weight)
		}
	}
	var m Machine
	for seed := range tries {
		m.Random = seed
		if !slices.ContainsFunc(aims, func(a aim) bool { n := m.below(a.total); return n < a.from || n >= a.to }) {
			return seed, true
		}
	}
	return 0, false
}
