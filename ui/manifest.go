package ui

import (
	"maps"
	"slices"
)

// SpeakerMoods is for [dialogue.WriteManifest].
func (p part) SpeakerMoods() map[string][]string {
	moods := map[string][]string{}
	for name, speaker := range p.box.playback.composer.speakers {
		moods[name] = slices.Collect(maps.Keys(speaker.Moods))
	}
	return moods
}
