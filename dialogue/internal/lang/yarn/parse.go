package yarn

import (
	"strings"

	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// parser reads a file into a tree. It reports every mistake and goes on, so the
// tree holds all that could be read.
type parser struct {
	scanner
	depth      int // of the blocks and bodies, or the expressions, that are open
	operations int // in the present expression

	// Lines and expressions are many and live equally long, so they come in slabs.
	spareLines       []line
	spareExpressions []expression
	spareOperands    [][2]*expression
}

// parse gives a script its nodes.
func parse(b *program.Builder, s *script) {
	p := &parser{scanner: scanner{b: b, file: s.file, text: s.file.Text, end: -1}}
	for p.nextLine(); !p.atEOF() && !b.TooManyErrors(); {
		if p.atLineEnd() || p.sees("#") {
			p.nextLine()
			continue
		}
		s.nodes = append(s.nodes, p.node())
	}
}

func fromSlab[T any](spare *[]T) *T {
	const size = 64
	if len(*spare) == 0 {
		*spare = make([]T, size)
	}
	element := &(*spare)[0]
	*spare = (*spare)[1:]
	return element
}

// node = header… "---" body "==="
func (p *parser) node() *node {
	n, before := &node{pos: p.pos()}, p.b.ErrorCount()
	for ; !p.atEOF() && !p.sees("---") && !p.sees("==="); p.nextLine() {
		// After one line that is no header, the others are most likely the body.
		if !p.atLineEnd() && (p.b.ErrorCount() == before || p.sees("title:")) {
			p.header(n)
		}
	}
	soundHeaders := p.b.ErrorCount() == before
	if !p.sees("---") {
		if soundHeaders {
			p.b.Errorf(n.pos, "this node has no body; put --- after its headers, and === at its end")
		}
		p.nextLine()
		return n
	}
	if n.title.Text == "" && soundHeaders {
		p.b.Errorf(n.pos, `this node has no title; add a header such as "title: Start"`)
	}
	p.delimiter("---")
	n.body = p.wholeBody(0)
	n.end = p.pos()
	if p.atEOF() {
		p.b.Errorf(n.pos, "this node never ends; put === on a line after it")
	} else {
		p.delimiter("===")
	}
	return n
}

func (p *parser) delimiter(sign string) {
	p.take(sign)
	if !p.atLineEnd() {
		p.fail("%s must stand alone on its line", sign)
	}
	p.nextLine()
}

func (p *parser) atNodeEnd() bool { return p.atEOF() || p.sees("===") }

// header = key ":" value
func (p *parser) header(n *node) {
	key := p.identifier()
	p.skipSpace()
	if key.Text == "" || !p.take(":") {
		p.failAt(key.Pos, `expected a header such as "title: Start", or the --- that starts the node's body`)
		return
	}
	value, _, _ := source.Piece{Text: p.rest(), Pos: p.pos()}.Cut("//")
	value = value.Trim()
	switch key.Text {
	case "title":
		p.title(&n.title, key, value)
	case "subtitle":
		p.title(&n.subtitle, key, value)
	case "tracking":
		n.untracked = value.Text == "never"
	case "when":
		when := p.when()
		n.when, value = append(n.when, when), when.Piece
	}
	n.headers = append(n.headers, program.Field{Key: key.Text, Value: program.String(value.Text)})
}

func (p *parser) title(into *source.Piece, key, value source.Piece) {
	_, rest := value.While(isTitlePart)
	switch {
	case into.Text != "":
		p.failAt(key.Pos, "this node has a %s already, on line %d", key.Text, into.Pos.Line())
	case value.Text == "" && key.Text == "title":
		p.fail("the title is empty; write the node's name after the colon")
	case rest.Text != "":
		odd, _ := rest.First()
		p.failAt(rest.Pos, "a %s cannot hold %q; use letters, digits and _", key.Text, odd)
		fallthrough
	default:
		*into = value
	}
}

// when = "always" | "once" ["if" expression] | expression
func (p *parser) when() *condition {
	c, start := &condition{}, p.offset
	switch {
	case p.takeWord("always"):
	case p.takeWord("once"):
		c.once = true
		if p.takeWord("if") {
			c.test = p.expression()
		}
	default:
		c.test = p.expression()
	}
	c.Piece = p.since(start)
	if !p.atLineEnd() {
		p.expected("the end of the condition")
	}
	return c
}

// wholeBody reads a node's or an item's body, in which nothing is left to close.
func (p *parser) wholeBody(depth int) []statement {
	body := p.statements(depth)
	for p.continues(depth) {
		pos, keyword := p.pos(), p.keyword()
		remedy := ""
		if depth > 0 {
			remedy = " in this body; if it belongs to a block outside, indent it less"
		}
		p.failAt(pos, "this <<%s>> has no <<%s>> before it%s", keyword, openerOf(keyword), remedy)
		p.nextLine()
		body = append(body, p.statements(depth)...)
	}
	return body
}

// openerOf returns the keyword whose block another continues or ends, or "".
func openerOf(keyword string) string {
	switch keyword {
	case "elseif", "else":
		return "if"
	case "endif", "endonce", "endenum":
		return strings.TrimPrefix(keyword, "end")
	case "case":
		return "enum"
	}
	return ""
}

// continues reports whether the line belongs to a body of that depth. Blank
// lines and comments count, with whatever indentation they have.
func (p *parser) continues(depth int) bool {
	return p.indent >= depth && !p.atNodeEnd() && !p.b.TooManyErrors()
}

// skipEmptyLines goes to the body's next statement, and reports whether it has one.
func (p *parser) skipEmptyLines(depth int) bool {
	for p.continues(depth) && p.atLineEnd() {
		p.nextLine()
	}
	return p.continues(depth)
}

// statements reads to the end of the body, or to a keyword that closes a block.
func (p *parser) statements(depth int) (body []statement) {
	if p.depth++; p.depth > p.b.Limits.Depth {
		p.fail("blocks and options are nested more than %d deep (Limits.Depth)", p.b.Limits.Depth)
		for !p.atNodeEnd() {
			p.nextLine()
		}
	}
	for p.skipEmptyLines(depth) && openerOf(p.keyword()) == "" {
		if s := p.statement(depth); s != nil {
			body = append(body, s)
		}
	}
	p.depth--
	return body
}

func (p *parser) statement(depth int) statement {
	switch {
	case p.sees(optionArrow):
		return p.list(optionArrow, depth)
	case p.sees(groupArrow):
		return p.list(groupArrow, depth)
	case p.sees("<<"):
		return p.command(depth)
	case p.rest() == "---":
		p.b.Slip(p.pos(), "this plays as a line; if a new node starts here, end the one before it with ===")
	}
	return p.line()
}

// list = (arrow line [body])…
func (p *parser) list(arrow string, depth int) *list {
	l := &list{at: at{p.pos()}, arrow: arrow}
	for more := true; more; {
		indent := p.indent
		p.take(arrow)
		it := item{line: p.line()}
		ended := p.isBlank()
		if p.indent > indent && !p.atNodeEnd() {
			if p.isBlank() {
				p.b.Errorf(p.file.At(p.start), "this line holds only white space, but is indented as the body of the line above; empty it or remove it")
			}
			inner := p.indent
			it.body = p.wholeBody(inner)
			if ended = p.isBlank() && depth == 0; ended {
				p.noteEarlyEnd(inner)
			}
		}
		l.items = append(l.items, it)
		more = !ended && p.skipEmptyLines(depth) && p.sees(arrow)
	}
	return l
}

// noteEarlyEnd looks past the blank line that has ended a body, for more of that body.
func (p *parser) noteEarlyEnd(depth int) {
	ahead := p.scanner
	for !ahead.atEOF() && ahead.isBlank() {
		ahead.nextLine()
	}
	if ahead.indent >= depth && !ahead.atLineEnd() && !ahead.sees("===") {
		p.b.Slip(ahead.pos(), "this is not part of the body above, which the empty line has ended; indent that line too, or remove it")
	}
}
