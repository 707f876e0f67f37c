// Package shell has what the novel and the workbench do alike, as the games around a box.
package shell

import (
	"io/fs"
	"math"

	"github.com/hajimehoshi/ebiten/v2"
	ebitenaudio "github.com/hajimehoshi/ebiten/v2/audio"

	"github.com/palaver/palaver/audio"
	"github.com/palaver/palaver/audio/device"
	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/ui"
)

// ReplaceMixer gives a box a new mixer, since a mixer lists its files only once. The new
// one plays the music and ambience of the old one, which may be nil.
func ReplaceMixer(box *ui.Box, old *audio.Mixer, files fs.FS, silent bool, onError func(error)) *audio.Mixer {
	const partName = "audio"
	var playing []byte
	if old != nil {
		if part := box.Runtime().Attached(partName); part != nil {
			playing, _ = part.SaveState() // at worst the music stops
		}
		old.Close()
	}
	var context *ebitenaudio.Context
	if !silent {
		context = device.Open()
	}
	mixer := audio.New(context, files, &audio.Options{OnError: onError})
	box.SetSound(mixer)
	if apply, err := box.Runtime().Attached(partName).LoadState(playing); err == nil {
		apply()
	}
	return mixer
}

// ResetFor resets a runtime for a new game. It first tries the script and the entry on
// another runtime, so that a wrong name costs no variables.
func ResetFor(rt *dialogue.Runtime, script, entry string) error {
	if _, err := dialogue.New(rt.Program()).StartAt(script, entry); err != nil {
		return err
	}
	return rt.Reset()
}

// StepBackFromError goes back to the line before, if an error has ended the conversation.
// From there the player can save, and a corrected script goes on.
func StepBackFromError(box *ui.Box) error {
	if box.Conversation() != nil {
		return nil
	}
	_, err := box.Rollback()
	return err
}

// DeviceScale returns the number of device pixels in a device-independent one.
func DeviceScale() float64 {
	if m := ebiten.Monitor(); m != nil && m.DeviceScaleFactor() > 0 {
		return m.DeviceScaleFactor()
	}
	return 1
}

// DevicePixels converts the size that a game's Layout is given.
func DevicePixels(width, height int) (int, int) {
	scale := DeviceScale()
	pixels := func(length int) int { return max(1, int(math.Ceil(float64(length)*scale))) }
	return pixels(width), pixels(height)
}
