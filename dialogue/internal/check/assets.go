package check

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/palaver/palaver/assets"
	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// This file mirrors how packages ui/stage and audio read their actions. They
// need Ebitengine, which nothing under dialogue may import.

// action is an event as the stage and the mixer read it.
type action struct {
	site    *program.Site
	name    string // with the word after "set"
	words   []string
	options map[string]string
}

// readAction reports false for an event whose arguments are worked out in play.
func (c *checker) readAction(site *program.Site) (action, bool) {
	a := action{site: site, name: site.Name, options: map[string]string{}}
	args, known := c.Arguments(site.PC)
	if a.name == "set" && len(args) > 0 {
		a.name, args = "set "+args[0].String(), args[1:]
	}
	if site.Named != nil {
		for _, field := range site.Named.Fields() {
			a.options[field.Key] = field.Value.String()
		}
	}
	for _, arg := range args {
		if key, value, isOption := strings.Cut(arg.String(), "="); isOption {
			a.options[key] = value
		} else if key != "" {
			a.words = append(a.words, key)
		}
	}
	return a, known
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
		if a, known := c.readAction(site); known && len(a.words) > 0 {
			k.check(a)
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
			if a.picture = cmp.Or(a.picture, name); field.Value.Kind() == program.KindList {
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

func (k *assetChecker) check(a action) {
	const reach = 200
	first := a.words[0]
	at := func(word string) source.Pos { return find(a.site.Pos, len(a.site.Content)+reach, word, 0) }
	isNone := strings.EqualFold(first, "none")
	switch a.name {
	case "changeMusic", "set music", "set audio", "playSound":
		if !isNone || a.name == "playSound" {
			k.need(assets.Sound, first, at(first))
		}
	case "set background":
		if !isNone && first[0] != '#' && !strings.EqualFold(first, "black") && !strings.EqualFold(first, "white") {
			k.need(assets.Picture, first, at(first))
		}
	case "preload":
		for _, name := range a.words {
			k.need(assets.Picture, name, at(name))
		}
	case "show", "mood", "set mood":
		mood := a.options["mood"]
		// A mood may be a number, as in smith_2.png.
		isMood := func(word string) bool { return a.name != "show" || !isPlaceOrTime(word) || k.has(first+"_"+word) }
		if i := slices.IndexFunc(a.words[1:], isMood); i >= 0 {
			mood = cmp.Or(mood, a.words[1+i])
		}
		if mistake := k.mistakeInMood(first, mood); mistake != "" {
			k.report(Warning, Asset, at(cmp.Or(mood, first)), "%.600s", mistake)
		}
	}
}

func isPlaceOrTime(word string) bool {
	_, isNumber := program.ParseDecimal(strings.TrimSuffix(word, "%"))
	_, err := time.ParseDuration(word)
	return isNumber || err == nil || slices.Contains([]string{"left", "center", "centre", "middle", "right", "auto"}, strings.ToLower(word))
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
		if guesses = []string{a.name + "_" + mood, a.name + "/" + mood, a.picture + "_" + mood}; mood == "" {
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
