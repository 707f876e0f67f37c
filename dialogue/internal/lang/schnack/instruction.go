package schnack

import (
	"slices"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
)

var instructions = []string{"@set", "@if", "@elseif", "@else", "@endif", "@select", "@endselect", "@message", "@end"}

// foreignInstructions are what writers bring from other languages.
var foreignInstructions = map[string]string{"@elif": "@elseif", "@fi": "@endif", "@msg": "@message"}

// openIf is an @if whose @endif is still to come.
type openIf struct {
	at    source.Pos
	next  program.Label // where the present branch's failed condition leads
	end   program.Label
	outer program.Branch
}

// meant returns the instruction that a word is or misspells, or "".
func meant(word string) string {
	if slices.Contains(instructions, word) {
		return word
	}
	if known, ok := foreignInstructions[word]; ok {
		return known
	}
	if i := strings.IndexAny(word, "(#:"); i > 0 && slices.Contains(instructions, word[:i]) {
		return word[:i]
	}
	return source.Closest(word, slices.Values(instructions))
}

// readInstruction splits an instruction's line. A misspelt instruction is
// reported and read as what was meant, so that it does not unbalance the rest.
func (c *compiler) readInstruction(line source.Piece) (name string, operands source.Piece, sound bool) {
	word, operands := cutWord(withoutComment(line))
	c.b.MentionNext(word.Pos, program.NameKeyword, word.Text)
	second, afterSecond := cutWord(operands)
	if joined := word.Text == "@" || word.Text == "@else" || word.Text == "@end"; joined && second.Text != "" {
		if name := word.Text + second.Text; slices.Contains(instructions, name) {
			c.b.Errorf(line.Pos, "write %s as one word", name)
			return name, afterSecond, false
		}
	}
	switch name = meant(word.Text); name {
	case word.Text:
		return name, operands, true
	case "":
		c.b.Errorf(line.Pos, "unknown instruction %.60q; the instructions are %s, and a line of text cannot start with @",
			word.Text, strings.Join(instructions, ", "))
	default:
		c.b.Errorf(line.Pos, "unknown instruction %.60q; did you mean %q?", word.Text, name)
	}
	return name, operands, false
}

func (c *compiler) instruction(line source.Piece) {
	c.b.At(line.Pos)
	name, operands, sound := c.readInstruction(line)
	switch name {
	case "@if", "@elseif", "@else", "@endif":
		c.branch(name, line.Pos, operands.Text)
	case "@endselect":
		c.b.Errorf(line.Pos, "@endselect has no @select to close; remove it, or add @select above the question")
	case "@end":
		c.b.Op(program.OpStop)
	case "@select":
		c.menu(line.Pos)
	}
	if !sound {
		return
	}
	switch name {
	case "@set":
		c.set(operands)
	case "@message":
		c.message(line.Pos, operands)
	case "@if", "@elseif":
		if c.condition(operands) && len(c.ifs) > 0 {
			c.b.Jump(program.OpJumpIfFalse, c.ifs[len(c.ifs)-1].next)
		}
	default:
		c.expectNothing(name, operands)
	}
}

func (c *compiler) expectNothing(after string, rest source.Piece) {
	if rest.Text != "" {
		c.b.Errorf(rest.Pos, "%s takes nothing after it; move %.60q to a line of its own, or put \"# \" before it for a comment", after, rest.Text)
	}
}

// branch opens, goes on with or closes an @if. Nothing jumps to the next of an
// @else, so a branch after one is never entered.
func (c *compiler) branch(name string, at source.Pos, condition string) {
	b := c.b
	if name == "@if" {
		if len(c.ifs) == b.Limits.Depth {
			c.b.Errorf(at, "@if is nested more than %d deep (Limits.Depth); use @elseif or @end, or raise the limit", b.Limits.Depth)
		}
		c.ifs = append(c.ifs, openIf{at, b.NewLabel(), b.NewLabel(), b.Branch})
		b.Branch = b.Branch.Under(condition)
		return
	}
	if len(c.ifs) == 0 {
		c.b.Errorf(at, "%s has no open @if; add one above it, or look for an @endif too many", name)
		return
	}
	open := &c.ifs[len(c.ifs)-1]
	if name == "@endif" {
		b.Region(open.at, at)
		b.Place(open.next)
		b.Place(open.end)
		b.Branch, c.ifs = open.outer, c.ifs[:len(c.ifs)-1]
		return
	}
	b.Jump(program.OpJump, open.end)
	b.Place(open.next)
	open.next = b.NewLabel()
	if name == "@else" {
		b.Branch = b.Branch.Under(name)
	} else {
		b.Branch = open.outer.Under(condition)
	}
}

func (c *compiler) message(at source.Pos, items source.Piece) {
	var name string
	args := make([]program.Value, 0, strings.Count(items.Text, ","))
	for item := range strings.SplitSeq(items.Text, ",") {
		switch item = strings.TrimSpace(item); {
		case item == "":
		case name == "":
			name = item
		default:
			args = append(args, program.String(item))
		}
	}
	if name == "" {
		c.b.Errorf(at, "@message needs a name, as in \"@message playSound, bell\"")
		return
	}
	c.b.Event(at, name, args...)
}
