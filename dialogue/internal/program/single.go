package program

import (
	"errors"
	"fmt"
	"math"
	"strconv"

	"golang.org/x/text/unicode/norm"
)

// This file has the operators of languages that count in 32-bit floats.

func toSingle(v Value) (Value, error) {
	if v.kind == KindString {
		n, spelt := ParseDecimal(v.text)
		if !spelt {
			return v, fmt.Errorf("%.60q is not a number", v.text)
		}
		v = Float(n)
	} else if v.kind == KindUnset {
		return Float(0), nil
	}
	return Float(float64(float32(v.Number()))), nil
}

// isSmallWhole reports whether a 32-bit float holds every whole number up to n, and n is one.
func isSmallWhole(n float64) bool { return math.Abs(n) <= 1<<24 && n == math.Trunc(n) }

func toShortestSingle(v Value) Value {
	if v.kind != KindFloat || isSmallWhole(v.Number()) {
		return v
	}
	var digits [32]byte
	n, _ := strconv.ParseFloat(string(strconv.AppendFloat(digits[:0], v.Number(), 'e', -1, 32)), 64)
	return Float(n)
}

func toDisplayText(v Value) string {
	switch {
	case v == Bool(true):
		return "True"
	case v == Bool(false):
		return "False"
	case !v.IsNumber():
		return norm.NFC.String(v.String())
	}
	n := float64(float32(v.Number()))
	if isSmallWhole(n) || math.IsInf(n, 0) {
		return FormatNumber(n)
	}
	return strconv.FormatFloat(n, 'f', -1, 32)
}

func remainderOfRounded(a, b float64) (Value, error) {
	if b = math.RoundToEven(b); b == 0 {
		return Value{}, errors.New("the right side of % is 0, once it is rounded to a whole number")
	}
	return Float(remainder(math.RoundToEven(a), b) + 0), nil // adding 0 turns -0 into 0
}
