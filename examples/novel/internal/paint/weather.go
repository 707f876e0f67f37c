package main

import "math"

var frame = box(0, 0, 1280, 720)

// cloudBank paints a heap of cloud from x0 to x1 that stands on the line y and
// fades out below it.
func cloudBank(c *canvas, seed uint64, x0, x1, y, height float64, lit, body hex, opacity float64) {
	d := newDice(seed)
	fade := func(h hex, strength float64) field {
		return func(p point) colour {
			return h.alpha(strength * opacity * ease(y+height*0.25, y-height*0.2, p.y+height*0.25*rough(p.x/160, p.y/18)))
		}
	}
	for tier, reach := range []float64{1, 0.66, 0.34} {
		var puffs shape
		for x := x0; x < x1; {
			rise := reach * height * math.Sqrt(math.Sin(math.Pi*(x-x0)/(x1-x0))) * (0.75 + 0.9*noise(x/height*1.2, float64(seed)+float64(tier*7)))
			r := height*0.04 + rise*d.in(0.08, 0.3)
			puffs = append(puffs, oval(x, y-rise+r, r*1.25, r)...)
			puffs = append(puffs, oval(x, y+r, r*1.6, rise)...)
			x += r * d.in(0.8, 1.4)
		}
		m := c.area(puffs)
		c.apply(m, fade(body.mix(lit, 0.22*reach-0.07), 1), over)
		c.apply(m.edge(-int(height/20), int(height/7), int(height/14)), fade(lit, 0.65*reach), over)
		c.apply(m.edge(-1, 2, 1), fade(lit, 0.3*reach), over)
	}
}

// wisps paints long, thin cloud between two heights.
func wisps(c *canvas, y0, y1 float64, p paint) {
	c.fill(box(0, y0, 1280, y1-y0), field(func(at point) colour {
		band := math.Sin(math.Pi * (at.y - y0) / (y1 - y0))
		return p.at(at).times(band * ease(0.08, 0.22, rough(at.x/380, (at.y+at.x*0.05)/30)))
	}))
}

func stars(c *canvas, count int, bottom float64) {
	d := newDice(3)
	for range count {
		x, y, size := d.in(0, 1280), d.in(0, bottom), math.Pow(d.in(0, 1), 4)
		c.fill(disc(x, y, 0.7+size*1.2), cream.alpha((1-y/bottom)*(0.5+size/2)))
		c.glow(x, y, 3+size*10, 3+size*10, seaGlass, 0.3*(1-y/bottom))
	}
}

// calmSea paints still water with a path of glitter under the point sunX.
func calmSea(c *canvas, horizon, sunX float64, water paint, ripple, glitter hex) {
	c.fill(box(0, horizon, 1280, 720-horizon), water)
	c.inside(box(0, horizon, 1280, 720-horizon), func() { c.glow(sunX, horizon, 330, 300, glitter, 0.5) })
	d := newDice(5)
	for i := range 900 {
		near := math.Pow(d.in(0, 1), 1.8)
		y, w := lerp(horizon+2, 720, near), d.in(8, 26)*(0.5+near*3)
		x, tint := d.in(0, 1280), ripple.alpha(d.in(0.08, 0.3))
		if i%3 == 0 {
			x, w, tint = sunX+d.in(-1, 1)*d.in(0, 1)*(70+near*190), w*0.6, glitter.alpha(d.in(0.3, 1)*(1-near*0.6))
		}
		c.brush(svg("M%f,0 Q0,%f %f,0", -w, near*3, w).moved(x, y), 1+near*3.5, tint)
	}
}

