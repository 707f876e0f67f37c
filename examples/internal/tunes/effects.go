package main

import (
	"math"
	"math/rand/v2"
)

var effects = []recipe{
	{"village", "coin", coin},
	{"village", "anvil", anvil},
	{"village", "door", door},
	{"novel", "rain", rain},
	{"novel", "waves", waves},
	{"novel", "thunder", thunder},
	{"novel", "bell", bell},
	{"novel", "knock", knock},
}

// A mode is one way in which a struck thing rings.
type mode struct{ ratio, strength, decay float64 }

// strike rings an object. Each mode has a twin that beats slowly against it, as
// in anything that is not perfectly round.
func strike(seconds, hertz float64, modes []mode) signal {
	s := silence(seconds)
	for i, m := range modes {
		s.ring(hertz*m.ratio, m.strength, m.decay)
		s.ring(hertz*m.ratio+1.1+0.7*float64(i), m.strength*0.4, m.decay)
	}
	return s.fade(0.0005, seconds/3)
}

// coin is two coins that drop on a counter and settle.
func coin() clip {
	disc := []mode{{1, 1, 0.11}, {1.73, 0.5, 0.08}, {2.33, 0.35, 0.05}, {3.91, 0.12, 0.025}}
	c := newClip(1, false)
	for i, at := range []float64{0, 0.085, 0.19, 0.26, 0.31, 0.345} {
		c.add(strike(0.6, []float64{2093, 2794}[i%2], disc), at, math.Pow(0.62, float64(max(0, i-1))), float64(i%2)*0.4-0.2)
	}
	return c.reverberate(0.5, 0.2).master(-23)
}

// anvil is a heavy blow, and the hammer's two bounces.
func anvil() clip {
	random := newRandom()
	iron := []mode{{1, 1, 0.3}, {1.48, 0.5, 0.18}, {2.42, 0.7, 0.2}, {3.17, 0.4, 0.1}, {4.61, 0.3, 0.06}, {6.3, 0.2, 0.03}}
	c := newClip(2, false)
	for _, blow := range []struct{ at, gain float64 }{{0, 1}, {0.3, 0.3}, {0.44, 0.16}} {
		s := strike(1.5, 932, iron).ring(170, 1.2, 0.03).plus(noise(0.05, random).highPass(1200).decay(0.006), 0, 2)
		c.add(s, blow.at, blow.gain, 0)
	}
	return c.reverberate(0.8, 0.25).master(-20)
}

// thump is a blow on a wooden panel.
func thump(hertz float64, random *rand.Rand) signal {
	wood := []mode{{1, 1, 0.04}, {1.7, 0.8, 0.028}, {2.9, 0.7, 0.018}, {4.3, 0.5, 0.012}, {7.1, 0.3, 0.007}}
	return strike(0.4, hertz, wood).plus(noise(0.08, random).lowPass(2200).decay(0.008), 0, 2)
}

func knock() clip {
	random := newRandom()
	c := newClip(1.3, false)
	for i, at := range []float64{0, 0.24, 0.47} {
		c.add(thump(138+6*float64(i%2), random), at, 0.8+0.1*float64(i), -0.2)
	}
	return c.reverberate(0.7, 0.3).master(-20)
}

// door is a latch, a creaking hinge and the door falling shut.
func door() clip {
	random := newRandom()
	latch := strike(0.15, 1250, []mode{{1, 1, 0.012}, {1.9, 0.7, 0.01}, {3.3, 0.5, 0.006}})
	// A hinge sticks and slips, faster as the door gathers speed.
	const swing = 0.6
	creak, slip := silence(swing), strike(0.04, 520, []mode{{1, 1, 0.006}, {2.1, 0.7, 0.004}, {3.4, 0.4, 0.003}})
	for t := 0.0; t < swing; t += (0.95 + 0.1*random.Float64()) / (45 + 150*math.Sin(2.2*t/swing)) {
		creak.plus(slip, t, 0.7+0.3*random.Float64())
	}
	c := newClip(1.7, false)
	c.add(latch, 0, 0.7, 0.1)
	c.add(latch, 0.06, 0.45, 0.1)
	c.add(creak.fade(0.12, 0.2), 0.14, 0.4, 0)
	c.add(thump(88, random), 0.84, 1, 0)
	c.add(latch, 0.88, 0.35, 0.1)
	return c.reverberate(0.6, 0.25).master(-23)
}

