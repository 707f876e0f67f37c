package samwise

import (
	"maps"
	"slices"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
)

var editing = program.Editing{Comment: "//", Unfinished: []string{"b…", "b… = true", "…> x"}, SpellVariable: spellVariable}

// dialogueScope is that of all dialogues. A label's scope is its dialogue's name within it.
const dialogueScope = "samwise"

func labelScope(dialogue string) string { return dialogueScope + "/" + dialogue }

func spellVariable(name, _ string) string {
	if !strings.Contains(name, ".") || typeOf(name) == unknown {
		return ""
	}
	if short := strings.TrimPrefix(name, sessionPrefix); !strings.Contains(short, ".") {
		return short
	}
	return name
}

// variableAt is variable for a name that stands in the script.
func (c *compiler) variableAt(name source.Piece, role program.Role) program.Var {
	v := c.variable(name.Text)
	c.b.MentionVar(name, v, role)
	if context, _, found := name.Cut("."); found && c.b.Recording() && c.dialogues[context.Text] != nil {
		c.b.Mention(program.Mention{Piece: context, Kind: program.NameEntry, Scope: dialogueScope, Name: context.Text})
	}
	return v
}

// mentionDialogue records a dialogue and its labels, once all of it has been read.
func (c *compiler) mentionDialogue(d *dialogue) {
	standIn := "=== (" + d.name.Text + ") Title\n"
	for _, label := range slices.Sorted(maps.Keys(d.labels)) {
		standIn += "(" + label + ") -> end\n"
		c.b.Mention(program.Mention{Piece: source.Piece{Text: label, Pos: d.labels[label].pos}, Kind: program.NameLabel,
			Role: program.Defines, Scope: labelScope(d.name.Text), Name: label})
	}
	c.b.Mention(program.Mention{Piece: d.written, Kind: program.NameEntry, Role: program.Defines, Scope: dialogueScope, Name: d.name.Text, StandIn: standIn})
}

// mentionTarget records `label`, `Dialogue` or `Dialogue.label`.
func (c *compiler) mentionTarget(name source.Piece) {
	entry := program.Mention{Piece: name, Kind: program.NameEntry, Scope: dialogueScope, Name: name.Text}
	label := program.Mention{Piece: name, Kind: program.NameLabel, Scope: labelScope(c.dialogue.name.Text), Name: name.Text, Outer: dialogueScope}
	switch dot := strings.LastIndexByte(name.Text, '.'); {
	case dot >= 0 && c.dialogues[name.Text] == nil:
		entry.Piece, entry.Name = name.To(dot), name.Text[:dot]
		label.Piece, label.Name, label.Scope, label.Outer = name.From(dot+1), name.Text[dot+1:], labelScope(entry.Name), ""
		c.b.Mention(entry)
		c.b.Mention(label)
	case startsLower(name.Text):
		c.b.Mention(label)
	default:
		c.b.Mention(entry)
	}
}

// mentionSpeaker finds the name just before a node's words, since its label or conditions may have it too.
func (c *compiler) mentionSpeaker(n *node, speaker string) {
	before := n.line.To(min(max(n.operand.Pos.Offset-n.line.Pos.Offset, 0), len(n.line.Text)))
	if n.operand.Text == "" {
		before = n.line
	}
	if i := strings.LastIndex(before.Text, speaker); i >= 0 {
		c.b.MentionNext(before.Pos.Plus(i), program.NameSpeaker, speaker)
	}
}
