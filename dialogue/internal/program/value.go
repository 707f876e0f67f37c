package program

import (
	"math"
	"strconv"
	"strings"
	"time"
)

// Kind is the type of a Value.
type Kind uint8

const (
	KindUnset Kind = iota
	KindBool
	KindInt
	KindFloat
	KindString
	KindList // an action's or character's options; never in a variable
)

// Value is what variables, operands and arguments hold. Values compare with ==,
// by kind and bits. The zero Value is unset. It has no more than four words, so
// that the compiler keeps it in registers.
type Value struct {
	kind Kind
	bits uint64
	text string
}

func Bool(b bool) Value {
	if b {
		return Value{kind: KindBool, bits: 1}
	}
	return Value{kind: KindBool}
}

func Int(n int64) Value { return Value{kind: KindInt, bits: uint64(n)} }

// Float keeps one NaN for all, so that equal states compare and save as equal.
func Float(f float64) Value {
	const nanBits = 0x7FF8000000000001 // of math.NaN, calling which slows every sum
	if f != f {
		return Value{kind: KindFloat, bits: nanBits}
	}
	return Value{kind: KindFloat, bits: math.Float64bits(f)}
}

func String(s string) Value { return Value{kind: KindString, text: s} }

func (v Value) Kind() Kind     { return v.kind }
func (v Value) IsNumber() bool { return v.kind == KindInt || v.kind == KindFloat }

// Truthy is false for unset, false, 0, NaN and "".
func (v Value) Truthy() bool {
	switch v.kind {
	case KindFloat:
		f := math.Float64frombits(v.bits)
		return f != 0 && f == f
	case KindString:
		return v.text != ""
	}
	return v.bits != 0
}

// Flag reads the value as a typed boolean. SchnackScript can only store the
// words "true" and "false", so of all strings only the first counts.
func (v Value) Flag() bool {
	if v.kind == KindString {
		return v.text == "true"
	}
	return v.Truthy()
}

// Number converts as JavaScript does; unset is NaN.
func (v Value) Number() float64 {
	if v.kind == KindFloat {
		return math.Float64frombits(v.bits)
	}
	return v.coerce()
}

func (v Value) coerce() float64 {
	switch v.kind {
	case KindBool, KindInt:
		return float64(int64(v.bits))
	case KindString:
		return numberOfText(v.text)
	}
	return math.NaN()
}

// Integer is a number without its fraction, held to the range of int64.
// Anything else is 0.
func (v Value) Integer() int64 {
	if v.kind == KindInt {
		return int64(v.bits)
	}
	switch f := math.Float64frombits(v.bits); {
	case v.kind != KindFloat || f != f:
		return 0
	case f >= 1<<63:
		return math.MaxInt64
	case f <= -1<<63:
		return math.MinInt64
	default:
		return int64(f)
	}
}

// String is the value as a line shows it. Unset is empty.
func (v Value) String() string {
	switch v.kind {
	case KindBool:
		return strconv.FormatBool(v.bits != 0)
	case KindInt:
		return strconv.FormatInt(int64(v.bits), 10)
	case KindFloat:
		return FormatNumber(math.Float64frombits(v.bits))
	case KindList:
		return v.listText()
	}
	return v.text
}

// FormatNumber prints a number as JavaScript does.
func FormatNumber(f float64) string {
	switch size := math.Abs(f); {
	case f != f:
		return "NaN"
	case math.IsInf(f, 1):
		return "Infinity"
	case math.IsInf(f, -1):
		return "-Infinity"
	case size < 1<<53 && f == math.Trunc(f):
		return strconv.FormatInt(int64(f), 10)
	case size >= 1e-6 && size < 1e21:
		return strconv.FormatFloat(f, 'f', -1, 64)
	}
	return strings.Replace(strconv.FormatFloat(f, 'e', -1, 64), "e-0", "e-", 1)
}

// Seconds is a length of time that a script gives, held between 0 and some decades.
func Seconds(n float64) time.Duration {
	const longest = 1e9
	if !(n > 0) {
		return 0
	}
	return time.Duration(math.Round(min(n, longest) * float64(time.Second)))
}

// ParseDecimal reads text that is wholly a decimal number: -1.5, +5, .25, 2.,
// 007 or 1e3, but not nan, 0x10 or 1_000.
func ParseDecimal(text string) (float64, bool) {
	if text == "" || strings.Trim(text, "0123456789+-.eE") != "" {
		return 0, false
	}
	f, err := strconv.ParseFloat(text, 64)
	return f, err == nil || math.IsInf(f, 0)
}

func numberOfText(text string) float64 {
	switch text = strings.TrimSpace(text); text {
	case "":
		return 0
	case "Infinity", "+Infinity":
		return math.Inf(1)
	case "-Infinity":
		return math.Inf(-1)
	}
	if f, ok := ParseDecimal(text); ok {
		return f
	}
	// What is left of Go's syntax without underscores is 0x, 0o and 0b.
	if n, err := strconv.ParseUint(text, 0, 64); err == nil && !strings.Contains(text, "_") {
		return float64(n)
	}
	return math.NaN()
}
