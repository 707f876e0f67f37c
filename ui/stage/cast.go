package stage

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/action"
	"github.com/palaver/palaver/dialogue/markup"
	"github.com/palaver/palaver/ui"
)

// Character names the pictures of a character whose files do not follow the
// convention: NAME or NAME_neutral as a rule, and NAME_MOOD or NAME/MOOD in a mood.
type Character struct {
	// Picture is shown unless one of Moods is asked for.
	Picture string
	Moods   map[string]string
	// Height is the picture's as a share of the stage's. Zero leaves it to [Options.Height].
	Height float64
}

// SetCharacter describes a character, named as in [dialogue.Line.Character], in
// place of what a VNSL script declares.
func (s *Stage) SetCharacter(name string, c Character) {
	if s.cast.given == nil {
		s.cast.given = map[string]Character{}
	}
	c.Moods = maps.Clone(c.Moods)
	s.cast.given[name], s.stale = c, true
}

// cast knows who can appear.
type cast struct {
	given        map[string]Character
	program      *dialogue.Program
	declared     []dialogue.Character
	conversation *dialogue.Conversation // whose scripts' declarations come first
}

func (c *cast) follow(p *dialogue.Program) {
	if c.program != p {
		c.program, c.declared = p, p.Characters()
	}
}

// names lists the characters who are described, and then the others on the stage.
func (s *Stage) names() []string {
	s.cast.follow(s.rt.Program())
	names := slices.Sorted(maps.Keys(s.cast.given))
	for _, c := range s.cast.declared {
		names = append(names, c.Alias)
	}
	for _, a := range s.scene.Actors {
		names = append(names, a.Name)
	}
	return append(names, slices.Sorted(maps.Keys(s.scene.Moods))...)
}

// identify returns the name that the stage knows a character by. Other languages
// have no aliases, so they may use a VNSL character's shown name, in any case.
func (s *Stage) identify(word string) string {
	names := s.names()
	if slices.Contains(names, word) {
		return word
	}
	if i := slices.IndexFunc(names, func(name string) bool { return strings.EqualFold(name, word) }); i >= 0 {
		return names[i]
	}
	for _, c := range s.cast.declared {
		if strings.EqualFold(c.Name, word) {
			return c.Alias
		}
	}
	return word
}

type character struct {
	Character
	name string
}

func (s *Stage) character(name string) character {
	if given, ok := s.cast.given[name]; ok {
		return character{given, name}
	}
	var declared dialogue.Character
	if c := s.cast.conversation; c != nil {
		declared, _ = c.Character(name)
	} else if i := slices.IndexFunc(s.cast.declared, func(c dialogue.Character) bool { return c.Alias == name }); i >= 0 {
		declared = s.cast.declared[i]
	}
	c := character{Character{Moods: map[string]string{}}, name}
	for _, key := range [...]string{"asset", "assets"} {
		value := declared.Options.Field(key)
		if value.Kind() != dialogue.KindList {
			c.Picture = cmp.Or(c.Picture, value.String())
		}
		for mood, picture := range value.Items() {
			c.Picture, c.Moods[cmp.Or(mood, picture.String())] = cmp.Or(c.Picture, picture.String()), picture.String()
		}
	}
	c.Height, _ = action.Share.Parse(declared.Options.Field("height").String())
	return c
}

// picture returns the name of the character's picture in a mood, and whether
// there is meant to be one: it is declared, or its file is there.
func (c character) picture(mood string, g *pictureCache) (name string, known bool) {
	if mood == "" && c.Picture != "" {
		return c.Picture, true
	}
	if name, ok := c.Moods[mood]; ok {
		return name, true
	}
	for _, other := range slices.Sorted(maps.Keys(c.Moods)) {
		if strings.EqualFold(other, mood) {
			return c.Moods[other], true
		}
	}
	guesses := []string{c.name + "_" + mood, c.name + "/" + mood}
	if mood == "" {
		guesses = []string{c.name, c.name + "_neutral", c.name + "/neutral"}
	} else if c.Picture != "" {
		guesses = append(guesses, c.Picture+"_"+mood)
	}
	if i := slices.IndexFunc(guesses, g.has); i >= 0 {
		return guesses[i], true
	}
	return guesses[0], false
}

// check says what is wrong with the character's picture in a mood.
func (c character) check(mood string, g *pictureCache) error {
	name, known := c.picture(mood, g)
	_, err := g.find(name)
	if err != nil && !known && mood != "" && len(c.Moods) > 0 {
		return fmt.Errorf("%s has no mood %q, only %s: %w", c.name, mood, strings.Join(slices.Sorted(maps.Keys(c.Moods)), ", "), err)
	}
	return err
}

// onLine brings the speaker on, if there is a picture to show.
func (s *Stage) onLine(line ui.Shown) {
	if line.Chatter {
		return
	}
	step := line.Step
	s.cast.conversation, s.boxMood = step.Conversation(), line.Mood
	s.scene.Speaker, s.scene.LineMood, s.stale = "", "", true
	s.moved = true
	if step.Character == "" || isOffstage(step.Line) {
		return
	}
	name := s.identify(step.Character)
	c := s.character(name)
	s.scene.Speaker, s.scene.LineMood = name, cmp.Or(line.Mood, s.taggedMood(c, step.Tags))
	mood := cmp.Or(s.scene.LineMood, s.scene.Moods[name])
	_, hasUsual := c.picture("", s.pictureCache)
	if _, hasMood := c.picture(mood, s.pictureCache); !hasUsual && !hasMood && s.scene.find(name) < 0 {
		return
	}
	_, err := s.scene.enter(name)
	if err = cmp.Or(err, c.check(mood, s.pictureCache)); err != nil {
		s.report(err, step.Errorf("%w", err))
	}
	// With no usual picture, the character stays as first seen.
	if !hasUsual && s.scene.Moods[name] == "" && mood != "" {
		s.scene.setMood(name, mood)
	}
}

func (s *Stage) taggedMood(c character, tags []string) string {
	for _, tag := range tags {
		if _, known := c.picture(tag, s.pictureCache); known {
			return tag
		}
	}
	return ""
}

func isOffstage(line *dialogue.Line) bool {
	const mark = "offstage"
	return slices.Contains(line.Tags, mark) || slices.ContainsFunc(line.Styled.Spans, func(span markup.Span) bool { return span.Name == mark })
}

// followLine takes up a mood that the typing has reached.
func (s *Stage) followLine() {
	mood := s.box.Mood()
	if mood == s.boxMood {
		return
	}
	s.boxMood = mood
	step, ok := s.box.Step()
	if name := s.scene.Speaker; ok && s.scene.find(name) >= 0 && s.identify(step.Character) == name {
		s.scene.LineMood, s.stale = mood, true
		if err := s.character(name).check(cmp.Or(mood, s.scene.Moods[name]), s.pictureCache); err != nil {
			s.report(err, step.Errorf("%w", err))
		}
	}
}
