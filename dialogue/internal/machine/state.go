package machine

import (
	"cmp"
	"maps"
	"slices"
	"time"

	"github.com/palaver/palaver/dialogue/internal/order"
	"github.com/palaver/palaver/dialogue/internal/program"
)

// State is all that a machine holds, as plain data about one program.
type State struct {
	Random        uint64
	Variables     []Variable // by name
	Scopes        map[string]Scope
	NextSession   []Variable
	Marks         []Mark  // by site; nil if there are none
	Visits        []int32 // by program.Counter; nil if there are none
	Conversations []ConversationState
}

// ConversationState is a conversation as plain data. Its clock stands at 0, so
// its threads' Since are not above 0.
type ConversationState struct {
	ID         int
	Path       string
	NextThread int
	Current    int // the ID of the thread that goes first, or -1
	Unspent    time.Duration
	Session    []Variable
	Threads    []ThreadState // by ID
}

// Capture copies the machine's state.
func (m *Machine) Capture() (*State, error) {
	if m.midStatement > 0 {
		return nil, ErrMidStatement
	}
	s := m.captureVariables(m.store.slots)
	s.Marks, s.Visits = slices.Clone(m.marks), slices.Clone(m.visits)
	s.Random, s.NextSession = m.Random, m.sessionVariables(m.store.nextSession)
	for _, c := range m.running {
		state := c.capture()
		state.Session = m.sessionVariables(c.session)
		s.Conversations = append(s.Conversations, state)
	}
	return s, nil
}

func (m *Machine) captureVariables(slots []slot) *State {
	s := &State{Scopes: map[string]Scope{}}
	for i := range slots {
		slot := &slots[i]
		if slot.scope == PersistentScope {
			continue
		}
		if slot.value.Kind() != program.KindUnset {
			s.Variables = append(s.Variables, Variable{slot.name, slot.value})
		}
		if slot.scope != m.store.defaultScope(slot.name) {
			s.Scopes[slot.name] = slot.scope
		}
	}
	sortByName(s.Variables)
	return s
}

func (m *Machine) sessionVariables(s *session) []Variable {
	var list []Variable
	for i, v := range s.values {
		list = append(list, Variable{m.store.slots[i].name, v})
	}
	return sortByName(list)
}

// capture leaves out the session.
func (c *Conversation) capture() ConversationState {
	s := ConversationState{ID: c.ID, Path: c.Path, NextThread: c.nextThread, Current: -1, Unspent: c.unspent,
		Threads: make([]ThreadState, len(c.threads))}
	for i, t := range c.threads {
		s.Threads[i] = t.ThreadState
		s.Threads[i].Since -= c.Now(t)
		s.Threads[i].Deadline.Since -= c.Now(t)
		if t == c.current && (t.ready() || t.Wait == AtEvent && t.Holds == 0) {
			s.Current = t.ID
		}
	}
	return s
}

// Install replaces the machine's program and state, and returns the changes to
// variables, for the caller to Announce once all else is in place. A wait whose
// Serial is that of a present one is the same wait: its holds and its job go on.
func (m *Machine) Install(p *program.Program, s *State) []Change {
	defer m.postponing()()
	wanted := map[uint64]bool{}
	for i := range s.Conversations {
		s.Conversations[i].noteUnderWay(wanted)
	}
	m.cancelJobsBut(wanted)
	before := m.visibleVariables()
	m.history.clear()
	if p == m.Program {
		clear(m.marks)
		clear(m.visits)
	} else {
		m.use(p)
	}
	copy(m.marks, s.Marks)
	copy(m.visits, s.Visits)
	m.Random = s.Random
	m.installVariables(s)

	byID := map[int]*Conversation{}
	for _, c := range m.running {
		byID[c.ID] = c
	}
	snapshots := make([]snapshot, len(s.Conversations))
	for i, state := range s.Conversations {
		c := byID[state.ID]
		if c == nil || c.Path != state.Path {
			c = &Conversation{m: m}
		}
		snapshots[i] = snapshot{c, m.newSession(state.Session), state}
	}
	m.installConversations(snapshots, wanted)
	return differences(before, m.visibleVariables())
}

func (m *Machine) installVariables(s *State) {
	for i := range m.store.slots {
		if slot := &m.store.slots[i]; slot.scope != PersistentScope {
			slot.value = program.Value{}
		}
	}
	// Scopes that the game has set stay, since a patch may have added them.
	for _, name := range slices.Sorted(maps.Keys(s.Scopes)) {
		i := m.store.slot(name)
		if slot := &m.store.slots[i]; slot.scope != PersistentScope {
			slot.scope = s.Scopes[name]
		}
	}
	for _, v := range s.Variables {
		i := m.store.slot(v.Name)
		// A save from before a variable was persistent may be all that has its value.
		if slot := &m.store.slots[i]; slot.scope != SessionScope && slot.value.Kind() == program.KindUnset {
			slot.value = v.Value
		}
	}
	m.store.nextSession = m.newSession(s.NextSession)
}