// swell paints one row of storm waves, their crests leaning with the wind.
func swell(c *canvas, seed uint64, y, height float64, crest, trough hex) {
	d := newDice(seed)
	var ridge []point
	var peaks []point
	for at := (point{d.in(-4, -1) * height, y}); at.x < 1300; {
		w, h := height*d.in(3, 5.5), height*d.in(0.5, 1.25)
		next := point{at.x + w, y + height*d.in(-0.2, 0.2)}
		peak := point{at.x + w*0.42, y - h}
		ridge = append(ridge, svg("M%f,%f C%f,%f %f,%f %f,%f C%f,%f %f,%f %f,%f", at.x, at.y,
			at.x+w*0.28, at.y, peak.x+w*0.02, y-h*0.62, peak.x-w*0.06, peak.y+h*0.1,
			peak.x+w*0.14, peak.y-h*0.25, next.x-w*0.28, next.y, next.x, next.y)[0]...)
		peaks, at = append(peaks, peak), next
	}
	wave := shape{append(ridge, point{1400, y + height*4}, point{-100, y + height*4})}
	c.fill(wave, down(y-height, y+height*1.3, crest, trough))
	c.inside(wave, func() {
		for i := 1.0; i < 6; i++ {
			c.line(shape{ridge}.moved(i*height*0.1, i*height*0.2), 1+height/40, field(func(p point) colour {
				return seaGlass.alpha(0.3 / math.Sqrt(i) * ease(0, 0.2, noise(p.x/height+i*9, p.y/height*2)))
			}))
		}
	})
	foam := c.area(wave).edge(0, int(height/5)+1, int(height/14))
	c.apply(foam.times(func(x, py int) float64 {
		depth := foam.at(x, py)
		lace := depth*ease(y+height*0.15, y-height*0.7, float64(py)) + 0.5*rough(float64(x)/height*6, float64(py)/height*9)
		return ease(0.3, 0.42, lace) * ease(0, 0.15, depth) / depth
	}), crest.mix(0xe4f4f0, 0.6).alpha(0.9), over)
	for _, p := range peaks {
		for range int(height / 2) {
			t := d.in(0, 1)
			c.fill(disc(p.x-t*height*0.9, p.y+height*(0.1+d.in(-0.35, 0.2)*t), d.in(0.4, 0.7+height/50)), seaGlass.alpha(0.7*(1-t)))
		}
	}
}

// wetGlass beads a window with water. Rain that falls is left to the stage, where it moves.
func wetGlass(c *canvas, x, y, w, h float64) {
	d := newDice(9)
	for range int(w * h / 900) {
		at, r := point{x + d.in(0, w), y + d.in(0, h)}, 0.9+1.8*math.Pow(d.in(0, 1), 3)
		if r > 2 {
			c.brush(svg("M0,0 Q2,-12 0,-22 Q-2,-30 1,-44").moved(at.x, at.y), r, seaGlass.alpha(0.16))
		}
		c.fill(oval(at.x, at.y, r, r*1.25), down(at.y-r, at.y+r, seaGlass.alpha(0.1), seaGlass.alpha(0.6)))
	}
}

// lightning paints a bolt that strikes the origin.
func lightning(c *canvas) {
	bolt := svg("M70,-236 60,-222 64,-204 42,-168 46,-150 24,-116 28,-92 8,-60 12,-36 0,0 M46,-150 70,-126 72,-104 90,-80 M24,-116 -4,-100 -14,-74")
	c.fill(oval(30, -110, 300, 230), field(func(p point) colour {
		return hex(0x9cc0f0).alpha(0.3 * math.Pow(clamp(1-math.Hypot((p.x-30)/300, (p.y+110)/230)), 2.2))
	}))
	c.apply(c.trace(bolt, 9, 0).blurred(6), seaGlass.alpha(0.6), over)
	c.brush(bolt, 3.4, hex(0xf0f8ff))
}

// beam throws light from x, y towards a point, widening to spread there.
func beam(c *canvas, x, y, toX, toY, spread, strength float64) {
	for _, k := range []float64{1, 0.6, 0.25} {
		c.light(svg("M%f,%f %f,%f %f,%f %f,%f Z", x, y-spread*k*0.08, toX, toY-spread*k, toX, toY+spread*k, x, y+spread*k*0.08), 3,
			field(func(p point) colour {
				return hex(0xffdc98).alpha(strength * math.Pow(clamp((toX-p.x)/(toX-x)), 1.4) * (1 + 0.35*rough(p.x/140, p.y/70)))
			}))
	}
}

func gulls(c *canvas, tint paint, places ...point) {
	for i, p := range places {
		c.placed(p.x, p.y, 1.1-0.14*float64(i), float64(i*17%30-15), func() {
			c.fill(svg("M0,0 Q8,-12 15,-10 Q22,-8 28,-2 Q20,-6 15,-6 Q8,-4 0,5 Z").paired(), tint)
		})
	}
}
