package check

import (
	"io/fs"
	"slices"
	"strings"

	"github.com/palaver/palaver/assets"
	"github.com/palaver/palaver/dialogue/internal/manifest"
	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
	"github.com/palaver/palaver/dialogue/unstable/cast"
)

// roster knows the characters and their pictures, as the stage does. Its keys are in lower case.
type roster struct {
	finder   *assets.Finder              // nil if the assets are not known
	actors   map[string][]cast.Character // that scripts declare, by alias and by shown name
	aliases  map[string]string           // by shown name
	given    map[string][]string         // the moods of the game's speakers
	speaking map[string]bool
	// tagged are the tags that some line of a speaker has, and that have a picture.
	tagged map[string][]string
}

// declarationReach is how far into a declaration, in bytes, a word is looked for.
const declarationReach = 10_000

// readCast also reports what is wrong with the pictures that declarations name.
func (c *checker) readCast() {
	c.cast = roster{actors: map[string][]cast.Character{}, aliases: map[string]string{}, given: map[string][]string{},
		speaking: map[string]bool{}, tagged: map[string][]string{}}
	if c.Assets != nil {
		c.cast.finder = assets.NewFinder(c.Assets)
	}
	declared := map[source.Pos]bool{}
	for _, character := range c.Characters {
		if declared[character.Pos] {
			continue
		}
		declared[character.Pos] = true
		c.checkCharacterKeys(character)
		for _, mistake := range c.cast.declare(character) {
			c.warnOfAsset(find(find(character.Pos, declarationReach, mistake.Key+":", 0), declarationReach, mistake.Word, 0), mistake.Err)
		}
	}
	c.cast.addSpeakers(c.declared.Speakers)
	for _, site := range c.Sites {
		if site.Text != nil && site.Text.Character != "" {
			c.cast.addLine(site.Text)
		}
	}
}

func (r *roster) declare(character *program.Character) []cast.Mistake {
	a, mistakes := cast.Declare(character.Alias, optionsOf(character.Options), r.findPicture)
	alias, shown := strings.ToLower(character.Alias), strings.ToLower(character.Name)
	for _, name := range slices.Compact([]string{alias, shown}) {
		r.actors[name] = append(r.actors[name], a)
	}
	r.aliases[alias] = alias
	if r.aliases[shown] == "" {
		r.aliases[shown] = alias
	}
	return mistakes
}

func (r *roster) addSpeakers(speakers manifest.ByName[manifest.Speaker]) {
	for name, speaker := range speakers {
		name = strings.ToLower(name)
		r.given[name] = append(r.given[name], speaker.Moods...)
	}
}

func (r *roster) addLine(t *program.Text) {
	name := strings.ToLower(t.Character)
	r.speaking[name] = true
	for _, tag := range t.Tags {
		if r.finder != nil && !slices.Contains(r.tagged[name], tag) && r.hasPicture(t.Character, tag) {
			r.tagged[name] = append(r.tagged[name], tag)
		}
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

func (r *roster) findPicture(name string) error {
	if r.finder == nil {
		return fs.ErrNotExist
	}
	_, err := r.finder.Find(assets.Picture, name)
	return err
}

// identify gives all names of one character the same result.
func (r *roster) identify(name string) string {
	name = strings.ToLower(name)
	if alias := r.aliases[name]; alias != "" {
		return alias
	}
	return name
}

// described returns the ways in which scripts declare a character, or else the one that its files make.
func (r *roster) described(name string) []cast.Character {
	if declared := r.actors[strings.ToLower(name)]; declared != nil {
		return declared
	}
	return []cast.Character{{Name: name, Files: r.findPicture}}
}

// hasPicture reports whether a character can be shown in a mood, or with "" as usual.
func (r *roster) hasPicture(name, mood string) bool {
	return slices.ContainsFunc(r.described(name), func(c cast.Character) bool { return c.Knows(mood) })
}

func (r *roster) isDeclared(name string) bool {
	_, isGiven := r.given[strings.ToLower(name)]
	return isGiven || r.actors[strings.ToLower(name)] != nil
}

func (r *roster) knows(name string) bool {
	return r.isDeclared(name) || r.speaking[strings.ToLower(name)] || r.hasPicture(name, "")
}

func (r *roster) meansAll(name string) bool {
	return name == "ALL" || strings.EqualFold(name, "all") && !r.isDeclared(name)
}

// moods lists those that the game or a script declares for a character.
func (r *roster) moods(name string) []string {
	moods := slices.Clone(r.given[strings.ToLower(name)])
	for _, c := range r.described(name) {
		moods = append(moods, c.Declared()...)
	}
	return slices.Compact(slices.Sorted(slices.Values(moods)))
}

// mistakeInMoods says why a character cannot be shown in some moods.
func (r *roster) mistakeInMoods(name string, moods ...string) error {
	given, isGiven := r.given[strings.ToLower(name)]
	// The game may have given the stage pictures under other names.
	if r.meansAll(name) || isGiven && (len(moods) == 0 || len(moods) == 1 && slices.Contains(given, moods[0])) {
		return nil
	}
	candidates := r.described(name)
	if slices.ContainsFunc(candidates[1:], func(c cast.Character) bool { return c.Check(moods...) == nil }) {
		return nil
	}
	return candidates[0].Check(moods...)
}
