package dialogue

import (
	"errors"
	"fmt"
	"maps"
	"reflect"
	"slices"

	"github.com/palaver/palaver/dialogue/internal/program"
)

// SetFunc lets scripts call a Go function by a name, wherever they have a
// condition or a value:
//
//	rt.SetFunc("has_item", func(item string, count int) bool { return bag[item] >= count })
//
// Its parameters and its result may be booleans, integers, floats, strings or
// [Value]s, and it may be variadic. It may return an error after its result, or
// have no result. A wrong call, a returned error or a panic ends the conversation
// with an [*Error] at the writer's line. A function replaces a built-in one of its
// name, and nil removes it.
//
// A function runs in the middle of a statement: it can read and set variables,
// but not save. One in an option's condition is called again whenever that menu is
// built again, which for a Samwise menu is at every step while it is open. So a
// function should only answer; an event is the way to change the game.
//
// The error says why scripts cannot call fn. A script that tries gets it too.
func (rt *Runtime) SetFunc(name string, fn any) error {
	if v := reflect.ValueOf(fn); fn == nil || v.Kind() == reflect.Func && v.IsNil() {
		delete(rt.functions, name)
		return nil
	}
	f := newFunction(name, reflect.ValueOf(fn))
	rt.functions[name] = f
	return f.unfit
}

// Visits returns how often a place has been visited in this playthrough. A place is a
// script ("shop"), a block, dialogue or scene of a script ("shop.haggle"), or the id of a
// line or an option. It returns an error if there is no such place.
func (rt *Runtime) Visits(place string) (int, error) { return rt.machine.Visits(nil, place) }

// function is one of the game's.
type function struct {
	program.Signature
	fn    reflect.Value
	unfit error // why it cannot be called
}

// functions is the machine's view of the game's functions, by name.
type functions map[string]*function

// signatures describes the functions that scripts can call, by name.
func (all functions) signatures() []program.Signature {
	var list []program.Signature
	for _, name := range slices.Sorted(maps.Keys(all)) {
		if f := all[name]; f.unfit == nil {
			list = append(list, f.Signature)
		}
	}
	return list
}

func (all functions) Names() (names []string) {
	for _, s := range all.signatures() {
		names = append(names, s.Name)
	}
	return names
}

func (all functions) Call(call *program.FunctionCall, args []program.Value) (result program.Value, found bool, err error) {
	f := all[call.Name]
	if f == nil {
		return result, false, nil
	}
	result, err = f.call(args)
	return result, true, err
}

func newFunction(name string, fn reflect.Value) *function {
	f := &function{Signature: program.Signature{Name: name, Result: program.TypeNone}, fn: fn}
	if err := f.describe(); err != nil {
		f.unfit = fmt.Errorf("scripts cannot call %q, which the game has set to a %v: %w", name, fn.Type(), err)
	}
	return f
}

// describe fills in the signature.
func (f *function) describe() error {
	const allowed = "use bool, int, float64, string or dialogue.Value"
	t := f.fn.Type()
	if t.Kind() != reflect.Func {
		return errors.New("that is not a function")
	}
	f.Variadic = t.IsVariadic()
	for i := range t.NumIn() {
		param, ok := scriptType(f.paramType(i))
		if !ok {
			return fmt.Errorf("parameter %d is a %v; %s", i+1, f.paramType(i), allowed)
		}
		f.Params = append(f.Params, program.Param{Type: param})
	}
	results := t.NumOut()
	if results > 0 && t.Out(results-1) == reflect.TypeFor[error]() {
		results--
	}
	if results > 1 {
		return errors.New("it may return only one result, and then an error")
	}
	if results == 1 {
		var ok bool
		if f.Result, ok = scriptType(t.Out(0)); !ok {
			return fmt.Errorf("the result is a %v; %s", t.Out(0), allowed)
		}
	}
	return nil
}

func scriptType(t reflect.Type) (_ program.Type, ok bool) {
	switch zero := reflect.Zero(t); {
	case t.Kind() == reflect.Bool:
		return program.TypeBool, true
	case t.Kind() == reflect.String:
		return program.TypeString, true
	case zero.CanInt() || zero.CanUint():
		return program.TypeInt, true
	case zero.CanFloat():
		return program.TypeNumber, true
	}
	return program.TypeAny, t == reflect.TypeFor[Value]()
}

// paramType is the Go type of the i-th argument.
func (f *function) paramType(i int) reflect.Type {
	t := f.fn.Type()
	if last := t.NumIn() - 1; t.IsVariadic() && i >= last {
		return t.In(last).Elem()
	}
	return t.In(i)
}

func (f *function) call(args []program.Value) (result program.Value, err error) {
	if f.unfit != nil {
		return result, f.unfit
	}
	if err := f.Convert(args); err != nil {
		return result, err
	}
	in := make([]reflect.Value, len(args))
	for i, arg := range args {
		if in[i] = reflect.New(f.paramType(i)).Elem(); !setArgument(in[i], arg) {
			return result, fmt.Errorf("argument %d of %s is out of range: %v does not fit a %v", i+1, f.Name, arg, in[i].Kind())
		}
	}
	// A writer's argument may be one that the function never expected.
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("%s panicked: %v", f.Name, cause)
		}
	}()
	out := f.fn.Call(in)
	if last := len(out) - 1; last >= 0 && out[last].Kind() == reflect.Interface && !out[last].IsNil() {
		return result, fmt.Errorf("%s: %w", f.Name, out[last].Interface().(error))
	}
	if f.Result == program.TypeNone {
		return result, nil
	}
	return resultValue(out[0]), nil
}

// setArgument stores a value of the right type, and reports whether it fits.
func setArgument(to reflect.Value, v program.Value) bool {
	n := v.Integer()
	switch {
	case to.Kind() == reflect.Bool:
		to.SetBool(v.Truthy())
	case to.Kind() == reflect.String:
		to.SetString(v.String())
	case to.CanInt():
		to.SetInt(n)
		return to.Int() == n
	case to.CanUint():
		to.SetUint(uint64(n))
		return n >= 0 && to.Uint() == uint64(n)
	case to.CanFloat():
		to.SetFloat(v.Number())
		return !to.OverflowFloat(v.Number())
	default:
		to.Set(reflect.ValueOf(Value{v}))
	}
	return true
}

func resultValue(v reflect.Value) program.Value {
	switch {
	case v.Kind() == reflect.Bool:
		return program.Bool(v.Bool())
	case v.Kind() == reflect.String:
		return program.String(v.String())
	case v.CanInt():
		return program.Int(v.Int())
	case v.CanUint() && int64(v.Uint()) >= 0:
		return program.Int(int64(v.Uint()))
	case v.CanUint():
		return program.Float(float64(v.Uint()))
	case v.CanFloat():
		return program.Float(v.Float())
	}
	return v.Interface().(Value).v
}
