package clyde

import "github.com/palaver/palaver/dialogue/internal/program"

// gate is the condition on which a variation passes over an item, or nil. Only
// an item of one statement, whose logic starts with a condition, has one.
func gate(item *node) *clause {
	if n := item.body; n != nil && n.next == nil && len(n.logic) > 0 && n.logic[0].kind == clauseCondition {
		return &n.logic[0]
	}
	return nil
}

// variation emits the choice of an item, then the items. Where items can be
// passed over, the number of tries left is on the stack until one is entered.
func (e *emitter) variation(n *node) {
	b := e.b
	site := b.NewSite(program.SiteVariation, e.pos(n.at))
	site.Mode, site.Shuffle, site.Items = n.mode, n.shuffle, make([]*program.Site, 0, n.children())
	targets, gated := make([]program.Label, 0, cap(site.Items)), false
	for item := n.body; item != nil; item = item.next {
		targets, gated = append(targets, b.NewLabel()), gated || gate(item) != nil
	}
	retries := gated && n.mode != program.Random
	end, again, passOver := b.NewLabel(), noLabel, noLabel
	if retries {
		b.Push(program.Int(int64(lap(site, len(targets)))))
		again, passOver = b.Here(), b.NewLabel()
	}
	if gated && !retries {
		e.drawAmongOpen(n)
	} else {
		b.EmitSite(program.OpVary, site)
	}
	b.Switch(targets)
	if retries {
		b.Op(program.OpPop)
	}

	b.Within(site, func() {
		for item := n.body; item != nil; item = item.next {
			b.Jump(program.OpJump, end)
			b.Place(targets[len(site.Items)])
			site.Items = append(site.Items, e.item(item, passOver))
		}
	})
	if retries {
		b.Jump(program.OpJump, end)
		b.At(site.Pos)
		b.Place(passOver)
		b.Push(program.Int(1))
		b.Binary(program.SubtractInt)
		b.Op(program.OpDup)
		b.Jump(program.OpJumpIfTrue, again)
		b.Op(program.OpPop)
	}
	b.Place(end)
}

// lap is how many tries it takes to be sure of meeting each item. A shuffled
// cycle can start afresh on the way, and draw again those it has just tried.
func lap(variation *program.Site, items int) int {
	if variation.Shuffle && variation.Mode == program.Cycle {
		return 2*items - 1
	}
	return items
}

// drawAmongOpen pushes the index of any item whose gate is open, evenly.
func (e *emitter) drawAmongOpen(n *node) {
	b := e.b
	for item := n.body; item != nil; item = item.next {
		shut := noLabel
		if c := gate(item); c != nil {
			b.Push(program.Int(0))
			e.condition(c, e.need(&shut))
			b.Op(program.OpPop)
		}
		b.Push(program.Int(1))
		e.settle(&shut)
	}
	b.At(e.pos(n.at))
	b.Emit(program.OpDraw, int32(n.children()))
}

// item emits an item. With no passOver, its gate has been tested already.
func (e *emitter) item(n *node, passOver program.Label) *program.Site {
	b := e.b
	site := b.NewSite(program.SiteItem, e.pos(n.at))
	b.At(site.Pos)
	if c := gate(n); c != nil {
		n.body.logic = n.body.logic[1:]
		if passOver != noLabel {
			e.condition(c, passOver)
		}
	}
	if passOver != noLabel {
		b.Op(program.OpPop)
	}
	b.SetTarget(site, b.Here())
	b.Within(site, func() { e.statements(n.body) })
	return site
}
