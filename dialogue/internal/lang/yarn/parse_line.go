package yarn

import (
	"strings"
	"unicode"

	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// line = text [condition] hashtag…
func (p *parser) line() *line {
	l := fromSlab(&p.spareLines)
	l.pos = p.pos()
	l.template = p.lineText()
	if l.text == "" {
		p.failAt(l.pos, `expected some text here; write \# or \<\< to start a line with those`)
	}
	if p.sees("<<") {
		l.condition = p.lineCondition()
	}
	l.tagsAt = int32(l.pos.Offset + len(p.since(l.pos.Offset).Text))
	for p.sees("#") {
		p.hashtag(l)
	}
	switch {
	case p.atLineEnd():
	case p.sees("<<"):
		p.fail("a line has at most one condition, which stands before its hashtags")
	case l.id.Text == "" && l.tags == nil:
		p.fail("only hashtags may follow a line's condition")
	default:
		p.fail(`only more hashtags may follow a hashtag; write \# for a # in the text`)
	}
	p.nextLine()
	return l
}

// lineText reads words and holes. It keeps the escapes that are markup's.
func (p *parser) lineText() template {
	var t template
	var done []byte // what stands before from, if that is not as written
	from := p.offset
scan:
	for p.offset < p.end {
		switch c := p.text[p.offset]; c {
		case '#':
			break scan
		case '<', '/':
			if p.offset++; p.offset < p.end && p.text[p.offset] == c {
				p.offset--
				break scan
			}
		case '{':
			done = append(append(done, p.text[from:p.offset]...), program.HoleMark(len(t.holes))...)
			t.holes = append(t.holes, p.hole())
			from = p.offset
		case '\\':
			switch escaped := p.rest()[1:min(2, len(p.rest()))]; {
			case escaped == "" || !strings.Contains(`\<>{}#/[]:`, escaped):
				p.fail(`a backslash must stand before one of \ < > { } # / [ ] and the colon; write \\ for the backslash itself`)
				continue
			case !strings.Contains(markupEscapes, escaped):
				done = append(append(done, p.text[from:p.offset]...), escaped...)
				from = p.offset + 2
			}
			p.offset += 2
		default:
			p.offset += 1 + plainLength(p.text[p.offset+1:p.end])
		}
	}
	t.text = p.since(from).Text
	if done != nil {
		t.text = string(append(done, t.text...))
	}
	return t
}

// interruptsText marks the bytes that lineText must look at.
var interruptsText = [256]bool{'#': true, '<': true, '/': true, '{': true, '\\': true}

func plainLength(text string) int {
	for i := range len(text) {
		if interruptsText[text[i]] {
			return i
		}
	}
	return len(text)
}

// hole = "{" expression "}"
func (p *parser) hole() hole {
	const holeCost = 4 * program.NodeCost // with its placeholder and its code
	p.b.Spend(holeCost)
	start := p.offset
	p.take("{")
	value := p.expression()
	if p.sees("}") {
		p.offset++
	} else {
		p.expected(`the } that ends the expression`)
	}
	return hole{p.since(start), value}
}

// lineCondition = "<<" ("if" expression | "once" ["if" expression]) ">>"
func (p *parser) lineCondition() *condition {
	keyword := p.keyword()
	if keyword != "if" && keyword != "once" {
		p.fail("only <<if>> and <<once>> may follow a line's text; put this command on a line of its own")
		return nil
	}
	c := p.condition(keyword)
	p.closeCommand()
	if p.sees(">") {
		p.b.Slip(p.pos(), "this > is one too many, and does nothing")
		p.take(">")
	}
	return c
}

const (
	idPrefix     = "line:"
	shadowPrefix = "shadow:"
)

func (p *parser) hashtag(l *line) {
	tag := p.tag()
	isShadow := strings.HasPrefix(tag.Text, shadowPrefix)
	switch {
	case !isShadow && !strings.HasPrefix(tag.Text, idPrefix):
		l.tags = append(l.tags, tag.Text)
	case l.id.Text != "":
		p.failAt(tag.Pos, "this line has the tag #%s already; a line has at most one #line or #shadow", l.id.Text)
	default:
		l.id, l.isShadow = tag, isShadow
	}
}

func (p *parser) tag() source.Piece {
	start := p.pos()
	p.take("#")
	tag := p.run(isTagPart)
	p.skipSpace()
	if tag.Text == "" {
		p.failAt(start, `this hashtag is empty; write \# for a # in the text`)
	}
	return tag
}

func isTagPart(r rune) bool { return r != '#' && r != '$' && r != '<' && !unicode.IsSpace(r) }

// fullID is the line's id, or for a shadow that of the line which it repeats.
func (l *line) fullID() string {
	if l.isShadow {
		return idPrefix + strings.TrimPrefix(l.id.Text, shadowPrefix)
	}
	return l.id.Text
}
