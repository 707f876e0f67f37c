package main

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
)

// rate is the sample rate. Nothing here needs more, and the files stay small.
const rate = 32000

// A signal is one channel of sound. Its methods change it and return it.
type signal []float64

func silence(seconds float64) signal { return make(signal, int(seconds*rate)) }

func noise(seconds float64, random *rand.Rand) signal {
	s := silence(seconds)
	for i := range s {
		s[i] = random.Float64()*2 - 1
	}
	return s
}

// ring adds a sine that loses two thirds of its strength every decay seconds.
func (s signal) ring(hertz, strength, decay float64) signal {
	if hertz > 0.45*rate {
		return s
	}
	z, turn := complex(strength, 0), cmplx.Rect(math.Exp(-1/(decay*rate)), 2*math.Pi*hertz/rate)
	for i := range min(len(s), int(10*decay*rate)) {
		s[i] += imag(z)
		z *= turn
	}
	return s
}

// plus adds as much of other as fits, from a time in seconds.
func (s signal) plus(other signal, at, gain float64) signal {
	rest := s[int(at*rate):]
	for i := range min(len(rest), len(other)) {
		rest[i] += other[i] * gain
	}
	return s
}

// shape multiplies the signal by a function of time in seconds.
func (s signal) shape(gain func(t float64) float64) signal {
	for i := range s {
		s[i] *= gain(float64(i) / rate)
	}
	return s
}

// fade rounds off the first attack seconds and the last release seconds.
func (s signal) fade(attack, release float64) signal {
	end := float64(len(s)) / rate
	return s.shape(func(t float64) float64 { return ease(t/attack) * ease((end-t)/release) })
}

func (s signal) decay(seconds float64) signal {
	return s.shape(func(t float64) float64 { return math.Exp(-t / seconds) })
}

// ease rises smoothly from 0 to 1 as x does.
func ease(x float64) float64 {
	x = max(0, min(x, 1))
	return x * x * (3 - 2*x)
}

// A filter is a two-pole state-variable filter, whose cutoff may move freely.
type filter struct{ s1, s2 float64 }

func (f *filter) step(x, hertz, q float64) (low, band, high float64) {
	g := math.Tan(math.Pi * hertz / rate)
	high = (x - (g+1/q)*f.s1 - f.s2) / (1 + g*(g+1/q))
	band = g*high + f.s1
	low = g*band + f.s2
	f.s1, f.s2 = g*high+band, g*band+low
	return low, band / q, high
}

// sweep is a low-pass filter whose cutoff is a function of time.
func (s signal) sweep(hertz func(t float64) float64) signal {
	var f filter
	for i := range s {
		s[i], _, _ = f.step(s[i], hertz(float64(i)/rate), 0.7)
	}
	return s
}

func (s signal) lowPass(hertz float64) signal {
	return s.sweep(func(float64) float64 { return hertz })
}

func (s signal) bandPass(hertz, q float64) signal {
	var f filter
	for i := range s {
		_, s[i], _ = f.step(s[i], hertz, q)
	}
	return s
}

func (s signal) highPass(hertz float64) signal {
	var f filter
	for i := range s {
		_, _, s[i] = f.step(s[i], hertz, 0.6)
	}
	return s
}

func amplitude(decibels float64) float64 { return math.Pow(10, decibels/20) }
func decibels(amplitude float64) float64 { return 20 * math.Log10(amplitude) }
