package clyde

import (
	"slices"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// noLabel stands for a label that nothing has needed yet.
const noLabel program.Label = -1

// emitter turns statements into code.
type emitter struct {
	b *program.Builder
	// optionsCount is NoVar if no file mentions it, and then no code keeps it.
	optionsCount program.Var

	unit  *unit
	menu  program.Label // where <- goes from inside an option
	joins []program.Label
}

func (e *emitter) pos(offset int) source.Pos { return e.unit.file.At(offset) }

// need makes a label if there is none yet.
func (e *emitter) need(l *program.Label) program.Label {
	if *l == noLabel {
		*l = e.b.NewLabel()
	}
	return *l
}

// settle places a label if anything needed it, and frees its variable.
func (e *emitter) settle(l *program.Label) {
	if *l != noLabel {
		e.b.Place(*l)
		*l = noLabel
	}
}

// file = {link} {statement} {heading {statement}}
func (e *emitter) file(u *unit) {
	b, p := e.b, newParser(u.file)
	e.unit, e.menu = u, noLabel
	u.top = b.BeginBlock(e.pos(0), "", u.unitName(), p.dialect).Entry
	b.At(e.pos(0))
	// The top of a file returns when it runs out. A block ends the conversation.
	for runOut := program.OpReturn; ; runOut = program.OpStop {
		for !p.atCloser() {
			e.statements(p.outermost())
		}
		b.Op(runOut)
		if p.peek() == pieceEOF {
			return
		}
		pos := e.pos(p.pos)
		name := p.heading()
		u.file.mentionBlock(pos.Offset, name)
		u.blocks[name] = b.BeginBlock(pos, name, u.unitName(), p.dialect).Entry
		b.At(pos)
	}
}

func (e *emitter) statements(n *node) {
	for ; n != nil; n = n.next {
		skip, outer := noLabel, e.b.Branch
		for i := range n.logic {
			if c := &n.logic[i]; c.kind == clauseCondition {
				e.condition(c, e.need(&skip))
				e.b.Branch = e.b.Branch.Under(c.written)
			} else {
				e.action(c)
			}
		}
		e.statement(n)
		e.settle(&skip)
		e.b.Branch = outer
	}
}

func (e *emitter) statement(n *node) {
	b := e.b
	b.At(e.pos(n.at))
	switch n.kind {
	case nodeGroup:
		e.statements(n.body)
	case nodeLine:
		b.Say(e.pos(n.at), n.text)
	case nodeDivert:
		site := b.NewSite(program.SiteCall, e.pos(n.at))
		site.Content = n.block
		if n.link != "" {
			site.Content = "@" + n.link
			if n.block != "" {
				site.Content += "." + n.block
			}
		}
		b.EmitSite(program.OpCall, site)
		e.unit.diverts = append(e.unit.diverts, divert{site, n.link, n.block})
	case nodeParent:
		if e.menu == noLabel {
			b.Op(program.OpReturn)
		} else {
			b.Jump(program.OpJump, e.menu)
		}
	case nodeEnd:
		b.Op(program.OpStop)
	case nodeMenu:
		e.options(n)
	case nodeVariation:
		e.variation(n)
	case nodeMatch:
		e.match(n)
	}
}

// options emits the bodies before the code that builds the list, so that the
// sites are made in the order of the script.
func (e *emitter) options(n *node) {
	b := e.b
	menu := b.NewSite(program.SiteMenu, e.pos(n.at))
	menu.Text, menu.Items = n.text, make([]*program.Site, 0, n.children())
	outer, build, end, recount := e.menu, b.NewLabel(), b.NewLabel(), noLabel
	if e.optionsCount != program.NoVar {
		recount = b.NewLabel()
	}
	b.SetTarget(menu, build)
	b.Jump(program.OpJump, build)
	e.menu = build
	b.Within(menu, func() {
		for option := n.body; option != nil; option = option.next {
			menu.Items = append(menu.Items, e.option(option, recount))
			b.Jump(program.OpJump, end)
		}
	})
	e.menu = outer

	if recount == noLabel {
		b.Place(build)
		e.offers(n, menu)
	} else {
		b.Place(recount)
		e.offers(n, menu)
		b.At(menu.Pos)
		b.Op(program.OpCountOffers)
		b.Store(e.optionsCount)
		b.Op(program.OpBack)
		b.Place(build)
		if e.filtersByCount(n) {
			b.Push(program.Float(float64(len(menu.Items))))
			b.Store(e.optionsCount)
			b.Jump(program.OpGosub, recount)
		}
		b.Jump(program.OpGosub, recount)
	}
	b.EmitSite(program.OpMenu, menu)
	b.Place(end)
}

// option emits what follows a pick.
func (e *emitter) option(n *node, recount program.Label) *program.Site {
	b := e.b
	site := b.NewSite(program.SiteOption, e.pos(n.at))
	site.Text, site.Fallback = n.text, n.marker == '>'
	b.SetTarget(site, b.Here())
	b.At(site.Pos)
	if recount != noLabel {
		b.Jump(program.OpGosub, recount)
	}
	b.Within(site, func() {
		for i := range n.logic {
			e.action(&n.logic[i])
		}
		if n.echo {
			b.Say(site.Pos, n.text)
		}
		e.statements(n.body)
	})
	return site
}

// offers emits the code that lists the options which are not spent or hidden.
func (e *emitter) offers(n *node, menu *program.Site) {
	b := e.b
	b.EmitSite(program.OpOpenMenu, menu)
	option := n.body
	for _, site := range menu.Items {
		hidden := noLabel
		if option.marker == '*' {
			b.EmitSite(program.OpMarked, site)
			b.Jump(program.OpJumpIfTrue, e.need(&hidden))
		}
		if slices.ContainsFunc(option.logic, func(c clause) bool { return c.kind == clauseCondition }) {
			b.OfferIf(site, e.need(&hidden), func(unmet program.Label) { e.conditions(option.logic, unmet) })
		} else {
			b.EmitSite(program.OpOffer, site)
		}
		e.settle(&hidden)
		option = option.next
	}
}

func (e *emitter) conditions(logic []clause, unmet program.Label) {
	for i := range logic {
		if c := &logic[i]; c.kind == clauseCondition {
			e.condition(c, unmet)
		}
	}
}

// filtersByCount reports whether a list's conditions read OPTIONS_COUNT.
func (e *emitter) filtersByCount(menu *node) bool {
	for option := menu.body; option != nil; option = option.next {
		for _, c := range option.logic {
			for _, s := range c.steps {
				if c.kind == clauseCondition && s.kind == stepLoad && program.Var(s.operand) == e.optionsCount {
					return true
				}
			}
		}
	}
	return false
}

// match keeps the subject on the stack until a branch is entered.
func (e *emitter) match(n *node) {
	b := e.b
	end := b.NewLabel()
	e.steps(n.value)
	for branch := n.body; branch != nil; branch = branch.next {
		other := noLabel
		b.At(e.pos(branch.at))
		if len(branch.value) > 0 {
			b.Op(program.OpDup)
			e.steps(branch.value)
			b.Binary(program.Equal)
			b.Jump(program.OpJumpIfFalse, e.need(&other))
		}
		b.Op(program.OpPop)
		outer, text := b.Branch, e.unit.file.Text[branch.at:]
		b.Branch = outer.Under(text[:strings.IndexAny(text, ":\n")+1])
		e.statements(branch.body)
		b.Branch = outer
		if other == noLabel && branch.next == nil {
			b.Place(end)
			return
		}
		b.Jump(program.OpJump, end)
		e.settle(&other)
	}
	b.Op(program.OpPop)
	b.Place(end)
}
