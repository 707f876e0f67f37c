package audio

import "fmt"

const cueFolder = "cues/"

// cues are in one key, G major, so that they sound like a set.
var cues = map[string][]note{
	"open": {
		{wave: Triangle, pitch: 392, volume: 0.11, length: 110 * ms},
		{wave: Triangle, pitch: 587.3, volume: 0.11, length: 170 * ms, delay: 55 * ms},
	},
	"close": {
		{wave: Triangle, pitch: 587.3, volume: 0.09, length: 100 * ms},
		{wave: Triangle, pitch: 392, volume: 0.1, length: 170 * ms, delay: 55 * ms},
	},
	"advance": {{wave: Sine, pitch: 587.3, glide: 5, volume: 0.1, length: 60 * ms}},
	"move":    {{wave: Triangle, pitch: 784, volume: 0.1, length: 45 * ms}},
	"confirm": {
		{wave: Bell, pitch: 784, volume: 0.12, length: 130 * ms},
		{wave: Bell, pitch: 1174.7, volume: 0.11, length: 280 * ms, delay: 65 * ms},
	},
	"expire": {
		{wave: Square, pitch: 293.7, volume: 0.1, length: 130 * ms},
		{wave: Square, pitch: 220, glide: -2, volume: 0.11, length: 280 * ms, delay: 110 * ms},
	},
}

// Cue plays a menu sound: "open", "close", "advance", "move", "confirm" or
// "expire". A file cues/NAME replaces the built-in sound, or adds a new one.
func (m *Mixer) Cue(name string) {
	defer m.Update()
	if path, ok := m.findOptional(cueFolder, name); ok {
		m.playFile(path, menuChannel, 1)
		return
	}
	notes, ok := cues[name]
	if !ok {
		m.reports.add(fmt.Errorf("audio: no cue %q; add a file such as cues/%s.wav", name, name))
		return
	}
	m.mu.Lock()
	now := m.now
	m.mu.Unlock()
	// Copies that start together would only be louder.
	if m.lastCue.name == name && m.lastCue.start == now {
		return
	}
	m.lastCue.name, m.lastCue.start = name, now
	for _, n := range notes {
		m.playNote(n, menuChannel, now)
	}
}