// bell is a ship's bell, struck twice. Its minor third is what makes it a bell.
func bell() clip {
	bronze := []mode{
		{0.5, 0.35, 1.5}, {1, 1, 1.1}, {1.19, 0.55, 0.8}, {1.5, 0.25, 0.6},
		{2, 0.7, 0.6}, {2.52, 0.25, 0.3}, {3.01, 0.3, 0.25}, {4.17, 0.18, 0.12}, {5.43, 0.1, 0.06},
	}
	c := newClip(5, false)
	c.add(strike(4.4, hertz(74), bronze), 0, 0.85, 0.1)
	c.add(strike(4.4, hertz(74), bronze), 0.55, 1, 0.1)
	return c.reverberate(2, 0.35).master(-21)
}

// thunder is a crack, and then its echoes, duller the farther they have come.
func thunder() clip {
	random := newRandom()
	c := newClip(7, false)
	for i := range 14 {
		at := float64(i) * 0.022 * (1 + random.Float64())
		c.add(noise(0.5, random).lowPass(2600).decay(0.05).fade(0.002, 0.1), at, 0.45*math.Exp(-at*3), random.Float64()-0.5)
	}
	for i := range 40 {
		at := 0.1 + 4.5*math.Pow(float64(i)/40, 1.6)
		cutoff := 110 + 520*math.Exp(-at*0.8)*random.Float64()
		roll := noise(2, random).lowPass(cutoff).decay(0.4).fade(0.02+0.06*at, 0.5)
		c.add(roll, at, (0.4+1.6*random.Float64())*math.Exp(-at*0.25), 1.4*random.Float64()-0.7)
	}
	return c.reverberate(2.5, 0.5).master(-19)
}

// hiss is a loop of noise, different in each ear, through a filter.
func hiss(seconds float64, random *rand.Rand, filter func(signal) signal) clip {
	c := clip{[2]signal{noise(seconds, random), noise(seconds, random)}, true}
	return c.process(func(s signal, _ int) signal { return filter(s) })
}

// rain is a wash that comes in gusts, with single drops on the glass.
func rain() clip {
	const seconds = 14
	random := newRandom()
	gust := func(t float64) float64 {
		turn := 2 * math.Pi * t / seconds
		return 1 + 0.12*math.Sin(2*turn) + 0.08*math.Sin(5*turn+1)
	}
	c := hiss(seconds, random, func(s signal) signal { return s.bandPass(1700, 0.45).lowPass(6000).shape(gust) })
	c.merge(hiss(seconds, random, func(s signal) signal { return s.lowPass(350) }))
	for range 70 * seconds {
		drop := noise(0.03, random).bandPass(900+3600*random.Float64(), 4).decay(0.004)
		c.add(drop, seconds*random.Float64(), 7*math.Pow(random.Float64(), 3), 2*random.Float64()-1)
	}
	return c.reverberate(0.6, 0.3).master(-29)
}

// waves is the sea's low roar, and breakers that build, fall and drain away.
func waves() clip {
	const seconds = 22
	random := newRandom()
	c := hiss(seconds, random, func(s signal) signal { return s.lowPass(260).shape(func(float64) float64 { return 0.45 }) })
	for _, w := range []struct{ at, size, pan float64 }{{0, 1, -0.3}, {7.6, 0.75, 0.3}, {14.2, 0.9, 0}} {
		surge := func(t float64) float64 { return ease(t/2.6) * math.Exp(-max(0, t-2.6)/2) }
		for _, side := range []float64{-0.6, 0.6} {
			water := noise(11, random).sweep(func(t float64) float64 { return 250 + 1300*w.size*math.Pow(surge(t), 2) })
			foam := noise(8, random).bandPass(3200, 0.6).decay(1.9).fade(1.3, 2)
			c.add(water.shape(surge).plus(foam, 2.3, 0.22).fade(0.1, 2), w.at, w.size, w.pan+side)
		}
	}
	return c.master(-29)
}
