package main

import (
	"math"
	"math/rand/v2"
)

// musicLoudness is shared by every piece, and leaves room for blips and effects.
const musicLoudness = -22

func newRandom() *rand.Rand { return rand.New(rand.NewPCG(1, 2)) }

// perform plays the score. In a loop, whatever rings past the end is heard at
// the start, so the seam is like any other bar line.
func (s *score) perform() clip {
	random := newRandom()
	beat := 60 / s.tempo
	seconds := s.bars * s.beats * beat
	if s.loop == 0 {
		seconds += s.reverb
	}
	mix := newClip(seconds, s.loop != 0)
	for _, p := range s.parts {
		track := newClip(seconds, mix.loop)
		for _, n := range p.notes {
			// No player is exact, and every player leans on the first beat.
			start := n.start*beat + random.Float64()*0.012
			strength := 0.75 + 0.15*random.Float64()
			if math.Mod(n.start, s.beats) == 0 {
				strength += 0.12
			}
			if n.accent {
				strength += 0.5
			}
			sound := p.instrument(hertz(n.pitch), n.length*beat, random)
			track.add(sound, start, strength, p.pan+float64(n.pitch%5-2)*0.05)
		}
		// Levels are measured, so a score's balance holds for any instrument.
		track.scale(amplitude(p.level - track.loudness()))
		mix.merge(track)
	}
	return mix.reverberate(s.reverb, 0.5).master(musicLoudness)
}

func hertz(key int) float64 { return 440 * math.Exp2(float64(key-69)/12) }
