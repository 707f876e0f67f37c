package cast

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
)

const (
	mostLayers = 32
	// none, as a layer's first choice, leaves the layer off until a mood asks for it.
	none = "none"
)

type layer struct {
	name    string
	usual   string // the choice, or "" for none
	choices []choice
}

type choice struct{ name, picture string }

func (l *layer) find(name string) (choice, bool) {
	for _, c := range l.choices {
		if strings.EqualFold(c.name, name) {
			return c, true
		}
	}
	return choice{}, false
}

// Look holds the choice that is made in each layer of a character, by the layer's name.
// A layer that is left out has its usual choice, and one with "" is off.
type Look map[string]string

func (look Look) choiceIn(l *layer) string {
	if name, ok := look[l.name]; ok {
		// A save may hold a choice that the script has dropped since.
		if c, exists := l.find(name); exists || name == "" {
			return c.name
		}
	}
	return l.usual
}

func (d *declaration) readLayers(o Option) {
	switch {
	case len(o.List) == 0:
		d.note(o.Key, errors.New(`"layers" needs a list under it, from back to front, such as "- body: ann_body"`))
	case len(o.List) > mostLayers:
		d.note(o.Key, fmt.Errorf("%s has %d layers, and the most is %d", d.Name, len(o.List), mostLayers))
	case d.Usual != "":
		d.note(o.Key, fmt.Errorf("%s has both layers and assets; make the assets choices in a layer", d.Name))
	default:
		for _, item := range o.List {
			d.readLayer(item)
		}
	}
}

func (d *declaration) readLayer(o Option) {
	l := layer{name: cmp.Or(o.Key, o.Text)}
	if slices.ContainsFunc(d.layers, func(other layer) bool { return strings.EqualFold(other.name, l.name) }) {
		d.note(l.name, fmt.Errorf("%s has two layers called %q; rename one", d.Name, l.name))
		return
	}
	items := o.List
	if len(items) == 0 {
		items = []Option{o}
	}
	for i, item := range items {
		c := choice{cmp.Or(item.Key, item.Text), item.Text}
		if len(item.List) > 0 {
			d.note(c.name, fmt.Errorf("the choice %q has a list under it; write CHOICE: PICTURE", c.name))
			continue
		}
		if item.Key == "" && strings.EqualFold(c.name, none) {
			continue
		}
		if item.Key == "" || item.Text == "" {
			c.picture = d.guessLayer(l.name, c.name)
		}
		d.note(cmp.Or(item.Text, c.name), d.Files.Check(c.picture))
		if i == 0 {
			l.usual = c.name
		}
		l.choices = append(l.choices, c)
	}
	d.layers = append(d.layers, l)
}

// guessLayer prefers a name with the layer in it, since two layers may share a choice.
func (d *declaration) guessLayer(layer, choice string) string {
	picture, found := d.Files.first(d.Name+"_"+layer+"_"+choice, d.Name+"/"+layer+"/"+choice)
	if !found {
		picture, _ = d.Files.first(d.guesses(choice)...)
	}
	return picture
}

// Layered reports whether the character is made of layers.
func (c Character) Layered() bool { return len(c.layers) > 0 }

// Change returns a look with some moods applied, and leaves the old one as it is. A
// mood picks its choice in each layer that has it. With a minus before it, the name of
// a layer or of its present choice takes that layer off.
func (c Character) Change(look Look, moods ...string) Look {
	changed := Look{}
	maps.Copy(changed, look)
	for _, mood := range moods {
		name, removes := strings.CutPrefix(mood, "-")
		for i := range c.layers {
			l := &c.layers[i]
			if picked, ok := l.find(mood); ok {
				changed[l.name] = picked.name
			} else if removes && (strings.EqualFold(name, l.name) || strings.EqualFold(name, changed.choiceIn(l))) {
				changed[l.name] = ""
			}
		}
	}
	return changed
}

// Layers returns each layer's choice and picture in a look, from back to front. Both
// are "" for a layer that is off.
func (c Character) Layers(look Look) (choices, pictures []string) {
	for i := range c.layers {
		picked, _ := c.layers[i].find(look.choiceIn(&c.layers[i]))
		choices, pictures = append(choices, picked.name), append(pictures, picked.picture)
	}
	return choices, pictures
}

func (c Character) layerPicture(mood string) (name string, known bool) {
	if mood == "" {
		_, pictures := c.Layers(nil)
		return cmp.Or(pictures...), true
	}
	removed, removes := strings.CutPrefix(mood, "-")
	for _, l := range c.layers {
		if picked, ok := l.find(mood); ok {
			return picked.picture, true
		}
		if _, ok := l.find(removed); removes && (ok || strings.EqualFold(removed, l.name)) {
			known = true
		}
	}
	return "", known
}
