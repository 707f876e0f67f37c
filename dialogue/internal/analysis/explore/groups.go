package explore

import (
	"fmt"
	"slices"

	"github.com/palaver/palaver/dialogue/internal/analysis/flow"
	"github.com/palaver/palaver/dialogue/internal/machine"
	"github.com/palaver/palaver/dialogue/internal/program"
)

// mostEffort bounds the work of telling starts apart. Past it they are searched together.
const mostEffort = 5_000_000

// reach knows which blocks each start can get to.
type reach struct {
	*flow.Flow
	starts []*flow.Start
	blocks map[*flow.Start][]int // nil if any start may get anywhere
	within []contents            // by block
	// concurrent marks the blocks that may be played while something else can happen:
	// in a conversation with a fork or a guard.
	concurrent []bool
}

// contents is what a block holds.
type contents struct {
	loads, stores       []*flow.Cell
	marked              []int32 // sites that can hold a mark
	shown               []int32 // lines, titles and options
	counts, readsCounts []program.Counter
	next                []int // blocks
	readsMarksOf        []int // other blocks
	interrupts          bool  // it has a fork or a guard
}

func newReach(f *flow.Flow, starts []*flow.Start) *reach {
	r := &reach{Flow: f, starts: starts, within: make([]contents, len(f.Blocks))}
	var next []flow.PC
	for i, in := range f.Code[:len(f.Code)-1] {
		pc := flow.PC(i)
		c := &r.within[f.BlockOf(pc)]
		if in.Op.Has(program.Reads) {
			c.loads = append(c.loads, f.Cell(program.Var(in.A)))
		}
		if in.Op.Has(program.WritesMark) {
			c.marked = append(c.marked, in.A)
		}
		if in.Op.Has(program.ReadsMark) && f.SiteAt(pc).Block != f.Blocks[f.BlockOf(pc)] {
			c.readsMarksOf = append(c.readsMarksOf, f.BlockOf(f.SiteAt(pc).Block.Entry.Target))
		}
		if in.Op.Has(program.WritesItemMarks) {
			for _, item := range f.SiteAt(pc).Items {
				c.marked = append(c.marked, item.Index)
			}
		}
		if f.ShowsText(pc) {
			c.shown = append(c.shown, in.A)
		}
		if counter := f.CountedAt(pc); f.ReadsVisits && counter != program.NoCounter {
			c.counts = append(c.counts, counter)
		}
		c.readsCounts = append(c.readsCounts, f.CountersRead(pc)...)
		c.interrupts = c.interrupts || in.Op.Has(program.RunsBeside)
		c.stores = f.AppendWritten(c.stores, pc)
		next = f.AppendOnward(next[:0], pc)
		for _, to := range next {
			if f.BlockOf(to) != f.BlockOf(pc) {
				c.next = append(c.next, f.BlockOf(to))
			}
		}
	}
	for _, site := range f.Sites {
		if site.Kind == program.SiteGuard {
			c := &r.within[f.BlockOf(site.Block.Entry.Target)]
			c.loads, c.interrupts = append(c.loads, f.Cell(site.Var)), true
		}
	}
	if !f.CallsAnything {
		r.blocks = r.blocksOfStarts()
	}
	interrupts := func(block int) bool { return r.within[block].interrupts }
	r.concurrent = slices.Repeat([]bool{r.blocks == nil && slices.ContainsFunc(r.within, func(c contents) bool { return c.interrupts })}, len(f.Blocks))
	for _, blocks := range r.blocks {
		if slices.ContainsFunc(blocks, interrupts) {
			for _, block := range blocks {
				r.concurrent[block] = true
			}
		}
	}
	return r
}

func (r *reach) blocksOfStarts() map[*flow.Start][]int {
	blocks, seenBy, effort := map[*flow.Start][]int{}, make([]*flow.Start, len(r.Blocks)), 0
	for _, start := range r.starts {
		list := []int{r.BlockOf(start.Site.Target)}
		seenBy[list[0]] = start
		for i := 0; i < len(list); i++ {
			c := &r.within[list[i]]
			if effort += 1 + len(c.next) + len(c.loads) + len(c.stores) + len(c.marked) + len(c.counts) + len(c.readsCounts) + len(c.shown)/8; effort > mostEffort {
				return nil
			}
			for _, next := range c.next {
				if seenBy[next] != start {
					seenBy[next], list = start, append(list, next)
				}
			}
		}
		blocks[start] = list
	}
	return blocks
}

// hasUnreached reports whether a start may lead to a line or option not yet reached.
func (r *reach) hasUnreached(start *flow.Start, reached []bool) bool {
	return r.blocks == nil || slices.ContainsFunc(r.blocks[start], func(block int) bool {
		return slices.ContainsFunc(r.within[block].shown, func(site int32) bool { return !reached[site] })
	})
}

// doubts gives each block the gravest doubt about any start that leads to it.
func (r *reach) doubts(settled map[*flow.Start]Doubt) []Doubt {
	doubts, everywhere := make([]Doubt, len(r.Blocks)), Certain
	for _, start := range r.starts {
		doubt, done := settled[start]
		if !done || r.TooManyLinks {
			doubt = Unfinished
		}
		if r.blocks == nil {
			everywhere = max(everywhere, doubt)
		}
		for _, block := range r.blocks[start] {
			doubts[block] = max(doubts[block], doubt)
		}
	}
	for i := range doubts {
		doubts[i] = max(doubts[i], everywhere)
	}
	return doubts
}

