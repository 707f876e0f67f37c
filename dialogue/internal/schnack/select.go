package schnack

import (
	"strings"

	"github.com/palaver/palaver/dialogue/internal/program"
)

// menu compiles the entries of the @select at an offset, up to its @endselect.
func (c *compiler) menu(at int) {
	b, closed := c.b, c.selectIsClosed()
	if !closed {
		c.errorf(at, "this @select is never closed; add @endselect after its last option")
	}
	question, ok := c.nextEntry(closed)
	if !ok {
		c.errorf(at, "this @select has no question; its first entry names the answer's variable, as in \"drink: What will it be?\"")
		return
	}
	menu := b.NewSite(program.SiteMenu, c.file.At(question.at))
	var answer program.Var
	if name, title, ok := c.splitEntry(question); ok {
		answer = c.variable(name)
		menu.Text, menu.Content = c.text(title.text), name.text
	}
	b.SetTarget(menu, b.Here())
	b.EmitSite(program.OpOpenMenu, menu)
	b.Within(menu, func() {
		keys := map[string]bool{}
		for entry, ok := c.nextEntry(closed); ok; entry, ok = c.nextEntry(closed) {
			if option := c.option(entry); option != nil {
				option.Replaces, keys[option.Name] = keys[option.Name], true
				menu.Items = append(menu.Items, option)
			}
		}
	})
	b.EmitSite(program.OpMenu, menu)
	b.Op(program.OpStop)
	for _, option := range menu.Items {
		b.SetTarget(option, b.Here())
		b.At(option.Pos)
		b.Push(program.String(option.Name))
		b.Emit(program.OpStoreSession, int32(answer))
		b.Jump(program.OpJump, c.top)
	}
}

// selectIsClosed looks ahead for an @endselect. That tells an instruction
// inside a @select from one after a forgotten @endselect.
func (c *compiler) selectIsClosed() bool {
	for rest := c.rest; rest.text != ""; {
		line := rest.takeLine()
		if !strings.HasPrefix(line.text, "@") {
			continue
		}
		word, operands := line.word()
		switch name := meant(word.text); {
		case name == "@select":
			return false
		case name == "@endselect", name == "@end" && strings.HasPrefix(operands.text, "select"):
			return true
		}
	}
	return false
}

// nextEntry reports false at the end of the @select. One that is not closed is
// taken to end at the first line that is no entry.
func (c *compiler) nextEntry(closed bool) (piece, bool) {
	for c.rest.text != "" && !c.b.Hopeless() {
		before := c.rest
		switch line := c.rest.takeLine(); {
		case line.text == "" || line.text[0] == '#':
		case !closed && (line.text[0] == '@' || !strings.Contains(line.text, ":")):
			c.rest = before
			return piece{}, false
		case line.text[0] != '@':
			return line, true
		default:
			name, operands, sound := c.readInstruction(line)
			if name == "@endselect" {
				c.expectNothing(name, operands)
				return piece{}, false
			}
			if sound {
				c.errorf(line.at, "%s cannot stand inside a @select; move it out, or give an option a condition, as in \"pay(coins >= 5): Pay\"", name)
			}
		}
	}
	return piece{}, false
}

func (c *compiler) splitEntry(entry piece) (head, text piece, ok bool) {
	if head, text, ok = entry.cut(':'); !ok {
		c.errorf(entry.at, "an entry of a @select is a key, a colon and a text, as in \"leave: Goodbye\"")
	}
	return head, text, ok
}

// option emits the offer of `key: text` or `key(condition): text`.
func (c *compiler) option(entry piece) *program.Site {
	head, label, ok := c.splitEntry(entry)
	if !ok {
		return nil
	}
	b := c.b
	key, condition, conditional := head.cut('(')
	c.checkName("an option's key", key)
	option := b.NewSite(program.SiteOption, c.file.At(entry.at))
	option.Name, option.Text = key.text, c.text(label.text)
	switch {
	case !conditional:
		b.EmitSite(program.OpOffer, option)
	case !strings.HasSuffix(condition.text, ")"):
		c.errorf(head.end(), "the condition needs a ) just before the entry's first colon, and cannot hold a colon itself")
	case c.condition(condition.upTo(len(condition.text) - 1).trimmed()):
		skip := b.NewLabel()
		b.Jump(program.OpJumpIfFalse, skip)
		b.EmitSite(program.OpOffer, option)
		b.Place(skip)
	}
	return option
}
