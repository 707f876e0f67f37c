// Package schnack compiles SchnackScript.
//
// Each line says by its first character what it is, so there is no tree: one
// pass over the lines emits the code, with a stack of the @ifs that are open.
package schnack

import (
	"strings"

	"github.com/palaver/palaver/dialogue/internal/markuptext"
	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
	"github.com/palaver/palaver/dialogue/markup"
)

// Language describes the front end.
var Language = program.Language{
	Name: "schnack", Title: "SchnackScript",
	Extensions: []string{".schnack"}, SharedExtensions: []string{".txt"}, NamedExtensions: []string{".ini"},
	Markup:    markuptext.Symbols,
	AfterMenu: "after a @select the script starts again from its top",
	Compile:   compile, PinID: program.PinIDSymbol,
	Editing: program.Editing{Comment: "#", Keywords: instructions, Unfinished: []string{"… = 0"}, SpellVariable: spellVariable},
}

func compile(b *program.Builder, files []*source.File) {
	for _, f := range files {
		namespace, _, _ := strings.Cut(strings.ToLower(f.Name()), ".")
		block := b.BeginBlock(f.At(0), "", "", dialect)
		c := compiler{b: b, file: f, namespace: namespace, top: b.Here(), rest: source.Piece{Text: f.Text, Pos: f.At(0)},
			vars: map[string]program.Var{}, speakers: map[string]bool{}}
		c.script()
		b.AddScript(&program.Script{File: f, Namespace: namespace, Start: block.Entry})
	}
}

func dialect(t *program.Text, _ func(program.Variable) program.Var) {
	t.Line.Text, t.Styled, t.Holes = t.Source, markup.ParseSymbols(t.Source), nil
}

type compiler struct {
	b         *program.Builder
	file      *source.File
	namespace string
	top       program.Label
	vars      map[string]program.Var // by the name as written
	speakers  map[string]bool        // that have had a heading

	rest    source.Piece // the lines still to be read
	speaker string
	speech  program.Paragraphs
	ifs     []openIf
}

func (c *compiler) script() {
	for c.rest.Text != "" && !c.b.TooManyErrors() {
		switch line := takeLine(&c.rest); {
		case line.Text == "":
			c.speech.Break()
		case line.Text[0] == '#':
		case line.Text[0] == '@':
			c.say()
			c.speaker = ""
			c.instruction(line)
		case line.Text[0] == '[' && strings.IndexByte(line.Text, ']') == len(line.Text)-1:
			c.say()
			c.speaker = strings.TrimSpace(line.Text[1 : len(line.Text)-1])
			c.speakers[c.speaker] = true
			c.b.MentionNext(line.Pos, program.NameSpeaker, c.speaker)
		default:
			if name, _, _ := strings.Cut(line.Text[1:], "]"); line.Text[0] == '[' && name != "" && c.speakers[name] {
				c.b.Slip(line.Pos, "this shows as text, brackets and all; a speaker's heading needs a line of its own")
			}
			c.speech.Add(line.Text, line.Pos.Offset)
		}
	}
	c.say()
	for _, open := range c.ifs {
		c.b.Errorf(open.at, "this @if is never closed; add @endif after its last line")
	}
	c.b.Op(program.OpStop)
}

// say emits the text gathered since the last heading or instruction.
func (c *compiler) say() {
	if words, at := c.speech.Take(); words != "" {
		t := c.text(words)
		t.Speaker, t.Character = c.speaker, c.speaker
		t.Name = c.b.SymbolName(c.speaker, func(name string) program.Var { return c.b.Var(program.Variable{Name: c.namespace + "." + name}) })
		c.b.Say(c.file.At(at), t)
	}
}

func (c *compiler) text(words string) *program.Text {
	t := c.b.NewText()
	t.Source, t.ID = program.CutIDSymbol(words)
	dialect(t, nil)
	return t
}
