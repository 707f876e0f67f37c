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
// makes the box silent again. If the sound before has a method Unbind, as the mixer
// does, that is called unless another box uses the same sound.
func (b *Box) SetSound(sound Sound) {
	pb := b.playback
	if sound == nil {
		sound = silence{}
	}
	pb.sound.stopVoice()
	b.unbindSound(sound)
	pb.sound.Sound = sound
	sound.Bind(pb.rt)
	sound.SetPaused(pb.paused)
	pb.sound.applyVolumes(nil, pb.settings.Volumes)
}

// soundPlayer is a Sound, and the line whose recording it is playing.
type soundPlayer struct {
	Sound
	speaking *turn
}

// applyVolumes leaves alone the channels that the player never set.
func (s *soundPlayer) applyVolumes(before, now map[string]float64) {
	for channel := range before {
		if _, kept := now[channel]; !kept {
			s.SetVolume(channel, 1)
		}
	}
	for channel, volume := range now {
		s.SetVolume(channel, volume)
	}
}

// playVoice starts a turn's recording, unless an earlier line is still speaking.
func (s *soundPlayer) playVoice(t *turn) {
	if s.speaking.live() && s.speaking.voiceLeft > 0 {
		return
	}
	s.stopVoice()
	if length, ok := s.PlayVoice(t.record.Key); ok {
		s.speaking, t.voiceLeft = t, length
	}
}

func (s *soundPlayer) stopVoice() {
	if s.speaking != nil {
		s.speaking.voiceLeft, s.speaking = 0, nil
		s.StopVoice()
	}
}

type silence struct{}

func (silence) Bind(*dialogue.Runtime) {}

func (silence) Blip(string, rune) {}

func (silence) Cue(string) {}

func (silence) PlayVoice(string) (time.Duration, bool) { return 0, false }

func (silence) StopVoice() {}

func (silence) SetPaused(bool) {}

func (silence) SetVolume(string, float64) {}
