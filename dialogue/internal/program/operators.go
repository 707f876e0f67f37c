package program

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf16"
)

// Unary is an operator of OpUnary. Languages differ in how they read a stored
// value, so a front end follows a load with the conversion that it means.
type Unary int32

const (
	Not              Unary = iota // the opposite of Truthy
	Negate                        // JavaScript's unary minus
	NegateInt                     // wraps
	IsSet                         // false only for unset
	UnsetAsZero                   // unset becomes the number 0; all else stays
	NumberOrZero                  // a float: a number's value, or 0
	ToText                        // Value.String
	ToFlag                        // Value.Flag
	ToInt                         // Value.Integer
	ToInt32                       // Value.Integer, wrapped to 32 bits
	ToFloat32                     // NumberOrZero rounded to float32; an error if not finite
	ToShortText                   // a number as C's %g prints it
	ToSingle                      // a number, a boolean or the text of a number, rounded to float32; unset is 0
	ToShortestSingle              // a float as the shortest decimal that is the same float32; all else stays
	ToDisplayText                 // True, False, a number as a float32 with no exponent, or text in NFC
	ToTruth                       // Value.Truth
)

// Apply computes the operator.
func (op Unary) Apply(v Value) (Value, error) {
	switch op {
	case Not:
		return Bool(!v.Truthy()), nil
	case Negate:
		return Float(-v.Number()), nil
	case NegateInt:
		return Int(-v.Integer()), nil
	case IsSet:
		return Bool(v.kind != KindUnset), nil
	case UnsetAsZero:
		if v.kind == KindUnset {
			return Float(0), nil
		}
	case NumberOrZero:
		return Float(numberOrZero(v)), nil
	case ToText:
		return String(v.String()), nil
	case ToFlag:
		return Bool(v.Flag()), nil
	case ToTruth:
		return Bool(v.Truth()), nil
	case ToInt:
		return Int(v.Integer()), nil
	case ToInt32:
		return Int(int64(int32(v.Integer()))), nil
	case ToFloat32:
		f := numberOrZero(v)
		// From here up a float32 rounds to infinity; the test also catches NaN.
		if !(math.Abs(f) < math.MaxFloat32+0x1p103) {
			return v, errors.New("the number " + FormatNumber(f) + " does not fit a 32-bit float")
		}
		return Float(float64(float32(f))), nil
	case ToSingle:
		return toSingle(v)
	case ToShortestSingle:
		return toShortestSingle(v), nil
	case ToDisplayText:
		return String(toDisplayText(v)), nil
	case ToShortText:
		return String(strconv.FormatFloat(numberOrZero(v), 'g', 6, 64)), nil
	}
	return v, nil
}

func numberOrZero(v Value) float64 {
	if v.IsNumber() {
		return v.Number()
	}
	return 0
}

// Binary is an operator of OpBinary.
type Binary int32

const (
	// JavaScript's operators. Two Ints compare exactly.
	Add Binary = iota
	Subtract
	Multiply
	Divide
	Remainder
	Power
	Equal // strict
	NotEqual
	Less
	LessOrEqual
	Greater
	GreaterOrEqual

	// On 64-bit integers, wrapping. DivideInt truncates and refuses zero.
	AddInt
	SubtractInt
	MultiplyInt
	DivideInt

	// Concat joins the two values' texts.
	Concat
	// Order gives -1, 0 or 1 as a float: by value for two numbers (NaN if either
	// is), and otherwise by the code points of the two texts.
	Order
	// Alike is equality without types: of truth if a side is a boolean, and otherwise
	// of the two texts. An unset value is alike to 0 and to "".
	Alike
	Unlike

	// These turn a counter and a count into an index from 0.
	Wrap   // a b c a b c
	Clamp  // a b c c c c
	Bounce // a b c b a b

	// Both and Either are "and" and "or" by Truthy, of two values that are worked out already.
	Both
	Either
	// RemainderOfRounded first rounds both sides, halves to even, and refuses zero.
	RemainderOfRounded
)

