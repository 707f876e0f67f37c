package graph

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/analysis/flow"
	"github.com/palaver/palaver/dialogue/internal/program"
)

// builder makes a node for each instruction that shows.
type builder struct {
	*Graph
	*flow.Flow
	staging bool // whether the stage's and the mixer's actions show
	entries map[flow.PC]*node
	shown   map[flow.PC]*node // by any instruction on the way to it
	endings map[finish]*node
	called  map[int]bool // blocks
	offers  map[*program.Site]flow.PC
	pending []func() // adds a node's edges
}

type finish struct {
	block int
	word  string
}

func (g *Graph) addStatements(f *flow.Flow, live []bool, staging bool) {
	b := &builder{Graph: g, Flow: f, staging: staging, entries: map[flow.PC]*node{}, shown: map[flow.PC]*node{},
		endings: map[finish]*node{}, called: map[int]bool{}, offers: map[*program.Site]flow.PC{}}
	for i, in := range f.Code {
		pc := flow.PC(i)
		if in.Op == program.OpCall {
			b.called[f.BlockOf(f.Enters(pc))] = true
		} else if in.Op == program.OpOffer {
			b.offers[f.SiteAt(pc)] = pc
		}
	}
	for i, block := range f.Blocks {
		// The top of a file of blocks is not worth a node if it only ends.
		pc := block.Entry.Target
		if op := f.Code[pc].Op; live[pc] && f.BlockOf(pc) == i && (block.Name != "" || op != program.OpReturn && op != program.OpStop) {
			b.at(pc)
		}
		b.drain()
	}
	seen := map[*program.Guard]bool{nil: true}
	for i := range f.Code {
		guard := f.GuardAt(flow.PC(i))
		for ; live[i] && !seen[guard]; guard = guard.Outer {
			seen[guard] = true
			b.within(flow.PC(i)).linkAside(b.at(guard.Site.Target), "as soon as "+b.nameOf(guard.Site.Var, flow.PC(i)))
			b.drain()
		}
	}
}

func (b *builder) drain() {
	for i := 0; i < len(b.pending); i++ {
		b.pending[i]()
	}
	b.pending = b.pending[:0]
}

func (b *builder) later(link func()) { b.pending = append(b.pending, link) }

func (b *builder) block(pc flow.PC) *program.Block { return b.Blocks[b.BlockOf(pc)] }

// at returns the node that play comes to when it goes to an instruction.
func (b *builder) at(pc flow.PC) *node {
	block := b.block(pc)
	if block.Entry.Target != pc {
		return b.within(pc)
	}
	if b.entries[pc] == nil {
		n := b.add(entry, block.File, nameOf(block))
		b.entries[pc] = n
		b.later(func() { n.link(b.within(pc), "") })
	}
	return b.entries[pc]
}

// within is at, but goes past the start of a block that it is given.
func (b *builder) within(pc flow.PC) *node {
	var passed []flow.PC
	n := b.shown[pc]
	for n == nil {
		passed = append(passed, pc)
		next := b.passOver(pc)
		switch {
		case next == flow.None:
			n = b.show(pc)
		case b.block(next).Entry.Target == next:
			n = b.at(next)
		case len(passed) > len(b.Code):
			n = b.ending(pc, "endless loop")
		default:
			pc, n = next, b.shown[next]
		}
	}
	for _, pc := range passed {
		b.shown[pc] = n
	}
	return n
}

// passOver returns what comes after an instruction that does not show, or else None.
func (b *builder) passOver(pc flow.PC) flow.PC {
	switch in := b.Code[pc]; in.Op {
	case program.OpJump:
		return flow.PC(in.A)
	case program.OpSwitchByName:
		if b.Code[pc+1].Op == program.OpPush {
			return pc + 1 // it only works out a value
		}
	case program.OpOpenMenu:
		return b.SiteAt(pc).PC
	case program.OpJumpIfTrue:
		if b.countsTries(pc) {
			return flow.PC(in.A)
		}
	case program.OpCall:
		if !b.Returns(pc) || b.SiteAt(pc).ReturnsAtOnce {
			return b.Enters(pc)
		}
	case program.OpSay:
		if site := b.SiteAt(pc); site.Parent != nil && site.Parent.Kind == program.SiteOption && site.Parent.Pos == site.Pos {
			return pc + 1 // it repeats the option, which is on the edge
		}
	case program.OpEvent:
		if site := b.SiteAt(pc); flow.IsStaging(site) && (!b.staging || site.Pos == site.Block.Entry.Pos) {
			return pc + 1
		}
	case program.OpStore:
		// The language's own book-keeping, and a rotation's count of its turns.
		if slices.Contains(b.block(pc).Language.OwnVariables, b.Vars[in.A].Name) ||
			b.InExpression(pc) && b.Code[pc-1] == (program.Instruction{Op: program.OpBinary, A: int32(program.AddInt)}) {
			return pc + 1
		}
	}
	if b.Code[pc].Op.Has(program.Hidden) {
		return pc + 1
	}
	return flow.None
}

