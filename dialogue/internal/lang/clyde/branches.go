package clyde

import (
	"maps"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// options = option {option}
func (p *parser) options(level int) *node {
	menu := p.newNode(nodeMenu)
	var options list
	speaker := p.speaker
	p.speaker = ""
	for more := true; more; more = p.peek() == pieceOption && p.fresh && p.indent == level {
		options.add(p.option(level))
	}
	p.speaker, menu.body = speaker, options.first
	return menu
}

// option = ("*" | "+" | ">") ["="] {logic} [label] body
func (p *parser) option(level int) *node {
	n := p.newNode(nodeOption)
	n.marker = p.src[p.pos]
	p.skip(1)
	if !p.fresh && p.src[p.pos] == '=' {
		n.echo = true
		p.skip(1)
	}
	first := len(p.clauses)
	p.trailingLogic()
	bare := p.fresh
	// A marker alone takes an unindented line below it as its label.
	if p.onLine(pieceText) || bare && p.indent == level && p.peek() == pieceText {
		n.text = p.label(level)
	} else if !bare {
		p.reject(`an option needs its label here, with anything else indented below; for text, write \%c`, p.src[p.pos])
	}
	n.logic = p.clauses[first:]
	n.body = p.body(level)
	if n.text != nil {
		return n
	}
	if bare && n.body == nil && (len(n.logic) == 0 || n.logic[len(n.logic)-1].kind != clauseBroken) {
		p.errorf(n.at, "an option needs a label, after its marker or indented below")
	}
	n.echo, n.text = false, firstText(n.body)
	if n.text == nil {
		n.text = p.file.b.NewText()
	}
	return n
}

// firstText finds the first line or title among statements.
func firstText(n *node) *program.Text {
	for ; n != nil; n = n.next {
		if n.text != nil {
			return n.text
		}
		if n.kind == nodeGroup {
			if t := firstText(n.body); t != nil {
				return t
			}
		}
	}
	return nil
}

var modes = map[string]struct {
	mode    program.Mode
	shuffle bool
}{
	"":                 {program.Cycle, false},
	"cycle":            {program.Cycle, false},
	"sequence":         {program.Sequence, false},
	"once":             {program.Once, false},
	"shuffle":          {program.Random, false},
	"shuffle cycle":    {program.Cycle, true},
	"shuffle sequence": {program.Sequence, true},
	"shuffle once":     {program.Once, true},
}

// variation = "(" [mode] {"-" {statement}} ")"
//
// Dashes part the items, so their indentation is free.
func (p *parser) variation(level int) *node {
	n := p.newNode(nodeVariation)
	p.variations++
	if !p.variationMode(n) {
		p.variations--
		p.errorf(n.at, `a ( here opens a variation; for text, write \( or put the line in quotes`)
		p.skipLine()
		p.body(level)
		return nil
	}
	p.enter()
	var items list
	if !p.atCloser() && p.indent >= level {
		p.errorf(p.pos, "a variation's item starts with -")
		p.item(level)
	}
	for p.peek() == pieceItem {
		item := p.newNode(nodeItem)
		p.skip(1)
		item.body = p.item(level)
		items.add(item)
	}
	if p.peek() == pieceVariationEnd {
		p.skip(1)
	} else {
		p.errorf(n.at, "this variation is never closed; end it with a ) on a line of its own")
	}
	p.leave()
	p.variations--
	n.body = items.first
	return n
}

// variationMode reads the opening, and reports whether it was meant as one.
func (p *parser) variationMode(n *node) bool {
	start := blanksEnd(p.src, p.pos+1)
	end := start
	for at := start; wordEnd(p.src, at) > at; at = blanksEnd(p.src, end) {
		end = wordEnd(p.src, at)
	}
	name := p.src[start:end]
	mode, known := modes[name]
	if !known {
		name = strings.ToLower(strings.Join(strings.Fields(name), " "))
		mode, known = modes[name]
	}
	n.mode, n.shuffle = mode.mode, mode.shuffle
	p.pos = end
	if rest := blanksEnd(p.src, end); rest < len(p.src) && p.src[rest] != '\n' && p.src[rest] != '-' && (!known || p.src[rest] != ')') {
		return false
	}
	if !known {
		remedy := source.Suggest(name, maps.Keys(modes))
		if remedy == "" {
			remedy = "; use cycle, sequence or once, with or without shuffle before it, or shuffle alone"
		}
		p.errorf(start, "%q is no variation mode%s", brief(name), remedy)
	}
	p.advance()
	return true
}

func (p *parser) item(level int) *node {
	var statements list
	for !p.atCloser() && (!p.fresh || p.indent >= level) {
		statements.add(p.statement(p.indent))
	}
	return statements.first
}

// match = "{" "match" expression {branch} "}"
func (p *parser) match(level int) *node {
	n := p.newNode(nodeMatch)
	p.openLogic(p.pos + 1)
	p.next()
	first := len(p.steps)
	p.inSubject = true
	p.expression()
	p.inSubject, n.value = false, p.steps[first:]
	p.pos = p.lastEnd
	if p.failure != "" {
		p.errorf(p.failedAt, "%s", p.failure)
		n.value, p.pos = nil, lineEnd(p.src, p.pos)
	}
	p.advance()

	p.matches++
	var branches list
	var fallback *node
	for p.atBranch(level, branches.last != nil) {
		if fallback != nil {
			p.errorf(fallback.at, "default must be the last branch; move it down")
		}
		branch, isDefault := p.branch()
		fallback = nil
		if isDefault {
			fallback = branch
		}
		branches.add(branch)
	}
	if p.peek() == pieceMatchEnd {
		p.skip(1)
	} else {
		p.errorf(n.at, "this match is never closed; end it with a } on a line of its own")
	}
	p.matches--
	n.body = branches.first
	return n
}

// atBranch reports whether a branch, sound or not, is next.
func (p *parser) atBranch(level int, afterOthers bool) bool {
	if kind := p.peek(); kind >= pieceItem && (kind != pieceItem || !isDigit(p.byteAt(p.pos+1))) {
		return false
	}
	if !p.fresh || p.indent > level {
		return true
	}
	// A line that is not indented is a branch only if it looks like one.
	start, first := p.pos, len(p.steps)
	p.branchValue()
	sound := p.failure == "" && (!afterOthers || p.indent == level)
	p.pos, p.steps = start, p.steps[:first]
	return sound
}

// branch = (literal | name | "default") ":" body
func (p *parser) branch() (n *node, isDefault bool) {
	n = p.newNode(nodeBranch)
	level, first := p.indent, len(p.steps)
	isDefault = p.branchValue()
	if p.failure != "" {
		p.errorf(p.failedAt, "%s", p.failure)
		p.pos = n.at
		p.skipLine()
	} else {
		n.value = p.steps[first:]
		p.advance()
	}
	n.body = p.body(level)
	return n, isDefault
}

// branchValue reads up to the end of a branch's colon.
func (p *parser) branchValue() (isDefault bool) {
	const form = "a branch is a value or a variable, then a colon, as in `3:`, `\"rain\":` or `default:`"
	p.openLogic(p.pos)
	start := p.token.at
	negative := p.token.kind == tokenOperator && p.token.operator == program.Subtract
	if negative {
		p.next()
	}
	switch {
	case !negative && p.token.isWord("default"):
		isDefault = true
		p.next()
	case p.token.kind <= tokenName || p.token.kind == tokenInvalid:
		p.operand()
		if negative {
			p.emit(stepUnary, int32(program.Negate), start)
		}
	default:
		p.fail(start, form)
	}
	if p.token.kind != tokenColon {
		p.fail(start, form)
	}
	return isDefault && p.failure == ""
}
