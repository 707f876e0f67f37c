package explore

import (
	"slices"

	"github.com/palaver/palaver/dialogue/internal/check/flow"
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

	detourEnd []flow.PC // by the PC of a branch
	markers   map[int32][]flow.PC
	work      []flow.PC
}

// newSlice is given the blocks in which it matters even whether there is a line to wait at.
func newSlice(f *flow.Flow, reached, crowded []bool) *slice {
	s := &slice{Flow: f, needed: make([]bool, len(f.Code)), cells: make([]bool, len(f.Cells)), marks: make([]bool, len(f.Sites)),
		usages: map[*flow.Cell]*flow.Usage{}, detourEnd: make([]flow.PC, len(f.Code)), markers: map[int32][]flow.PC{}}
	for _, site := range f.Sites {
		if site.Kind == program.SiteGuard {
			s.needCell(f.Cell(site.Var))
		}
	}
	for i, in := range f.Code {
		switch pc := flow.PC(i); in.Op {
		case program.OpJumpIfFalse, program.OpJumpIfTrue, program.OpSwitch:
			if s.detourEnd[pc] = s.endOfDetour(pc); s.detourEnd[pc] == 0 {
				s.need(pc)
			}
		case program.OpMark:
			s.markers[in.A] = append(s.markers[in.A], pc)
		case program.OpSay:
			if !reached[in.A] || crowded[f.BlockOf(pc)] || hasGamesFilter(f.SiteAt(pc).Text) {
				s.need(pc)
			}
		case program.OpEvent:
			if !reached[in.A] || f.IsCallEvent(pc) {
				s.need(pc)
			}
		case program.OpUnary, program.OpBinary, program.OpStoreAt:
			if f.CanFail(pc) {
				s.need(pc)
			}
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
	for _, hole := range t.Holes {
		for _, name := range hole.Filters {
			if !slices.Contains(machine.BuiltInFilters, name) {
				return true
			}
		}
	}
	return false
}

// endOfDetour returns where a branch's ways meet, or 0 if they do more than go forward to there.
func (s *slice) endOfDetour(branch flow.PC) flow.PC {
	if s.InExpression(branch) {
		return 0
	}
	var scratch [8]flow.PC
	end := branch + 1
	for pc := branch; pc < end; pc++ {
		switch s.Code[pc].Op {
		case program.OpPush, program.OpPop, program.OpDup, program.OpLoad, program.OpStore, program.OpStoreAt,
			program.OpUnary, program.OpBinary, program.OpJump, program.OpJumpIfFalse, program.OpJumpIfTrue, program.OpSwitch,
			program.OpSay, program.OpEvent, program.OpMarked, program.OpMark, program.OpVary, program.OpDraw:
		default:
			return 0
		}
		for _, to := range s.AppendSuccessors(scratch[:0], pc) {
			if to <= pc || to > branch+longestDetour {
				return 0
			}
			end = max(end, to)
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
	switch in := s.Code[pc]; in.Op {
	case program.OpSay, program.OpEvent:
		if !s.IsCallEvent(pc) {
			return // the values are only shown
		}
	case program.OpLoad:
		s.needCell(s.Cell(program.Var(in.A)))
	case program.OpMarked:
		if !s.marks[in.A] {
			for _, marker := range s.markers[in.A] {
				s.need(marker)
			}
		}
		s.marks[in.A] = true
	case program.OpVary:
		for _, item := range s.SiteAt(pc).Items {
			s.marks[item.Index] = true
		}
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
		u := s.UsageOf(cell, func(pc flow.PC) bool {
			op := s.Code[pc].Op
			return s.needed[pc] && op != program.OpSay && (op != program.OpEvent || s.IsCallEvent(pc))
		})
		s.usages[cell] = &u
	}
	return s.usages[cell]
}