// countsTries knows the loop in which a variation goes on to its next item.
func (b *builder) countsTries(pc flow.PC) bool {
	return pc >= 2 && b.InExpression(pc) && b.Code[pc-1].Op == program.OpDup &&
		b.Code[pc-2] == program.Instruction{Op: program.OpBinary, A: int32(program.SubtractInt)}
}

func (b *builder) ending(pc flow.PC, word string) *node {
	key := finish{b.BlockOf(pc), word}
	if b.endings[key] == nil {
		b.endings[key] = b.add(ending, b.block(pc).File, word)
	}
	return b.endings[key]
}

// show makes an instruction's node.
func (b *builder) show(pc flow.PC) *node {
	file := b.block(pc).File
	switch in := b.Code[pc]; in.Op {
	case program.OpReturn, program.OpBack:
		if b.called[b.BlockOf(pc)] {
			return b.ending(pc, "back")
		}
		return b.ending(pc, "end")
	case program.OpJumpIfFalse, program.OpJumpIfTrue:
		n, test := b.add(decision, file, ""), b.condition(pc)
		yes, no := b.ways(pc)
		n.test = &test
		b.later(func() { n.link(b.at(yes), "yes"); n.link(b.at(no), "no") })
		return n
	case program.OpCheck:
		n := b.add(decision, file, "check "+b.SiteAt(pc).Name)
		b.later(func() { n.link(b.at(pc+1), "pass"); n.link(b.at(b.SiteAt(pc).Target), "fail") })
		return n
	case program.OpSwitch:
		return b.variation(pc)
	case program.OpSwitchByName:
		return b.add(ending, file, "go to "+b.condition(pc).text)
	case program.OpMenu:
		return b.menu(b.SiteAt(pc))
	}
	if op := b.Code[pc].Op; op.Has(program.Ends) {
		return b.ending(pc, op.Info().Chart)
	}
	n := b.add(box, file, b.statement(pc))
	n.rows[0].speech = b.Code[pc].Op == program.OpSay
	b.later(func() {
		if to := b.Enters(pc); to != flow.None {
			n.linkAside(b.at(to), "")
		}
		n.link(b.at(pc+1), "")
	})
	return n
}

// ways returns where a branch goes if its condition holds, and if not.
func (b *builder) ways(pc flow.PC) (yes, no flow.PC) {
	if in := b.Code[pc]; in.Op == program.OpJumpIfTrue {
		return flow.PC(in.A), pc + 1
	}
	return pc + 1, flow.PC(b.Code[pc].A)
}

func (b *builder) variation(pc flow.PC) *node {
	title, mayPass := "in turn", b.InExpression(pc)
	labels := make([]string, len(b.Switches[b.Code[pc].A]))
	for i := range labels {
		labels[i] = fmt.Sprint(i + 1)
	}
	switch index := pc - 1; b.Code[index].Op {
	case program.OpVary:
		site := b.SiteAt(index)
		title = [...]string{program.Cycle: "cycle", program.Sequence: "sequence", program.Once: "once each", program.Random: "at random"}[site.Mode]
		mayPass = mayPass || site.Mode == program.Once
		if site.Shuffle && site.Mode != program.Random {
			title += ", shuffled"
		}
	case program.OpPick:
		title, mayPass = "the best of", true
		for i, operand := range b.Operands(nil, index)[:len(labels)] {
			if v, fixed := b.Constant(operand); fixed && v.Truthy() {
				mayPass = false
			} else {
				labels[i] += " (if " + b.expression(operand).text + ")"
			}
		}
	case program.OpDraw:
		title, mayPass = "at random", true
		for i, operand := range b.Operands(nil, index) {
			weight, fixed := b.Constant(operand)
			mayPass = mayPass && !fixed
			switch {
			case !fixed:
				labels[i] += " (if allowed)"
			case weight.Integer() != 1:
				labels[i] += " (×" + weight.String() + ")"
			}
		}
	case program.OpBinary:
		if operands := b.Operands(nil, index); len(operands) > 0 {
			title += ", by " + b.expression(operands[0]).text
		}
	}
	n := b.add(pick, b.block(pc).File, title)
	b.later(func() {
		for i, to := range b.Switches[b.Code[pc].A] {
			n.link(b.at(to), labels[i])
		}
		if mayPass {
			n.link(b.at(pc+1), noItem)
		}
	})
	return n
}

