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

// Language is the front end.
var Language = program.Language{Name: "schnack", Extensions: []string{".schnack", ".txt", ".ini"}, Compile: compile}

func compile(b *program.Builder, files []*source.File) {
	for _, f := range files {
		namespace, _, _ := strings.Cut(strings.ToLower(f.Name()), ".")
		block := b.BeginBlock(f.At(0), "", "", dialect)
		block.Markup = markuptext.Symbols
		c := compiler{b: b, file: f, namespace: namespace, top: b.Here(), rest: piece{f.Text, 0}, vars: map[string]program.Var{}}
		c.script()
		b.AddScript(&program.Script{File: f, Language: "schnack", Namespace: namespace, Start: block.Entry})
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

	rest    piece // the lines still to be read
	speaker string
	speech  program.Paragraphs
	ifs     []openIf
}

func (c *compiler) script() {
	for c.rest.text != "" && !c.b.Hopeless() {
		switch line := c.rest.takeLine(); {
		case line.text == "":
			c.speech.Break()
		case line.text[0] == '#':
		case line.text[0] == '@':
			c.say()
			c.speaker = ""
			c.instruction(line)
		case line.text[0] == '[' && strings.IndexByte(line.text, ']') == len(line.text)-1:
			c.say()
			c.speaker = strings.TrimSpace(line.text[1 : len(line.text)-1])
		default:
			c.speech.Add(line.text, line.at)
		}
	}
	c.say()
	for _, open := range c.ifs {
		c.errorf(open.at, "this @if is never closed; add @endif after its last line")
	}
	c.b.Op(program.OpStop)
}

// say emits the text gathered since the last heading or instruction.
func (c *compiler) say() {
	if words, at := c.speech.Take(); words != "" {
		t := c.text(words)
		t.Speaker, t.Character = c.speaker, c.speaker
		c.b.Say(c.file.At(at), t)
	}
}

func (c *compiler) text(words string) *program.Text {
	t := c.b.NewText()
	t.Source = words
	dialect(t, nil)
	return t
}

func (c *compiler) errorf(at int, format string, args ...any) {
	c.b.Errorf(c.file.At(at), format, args...)
}
