package stage

import (
	"maps"
	"slices"
)

// SpeakerMoods is for [dialogue.WriteManifest].
func (p part) SpeakerMoods() map[string][]string {
	moods := map[string][]string{}
	for name, character := range p.cast.given {
		moods[name] = slices.Collect(maps.Keys(character.Moods))
	}
	return moods
}
