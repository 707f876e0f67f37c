package dialogue

import (
	"iter"
	"slices"

	"github.com/palaver/palaver/dialogue/internal/program"
)

// Cue is a line, a menu's title or an event, as a script writes it. [Cues] lists them
// without running anything. So a line has no variables filled in, and an event has Args
// only if all of them are literals.
type Cue struct {
	// Line is nil for an event.
	Line  *Line
	Event Event
}

// Cues yields the lines, titles and events of all scripts, in the order written. A game
// can use it to list the pictures or sounds that its scripts need.
func Cues(p *Program) iter.Seq[Cue] {
	return func(yield func(Cue) bool) {
		code := p.project.Program
		for site := range program.SitesOf(code.Modules) {
			if site.PC < 0 {
				continue
			}
			if cue, ok := cueAt(code, site.PC); ok && !yield(cue) {
				return
			}
		}
	}
}

func cueAt(p *program.Program, pc program.PC) (Cue, bool) {
	if text := textAt(p, pc); text != nil {
		return Cue{Line: (*Line)(&text.Line)}, true
	}
	if p.Code[pc].Op == program.OpEvent && p.SiteAt(pc).Name != program.CallEvent {
		return Cue{Event: newEvent(p.SiteAt(pc), p.LiteralArgs(p.SiteAt(pc)))}, true
	}
	return Cue{}, false
}

// textAt returns the line or title that an instruction stops at, or nil.
func textAt(p *program.Program, pc program.PC) *program.Text {
	if op := p.Code[pc].Op; op.Has(program.Shows) && op.Info().Waits != program.WaitsNever {
		return p.SiteAt(pc).Text
	}
	return nil
}

// Route returns the cues on a way from a script's start to a line, or nil if there is no
// way. Games do not need it. Package stage uses it to follow edits to the scripts.
//
// The last of the keys is that line's [Step.Key]. The way leads through the lines of the
// other keys, in order, as far as it can. It passes as few further lines as it can.
// Conditions are not worked out.
func Route(p *Program, script string, keys ...string) []Cue {
	code := p.project.Program
	found, start, err := code.Find(script, "")
	if err != nil || len(keys) == 0 {
		return nil
	}
	r := router{Program: code, calls: map[call]*call{}}
	// A conversation can also begin at an entry that the start does not lead to.
	var entries []*visit
	for _, site := range code.EntriesOf(found) {
		entries = append(entries, &visit{spot: spot{pc: site.Target}})
	}
	slices.SortFunc(entries, func(a, b *visit) int { return int(a.pc - b.pc) })
	begin := func(key string) *visit {
		if start != nil {
			if at := r.search(key, &visit{spot: spot{pc: start.Target}}); at != nil {
				return at
			}
		}
		return r.search(key, entries...)
	}

	exists := map[string]bool{}
	for site := range program.SitesOf(code.Modules) {
		if site.PC >= 0 && textAt(code, site.PC) != nil {
			exists[site.Text.Key()] = true
		}
	}
	var at *visit
	for i, key := range keys {
		var next *visit
		if at != nil && exists[key] {
			next = r.search(key, r.appendNext(nil, at)...)
		}
		isLast := i == len(keys)-1
		if next == nil && exists[key] && (at == nil || isLast) {
			next = begin(key)
		}
		if next != nil || isLast {
			at = next
		}
	}
	var cues []Cue
	for ; at != nil; at = at.previous {
		if cue, ok := cueAt(code, at.pc); ok {
			cues = append(cues, cue)
		}
	}
	slices.Reverse(cues)
	return cues
}

type router struct {
	*program.Program
	calls  map[call]*call // so that equal stacks are one pointer
	visits int
}

// call is the top of a stack of calls.
type call struct {
	back  program.PC
	below *call
	depth int
	// ofScript says that it entered a script, and so is where that stops to.
	ofScript bool
}

type spot struct {
	pc    program.PC
	stack *call
}

type visit struct {
	spot
	previous *visit
}

// search finds the line with a key, past as few other lines as it can. Between lines it
// goes depth first, so that an added action does not change which branch is taken.
func (r *router) search(key string, from ...*visit) *visit {
	const mostVisits = 2_000_000
	seen := map[spot]bool{}
	for stack := slices.Clone(from); len(stack) > 0; {
		var pastALine []*visit
		slices.Reverse(stack)
		for len(stack) > 0 && r.visits < mostVisits {
			at := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			if at.pc < 0 || int(at.pc) >= len(r.Code) || seen[at.spot] {
				continue
			}
			seen[at.spot] = true
			r.visits++
			switch text := textAt(r.Program, at.pc); {
			case text == nil:
				stack = r.appendNext(stack, at)
			case text.Key() == key:
				return at
			default:
				pastALine = r.appendNext(pastALine, at)
			}
		}
		stack = pastALine
	}
	return nil
}

// appendNext lists where a thread can go on. A call comes last, and so is tried first.
func (r *router) appendNext(next []*visit, at *visit) []*visit {
	const deepest = 16
	op, callee := r.Code[at.pc].Op, program.PC(-1)
	for _, pc := range r.AppendSuccessors(nil, at.pc) {
		next = append(next, &visit{spot{pc, at.stack}, at})
	}
	top := at.stack
	for (op == program.OpStop || op == program.OpUnwind) && top != nil && !top.ofScript {
		top = top.below
	}
	switch {
	case op == program.OpUnwind:
		next[len(next)-1].stack = top
	case op == program.OpReturn, op == program.OpStop:
		if top != nil {
			next = append(next, &visit{spot{top.back, top.below}, at})
		}
	case op.Has(program.Enters):
		callee = r.SiteAt(at.pc).Target
	case op == program.OpEvent && r.SiteAt(at.pc).Name == program.CallEvent:
		if _, entry, err := r.Find(program.CallTarget(r.LiteralArgs(r.SiteAt(at.pc)))); err == nil && entry != nil {
			callee = entry.Target
		}
	}
	entered := call{back: at.pc + 1, below: at.stack, ofScript: op != program.OpCall}
	if at.stack != nil {
		entered.depth = at.stack.depth + 1
	}
	if callee < 0 || entered.depth >= deepest {
		return next
	}
	if r.calls[entered] == nil {
		r.calls[entered] = &entered
	}
	if !op.Has(program.RunsBeside) {
		next = next[:len(next)-1] // the way on leads through the call
	}
	return append(next, &visit{spot{callee, r.calls[entered]}, at})
}
