package dialogue

import (
	"iter"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/machine"
	"github.com/palaver/palaver/dialogue/internal/program"
)

// Scope is how long a variable lives.
type Scope uint8

const (
	// GameScope variables last for the playthrough.
	GameScope Scope = iota
	// MapScope variables, those under "map.", last until the game releases them.
	MapScope
	// SessionScope variables, those under "session.", belong to one conversation.
	SessionScope
	// PersistentScope variables belong to the player, like the log of read lines:
	// endings seen, and unlocks. They are in no save, and loading, rolling back,
	// Reset and Forget leave them alone. No name implies this scope: give it with
	// [Runtime.SetScope], and keep the values with [Runtime.SavePersistent].
	PersistentScope
)

// Get reads a variable by its full name, such as "king.count". A session
// variable is that of the conversation whose hook is running, or else of the newest.
func (rt *Runtime) Get(name string) Value { return Value{rt.machine.Get(nil, name)} }

// Set writes a variable by its full name; the zero Value unsets it. A session
// variable that is set while no conversation runs is there for the next one.
func (rt *Runtime) Set(name string, v Value) { rt.machine.Set(nil, name, v.scalar()) }

// Get is [Runtime.Get] with this conversation's session variables.
func (c *Conversation) Get(name string) Value { return Value{c.rt.machine.Get(c.c, name)} }

// Set is [Runtime.Set] with this conversation's session variables.
func (c *Conversation) Set(name string, v Value) { c.rt.machine.Set(c.c, name, v.scalar()) }

// scalar is the value as a variable holds it: a list becomes its text.
func (v Value) scalar() program.Value {
	if v.Kind() == KindList {
		return program.String(v.String())
	}
	return v.v
}

// Variables yields every variable that is set, by name, except those that a
// [Storage] keeps.
func (rt *Runtime) Variables() iter.Seq2[string, Value] {
	return func(yield func(string, Value) bool) {
		for _, v := range rt.machine.Variables() {
			if !yield(v.Name, Value{v.Value}) {
				return
			}
		}
	}
}

// Scope returns a variable's scope.
func (rt *Runtime) Scope(name string) Scope { return Scope(rt.machine.ScopeOf(name)) }

// SetScope gives a variable another scope than its name implies, from now on.
// It keeps its value. A prefix and a star, such as "endings.*", stand for every
// variable that starts so.
func (rt *Runtime) SetScope(name string, scope Scope) {
	if scope > PersistentScope {
		scope = SessionScope
	}
	if prefix, isPrefix := strings.CutSuffix(name, "*"); isPrefix {
		rt.machine.SetPrefixScope(prefix, machine.Scope(scope))
	} else {
		rt.machine.SetScope(name, machine.Scope(scope))
	}
}

// Release unsets a scope's variables. Call it with [MapScope] when the player
// leaves a map.
func (rt *Runtime) Release(scope Scope) { rt.machine.Release(machine.Scope(scope)) }

// Forget makes a script as new: it unsets the variables under the script's name,
// and forgets its spent options, once flags and variations.
func (rt *Runtime) Forget(name string) error {
	script, _, err := rt.machine.Program.Find(name, "")
	if err == nil {
		rt.machine.Forget(script)
	}
	return err
}

// Storage keeps variables on the game's side, where Palaver does not save them.
// Rolling back undoes scripts' writes through Set.
type Storage struct {
	// Get returns a variable, or reports false to leave it to Palaver's store.
	Get func(name string) (v Value, ok bool)
	// Set writes a variable, or reports false to leave it to Palaver's store. If Get
	// has that variable, it is read-only: a script that sets it ends with an error.
	Set func(name string, v Value) (ok bool)
}

// SetExternal hands Clyde's external variables to the game: @hp is "hp". The
// zero Storage takes them back.
func (rt *Runtime) SetExternal(s Storage) { rt.machine.SetExternal(s.adapt()) }

// SetStorage hands the game every variable under a context, in all languages:
// "hero" takes "hero.iGold", under that full name. The zero Storage takes them back.
func (rt *Runtime) SetStorage(context string, s Storage) { rt.machine.SetContext(context, s.adapt()) }

func (s Storage) adapt() machine.Storage {
	if s.Get == nil && s.Set == nil {
		return nil
	}
	return gameStorage{s}
}

type gameStorage struct{ game Storage }

func (s gameStorage) Get(name string) (program.Value, bool) {
	if s.game.Get == nil {
		return program.Value{}, false
	}
	v, ok := s.game.Get(name)
	return v.scalar(), ok
}

func (s gameStorage) Set(name string, v program.Value) bool {
	return s.game.Set != nil && s.game.Set(name, Value{v})
}
