package ui

import (
	"maps"
	"slices"
)

// SpeakerMoods is for [dialogue.Runtime.WriteManifest].
func (p part) SpeakerMoods() map[string][]string {
	moods := map[string][]string{}
	for name, speaker := range p.playback.composer.speakers {
		moods[name] = slices.Collect(maps.Keys(speaker.Moods))
	}
	return moods
}