// noItem labels the way past a variation that has nothing to play.
const noItem = "none"

func (b *builder) menu(site *program.Site) *node {
	title := ""
	if site.Text != nil {
		title = spoken(site.Text)
	}
	n, deadline := b.add(menu, site.Block.File, cmp.Or(title, "choice")), b.Deadline(site)
	if deadline != nil {
		n.rows = append(n.rows, row{text: "within " + deadline.Duration.String()})
	}
	b.later(func() {
		for _, option := range site.Items {
			// The code that offers an option starts after that of the one before.
			from := b.offers[option]
			for from > 0 && b.Code[from-1].Op != program.OpOffer && b.Code[from-1].Op != program.OpOpenMenu {
				from--
			}
			notes := b.terms(from, b.offers[option])
			if notes != nil && option.Text.ShowsDisabled() {
				notes = append(notes, "otherwise disabled")
			}
			if option.Timed {
				notes = append(notes, "for "+option.Duration.String())
			}
			if option.Fallback {
				notes = append(notes, "unasked if alone")
			}
			if deadline != nil && deadline.Count == option.Place+1 {
				notes = append(notes, "when time is up")
			}
			label := shorten(strings.TrimPrefix(option.Name+": ", ": ") + spoken(option.Text))
			if notes != nil {
				label += "\n(" + strings.Join(notes, "; ") + ")"
			}
			n.link(b.at(option.Target), label)
		}
		if b.Passes(site) {
			n.link(b.at(site.PC+1), "(no answer)")
		}
	})
	return n
}

// spoken is a text as its writer would skim it: no markup, but its placeholders.
func spoken(t *program.Text) string {
	var placeholders []string
	for _, hole := range t.Holes {
		placeholders = append(placeholders, hole.Source)
	}
	var line program.Line
	t.Expand(&line, placeholders)
	styled := line.Styled
	// An empty symbol such as {hero:} stands for words that the game fills in.
	words, shown := "", 0
	for _, span := range styled.Spans {
		if name, value := span.Style(); span.Start == span.End && value == "" && name != "pause" && span.Start >= shown && len(words) < 16*widest {
			words, shown = words+styled.Plain[shown:span.Start]+"{"+name+"}", span.Start
		}
	}
	words += styled.Plain[shown:]
	if t.Speaker == "" {
		return words
	}
	return t.Speaker + ": " + words
}

// statement describes an instruction that goes in a box.
func (b *builder) statement(pc flow.PC) string {
	const bullet = "» "
	switch in := b.Code[pc]; {
	case in.Op == program.OpSay:
		return spoken(b.SiteAt(pc).Text)
	case in.Op == program.OpStore:
		if operands := b.Operands(nil, pc); len(operands) > 0 {
			return bullet + b.nameOf(program.Var(in.A), pc) + " = " + b.expression(operands[0]).text
		}
	case in.Op.Info().Operand == program.SiteOperand:
		return bullet + strings.TrimPrefix(in.Op.Info().Chart+" ", " ") + subject(in.Op, b.SiteAt(pc))
	}
	pos := b.PosOf(pc)
	rest := pos.File.Text[pos.Offset:min(pos.Offset+4*widest, len(pos.File.Text))]
	if end := strings.IndexAny(rest, ";}\n"); end >= 0 {
		rest = rest[:end]
	}
	return bullet + rest
}

// subject is what a statement acts on, as its writer named it.
func subject(op program.Op, site *program.Site) string {
	switch {
	case site.Kind == program.SiteStatement, site.Kind == program.SiteJob:
		return "{{ " + site.Name + " }}"
	case op == program.OpAwait:
		return strings.TrimPrefix(site.Content, "<=> ")
	case site.Kind == program.SiteFork, site.Kind == program.SiteJoin:
		return site.Name
	}
	return site.Content
}
