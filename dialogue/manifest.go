package dialogue

import (
	"errors"
	"io/fs"
	"maps"
	"os"
	"slices"
	"strings"

	"github.com/palaver/palaver/dialogue/action"
	"github.com/palaver/palaver/dialogue/internal/manifest"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// WriteManifest describes the game in a palaver.json, for the checker and for editors:
// its handlers, actions, functions, filters, bound structs, storages and speakers, and
// the variables that are set. Call it once the game is set up, before any script runs.
//
// It replaces the file's key "registered", keeps the rest, and reports whether that has
// changed the file. So a test that fails on a change keeps the file current.
//
// A [Part] adds speakers, each with its moods, by the method
//
//	SpeakerMoods() map[string][]string
func WriteManifest(rt *Runtime, path string) (changed bool, err error) {
	old, err := os.ReadFile(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return false, err
	}
	game := manifest.Game{
		Variables: rt.describeVariables(), Functions: manifest.ByName[manifest.Function]{},
		Filters: slices.Sorted(maps.Keys(rt.filters)), Speakers: rt.describeSpeakers(),
	}
	game.Events, game.Uses = rt.hooks.describe()
	for _, signature := range rt.functions.signatures() {
		game.Functions[signature.Name] = manifest.FunctionOf(signature)
	}
	text, err := manifest.Register(path, string(old), game)
	if mistake, ok := errors.AsType[*source.Diagnostic](err); ok {
		err = newError(mistake, nil)
	}
	if err != nil || text == string(old) {
		return false, err
	}
	err = replaceFile(path, text)
	return err == nil, err
}

// replaceFile never leaves half a file, which would lose what people have written in it.
func replaceFile(path, text string) error {
	draft := path + ".new"
	err := os.WriteFile(draft, []byte(text), 0o666)
	if err == nil {
		err = os.Rename(draft, path)
	}
	if err != nil {
		_ = os.Remove(draft) // it may not exist
	}
	return err
}

func (rt *Runtime) describeVariables() manifest.ByName[manifest.Variable] {
	variables := manifest.ByName[manifest.Variable]{}
	for name := range rt.Variables() {
		variables[name] = manifest.Variable{}
	}
	for context, storage := range rt.machine.Contexts() {
		bound, isStruct := storage.(*boundStruct)
		if !isStruct {
			variables[context+".*"] = manifest.Variable{}
			continue
		}
		for name, field := range bound.fields {
			variables[bound.prefix+name] = manifest.Variable{ReadOnly: field.readOnly, AnyCase: true}
		}
	}
	return variables
}

// describe returns the game's own events, and which handlers of built-in actions it has.
func (h *hooks) describe() (events manifest.ByName[manifest.Event], uses []string) {
	events, uses = manifest.ByName[manifest.Event]{}, []string{}
	for name, handlers := range h.defaults {
		event, firstArgument, _ := strings.Cut(name, " ")
		switch builtIn := action.Find(event, firstArgument); {
		case len(*handlers) == 0:
		case builtIn == nil:
			events[name] = manifest.Event{}
		case manifest.Handlers[builtIn.Handler] != "":
			uses = append(uses, manifest.Handlers[builtIn.Handler])
		}
	}
	for name, handlers := range h.events {
		if len(*handlers) > 0 {
			events[name] = manifest.Event{}
		}
	}
	for _, a := range h.actions {
		events[a.Name] = manifest.Event{Help: a.Help, Params: append([]action.Param{}, a.Params...)}
	}
	slices.Sort(uses)
	return events, slices.Compact(uses)
}

// describeSpeakers returns nil if no part has any.
func (rt *Runtime) describeSpeakers() (speakers manifest.ByName[manifest.Speaker]) {
	for _, part := range rt.Parts() {
		cast, ok := part.(interface{ SpeakerMoods() map[string][]string })
		if !ok {
			continue
		}
		for name, moods := range cast.SpeakerMoods() {
			if speakers == nil {
				speakers = manifest.ByName[manifest.Speaker]{}
			}
			moods = slices.DeleteFunc(slices.Concat(speakers[name].Moods, moods), func(mood string) bool { return mood == "" })
			speakers[name] = manifest.Speaker{Moods: slices.Compact(slices.Sorted(slices.Values(moods)))}
		}
	}
	return speakers
}
