package samwise

import (
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// gate is a node's attributes, sorted by what they do.
type gate struct {
	node       *node
	otherwise  bool
	conditions []source.Piece
	checks     []challenge
	timed      bool
	deadline   time.Duration
	weight     int64

	// What entering the node spends, as found while its conditions are compiled.
	onceSite *program.Site
	onceVars []program.Var
}

type challenge struct {
	name     source.Piece
	mustPass bool
}

// gateOf reads the attributes of a node that stands under a parent of some kind.
func (c *compiler) gateOf(n *node, parent kind) gate {
	g, weighted := gate{node: n, weight: 1}, false
	for _, attribute := range n.attributes {
		if word, rest := attribute.While(isNameRune); word.Text == "else" {
			if parent.selects() && parent != fallback {
				c.errorf(word, "else has no meaning for a branch that is picked by turn or by chance; write its own condition")
			}
			g.otherwise, attribute = true, rest.Trim()
			if attribute.Text == "" {
				continue
			}
		}
		word, rest := attribute.While(isNameRune)
		rest = rest.Trim()
		deadline, isTime := parseSeconds(attribute.Text)
		digits, unit := attribute.While(unicode.IsDigit)
		switch {
		case attribute.Text == "":
			c.errorf(attribute, "an attribute is missing here; write a condition, or take the comma or brackets away")
		case word.Text == "if" && rest.Text != "" && strings.IndexAny(rest.Text, "=<>+-*/") != 0 && !strings.HasPrefix(rest.Text, "!="):
			c.errorf(word, "a condition needs no if; write [bOpen] or [else bOpen]")
		case word.Text == "check" || word.Text == "precheck":
			g.checks = append(g.checks, challenge{c.checkName(rest), word.Text == "precheck"})
		case isTime && (n.kind != option || g.timed):
			c.errorf(attribute, "only an option can have a deadline, and only one; to pause, write `wait %s`", attribute.Text)
		case isTime:
			g.timed, g.deadline = true, deadline
		case digits.Text == "" || unit.Text != "x":
			g.conditions = append(g.conditions, attribute)
		case parent != score || weighted:
			c.errorf(attribute, "only a branch of %% can have a weight, and only one")
		default:
			var err error
			if g.weight, err = strconv.ParseInt(digits.Text, 10, 32); err != nil {
				c.errorf(attribute, "this weight is too large; use up to 2147483647x")
			}
			weighted = true
		}
	}
	return g
}

func (c *compiler) checkName(written source.Piece) source.Piece {
	name := written
	if strings.HasSuffix(name.Text, ")") && name.Take("(") {
		name = name.To(len(name.Text) - 1).Trim()
	}
	if _, odd := name.While(isNameRune); name.Text == "" || odd.Text != "" {
		c.errorf(written, misplacedCheck)
	}
	return name
}

const misplacedCheck = "a check is an attribute of its own with a name of one word, as in [bAwake, precheck(climb)]"

// conditional reports whether the node may be passed over, so that an else can follow it.
func (g *gate) conditional() bool {
	for _, check := range g.checks {
		if check.mustPass {
			return true
		}
	}
	return g.otherwise || g.conditions != nil
}

// test goes to skip unless all the gate's conditions hold.
func (c *compiler) test(g *gate, skip program.Label) {
	for _, condition := range g.conditions {
		c.expression(condition, boolean, g)
		c.b.Jump(program.OpJumpIfFalse, skip)
	}
}

// ask puts the gate's checks to the game, and goes to skip if a precheck fails.
func (c *compiler) ask(g *gate, skip program.Label) {
	for _, check := range g.checks {
		c.check(check.name, func() {}, func() {
			if check.mustPass {
				c.b.Jump(program.OpJump, skip)
			}
		})
	}
}

// spend uses up each once in the gate's conditions.
func (c *compiler) spend(g *gate) {
	if g.onceSite != nil && g.node.kind != option { // picking marks an option
		c.b.EmitSite(program.OpMark, g.onceSite)
	}
	for _, v := range g.onceVars {
		c.b.Push(program.Bool(true))
		c.b.Store(v)
	}
}

// enter goes to skip unless the gate lets the thread in.
func (c *compiler) enter(g *gate, skip program.Label) {
	c.test(g, skip)
	c.ask(g, skip)
	c.spend(g)
}

// once returns the site that remembers a bare once.
func (c *compiler) once(g *gate) *program.Site {
	if g.onceSite == nil {
		n := g.node
		g.onceSite = c.b.NewSite(program.SiteOnce, n.line.Pos)
		words, _ := cutTags(n.line)
		// `- [once]` and `[once] Hero:` say little: their first child tells them apart.
		g.onceSite.Content = words.Text
		if n.kind != speech && n.children != nil {
			child, _ := cutTags(n.children[0].line)
			g.onceSite.Content += " " + child.Text
		}
	}
	return g.onceSite
}
