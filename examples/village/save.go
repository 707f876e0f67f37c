package main

import (
	"encoding/json"
	"errors"
	"io/fs"
	"log"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/examples/village/internal/world"
)

const quickSlot = "quick"

// quickSave works at any moment. The runtime saves the variables, which include
// the inventory, with all that is attached to it: the box, the music and heroPart.
func (g *game) quickSave() {
	data, err := g.story.Save()
	if err == nil {
		err = g.saves.Write(quickSlot, data)
	}
	g.tell("Saved.", "Could not save.", err)
}

// quickLoad changes nothing if it fails.
func (g *game) quickLoad() {
	data, err := g.saves.Read(quickSlot)
	if errors.Is(err, fs.ErrNotExist) {
		g.hud.Notify("Nothing is saved yet.")
		return
	}
	var report dialogue.Report
	if err == nil {
		report, err = g.story.Restore(data)
	}
	for _, place := range report.Lost {
		log.Println("The scripts have changed since this save:", place)
	}
	g.tell("Loaded.", "Could not load.", err)
}

func (g *game) tell(success, failure string, err error) {
	if err != nil {
		log.Println(failure, err)
		success = "{red:" + failure + "} The log says why."
	}
	g.hud.Notify(success)
}

// heroPart is a [dialogue.Part] that puts the hero's position in the runtime's saves.
// It can grow with no version number: what an older save lacks is as at the start.
type heroPart struct{ world *world.World }

func (p heroPart) SaveState() (json.RawMessage, error) { return json.Marshal(p.world.Position()) }

func (p heroPart) LoadState(state json.RawMessage) (apply func(), err error) {
	at := world.Start
	if state != nil {
		err = json.Unmarshal(state, &at)
	}
	if err = errors.Join(err, p.world.Check(at)); err != nil {
		return nil, err
	}
	return func() { p.world.MoveTo(at) }, nil
}
