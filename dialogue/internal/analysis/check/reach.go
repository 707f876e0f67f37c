package check

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/analysis/explore"
	"github.com/palaver/palaver/dialogue/internal/analysis/flow"
	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// reachability is what is known about whether play gets to an instruction.
type reachability uint8

// The later, the deader. Of the copies of one line, the liveliest counts.
const (
	reached      reachability = iota
	undecided                 // the search did not get there, but that proves nothing
	deadToScript              // unless the game's handlers set variables
	deadByValues              // the conditions never allow it
	deadByFlow                // no code leads there
)

// statement is something that a writer wrote, and would expect to happen.
type statement struct {
	pos          source.Pos
	pc           flow.PC
	shown        bool // a line, a title or an option
	reachability reachability
}

func (c *checker) checkOrphans() {
	led := map[source.Pos]bool{}
	for _, block := range c.Blocks {
		led[block.Entry.Pos] = led[block.Entry.Pos] || block.Name != "" && c.plan.Led[block.Entry.Target]
	}
	// A file whose blocks are all for the game may still say something at its top.
	diverts := map[*source.File]bool{}
	for _, block := range c.Blocks {
		diverts[block.File] = diverts[block.File] || led[block.Entry.Pos]
	}
	for _, orphan := range c.plan.Orphans {
		severity, language := Warning, orphan.Script.Language
		if language.EntryUse == program.EntriesMixed && !diverts[orphan.Script.File] {
			severity = Note
		}
		if !led[orphan.Site.Pos] {
			c.report(severity, Unreachable, orphan.Site.Pos, "nothing leads to the %s %.80q; if the game starts it, declare that with --entries %.200q",
				language.EntryNoun, orphan.Entry, orphan.Script.File.Name()+":"+orphan.Entry)
		}
	}
}

// statements lists what the scripts do, once for each place, in reading order.
func (c *checker) statements(reachabilityOf func(flow.PC, bool) reachability) []statement {
	isScript := map[*source.File]bool{}
	for _, script := range c.Scripts {
		isScript[script.File] = true
	}
	var list []statement
	for i, in := range c.Code {
		s := statement{pc: flow.PC(i)}
		switch {
		case c.ShowsText(s.pc):
			s.pos, s.shown = c.SiteAt(s.pc).Pos, !c.SiteAt(s.pc).Fallback // which may be taken unseen
		case in.Op.Has(program.Statement):
			s.pos = c.PosOf(s.pc)
		default:
			continue
		}
		// What is unused in a file that was only linked to may serve scripts that are not being checked.
		if block := c.Blocks[c.BlockOf(s.pc)]; s.pos.File != nil && (isScript[block.File] || c.plan.Live[block.Entry.Target]) {
			s.reachability = reachabilityOf(s.pc, s.shown)
			list = append(list, s)
		}
	}
	slices.SortStableFunc(list, func(a, b statement) int { return comparePos(a.pos, b.pos) })
	merged := list[:0]
	for _, s := range list {
		switch last := len(merged) - 1; {
		case last < 0 || merged[last].pos != s.pos:
			merged = append(merged, s)
		case s.shown && !merged[last].shown, s.shown == merged[last].shown && s.reachability < merged[last].reachability:
			merged[last] = s
		}
	}
	return merged
}

// progress turns the search's reports into counts of lines.
func (c *checker) progress() func(float64, []bool) {
	if c.Progress == nil {
		return nil
	}
	lines := slices.DeleteFunc(c.statements(func(flow.PC, bool) reachability { return undecided }), func(s statement) bool { return !s.shown })
	return func(spent float64, reached []bool) {
		count := 0
		for _, s := range lines {
			if reached[c.Code[s.pc].A] {
				count++
			}
		}
		c.Progress(spent, count, len(lines))
	}
}

// checkReach reports what cannot be reached, and counts what was. played may be nil.
func (c *checker) checkReach(played *explore.Result) {
	values := c.Values(func(cell *flow.Cell) bool { return c.game[cell] || c.unset[cell] })
	possible := make([]bool, len(c.Code))
	for _, start := range c.plan.Starts {
		flow.MarkReachable(possible, start.Site.Target, values.AppendOnward)
	}
	handler := c.firstHandler()
	byValues := deadByValues
	if handler != "" {
		byValues = deadToScript
	}
	blocked := c.pastFaults(played)
	list := c.statements(func(pc flow.PC, shown bool) reachability {
		switch {
		case !c.plan.Live[pc]:
			return deadByFlow
		case !shown:
			return undecided
		case played != nil && played.Reached[c.Code[pc].A]:
			return reached
		case blocked[pc] && possible[pc]:
			return undecided
		case played != nil && played.Doubts[c.BlockOf(pc)] == explore.Certain:
			return deadByValues
		case !possible[pc], played != nil && played.Doubts[c.BlockOf(pc)] == explore.Handlers:
			return byValues
		}
		return undecided
	})

	var run []statement
	for _, s := range list {
		if !s.shown && s.reachability == undecided && (len(run) == 0 || run[0].reachability != deadByFlow) {
			continue
		}
		if len(run) > 0 && (s.reachability != run[0].reachability || c.BlockOf(s.pc) != c.BlockOf(run[0].pc)) {
			c.reportDead(run, values, handler)
			run = nil
		}
		if s.reachability > undecided {
			run = append(run, s)
		}
		if !s.shown {
			continue
		}
		c.Lines++
		if s.reachability == reached {
			c.Reached++
		} else if s.reachability == undecided && played != nil && len(c.Undecided) < mostOfAKind {
			c.Undecided = append(c.Undecided, source.Errorf(s.pos, "%s",
				cmp.Or(reasons[played.Doubts[c.BlockOf(s.pc)]], "not reached, perhaps because of another finding")))
		}
	}
	if len(run) > 0 {
		c.reportDead(run, values, handler)
	}
}

