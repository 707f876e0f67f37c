// Package machine runs a program.
//
// A Machine holds what outlasts conversations: the variables, the sites' marks
// and the random state. A Conversation is a set of threads, which run one at a
// time inside Poll, each until it waits. Whenever control is outside the
// machine, every thread stands at a site, so its state is plain data that can
// be copied (history.go) or saved (state.go). There are no goroutines and no
// clock: time is what Tick is given.
package machine

import (
	"errors"
	"math/bits"
	"slices"

	"github.com/palaver/palaver/dialogue/internal/program"
)

// Host is the game, as the machine sees it. Its methods may call back.
type Host interface {
	// Event delivers the event at which t stands, or the one that t.Prompts names.
	// resumed says that it was sent before the state was saved, and was held then.
	Event(c *Conversation, t *Thread, resumed bool)
	// TakeCheck offers the check at which t stands. One that the host does not take
	// is reported by Poll.
	TakeCheck(c *Conversation, t *Thread) bool
	Changed(Change)
	// Ended says that c is over: because of err, or stopped by the game, or at its end.
	Ended(c *Conversation, stopped bool, err error)
	// Filter applies one of the game's filters, or reports that it has none of that name.
	Filter(name, text string) (result string, ok bool)
	FilterNames() []string
	// RunCode runs the game's statement or condition at a site.
	RunCode(c *Conversation, site *program.Site) (bool, error)
	// StartJob starts the job at which t stands. The host calls FinishJob later.
	StartJob(c *Conversation, t *Thread, resumed bool) error
	CancelJob(serial uint64)
}

// Machine runs any number of conversations over one store.
type Machine struct {
	Program *program.Program
	// Random is the whole state of the generator.
	Random uint64
	// Draw, if set, replaces the generator: it returns the index of one of the
	// weights, which are all above zero.
	Draw func(weights []int64) int
	// SampledDraws counts the times that Draw was offered only some numbers of a large range,
	// or that a lead in picks was cut short for it.
	SampledDraws int
	// Functions, if set, are the game's.
	Functions Functions
	// SourceLanguage is the tag of the language that the scripts are written in, or "".
	SourceLanguage string
	// Watch says whether the host wants to hear of changes to variables.
	Watch bool

	translator Translator // nil for the scripts' own words
	// fixed has, by site, the lines that are known to depend on no variable. With no
	// translator it is the program's own list. With one, it is filled as lines are shown.
	fixed []*program.Line

	host   Host
	store  store
	marks  []Mark  // by site
	visits []int32 // by program.Counter
	play   play
	// offered keeps each menu's last list, if that had no values in it: a hub is
	// mostly the same as the last time.
	offered [][]Offer
	called  []*Frame // by call: the last shallow frame that it made
	running []*Conversation
	polling *Conversation // the innermost that is inside Poll
	history history
	serial  uint64 // of the latest wait; never goes back
	// midStatement counts the calls to the host that were made from the middle of a
	// statement, where a thread stands at no site.
	midStatement int
	onPanic      panicPolicy
	postponed    any // a panic's value
}

// ErrMidStatement refuses to capture a state from the middle of a statement.
var ErrMidStatement = errors.New("the runtime is in the middle of a statement, a save or a load; " +
	"do this from an event's handler or between steps, not from a variable's hook, a filter, embedded code or a part")

// MidStatement reports whether the host is being called from where no state can be captured.
func (m *Machine) MidStatement() bool { return m.midStatement > 0 }

// New makes a machine with no variables set.
func New(p *program.Program, host Host) *Machine {
	m := &Machine{host: host}
	m.store.slotOf = map[string]slotIndex{}
	m.store.nextSession = &session{}
	m.use(p)
	return m
}

func (m *Machine) use(p *program.Program) {
	m.Program = p
	m.marks = make([]Mark, len(p.Sites))
	m.SetTranslator(m.translator)
	m.called, m.visits = make([]*Frame, p.Calls), make([]int32, len(p.Counters))
	m.store.link(p)
}

// SetTranslator says who chooses the words from now on, or nil. Call Retranslate
// for the lines and menus that are open.
func (m *Machine) SetTranslator(t Translator) {
	m.translator, m.fixed, m.offered = t, m.Program.FixedLines, make([][]Offer, m.Program.Menus)
	if t != nil {
		m.fixed = make([]*program.Line, len(m.fixed))
	}
}

// Running returns the conversations that are not over, oldest first. The
// caller must not change the slice.
func (m *Machine) Running() []*Conversation { return m.running }

// Start begins a conversation, which runs when it is polled. It takes over
// the session variables that were set while no conversation was running.
func (m *Machine) Start(script *program.Script, entry *program.Site) *Conversation {
	c := &Conversation{m: m, ID: m.freeID(), Path: script.File.Path, nextThread: 1}
	c.session, m.store.nextSession = m.store.nextSession, &session{createdIn: m.history.epoch}
	t := &Thread{ThreadState: ThreadState{Script: script, Site: entry, Wait: Entering}}
	c.threads = []*Thread{t}
	c.enqueue(t)
	m.visit(script.Counter)
	m.running = append(m.running, c)
	return c
}

// StartWithin is [Machine.Start] at a point in the entry's block, or at its top for nil.
func (m *Machine) StartWithin(script *program.Script, entry *program.Site, point *program.Point) *Conversation {
	c := m.Start(script, entry)
	c.threads[0].Point = point
	return c
}

// freeID reuses numbers, so that equal states are numbered alike.
func (m *Machine) freeID() int {
	id := 1
	for _, c := range m.running {
		id = max(id, c.ID+1)
	}
	return id
}

func (m *Machine) forget(c *Conversation) {
	// A copy, since the host may be ranging over Running.
	m.running = slices.DeleteFunc(slices.Clone(m.running), func(other *Conversation) bool { return other == c })
}

// below draws a number from 0 to n-1 with SplitMix64.
func (m *Machine) below(n uint64) uint64 {
	m.Random += 0x9E3779B97F4A7C15
	z := m.Random
	z = (z ^ z>>30) * 0xBF58476D1CE4E5B9
	z = (z ^ z>>27) * 0x94D049BB133111EB
	high, _ := bits.Mul64(z^z>>31, n)
	return high
}

// drawEvenly returns an index below n.
func (m *Machine) drawEvenly(n int) int {
	switch {
	case n == 1:
		return 0
	case m.Draw != nil:
		return m.Draw(slices.Repeat([]int64{1}, n))
	}
	return int(m.below(uint64(n)))
}

// drawWeighted returns the index of one of the weights above zero, or -1.
func (m *Machine) drawWeighted(values []program.Value) int {
	const heaviest = 1 << 40 // so that the sum cannot overflow
	var indexes []int
	var weights []int64
	var total int64
	for i, v := range values {
		if weight := min(v.Integer(), heaviest); weight > 0 {
			indexes, weights, total = append(indexes, i), append(weights, weight), total+weight
		}
	}
	switch {
	case len(indexes) == 0:
		return -1
	case len(indexes) == 1:
		return indexes[0]
	case m.Draw != nil:
		return indexes[m.Draw(weights)]
	}
	left, i := int64(m.below(uint64(total))), 0
	for ; left >= weights[i]; i++ {
		left -= weights[i]
	}
	return indexes[i]
}
