package samwise

import (
	"slices"

	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
)

func (c *compiler) gatesOf(parent *node) []gate {
	gates := make([]gate, len(parent.children))
	for i, n := range parent.children {
		gates[i] = c.gateOf(n, parent.kind)
	}
	return gates
}

func (c *compiler) choice(n *node) {
	b := c.b
	if n.children == nil {
		c.errorf(n.line, "this choice has no options; indent lines that start with - below it")
	}
	menu, gates := b.NewSite(program.SiteMenu, n.line.Pos), c.gatesOf(n)
	menu.Text = c.text(n, n.name)
	top, end := b.Here(), b.NewLabel()
	b.SetTarget(menu, top)
	b.EmitSite(program.OpOpenMenu, menu)
	b.Within(menu, func() {
		chain := elseChain{c: c}
		for i := range gates {
			g := &gates[i]
			site := b.NewSite(program.SiteOption, g.node.line.Pos)
			site.Text, site.Timed, site.Duration = c.text(g.node, ""), g.timed, g.deadline
			menu.Items, menu.Live, g.onceSite = append(menu.Items, site), menu.Live || g.conditions != nil, site
			skip := chain.link(g)
			if g.conditions == nil {
				b.EmitSite(program.OpOffer, site)
				continue
			}
			b.Within(site, func() { b.OfferIf(site, skip, func(unmet program.Label) { c.test(g, unmet) }) })
		}
		chain.close()
	})
	b.EmitSite(program.OpMenu, menu)
	b.Jump(program.OpJump, end)

	for i, site := range menu.Items {
		g, picked := &gates[i], n.children[i]
		b.SetTarget(site, b.Here())
		b.At(site.Pos)
		b.Within(site, func() {
			c.spend(g)
			c.ask(g, end)
			if !picked.mute {
				site.Text.Spoken = c.text(picked, n.name)
				b.Say(site.Pos, site.Text.Spoken)
			}
			c.block(picked.children)
		})
		b.At(site.Pos)
		if picked.returns {
			b.Jump(program.OpJump, top)
		} else {
			b.Jump(program.OpJump, end)
		}
	}
	b.Place(end)
}

func (c *compiler) fallback(n *node) {
	end := c.b.NewLabel()
	for _, g := range c.gatesOf(n) {
		next := c.b.NewLabel()
		c.enter(&g, next)
		c.branchBody(g.node)
		c.b.Jump(program.OpJump, end)
		c.b.Place(next)
	}
	c.b.Place(end)
}

func (c *compiler) score(n *node) {
	b, gates := c.b, c.gatesOf(n)
	for i := range gates {
		g := &gates[i]
		if g.conditions == nil {
			b.Push(program.Int(g.weight))
			continue
		}
		barred, weighed := b.NewLabel(), b.NewLabel()
		c.test(g, barred)
		b.Push(program.Int(g.weight))
		b.Jump(program.OpJump, weighed)
		b.Place(barred)
		b.Push(program.Int(0))
		b.Place(weighed)
	}
	b.At(n.line.Pos)
	b.Emit(program.OpDraw, int32(len(gates)))
	c.dispatch(gates, func(*gate) {})
}

// dispatch enters the branch whose index is on the stack, if there is one.
// Each starts with the code that admit emits.
func (c *compiler) dispatch(gates []gate, admit func(*gate)) {
	b := c.b
	starts, end := make([]program.Label, len(gates)), b.NewLabel()
	for i := range starts {
		starts[i] = b.NewLabel()
	}
	b.Switch(starts)
	for i := range gates {
		g := &gates[i]
		b.Jump(program.OpJump, end)
		b.Place(starts[i])
		admit(g)
		c.ask(g, end)
		c.spend(g)
		c.branchBody(g.node)
	}
	b.Place(end)
}

// rotation emits a loop, clamp or ping-pong. If its branches have conditions, the
// number of tries that are left lies on the stack until one is entered.
func (c *compiler) rotation(n *node) {
	b, gates := c.b, c.gatesOf(n)
	counter, count := c.variableOf(n.operand, integer), int64(len(gates))
	if count == 0 {
		return
	}
	if !slices.ContainsFunc(gates, func(g gate) bool { return g.conditions != nil }) {
		c.takeTurn(n.kind, counter, count)
		c.dispatch(gates, func(*gate) {})
		return
	}
	c.triesToSeeAll(n.kind, counter, count)
	attempt, again, end := b.NewLabel(), b.NewLabel(), b.NewLabel()
	b.Jump(program.OpJump, attempt)
	b.Place(again)
	c.apply(program.SubtractInt, 1)
	b.Op(program.OpDup)
	b.Jump(program.OpJumpIfTrue, attempt)
	b.Op(program.OpPop)
	b.Jump(program.OpJump, end)
	b.Place(attempt)
	c.takeTurn(n.kind, counter, count)
	c.dispatch(gates, func(g *gate) {
		c.test(g, again)
		b.Op(program.OpPop)
	})
	b.Place(end)
}

// takeTurn pushes the index of the branch whose turn it is, and counts the try.
func (c *compiler) takeTurn(order kind, counter program.Var, count int64) {
	c.load(counter, integer)
	c.b.Op(program.OpDup)
	c.apply(program.AddInt, 1)
	c.b.Store(counter)
	switch order {
	case loop:
		c.apply(program.Wrap, count)
	case clamp:
		c.apply(program.Clamp, count)
	default:
		c.apply(program.Bounce, count)
	}
}

// triesToSeeAll pushes how many turns it takes to try every branch that the
// counter can still pick.
func (c *compiler) triesToSeeAll(order kind, counter program.Var, count int64) {
	c.b.Push(program.Int(count))
	switch order {
	case clamp:
		c.load(counter, integer)
		c.apply(program.Clamp, count)
		c.b.Binary(program.SubtractInt)
	case pingPong: // first the way to the next end
		c.load(counter, integer)
		c.apply(program.Wrap, count-1)
		c.b.Unary(program.NegateInt)
		c.apply(program.Wrap, count-1)
		c.b.Binary(program.AddInt)
	}
}

func (c *compiler) apply(op program.Binary, operand int64) {
	c.b.Push(program.Int(operand))
	c.b.Binary(op)
}

func (c *compiler) checkNode(n *node) {
	branches := map[string]*node{"+": {}, "-": {}}
	for _, child := range n.children {
		switch first := branches[child.name]; {
		case child.kind != branch:
		case first.kind == branch:
			c.errorf(child.line, "this check has a %s branch already, at line %d; join the two", child.name, first.line.Pos.Line())
		default:
			branches[child.name] = child
		}
	}
	c.check(n.operand, func() { c.branchBody(branches["+"]) }, func() { c.branchBody(branches["-"]) })
}

// check asks the game, records the answer, and runs the code for it.
func (c *compiler) check(name source.Piece, passed, failed func()) {
	b := c.b
	site, end := b.NewSite(program.SiteCheck, name.Pos), b.NewLabel()
	site.Name = name.Text
	// The false one goes first, since the true one may interrupt the block.
	record := func(isFalse, isTrue string) {
		b.At(name.Pos)
		b.Push(program.Bool(false))
		b.Store(b.Var(program.Variable{Name: sessionPrefix + isFalse}))
		b.Push(program.Bool(true))
		b.Store(b.Var(program.Variable{Name: sessionPrefix + isTrue}))
	}
	b.EmitSite(program.OpCheck, site)
	record(failFlag, passFlag)
	b.Within(site, passed)
	b.Jump(program.OpJump, end)
	b.SetTarget(site, b.Here())
	record(passFlag, failFlag)
	b.Within(site, failed)
	b.Place(end)
}
