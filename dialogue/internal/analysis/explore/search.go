package explore

import (
	"slices"

	"github.com/palaver/palaver/dialogue/internal/machine"
	"github.com/palaver/palaver/dialogue/internal/program"
)

// mostBytes bounds the memory of one search, whatever its budget.
const mostBytes = 256 << 20

// node is a state that the search has seen.
type node struct {
	// The way here: the parent's move of that index, with those decisions.
	parent int32
	move   int32
	script []int

	snapshot *machine.Snapshot // until it is expanded
	size     int32
	site     *program.Site // where its likeliest thread waits; nil between conversations
	main     *program.Site // where the main thread waits; nil once it has ended
	next     []int32

	// escapes says that the conversation may end from here: it was seen to, or
	// not every way on was tried.
	escapes bool
	alone   bool // the main thread is there, and no other runs beside it
	asks    bool // the player or the game has a menu or check to answer
	timed   bool
	handled bool
}

// search is a breadth-first search from one state.
type search struct {
	*explorer
	nodes []node
	seen  map[fingerprint]int32
	queue []int32
	// passing holds the states at a line. They go first, since passing a line takes no command.
	passing []int32
	bytes   int
	exact   bool // every way on from every state expanded was tried
	// errors are the first way to each error, as nodes that are in no list.
	errors []failure
	// ended says that some conversation has come to an end.
	ended bool
	moves []command
}

type failure struct {
	fault *Fault
	way   node
}

// newSearch starts from the player's present state.
func (x *explorer) newSearch() *search {
	x.setMode(searching)
	x.recording = false
	s := &search{explorer: x, seen: map[fingerprint]int32{}, exact: true}
	s.visit(node{parent: -1})
	return s
}

// searchAll searches the group from a new game, and reports whether it finished.
func (x *explorer) searchAll(share int) bool {
	x.begin(searching, 0)
	s := x.newSearch()
	finished := s.run(share, func() bool { return false })
	x.states += len(s.nodes)
	if x.loose {
		return finished && s.exact
	}
	for _, f := range s.errors {
		x.report(f.fault, s.trace(f.way))
	}
	// Where lines take no time, a thread that talks until it is stopped would seem a trap.
	if !x.skipsLines {
		for _, t := range s.traps(!finished) {
			x.report(t.fault, s.trace(s.nodes[t.first]))
		}
	}
	return finished && s.exact
}

// run expands states until there are none left, and then reports true.
func (s *search) run(share int, enough func() bool) bool {
	s.limit = s.work + share
	for len(s.queue)+len(s.passing) > 0 {
		if s.work > s.limit || s.bytes > mostBytes || enough() {
			return false
		}
		from := &s.passing
		if len(s.passing) == 0 {
			from = &s.queue
		}
		i := (*from)[0]
		*from = (*from)[1:]
		s.expand(i)
		s.reportProgress()
	}
	return true
}

func (s *search) expand(i int32) {
	snapshot := s.nodes[i].snapshot
	s.restore(snapshot)
	s.moves = s.player.moves(s.moves[:0])
	escapes, handled, fresh := s.c == nil, false, true
	var next []int32
	for index, move := range s.moves {
		for script, more := []int(nil), true; more; more = script != nil {
			if s.work > s.limit || s.bytes > mostBytes {
				s.exact = false
				return
			}
			if !fresh {
				s.restore(snapshot)
			}
			fresh = false
			s.play(move, script)
			way := node{parent: i, move: int32(index), script: script}
			script = s.nextScript()
			s.exact, s.ended = s.exact && !s.open, s.ended || s.c == nil
			escapes, handled = escapes || s.c == nil || s.open || s.inexact, handled || s.handled
			// The loose game goes on after an error, where palaver play would stop.
			if s.err != nil && !s.loose {
				s.fail(way)
				continue
			}
			to := s.visit(way)
			if !escapes {
				next = append(next, to)
			}
		}
	}
	n := &s.nodes[i]
	n.snapshot, n.escapes, n.handled = nil, escapes, handled
	if !escapes {
		n.next = next
	}
	s.bytes += 4*len(n.next) - int(n.size)
}

func (s *search) fail(way node) {
	fault := s.faultOf(s.err)
	if fault != nil && len(s.errors) < mostFaults && !slices.ContainsFunc(s.errors, func(f failure) bool { return f.fault == fault }) {
		s.errors = append(s.errors, failure{fault, way})
	}
}

// visit returns the node for the player's present state, which n leads to.
func (s *search) visit(n node) int32 {
	const nodeSize = 200
	key := s.fingerprint()
	if i, seen := s.seen[key]; seen {
		return i
	}
	snapshot, size := s.tracker.Capture()
	n.snapshot, n.size, n.escapes = snapshot, int32(min(size, mostBytes)), true
	s.work, s.bytes = s.work+stateCost+size/16, s.bytes+nodeSize+int(n.size)+8*len(n.script)
	if s.c != nil {
		s.describe(&n)
	}
	i := int32(len(s.nodes))
	s.seen[key], s.nodes = i, append(s.nodes, n)
	if s.atLine() {
		s.passing = append(s.passing, i)
	} else {
		s.queue = append(s.queue, i)
	}
	return i
}

func (p *player) describe(n *node) {
	threads := p.c.Threads()
	_, n.timed = p.c.UntilDue()
	if threads[0].ID == 0 {
		n.main, n.alone = threads[0].Site, !p.sideBySide()
	}
	for _, t := range threads {
		if n.site == nil || prominence(t.Site) > prominence(n.site) {
			n.site = t.Site
		}
		n.asks = n.asks || t.Wait == machine.AtMenu || t.Wait == machine.AtCheck
	}
}

// prominence ranks the sites at which a trap can be reported.
func prominence(site *program.Site) int {
	return slices.Index([]program.SiteKind{program.SiteWait, program.SiteLine, program.SiteCheck, program.SiteMenu}, site.Kind)
}

// trace plays the way to a node again, from a new game, and records it.
func (s *search) trace(last node) recording {
	var way []node
	for n := last; n.parent >= 0; n = s.nodes[n.parent] {
		way = append(way, n)
	}
	work := s.work
	s.begin(searching, 0)
	s.recording, s.limit = true, s.work+s.Budget
	for _, n := range slices.Backward(way) {
		s.play(s.player.moves(nil)[n.move], n.script)
		// As in the search, each move starts from a copy.
		snapshot, _ := s.tracker.Capture()
		s.restore(snapshot)
	}
	s.faults.effort += s.work - work
	s.recording, s.work = false, work
	return recording{log: s.log, draws: s.draws, last: s.fingerprint()}
}
