package audio

import (
	"cmp"
	"hash/fnv"
	"math"
	"strings"
	"time"
	"unicode"
)

// A Blip is the sound of a speaker's text being typed. The zero value is a
// soft, even beep.
type Blip struct {
	Wave Wave
	// File names a sound to play instead of the wave. Pitch, Glide and Length
	// do not apply to it.
	File string

	// Pitch is in hertz. Zero means 440.
	Pitch float64
	// Range is how many semitones the pitch strays either way. A letter always
	// has the same pitch, so a word always has the same tune.
	Range float64
	// Glide is how many semitones each blip slides up, or if negative down.
	Glide float64

	// Length is how long a blip lasts. Zero means 70 ms.
	Length time.Duration
	// Interval is the least time from one blip to the next, however fast the
	// text is typed. Zero means 70 ms.
	Interval time.Duration
	// Volume is up to 1. Zero means 1; a negative value is silent.
	Volume float64
}

const (
	ms = time.Millisecond

	blipLevel   = 0.16 // of a blip at full volume: present, but under the music's peaks
	defaultBlip = 70 * ms
)

var presets = map[string]Blip{
	"default":    {Wave: Triangle, Pitch: 392, Range: 2, Length: 60 * ms, Volume: 0.8},
	"soft":       {Wave: Sine, Pitch: 440, Range: 2, Glide: -0.5, Length: 80 * ms, Interval: 80 * ms, Volume: 0.8},
	"low":        {Wave: Vowel, Pitch: 147, Range: 2, Glide: -1, Length: 85 * ms, Interval: 85 * ms},
	"deep":       {Wave: Vowel, Pitch: 98, Range: 2, Glide: -1.5, Length: 105 * ms, Interval: 105 * ms},
	"high":       {Wave: Vowel, Pitch: 392, Range: 3, Glide: 0.5, Length: 65 * ms, Volume: 0.8},
	"child":      {Wave: Triangle, Pitch: 659, Range: 5, Glide: 2, Length: 50 * ms, Interval: 60 * ms, Volume: 0.7},
	"gruff":      {Wave: Saw, Pitch: 110, Range: 3, Glide: -3, Length: 85 * ms, Interval: 90 * ms},
	"robot":      {Wave: Square, Pitch: 196, Length: 65 * ms, Interval: 80 * ms, Volume: 0.8},
	"retro":      {Wave: Square, Pitch: 587, Length: 40 * ms, Interval: 60 * ms, Volume: 0.6},
	"chime":      {Wave: Bell, Pitch: 880, Range: 7, Length: 220 * ms, Interval: 110 * ms, Volume: 0.5},
	"ghost":      {Wave: Sine, Pitch: 523, Range: 5, Glide: -3, Length: 240 * ms, Interval: 140 * ms, Volume: 0.55},
	"whisper":    {Wave: Noise, Pitch: 2400, Range: 5, Length: 90 * ms, Interval: 80 * ms, Volume: 0.4},
	"typewriter": {Wave: Noise, Pitch: 1500, Range: 4, Glide: -12, Length: 25 * ms, Interval: 65 * ms},
	"none":       {Volume: -1},
}

// SetBlip defines a voice, under a speaker's name or a name of your own. It may
// replace a preset; "default" is the narrator's.
func (m *Mixer) SetBlip(voice string, blip Blip) {
	if m.blips == nil {
		m.blips = map[string]Blip{}
	}
	m.blips[voiceKey(voice)] = blip
}

// BlipOf returns the sound of a voice, whose letter case does not matter: the
// one given to [Mixer.SetBlip], or a preset, or else one made up from the name,
// which is the same in every run.
//
// The presets are default, soft, low, deep, high, child, gruff, robot, retro,
// chime, ghost, whisper, typewriter and none.
func (m *Mixer) BlipOf(voice string) Blip {
	key := voiceKey(voice)
	if blip, ok := m.blips[key]; ok {
		return blip
	}
	if blip, ok := presets[key]; ok {
		return blip
	}
	return blipFromName(key)
}

func voiceKey(voice string) string { return cmp.Or(strings.ToLower(voice), "default") }

// blipFromName picks from a range of voices that all sound like talking.
func blipFromName(name string) Blip {
	hash := fnv.New32a()
	hash.Write([]byte(name))
	seed := hash.Sum32()
	pick := func(n int) int {
		seed = scramble(seed)
		return int(seed % uint32(n))
	}
	height := pick(19)
	pace := time.Duration(88-height+pick(8)) * ms // low voices are slower
	return Blip{
		Wave:     []Wave{Vowel, Vowel, Triangle, Square}[pick(4)],
		Pitch:    165 * semitones(float64(height)),
		Range:    float64(2 + pick(4)),
		Glide:    float64(pick(4) - 2),
		Length:   pace - 5*ms,
		Interval: pace,
		Volume:   0.85,
	}
}

// Blip sounds one typed character in a voice (see [Mixer.BlipOf]). Spaces and
// punctuation are silent, and so are characters that come too fast.
func (m *Mixer) Blip(voice string, r rune) {
	defer m.Update()
	if !unicode.IsLetter(r) && !unicode.IsNumber(r) {
		return
	}
	m.mu.Lock()
	now, speaking := m.now, m.speakingLocked()
	m.mu.Unlock()
	// One blip may wait for its turn. That keeps the rhythm even, although the
	// device takes its samples in lumps.
	if speaking || m.lastBlip > now {
		return
	}
	b := m.BlipOf(voice)
	volume := volumeOrFull(b.Volume)
	if volume == 0 {
		return
	}
	m.lastBlip = max(now, m.nextBlip)
	m.nextBlip = m.lastBlip + m.frames(clampOr(b.Interval, defaultBlip, 20*ms, time.Second))

	seed := scramble(uint32(unicode.ToLower(r)))
	shift := semitones(pitchOffset(seed, clampOr(b.Range, 0, 0, 24)))
	if b.File == "" {
		m.playNote(note{
			wave:   b.Wave,
			pitch:  clampOr(b.Pitch, 440, 20, 8000) * shift,
			glide:  clampOr(b.Glide, 0, -36, 36),
			volume: blipLevel * volume,
			length: clampOr(b.Length, defaultBlip, 10*ms, time.Second),
			seed:   seed >> 8,
		}, blipsChannel, m.lastBlip)
	} else if path, ok := m.find(b.File); ok {
		t := newTrack(blipsChannel, volume)
		t.start = m.lastBlip
		m.load(t, path, false, shift)
		m.add(t)
	}
}

// pitchOffset picks a number of semitones within reach. Wide ranges keep to a
// pentatonic scale, on which no two notes clash.
func pitchOffset(seed uint32, reach float64) float64 {
	n := (float64(seed%256)/255*2 - 1) * reach
	if reach < 4 {
		return n
	}
	octave := math.Floor(n / 12)
	scale := [...]float64{0, 0, 2, 2, 4, 4, 7, 7, 7, 9, 9, 12}
	return octave*12 + scale[min(int(n-octave*12), 11)]
}

// clampOr brings a setting into range, with a default for zero and NaN.
func clampOr[T time.Duration | float64](v, fallback, least, most T) T {
	if v < 0 || v > 0 {
		return max(least, min(v, most))
	}
	return fallback
}
