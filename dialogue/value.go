package dialogue

import (
	"iter"
	"math"

	"github.com/palaver/palaver/dialogue/internal/program"
)

// Value is a variable's or an argument's value. The zero Value is unset. Its
// methods convert and never fail, since some languages send every argument as
// a string: "3" has the Int 3.
type Value struct{ v program.Value }

// Kind is the type of a [Value].
type Kind uint8

// The kinds of value. Only options are ever lists.
const (
	KindUnset Kind = iota
	KindBool
	KindInt
	KindFloat
	KindString
	KindList
)

// Bool makes a boolean.
func Bool(b bool) Value { return Value{program.Bool(b)} }

// Int makes a 64-bit integer.
func Int[N ~int | ~int32 | ~int64](n N) Value { return Value{program.Int(int64(n))} }

// Float makes a floating-point number.
func Float(f float64) Value { return Value{program.Float(f)} }

// String makes a string.
func String(s string) Value { return Value{program.String(s)} }

// Kind returns the value's type.
func (v Value) Kind() Kind { return Kind(v.v.Kind()) }

// IsSet reports whether there is a value.
func (v Value) IsSet() bool { return v.Kind() != KindUnset }

// String returns the value as a line shows it: 3, not 3.0, and "" if unset.
func (v Value) String() string { return v.v.String() }

// Bool is false for unset, false, 0, NaN, "", "false" and "0".
func (v Value) Bool() bool {
	return v.v.Truthy() && v != String("false") && v != String("0")
}

// Float returns a number, or the number that a string spells, or 1 for true. For
// anything else it is 0.
func (v Value) Float() float64 {
	if f := v.v.Number(); v.Kind() == KindFloat || !math.IsNaN(f) {
		return f
	}
	return 0
}

// Int is [Value.Float] without the fraction, and exact for an integer.
func (v Value) Int() int { return int(min(max(v.Int64(), math.MinInt), math.MaxInt)) }

// Int64 is [Value.Int] with all 64 bits on any platform.
func (v Value) Int64() int64 {
	if v.Kind() == KindInt {
		return v.v.Integer()
	}
	return program.Float(v.Float()).Integer()
}

// Field returns a list's item with a key, or an unset value.
func (v Value) Field(key string) Value {
	var found Value
	for k, item := range v.Items() {
		if k == key {
			found = item
		}
	}
	return found
}

// Items yields a list's keys and items as written. A plain item's key is empty.
func (v Value) Items() iter.Seq2[string, Value] {
	return func(yield func(string, Value) bool) {
		for _, field := range v.v.Fields() {
			if !yield(field.Key, Value{field.Value}) {
				return
			}
		}
	}
}
