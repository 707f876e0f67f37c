package program

import (
	"fmt"
	"math"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/source"
)

// Type is what a function takes or gives.
type Type uint8

const (
	TypeAny Type = iota
	TypeBool
	TypeInt // a whole number
	TypeNumber
	TypeString
	TypeNone // the result of a function that gives nothing
)

var typeNames = [...]struct{ name, phrase string }{
	TypeAny: {"any", "any value"}, TypeBool: {"bool", "true or false"}, TypeInt: {"int", "a whole number"},
	TypeNumber: {"number", "a number"}, TypeString: {"string", "text"}, TypeNone: {"none", "nothing"},
}

func (t Type) String() string { return typeNames[t].name }

// Convert returns v as the type, if it is one. Some languages can store only
// text, so text may spell a number or a boolean. An unset value counts as 0 or
// false, as it does in scripts. It is no text: that is mostly a word without its quotes.
func (t Type) Convert(v Value) (converted Value, ok bool) {
	switch t {
	case TypeBool:
		return Bool(v.Flag()), v.kind == KindUnset || v.kind == KindBool || v == String("true") || v == String("false")
	case TypeString:
		return v, v.kind == KindString
	case TypeInt, TypeNumber:
		if v.kind == KindUnset {
			v = Float(0)
		} else if n, spelt := ParseDecimal(v.text); spelt && v.kind == KindString {
			v = Float(n)
		}
		if t == TypeNumber || v.kind != KindFloat {
			return v, v.IsNumber()
		}
		n := v.Number()
		return Int(v.Integer()), n == math.Trunc(n) && math.Abs(n) < 1<<63
	}
	return v, true
}

// Param is a function's parameter. Those of the game's functions have no Name.
type Param struct {
	Name string
	Type Type
}

// Signature is all that a caller, the checker or an editor knows of a function.
type Signature struct {
	Name   string
	Params []Param
	// Variadic lets the last parameter be given any number of times, or not at all.
	Variadic bool
	Result   Type
	Help     string // one sentence
}

// String gives the signature as a writer reads it: dice(sides int) int.
func (s *Signature) String() string {
	params := make([]string, len(s.Params))
	for i, p := range s.Params {
		kind := p.Type.String()
		if s.Variadic && i == len(params)-1 {
			kind = "..." + kind
		}
		params[i] = strings.TrimSpace(p.Name + " " + kind)
	}
	text := s.Name + "(" + strings.Join(params, ", ") + ")"
	if s.Result == TypeNone {
		return text
	}
	return text + " " + s.Result.String()
}

// CheckCount says what is wrong with a call that has so many arguments.
func (s *Signature) CheckCount(count int) error {
	want, atLeast, noun := len(s.Params), "", "arguments"
	if s.Variadic {
		want, atLeast = want-1, "at least "
	}
	if count == want || s.Variadic && count > want {
		return nil
	}
	if want == 1 {
		noun = "argument"
	}
	return fmt.Errorf("%s takes %s%d %s, not %d; it is %v", s.Name, atLeast, want, noun, count, s)
}

// ConvertArgument returns the i-th argument of a call whose count is right, as its parameter's type.
func (s *Signature) ConvertArgument(i int, v Value) (Value, error) {
	want := s.Params[min(i, len(s.Params)-1)].Type
	converted, ok := want.Convert(v)
	if ok {
		return converted, nil
	}
	got := v.describe()
	if v.kind == KindUnset {
		got = "an unset variable (a word needs quotes)"
	}
	return v, fmt.Errorf("argument %d of %s must be %s, not %s; it is %v", i+1, s.Name, typeNames[want].phrase, got, s)
}

// Convert checks a call's arguments, and converts them in place.
func (s *Signature) Convert(args []Value) (err error) {
	if err := s.CheckCount(len(args)); err != nil {
		return err
	}
	for i := 0; i < len(args) && err == nil; i++ {
		args[i], err = s.ConvertArgument(i, args[i])
	}
	return err
}

// FunctionCall is a place where a script calls a function. It is no site, since
// no thread ever waits there.
type FunctionCall struct {
	Name  string
	Count int // of arguments
	// BuiltIn runs unless the game has a function of that name. It is nil if only the game can have one.
	BuiltIn *BuiltIn
	// Wants is the type that the result must have, in a language with types.
	Wants Type
	PC    PC
	Block *Block
}

// CallFunction emits OpFunction. The caller has emitted the arguments, in order.
// The result is the call's number, for WantResult.
func (b *Builder) CallFunction(pos source.Pos, name string, count int) int {
	p := b.program
	b.At(pos)
	b.MentionNext(pos, NameFunction, name)
	p.FunctionCalls = append(p.FunctionCalls, FunctionCall{Name: name, Count: count, BuiltIn: b.Language.BuiltIn(name), PC: b.here(), Block: b.block})
	b.Emit(OpFunction, int32(len(p.FunctionCalls)-1))
	return len(p.FunctionCalls) - 1
}

// WantResult makes it an error for a call to give another type.
func (b *Builder) WantResult(call int, t Type) { b.program.FunctionCalls[call].Wants = t }

// ApplyBuiltIn runs the call's built-in function. It converts args in place.
func (c *FunctionCall) ApplyBuiltIn(play Play, args []Value) (Value, error) {
	if err := c.BuiltIn.Convert(args); err != nil {
		return Value{}, err
	}
	result, err := c.BuiltIn.Apply(play, args)
	if err != nil {
		return result, fmt.Errorf("%s: %w", c.Name, err)
	}
	return result, nil
}

// ConvertResult returns a result as the type that the call Wants.
func (c *FunctionCall) ConvertResult(v Value) (Value, error) {
	converted, ok := c.Wants.Convert(v)
	if !ok {
		return v, fmt.Errorf("%s must give %s here, and gave %s", c.Name, typeNames[c.Wants].phrase, v.describe())
	}
	return converted, nil
}

// describe is a value for a message.
func (v Value) describe() string {
	switch v.kind {
	case KindUnset:
		return "nothing"
	case KindString:
		return fmt.Sprintf("%.60q", v.text)
	}
	return v.String()
}

// FunctionAt returns the call that an instruction makes, or nil.
func (p *Program) FunctionAt(pc PC) *FunctionCall {
	if in := p.Code[pc]; in.Op == OpFunction {
		return &p.FunctionCalls[in.A]
	}
	return nil
}

// callsGame reports whether the code that builds a menu calls a function of the game's.
func (p *Program) callsGame(menu *Site) bool {
	for pc := menu.Target; pc < menu.PC; pc++ {
		if call := p.FunctionAt(pc); call != nil && call.BuiltIn == nil {
			return true
		}
	}
	return false
}
