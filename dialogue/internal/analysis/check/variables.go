package check

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/analysis/flow"
	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// reading is the first place where a variable is read.
type reading struct {
	name     string
	pos      source.Pos
	cell     *flow.Cell // nil if only a filter names it
	external bool
}

// checkVariables sorts out the variables that the game sets, and reports those that nothing does.
func (c *checker) checkVariables() {
	c.game, c.unset = map[*flow.Cell]bool{}, map[*flow.Cell]bool{}
	matches := matcher(c.GameVariables)
	if c.Novel != nil {
		matches = matcher(slices.Concat(c.GameVariables, c.Novel.Unlocks))
	}
	// A writer knows a script's own variables by their last part.
	isDeclared := func(name string) bool { _, last := splitName(name); return matches(name) || matches(last) }
	spelling := newSpelling(c.Program)
	for _, name := range c.GameVariables {
		if !strings.Contains(name, "*") {
			spelling.add(name)
		}
	}
	typed := c.typedVariables()
	for _, name := range slices.Sorted(maps.Keys(typed)) {
		spelling.add(name)
	}
	for _, cell := range c.Cells {
		if slices.ContainsFunc(cell.Names, func(name string) bool { return isDeclared(name) || typed[name] }) {
			c.game[cell] = true
		}
		for _, name := range cell.Names {
			if len(cell.Stores) > 0 || cell.Initial.Declared {
				spelling.add(name)
			}
		}
	}
	c.checkSymbols(spelling, func(name string) bool { return isDeclared(name) || typed[name] })
	for _, r := range c.unsetReadings() {
		if isDeclared(r.name) || typed[r.name] || c.game[r.cell] {
			continue
		}
		// One that a script declares and never sets is a constant, or else the game's.
		if r.cell != nil && r.cell.Initial.Declared {
			c.unset[r.cell] = !slices.ContainsFunc(c.Scripts, func(s *program.Script) bool { return slices.Contains(s.Language.OwnVariables, r.name) })
			continue
		}
		meant := spelling.of(r.name)
		// A variable that is written as external is the game's, unless it looks like a script's.
		if r.external && !spelling.looksWritten(r.name, meant) {
			c.game[r.cell] = true
			continue
		}
		if r.cell != nil {
			c.unset[r.cell] = true
		}
		remedy := "set it, or if the game does, declare it with --game-vars or in palaver.json"
		if meant != "" {
			remedy = fmt.Sprintf("did you mean %.80q?", meant)
		}
		if !c.TooManyLinks {
			c.report(Warning, Unset, r.pos, "the variable %.80q is read but never set; %s", r.name, remedy)
		}
	}
}

// unsetReadings lists the variables that scripts read and do not write, in reading order.
func (c *checker) unsetReadings() []reading {
	first := map[string]reading{}
	note := func(name string, cell *flow.Cell, external bool, pos func() source.Pos) {
		key := name
		if cell != nil {
			key = cell.Names[0]
			if len(cell.Stores) > 0 {
				return
			}
		}
		old, seen := first[key]
		if at := pos(); !seen || comparePos(at, old.pos) < 0 {
			first[key] = reading{name, at, cell, external}
		}
	}
	noteVar := func(v program.Var, pos func() source.Pos) { note(c.Vars[v].Name, c.Cell(v), c.Vars[v].External, pos) }
	for i, in := range c.Code {
		// The pointers of OpStoreAt are read by all arithmetic, and are meant to start at 0.
		if in.Op.Has(program.Reads) && c.Code[i+1].Op != program.OpStoreAt {
			noteVar(program.Var(in.A), func() source.Pos { return c.PosOf(flow.PC(i)) })
		}
	}
	for _, site := range c.Sites {
		if site.Kind == program.SiteGuard {
			noteVar(site.Var, func() source.Pos { return site.Pos })
		}
		if site.Text == nil {
			continue
		}
		for _, v := range site.Text.Suffixes {
			noteVar(v, func() source.Pos { return site.Pos })
		}
		const mostPlaced = 20 // since placing one costs as much as the text is long
		for i, hole := range site.Text.AllHoles() {
			pos := func() source.Pos {
				if i >= mostPlaced {
					return site.Pos
				}
				return findInText(site, hole.Source, 0)
			}
			if hole.Otherwise != program.NoVar && len(c.Cell(hole.Otherwise).Stores) > 0 {
				continue
			}
			if hole.Var != program.NoVar {
				noteVar(hole.Var, pos)
			} else if len(hole.Filters) > 0 && hole.Filters[0] == "var" && !slices.Contains(c.Filters, "var") {
				note(hole.Literal, c.CellNamed(hole.Literal), false, pos)
			}
		}
	}
	var list []reading
	for _, r := range first {
		list = append(list, r)
	}
	slices.SortFunc(list, func(a, b reading) int { return cmp.Or(comparePos(a.pos, b.pos), cmp.Compare(a.name, b.name)) })
	return list
}

// splitName cuts a full name at its last dot.
func splitName(name string) (scope, last string) {
	dot := strings.LastIndexByte(name, '.')
	return name[:max(dot, 0)], name[dot+1:]
}

// spelling finds what a variable's name was meant to be.
type spelling struct {
	byScope, byLast map[string][]string // the other part of each name that is set
	scripts         map[string]bool     // by namespace
	effort          int
}

func newSpelling(p *program.Program) *spelling {
	s := &spelling{byScope: map[string][]string{}, byLast: map[string][]string{}, scripts: map[string]bool{}, effort: 1_000_000}
	for _, script := range p.Scripts {
		s.scripts[script.Namespace] = true
	}
	return s
}

func (s *spelling) add(name string) {
	scope, last := splitName(name)
	s.byScope[scope], s.byLast[last] = append(s.byScope[scope], last), append(s.byLast[last], scope)
}

// of tries a slip in the last part, then in the scope, then the same name in another scope.
func (s *spelling) of(name string) string {
	scope, last := splitName(name)
	if s.effort -= len(s.byScope[scope]) + len(s.byLast[last]); s.effort < 0 {
		return ""
	}
	if meant := source.Closest(last, slices.Values(s.byScope[scope])); meant != "" && len(last) > 2 { // any two letters are close
		return strings.TrimPrefix(scope+"."+meant, ".")
	}
	if scopes := s.byLast[last]; len(scopes) > 0 {
		return strings.TrimPrefix(cmp.Or(source.Closest(scope, slices.Values(scopes)), slices.Min(scopes))+"."+last, ".")
	}
	return ""
}

// looksWritten reports whether a name seems meant for a variable that scripts set:
// it is in a script's namespace, or one slip away from such a variable.
func (s *spelling) looksWritten(name, meant string) bool {
	scope, _ := splitName(name)
	return s.scripts[scope] || source.Closest(name, slices.Values([]string{meant})) != ""
}
