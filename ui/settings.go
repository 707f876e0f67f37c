package ui

import (
	"maps"
	"math"

	"github.com/palaver/palaver/render"
)

// Settings are the player's preferences. Keep them as JSON, apart from saves.
// The zero value is the defaults, and a number out of range is brought into it.
type Settings struct {
	// TextSpeed multiplies the typing speed, from 0.1 to 10. Zero means 1.
	TextSpeed float64 `json:"textSpeed,omitempty"`
	// InstantText shows each page at once.
	InstantText bool `json:"instantText,omitempty"`
	// TextSize multiplies the theme's text size, from 0.5 to 3. Zero means 1.
	TextSize float64 `json:"textSize,omitempty"`
	// AutoDelay is the seconds, from 0.1 to 30, that auto and chatter wait after a
	// page, beside the time that its length asks for. Zero means 1.
	AutoDelay float64 `json:"autoDelay,omitempty"`
	// SkipUnread lets skip pass lines that the player has never read.
	SkipUnread bool `json:"skipUnread,omitempty"`
	// ReducedMotion holds text effects, markers and portraits still, and nothing slides.
	ReducedMotion bool `json:"reducedMotion,omitempty"`
	// HighContrast draws white on solid black, whatever the theme and markup say.
	HighContrast bool `json:"highContrast,omitempty"`
	// Volumes run from 0 to 1, by the channels of [Sound]. A missing one is 1.
	Volumes map[string]float64 `json:"volumes,omitempty"`
}

// Volume returns a channel's volume.
func (s Settings) Volume(channel string) float64 {
	if volume, ok := s.Volumes[channel]; ok {
		return volume
	}
	return 1
}

// normalized returns a copy with defaults filled in and every number in range.
func (s Settings) normalized() Settings {
	within := func(n, least, most float64) float64 {
		if !(n > 0) {
			return 1
		}
		return max(least, min(n, most))
	}
	s.TextSpeed, s.TextSize, s.AutoDelay = within(s.TextSpeed, 0.1, 10), within(s.TextSize, 0.5, 3), within(s.AutoDelay, 0.1, 30)
	volumes := make(map[string]float64, len(s.Volumes))
	for channel, volume := range s.Volumes {
		volumes[channel] = 0
		if volume > 0 {
			volumes[channel] = min(volume, 1)
		}
	}
	s.Volumes = volumes
	return s
}

func (s *Settings) graphemesPerSecond() float64 {
	if s.InstantText {
		return math.Inf(1)
	}
	return render.DefaultSpeed * s.TextSpeed
}

// Settings returns a copy of the player's settings, with the defaults filled in
// and a Volumes map that is ready to be written to.
func (b *Box) Settings() Settings {
	s := b.playback.settings
	s.Volumes = maps.Clone(s.Volumes)
	return s
}

// SetSettings puts the player's settings into effect at once.
func (b *Box) SetSettings(s Settings) {
	before := b.playback.settings
	b.playback.settings = s.normalized()
	b.view.stale = b.view.stale || before.TextSize != b.playback.settings.TextSize || before.HighContrast != b.playback.settings.HighContrast
	b.playback.sound.applyVolumes(before.Volumes, b.playback.settings.Volumes)
}

// ReducedMotion reports whether the player has asked for reduced motion. Unlike
// [Box.Settings], it copies nothing, so a game can call it in every frame.
func (b *Box) ReducedMotion() bool { return b.playback.settings.ReducedMotion }
