package main

import (
	"embed"
	"errors"
	"strings"

	"github.com/palaver/palaver/dialogue"
)

//go:embed scripts
var scripts embed.FS

// story is the game without its pictures. The window and the terminal both play it.
type story struct{ *dialogue.Runtime }

func newStory(hero string) (story, error) {
	rt, err := dialogue.Load(scripts)
	if err != nil {
		return story{}, err
	}
	rt.Set("hero", dialogue.String(hero)) // fills {hero:} and [hero/], until the king asks for a name
	rt.Set("bag.coins", dialogue.Int(8))
	s := story{rt}
	rt.On("drinks", s.offerDrinks)
	return s, errors.Join(rt.SetFunc("has_item", s.hasItem), rt.SetFunc("price_of", priceOf))
}

func (s story) hasItem(id string) bool { return s.Get("bag."+id).Int() > 0 }

// items are the variables under "bag.", which scripts count up and down.
var items = []struct{ id, name string }{
	{"coins", "Coins"}, {"bow", "Royal bow"}, {"arrows", "Arrows"},
	{"horseshoe", "Lucky horseshoe"}, {"bottle", "Bullseye cordial"}, {"key", "Castle key"},
}

// An itemChange is news for an inventory.
type itemChange struct {
	id, name string
	count    int
	// gained is 0 for what the hero began with, or what a loaded game brought back.
	gained int
}

// watchBag reports what the bag holds now, and every change from now on.
func (s story) watchBag(tell func(itemChange)) {
	for _, item := range items {
		variable := "bag." + item.id
		tell(itemChange{item.id, item.name, s.Get(variable).Int(), 0})
		s.OnChange(variable, func(c dialogue.Change) {
			change := itemChange{item.id, item.name, c.New.Int(), 0}
			if !c.Restored {
				change.gained = c.New.Int() - c.Old.Int()
			}
			tell(change)
		})
	}
}

// leaveMap releases the map scope, and says what was forgotten with it.
func (s story) leaveMap() string {
	var forgotten []string
	off := s.OnChange("map.*", func(c dialogue.Change) { forgotten = append(forgotten, c.Name) })
	defer off()
	s.Release(dialogue.MapScope)
	if len(forgotten) == 0 {
		return "nothing"
	}
	return strings.Join(forgotten, ", ")
}

func (s story) bridgeIsOpen() bool { return s.Get("Guard.bPassed").Bool() }

// places are the maps. Each has its music under its own name.
var places = map[string]string{"village": "Little Natter", "forest": "Forget-Me Wood"}
