package check

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"slices"
	"strings"

	"github.com/palaver/palaver/assets"
	"github.com/palaver/palaver/dialogue/action"
	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// readAction returns nil for an event that is no built-in action, or whose arguments
// are worked out in play.
func (k *assetChecker) readAction(site *program.Site) *action.Call {
	args, known := k.Arguments(site.PC)
	first := ""
	if len(args) > 0 {
		first = args[0].String()
	}
	a := action.Find(site.Name, first)
	if !known || a == nil {
		return nil
	}
	options := func(yield func(string, program.Value) bool) {
		for _, field := range cmp.Or(site.Named, new(program.Value)).Fields() {
			if !yield(field.Key, field.Value) {
				return
			}
		}
	}
	return action.Parse(a, site.Name, args, options, func(character, mood string) bool { return k.mistakeInMood(character, mood) == "" })
}

// actor is what a script declares about a character's pictures.
type actor struct {
	name    string
	picture string
	moods   map[string]string // by the mood in lower case
}

type assetChecker struct {
	*checker
	finder *assets.Finder
	actors map[string][]actor // by alias and by shown name, in lower case
}

func (c *checker) checkAssets() {
	if c.Assets == nil {
		return
	}
	k := assetChecker{c, assets.NewFinder(c.Assets), map[string][]actor{}}
	declared := map[source.Pos]bool{}
	for _, character := range c.Characters {
		if !declared[character.Pos] {
			declared[character.Pos] = true
			k.declare(character)
		}
	}
	seen := map[source.Pos]bool{}
	for _, site := range c.Sites {
		if site.Kind != program.SiteEvent || seen[site.Pos] || !c.hasRoom(Asset) {
			continue
		}
		seen[site.Pos] = true
		if call := k.readAction(site); call != nil {
			k.check(site, call)
		}
	}
}

func (k *assetChecker) declare(character *program.Character) {
	const reach = 10_000
	a := actor{name: character.Alias, moods: map[string]string{}}
	for _, field := range character.Options.Fields() {
		if field.Key != "asset" && field.Key != "assets" {
			continue
		}
		pictures := field.Value.Fields()
		if field.Value.Kind() != program.KindList {
			pictures = []program.Field{{Value: field.Value}}
		}
		for _, picture := range pictures {
			name := picture.Value.String()
			a.picture = cmp.Or(a.picture, name)
			if field.Value.Kind() == program.KindList {
				a.moods[strings.ToLower(cmp.Or(picture.Key, name))] = name
			}
			if name != "" {
				k.need(assets.Picture, name, find(find(character.Pos, reach, field.Key+":", 0), reach, name, 0))
			}
		}
	}
	for _, name := range slices.Compact([]string{strings.ToLower(character.Alias), strings.ToLower(character.Name)}) {
		k.actors[name] = append(k.actors[name], a)
	}
}

func (k *assetChecker) need(kind assets.Kind, name string, pos source.Pos) {
	if _, err := k.finder.Find(kind, name); err != nil && k.hasRoom(Asset) {
		k.report(Warning, Asset, pos, "%.600s", err.Error())
	}
}

func (k *assetChecker) has(picture string) bool {
	_, err := k.finder.Find(assets.Picture, picture)
	return !errors.Is(err, fs.ErrNotExist)
}

// check looks for whatever an action names, by the types of its words.
func (k *assetChecker) check(site *program.Site, call *action.Call) {
	const reach = 200
	at := func(word string) source.Pos { return find(site.Pos, len(site.Content)+reach, word, 0) }
	character := ""
	for _, param := range call.Action.Params {
		if param.Type == action.Mood && character != "" && (call.Has(param.Name) || call.OK) {
			mood := call.Text(param.Name)
			if mistake := k.mistakeInMood(character, mood); mistake != "" {
				k.report(Warning, Asset, at(cmp.Or(mood, character)), "%.600s", mistake)
			}
		}
		for _, word := range call.Texts(param.Name) {
			switch {
			case param.Type == action.Character:
				character = word
			case slices.Contains(param.Choices, strings.ToLower(word)):
			case param.Type == action.Sound:
				k.need(assets.Sound, word, at(word))
			case param.Type == action.Picture, param.Type == action.Background && !action.IsPlainBackground(word):
				k.need(assets.Picture, word, at(word))
			}
		}
	}
}

// mistakeInMood says why a character has no picture in a mood, or returns "".
func (k *assetChecker) mistakeInMood(name, mood string) string {
	candidates := k.actors[strings.ToLower(name)]
	if candidates == nil && strings.EqualFold(name, "all") {
		return "" // who is on the stage then is not known
	}
	if candidates == nil {
		candidates = []actor{{name: name}}
	}
	var guesses []string
	for _, a := range candidates {
		// A picture that is declared has been looked for there.
		if mood == "" && a.picture != "" || a.moods[strings.ToLower(mood)] != "" {
			return ""
		}
		guesses = []string{a.name + "_" + mood, a.name + "/" + mood, a.picture + "_" + mood}
		if mood == "" {
			guesses = []string{a.name, a.name + "_neutral", a.name + "/neutral"}
		}
		if slices.ContainsFunc(guesses, k.has) {
			return ""
		}
	}
	if moods := candidates[0].moods; len(moods) > 0 {
		return fmt.Sprintf("%s has no mood %q%s", name, mood,
			cmp.Or(source.Suggest(mood, maps.Keys(moods)), ", only "+strings.Join(slices.Sorted(maps.Keys(moods)), ", ")))
	}
	_, err := k.finder.Find(assets.Picture, guesses[0])
	return err.Error()
}
