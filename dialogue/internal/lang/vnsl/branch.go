package vnsl

import (
	"slices"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/expression"
	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// Branches and an answer's settings are list items that belong to no action or
// character. The specification gives those no meaning, so no script can have meant
// something else by one.

// branch is a `- if:`, `- else if:` or `- else:` with the blocks under it.
type branch struct {
	condition line // empty for an else
	body      []statement
}

const keyIf, keyElseIf, keyElse = "if", "else if", "else"

// setting splits the item `- key: value` or `- key`.
func (l line) setting() (key string, value line) {
	if !l.isItem() {
		return "", l
	}
	l = l.from(1)
	key, _, _ = strings.Cut(l.text, ":")
	return strings.TrimSpace(key), l.from(min(len(key)+1, len(l.text)))
}

func (l line) isBranch() bool {
	key, _ := l.setting()
	return key == keyIf || key == keyElseIf || key == keyElse
}

// branch starts a statement with an if, or adds an else to the last one.
func (p *parser) branch(body []statement) []statement {
	key, condition := p.setting()
	head, b := p.advance(), branch{condition: condition}
	switch {
	case key == keyElse && condition.text != "":
		p.errorf(condition.at, `else takes nothing after it; write "- else if: CONDITION", or put this on the next line, indented`)
	case key != keyElse && condition.text == "":
		p.errorf(head.at, `%s needs a condition, as in "- %[1]s: coins >= 2"`, key)
	case !p.within(head.indent):
		p.errorf(head.at, "this %s has no lines of its own; indent them under it, or if it is an answer's condition, put it first under that answer", key)
	}
	p.doc.cost += costOf(head.text)
	p.nested(head, func() {
		for p.within(head.indent) {
			b.body = p.block(b.body)
		}
	})
	if key == keyIf {
		return append(body, statement{at: head.at, branches: []branch{b}})
	}
	if last := len(body) - 1; last < 0 || body[last].branches == nil || body[last].endsWithElse() {
		p.errorf(head.at, `this %s has no "- if:" right above it; give the two the same indent, and indent the lines between them further`, key)
	} else {
		body[last].branches = append(body[last].branches, b)
	}
	return body
}

func (s *statement) endsWithElse() bool { return s.branches[len(s.branches)-1].condition.text == "" }

// answerSetting reads an item that describes an answer, and reports whether there was one.
func (p *parser) answerSetting(a *answer) bool {
	key, value := p.setting()
	tag := key + "." + value.text
	switch {
	case key == keyIf && value.text != "" && !p.hasLinesUnder():
		a.conditions = append(a.conditions, value)
	case key == "once" && (value.text == "" || value.text == "true" || value.text == "false"):
		a.once = value.text != "false"
	case tag == program.TagShowDisabled, tag == program.TagOnCancel, (key == program.TagIcon || key == program.TagHotspot) && value.text != "":
		a.tags = append(a.tags, tag)
	case key == program.SpanDetail, key == program.SpanReason:
		p.errorf(p.at, "an answer's %s goes in its own text, so that it is translated with it; write {%[1]s:%.60s} there", key, value.text)
	default:
		return false
	}
	p.advance()
	return true
}

func (p *parser) hasLinesUnder() bool {
	ahead := p.reader
	return ahead.advance().indent < ahead.indent
}

// answerSettings is the remedy for an item that seems meant as one.
const answerSettings = `an answer's settings come first under it, and are "- if: CONDITION", "- once", "- show: disabled", "- icon: NAME", "- hotspot: NAME" and "- on: cancel"`

func isAnswerSetting(key string) bool {
	return slices.Contains([]string{"once", "show", "on", program.TagIcon, program.TagHotspot}, key)
}

func (u *unit) expression(text source.Piece) expression.Expression {
	return expression.Parse(u.b, text, expression.Names{Hyphens: true, Variable: u.variable, FullName: func(word string) string { return word }})
}

// emitCondition goes to unmet unless a condition holds.
func (u *unit) emitCondition(f *source.File, condition line, unmet program.Label) {
	u.expression(source.Piece{Text: condition.text, Pos: f.At(condition.at)}).EmitTest(u.b)
	u.b.Jump(program.OpJumpIfFalse, unmet)
}

func (u *unit) emitBranches(f *source.File, branches []branch) {
	b := u.b
	end, outer := b.NewLabel(), b.Branch
	for _, branch := range branches {
		next := b.NewLabel()
		if branch.condition.text == "" {
			b.Branch = b.Branch.Under(keyElse)
		} else {
			u.emitCondition(f, branch.condition, next)
			b.Branch = outer.Under(branch.condition.text)
		}
		u.deadline = nil
		u.emit(f, branch.body)
		b.Jump(program.OpJump, end)
		b.Place(next)
	}
	b.Place(end)
	b.Branch, u.deadline = outer, nil
}

// emitOffer lists an answer, unless it is spent or its conditions hide it.
func (u *unit) emitOffer(f *source.File, a *answer, option *program.Site) {
	b := u.b
	skip := b.NewLabel()
	if a.once {
		b.EmitSite(program.OpMarked, option)
		b.Jump(program.OpJumpIfTrue, skip)
	}
	if a.conditions == nil {
		b.EmitSite(program.OpOffer, option)
	} else {
		b.OfferIf(option, skip, func(unmet program.Label) {
			for _, condition := range a.conditions {
				u.emitCondition(f, condition, unmet)
			}
		})
	}
	b.Place(skip)
}
