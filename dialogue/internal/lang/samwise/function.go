package samwise

import (
	"unicode"

	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// result is the type of a call, until the place where it stands settles that.
const result = symbol + 1

func isFunctionName(word source.Piece) bool {
	first, _ := word.First()
	_, odd := word.While(isWordRune)
	return odd.Text == "" && !unicode.IsDigit(first) && word.Text != "check" && word.Text != "precheck" && signFor(word) == ""
}

// function reads a call's arguments.
func (e *expressionReader) function(name source.Piece) valueType {
	opening, count := e.rest, 0
	e.rest.Take("(")
	e.arguments++
	for closed := e.rest.Take(")"); !closed; closed = e.rest.Take(")") {
		switch {
		case e.rest.Text == "":
			return e.fail(opening, "this ( is never closed; add )")
		case count > 0 && !e.rest.Take(","):
			return e.fail(e.rest, "an operator, a comma or ) must come before %s", e.rest.Quoted())
		}
		e.operation(or)
		count++
	}
	e.arguments--
	e.call = e.b.CallFunction(name.Pos, name.Text, count)
	return result
}

// quoted reads a string, which is a symbol that may hold any characters.
func (e *expressionReader) quoted() valueType {
	text, after, closed := cutQuoted(e.rest.Text)
	if !closed {
		return e.fail(e.rest, `these quotes are never closed; add "`)
	}
	e.b.Push(program.String(unescapeQuotes(text)))
	e.rest = e.rest.From(len(e.rest.Text) - len(after)).Trim()
	return symbol
}

// typed is operation for a place that takes one type.
func (e *expressionReader) typed(loosest precedence, wanted valueType) valueType {
	got := e.operation(loosest)
	return e.settle(got, e.call, wanted)
}

// settle gives a call the type that is wanted of it, which is checked when it runs.
func (e *expressionReader) settle(got valueType, call int, wanted valueType) valueType {
	if got != result || wanted == result {
		return got
	}
	e.b.WantResult(call, [...]program.Type{boolean: program.TypeBool, integer: program.TypeInt, symbol: program.TypeString}[wanted])
	return wanted
}
