package yarn

import (
	"fmt"
	"math"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/program"
)

const hasAnyContent = "has_any_content"

// builtIns are the functions that only Yarn has, and those that it reads in its own way.
var builtIns = []*program.BuiltIn{
	reading(program.ReadsVisited, builtIn("visited", "Says whether a node has been visited and left.", program.TypeBool, visited, nodeName)),
	reading(program.ReadsVisitCount, builtIn("visited_count", "Says how often a node has been visited and left.", program.TypeInt, visitedCount, nodeName)),
	// The emitter writes this one out, since it runs the members' conditions.
	builtIn(hasAnyContent, "Says whether a node group has an eligible member.", program.TypeBool, nil, nodeName),

	reading(program.ReadsRandom, builtIn("random", "Draws a number that is at least 0 and less than 1.", program.TypeNumber, random)),
	reading(program.ReadsRandom, builtIn("random_range", "Draws a number from low to high, in whole steps.", program.TypeNumber, randomRange, number("low"), number("high"))),
	reading(program.ReadsRandom, builtIn("dice", "Draws a whole number from 1 to sides.", program.TypeInt, dice, number("sides"))),

	arithmetic("round", "Gives the nearest whole number. A half goes to the even one.", math.RoundToEven),
	builtIn("round_places", "Rounds to that many digits after the point.", program.TypeNumber, roundPlaces, number("n"), number("places")),
	arithmetic("inc", "Gives the next whole number above.", func(n float64) float64 { return math.Floor(n) + 1 }),
	arithmetic("dec", "Gives the next whole number below.", func(n float64) float64 { return math.Ceil(n) - 1 }),
	arithmetic("int", "Drops the digits after the point.", math.Trunc),
	arithmetic("decimal", "Keeps only the digits after the point.", func(n float64) float64 { return n - math.Trunc(n) }),

	builtIn("string", "Gives a value as a line shows it.", program.TypeString, toString, anything),
	builtIn("format_invariant", "Gives a number as a line shows it.", program.TypeString, toString, number("n")),
	builtIn("number", "Turns a string or a bool into a number.", program.TypeNumber, toNumber, anything),
	builtIn("bool", "Turns a number or a string into a bool.", program.TypeBool, toBool, anything),
	builtIn("format", "Puts a value in place of {0}, or of a form such as {0:F2}.", program.TypeString, formatValue,
		program.Param{Name: "pattern", Type: program.TypeString}, anything),
}

var (
	nodeName = program.Param{Name: "node", Type: program.TypeString}
	anything = program.Param{Name: "value", Type: program.TypeAny}
)

func number(name string) program.Param { return program.Param{Name: name, Type: program.TypeNumber} }

func builtIn(name, help string, result program.Type, apply func(program.Play, []program.Value) (program.Value, error), params ...program.Param) *program.BuiltIn {
	return &program.BuiltIn{Signature: program.Signature{Name: name, Params: params, Result: result, Help: help}, Apply: apply}
}

func reading(input program.Input, f *program.BuiltIn) *program.BuiltIn {
	f.Reads = input
	return f
}

func arithmetic(name, help string, compute func(float64) float64) *program.BuiltIn {
	return builtIn(name, help, program.TypeNumber, func(_ program.Play, args []program.Value) (program.Value, error) {
		return program.Float(compute(args[0].Number()) + 0), nil // adding 0 turns -0 into 0
	}, number("n"))
}

func visited(play program.Play, args []program.Value) (program.Value, error) {
	count, err := visitedCount(play, args)
	return program.Bool(count.Truthy()), err
}

func visitedCount(play program.Play, args []program.Value) (program.Value, error) {
	count, _ := play.Visits(args[0].String()) // a name that fits nothing has had no visits
	return program.Float(float64(count)), nil
}

// random draws in the steps of a 32-bit float, so that rounding cannot make it 1.
func random(play program.Play, _ []program.Value) (program.Value, error) {
	const steps = 1 << 24
	return program.Float(float64(play.Below(steps)) / steps), nil
}

func randomRange(play program.Play, args []program.Value) (program.Value, error) {
	const widest = 1 << 53
	low := args[0].Number()
	steps := math.Trunc(args[1].Number()) - math.Trunc(low)
	if !(steps >= 0 && steps < widest) {
		return program.Value{}, fmt.Errorf("cannot draw a number from %v to %v; give the lower number first", args[0], args[1])
	}
	return program.Float(low + float64(play.Below(uint64(steps)+1))), nil
}

func dice(play program.Play, args []program.Value) (program.Value, error) {
	sides := math.RoundToEven(args[0].Number())
	if sides < 1 {
		return program.Value{}, fmt.Errorf("a die needs at least 1 side, not %v", args[0])
	}
	return randomRange(play, []program.Value{program.Float(1), program.Float(sides)})
}

func roundPlaces(_ program.Play, args []program.Value) (program.Value, error) {
	const most = 15
	places := math.RoundToEven(args[1].Number())
	if !(places >= 0 && places <= most) {
		return program.Value{}, fmt.Errorf("the number of places must be from 0 to %d, not %v", most, args[1])
	}
	scale := math.Pow10(int(places))
	return program.Float(math.RoundToEven(args[0].Number()*scale)/scale + 0), nil
}

func toString(_ program.Play, args []program.Value) (program.Value, error) {
	return program.ToDisplayText.Apply(args[0])
}

func toNumber(_ program.Play, args []program.Value) (program.Value, error) {
	if args[0].Kind() == program.KindString {
		return program.ToSingle.Apply(program.String(strings.TrimSpace(args[0].String())))
	}
	return program.ToSingle.Apply(args[0])
}

func toBool(_ program.Play, args []program.Value) (program.Value, error) {
	if args[0].Kind() != program.KindString {
		return program.Bool(args[0].Number() != 0), nil
	}
	word := strings.ToLower(strings.TrimSpace(args[0].String()))
	if word != "true" && word != "false" {
		return program.Value{}, fmt.Errorf("%.60q is neither true nor false", args[0].String())
	}
	return program.Bool(word == "true"), nil
}
