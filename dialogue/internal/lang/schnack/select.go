package schnack

import (
	"slices"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// menu compiles the entries of the @select at a position, up to its @endselect.
func (c *compiler) menu(at source.Pos) {
	b, closed := c.b, c.selectIsClosed()
	if !closed {
		c.b.Errorf(at, "this @select is never closed; add @endselect after its last option")
	}
	question, ok := c.nextEntry(closed)
	if !ok {
		c.b.Errorf(at, "this @select has no question; its first entry names the answer's variable, as in \"drink: What will it be?\"")
		return
	}
	menu := b.NewSite(program.SiteMenu, question.Pos)
	var answer program.Var
	if name, title, ok := c.splitEntry(question); ok {
		answer = c.variable(name)
		b.MentionVar(name, answer, program.Sets)
		menu.Text, menu.Content = c.text(title.Text), name.Text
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
	b.Region(at, c.rest.Pos.Plus(-1))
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
	for rest := c.rest; rest.Text != ""; {
		line := takeLine(&rest)
		if !strings.HasPrefix(line.Text, "@") {
			continue
		}
		word, operands := cutWord(line)
		switch name := meant(word.Text); {
		case name == "@select":
			return false
		case name == "@endselect", name == "@end" && strings.HasPrefix(operands.Text, "select"):
			return true
		}
	}
	return false
}

// nextEntry reports false at the end of the @select. One that is not closed is
// taken to end at the first line that is no entry.
func (c *compiler) nextEntry(closed bool) (source.Piece, bool) {
	for c.rest.Text != "" && !c.b.TooManyErrors() {
		before := c.rest
		switch line := takeLine(&c.rest); {
		case line.Text == "" || line.Text[0] == '#':
		case !closed && (line.Text[0] == '@' || !strings.Contains(line.Text, ":")):
			c.rest = before
			return source.Piece{}, false
		case line.Text[0] != '@':
			return line, true
		default:
			name, operands, sound := c.readInstruction(line)
			if name == "@endselect" {
				c.expectNothing(name, operands)
				return source.Piece{}, false
			}
			if sound {
				c.b.Errorf(line.Pos, "%s cannot stand inside a @select; move it out, or give an option a condition, as in \"pay(coins >= 5): Pay\"", name)
			}
		}
	}
	return source.Piece{}, false
}

func (c *compiler) splitEntry(entry source.Piece) (head, text source.Piece, ok bool) {
	if head, text, ok = cut(entry, ":"); !ok {
		c.b.Errorf(entry.Pos, "an entry of a @select is a key, a colon and a text, as in \"leave: Goodbye\"")
	}
	return head, text, ok
}

// option emits the offer of `key: text` or `key(condition): text`. Tags may
// stand before the colon.
func (c *compiler) option(entry source.Piece) *program.Site {
	head, label, ok := c.splitEntry(entry)
	if !ok {
		return nil
	}
	b := c.b
	head, tags := cutTags(head)
	key, condition, conditional := cut(head, "(")
	c.checkName("an option's key", key)
	option := b.NewSite(program.SiteOption, entry.Pos)
	option.Name, option.Text = key.Text, c.text(label.Text)
	option.Text.Tags = tags
	switch {
	case !conditional:
		b.EmitSite(program.OpOffer, option)
	case !strings.HasSuffix(condition.Text, ")"):
		c.b.Errorf(head.Pos.Plus(len(head.Text)), "the condition needs a ) just before the entry's first colon, and cannot hold a colon itself")
	default:
		skip := b.NewLabel()
		b.OfferIf(option, skip, func(unmet program.Label) {
			c.condition(condition.To(len(condition.Text) - 1).Trim())
			b.Jump(program.OpJumpIfFalse, unmet)
		})
		b.Place(skip)
	}
	return option
}

// cutTags splits the words that start with # off the end of an option's head.
func cutTags(head source.Piece) (rest source.Piece, tags []string) {
	for {
		mark := strings.LastIndexByte(head.Text, '#')
		if mark < 1 || mark == len(head.Text)-1 || strings.ContainsAny(head.Text[mark:], " \t()") {
			slices.Reverse(tags)
			return head, tags
		}
		head, tags = head.To(mark).Trim(), append(tags, head.Text[mark+1:])
	}
}
