package check

import (
	"slices"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/analysis/flow"
	"github.com/palaver/palaver/dialogue/internal/program"
)

// checkPersistent treats a novel's persistent variables as the game's, since an earlier
// playthrough may have left any value in them. It reports the other variables that only
// an earlier playthrough could have set, because a new game starts without them.
func (c *checker) checkPersistent() {
	if c.Novel == nil {
		return
	}
	isPersistent := matcher(c.Novel.Persistent)
	for _, cell := range c.Cells {
		if len(cell.Stores) > 0 && slices.ContainsFunc(cell.Names, isPersistent) {
			c.game[cell] = true
		}
	}
	if !c.Novel.Whole || c.Novel.Start == flow.None || c.CallsAnything || c.hasThreads() || c.firstHandler() != "" {
		return
	}
	loads := map[*flow.Cell][]flow.PC{}
	for i, in := range c.Code {
		if in.Op == program.OpLoad {
			cell := c.Cell(program.Var(in.A))
			loads[cell] = append(loads[cell], flow.PC(i))
		}
	}
	effort := 5_000_000
	for _, cell := range c.Cells {
		if c.game[cell] || len(cell.Stores) == 0 || len(cell.Names) != 1 {
			continue
		}
		first := slices.IndexFunc(loads[cell], func(pc flow.PC) bool { return c.isWrittenTest(cell, pc) })
		if first >= 0 && !c.mayFollow(loads[cell], cell.Stores, &effort) {
			c.report(Warning, Unset, c.PosOf(loads[cell][first]), "the variable %.80q is set only after it is read, and a new game forgets it; "+
				`to keep it for the next playthrough, add it to "persistent" in novel.json`, cell.Names[0])
		}
	}
}

// isWrittenTest reports whether a load is of a variable that the writer names, and is not part of counting it up.
func (c *checker) isWrittenTest(cell *flow.Cell, load flow.PC) bool {
	pos := c.PosOf(load)
	if pos.File == nil || !c.plan.Live[load] {
		return false
	}
	line, _, _ := strings.Cut(pos.File.Text[pos.Offset:], "\n")
	_, name := splitName(cell.Names[0])
	return strings.Contains(line, name) && !slices.ContainsFunc(cell.Stores, func(store flow.PC) bool {
		at := c.PosOf(store)
		return at.File == pos.File && at.Line() == pos.Line()
	})
}

// mayFollow reports whether one of some instructions can run after one of some others, in
// one conversation. Where it cannot tell, it reports true.
func (c *checker) mayFollow(later, earlier []flow.PC, effort *int) bool {
	seen := map[flow.PC]bool{}
	for work := slices.Clone(later); len(work) > 0; *effort-- {
		pc := work[len(work)-1]
		work = work[:len(work)-1]
		for _, before := range c.Before(pc) {
			if *effort < 0 || slices.Contains(earlier, before) || c.comesBackFromCall(before, pc) {
				return true
			}
			if !seen[before] {
				seen[before], work = true, append(work, before)
			}
		}
	}
	return false
}

// comesBackFromCall reports whether other code runs on the way from an instruction to the next.
func (c *checker) comesBackFromCall(from, to flow.PC) bool {
	return c.Enters(from) != flow.None && c.Enters(from) != to || c.IsCallEvent(from) && c.Enters(from) == flow.None
}
