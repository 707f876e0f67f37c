package main

import (
	"math"
	"math/rand/v2"
)

// An instrument plays one note, held for seconds. The sound may ring on after.
type instrument func(hertz, seconds float64, random *rand.Rand) signal

var instruments = map[string]instrument{
	"harp":     plucked{sustain: 0.9, rolloff: 1.9, position: 0.3, overhang: 1.2}.play,
	"guitar":   plucked{sustain: 0.8, rolloff: 1.6, position: 0.19, overhang: 0.7}.play,
	"lute":     plucked{sustain: 0.45, rolloff: 1.25, position: 0.14, overhang: 0.2}.play,
	"bass":     plucked{sustain: 0.45, rolloff: 1.8, position: 0.22, overhang: 0.12}.play,
	"piano":    piano,
	"musicbox": musicBox,
	"flute":    held{rolloff: 2.4, bright: 3500, attack: 0.05, release: 0.1, vibrato: 0.004, breath: 0.1, players: 1}.play,
	"fiddle":   held{rolloff: 1.15, bright: 3200, attack: 0.025, release: 0.06, vibrato: 0.005, breath: 0.05, players: 1}.play,
	"cello":    held{rolloff: 1.2, bright: 1500, attack: 0.16, release: 0.3, vibrato: 0.005, breath: 0.03, players: 1}.play,
	"horn":     held{rolloff: 1, bright: 1500, attack: 0.04, release: 0.09, vibrato: 0.001, players: 2}.play,
	"trumpet":  held{rolloff: 0.8, bright: 2800, attack: 0.025, release: 0.07, vibrato: 0.002, players: 1}.play,
	"strings":  held{rolloff: 1.15, bright: 2200, attack: 0.2, release: 0.35, vibrato: 0.004, players: 3}.play,
	"spiccato": held{rolloff: 1, bright: 1300, attack: 0.015, release: 0.08, decay: 0.13, players: 3}.play,
	"pad":      held{rolloff: 1.5, bright: 1000, attack: 0.5, release: 0.55, vibrato: 0.002, players: 3}.play,
	"drum":     drum,
	"timpani":  timpani,
	"shaker":   shaker,
}

// plucked is a string whose higher harmonics die first.
type plucked struct {
	sustain  float64 // seconds, at middle C
	rolloff  float64 // higher is mellower
	position float64 // where along the string it is plucked
	overhang float64 // seconds that it rings into the next note
}

func (p plucked) play(hertz, seconds float64, random *rand.Rand) signal {
	s := silence(seconds + p.overhang)
	sustain := p.sustain * math.Sqrt(262/hertz)
	for k := 1.0; k <= 18; k++ {
		s.ring(hertz*k, math.Sin(math.Pi*k*p.position)/math.Pow(k, p.rolloff), sustain/(0.7+0.3*k))
	}
	finger := noise(0.03, random).bandPass(1500, 1).decay(0.005)
	return s.plus(finger, 0, 0.08).fade(0.002, p.overhang)
}

// piano is a soft upright. Each note has two stiff strings: one speaks and one,
// slightly out of tune, lingers.
func piano(hertz, seconds float64, random *rand.Rand) signal {
	const pedal = 0.9
	s := silence(seconds + pedal)
	sustain := 1.9 * math.Sqrt(262/hertz)
	for k := 1.0; k <= 12; k++ {
		partial := hertz * k * math.Sqrt(1+0.0003*(k*k-1))
		strength := math.Exp(-partial/2200) / math.Pow(k, 1.1)
		s.ring(partial, strength, sustain/(3+k))
		s.ring(partial*1.0007, strength*0.55, sustain/(0.7+0.3*k))
	}
	hammer := noise(0.06, random).lowPass(500).decay(0.012)
	return s.plus(hammer, 0, 0.25).fade(0.004, pedal)
}

// musicBox is a steel tooth, which is never damped.
func musicBox(hertz, _ float64, _ *rand.Rand) signal {
	return silence(3).ring(hertz, 1, 0.75).ring(hertz*2, 0.12, 0.4).ring(hertz*4, 0.06, 0.15).
		ring(hertz*6.27, 0.1, 0.05).fade(0.001, 1)
}

// held is a blown or bowed note, which grows brighter as it grows louder.
type held struct {
	rolloff         float64 // higher is mellower
	bright          float64 // hertz above which harmonics fall away
	attack, release float64 // seconds
	decay           float64 // seconds; zero holds the note
	vibrato         float64 // as a share of the pitch
	breath          float64
	players         int
}

func (h held) play(hertz, seconds float64, random *rand.Rand) signal {
	const cycle = 2048
	var wave [cycle + 1]float64
	for k := 1.0; k <= 30 && k*hertz < 0.4*rate; k++ {
		strength := 1 / math.Pow(k, h.rolloff)
		for i := range wave {
			wave[i] += strength * math.Sin(2*math.Pi*k*float64(i)/cycle)
		}
	}
	s := silence(seconds + h.release*0.7)
	for player := range h.players {
		// The first player leads, so that the others cannot cancel the note.
		gain, tuning := 1.0, 1.0
		if player > 0 {
			gain, tuning = 0.45, 1+float64(player%2*2-1)*(0.002+0.002*random.Float64())
		}
		phase, wobble := random.Float64(), 4.6+random.Float64()
		for i := range s {
			t := float64(i) / rate
			phase += hertz * tuning * (1 + h.vibrato*ease((t-0.15)/0.4)*math.Sin(2*math.Pi*wobble*t)) / rate
			phase -= math.Floor(phase)
			at, blend := math.Modf(phase * cycle)
			s[i] += gain * (wave[int(at)]*(1-blend) + wave[int(at)+1]*blend)
		}
	}
	s.plus(noise(seconds+h.release, random).bandPass(min(2*hertz, 4000), 1.5), 0, h.breath)
	if h.decay > 0 {
		s.decay(h.decay)
	}
	swell := func(t float64) float64 { return 0.8 + 0.2*math.Sin(math.Pi*min(1, 0.2+0.8*t/seconds)) }
	return s.sweep(func(t float64) float64 { return h.bright * swell(t) * (0.4 + 0.6*ease(t/h.attack/1.5)) }).
		shape(swell).fade(h.attack, h.release)
}

// drum is a frame drum, struck with the hand.
func drum(hertz, _ float64, random *rand.Rand) signal {
	skin := silence(0.5).ring(hertz, 1, 0.08).ring(hertz*1.59, 0.5, 0.05).ring(hertz*2.3, 0.3, 0.03)
	return skin.plus(noise(0.1, random).bandPass(900, 0.8).decay(0.012), 0, 0.6).fade(0.001, 0.1)
}

func timpani(hertz, _ float64, random *rand.Rand) signal {
	skin := silence(2).ring(hertz, 1, 0.5).ring(hertz*1.5, 0.6, 0.4).ring(hertz*1.98, 0.4, 0.3).ring(hertz*2.44, 0.2, 0.2)
	return skin.plus(noise(0.3, random).lowPass(450).decay(0.04), 0, 2).fade(0.003, 0.5)
}

// shaker has no pitch.
func shaker(_, _ float64, random *rand.Rand) signal {
	return noise(0.14, random).bandPass(6000, 1.5).decay(0.028).fade(0.012, 0.03)
}
