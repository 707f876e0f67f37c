package dialogue

import (
	"encoding/json"
	"fmt"
	"maps"
	"math"
	"reflect"
	"slices"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/program"
)

// Bind makes a struct's exported fields the variables under a context, in all
// languages. After rt.Bind("hero", &hero), "hero.gold" is hero.Gold, and
// "hero.stats.hp" is hero.Stats.HP. The case of a field's name does not matter.
//
// Fields that are booleans, numbers, strings or a [Value] are bound, and others are
// passed over. The tag `palaver:"iGold"` gives a field another name, `palaver:"-"`
// leaves it out, and `palaver:",readonly"` keeps scripts from setting it. A script
// that sets a field to what it cannot hold ends with an error.
//
// The fields that scripts can set are saved and rolled back, as the part "bind:"
// followed by the context. Reset leaves them alone. A nil pointer undoes the binding.
func (rt *Runtime) Bind(context string, pointer any) error {
	partName := "bind:" + context
	if pointer == nil {
		rt.machine.SetContext(context, nil)
		rt.Attach(partName, nil)
		return nil
	}
	v := reflect.ValueOf(pointer)
	if v.Kind() != reflect.Pointer || v.Elem().Kind() != reflect.Struct || context == "" {
		return fmt.Errorf(`cannot bind a %T as %q: give a context and a pointer to a struct, as in Bind("hero", &hero)`, pointer, context)
	}
	b := &boundStruct{context + ".", map[string]boundField{}}
	if err := b.addFields(v.Elem(), ""); err != nil {
		return fmt.Errorf("cannot bind a %T: %w", pointer, err)
	}
	rt.machine.SetContext(context, b)
	rt.Attach(partName, b)
	return nil
}

// boundStruct is a machine.Storage and a [Part].
type boundStruct struct {
	prefix string
	fields map[string]boundField // by the rest of the name, in lower case
}

type boundField struct {
	target   reflect.Value
	readOnly bool
}

var valueType = reflect.TypeFor[Value]()

func (b *boundStruct) addFields(v reflect.Value, path string) error {
	for _, field := range reflect.VisibleFields(v.Type()) {
		tag, tagged := field.Tag.Lookup("palaver")
		target, err := v.FieldByIndexErr(field.Index)
		if err != nil || tag == "-" || !field.IsExported() && !tagged || isLeftOut(v.Type(), field.Index) {
			continue
		}
		name, option, _ := strings.Cut(tag, ",")
		if name == "" {
			name = field.Name
		}
		name = path + strings.ToLower(name)
		_, isTaken := b.fields[name]
		switch {
		case option != "" && option != "readonly":
			return fmt.Errorf("the field %s has the option %q, and the only one is readonly", field.Name, option)
		case isTaken:
			return fmt.Errorf("two fields are called %q; give one another name with a tag", name)
		case field.IsExported() && isScalar(target):
			b.fields[name] = boundField{target, option != ""}
		case field.IsExported() && target.Kind() == reflect.Struct && option == "":
			if field.Anonymous && !tagged { // its fields are among the visible ones
				continue
			}
			if err := b.addFields(target, name+"."); err != nil {
				return err
			}
		case tagged:
			return fmt.Errorf("the field %s has a tag, but is no exported boolean, number or string", field.Name)
		}
	}
	return nil
}

// isLeftOut reports whether a promoted field comes through an embedded one with a tag.
func isLeftOut(t reflect.Type, index []int) bool {
	for depth := 1; depth < len(index); depth++ {
		if _, tagged := t.FieldByIndex(index[:depth]).Tag.Lookup("palaver"); tagged {
			return true
		}
	}
	return false
}

func isScalar(v reflect.Value) bool {
	return v.CanInt() || v.CanUint() || v.CanFloat() || v.Kind() == reflect.Bool || v.Kind() == reflect.String || v.Type() == valueType
}

func (f boundField) get() Value {
	switch t := f.target; {
	case t.CanInt():
		return Int(t.Int())
	case t.CanUint():
		return Int(int64(min(t.Uint(), math.MaxInt64)))
	case t.CanFloat():
		return Float(t.Float())
	case t.Kind() == reflect.Bool:
		return Bool(t.Bool())
	case t.Kind() == reflect.String:
		return String(t.String())
	}
	return *f.target.Addr().Interface().(*Value)
}

// fits reports whether the field can hold a value. An integer drops a fraction, and
// an unset value is the field's zero.
func (f boundField) fits(v Value) bool {
	t, number := f.target, v.v.Number()
	if !v.IsSet() || !t.CanInt() && !t.CanUint() && !t.CanFloat() {
		return true
	}
	switch {
	case t.CanFloat():
		return v.Kind() == KindFloat || !math.IsNaN(number)
	case !(math.Abs(number) <= math.MaxInt64):
		return false
	case t.CanInt():
		return !t.OverflowInt(v.Int64())
	}
	return v.Int64() >= 0 && !t.OverflowUint(uint64(v.Int64()))
}

func (f boundField) set(v Value) {
	switch t := f.target; {
	case v == f.get(): // so that a uint64 beyond a Value's range is kept
	case t.CanInt():
		t.SetInt(v.Int64())
	case t.CanUint():
		t.SetUint(uint64(v.Int64()))
	case t.CanFloat():
		t.SetFloat(v.Float())
	case t.Kind() == reflect.Bool:
		t.SetBool(v.Bool())
	case t.Kind() == reflect.String:
		t.SetString(v.String())
	default:
		t.Set(reflect.ValueOf(v))
	}
}

func (b *boundStruct) field(name string) (boundField, bool) {
	f, ok := b.fields[strings.ToLower(strings.TrimPrefix(name, b.prefix))]
	return f, ok
}

func (b *boundStruct) Get(name string) (program.Value, bool) {
	if f, ok := b.field(name); ok {
		return f.get().scalar(), true
	}
	return program.Value{}, false
}

func (b *boundStruct) Validate(name string, v program.Value) error {
	switch f, ok := b.field(name); {
	case ok && f.readOnly:
		return fmt.Errorf("the variable %q cannot be set: the game has bound it as read-only", name)
	case ok && !f.fits(Value{v}):
		return fmt.Errorf("the variable %q cannot hold %q: the game has bound it to a field of the type %s", name, v.String(), f.target.Kind())
	}
	return nil
}

func (b *boundStruct) Set(name string, v program.Value) bool {
	f, ok := b.field(name)
	if ok {
		f.set(Value{v})
	}
	return ok
}

func (b *boundStruct) SaveState() (json.RawMessage, error) {
	values := make(map[string]Value, len(b.fields))
	for name, f := range b.fields {
		if !f.readOnly {
			values[name] = f.get()
		}
	}
	return json.Marshal(values)
}

func (b *boundStruct) LoadState(state json.RawMessage) (apply func(), err error) {
	var values map[string]Value
	if state != nil {
		if err := json.Unmarshal(state, &values); err != nil {
			return nil, err
		}
	}
	// A patch may have removed fields, or made them read-only.
	maps.DeleteFunc(values, func(name string, _ Value) bool { f, ok := b.fields[name]; return !ok || f.readOnly })
	for _, name := range slices.Sorted(maps.Keys(values)) {
		if err := b.Validate(b.prefix+name, values[name].v); err != nil {
			return nil, err
		}
	}
	return func() {
		for name, v := range values {
			b.fields[name].set(v)
		}
	}, nil
}
