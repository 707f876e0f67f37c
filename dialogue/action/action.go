// Package action lets a game declare the words that one of its events takes.
// The runtime then checks those words, and gives them to the handler ready to use:
//
//	var walk = &action.Action{Name: "walk", Params: []action.Param{
//		{Name: "who", Type: action.Character},
//		{Name: "time", Type: action.Time, Form: action.WordOrOption},
//	}}
//
//	rt.OnAction(walk, func(e dialogue.Event, call *action.Call) {
//		move(call.Text("who"), call.Duration("time", time.Second))
//	})
//
// An [Action] has a list of [Param] values, and the handler reads them from a
// [Call]. Most games need nothing else from this package.
//
// Palaver's own actions, such as "show" and "set music", are declared here in the
// same way. A game that has its own stage or mixer can read them with [BuiltIn],
// [Find] and [Parse].
package action

import (
	"slices"
	"strings"
)

// Action declares an event and what it takes.
type Action struct {
	// Name is one word, or two, of which the second is the event's first argument.
	Name string
	// Help says in one line what it does.
	Help    string
	Handler Handler
	Params  []Param
}

// Handler says which package carries out an action. A game's own actions leave it as
// [Game].
type Handler uint8

// The handlers.
const (
	Game    Handler = iota // the game's own code
	Stage                  // package stage
	Mixer                  // package audio
	Nobody                 // nothing has to: it only tells the game
	Runtime                // package dialogue
)

// Param declares a word or an option of an action.
type Param struct {
	// Name is its key as an option, and what a [Call] knows it by.
	Name string `json:"name"`
	Type Type   `json:"type"`
	Form Form   `json:"form,omitzero"`
	// Required makes it a mistake to leave out one that could be an option.
	Required bool `json:"required,omitzero"`
	// Unless names the options of which any one may stand in for a Required parameter.
	Unless []string `json:"unless,omitzero"`
	// Least and Most bound a number, if Most is the greater.
	Least float64 `json:"least,omitzero"`
	Most  float64 `json:"most,omitzero"`
	// Choices are the words of a [Keyword], in lower case. For another type they are
	// words that may stand in place of a name, such as "none".
	Choices []string `json:"choices,omitzero"`

	optional bool // a Repeated one may have no word
}

// Form is how a parameter is written.
type Form uint8

const (
	// Positional parameters are the first words, in order. None can be left out.
	Positional Form = iota
	// Repeated is Positional, and takes all the words that are left.
	Repeated
	// WordOrOption is a later word, known by its type, or an option.
	WordOrOption
	// Option is written KEY=VALUE, or in the list under an action.
	Option
	// WordsOrOption is WordOrOption, and takes every further word that suits it and is no time.
	WordsOrOption
)

func (p *Param) isOption() bool { return p.Form == Option || p.isLaterWord() }

func (p *Param) isLaterWord() bool { return p.Form == WordOrOption || p.Form == WordsOrOption }

// Usage shows how a writer writes the action. It leaves out the parameters whose Form is
// [Option].
func (a *Action) Usage() string {
	words := []string{a.Name}
	for _, p := range a.Params {
		ways := p.Choices
		if p.Type != Keyword {
			ways = slices.Concat([]string{types[p.Type].usage}, ways)
		}
		word := strings.Join(ways, "|")
		switch {
		case p.Form == Option:
		case p.Form == Repeated && !p.optional:
			words = append(words, word+"…")
		case p.Form == Repeated, p.Form == WordsOrOption:
			words = append(words, "["+word+"…]")
		case p.Form == Positional, p.Required:
			words = append(words, word)
		default:
			words = append(words, "["+word+"]")
		}
	}
	return strings.Join(words, " ")
}

// BuiltIn lists Palaver's own actions. Do not change them.
func BuiltIn() []*Action { return slices.Clone(builtIn) }

// Find returns the built-in action that an event asks for, by the event's name and
// its first argument, or nil.
func Find(event, firstArgument string) *Action {
	for _, name := range [...]string{event + " " + firstArgument, event} {
		if i := slices.IndexFunc(builtIn, func(a *Action) bool { return a.Name == name }); i >= 0 {
			return builtIn[i]
		}
	}
	return nil
}
