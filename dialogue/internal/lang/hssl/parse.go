package hssl

import (
	"maps"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// bank is a set of registers, by the letter that starts their names.
type bank string

const (
	integers bank = "i"
	floats   bank = "f"
	bankSize      = 10
)

type form uint8

const (
	nothing form = iota // a blank line or a comment
	move
	point
	calculate
	printText
	printRegister
	printBreak
)

// opcode is what an instruction's name says.
type opcode struct {
	form form
	// banks has an entry for each operand that is a register's index.
	banks                [2]bank
	onIntegers, onFloats program.Binary
	example              string
}

var opcodes = func() map[string]opcode {
	table := map[string]opcode{"prn": {form: printText}, "prnbrk": {form: printBreak}}
	for _, first := range []bank{integers, floats} {
		table["mov"+string(first)] = opcode{form: move, banks: [2]bank{first}, example: "0,25"}
		table["prn"+string(first)] = opcode{form: printRegister, banks: [2]bank{first}, example: "0"}
		table[string(first)+"ptr"] = opcode{form: point, banks: [2]bank{first}, example: "0"}
		for _, second := range []bank{integers, floats} {
			for name, operators := range map[string][2]program.Binary{
				"add": {program.AddInt, program.Add},
				"sub": {program.SubtractInt, program.Subtract},
				"mul": {program.MultiplyInt, program.Multiply},
			} {
				table[name+string(first+second)] = opcode{calculate, [2]bank{first, second}, operators[0], operators[1], "0,1"}
			}
		}
	}
	return table
}()

type instruction struct {
	opcode
	pos      source.Pos
	operands [2]source.Piece
	indexes  [2]int
	value    program.Value
	text     string
	breaks   bool
}

// parse reads one line, which starts at pos.
func parse(line string, pos source.Pos) (instruction, *source.Diagnostic) {
	all := source.Piece{Text: line, Pos: pos}.Trim()
	if all.Text == "" || strings.Contains(line, "%") {
		return instruction{}, nil
	}
	name, rest := all.While(func(r rune) bool { return !unicode.IsSpace(r) })
	op, known := opcodes[name.Text]
	if !known {
		return instruction{}, source.Errorf(name.Pos, "unknown instruction %s%s", name.Quoted(), remedyFor(name.Text))
	}
	if _, size := rest.First(); size > 0 {
		rest = rest.From(size)
	}
	first, second, _ := rest.Cut(",")
	operands := [2]source.Piece{first.Trim(), second.Trim()}
	in := instruction{opcode: op, pos: name.Pos, operands: operands, breaks: op.form == printBreak || operands[1].Text == "_"}
	if op.form == printText {
		in.text = first.Text
	}
	for i, operand := range operands {
		isValue := op.form == move && i == 1
		if op.banks[i] == "" && !isValue {
			break
		}
		var err error
		switch {
		case operand.Text == "":
			return in, source.Errorf(operand.Pos, "an operand is missing; write it like `%s %s`", name.Text, op.example)
		case isValue:
			if in.value, err = literal(operand.Text, op.banks[0]); err != nil {
				return in, source.Errorf(operand.Pos, "an integer register holds -2147483648 to 2147483647; use movf for %s", operand.Quoted())
			}
		case i == 0 && second.Text == "" && len(strings.Fields(operand.Text)) == 2:
			return in, source.Errorf(operand.Pos, "a comma goes between operands; write `%s %s`", name.Text, strings.Join(strings.Fields(operand.Text), ","))
		default:
			if in.indexes[i], err = strconv.Atoi(operand.Text); err != nil || in.indexes[i] < 0 || in.indexes[i] >= bankSize {
				return in, source.Errorf(operand.Pos, "%s is no register%s; use a number from 0 to 9", operand.Quoted(), source.NameOddQuotes(operand.Text))
			}
		}
	}
	return in, nil
}

func remedyFor(name string) string {
	if before, _, found := strings.Cut(name, ","); found && opcodes[before].form != nothing {
		return "; a space must follow " + before
	}
	if spelling := source.Suggest(name, maps.Keys(opcodes)); spelling != "" {
		return spelling
	}
	return "; text is printed with prn, and % makes a comment"
}

var (
	leadingInteger = regexp.MustCompile(`^[+-]?[0-9]+`)
	leadingFloat   = regexp.MustCompile(`^[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?`)
)

// literal reads a number as C's atoi and atof do: as much as there is, or 0.
func literal(text string, of bank) (program.Value, error) {
	if of == floats {
		f, _ := program.ParseDecimal(leadingFloat.FindString(text))
		return program.Float(f), nil
	}
	digits := leadingInteger.FindString(text)
	if digits == "" {
		return program.Int(0), nil
	}
	n, err := strconv.ParseInt(digits, 10, 32)
	return program.Int(n), err
}
