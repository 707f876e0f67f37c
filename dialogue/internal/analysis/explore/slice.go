package explore

import (
	"slices"

	"github.com/palaver/palaver/dialogue/internal/analysis/flow"
	"github.com/palaver/palaver/dialogue/internal/machine"
	"github.com/palaver/palaver/dialogue/internal/program"
)

// longestDetour bounds the code that a branch can be seen to merely skip or choose among.
const longestDetour = 300

// slice is the part of a program that matters to the search.
//
// Most branches only make a detour: they pick among some lines and meet again.
// Once those lines have been reached, such a branch does not matter, and neither
// do the variables and marks that serve only it.
type slice struct {
	*flow.Flow
	needed []bool // by PC
	cells  []bool // by Cell.Index
	marks  []bool // by site
	usages map[*flow.Cell]*flow.Usage
	// readers has the calls that make each count of visits matter.
	readers  map[program.Counter][]flow.PC
	counting map[program.Counter][]flow.PC

	detourEnd []flow.PC // by the PC of a branch
	markers   map[int32][]flow.PC
	work      []flow.PC
}

// newSlice is given the blocks in which it matters even whether there is a line to wait at.
func newSlice(f *flow.Flow, reached, concurrent []bool) *slice {
	s := &slice{Flow: f, needed: make([]bool, len(f.Code)), cells: make([]bool, len(f.Cells)), marks: make([]bool, len(f.Sites)),
		usages: map[*flow.Cell]*flow.Usage{}, detourEnd: make([]flow.PC, len(f.Code)), markers: map[int32][]flow.PC{},
		readers: map[program.Counter][]flow.PC{}, counting: map[program.Counter][]flow.PC{}}
	for _, site := range f.Sites {
		if site.Kind == program.SiteGuard {
			s.needCell(f.Cell(site.Var))
		}
	}
	for i, in := range f.Code {
		if counter := f.CountedAt(flow.PC(i)); f.ReadsVisits && counter != program.NoCounter {
			s.counting[counter] = append(s.counting[counter], flow.PC(i))
		}
		switch pc := flow.PC(i); {
		case in.Op.Has(program.Branches):
			if s.detourEnd[pc] = s.endOfDetour(pc); s.detourEnd[pc] == 0 {
				s.need(pc)
			}
		case in.Op.Has(program.WritesMark):
			s.markers[in.A] = append(s.markers[in.A], pc)
		case in.Op == program.OpStoreAt:
			// Only its pointer can make it fail. The value matters once a variable that it may store in does.
			operands := f.Operands(nil, pc)
			s.need(operands[len(operands)-1])
		case f.CanFail(pc),
			in.Op == program.OpEvent && !reached[in.A],
			in.Op == program.OpSay && (!reached[in.A] || concurrent[f.BlockOf(pc)] || hasGamesFilter(f.SiteAt(pc).Text)):
			s.need(pc)
		}
	}
	for len(s.work) > 0 {
		pc := s.work[len(s.work)-1]
		s.work = s.work[:len(s.work)-1]
		s.follow(pc)
	}
	return s
}

func hasGamesFilter(t *program.Text) bool {
	for _, hole := range t.AllHoles() {
		for _, name := range hole.Filters {
			if !slices.Contains(machine.BuiltInFilters, name) {
				return true
			}
		}
	}
	return false
}

// endOfDetour returns where a branch's ways meet, or 0 if they do more than go forward to there.
// Ways that all return, or all stop, count as meeting after the last of them.
func (s *slice) endOfDetour(branch flow.PC) flow.PC {
	if s.InExpression(branch) {
		return 0
	}
	var scratch [8]flow.PC
	var exits []program.Op
	onAWay := [longestDetour + 1]bool{true} // from the branch on
	end := branch + 1
	for pc := branch; pc < end || exits != nil; pc++ {
		switch op := s.Code[pc].Op; {
		case !onAWay[pc-branch]:
			continue
		case op == program.OpReturn, op == program.OpStop:
			if exits = append(exits, op); op != exits[0] {
				return 0
			}
			if pc == end {
				return end + 1
			}
		case !op.Has(program.Plain):
			return 0
		}
		for _, to := range s.AppendSuccessors(scratch[:0], pc) {
			if to <= pc || to > branch+longestDetour {
				return 0
			}
			onAWay[to-branch], end = true, max(end, to)
		}
	}
	return end
}

func (s *slice) need(pc flow.PC) {
	if !s.needed[pc] {
		s.needed[pc], s.work = true, append(s.work, pc)
	}
}

// follow needs all that decides whether an instruction runs, and on what.
func (s *slice) follow(pc flow.PC) {
	for branch := max(pc-longestDetour, 0); branch < pc; branch++ {
		if s.detourEnd[branch] > pc {
			s.need(branch)
		}
	}
	for _, other := range s.Alternatives(pc) {
		s.need(other)
	}
	switch in := s.Code[pc]; {
	case s.onlyReports(pc):
		return
	case in.Op.Has(program.Reads):
		s.needCell(s.Cell(program.Var(in.A)))
	case in.Op.Has(program.ReadsMark):
		if !s.marks[in.A] {
			for _, marker := range s.markers[in.A] {
				s.need(marker)
			}
		}
		s.marks[in.A] = true
	case in.Op.Has(program.ReadsItemMarks):
		for _, item := range s.SiteAt(pc).Items {
			s.marks[item.Index] = true
		}
	}
	for _, counter := range s.CountersRead(pc) {
		s.needCounter(counter, pc)
	}
	for _, operand := range s.Operands(nil, pc) {
		s.need(operand)
	}
}

func (s *slice) needCell(cell *flow.Cell) {
	if !s.cells[cell.Index] {
		s.cells[cell.Index] = true
		for _, store := range cell.Stores {
			s.need(store)
		}
	}
}

// usage is what the instructions that matter do with a cell.
func (s *slice) usage(cell *flow.Cell) *flow.Usage {
	if s.usages[cell] == nil {
		u := s.UsageOf(cell, s.matters)
		s.usages[cell] = &u
	}
	return s.usages[cell]
}

func (s *slice) matters(pc flow.PC) bool {
	return s.needed[pc] && !s.onlyReports(pc) || s.Code[pc].Op == program.OpStoreAt
}

// onlyReports says that an instruction hands its operands to the player or the game,
// so that their values decide nothing.
func (s *slice) onlyReports(pc flow.PC) bool {
	op := s.Code[pc].Op
	return op.Info().Waits != program.WaitsNever && !s.IsCallEvent(pc) || op.Has(program.Offers)
}
