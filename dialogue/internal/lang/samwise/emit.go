package samwise

import (
	"slices"
	"strings"
	"time"

	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// elseChain emits the jumps between siblings that else links.
type elseChain struct {
	c       *compiler
	started bool          // the last sibling had a condition
	skip    program.Label // where it goes if that fails
	end     program.Label
}

// link starts a sibling, and returns where to go if its condition fails.
func (chain *elseChain) link(g *gate) (skip program.Label) {
	b := chain.c.b
	if g.otherwise && chain.started {
		b.Jump(program.OpJump, chain.end)
		b.Place(chain.skip)
		chain.skip = b.NewLabel()
		return chain.skip
	}
	if g.otherwise {
		chain.c.errorf(g.node.attributes[0], "else needs a [condition] on the node above it, at the same indentation")
	}
	chain.close()
	// A broken node's condition is unknown; one mistake is enough.
	if chain.started = g.conditional() || g.node.kind == broken; chain.started {
		chain.skip, chain.end = b.NewLabel(), b.NewLabel()
	}
	return chain.skip
}

func (chain *elseChain) close() {
	if chain.started {
		chain.c.b.Place(chain.skip)
		chain.c.b.Place(chain.end)
	}
}

func (c *compiler) block(nodes []*node) {
	chain, outer := elseChain{c: c}, c.b.Branch
	previous := outer
	for _, n := range nodes {
		if c.b.TooManyErrors() {
			return
		}
		g := c.gateOf(n, group)
		c.b.At(n.line.Pos)
		skip := chain.link(&g)
		if n.label != nil {
			c.b.Place(n.label.code)
		}
		c.enter(&g, skip)
		c.b.At(n.line.Pos)
		if !g.otherwise || len(n.attributes[0].Text) > len("else") {
			previous = outer // only a bare else needs the node above to tell it from others
		}
		previous = n.under(previous)
		c.b.Branch = previous
		c.payload(n)
		if !n.kind.ownsChildren() {
			c.block(n.children)
		}
		c.b.Branch = outer
	}
	chain.close()
}

// under returns the branch that a node's attributes lead into.
func (n *node) under(outer program.Branch) program.Branch {
	for _, attribute := range n.attributes {
		outer = outer.Under(attribute.Text)
	}
	return outer
}

// branchBody emits the block of a check's or a selection's branch.
func (c *compiler) branchBody(n *node) {
	outer := c.b.Branch
	c.b.Branch = n.under(outer.Under(n.name))
	c.block(n.children)
	c.b.Branch = outer
}

func (c *compiler) payload(n *node) {
	b := c.b
	switch n.kind {
	case group:
		if n.attributes != nil && n.children == nil {
			c.errorf(n.line, "these attributes guard nothing; put a node after them, or an indented block below")
		}
	case speech:
		b.Say(n.line.Pos, c.text(n, n.name))
	case choice:
		c.choice(n)
	case fallback:
		c.fallback(n)
	case score:
		c.score(n)
	case loop, clamp, pingPong:
		c.rotation(n)
	case check:
		c.checkNode(n)
	case jump:
		c.jump(n.operand, c.fork)
	case fork, anonymousFork, await:
		c.startThread(n)
	case join, cancel:
		site, op := b.NewSite(program.SiteJoin, n.line.Pos), program.OpJoin
		site.Name, site.Content = n.name, n.name+" <="
		if n.kind == cancel {
			op, site.Content = program.OpCancel, n.name+" <!="
		}
		b.EmitSite(op, site)
	case interruptible, resetInterruptible:
		flag := c.variableOf(n.operand, boolean)
		if n.kind == resetInterruptible {
			b.Push(program.Bool(false))
			b.Store(flag)
		}
		b.Guarded(n.line.Pos, flag, func() { c.block(n.children) })
	case wait:
		length, ok := parseSeconds(n.operand.Text)
		if !ok {
			c.errorf(n.operand, "wait needs a time in seconds, as in `wait 1.5s`")
		}
		c.wait(n, length)
	case builtInCode:
		c.code(n)
	case embeddedCode:
		c.embed(n.operand, program.SiteStatement)
	}
}

// text makes a node's line.
func (c *compiler) text(n *node, speaker string) *program.Text {
	t := c.b.NewText()
	t.Source = strings.ReplaceAll(n.operand.Text, `\#`, "#")
	t.Speaker, t.Character, t.ID, t.Tags = speaker, speaker, n.id, slices.Clip(n.tags)
	if c.b.Recording() {
		c.mentionSpeaker(n, speaker)
	}
	t.Name = c.b.SymbolName(speaker, c.variable)
	dialect(t, nil)
	return t
}

func (c *compiler) wait(n *node, length time.Duration) {
	site := c.b.NewSite(program.SiteWait, n.line.Pos)
	site.Duration, site.Content = length, "wait "+length.String()
	c.b.EmitSite(program.OpWait, site)
}

// jump goes to a target, from within some fork's block or none.
//
// The end of an anonymous fork's block ends its own thread, but a thread that
// jumped in goes on after it. So a jump enters a block by a call, and the block
// ends with a return, which for a thread with no call is its end. A jump out of
// the block abandons that call.
func (c *compiler) jump(name source.Piece, from *forkBlock) {
	b := c.b
	if name.Text == endLabel {
		b.Op(program.OpStop)
		return
	}
	to := c.find(name)
	if to == nil {
		return
	}
	// An outer block has a lower number, so the two walks meet at the block that holds both ends.
	var entered []*forkBlock
	for block := to.fork; block != from; {
		if block == nil || from != nil && from.number > block.number {
			b.Emit(program.OpAbandon, from.number)
			from = from.outer
		} else {
			entered, block = append(entered, block), block.outer
		}
	}
	switch {
	case entered == nil:
		b.Jump(program.OpJump, to.code)
	case len(entered) > maxBlocksEntered:
		c.errorf(name, "this label lies inside more than %d forks' blocks; move it to a dialogue of its own", maxBlocksEntered)
	default:
		c.enterBlocks(name, entered, to.code)
	}
}

// maxBlocksEntered keeps a program's size in step with its script's, as a jump
// costs a call for each block.
const maxBlocksEntered = 16

// enterBlocks goes to code inside forks' blocks, which are listed innermost first.
func (c *compiler) enterBlocks(name source.Piece, blocks []*forkBlock, code program.Label) {
	b := c.b
	// The calls lie outside all guards, which have their last say at this jump.
	outside := b.NewLabel()
	b.Jump(program.OpJump, outside)
	b.Place(outside)
	b.Unguarded(func() {
		for _, block := range slices.Backward(blocks) {
			site := b.NewSite(program.SiteCall, name.Pos)
			site.Content, site.Count = name.Text, block.number
			b.EmitSite(program.OpCall, site)
			b.Jump(program.OpJump, block.after)
			b.SetTarget(site, b.Here())
		}
		b.Jump(program.OpJump, code)
	})
}

func (c *compiler) startThread(n *node) {
	b := c.b
	site, op := b.NewSite(program.SiteFork, n.line.Pos), program.OpFork
	site.Name, site.Content = n.name, n.name+" => "+n.operand.Text
	if n.kind == await {
		op, site.Content = program.OpAwait, "<=> "+n.operand.Text
	}
	site.Content = strings.TrimSpace(site.Content)
	b.EmitSite(op, site)

	after := b.NewLabel()
	b.Jump(program.OpJump, after)
	b.SetTarget(site, b.Here())
	b.Unguarded(func() { b.Within(site, func() { c.threadBody(n) }) })
	b.Place(after)
	if n.fork != nil {
		b.Place(n.fork.after)
	}
}

func (c *compiler) threadBody(n *node) {
	switch {
	case n.embedded:
		c.embed(n.operand, program.SiteJob)
		c.b.Op(program.OpStop)
	case n.kind != anonymousFork:
		c.jump(n.operand, nil)
	case n.children == nil:
		c.errorf(n.line, "this fork starts nothing; name a label after it, or indent a block below")
	default:
		c.fork = n.fork
		c.block(n.children)
		c.fork = n.fork.outer
		c.b.Op(program.OpReturn)
	}
}

// embed emits code in the game's language, or else in the default one.
func (c *compiler) embed(code source.Piece, as program.SiteKind) {
	op, handler := program.OpRun, "Statement"
	switch as {
	case program.SiteCondition:
		op, handler = program.OpTest, "Condition"
	case program.SiteJob:
		op, handler = program.OpJob, "Job"
	}
	if c.b.GameCode.Handles(as) {
		site := c.b.NewSite(as, code.Pos)
		site.Name = code.Text
		c.b.EmitSite(op, site)
		return
	}
	const missing = "this embedded code needs a handler, and the game has set none (Options.Code.%s)"
	if as == program.SiteCondition {
		c.errorf(code, missing, handler)
	} else if err := c.b.Embed(c.b, code.Text, code.Pos, code.Pos.File.Name()); err != nil {
		c.errorf(code, missing+"; nor is it HSSL: %v", handler, err)
	}
}
