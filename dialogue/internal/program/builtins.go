package program

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

// BuiltIn is a function that needs no game.
type BuiltIn struct {
	Signature
	Reads Input
	// Apply is given arguments that fit the signature, and must not keep them.
	Apply func(play Play, args []Value) (Value, error)
}

// Input is what a built-in function depends on, besides its arguments.
type Input uint8

const (
	ReadsNothing Input = iota
	ReadsRandom
	// ReadsVisited and ReadsVisitCount concern the place that the first argument names.
	ReadsVisited
	ReadsVisitCount
)

// Play is the playthrough, as a built-in function sees it.
type Play interface {
	// Below draws a number from 0 to n-1 from the saved generator. n must be above 0.
	Below(n uint64) uint64
	// Visits is the count of the place that the calling script means by a name.
	Visits(name string) (int, error)
}

// BuiltIn returns what a name means in the language, or nil.
func (l *Language) BuiltIn(name string) *BuiltIn {
	for _, table := range [...][]*BuiltIn{l.BuiltIns, BuiltIns} {
		if i := slices.IndexFunc(table, func(f *BuiltIn) bool { return f.Name == name }); i >= 0 {
			return table[i]
		}
	}
	return nil
}

// AllBuiltIns lists the functions that the language's scripts can call without the game.
func (l *Language) AllBuiltIns() []*BuiltIn {
	return slices.DeleteFunc(slices.Concat(l.BuiltIns, BuiltIns), func(f *BuiltIn) bool { return l.BuiltIn(f.Name) != f })
}

// BuiltIns are the functions that all languages share.
var BuiltIns = []*BuiltIn{
	{Signature{Name: "dice", Params: []Param{{"sides", TypeInt}}, Result: TypeInt,
		Help: "Draws a whole number from 1 to sides."}, ReadsRandom, dice},
	{Signature{Name: "random", Result: TypeNumber,
		Help: "Draws a number that is at least 0 and less than 1."}, ReadsRandom, random},
	{Signature{Name: "random_range", Params: []Param{{"low", TypeInt}, {"high", TypeInt}}, Result: TypeInt,
		Help: "Draws a whole number from low to high, with both included."}, ReadsRandom, randomRange},
	{Signature{Name: "random_range_float", Params: []Param{{"low", TypeNumber}, {"high", TypeNumber}}, Result: TypeNumber,
		Help: "Draws any number from low to high."}, ReadsRandom, randomRangeFloat},

	{Signature{Name: "min", Params: []Param{{"first", TypeNumber}, {"others", TypeNumber}}, Variadic: true, Result: TypeNumber,
		Help: "Gives the smallest of the numbers."}, ReadsNothing, extreme(-1)},
	{Signature{Name: "max", Params: []Param{{"first", TypeNumber}, {"others", TypeNumber}}, Variadic: true, Result: TypeNumber,
		Help: "Gives the largest of the numbers."}, ReadsNothing, extreme(1)},
	{Signature{Name: "round", Params: []Param{{"n", TypeNumber}}, Result: TypeInt,
		Help: "Gives the nearest whole number. A half goes away from zero."}, ReadsNothing, rounding(math.Round)},
	{Signature{Name: "floor", Params: []Param{{"n", TypeNumber}}, Result: TypeInt,
		Help: "Rounds down to a whole number."}, ReadsNothing, rounding(math.Floor)},
	{Signature{Name: "ceil", Params: []Param{{"n", TypeNumber}}, Result: TypeInt,
		Help: "Rounds up to a whole number."}, ReadsNothing, rounding(math.Ceil)},
	{Signature{Name: "round_places", Params: []Param{{"n", TypeNumber}, {"places", TypeInt}}, Result: TypeNumber,
		Help: "Rounds to that many digits after the point."}, ReadsNothing, roundPlaces},

	{Signature{Name: "visited", Params: []Param{{"place", TypeString}}, Result: TypeBool,
		Help: "Says whether a script, a block or a line id has been visited."}, ReadsVisited, visited},
	{Signature{Name: "visited_count", Params: []Param{{"place", TypeString}}, Result: TypeInt,
		Help: "Says how often a script, a block or a line id has been visited."}, ReadsVisitCount, visitedCount},
}

// exactWholes is the size up to which a float holds every whole number.
const exactWholes = 1 << 53

func dice(play Play, args []Value) (Value, error) {
	if sides := args[0].Integer(); sides < 1 {
		return Value{}, fmt.Errorf("a die needs at least 1 side, not %d", sides)
	}
	return randomRange(play, []Value{Int(1), args[0]})
}

func random(play Play, _ []Value) (Value, error) {
	return Float(float64(play.Below(exactWholes)) / exactWholes), nil
}

func randomRange(play Play, args []Value) (Value, error) {
	switch low, high := args[0].Integer(), args[1].Integer(); {
	case low > high:
		return Value{}, fmt.Errorf("the range from %d to %d is empty; give the lower number first", low, high)
	case low < -exactWholes || high > exactWholes:
		return Value{}, errors.New("the range is too large; keep its numbers within 15 digits")
	default:
		return Float(float64(low + int64(play.Below(uint64(high-low)+1)))), nil
	}
}

func randomRangeFloat(play Play, args []Value) (Value, error) {
	low, high := args[0].Number(), args[1].Number()
	if !(low <= high) {
		return Value{}, fmt.Errorf("the range from %v to %v is empty; give the lower number first", args[0], args[1])
	}
	share, err := random(play, nil)
	// The conversion forbids a fused multiply and add, so that every processor draws alike.
	return Float(low + float64(share.Number()*(high-low))), err
}

// extreme picks the argument that compares to all others as order says.
func extreme(order float64) func(Play, []Value) (Value, error) {
	return func(_ Play, args []Value) (Value, error) {
		best := args[0]
		for _, v := range args[1:] {
			if compare(v, best) == order || math.IsNaN(v.Number()) {
				best = v
			}
		}
		return best, nil
	}
}

func rounding(round func(float64) float64) func(Play, []Value) (Value, error) {
	return func(_ Play, args []Value) (Value, error) {
		if args[0].kind == KindInt {
			return args[0], nil
		}
		return Float(round(args[0].Number()) + 0), nil // adding 0 turns -0 into 0
	}
}

func roundPlaces(_ Play, args []Value) (Value, error) {
	const most = 15
	n, places := args[0].Number(), args[1].Integer()
	if places < 0 || places > most {
		return Value{}, fmt.Errorf("the number of places must be from 0 to %d, not %d", most, places)
	}
	scale := math.Pow10(int(places))
	if math.Abs(n*scale) >= exactWholes {
		return args[0], nil
	}
	return Float(math.Round(n*scale)/scale + 0), nil
}

func visited(play Play, args []Value) (Value, error) {
	count, err := play.Visits(args[0].text)
	return Bool(count > 0), err
}

func visitedCount(play Play, args []Value) (Value, error) {
	count, err := play.Visits(args[0].text)
	return Float(float64(count)), err
}
