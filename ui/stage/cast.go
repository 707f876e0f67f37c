package stage

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/markup"
	"github.com/palaver/palaver/dialogue/unstable/cast"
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

// knownCharacters knows who can appear.
type knownCharacters struct {
	given        map[string]Character
	program      *dialogue.Program
	declared     []dialogue.Character
	conversation *dialogue.Conversation // whose scripts' declarations come first
	described    map[dialogue.Character]character
}

func (c *knownCharacters) follow(p *dialogue.Program) {
	if c.program != p {
		c.program, c.declared, c.described = p, p.Characters(), nil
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
	return slices.Concat(names, slices.Sorted(maps.Keys(s.scene.Moods)), slices.Sorted(maps.Keys(s.scene.Looks)))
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
	cast.Character
	layerMistake error // the first in its declaration
}

func (s *Stage) character(name string) character {
	if given, ok := s.cast.given[name]; ok {
		return character{Character: cast.Character{Name: name, Files: s.pictureCache.files(), Usual: given.Picture, Moods: given.Moods, Height: given.Height}}
	}
	var declared dialogue.Character
	if c := s.cast.conversation; c != nil {
		declared, _ = c.Character(name)
	} else if i := slices.IndexFunc(s.cast.declared, func(c dialogue.Character) bool { return c.Alias == name }); i >= 0 {
		declared = s.cast.declared[i]
	}
	if declared.Alias == "" {
		return character{Character: cast.Character{Name: name, Files: s.pictureCache.files()}}
	}
	c, ok := s.cast.described[declared]
	if ok {
		return c
	}
	described, mistakes := cast.Declare(name, optionsOf(declared.Options), s.pictureCache.files())
	c.Character = described
	if i := slices.IndexFunc(mistakes, func(m cast.Mistake) bool { return m.Key == "layers" }); i >= 0 {
		c.layerMistake = mistakes[i].Err
	}
	put(&s.cast.described, declared, c)
	return c
}

func optionsOf(list dialogue.Value) (options []cast.Option) {
	for key, value := range list.Items() {
		o := cast.Option{Key: key, List: optionsOf(value)}
		if value.Kind() != dialogue.KindList {
			o.Text = value.String()
		}
		options = append(options, o)
	}
	return options
}

// check says what is wrong with the character's pictures in some moods, or as usual.
func (c character) check(moods ...string) error {
	err := cmp.Or(c.layerMistake, c.Check(moods...))
	if picture, known := c.Picture(cmp.Or(moods...)); err == nil && known && picture != "" {
		return c.Files.Check(picture)
	}
	return err
}

// appearance returns the moods that a character is seen in now, and a picture for each layer.
func (s *Stage) appearance(c character) (moods, pictures []string) {
	lineMood := ""
	if c.Name == s.scene.Speaker {
		lineMood = s.scene.LineMood
	}
	if c.Layered() {
		moods, pictures = c.Layers(c.Change(s.scene.lookOf(c.Character), lineMood))
		return slices.DeleteFunc(moods, func(mood string) bool { return mood == "" }), pictures
	}
	mood := cmp.Or(lineMood, s.scene.Moods[c.Name])
	picture, _ := c.Picture(mood)
	return []string{mood}, []string{picture}
}

// onLine brings the speaker on, if there is a picture to show.
func (s *Stage) onLine(line ui.Shown) {
	if line.Chatter {
		return
	}
	step := line.Step
	s.cast.conversation, s.lastSeen.mood = step.Conversation(), line.Mood
	s.scene.Speaker, s.scene.LineMood, s.stale = "", "", true
	s.preloads.stale = true
	s.history.note(step)
	if step.Character == "" || isOffstage(step.Line) {
		return
	}
	if err := s.speak(step.Line, line.Mood); err != nil {
		s.report(err, step.Errorf("%w", err))
	}
}

// speak makes a line's character the speaker, and returns a fault in its pictures.
func (s *Stage) speak(line *dialogue.Line, lineMood string) error {
	name := s.identify(line.Character)
	c := s.character(name)
	s.scene.Speaker, s.scene.LineMood = name, cmp.Or(lineMood, s.taggedMood(c, line.Tags))
	mood := cmp.Or(s.scene.LineMood, s.scene.Moods[name])
	_, hasUsual := c.Picture("")
	_, hasMood := c.Picture(mood)
	if s.scene.find(name) < 0 && (!hasUsual && !hasMood || s.scene.Illustration != nil) {
		return c.layerMistake
	}
	_, err := s.scene.enter(name)
	// With no usual picture, the character stays as first seen.
	if !hasUsual && s.scene.Moods[name] == "" && mood != "" {
		s.scene.setMoods(c.Character, mood)
	}
	return cmp.Or(err, c.check(mood))
}

func (s *Stage) taggedMood(c character, tags []string) string {
	for _, tag := range tags {
		if c.Knows(tag) {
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
	if mood == s.lastSeen.mood {
		return
	}
	s.lastSeen.mood, s.portraits.serial = mood, 0
	step, ok := s.box.Step()
	if name := s.scene.Speaker; ok && s.scene.find(name) >= 0 && s.identify(step.Character) == name {
		s.scene.LineMood, s.stale = mood, true
		if err := s.character(name).check(cmp.Or(mood, s.scene.Moods[name])); err != nil {
			s.report(err, step.Errorf("%w", err))
		}
	}
}
