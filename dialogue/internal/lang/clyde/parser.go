package clyde

import (
	"strings"
	"unicode/utf8"

	"github.com/palaver/palaver/dialogue/internal/program"
)

// parser reads statements. Each parse function starts at a piece and ends at
// the next one. A level is the indentation that a statement stands at: what is
// indented deeper belongs to it.
type parser struct {
	scanner
	lexer
	file    *file
	dialect program.Dialect
	resolve func(program.Variable) program.Var

	speaker string // of the speaker block around
	depth   int

	// The tree lives in these, which are used again for the next statement.
	nodes   []node
	clauses []clause
	steps   []step
	targets []target

	tags []string // spare room for the tags of texts
}

func newParser(f *file) *parser {
	p := &parser{scanner: scanner{src: f.Text, pos: f.bodyStart}, file: f, dialect: dialect(f.name), resolve: f.b.Var}
	p.advance()
	return p
}

func (p *parser) errorf(at int, format string, args ...any) {
	if !p.halted {
		p.file.errorf(at, format, args...)
		p.halted = p.file.hasTooManyMistakes()
	}
}

// reject reports a mistake at the piece and passes over the rest of its line.
func (p *parser) reject(format string, args ...any) {
	p.errorf(p.pos, format, args...)
	p.skipLine()
}

func (p *parser) newNode(kind nodeKind) *node {
	if len(p.nodes) == cap(p.nodes) {
		p.nodes = make([]node, 0, min(max(2*cap(p.nodes), 16), 1024))
		p.file.b.Spend(cap(p.nodes) * program.NodeCost)
	}
	p.nodes = append(p.nodes, node{kind: kind, at: p.pos})
	return &p.nodes[len(p.nodes)-1]
}

// enter goes one level deeper. Past the limit it gives up on the block.
func (p *parser) enter() {
	if p.depth++; p.depth > p.file.b.Limits.Depth {
		p.errorf(p.pos, "this is nested more than %d deep (Limits.Depth); move a part of it to a block", p.file.b.Limits.Depth)
		p.halted = true
	}
}

func (p *parser) leave() { p.depth-- }

// heading = "==" blockName
func (p *parser) heading() string {
	p.pos += len("==")
	name := p.blockName()
	if name == "" && (p.pos == lineEnd(p.src, p.pos) || startsComment(p.src, p.pos)) {
		p.errorf(p.pos, "a block needs a name after ==")
	}
	p.advance()
	if !p.fresh {
		r, _ := utf8.DecodeRuneInString(p.src[p.pos:])
		p.reject("a block's name cannot hold %q; use letters, digits, spaces, _ and -", r)
	}
	return name
}

// outermost reads the next statement of a block. The tree before it is gone.
func (p *parser) outermost() (n *node) {
	p.nodes, p.clauses, p.steps = p.nodes[:0], p.clauses[:0], p.steps[:0]
	if p.below(0) {
		n = p.misplaced(0)
	} else {
		n = p.statement(0)
	}
	if p.halted && !p.file.hasTooManyMistakes() {
		p.halted, p.pos = false, max(p.pos-1, 0)
		if next := strings.Index(p.src[p.pos:], "\n=="); next >= 0 {
			p.skip(next)
		} else {
			p.skip(len(p.src) - p.pos)
		}
	}
	return n
}

// body reads the rest of the line, then the lines indented under outer.
func (p *parser) body(outer int) *node {
	if p.fresh && p.indent <= outer || p.atCloser() {
		return nil
	}
	p.enter()
	defer p.leave()
	var statements list
	for level := outer; !p.atCloser() && (!p.fresh || p.indent > outer); {
		if p.fresh && (level == outer || p.indent < level) {
			level = p.indent
		}
		if p.below(level) {
			statements.add(p.misplaced(level))
		} else {
			statements.add(p.statement(level))
		}
	}
	return statements.first
}

func (p *parser) misplaced(level int) *node {
	p.errorf(p.pos, "this line is indented, but nothing above can hold it; line it up with the line before")
	return p.body(level)
}

// statement = {logic} (speech | divert | variation | match | logic [body]) | options
//
// It returns any number of siblings.
func (p *parser) statement(level int) *node {
	first := len(p.clauses)
	if p.peek() == pieceLogic && !p.atMatch() {
		p.logicBlock()
		p.trailingLogic()
		if p.fresh || p.atCloser() {
			return p.guard(first, level)
		}
	}
	logic := p.clauses[first:]
	var n *node
	switch p.peek() {
	case pieceText:
		return p.speech(first, level)
	case pieceDivert, pieceParent:
		n = p.divert()
		p.trailingLogic()
		logic = p.clauses[first:]
	case pieceOption:
		if len(logic) > 0 {
			p.errorf(p.pos, `an option's logic goes after its marker, as in "* { open } Enter"; for text, write \%c`, p.src[p.pos])
		}
		n = p.options(level)
	case pieceVariation:
		n = p.variation(level)
	case pieceLogic:
		n = p.match(level)
	case pieceTag:
		p.reject(`a tag needs text before it; for text, write \#, and for a comment, --`)
	case pieceID:
		p.reject(`an id needs text before it; for text, write \$`)
	case pieceLink:
		p.reject("links come first; move this line to the top of the file")
	case pieceStray:
		p.reject(`this ) closes no variation; for text, write \)`)
	}
	if n != nil {
		n.logic = logic
	}
	return n
}

// guard finishes a statement of logic alone, whose clauses start at first.
func (p *parser) guard(first, level int) *node {
	n := p.newNode(nodeGroup)
	n.logic = p.clauses[first:]
	last := n.logic[len(n.logic)-1]
	switch {
	case p.below(level) && (last.kind == clauseCondition || last.kind == clauseBroken):
		n.body = p.body(level)
	case onlyConditions(n.logic):
		p.errorf(last.at, "this condition guards nothing; put a line after it, or indent lines under it")
	}
	return n
}

func onlyConditions(logic []clause) bool {
	for i := range logic {
		if logic[i].kind != clauseCondition {
			return false
		}
	}
	return true
}

// divert = "<-" | "->" (blockName | "@" link ["." blockName])
func (p *parser) divert() *node {
	if p.peek() == pieceParent {
		n := p.newNode(nodeParent)
		p.skip(len("<-"))
		return n
	}
	p.pos = blanksEnd(p.src, p.pos+len("->"))
	n := p.newNode(nodeDivert)
	complete := false
	if strings.HasPrefix(p.src[p.pos:], "@") {
		p.pos = labelEnd(p.src, n.at+1, "-")
		n.link = p.src[n.at+1 : p.pos]
		if complete = n.link != ""; complete && strings.HasPrefix(p.src[p.pos:], ".") {
			p.pos++
			n.block = p.blockName()
			complete = n.block != ""
		}
	} else if n.block = p.blockName(); n.block == endName {
		n.kind, complete = nodeEnd, true
	} else {
		complete = n.block != ""
	}
	if !complete {
		p.reject("a divert needs a place to go, as in `-> cellar`, `-> @inn.cellar` or `-> END`")
		return nil
	}
	p.advance()
	return n
}
