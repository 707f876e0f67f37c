package check

import (
	"cmp"
	"slices"
	"strings"

	"github.com/palaver/palaver/assets"
	"github.com/palaver/palaver/dialogue/action"
	"github.com/palaver/palaver/dialogue/cast"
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
	return action.Parse(a, site.Name, args, options, func(character, mood string) bool { return k.mistakeInMoods(character, mood) == nil })
}

type assetChecker struct {
	*checker
	finder *assets.Finder
	actors map[string][]cast.Character // by alias and by shown name, in lower case
}

func (c *checker) checkAssets() {
	if c.Assets == nil {
		return
	}
	k := assetChecker{c, assets.NewFinder(c.Assets), map[string][]cast.Character{}}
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
	a, mistakes := cast.Declare(character.Alias, optionsOf(character.Options), k.findPicture)
	for _, mistake := range mistakes {
		k.warn(find(find(character.Pos, reach, mistake.Key+":", 0), reach, mistake.Word, 0), mistake.Err)
	}
	for _, name := range slices.Compact([]string{strings.ToLower(character.Alias), strings.ToLower(character.Name)}) {
		k.actors[name] = append(k.actors[name], a)
	}
}

func optionsOf(list program.Value) (options []cast.Option) {
	for _, field := range list.Fields() {
		o := cast.Option{Key: field.Key, List: optionsOf(field.Value)}
		if field.Value.Kind() != program.KindList {
			o.Text = field.Value.String()
		}
		options = append(options, o)
	}
	return options
}

func (k *assetChecker) warn(pos source.Pos, err error) {
	if err != nil && k.hasRoom(Asset) {
		k.report(Warning, Asset, pos, "%.600s", err.Error())
	}
}

func (k *assetChecker) findPicture(name string) error {
	_, err := k.finder.Find(assets.Picture, name)
	return err
}

// check looks for whatever an action names, by the types of its words.
func (k *assetChecker) check(site *program.Site, call *action.Call) {
	const reach = 200
	at := func(word string) source.Pos { return find(site.Pos, len(site.Content)+reach, word, 0) }
	character := ""
	for _, param := range call.Action.Params {
		if param.Type == action.Mood && character != "" && (call.Has(param.Name) || call.OK) {
			moods := call.Texts(param.Name)
			culprit := cmp.Or(call.Text(param.Name), character)
			if i := slices.IndexFunc(moods, func(mood string) bool { return k.mistakeInMoods(character, mood) != nil }); i >= 0 {
				culprit = moods[i]
			}
			k.warn(at(culprit), k.mistakeInMoods(character, moods...))
		}
		for _, word := range call.Texts(param.Name) {
			switch {
			case param.Type == action.Character:
				character = word
			case slices.Contains(param.Choices, strings.ToLower(word)):
			case param.Type == action.Sound:
				_, err := k.finder.Find(assets.Sound, word)
				k.warn(at(word), err)
			case param.Type == action.Picture, param.Type == action.Background && !action.IsPlainBackground(word):
				k.warn(at(word), cast.Files(k.findPicture).Check(word))
			}
		}
	}
}

// mistakeInMoods says why a character cannot be shown in some moods.
func (k *assetChecker) mistakeInMoods(name string, moods ...string) error {
	candidates := k.actors[strings.ToLower(name)]
	if candidates == nil && strings.EqualFold(name, "all") {
		return nil // who is on the stage then is not known
	}
	if candidates == nil {
		candidates = []cast.Character{{Name: name, Files: k.findPicture}}
	}
	if slices.ContainsFunc(candidates[1:], func(c cast.Character) bool { return c.Check(moods...) == nil }) {
		return nil
	}
	return candidates[0].Check(moods...)
}