// Apply computes the operator.
func (op Binary) Apply(a, b Value) (Value, error) {
	switch op {
	case Add:
		if a.kind == KindString || b.kind == KindString {
			return String(joinable(a) + joinable(b)), nil
		}
		return Float(a.Number() + b.Number()), nil
	case Subtract:
		return Float(a.Number() - b.Number()), nil
	case Multiply:
		return Float(a.Number() * b.Number()), nil
	case Divide:
		return Float(a.Number() / b.Number()), nil
	case Remainder:
		return Float(remainder(a.Number(), b.Number())), nil
	case Power:
		return Float(power(a.Number(), b.Number())), nil
	case Equal:
		return Bool(strictlyEqual(a, b)), nil
	case NotEqual:
		return Bool(!strictlyEqual(a, b)), nil
	case Less:
		return Bool(compare(a, b) < 0), nil
	case LessOrEqual:
		return Bool(compare(a, b) <= 0), nil
	case Greater:
		return Bool(compare(a, b) > 0), nil
	case GreaterOrEqual:
		return Bool(compare(a, b) >= 0), nil
	case Alike, Unlike:
		return Bool(alike(a, b) == (op == Alike)), nil
	case Both:
		return Bool(a.Truthy() && b.Truthy()), nil
	case Either:
		return Bool(a.Truthy() || b.Truthy()), nil
	case RemainderOfRounded:
		return remainderOfRounded(a.Number(), b.Number())
	case Concat:
		return String(a.String() + b.String()), nil
	case Order:
		if a.IsNumber() && b.IsNumber() {
			return Float(compare(a, b)), nil
		}
		return Float(float64(strings.Compare(a.String(), b.String()))), nil
	}
	return op.applyToIntegers(a.Integer(), b.Integer())
}

func (op Binary) applyToIntegers(a, b int64) (Value, error) {
	switch op {
	case AddInt:
		return Int(a + b), nil
	case SubtractInt:
		return Int(a - b), nil
	case MultiplyInt:
		return Int(a * b), nil
	case DivideInt:
		if b == 0 {
			return Value{}, errors.New("division by zero")
		}
		return Int(a / b), nil
	case Wrap:
		return Int(wrap(a, b)), nil
	case Clamp:
		return Int(max(min(a, b-1), 0)), nil
	}
	lap := 2*b - 2
	place := wrap(a, lap)
	return Int(max(min(place, lap-place), 0)), nil
}

func wrap(n, count int64) int64 {
	if count <= 0 {
		return 0
	}
	return (n%count + count) % count
}

func joinable(v Value) string {
	if v.kind == KindUnset {
		return "undefined"
	}
	return v.String()
}

func remainder(a, b float64) float64 {
	// math.Mod is slow, and scripts mostly count in small whole numbers.
	if a > 0 && a < 1<<31 && b >= 1 && b < 1<<31 && a == math.Trunc(a) && b == math.Trunc(b) {
		return float64(uint32(a) % uint32(b))
	}
	return math.Mod(a, b)
}

func power(a, b float64) float64 {
	if b != b || math.Abs(a) == 1 && math.IsInf(b, 0) {
		return math.NaN() // where Go says 1
	}
	return math.Pow(a, b)
}

// Truth is Truthy, except that the word "false" is false too, since that is all that
// some languages can store.
func (v Value) Truth() bool { return v.Truthy() && v != String("false") }

func alike(a, b Value) bool {
	switch {
	case a.kind == KindBool || b.kind == KindBool:
		return a.Truth() == b.Truth()
	case a.kind == KindUnset || b.kind == KindUnset:
		other := a.String() + b.String()
		return other == "" || other == "0"
	}
	return a.String() == b.String()
}

func strictlyEqual(a, b Value) bool {
	if a.IsNumber() && b.IsNumber() {
		return compare(a, b) == 0
	}
	return a == b
}

// compare gives -1, 0, 1, or NaN for values that have no order.
func compare(a, b Value) float64 {
	switch {
	case a.kind == KindInt && b.kind == KindInt:
		return float64(cmp.Compare(int64(a.bits), int64(b.bits)))
	case a.kind == KindString && b.kind == KindString:
		return float64(slices.Compare(utf16.Encode([]rune(a.text)), utf16.Encode([]rune(b.text))))
	}
	switch x, y := a.Number(), b.Number(); {
	case x < y:
		return -1
	case x > y:
		return 1
	case x == y:
		return 0
	}
	return math.NaN()
}
