package yarn

import (
	"cmp"
	"maps"
	"slices"

	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
)

func (e *emitter) countVisits(pos source.Pos) {
	e.b.At(pos)
	for _, entry := range e.exits {
		e.b.Emit(program.OpVisit, entry.Index)
	}
}

// abandon leaves the node, and every node that has taken a detour to it.
func (e *emitter) abandon(pos source.Pos) {
	e.countVisits(pos)
	if e.hasDetours {
		e.b.Op(program.OpUnwind)
	}
}

func (e *emitter) leave(l *leave) {
	if l.stops {
		e.abandon(l.pos)
		e.b.Op(program.OpStop)
	} else {
		e.countVisits(l.pos)
		e.b.Op(program.OpReturn)
	}
}

// entryOf finds where a jump to a title goes.
func (p *project) entryOf(title string) (entry program.Label, found bool) {
	if g := p.groups[title]; g != nil {
		return g.entry, true
	}
	if n := p.nodes[title]; n != nil {
		return n.entry, true
	}
	return 0, false
}

func (p *project) titles() []string {
	titles := slices.AppendSeq(slices.Collect(maps.Keys(p.nodes)), maps.Keys(p.groups))
	slices.Sort(titles)
	return slices.Compact(titles)
}

func (e *emitter) jump(j *jump) {
	b := e.b
	entry, found := e.entryOf(j.title.Text)
	switch {
	case j.target != nil && j.returns:
		start, after := b.NewLabel(), b.NewLabel()
		e.detour(j, j.target.Text, start)
		b.Jump(program.OpJump, after)
		b.Place(start)
		e.value(j.target.value)
		e.jumpByTitle(j.pos)
		b.Place(after)
	case j.target != nil:
		e.value(j.target.value)
		e.abandon(j.pos)
		e.jumpByTitle(j.pos)
	case !found:
		message := "no node is called " + j.title.Quoted() +
			cmp.Or(b.Suggest(j.title.Text, maps.Keys(e.nodes), ""), b.Suggest(j.title.Text, maps.Keys(e.groups), ""))
		b.Warn(j.title.Pos, message)
		b.At(j.title.Pos)
		b.Fail(message)
	case j.returns:
		e.detour(j, j.title.Text, entry)
	default:
		e.abandon(j.pos)
		b.Jump(program.OpJump, entry)
	}
}

func (e *emitter) detour(j *jump, written string, to program.Label) {
	site := e.b.NewSite(program.SiteCall, j.pos)
	// The Count has the machine keep the frames beneath, whose visits OpUnwind may count.
	site.Content, site.Count = written, 1
	e.b.SetTarget(site, to)
	e.b.EmitSite(program.OpCall, site)
}

// jumpByTitle goes to the node whose title is on the stack.
func (e *emitter) jumpByTitle(pos source.Pos) {
	if e.byTitle < 0 {
		titles := e.titles()
		targets := make([]program.Label, len(titles))
		for i, title := range titles {
			targets[i], _ = e.entryOf(title)
		}
		e.byTitle = e.b.NameTable(titles, targets, "node")
	}
	e.b.At(pos)
	e.b.Emit(program.OpSwitchByName, e.byTitle)
	e.b.Op(program.OpStop) // which is never reached
}
