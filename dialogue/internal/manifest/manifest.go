// Package manifest reads and writes palaver.json, the description of a game. Loading
// takes its list of scripts from it, and the checker and editors take the rest.
package manifest

import (
	"bytes"
	"cmp"
	"encoding/json"
	"maps"
	"slices"

	"github.com/palaver/palaver/dialogue/action"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// Name is the file's name.
const Name = "palaver.json"

// File is a palaver.json.
type File struct {
	// Scripts are patterns for the files to load, seen from the file's folder.
	Scripts []string `json:"scripts"`
	// RichText is the option of that name, for all the scripts that are loaded.
	RichText bool `json:"richText"`
	// Game is what people have written, and Registered is what a runtime has.
	Game
	Registered Game `json:"registered"`

	Source *source.File `json:"-"`
}

// Game is what a game offers its scripts. A nil field says nothing, while an empty
// one says that the game has none.
type Game struct {
	// Uses names the handlers of built-in actions that the game has: see [Handlers].
	Uses      []string         `json:"uses,omitzero"`
	Variables ByName[Variable] `json:"variables,omitzero"`
	Events    ByName[Event]    `json:"events,omitzero"`
	Functions ByName[Function] `json:"functions,omitzero"`
	Filters   []string         `json:"filters,omitzero"`
	Speakers  ByName[Speaker]  `json:"speakers,omitzero"`
	// Tags are those that the game reads, and so are no misspelt moods.
	Tags []string `json:"tags,omitzero"`
	// Entries are patterns for SCRIPT:ENTRY or ENTRY.
	Entries []string `json:"entries,omitzero"`
}

// Handlers names those that a game may go without, for [Game.Uses].
var Handlers = map[action.Handler]string{action.Stage: "stage", action.Mixer: "mixer"}

// Variable is one that the game sets. Its name may be a pattern.
type Variable struct {
	Help     string `json:"help,omitzero"`
	ReadOnly bool   `json:"readOnly,omitzero"`
	// AnyCase says that letter case does not matter after the first dot, as in a bound struct.
	AnyCase bool `json:"anyCase,omitzero"`
}

// Event is one that the game handles. Its name may be two words, or a pattern.
type Event struct {
	Help string `json:"help,omitzero"`
	// Params is nil if the event may have any arguments.
	Params []action.Param `json:"params,omitzero"`
}

// Speaker is a character, named as scripts write it.
type Speaker struct {
	Help  string   `json:"help,omitzero"`
	Moods []string `json:"moods,omitzero"`
}

// ByName is an object of descriptions. A list of names is read as one with empty descriptions.
type ByName[T any] map[string]T

// UnmarshalJSON reads either form.
func (m *ByName[T]) UnmarshalJSON(data []byte) error {
	if !bytes.HasPrefix(data, []byte("[")) {
		return decode(data, (*map[string]T)(m))
	}
	var names []string
	err := decode(data, &names)
	*m = ByName[T]{}
	for _, name := range names {
		(*m)[name] = *new(T)
	}
	return err
}

func decode(data []byte, into any) error {
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields()
	return decoder.Decode(into)
}

// Names lists the keys in order.
func (m ByName[T]) Names() []string { return slices.Sorted(maps.Keys(m)) }

// Describe joins all that some files say. What people have written wins.
func Describe(files []*File) (g Game) {
	for _, f := range files {
		g.add(&f.Registered)
		g.add(&f.Game)
	}
	return g
}

func (g *Game) add(more *Game) {
	g.Uses, g.Filters = union(g.Uses, more.Uses), union(g.Filters, more.Filters)
	g.Tags, g.Entries = union(g.Tags, more.Tags), union(g.Entries, more.Entries)
	g.Variables.add(more.Variables, func(old, v Variable) Variable {
		return Variable{cmp.Or(v.Help, old.Help), v.ReadOnly || old.ReadOnly, v.AnyCase || old.AnyCase}
	})
	g.Events.add(more.Events, func(old, e Event) Event {
		return Event{cmp.Or(e.Help, old.Help), firstGiven(e.Params, old.Params)}
	})
	g.Functions.add(more.Functions, func(old, f Function) Function {
		return Function{cmp.Or(f.Help, old.Help), firstGiven(f.Params, old.Params), cmp.Or(f.Result, old.Result), firstGiven(f.Values, old.Values)}
	})
	g.Speakers.add(more.Speakers, func(old, s Speaker) Speaker {
		return Speaker{cmp.Or(s.Help, old.Help), union(old.Moods, s.Moods)}
	})
}

func (m *ByName[T]) add(more ByName[T], join func(old, added T) T) {
	if *m == nil && more != nil {
		*m = ByName[T]{}
	}
	for name, added := range more {
		(*m)[name] = join((*m)[name], added)
	}
}

// union is nil only if both are.
func union(a, b []string) []string {
	if a == nil && b == nil {
		return nil
	}
	all := append(append([]string{}, a...), b...)
	slices.Sort(all)
	return slices.Compact(all)
}

func firstGiven[T any](a, b []T) []T {
	if a != nil {
		return a
	}
	return b
}
