// Package hssl compiles HSSL.
//
// The language has no branches, so which prints make up each line is known at
// load. A printed register is pushed where it is printed, and stays on the
// operand stack until its line is said.
package hssl

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// Language describes the front end.
var Language = program.Language{
	Name: "hssl", Title: "HSSL", Extensions: []string{".hss"},
	Compile: compile, Embed: embed,
	Editing: program.Editing{Comment: "%", Keywords: slices.Sorted(maps.Keys(opcodes))},
}

func compile(b *program.Builder, files []*source.File) {
	for _, f := range files {
		block := b.BeginBlock(f.At(0), "", "", nil)
		e := emitter{b: b, namespace: f.Name()}
		for offset, line := range f.Lines() {
			if b.TooManyErrors() {
				return
			}
			if b.Recording() && !strings.Contains(line, "%") {
				name, _ := source.Piece{Text: line, Pos: f.At(offset)}.Trim().While(unicode.IsLetter)
				b.MentionNext(name.Pos, program.NameKeyword, name.Text)
			}
			if in, mistake := parse(line, f.At(offset)); mistake != nil {
				b.Report(mistake)
			} else {
				e.instruction(in)
				noteSlip(b, source.Piece{Text: line, Pos: f.At(offset)}.Trim())
			}
		}
		e.finish()
		b.Op(program.OpStop)
		b.AddScript(&program.Script{File: f, Namespace: e.namespace, Start: block.Entry})
	}
}

// noteSlip looks for a value that is no number, and for words that a prn loses.
func noteSlip(b *program.Builder, line source.Piece) {
	if strings.HasPrefix(line.Text, "mov") && !strings.Contains(line.Text, "%") {
		_, value, _ := line.Cut(",")
		if value = value.Trim(); !strings.ContainsAny(value.Text[:1], "+-.0123456789") {
			b.Slip(value.Pos, "this is no number"+source.NameOddQuotes(value.Text)+", so it stores 0")
		}
	}
	if !strings.HasPrefix(line.Text, "prn ") {
		return
	}
	if before, _, found := line.Cut("%"); found {
		b.Slip(line.Pos.Plus(len(before.Text)), "a % anywhere makes the whole line a comment, so this prints nothing")
	} else if _, after, _ := line.Cut(","); strings.Trim(after.Trim().Text, "_") != "" {
		b.Slip(after.Trim().Pos, "this is not printed, since a comma ends the text of a prn; only _ means something after one")
	}
}

// embed is the Builder's default for embedded code: instructions with a
// semicolon between them.
func embed(b *program.Builder, code string, pos source.Pos, namespace string) error {
	var instructions []instruction
	for written := range strings.SplitSeq(code, ";") {
		in, mistake := parse(written, pos)
		// A % in another language's code must not make it a comment, which does nothing.
		if words := strings.Fields(written); strings.Contains(written, "%") && words[0][0] != '%' && opcodes[words[0]].form == nothing {
			return fmt.Errorf("unknown instruction %.60q", words[0])
		}
		if mistake != nil {
			return errors.New(mistake.Message)
		}
		if in.form != nothing {
			instructions = append(instructions, in)
		}
		pos = pos.Plus(len(written) + 1)
	}
	e := emitter{b: b, namespace: namespace}
	for _, in := range instructions {
		e.instruction(in)
	}
	e.finish()
	return nil
}

type emitter struct {
	b         *program.Builder
	namespace string
	banks     map[bank][]program.Var

	// The line that is being printed: as shown, and with placeholders.
	shown, written strings.Builder
	holes          []program.Hole
	lineAt         source.Pos
}

func (e *emitter) instruction(in instruction) {
	b := e.b
	b.At(in.pos)
	if b.Recording() {
		e.mentionRegisters(in)
	}
	switch in.form {
	case move:
		b.Push(in.value)
		if in.banks[0] == floats {
			b.Unary(program.ToFloat32)
		}
		b.Store(e.registers(in.banks[0])[in.indexes[0]])
	case point:
		b.Push(program.Int(int64(in.indexes[0])))
		b.Store(e.pointer(in.banks[0]))
	case calculate:
		e.calculate(in)
	case printText, printRegister, printBreak:
		e.print(in)
	}
}

func (e *emitter) mentionRegisters(in instruction) {
	role := program.Uses
	if in.form == move || in.form == point {
		role = program.Sets
	}
	for i, of := range in.banks {
		if of != "" {
			e.b.MentionVar(in.operands[i], e.registers(of)[in.indexes[i]], role)
		}
	}
}

func (e *emitter) calculate(in instruction) {
	b, result := e.b, floats
	operator, round := in.onFloats, program.ToFloat32
	if in.banks == [2]bank{integers, integers} {
		result, operator, round = integers, in.onIntegers, program.ToInt32
	}
	for i, from := range in.banks {
		e.read(from, in.indexes[i])
		if from != result {
			b.Unary(round)
		}
	}
	b.Binary(operator)
	b.Unary(round)
	b.Load(e.pointer(result))
	b.StoreAt(e.registers(result))
}

func (e *emitter) read(from bank, index int) {
	e.b.Load(e.registers(from)[index])
	if from == integers {
		e.b.Unary(program.ToInt32)
	} else {
		e.b.Unary(program.ToFloat32)
	}
}

func (e *emitter) print(in instruction) {
	if e.lineAt.File == nil {
		e.lineAt = in.pos
	}
	shown, written := in.text, in.text
	if in.form == printRegister {
		e.read(in.banks[0], in.indexes[0])
		if in.banks[0] == floats {
			e.b.Unary(program.ToShortText)
		}
		shown, written = program.HoleMark(len(e.holes)), "{"+strconv.Itoa(len(e.holes)+1)+"}"
		e.holes = append(e.holes, program.Hole{Source: written, Stacked: true, Literal: "0"})
	}
	e.shown.WriteString(shown + " ")
	e.written.WriteString(written + " ")
	if in.breaks {
		e.say()
	}
}

func (e *emitter) say() {
	t := e.b.NewText()
	t.Source, t.Holes, t.Verbatim = strings.TrimRight(e.written.String(), " "), e.holes, true
	t.Line.Text = strings.TrimRight(e.shown.String(), " ")
	t.Styled.Plain = t.Line.Text
	e.b.Say(e.lineAt, t)
	e.shown.Reset()
	e.written.Reset()
	e.holes, e.lineAt = nil, source.Pos{}
}

func (e *emitter) finish() {
	if strings.TrimSpace(e.written.String()) != "" {
		e.say()
	}
}

func (e *emitter) registers(of bank) []program.Var {
	if e.banks[of] == nil {
		if e.banks == nil {
			e.banks = map[bank][]program.Var{}
		}
		for i := range bankSize {
			e.banks[of] = append(e.banks[of], e.variable(string(of)+strconv.Itoa(i)))
		}
	}
	return e.banks[of]
}

func (e *emitter) pointer(to bank) program.Var { return e.variable(string(to) + "ptr") }

func (e *emitter) variable(name string) program.Var {
	return e.b.Var(program.Variable{Name: e.namespace + "." + name})
}
