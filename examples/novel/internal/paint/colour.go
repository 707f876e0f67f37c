package main

import (
	"math"
	"math/rand/v2"
)

// A paint gives the colour at each point of a drawing.
type paint interface{ at(point) colour }

// A colour has premultiplied channels from 0 to 1.
type colour struct{ r, g, b, a float64 }

func (c colour) at(point) colour { return c }

func (c colour) times(k float64) colour { return colour{c.r * k, c.g * k, c.b * k, c.a * k} }

func (c colour) mix(d colour, t float64) colour {
	return colour{lerp(c.r, d.r, t), lerp(c.g, d.g, t), lerp(c.b, d.b, t), lerp(c.a, d.a, t)}
}

// A hex is an opaque colour, 0xRRGGBB.
type hex uint32

// The colours that every picture shares.
const (
	ink      hex = 0x2a1c2e
	night    hex = 0x0c1428
	cream    hex = 0xfff3dc
	lamp     hex = 0xffc870
	ember    hex = 0xff8a3c
	brass    hex = 0xd9a040
	tarnish  hex = 0x84502a
	rust     hex = 0xb4493a
	seaGlass hex = 0xa9d6dc
)

func (h hex) at(point) colour { return h.alpha(1) }

func (h hex) alpha(a float64) colour {
	return colour{float64(h>>16) / 255, float64(h>>8&255) / 255, float64(h&255) / 255, 1}.times(a)
}

func (h hex) mix(other hex, t float64) hex {
	var out hex
	for shift := 0; shift < 24; shift += 8 {
		out |= hex(lerp(float64(h>>shift&255), float64(other>>shift&255), t)) << shift
	}
	return out
}

// A field is a paint worked out point by point.
type field func(point) colour

func (f field) at(p point) colour { return f(p) }

func ramp(stops []paint, p point, t float64) colour {
	t = clamp(t) * float64(len(stops)-1)
	i := min(int(t), len(stops)-2)
	return stops[i].at(p).mix(stops[i+1].at(p), t-float64(i))
}

// down, across and radial are gradients with evenly spaced stops.
func down(y0, y1 float64, stops ...paint) field {
	return func(p point) colour { return ramp(stops, p, (p.y-y0)/(y1-y0)) }
}

func across(x0, x1 float64, stops ...paint) field {
	return func(p point) colour { return ramp(stops, p, (p.x-x0)/(x1-x0)) }
}

func radial(x, y, rx, ry float64, stops ...paint) field {
	return func(p point) colour { return ramp(stops, p, math.Hypot((p.x-x)/rx, (p.y-y)/ry)) }
}

func hash(x, y int) float64 {
	h := uint32(x)*0x9e3779b1 + uint32(y)*0x85ebca77
	h = (h ^ h>>15) * 0x2c1b3c6d
	h = (h ^ h>>12) * 0x297a2d39
	return float64(h^h>>15)/math.MaxUint32 - 0.5
}

// noise varies smoothly between -0.5 and 0.5, about once per unit.
func noise(x, y float64) float64 {
	fx, fy := math.Floor(x), math.Floor(y)
	i, j, u, v := int(fx), int(fy), ease(0, 1, x-fx), ease(0, 1, y-fy)
	return lerp(lerp(hash(i, j), hash(i+1, j), u), lerp(hash(i, j+1), hash(i+1, j+1), u), v)
}

// rough is noise with finer detail laid over it.
func rough(x, y float64) float64 {
	return noise(x, y) + noise(x*2.1+7, y*2.1)/2 + noise(x*4.3, y*4.3+3)/4 + noise(x*9+5, y*9)/8
}

type dice struct{ source *rand.PCG }

func newDice(seed uint64) dice { return dice{rand.NewPCG(seed, 41)} }

func (d dice) in(low, high float64) float64 {
	return lerp(low, high, float64(d.source.Uint64()>>11)/(1<<53))
}
