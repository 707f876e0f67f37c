package novel

import (
	"errors"
	"fmt"
	"time"

	"github.com/palaver/palaver/dialogue"
)

// autosaveEvery bounds what a crash, or a browser tab that is closed, can lose.
const autosaveEvery = 20 * time.Second

// progress is how far the story is ahead of its saves.
type progress struct {
	unsaved        bool // the story has moved since the player saved or loaded
	sinceAutosave  time.Duration
	autosaveWanted bool
	thumbnail      thumbnailer
}

func (pb *playback) save(slot string) error {
	save, err := pb.snapshot()
	if err != nil {
		return err
	}
	if err := writeSlot(pb.saveStore.now(), slot, save, pb.progress.thumbnail.latest); err != nil {
		return err
	}
	pb.progress.unsaved = false
	pb.saveStore.scan()
	pb.saveReadLog()
	pb.display.rebuild()
	return nil
}

func (pb *playback) load(slot string) (dialogue.Report, error) {
	save, err := pb.saveStore.read(slot)
	var report dialogue.Report
	if err == nil {
		report, err = pb.rt.Restore(save.Game)
	}
	if err != nil {
		return report, fmt.Errorf("loading the slot %q: %w", slot, err)
	}
	pb.progress.thumbnail.discard()
	pb.rt.RestoreHistory(unpackHistory(save.History))
	pb.enter()
	return report, nil
}

func (pb *playback) snapshot() (slot, error) {
	if !pb.playing() || pb.box.Conversation() == nil {
		return slot{}, errors.New("there is nothing to save: no story is being played")
	}
	state, err := pb.rt.Save()
	if err != nil {
		return slot{}, err
	}
	steps, err := pb.rt.SaveHistory(min(savedSteps, mostHistoryBytes/len(state)))
	pb.warn(err) // the save is whole without them
	save := slot{Format: slotFormat, Version: slotVersion, Saved: time.Now(), Game: state, steps: steps}
	if step, ok := pb.box.Step(); ok {
		save.Line = step.Quote()
	}
	pb.progress.thumbnail.take(pb.stage)
	return save, nil
}

// autosaveIfDue takes two ticks for an autosave, so that neither waits for the thumbnail.
func (pb *playback) autosaveIfDue() {
	_, atLine := pb.box.Step()
	switch thumbnail := &pb.progress.thumbnail; {
	case !atLine || pb.stage.Loading() || !pb.progress.autosaveWanted:
		thumbnail.discard()
	case thumbnail.state == thumbnailIdle && pb.progress.unsaved:
		thumbnail.draw(pb.stage)
	default:
		pb.autosave()
		thumbnail.discard()
	}
}

// autosave keeps the place, if no slot has it, and the lines that have been read.
func (pb *playback) autosave() {
	pb.progress.autosaveWanted, pb.progress.sinceAutosave = false, 0
	if !pb.playing() {
		return
	}
	pb.saveReadLog()
	if !pb.progress.unsaved || pb.box.Conversation() == nil {
		return
	}
	save, err := pb.snapshot()
	if err != nil {
		pb.alert(err)
		return
	}
	store, thumbnail := pb.saveStore.store, pb.progress.thumbnail.latest
	pb.saveStore.later(func() error { return writeSlot(store, slotAuto, save, thumbnail) })
}
