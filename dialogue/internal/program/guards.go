package program

import (
	"sort"

	"github.com/palaver/palaver/dialogue/internal/source"
)

// Guard is a stretch of code that is left, for its site's Target, as soon as
// its site's Var is true.
type Guard struct {
	Site  *Site
	Outer *Guard
}

// guardChange says which guard, or nil, is the innermost from an instruction on.
type guardChange struct {
	from  PC
	guard *Guard
}

// Stretch is some instructions that stand together.
type Stretch struct{ from, length PC }

// Has reports whether an instruction is one of them.
func (s Stretch) Has(pc PC) bool { return uint32(pc-s.from) < uint32(s.length) }

// GuardAround returns an instruction's innermost guard, or nil, and a stretch around it that has the same.
func (p *Program) GuardAround(pc PC) (*Guard, Stretch) {
	next := sort.Search(len(p.guards), func(i int) bool { return p.guards[i].from > pc })
	change, end := guardChange{}, PC(len(p.Code))
	if next > 0 {
		change = p.guards[next-1]
	}
	if next < len(p.guards) {
		end = p.guards[next].from
	}
	return change.guard, Stretch{change.from, end - change.from}
}

// GuardAt returns an instruction's innermost guard, or nil.
func (p *Program) GuardAt(pc PC) *Guard {
	guard, _ := p.GuardAround(pc)
	return guard
}

// Guarded emits body as code that a thread leaves, for the code after it, as
// soon as flag is true. That holds however the thread got there, also while it
// waits or is in a call made there, and until it jumps out.
func (b *Builder) Guarded(pos source.Pos, flag Var, body func()) {
	s := b.NewSite(SiteGuard, pos)
	s.Var, s.Content = flag, b.program.Vars[flag].Name
	b.block.code.flags = append(b.block.code.flags, flag)
	b.underGuard(&Guard{Site: s, Outer: b.guard}, func() { b.Within(s, body) })
	b.SetTarget(s, b.Here())
}

// Unguarded emits body outside all guards, as the block of a fork must be.
func (b *Builder) Unguarded(body func()) {
	if b.guard == nil {
		body()
		return
	}
	b.underGuard(nil, body)
}

func (b *Builder) underGuard(g *Guard, body func()) {
	p, outer := b.program, b.guard
	b.guard, p.guards = g, append(p.guards, guardChange{b.here(), g})
	body()
	b.guard, p.guards = outer, append(p.guards, guardChange{b.here(), outer})
}
