package explore

import (
	"slices"

	"github.com/palaver/palaver/dialogue/internal/analysis/flow"
	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// trap is a set of states that lead to each other and to nothing else.
type trap struct {
	fault *Fault
	first int32 // the node that the search came to first
}

// traps finds the traps among the states that were expanded, one for each place.
// If the search was cut short, it adds those that the code alone shows.
func (s *search) traps(cutShort bool) []trap {
	before := make([][]int32, len(s.nodes))
	for i, n := range s.nodes {
		for _, to := range n.next {
			before[to] = append(before[to], int32(i))
		}
	}
	s.work += 10 * len(s.nodes)
	done := make([]bool, len(s.nodes))
	backward := func(i int32) []int32 { return before[i] }
	for i, n := range s.nodes {
		if n.escapes {
			spread(done, int32(i), backward)
		}
	}
	// As in Kosaraju's algorithm, the node that a backward search finishes last
	// lies in a component that nothing leaves.
	var order []int32
	for i, seen := 0, slices.Clone(done); i < len(seen); i++ {
		order = append(order, spread(seen, int32(i), backward)...)
	}
	// A trap's place may be come to once before its states start to repeat.
	earliest := map[source.Pos]int32{}
	for i, n := range slices.Backward(s.nodes) {
		if !done[i] {
			earliest[n.site.Pos] = int32(i)
		}
	}
	var traps []trap
	inside := make([]bool, len(s.nodes))
	for _, i := range slices.Backward(order) {
		if !done[i] {
			members := spread(inside, i, func(i int32) []int32 { return s.nodes[i].next })
			if fault := s.faultOfTrap(members); fault != nil {
				traps = append(traps, trap{fault, min(slices.Min(members), earliest[fault.Pos])})
			}
			spread(done, i, backward)
		}
	}
	slices.SortFunc(traps, func(a, b trap) int { return int(a.first - b.first) })
	if cutShort && len(traps) == 0 {
		return s.menuWithNoExit()
	}
	seen := map[*Fault]bool{}
	return slices.DeleteFunc(traps, func(t trap) (repeated bool) {
		repeated, seen[t.fault] = seen[t.fault], true
		return repeated
	})
}

// spread marks the nodes that steps lead to, depth first, and returns those that
// were unmarked in the order that it was finished with them.
func spread(marked []bool, from int32, steps func(int32) []int32) (order []int32) {
	type frame struct {
		node int32
		rest []int32
	}
	if marked[from] {
		return nil
	}
	marked[from] = true
	for stack := []frame{{from, steps(from)}}; len(stack) > 0; {
		top := &stack[len(stack)-1]
		if len(top.rest) == 0 {
			order, stack = append(order, top.node), stack[:len(stack)-1]
			continue
		}
		next := top.rest[0]
		top.rest = top.rest[1:]
		if !marked[next] {
			marked[next], stack = true, append(stack, frame{next, steps(next)})
		}
	}
	return order
}

func (s *search) faultOfTrap(members []int32) *Fault {
	all := node{site: s.nodes[members[0]].site, alone: true}
	mainLoops := false // as opposed to having ended, or waiting for a fork that does
	for _, i := range members {
		n := &s.nodes[i]
		mainLoops = mainLoops || n.main != s.nodes[members[0]].main
		if by := prominence(n.site) - prominence(all.site); by > 0 || by == 0 && n.site.Index < all.site.Index {
			all.site = n.site
		}
		all.asks, all.timed, all.handled, all.alone = all.asks || n.asks, all.timed || n.timed, all.handled || n.handled, all.alone && n.alone
	}
	fault := Fault{Kind: Trap, Pos: all.site.Pos, Handled: all.handled}
	switch {
	case all.asks:
	case !all.timed && all.alone:
		fault.Kind = EndlessTalk
	case all.alone, all.timed && mainLoops:
		fault.Kind = Ambience
	default:
		fault.Kind = EndlessThread
	}
	return s.faults.intern(fault)
}

// menuWithNoExit looks for a menu from which no code leads to an end. That shows a trap
// whose states are too many to list, such as a shop with a purse and no door.
func (s *search) menuWithNoExit() []trap {
	visits, first := map[*program.Site]int{}, map[*program.Site]int32{}
	var busiest *program.Site
	for i, n := range slices.Backward(s.nodes) {
		if n.site != nil && n.site.Kind == program.SiteMenu && n.alone && !s.ends[n.site.PC] && s.Flow.GuardFlags == nil {
			first[n.site] = int32(i)
			if visits[n.site]++; visits[n.site] > visits[busiest] {
				busiest = n.site
			}
		}
	}
	if busiest == nil || visits[busiest] < 2 {
		return nil
	}
	fault := Fault{Kind: Trap, Pos: busiest.Pos, noExit: busiest}
	s.work += len(s.Flow.Code) / 16
	flow.MarkReachable(make([]bool, len(s.Flow.Code)), busiest.PC, func(work []flow.PC, pc flow.PC) []flow.PC {
		in := s.Flow.Code[pc]
		fault.Handled = fault.Handled || in.Op.Info().Operand == program.SiteOperand && s.CallsGame[in.A]
		return s.Flow.AppendOnward(work, pc)
	})
	if known := s.faults.intern(fault); known != nil {
		return []trap{{known, first[busiest]}}
	}
	return nil
}

// trapHere searches the running conversation from the player's present state,
// and returns the trap that this state is in, or nil.
func (x *explorer) trapHere(share int) *Fault {
	if x.c == nil {
		return nil
	}
	s := x.newSearch()
	finished := s.run(share, func() bool { return s.ended })
	if s.ended {
		return nil
	}
	for _, t := range s.traps(!finished) {
		if t.first == 0 {
			return t.fault
		}
	}
	return nil
}
