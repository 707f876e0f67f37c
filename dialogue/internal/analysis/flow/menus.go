package flow

import (
	"slices"

	"github.com/palaver/palaver/dialogue/internal/program"
)

// findPassing finds the menus that can go by with no pick: those that may have
// nothing on offer, and those with a deadline but no default that is sure to be on offer.
func (f *Flow) findPassing() {
	f.passes, f.deadlines = map[*program.Site]bool{}, map[*program.Site]*program.Site{}
	built, timed := make([]bool, len(f.Code)), make([]bool, len(f.Code))
	escapes := false
	for _, site := range f.Sites {
		switch {
		case site.PC == None:
		case site.Kind == program.SiteMenu:
			MarkReachable(built, site.Target, func(work []PC, pc PC) []PC {
				if op := f.Code[pc].Op; op == program.OpMenu || op == program.OpOffer && !f.SiteAt(pc).Timed {
					return work
				}
				return f.AppendSuccessors(work, pc)
			})
			f.passes[site] = f.passes[site] || built[site.PC]
		case site.Kind == program.SiteDeadline:
			MarkReachable(timed, site.PC+1, func(work []PC, pc PC) []PC {
				switch op := f.Code[pc].Op; {
				case op == program.OpMenu:
					menu := f.SiteAt(pc)
					f.deadlines[menu] = site
					f.passes[menu] = f.passes[menu] || site.Count < 1 || int(site.Count) > len(menu.Items) || f.hasConditions(menu)
					return work
				case op == program.OpStop, op == program.OpDeadline, f.IsCallEvent(pc):
					escapes = true // to a menu that this walk may not see
				}
				return f.AppendSuccessors(work, pc)
			})
		}
	}
	for _, site := range f.Sites {
		if escapes && site.Kind == program.SiteMenu {
			f.passes[site] = true
		}
	}
}

// hasConditions reports whether the code that builds a menu can go more than one way.
func (f *Flow) hasConditions(menu *program.Site) bool {
	return slices.ContainsFunc(f.Code[min(menu.Target, menu.PC):menu.PC], func(in program.Instruction) bool { return in.Op.Has(program.Branches) })
}

// Passes reports whether a menu can go by with no pick.
func (f *Flow) Passes(menu *program.Site) bool { return f.passes[menu] }

// Deadline returns a deadline site that may apply to a menu, or nil.
func (f *Flow) Deadline(menu *program.Site) *program.Site { return f.deadlines[menu] }

// Endings marks the instructions from which a thread can end or return, whatever
// the variables hold.
func (f *Flow) Endings() []bool {
	ends := make([]bool, len(f.Code))
	for pc, in := range f.Code {
		if in.Op.Has(program.Ends) {
			MarkReachable(ends, PC(pc), func(work []PC, to PC) []PC { return append(work, f.Before(to)...) })
		}
	}
	return ends
}
