package novel

import (
	"errors"
	"fmt"
	"image"
	"image/color"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/dialogue"
)

// Save writes the story's state to a slot. The screens show the slots "auto",
// "quick" and "1" to "200". With no story being played it is an error.
func (g *Game) Save(slot string) error {
	save, err := g.snapshot()
	if err != nil {
		return err
	}
	if err := writeSlot(g.shelf.now(), slot, save, g.thumbnail); err != nil {
		return err
	}
	g.unsaved = false
	g.shelf.scan()
	g.saveReadLog()
	g.rebuild()
	return nil
}

// Load goes on from a slot, and reports how its places were found in the present
// scripts. On an error nothing has changed; that of an empty slot matches
// [fs.ErrNotExist].
func (g *Game) Load(slot string) (dialogue.Report, error) {
	save, err := g.shelf.read(slot)
	var report dialogue.Report
	if err == nil {
		report, err = g.rt.Restore(save.Game)
	}
	if err != nil {
		return report, fmt.Errorf("loading the slot %q: %w", slot, err)
	}
	g.enterStory()
	return report, nil
}

func (g *Game) snapshot() (slot, error) {
	if !g.playing || g.box.Conversation() == nil {
		return slot{}, errors.New("there is nothing to save: no story is being played")
	}
	state, err := g.rt.Save()
	if err != nil {
		return slot{}, err
	}
	save := slot{Format: slotFormat, Version: slotVersion, Saved: time.Now(), Game: state}
	if step, ok := g.box.Step(); ok {
		save.Line = step.Quote()
	}
	if g.drawn {
		g.thumbnail = g.photograph()
	}
	return save, nil
}

// photograph draws the stage without the box, whose words the slot has as text.
func (g *Game) photograph() *image.RGBA {
	pixels := image.NewRGBA(image.Rect(0, 0, 384, 216))
	img := ebiten.NewImage(pixels.Rect.Dx(), pixels.Rect.Dy())
	defer img.Deallocate()
	img.Fill(color.Black)
	g.stage.Draw(img)
	img.ReadPixels(pixels.Pix)
	return pixels
}

// autosave keeps the place, if no slot has it, and the lines that have been read.
func (g *Game) autosave() {
	if g.autosaveWanted, g.sinceAutosave = false, 0; !g.playing {
		return
	}
	g.saveReadLog()
	if !g.unsaved || g.box.Conversation() == nil {
		return
	}
	save, err := g.snapshot()
	if err != nil {
		g.warn(err)
		return
	}
	store, thumbnail := g.shelf.store, g.thumbnail
	g.shelf.later(func() error { return writeSlot(store, slotAuto, save, thumbnail) })
}

func (g *Game) quickSave() { g.saveAndTell(slotQuick) }

func (g *Game) saveAndTell(slot string) {
	if g.box.Conversation() == nil { // the story is just ending
		return
	}
	if err := g.Save(slot); err != nil {
		g.ShowError(err)
		return
	}
	g.tell(wordSaved)
}

func (g *Game) quickLoad() {
	if g.shelf.scan(); g.shelf.cards[slotQuick] == nil {
		g.tell(wordNoQuickSave)
		return
	}
	g.askToLoad(slotQuick)
}

func (g *Game) askToLoad(slot string) {
	g.confirmIf(g.unsaved, wordAskLoad, true, func() {
		g.curtain.fall(curtainTime, func() {
			if report, err := g.Load(slot); err != nil {
				g.ShowError(err)
			} else if len(report.Lost) > 0 {
				g.tell(wordStoryChanged)
			}
		})
	})
}

func (g *Game) askToDelete(slot string) {
	g.confirmIf(true, wordAskDelete, false, func() {
		if err := g.shelf.now().Delete(slotPrefix + slot); err != nil {
			g.ShowError(err)
		}
		g.shelf.scan()
		g.rebuild()
	})
}
