// Package cast holds the rule by which the pictures of a character or a prop are
// found: its moods, layers, frames and side portraits. The stage and the checker both
// go by it, so they agree on what is missing. It needs no window.
//
// It is for Palaver's own packages, and may change in any release.
package cast

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"slices"
	"strings"

	"github.com/palaver/palaver/dialogue/action"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// Files looks for a picture by its name. The error for a missing one matches [fs.ErrNotExist].
type Files func(picture string) error

// has counts an ambiguous name, so that its fault is reported.
func (f Files) has(picture string) bool { return !errors.Is(f(picture), fs.ErrNotExist) }

// first returns the first of the guesses that is there, or else the first of all.
func (f Files) first(guesses ...string) (picture string, found bool) {
	i := slices.IndexFunc(guesses, f.has)
	return guesses[max(i, 0)], i >= 0
}

// Character is what is known of a character's pictures. With only a Name and Files,
// all are found by their names.
type Character struct {
	Name  string
	Files Files
	// Usual is the picture that is shown unless one of Moods is asked for.
	Usual string
	Moods map[string]string
	// Height is the picture's as a share of the stage's, or 0.
	Height float64

	layers []layer // from back to front; if there are any, Usual and Moods are not used
}

// Option is an item in the list under a character's declaration.
type Option struct {
	Key, Text string
	List      []Option
}

// Mistake is something wrong in a declaration.
type Mistake struct {
	// Key is that of the declaration's option, and Word is what is wrong within it.
	Key, Word string
	Err       error
}

// Declare reads the options under a character's declaration, and looks for the
// pictures that they name. The character is usable in spite of any mistakes.
func Declare(name string, options []Option, files Files) (Character, []Mistake) {
	d := declaration{Character: Character{Name: name, Files: files, Moods: map[string]string{}}}
	for _, d.key = range Keys() {
		i := slices.IndexFunc(options, func(o Option) bool { return o.Key == d.key })
		switch {
		case i < 0:
		case d.key == "layers":
			d.readLayers(options[i])
		case d.key == "height":
			// A game may keep a height of its own here, such as 180cm, so that is no mistake.
			d.Height, _ = action.Share.Parse(options[i].Text)
		default:
			d.readAssets(options[i])
		}
	}
	return d.Character, d.mistakes
}

// Keys lists the options that [Declare] reads.
func Keys() []string { return []string{"asset", "assets", "layers", "height"} }

type declaration struct {
	Character
	key      string
	mistakes []Mistake
}

func (d *declaration) note(word string, err error) {
	if err != nil {
		d.mistakes = append(d.mistakes, Mistake{d.key, word, err})
	}
}

func (d *declaration) readAssets(o Option) {
	if o.Text != "" {
		d.Usual = cmp.Or(d.Usual, o.Text)
		d.note(o.Text, d.Files.Check(o.Text))
	}
	for _, mood := range o.List {
		d.Usual, d.Moods[cmp.Or(mood.Key, mood.Text)] = cmp.Or(d.Usual, mood.Text), mood.Text
		if mood.Text != "" {
			d.note(mood.Text, d.Files.Check(mood.Text))
		}
	}
}

// Picture returns the name of the character's picture in a mood, where "" is the usual
// one, and whether there is meant to be one: it is declared, or its file is there. Of
// a layered character it returns the hindmost layer that the mood changes.
func (c Character) Picture(mood string) (name string, known bool) {
	if c.Layered() {
		return c.layerPicture(mood)
	}
	if mood == "" && c.Usual != "" {
		return c.Usual, true
	}
	if name, ok := c.Moods[mood]; ok {
		return name, true
	}
	for _, other := range slices.Sorted(maps.Keys(c.Moods)) {
		if strings.EqualFold(other, mood) {
			return c.Moods[other], true
		}
	}
	name, known = c.Files.first(c.guesses(mood)...)
	if !known && mood != "" && c.hasPortrait(mood) {
		return c.Picture("")
	}
	return name, known
}

func (c Character) guesses(mood string) []string {
	switch {
	case mood == "":
		return []string{c.Name, c.Name + "_neutral", c.Name + "/neutral"}
	case c.Usual != "":
		return []string{c.Name + "_" + mood, c.Name + "/" + mood, c.Usual + "_" + mood}
	}
	return []string{c.Name + "_" + mood, c.Name + "/" + mood}
}

// Knows reports whether the character has a picture, a layer or a side portrait for a mood.
func (c Character) Knows(mood string) bool {
	_, known := c.Picture(mood)
	return known || mood != "" && c.hasPortrait(mood)
}

// Declared lists the moods that the declaration names, in order of name.
func (c Character) Declared() []string {
	if !c.Layered() {
		return slices.Sorted(maps.Keys(c.Moods))
	}
	var moods []string
	for _, l := range c.layers {
		for _, choice := range l.choices {
			moods = append(moods, choice.name)
		}
	}
	slices.Sort(moods)
	return slices.Compact(moods)
}

// WorthOffering is Declared without the moods that only name a layer which has one picture and is on.
func (c Character) WorthOffering() []string {
	c.layers = slices.DeleteFunc(slices.Clone(c.layers), func(l layer) bool { return len(l.choices) == 1 && l.usual != "" })
	return c.Declared()
}

// Check says why the character cannot be shown in some moods at once, or with none as
// usual. What is wrong with a declared picture is left to [Declare].
func (c Character) Check(moods ...string) error {
	if len(moods) > 1 && !c.Layered() {
		return fmt.Errorf("%s has no layers, so it takes one mood and not %s", c.Name, strings.Join(moods, " and "))
	}
	if len(moods) == 0 {
		moods = []string{""}
	}
	for _, mood := range moods {
		err := c.checkMood(mood)
		if portrait, found := c.portrait(mood); found && err == nil {
			err = c.Files.Check(portrait)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (c Character) checkMood(mood string) error {
	name, known := c.Picture(mood)
	declared := c.Declared()
	switch {
	case !c.Knows(mood) && mood != "" && len(declared) > 0:
		return &missingMood{fmt.Sprintf("%s has no mood %q%s", c.Name, mood,
			cmp.Or(source.Suggest(mood, slices.Values(declared)), ", only "+strings.Join(declared, ", ")))}
	case !known && c.Knows(mood), known && c.declares(name):
		return nil
	}
	return c.Files.Check(name)
}

func (c Character) declares(picture string) bool {
	return c.Layered() || picture == c.Usual || slices.Contains(slices.Collect(maps.Values(c.Moods)), picture)
}

type missingMood struct{ message string }

func (e *missingMood) Error() string { return e.message }

func (e *missingMood) Unwrap() error { return fs.ErrNotExist }
