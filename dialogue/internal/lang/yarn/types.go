package yarn

import (
	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// kinds is a set of the kinds of type.
type kinds uint8

const (
	numbers kinds = 1 << iota
	texts
	bools
	enums
	anyKind = numbers | texts | bools | enums
)

var kindNames = [...]struct {
	kind         kinds
	name, phrase string
	inSignatures program.Type
	initialValue program.Value
}{
	{numbers, "number", "a number", program.TypeNumber, program.Float(0)},
	{texts, "string", "a string", program.TypeString, program.String("")},
	{bools, "bool", "a bool", program.TypeBool, program.Bool(false)},
}

func kindOf(v program.Value) kinds {
	switch v.Kind() {
	case program.KindBool:
		return bools
	case program.KindString:
		return texts
	}
	return numbers
}

func kindsIn(t program.Type) kinds {
	if t == program.TypeInt {
		return numbers
	}
	for _, k := range kindNames {
		if k.inSignatures == t {
			return k.kind
		}
	}
	return anyKind
}

func (set kinds) inSignatures() program.Type {
	for _, k := range kindNames {
		if k.kind == set {
			return k.inSignatures
		}
	}
	return program.TypeAny
}

// unknown is a type that inference narrows down. Those that must be equal are
// joined in a tree, whose root holds what is known.
type unknown struct {
	parent *unknown
	kinds  kinds
	enum   *enum // if it is known to be that one
}

func (u *unknown) root() *unknown {
	for u.parent != nil {
		if u.parent.parent != nil {
			u.parent = u.parent.parent
		}
		u = u.parent
	}
	return u
}

// narrow keeps only some kinds. If none would be left, it changes nothing and reports false.
func (u *unknown) narrow(to kinds) bool {
	if u = u.root(); u.kinds&to == 0 {
		return false
	}
	u.kinds &= to
	return true
}

// unify makes two types one. If they cannot be, it changes nothing and reports false.
func (u *unknown) unify(other *unknown) bool {
	u, other = u.root(), other.root()
	switch {
	case u == other:
		return true
	case u.enum != nil && other.enum != nil && u.enum != other.enum, !u.narrow(other.kinds):
		return false
	case other.isPlain():
		return true // u is the same now, and needs no link
	case u.enum == nil:
		u.enum = other.enum
	}
	other.parent = u
	return true
}

// isPlain reports whether a root is a number, a string or a bool. It never changes then.
func (u *unknown) isPlain() bool { return u.kinds == numbers || u.kinds == texts || u.kinds == bools }

func (u *unknown) isSettled() bool { return u.root().enum != nil || u.root().isPlain() }

// raw returns the kinds that a value of the type may be in play.
func (u *unknown) raw() kinds {
	if u = u.root(); u.enum != nil {
		return u.enum.raw
	}
	return u.kinds
}

// initial is what an undeclared variable of the type starts as.
func (u *unknown) initial() program.Value {
	if u = u.root(); u.enum != nil && len(u.enum.cases) > 0 {
		return u.enum.cases[0].value
	}
	for _, k := range kindNames {
		if k.kind == u.kinds {
			return k.initialValue
		}
	}
	return program.Value{}
}

func (u *unknown) String() string {
	if u = u.root(); u.enum != nil {
		return "a case of " + u.enum.name.Text
	}
	return u.kinds.String()
}

func (set kinds) String() string {
	var phrases []string
	for _, k := range kindNames {
		if set&k.kind != 0 {
			phrases = append(phrases, k.phrase)
		}
	}
	if phrases == nil {
		return "an enum's case"
	}
	return source.List(phrases, "or")
}
