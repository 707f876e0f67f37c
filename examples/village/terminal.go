package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/console"
)

// A menuEntry is an entry of the terminal's menu. One without a script leads to the other map.
type menuEntry struct{ label, script string }

var menus = map[string][]menuEntry{
	"village": {
		{"Talk to the blacksmith", "smith"}, {"Talk to the king", "king"}, {"Talk to the barkeep", "barkeep"},
		{"Talk to the guard", "guard"}, {"Listen to the gossips", "gossip"}, {"Stroke the cat", "cat"},
		{"Talk to the angler", "angler"}, {"Cross the bridge", ""}, {"Try the castle door", "door"},
	},
	"forest": {
		{"Read the signpost", "signpost"}, {"Talk to the frog", "frog"}, {"Look up the old oak", "magpie"}, {"Go back to the village", ""},
	},
}

// playInTerminal plays the same story as text, until the player quits or the input ends.
func playInTerminal(s story, in io.Reader, out io.Writer) error {
	term := console.New(in, out)
	term.Note("Answer with a number, or q to quit")
	s.On("changeMusic", func(e dialogue.Event) { term.Note("Music: " + e.Arg(0).String()) })
	s.watchBag(func(c itemChange) {
		if c.gained != 0 {
			term.Note(fmt.Sprintf("%s %+d", c.name, c.gained))
		}
	})
	var quit error
	s.OnCheck(func(check dialogue.Step) {
		picked, err := term.Ask("Salute! What goes to your brow?", "An elbow", "A hand", "A passing hen")
		if err != nil {
			quit = err
			check.Conversation().Stop()
			return
		}
		logMistake(check.Answer(picked == 1))
	})

	for place := "village"; ; {
		var labels []string
		for _, e := range menus[place] {
			labels = append(labels, e.label)
		}
		fmt.Fprintln(out)
		term.Note("Bag: " + describeBag(s))
		picked, err := term.Ask(places[place], labels...)
		if err == nil {
			place, err = pickEntry(s, term, place, menus[place][picked])
		}
		if err = cmp.Or(err, quit); errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
	}
}

// pickEntry returns the place where it leaves the hero.
func pickEntry(s story, term *console.Console, place string, e menuEntry) (string, error) {
	if e.script == "" && s.bridgeIsOpen() {
		term.Note("Forgotten with the map: " + s.leaveMap())
		return map[string]string{"village": "forest", "forest": "village"}[place], nil
	}
	if e.script == "" {
		e.script = "guard" // who stands in the way
	}
	talk, err := s.Start(e.script)
	if err != nil {
		return place, err
	}
	return place, term.Play(talk)
}

func describeBag(s story) string {
	var held []string
	for _, item := range items {
		if count := s.Get("bag." + item.id).Int(); count > 1 || item.id == "coins" {
			held = append(held, fmt.Sprintf("%s: %d", item.name, count))
		} else if count == 1 {
			held = append(held, item.name)
		}
	}
	return strings.Join(held, ", ")
}