// group is some starts, with all those that can influence them.
type group struct {
	starts []*flow.Start

	// What they touch, with the part that matters first. See listTouched.
	names                    []string
	cells                    []*flow.Cell // by name
	marks                    []int32
	neededNames, neededMarks int
	counters                 []program.Counter // only those that matter
	visitUsages              []flow.Usage      // by counter
	hasMap                   bool
}

func (g *group) includes(set map[*flow.Start]bool) bool {
	return slices.ContainsFunc(g.starts, func(start *flow.Start) bool { return set[start] })
}

// groups returns a group for each start that is wanted, smallest first. One start
// influences another if it sets a lasting variable or a count of visits that
// matters to the other, or if they share a block whose marks matter.
func (r *reach) groups(starts []*flow.Start, s *slice, isGames func(*flow.Cell) bool, wanted func(*flow.Start) bool) []*group {
	if !slices.ContainsFunc(starts, wanted) {
		return nil
	}
	together := []*group{{starts: starts}}
	if r.blocks == nil {
		return together
	}
	// A channel is a cell's index, or a block's after all those, or a counter after both.
	firstCounter := len(r.Cells) + len(r.Blocks)
	reads, writers := make([][]int, len(starts)), make([][]int, firstCounter+len(r.Counters))
	write := func(channel, start int) {
		if list := writers[channel]; len(list) == 0 || list[len(list)-1] != start {
			writers[channel] = append(list, start)
		}
	}
	for i, start := range starts {
		write(firstCounter+int(start.Script.Counter), i)
		for _, block := range r.blocks[start] {
			c := &r.within[block]
			for _, cell := range c.loads {
				if s.cells[cell.Index] && !isGames(cell) && machine.NaturalScope(cell.Names[0]) != machine.SessionScope {
					reads[i] = append(reads[i], cell.Index)
				}
			}
			for _, cell := range c.stores {
				write(cell.Index, i)
			}
			for _, counter := range c.readsCounts {
				if s.readers[counter] != nil {
					reads[i] = append(reads[i], firstCounter+int(counter))
				}
			}
			for _, other := range c.readsMarksOf {
				reads[i] = append(reads[i], len(r.Cells)+other)
			}
			for _, counter := range c.counts {
				write(firstCounter+int(counter), i)
			}
			if slices.ContainsFunc(c.marked, func(site int32) bool { return s.marks[site] }) {
				reads[i] = append(reads[i], len(r.Cells)+block)
				write(len(r.Cells)+block, i)
			}
		}
	}

	var groups []*group
	known, effort := map[string]bool{}, 0
	startSeen, channelSeen := make([]*flow.Start, len(starts)), make([]*flow.Start, len(writers))
	for i, start := range starts {
		if !wanted(start) {
			continue
		}
		members := []int{i}
		startSeen[i] = start
		for j := 0; j < len(members); j++ {
			for _, channel := range reads[members[j]] {
				effort++
				if channelSeen[channel] == start {
					continue
				}
				channelSeen[channel], effort = start, effort+len(writers[channel])
				for _, writer := range writers[channel] {
					if startSeen[writer] != start {
						startSeen[writer], members = start, append(members, writer)
					}
				}
			}
		}
		if effort += 10 * len(members); effort > mostEffort {
			return together
		}
		slices.Sort(members)
		if key := fmt.Sprint(members); !known[key] {
			g := &group{}
			for _, member := range members {
				g.starts = append(g.starts, starts[member])
			}
			known[key], groups = true, append(groups, g)
		}
	}
	slices.SortStableFunc(groups, func(a, b *group) int { return len(a.starts) - len(b.starts) })
	return groups
}

// listTouched lists what a group touches, and returns the work that this took.
func (r *reach) listTouched(g *group, s *slice) (work int) {
	var blocks []int
	for _, start := range g.starts {
		blocks = append(blocks, r.blocks[start]...)
	}
	for i := 0; r.blocks == nil && i < len(r.Blocks); i++ {
		blocks = append(blocks, i)
	}
	work = len(blocks)
	slices.Sort(blocks)
	blocks = slices.Compact(blocks)

	seen := map[*flow.Cell]bool{}
	add := func(cell *flow.Cell) {
		work++
		if seen[cell] {
			return
		}
		seen[cell] = true
		for _, name := range cell.Names {
			g.names, g.cells = append(g.names, name), append(g.cells, cell)
		}
	}
	var otherMarks []int32
	counted := map[program.Counter]bool{}
	for _, block := range blocks {
		for _, counter := range r.within[block].readsCounts {
			if s.readers[counter] != nil && !counted[counter] {
				counted[counter], g.counters, g.visitUsages = true, append(g.counters, counter), append(g.visitUsages, s.visitUsage(counter))
			}
		}
		for _, cell := range r.within[block].loads {
			if s.cells[cell.Index] {
				add(cell)
			}
		}
		for _, site := range r.within[block].marked {
			if s.marks[site] {
				g.marks = append(g.marks, site)
			} else {
				otherMarks = append(otherMarks, site)
			}
		}
	}
	g.neededNames, g.neededMarks = len(g.names), len(g.marks)
	g.hasMap = slices.ContainsFunc(g.names, func(name string) bool { return machine.NaturalScope(name) == machine.MapScope })
	g.marks = append(g.marks, otherMarks...)
	for _, block := range blocks {
		for _, cell := range slices.Concat(r.within[block].loads, r.within[block].stores) {
			add(cell)
		}
	}
	return 10 * (work + len(g.marks) + len(g.counters))
}
