package dialogue

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/manifest"
	"github.com/palaver/palaver/dialogue/internal/program"
)

// MissingCall is a script's call of a function that the game has not set. Only a tool that
// uses [SetStandIn] needs it.
type MissingCall struct {
	// Text is the call with the values of its arguments: has_item("key", 1).
	Text string
	// Values are all the results that it can have, or nil if there are many.
	Values []Value
	// Usual is a result to begin with: the first of Values, or else 0, "" or false.
	Usual Value

	function *program.Signature
}

// Check says why a value cannot be the call's result, or returns nil.
func (c MissingCall) Check(result Value) error {
	_, err := c.convert(result)
	return err
}

func (c MissingCall) convert(result Value) (program.Value, error) {
	place := program.FunctionCall{Name: c.function.Name, Wants: c.function.Result}
	return place.ConvertResult(result.scalar())
}

// SetStandIn lets a tool play scripts without their game. Games do not need it. The runtime
// asks answer for the result of each function that is neither set nor built in. A nil
// answer removes the stand-in.
//
// If a palaver.json lists the game's functions, only those are answered, and their
// arguments are checked. One that has no result is passed over.
func SetStandIn(rt *Runtime, answer func(MissingCall) (Value, error)) {
	rt.machine.Functions = rt.functions
	if answer != nil {
		rt.machine.Functions = &standIns{rt: rt, answer: answer}
	}
}

// standIns is the machine's view of the game's functions and of those that are missing.
type standIns struct {
	rt     *Runtime
	answer func(MissingCall) (Value, error)

	described *Program // that declared is of
	declared  manifest.ByName[manifest.Function]
}

func (s *standIns) declarations() manifest.ByName[manifest.Function] {
	if p := s.rt.program; p != s.described {
		s.described, s.declared = p, manifest.Describe(p.project.Manifests()).Functions
	}
	return s.declared
}

func (s *standIns) Names() []string {
	return slices.Concat(s.rt.functions.Names(), slices.Sorted(maps.Keys(s.declarations())))
}

func (s *standIns) Call(call *program.FunctionCall, args []program.Value) (result program.Value, found bool, err error) {
	if s.rt.functions[call.Name] != nil {
		return s.rt.functions.Call(call, args)
	}
	declared, isDeclared := s.declarations()[call.Name]
	if !isDeclared && (call.BuiltIn != nil || s.declarations() != nil) {
		return result, false, nil
	}
	signature, values, err := declared.Signature(call.Name)
	if err == nil {
		err = signature.Convert(args)
	}
	if err != nil || signature.Result == program.TypeNone {
		return result, true, err
	}
	if signature.Result == program.TypeAny {
		signature.Result = call.Wants
	}
	missing := newMissingCall(&signature, args, values)
	answer, err := s.answer(missing)
	if err != nil {
		return result, true, fmt.Errorf("%s: %w", call.Name, err)
	}
	result, err = missing.convert(answer)
	return result, true, err
}

func newMissingCall(function *program.Signature, args, values []program.Value) MissingCall {
	written := make([]string, len(args))
	for i, arg := range args {
		switch arg.Kind() {
		case program.KindString:
			written[i] = strconv.Quote(arg.String())
		case program.KindUnset:
			written[i] = "unset"
		default:
			written[i] = arg.String()
		}
	}
	c := MissingCall{Text: function.Name + "(" + strings.Join(written, ", ") + ")", Usual: Bool(false), function: function}
	for _, v := range values {
		c.Values = append(c.Values, Value{v})
	}
	switch result := function.Result; {
	case c.Values != nil:
		c.Usual = c.Values[0]
	case result == program.TypeBool:
		c.Values = []Value{Bool(false), Bool(true)}
	case result == program.TypeInt:
		c.Usual = Int(0)
	case result == program.TypeNumber:
		c.Usual = Float(0)
	case result == program.TypeString:
		c.Usual = String("")
	}
	return c
}
