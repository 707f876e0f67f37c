package main

import (
	"encoding/binary"
	"math"
	"slices"
)

// A clip is a stereo sound. If it loops, its end runs into its start.
type clip struct {
	ears [2]signal
	loop bool
}

func newClip(seconds float64, loop bool) clip {
	return clip{[2]signal{silence(seconds), silence(seconds)}, loop}
}

func (c clip) frames() int { return len(c.ears[0]) }

// add mixes in a signal from a time in seconds. pan runs from -1, left, to 1.
func (c clip) add(s signal, at, gain, pan float64) {
	right, left := math.Sincos((max(-1, min(pan, 1)) + 1) * math.Pi / 4)
	for i, x := range s {
		i += int(at * rate)
		if i >= c.frames() && !c.loop {
			return
		}
		i %= c.frames()
		c.ears[0][i] += x * gain * left
		c.ears[1][i] += x * gain * right
	}
}

func (c clip) merge(other clip) {
	for e, ear := range c.ears {
		ear.plus(other.ears[e], 0, 1)
	}
}

func (c clip) scale(gain float64) {
	for _, ear := range c.ears {
		ear.shape(func(float64) float64 { return gain })
	}
}

// process applies an effect that has a memory. A loop goes through it twice,
// and the second lap is kept, which starts with what the first left behind.
func (c clip) process(effect func(s signal, ear int) signal) clip {
	for e, ear := range c.ears {
		if c.loop {
			c.ears[e] = effect(slices.Concat(ear, ear), e)[len(ear):]
		} else {
			c.ears[e] = effect(slices.Clone(ear), e)
		}
	}
	return c
}

// reverberate adds a room whose echo takes seconds to die away. wet is the
// echo's strength beside the sound itself.
func (c clip) reverberate(seconds, wet float64) clip {
	room := c.process(func(s signal, ear int) signal {
		return echoes(s.highPass(180).lowPass(5000), seconds, ear)
	})
	room.scale(wet * amplitude(c.loudness()-room.loudness()))
	c.merge(room)
	return c
}

// echoes is a feedback delay network: eight delays, each fed by all the others.
func echoes(s signal, seconds float64, ear int) signal {
	lengths := [8]int{809, 1031, 1237, 1481, 1733, 2003, 2311, 2657}
	var lines [8]signal
	var gains, damped [8]float64
	for k, length := range lengths {
		lines[k] = make(signal, length+ear*(46+12*k)) // the ears differ, for width
		gains[k] = amplitude(-60 * float64(len(lines[k])) / rate / seconds)
	}
	for i, x := range s {
		var sum, out float64
		for k, line := range lines {
			damped[k] += (line[i%len(line)]*gains[k] - damped[k]) * 0.7
			sum += damped[k]
			out = damped[k] - out
		}
		for k, line := range lines {
			line[i%len(line)] = x + damped[(k+3)%8] - sum/4
		}
		s[i] = out
	}
	return s
}

// loudness is the mean level, in decibels, of the moments that are not much
// quieter than the rest. Like the ear, it discounts the deep bass.
func (c clip) loudness() float64 {
	const moment = rate / 10
	powers := make([]float64, c.frames()/moment+1)
	for _, ear := range c.ears {
		for i, x := range slices.Clone(ear).highPass(80) {
			powers[i/moment] += x * x / (2 * moment)
		}
	}
	gate := slices.Max(powers) / 100
	var sum, count float64
	for _, p := range powers {
		if p >= gate {
			sum, count = sum+p, count+1
		}
	}
	return decibels(math.Sqrt(sum / count))
}

func (c clip) peak() (peak float64) {
	for _, ear := range c.ears {
		peak = max(peak, slices.Max(ear), -slices.Min(ear))
	}
	return peak
}

// ceiling leaves room for the overshoot of lossy encoding.
const ceiling = -3

// master removes rumble and brings the clip to a loudness, or as near as its
// peaks allow.
func (c clip) master(loudness float64) clip {
	c = c.process(func(s signal, _ int) signal {
		s.highPass(30)
		if !c.loop {
			s.fade(0.001, 0.2)
		}
		return s
	})
	c.scale(min(amplitude(loudness-c.loudness()), amplitude(ceiling)/c.peak()))
	return c
}

// wav returns the clip as a 16-bit WAV file.
func (c clip) wav() []byte {
	le := binary.LittleEndian
	size := uint32(4 * c.frames())
	b := append(le.AppendUint32([]byte("RIFF"), 36+size), "WAVEfmt "...)
	for _, field := range []uint32{16, 2<<16 | 1, rate, 4 * rate, 16<<16 | 4} { // stereo PCM, 16 bits
		b = le.AppendUint32(b, field)
	}
	b = le.AppendUint32(append(b, "data"...), size)
	for i := range c.frames() {
		for _, ear := range c.ears {
			b = le.AppendUint16(b, uint16(int16(math.Round(ear[i]*math.MaxInt16))))
		}
	}
	return b
}
