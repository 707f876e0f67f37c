package ui

import (
	"time"

	"github.com/palaver/palaver/dialogue"
)

// Sound is what a [Box] makes its noises with. The mixer of package audio is one.
type Sound interface {
	// Bind is called by [Box.SetSound]. Calling it twice is harmless.
	Bind(rt *dialogue.Runtime)
	// Blip sounds one typed character. The voice is a preset's or any speaker's name.
	Blip(voice string, r rune)
	// Cue sounds "open", "close", "advance", "move", "confirm" or "expire".
	Cue(name string)
	// PlayVoice starts a line's recording, and reports false if there is none.
	PlayVoice(lineID string) (length time.Duration, ok bool)
	StopVoice()
	// SetPaused pauses or resumes the voice line.
	SetPaused(paused bool)
	// SetVolume sets "music", "effects", "voice", "blips" or "menu", from 0 to 1.
	SetVolume(channel string, volume float64)
}

// SetSound gives the box typing blips, menu sounds and voice lines, which are
// found by [dialogue.Step.Key], and binds sound to the runtime's events. Nil
// makes the box silent again.
func (b *Box) SetSound(sound Sound) {
	b.stopVoice()
	if b.sound = sound; sound == nil {
		b.sound = silence{}
	}
	b.sound.Bind(b.rt)
	b.sound.SetPaused(b.paused)
	b.applyVolumes(nil)
}

// applyVolumes leaves alone the channels that the player never set.
func (b *Box) applyVolumes(before map[string]float64) {
	for channel := range before {
		if _, kept := b.settings.Volumes[channel]; !kept {
			b.sound.SetVolume(channel, 1)
		}
	}
	for channel, volume := range b.settings.Volumes {
		b.sound.SetVolume(channel, volume)
	}
}

// playVoice starts a turn's recording, unless an earlier line is still speaking.
func (b *Box) playVoice(t *turn) {
	if b.Skipping() || b.voiced != nil && b.voiced.voiceLeft > 0 && b.voiced.live() {
		return
	}
	b.stopVoice()
	if length, ok := b.sound.PlayVoice(t.record.Key); ok {
		b.voiced, t.voiceLeft = t, length
	}
}

func (b *Box) stopVoice() {
	if b.voiced != nil {
		b.voiced.voiceLeft, b.voiced = 0, nil
		b.sound.StopVoice()
	}
}

type silence struct{}

func (silence) Bind(*dialogue.Runtime)                 {}
func (silence) Blip(string, rune)                      {}
func (silence) Cue(string)                             {}
func (silence) PlayVoice(string) (time.Duration, bool) { return 0, false }
func (silence) StopVoice()                             {}
func (silence) SetPaused(bool)                         {}
func (silence) SetVolume(string, float64)              {}
