package program

import (
	"fmt"
	"maps"

	"github.com/palaver/palaver/dialogue/internal/source"
)

// Routine is code that works out one value and never waits, which the game can
// run at any time. The zero Routine is none.
type Routine PC

// Routine emits one, where no other code may run on into it. body leaves the value on the stack.
func (b *Builder) Routine(body func()) Routine {
	start := b.here()
	body()
	b.Op(OpStop)
	return Routine(start)
}

// AddComputed has the game get a routine's value when it reads a variable, by its full name.
// It is for a language that has joined its files.
func (b *Builder) AddComputed(name string, r Routine) { put(&b.given[0].computed, name, r) }

// Initial is what a variable gives while it is unset.
type Initial struct {
	Value Value
	// Declared says that the writer gave the value, so the variable is no slip of the pen.
	Declared bool
}

// SetInitial gives a variable its Initial. It is for a language that has joined its files.
func (b *Builder) SetInitial(v Var, initial Initial) { put(&b.given[0].initials, v, initial) }

func put[K comparable, V any](m *map[K]V, key K, value V) {
	if *m == nil {
		*m = map[K]V{}
	}
	(*m)[key] = value
}

// NameTable gives OpSwitchByName the case for each name.
type NameTable struct {
	cases map[string]int
	noun  string
}

// NameTable returns an operand for any number of OpSwitchByName. With a noun, such
// as "node", another name is an error. Without one, the thread then goes on.
func (b *Builder) NameTable(names []string, targets []Label, noun string) int32 {
	index, table := b.addSwitch(targets), NameTable{make(map[string]int, len(names)), noun}
	for i, name := range names {
		table.cases[name] = i
	}
	put(&b.program.NameTables, index, table)
	return index
}

// Case returns a name's place among the targets, or -1.
func (t NameTable) Case(name string) (int, error) {
	switch i, found := t.cases[name]; {
	case found:
		return i, nil
	case t.noun == "":
		return -1, nil
	}
	return -1, fmt.Errorf("no %s is called %.60q%s", t.noun, name, source.Suggest(name, maps.Keys(t.cases)))
}

// EmitBeforeSite adds an instruction with a SiteReference to a site that is yet to
// be made. FillSite must complete it.
func (b *Builder) EmitBeforeSite(op Op) PC {
	b.Emit(op, 0)
	return b.here() - 1
}

// FillSite gives its site to an instruction of EmitBeforeSite.
func (b *Builder) FillSite(pc PC, s *Site) { b.program.Code[pc].A = s.Index }
