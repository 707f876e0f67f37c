package audio

import (
	"fmt"
	"slices"
	"strings"
)

// A channel is a kind of sound whose volume the player can set.
type channel int

const (
	musicChannel channel = iota
	effectsChannel
	voiceChannel
	blipsChannel
	menuChannel
	masterChannel
	channelCount
)

var channelNames = []string{
	musicChannel: "music", effectsChannel: "effects", voiceChannel: "voice",
	blipsChannel: "blips", menuChannel: "menu", masterChannel: "master",
}

// SetVolume sets the volume, from 0 to 1, of "music", "effects" (which includes
// ambience), "voice", "blips" or "menu", or of "master", which scales them all.
// Every volume starts at 1.
func (m *Mixer) SetVolume(channel string, volume float64) {
	if c, ok := m.channel(channel); ok {
		m.mu.Lock()
		defer m.mu.Unlock()
		m.volumes[c] = clampVolume(volume)
	}
}

// Volume returns a channel's volume.
func (m *Mixer) Volume(channel string) float64 {
	c, ok := m.channel(channel)
	if !ok {
		return 0
	}
	m.mu.Lock()
	defer m.mu.Unlock()
	return m.volumes[c]
}

func (m *Mixer) channel(name string) (channel, bool) {
	c := slices.Index(channelNames, name)
	if c < 0 {
		m.report(fmt.Errorf("audio: no channel %q; use one of %s", name, strings.Join(channelNames, ", ")))
	}
	return channel(c), c >= 0
}

// clampVolume brings any number, NaN included, into the range 0 to 1.
func clampVolume(v float64) float64 {
	if v > 0 {
		return min(v, 1)
	}
	return 0
}

// volumeOrFull reads a volume from a struct, where zero stands for 1.
func volumeOrFull(v float64) float64 {
	if v == 0 {
		return 1
	}
	return clampVolume(v)
}