// pastFaults marks what lies beyond an error or a trap, and may be dead only because of it.
func (c *checker) pastFaults(played *explore.Result) []bool {
	past := make([]bool, len(c.Code))
	if played == nil || len(played.Faults) == 0 {
		return past
	}
	faulty := map[source.Pos]bool{}
	for _, fault := range played.Faults {
		faulty[fault.Pos] = true
	}
	for pc := range flow.PC(len(c.Code)) {
		if faulty[c.PosOf(pc)] {
			flow.MarkReachable(past, pc, c.AppendOnward)
		}
	}
	return past
}

var reasons = map[explore.Doubt]string{
	explore.Guessed:    "not reached with the values that were tried for the game's variables",
	explore.Timing:     "not reached with the timings that were tried for the threads",
	explore.Unfinished: "not reached, but the search was not complete",
}

// firstHandler names something of the game's that could set variables, unless the
// game has said which those are.
func (c *checker) firstHandler() string {
	for _, site := range c.Sites {
		switch {
		case c.knowsAllVariables:
			return ""
		case !c.callsGame[site.Index]:
		case site.Kind == program.SiteLine:
			return "the game's handler for an event in a line"
		case site.Kind == program.SiteEvent:
			return fmt.Sprintf("the game's handler for an event such as %.40q", site.Name)
		default:
			return "the game's embedded code"
		}
	}
	return ""
}

func (c *checker) reportDead(run []statement, values *flow.Values, handler string) {
	first := run[0]
	if !c.hasRoom(Unreachable) && first.reachability == deadByFlow || !c.hasRoom(NeverReached) && first.reachability != deadByFlow {
		return
	}
	what := "this line"
	if c.Code[first.pc].Op.Has(program.Offers) {
		what = "this option"
	}
	if last := run[len(run)-1].pos; last.File == first.pos.File && last.Line() > first.pos.Line() {
		what += fmt.Sprintf(" (and %d more, to line %d)", len(run)-1, last.Line())
	}
	switch first.reachability {
	case deadByFlow:
		c.report(Warning, Unreachable, first.pos, "nothing leads to %s%s", what, c.whyCutOff(first.pc))
	case deadByValues:
		remedy := ""
		if !c.knowsAllVariables && slices.ContainsFunc(c.Vars, func(v program.Variable) bool { return v.External && !strings.Contains(v.Name, ".") }) {
			remedy = " (if the game sets an @variable too, declare it with --game-vars)"
		}
		c.report(Warning, NeverReached, first.pos, "no playthrough reaches %s%s%s", what, c.whyNeverTrue(first.pc, values), remedy)
	default:
		c.report(Note, NeverReached, first.pos, "no playthrough reaches %s%s (unless %s sets a variable; --game-vars settles that)",
			what, c.whyNeverTrue(first.pc, values), handler)
	}
}

// whyCutOff names the statement that play never gets past.
func (c *checker) whyCutOff(pc flow.PC) string {
	block := c.Blocks[c.BlockOf(pc)]
	switch {
	case c.plan.Live[block.Entry.Target]:
	case block.Name == "":
		return "; the script starts elsewhere"
	case slices.ContainsFunc(c.Blocks, func(b *program.Block) bool { return b != block && b.File == block.File && b.Name == block.Name }):
		return fmt.Sprintf("; a later block is called %.80q too", block.Name)
	default:
		return "; nothing leads to its block"
	}
	for pc > 0 && !c.plan.Live[pc] {
		pc--
	}
	line := c.PosOf(pc).Line()
	switch op := c.Code[pc].Op; {
	case op == program.OpCall:
		return fmt.Sprintf("; the divert on line %d never comes back%s", line, block.Language.WhyNoReturn)
	case op == program.OpMenu:
		return fmt.Sprintf("; every option of the menu on line %d goes elsewhere", line)
	case block.Language.AfterMenu != "" && pc >= 1 &&
		(c.Code[pc-1].Op == program.OpStoreSession || c.Code[pc-1].Op == program.OpMenu && op == program.OpStop):
		return "; " + block.Language.AfterMenu
	}
	return fmt.Sprintf("; play leaves at line %d", line)
}

// whyNeverTrue says what the variable can hold in a nearby condition that is never met.
func (c *checker) whyNeverTrue(pc flow.PC, values *flow.Values) string {
	const farthest, mostListed = 32, 8
	for steps, shut := 0, false; !shut; steps++ {
		if steps == farthest || len(c.Before(pc)) != 1 {
			return ""
		}
		from := c.Before(pc)[0]
		pc, shut = from, !slices.Contains(values.AppendOnward(nil, from), pc)
	}
	for steps := 0; steps < farthest && len(c.Operands(nil, pc)) > 0; steps++ {
		pc = c.Operands(nil, pc)[0]
	}
	if c.Code[pc].Op != program.OpLoad {
		return ""
	}
	v := program.Var(c.Code[pc].A)
	set := values.Of(c.Cell(v))
	if len(set) < 2 || len(set) > mostListed {
		return ""
	}
	var words []string
	for _, value := range set[1:] {
		word := cmp.Or(value.String(), "null")
		if value.Kind() == program.KindString {
			word = fmt.Sprintf("%.40q", value.String())
		}
		if !slices.Contains(words, word) {
			words = append(words, word)
		}
	}
	return fmt.Sprintf("; %.80q is only ever set to %s", c.Vars[v].Name, strings.Join(words, " or "))
}
