package clyde

import (
	"slices"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// atMatch reports whether the brace at the scanner opens a match. Before an
// operator or a brace, the word is a variable.
func (p *parser) atMatch() bool {
	at := tokenStart(p.src, p.pos+1)
	if p.byteAt(at)|0x20 != 'm' || !strings.EqualFold(p.src[at:wordEnd(p.src, at)], "match") {
		return false
	}
	brace := p.pos
	p.openLogic(at + len("match"))
	p.pos = brace
	switch p.token.kind {
	case tokenOperator:
		return p.token.operator == program.Subtract && blanksEnd(p.src, p.token.at+1) == p.token.at+1
	case tokenAnd, tokenOr, tokenBrace:
		return false
	}
	return true
}

// trailingLogic reads the logic blocks that follow on the line.
func (p *parser) trailingLogic() {
	for p.onLine(pieceLogic) && !p.atMatch() {
		p.logicBlock()
	}
}

// logic = "{" ("set" assignments | "trigger" events | ["when"] condition) "}"
//
// It adds at least one clause.
func (p *parser) logicBlock() {
	brace, firstClause, first := p.pos, len(p.clauses), len(p.steps)
	p.openLogic(brace + 1)
	switch p.token.kind {
	case tokenSet:
		p.commaList(p.assignment, "an operator, a comma or }")
		p.addClause(clause{kind: clauseSet, at: brace, steps: p.steps[first:]})
	case tokenTrigger:
		p.commaList(p.event, "arguments in parentheses, a comma or }")
	default:
		p.condition()
		p.addClause(clause{kind: clauseCondition, at: brace, steps: p.steps[first:], written: p.src[brace:max(p.token.at, brace)]})
	}
	if p.failure != "" {
		p.clauses = append(p.clauses[:firstClause], clause{kind: clauseBroken, at: brace})
		p.recoverFrom(brace)
	}
	p.advance()
}

func (p *parser) addClause(c clause) {
	if len(p.clauses) == cap(p.clauses) {
		p.file.b.Spend(len(p.clauses) * program.NodeCost) // the tree keeps the list that is outgrown
	}
	p.clauses = append(p.clauses, c)
}

// commaList reads the items after a keyword, up to the closing brace.
func (p *parser) commaList(item func(), follows string) {
	for more := true; more; more = p.token.kind == tokenComma {
		p.next()
		item()
	}
	if p.token.kind != tokenBrace {
		p.expected(follows)
	}
}

// recoverFrom reports the mistake in the block at brace, and moves past its end.
func (p *parser) recoverFrom(brace int) {
	if p.runOn != 0 {
		p.errorf(p.runOn, "%s", unclosedString(p.src[p.runOn:]))
		p.pos = lineEnd(p.src, p.runOn)
		return
	}
	end := p.failedAt
	for end < len(p.src) && p.src[end] != '}' && p.src[end] != '{' && !strings.HasPrefix(p.src[end:], "\n==") {
		end++
	}
	closed := p.byteAt(end) == '}'
	if closed || p.token.at < len(p.src) && !strings.Contains(p.src[brace:p.token.at], "\n") {
		p.errorf(p.failedAt, "%s", p.failure)
	} else {
		p.errorf(brace, `this { is never closed; end the logic with }, or for text write \{`)
	}
	p.pos = end + 1
	if !closed {
		p.pos = lineEnd(p.src, p.lastEnd)
	}
}

func (p *parser) emit(kind stepKind, operand int32, at int) {
	p.steps = append(p.steps, step{kind: kind, operand: operand, at: at})
}

// condition = ["when"] sum {("and" | "or") sum}
func (p *parser) condition() {
	if p.token.kind == tokenWhen {
		p.next()
	}
	first := p.token
	for p.binary(loosest); p.token.kind == tokenAnd || p.token.kind == tokenOr; p.binary(loosest) {
		kind := stepTestAnd
		if p.token.kind == tokenOr {
			kind = stepTestOr
		}
		p.emit(kind, 0, p.token.at)
		p.next()
	}
	switch t := p.token; {
	case t.kind == tokenBrace:
	case isAssignment(t.kind):
		p.fail(t.at, "a condition cannot assign; compare with ==, or start the block with set")
	case t.kind <= tokenName && first.kind == tokenName && p.lastEnd == first.at+len(first.text):
		remedy := source.Suggest(first.text, slices.Values([]string{"set", "trigger", "when", "match", "not"}))
		if remedy == "" {
			remedy = "; a block is a condition, or starts with set, trigger, when or match"
		}
		p.fail(first.at, "%q is no keyword%s", brief(first.text), remedy)
	default:
		p.expected("an operator or }")
	}
}

func isAssignment(kind tokenKind) bool { return kind >= tokenAssign && kind <= tokenCompound }

// target is a variable and the operator that assigns to it.
type target struct {
	name, how token
}

// assignment = name | name operator {name operator} expression
//
// A chain is carried out from the right: a += b = 1 is b = 1, then a += b.
func (p *parser) assignment() {
	if p.token.kind != tokenName {
		p.expected("the name of a variable to set")
		return
	}
	p.targets = p.targets[:0]
	for p.token.kind == tokenName {
		name, before, pos := p.token, p.lastEnd, p.pos
		p.next()
		if isAssignment(p.token.kind) {
			p.targets = append(p.targets, target{name, p.token})
			p.checkNesting(len(p.targets))
			p.next()
			continue
		}
		if len(p.targets) == 0 {
			p.emit(stepBool, 1, name.at)
			p.access(stepStore, name)
			return
		}
		if p.failure == "" {
			p.token, p.lastEnd, p.pos = name, before, pos
		}
		break
	}
	for i, t := range slices.Backward(p.targets) {
		switch t.how.kind {
		case tokenInit:
			p.access(stepLoad, t.name)
			p.emit(stepUnary, int32(program.IsSet), t.name.at)
			p.emit(stepUnless, 0, t.name.at)
		case tokenCompound:
			p.access(stepLoad, t.name)
			p.emit(stepUnary, int32(program.UnsetAsZero), t.name.at)
		}
		if i == len(p.targets)-1 {
			p.expression()
		} else {
			p.access(stepLoad, p.targets[i+1].name)
		}
		if t.how.kind == tokenCompound {
			p.emit(stepBinary, int32(t.how.operator), t.how.at)
		}
		p.access(stepStore, t.name)
		if t.how.kind == tokenInit {
			p.emit(stepJoin, 0, t.name.at)
		}
	}
}

func (p *parser) access(kind stepKind, name token) {
	v, role := p.file.slot(name.text), program.Uses
	if kind == stepStore {
		role = program.Sets
	}
	p.file.b.MentionVar(source.Piece{Text: name.text, Pos: p.file.At(name.at)}, v, role)
	p.emit(kind, int32(v), name.at)
}

// event = name {"|" word} ["(" [expression {"," expression}] ")"]
func (p *parser) event() {
	at, first := p.token.at, len(p.steps)
	if p.token.kind == tokenEnd || p.token.kind == tokenNumber || nameEnd(p.src, at) == at {
		p.expected("the name of an event")
		return
	}
	for p.byteAt(p.pos) == '|' && isWord(p.byteAt(p.pos+1)) {
		p.pos = wordEnd(p.src, p.pos+1)
	}
	c := clause{kind: clauseEvent, at: at, name: p.src[at:p.pos]}
	p.next()
	if p.token.kind == tokenOpen {
		p.next()
		c.count = p.arguments()
		p.next()
	}
	c.steps, c.written = p.steps[first:], p.src[at:max(at, p.lastEnd)]
	p.addClause(c)
}

// expression = sum {("and" | "or") sum}
func (p *parser) expression() {
	for p.binary(loosest); p.token.kind == tokenAnd || p.token.kind == tokenOr; {
		kind, at := stepAnd, p.token.at
		if p.token.kind == tokenOr {
			kind = stepOr
		}
		p.emit(kind, 0, at)
		p.next()
		p.binary(loosest)
		p.emit(stepJoin, 0, at)
	}
}

const (
	loosest  = 1
	tightest = 5
)

func precedence(operator program.Binary) int {
	switch operator {
	case program.Power:
		return tightest
	case program.Multiply, program.Divide:
		return 4
	case program.Remainder:
		return 3
	case program.Add, program.Subtract:
		return 2
	}
	return loosest
}

// sum = operand {operator operand}
//
// binary reads it as far as the operators have at least the given precedence.
func (p *parser) binary(least int) {
	for p.operand(); p.token.kind == tokenOperator && precedence(p.token.operator) >= least && !p.atNegativeBranch(); {
		operator, at := p.token.operator, p.token.at
		if operator == program.Power {
			p.nested(func() { p.binary(tightest) })
		} else {
			p.next()
			p.binary(precedence(operator) + 1)
		}
		p.emit(stepBinary, int32(operator), at)
	}
}

// atNegativeBranch tells a match's branch "-1:" from a subtraction in its subject.
func (p *parser) atNegativeBranch() bool {
	return p.inSubject && p.token.operator == program.Subtract && isDigit(p.byteAt(p.pos)) &&
		strings.Contains(p.src[p.lastEnd:p.token.at], "\n")
}

// operand = literal | name | call | "not" operand | "-" power | "(" expression ")"
func (p *parser) operand() {
	switch t := p.token; {
	case t.kind == tokenName && p.byteAt(blanksEnd(p.src, p.pos)) == '(':
		p.call(t)
	case t.kind == tokenName:
		p.access(stepLoad, t)
	case t.kind == tokenNumber:
		p.steps = append(p.steps, step{kind: stepNumber, at: t.at, text: t.text})
	case t.kind == tokenString:
		p.steps = append(p.steps, step{kind: stepString, at: t.at, text: t.text})
	case t.kind == tokenTrue:
		p.emit(stepBool, 1, t.at)
	case t.kind == tokenFalse:
		p.emit(stepBool, 0, t.at)
	case t.kind == tokenNull:
		p.emit(stepNull, 0, t.at)
	case t.kind == tokenNot:
		p.nested(p.operand)
		p.emit(stepUnary, int32(program.Not), t.at)
		return
	case t.kind == tokenOperator && t.operator == program.Subtract:
		p.nested(func() { p.binary(tightest) })
		p.emit(stepUnary, int32(program.Negate), t.at)
		return
	case t.kind == tokenOpen:
		p.nested(p.expression)
		if p.token.kind != tokenClose {
			p.expected("an operator or )")
		}
	default:
		p.expected("a value or a variable")
	}
	p.next()
}

// call = word "(" [expression {"," expression}] ")"
//
// It stops at the closing parenthesis.
func (p *parser) call(name token) {
	if name.text[0] == '@' {
		p.fail(name.at, "a function's name has no @")
	}
	count := 0
	p.next()
	p.nested(func() { count = p.arguments() })
	p.steps = append(p.steps, step{kind: stepCall, operand: int32(count), at: name.at, text: name.text})
}

// arguments reads expressions up to a closing parenthesis, and counts them.
func (p *parser) arguments() (count int) {
	for ; p.token.kind != tokenClose && p.failure == ""; count++ {
		if count > 0 {
			if p.token.kind != tokenComma {
				p.expected("a comma or )")
			}
			p.next()
		}
		p.expression()
	}
	return count
}

// nested reads what follows the token, one level deeper.
func (p *parser) nested(read func()) {
	p.nesting++
	p.checkNesting(p.nesting)
	if p.failure == "" {
		p.next()
		read()
	}
	p.nesting--
}

func (p *parser) checkNesting(depth int) {
	if limit := p.file.b.Limits.Depth; depth > limit {
		p.fail(p.token.at, "this logic is nested more than %d deep (Limits.Depth); work it out in several assignments", limit)
	}
}
