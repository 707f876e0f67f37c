package program

import "slices"

// Point is a place between two statements, named by a site near it. Assignments
// are not sites, so a thread whose own site was deleted needs one to go on from.
type Point struct {
	Site *Site
	Side Side
	// Passed counts the assignments that come before the point, of those that
	// [Program.AssignmentsAt] lists.
	Passed int
}

// Side says which assignments a Point stands among.
type Side uint8

const (
	Before Side = iota // those that lead up to the site
	Inside             // those at the start of what is nested in it
	After              // those that follow it
)

// longestRun bounds the instructions that are read beside a site.
const longestRun = 512

func (op Op) assigns() bool { return op.Has(Writes) && op.Info().Operand == VarOperand }

func (op Op) takesSite() bool { return op.Info().Operand == SiteOperand || op == OpOpenMenu }

// firstInstruction is where a site's own code starts, not counting what works out
// its operands. It is -1 if the site has no code.
func (p *Program) firstInstruction(site *Site) PC {
	if site.Kind != SiteMenu {
		return site.PC
	}
	// A menu may start with a jump over what follows its options.
	if len(site.Items) > 0 {
		if pc := site.Items[0].Target - 1; pc >= 0 && p.Code[pc] == (Instruction{OpJump, int32(site.Target)}) {
			return pc
		}
	}
	return site.Target
}

// assignmentsBefore lists the assignments between the previous site's code and a site's.
func (p *Program) assignmentsBefore(site *Site) (found []PC) {
	first := p.firstInstruction(site)
	start := max(site.Block.Entry.Target, first-longestRun)
	if site.Parent != nil && site.Parent.Target <= first {
		start = max(start, site.Parent.Target)
	}
	for pc := first - 1; pc >= start && !p.Code[pc].Op.takesSite(); pc-- {
		if p.Code[pc].Op.assigns() {
			found = append(found, pc)
		}
	}
	slices.Reverse(found)
	return found
}

// AssignedAt names the variable of an assignment that [Program.AssignmentsAt] has listed.
func (p *Program) AssignedAt(pc PC) string { return p.Vars[p.Code[pc].A].Name }

// start is the first instruction inside or after a point's site, or -1.
func (p *Program) start(at Point) PC {
	pc := at.Site.PC + 1
	switch {
	case at.Side == Inside && at.Site.Kind == SiteCheck: // its Target is for a fail
	case at.Side == Inside && at.Site.Kind == SiteGuard:
		return -1
	case at.Side == Inside || at.Site.Kind == SiteGuard:
		return at.Site.Target
	case at.Site.PC < 0:
		return -1
	}
	// The jump at the end of a branch, or over a menu's options.
	if in := p.Code[pc]; in.Op == OpJump && PC(in.A) > pc {
		return PC(in.A)
	}
	return pc
}

// AssignmentsAt lists the assignments on a point's side of its site, as far as the next site.
func (p *Program) AssignmentsAt(at Point) (found []PC) {
	if at.Side == Before {
		return p.assignmentsBefore(at.Site)
	}
	start := p.start(at)
	if start < 0 {
		return nil
	}
	end := start
	for int(end) < len(p.Code) && end < start+longestRun && !p.Code[end].Op.takesSite() {
		end++
	}
	for pc := start; pc < end; pc++ {
		switch in := p.Code[pc]; {
		case in.Op.assigns():
			found = append(found, pc)
		case in.Op.Has(Ends), in.Op == OpJump && p.Code[in.A].Op == OpOpenMenu,
			in.Op != OpGosub && in.Op.Info().Operand == LabelOperand && PC(in.A) > end:
			return found // what follows is in the next site's branch
		}
	}
	return found
}

// Locate returns a point's instruction, or false if a thread cannot start there.
func (p *Program) Locate(at Point) (PC, bool) {
	assignments := p.AssignmentsAt(at)
	if at.Passed < 0 || at.Passed > len(assignments) {
		return 0, false
	}
	if at.Side != Before {
		pc := p.start(at)
		if at.Passed > 0 {
			pc = assignments[at.Passed-1] + 1
		}
		return pc, pc >= 0 && p.needsNoOperands(pc)
	}
	// Go back over the assignments still to be made, unless a jump leads round them.
	pc := p.statementStart(p.firstInstruction(at.Site))
	for _, assignment := range slices.Backward(assignments[at.Passed:]) {
		if assignment == pc-1 {
			pc = p.statementStart(assignment)
		}
	}
	return pc, pc >= 0
}

// statementStart goes back from an instruction to where its operands start, or returns -1.
func (p *Program) statementStart(last PC) PC {
	for pc := last; pc >= max(last-longestRun, 0); pc-- {
		if p.needsNoOperands(pc) {
			return pc
		}
	}
	return -1
}

// needsNoOperands reports whether a thread can start at an instruction with an empty stack.
func (p *Program) needsNoOperands(start PC) bool {
	type state struct {
		pc    PC
		depth int
	}
	seen, work := map[state]bool{}, []state{{start, 0}}
	var successors []PC
	for len(work) > 0 && len(seen) < 8*longestRun {
		s := work[len(work)-1]
		work = work[:len(work)-1]
		op := p.Code[s.pc].Op
		pops, pushes := p.StackEffect(s.pc)
		if pops > s.depth || op.Has(Peeks) && s.depth == 0 || op == OpBack {
			return false
		}
		if seen[s] || op.Info().Waits != WaitsNever || op.Has(Enters) {
			continue // the stack is empty after these
		}
		seen[s] = true
		s.depth -= pops
		if pushes {
			s.depth++
		}
		successors = p.AppendSuccessors(successors[:0], s.pc)
		if op == OpGosub {
			successors = successors[len(successors)-1:]
		}
		for _, pc := range successors {
			work = append(work, state{pc, s.depth})
		}
	}
	return len(work) == 0
}