func (m *Machine) newSession(variables []Variable) *session {
	s := &session{createdIn: m.history.epoch}
	for _, v := range variables {
		i := m.store.slot(v.Name)
		m.store.slots[i].everInSession = true
		s.put(i, v.Value, true)
	}
	return s
}

func (m *Machine) visibleVariables() []Variable {
	if !m.Watch {
		return nil
	}
	return m.Variables()
}

func differences(before, now []Variable) []Change {
	changes := map[string]Change{}
	for _, v := range before {
		changes[v.Name] = Change{Name: v.Name, Old: v.Value, Restored: true}
	}
	for _, v := range now {
		changes[v.Name] = Change{Name: v.Name, Old: changes[v.Name].Old, New: v.Value, Restored: true}
	}
	return order.Sorted(maps.Values(changes), func(a, b Change) int { return cmp.Compare(a.Name, b.Name) })
}

// Announce tells the host of those changes that are any.
func (m *Machine) Announce(changes []Change) {
	for _, change := range changes {
		m.notify(change)
	}
}

// snapshot is a conversation's state with the objects that it goes back into.
type snapshot struct {
	conversation *Conversation
	session      *session
	state        ConversationState
}

// noteUnderWay adds the serials of the conversation's events and jobs.
func (s *ConversationState) noteUnderWay(serials map[uint64]bool) {
	for i := range s.Threads {
		if t := &s.Threads[i]; t.Wait == AtEvent || t.Wait == AtJob {
			serials[t.Serial] = true
		}
	}
}

// cancelJobsBut comes before a state is replaced, so that whatever the host does
// about the jobs is replaced with it.
func (m *Machine) cancelJobsBut(wanted map[uint64]bool) {
	var jobs []uint64
	for _, c := range m.running {
		for _, t := range c.threads {
			if t.Wait == AtJob && !wanted[t.Serial] {
				jobs = append(jobs, t.Serial)
			}
		}
	}
	m.cancelJobs(jobs)
}

// installConversations makes these the running conversations. The others end
// without a word to the host. wanted has the serials of the events and jobs that go on.
func (m *Machine) installConversations(snapshots []snapshot, wanted map[uint64]bool) {
	underWay := map[uint64]ThreadState{}
	for _, c := range m.running {
		for _, t := range c.threads {
			if (t.Wait == AtEvent || t.Wait == AtJob) && !t.resend && wanted[t.Serial] {
				underWay[t.Serial] = t.ThreadState
			}
		}
		c.over = true
		c.dropAll()
	}
	m.running = make([]*Conversation, len(snapshots))
	for i, s := range snapshots {
		m.running[i] = s.conversation
		s.conversation.session = s.session
	}
	m.store.version++
	for _, s := range snapshots {
		s.conversation.install(s.state, underWay)
	}
}

// NewSerials reserves count serials, and returns the one before the first.
func (m *Machine) NewSerials(count int) uint64 {
	m.serial += uint64(count)
	return m.serial - uint64(count)
}

func (c *Conversation) install(s ConversationState, underWay map[uint64]ThreadState) {
	c.ID, c.Path, c.nextThread, c.clock, c.unspent, c.over = s.ID, s.Path, s.NextThread, 0, s.Unspent, false
	c.threads, c.failure = make([]*Thread, len(s.Threads)), nil
	for i, state := range s.Threads {
		c.threads[i] = &Thread{ThreadState: state, forked: true}
	}
	c.current = c.thread(s.Current)
	for _, t := range c.threads {
		c.reshow(t)
		c.watch(t)
		switch t.Wait {
		case AtMenu:
			c.setMenuTimer(t)
		case AtTimer:
			c.setTimer(t, after(t.Since, t.Site.Duration))
		case AtJoin, AtAwait:
			if !c.countJoined(t) {
				t.Wait = Leaving
			}
		case AtEvent, AtJob:
			c.resumeEventOrJob(t, underWay)
		}
		if t.ready() && t != c.current {
			c.enqueue(t)
		}
	}
	c.reportAgain(func(*Thread) bool { return true })
}

// resumeEventOrJob settles an installed event or job: the game still has it, is done
// with it, or must be given it again.
func (c *Conversation) resumeEventOrJob(t *Thread, underWay map[uint64]ThreadState) {
	if present, ok := underWay[t.Serial]; ok {
		t.Holds, t.HoldsAll = present.Holds, present.HoldsAll
		c.holds += t.HoldsAll
		return
	}
	if t.Wait == AtEvent && t.Holds == 0 && !t.Unsent {
		t.Wait, t.Args = Leaving, nil
		return
	}
	// A new serial, so that what the game kept from the first time does nothing.
	t.Serial, t.HoldsAll, t.resend = c.m.NewSerials(1)+1, 0, true
	c.enqueue(t)
}
