// Package samwise compiles Samwise. It is an independent implementation, written
// from the published specification alone.
//
// Labels are global, so every file is first read into a tree of nodes (tree.go,
// node.go), and the trees are then turned into code (emit.go, branches.go).
// Conditions and code stay text in the tree: expression.go compiles them in one
// pass, so that no length of expression can exhaust the stack.
package samwise

import (
	"maps"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/markuptext"
	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
	"github.com/palaver/palaver/dialogue/markup"
)

// The session variables that hold the result of the latest check.
const passFlag, failFlag = "bPass", "bFail"

// Language describes the front end.
var Language = program.Language{
	Name: "samwise", Title: "Samwise", Extensions: []string{".sam"},
	EntryNoun: "dialogue", EntryUse: program.EntriesForGame, GlobalBlocks: true, Markup: markuptext.BBCode,
	OwnVariables: []string{sessionPrefix + passFlag, sessionPrefix + failFlag},
	Compile:      compile, PinID: pinID, Editing: editing,
}

// dialogue is a title and the nodes below it.
type dialogue struct {
	name    source.Piece // its label
	written source.Piece // the label, or the title that it is made of
	start   target
	body    node // a group
	labels  map[string]*target
	// refused has the labels whose mistakes have been reported, so that jumps to them are not.
	refused map[string]bool
}

// target is a place that a jump or fork can name.
type target struct {
	code program.Label
	pos  source.Pos
	fork *forkBlock // the innermost that it lies in
}

// forkBlock is the block of an anonymous fork.
type forkBlock struct {
	outer  *forkBlock
	number int32 // from 1, in the order written
	after  program.Label
}

type compiler struct {
	b          *program.Builder
	dialogues  map[string]*dialogue
	forkBlocks int32

	// Where the compiler stands.
	dialogue *dialogue
	fork     *forkBlock
}

func compile(b *program.Builder, files []*source.File) {
	c := &compiler{b: b, dialogues: map[string]*dialogue{}}
	byFile, lines := make([][]*dialogue, len(files)), 0
	for i, f := range files {
		r := reader{compiler: c}
		r.file(f)
		byFile[i], lines = r.found, lines+r.nodes
	}
	b.Expect(lines)
	entries := map[string]*program.Site{}
	for i, f := range files {
		script := &program.Script{File: f, Namespace: f.Name(), Entries: entries}
		if len(byFile[i]) == 0 {
			script.Start = b.BeginBlock(f.At(0), "", "", dialect).Entry
			b.Op(program.OpStop)
		}
		for _, d := range byFile[i] {
			c.dialogue = d
			if b.Recording() {
				c.mentionDialogue(d)
			}
			b.Place(d.start.code)
			entry := b.BeginBlock(d.name.Pos, d.name.Text, "", dialect).Entry
			entries[d.name.Text] = entry
			if script.Start == nil {
				script.Start = entry
			}
			c.block(d.body.children)
			b.Op(program.OpStop)
		}
		b.AddScript(script)
	}
}

func dialect(t *program.Text, _ func(program.Variable) program.Var) {
	t.Line.Text, t.Styled, t.Holes = t.Source, markup.ParseBBCode(t.Source), nil
}

func (c *compiler) errorf(at source.Piece, format string, args ...any) {
	c.b.Errorf(at.Pos, format, args...)
}

// lookUp returns the dialogue with a label, in any file, or nil.
func (c *compiler) lookUp(label string) *dialogue {
	c.b.Use(c.dialogue.name.Pos.File, program.NameEntry, label)
	return c.dialogues[label]
}

// find returns what `label`, `Dialogue` or `Dialogue.label` names, or reports
// that there is none and returns nil.
func (c *compiler) find(name source.Piece) *target {
	if c.b.Recording() {
		c.mentionTarget(name)
	}
	if d := c.lookUp(name.Text); d != nil {
		return &d.start
	}
	in, label := c.dialogue, name
	if dot := strings.LastIndexByte(name.Text, '.'); dot >= 0 {
		in, label, name = c.lookUp(name.Text[:dot]), name.From(dot+1), name.To(dot)
	} else if !startsLower(name.Text) && !in.refused[name.Text] {
		in = nil
	}
	switch {
	case in != nil && in.refused[label.Text]:
		return nil
	case in == nil && strings.EqualFold(name.Text, endLabel):
		c.errorf(name, "nothing has the label %s; to end the thread, write `-> end`", name.Quoted())
		return nil
	case in == nil:
		c.errorf(name, "no dialogue has the label %s%s", name.Quoted(),
			c.b.Suggest(name.Text, maps.Keys(c.dialogues), "; a dialogue's label is its title without spaces"))
		return nil
	}
	found := in.labels[label.Text]
	if found == nil {
		remedy := c.b.Suggest(label.Text, maps.Keys(c.dialogues), "; write it in parentheses before a node")
		c.errorf(label, "the dialogue %s has no label %s%s", in.name.Quoted(), label.Quoted(), c.b.Suggest(label.Text, maps.Keys(in.labels), remedy))
	}
	return found
}
