package main

import "math"

// An hour is the light that falls on the station from the right or the left.
type hour struct {
	lit, shadow hex     // white paint on each side
	rock, turf  hex     // in full light
	side        float64 // 1 if the light comes from the right, -1 from the left
	burning     bool    // the lamps are lit
}

// paint gives a surface's colour from its shaded edge to its lit one.
func (h hour) paint(base hex, x, halfWidth float64) field {
	under := func(light hex) colour { return multiply(base.alpha(1), light.alpha(1)) }
	return across(x-halfWidth*h.side, x+halfWidth*h.side,
		under(h.shadow.mix(h.lit, 0.12)), under(h.shadow), under(h.shadow.mix(h.lit, 0.3)), under(h.shadow.mix(h.lit, 0.85)), under(h.lit))
}

func (h hour) window(c *canvas, x, y, w, tall float64) {
	pane := svg("M-1,1 -1,-0.5 C-1,-1.2 1,-1.2 1,-0.5 L1,1 Z").scaled(w, tall).moved(x, y)
	c.line(pane, 2.5, h.shadow.mix(night, 0.6))
	var glass paint = down(y-tall, y+tall, navy, seaGlass)
	if h.burning {
		glass = down(y-tall, y+tall, lamp.mix(cream, 0.4), ember.mix(lamp, 0.4))
		c.glow(x, y, w*7, w*7, ember, 0.45)
	}
	c.fill(pane, glass)
	c.line(svg("M-1,0 1,0 M0,-1 0,1").scaled(w, tall).moved(x, y), 1.1, tarnish)
}

// lanternHeight is how far the lamp stands above the foot of the tower.
const lanternHeight = 292

// station paints the rock, the cottage and the tower, whose foot is the origin.
// The sea should meet it 120 below.
func station(c *canvas, h hour) {
	crag(c, h, 2, svg("M-330,130 -296,92 -262,84 -236,44 -200,34 -180,2 Q-60,-16 84,-2 L112,24 146,30 168,74 206,88 240,130 Z"))
	c.fill(svg("M-204,36 -182,0 Q-60,-18 86,-4 L114,24 Q92,16 76,24 Q50,12 20,24 Q-20,14 -56,28 Q-100,16 -130,28 Q-170,22 -204,36 Z"), across(-160*h.side-40, 160*h.side-40, h.turf.mix(night, 0.55), h.turf))
	cottage(c, h)
	tower(c, h)
	for i := range 15 {
		t := float64(i) / 14
		x, y := -66-70*t+26*math.Sin(t*5.5), 10+t*112
		c.fill(box(x-12-t*6, y, 24+t*12, 8), h.rock.mix(night, 0.6))
		c.fill(box(x-12-t*6, y, 24+t*12, 3), h.rock.mix(h.lit, 0.4))
	}
	crag(c, h, 4, svg("M-70,136 -44,96 -6,84 18,58 62,66 84,100 122,108 146,136 Z"))
	crag(c, h, 6, svg("M-290,138 -262,112 -226,104 -200,118 -186,138 Z M256,132 274,106 294,102 316,132 Z"))
}

// crag paints a rock and breaks its face into ledges.
func crag(c *canvas, h hour, seed uint64, outline shape) {
	d := newDice(seed)
	c.fill(outline, down(-20, 150, h.rock.mix(night, 0.3), h.rock.mix(night, 0.72)))
	c.inside(outline, func() {
		for y := 0.0; y < 130; y += 24 {
			for x := -330.0; x < 320; x += d.in(30, 70) {
				c.placed(x, y+d.in(-10, 10), d.in(0.7, 1.3), d.in(-12, 12), func() {
					c.fill(svg("M0,0 20,6 34,44 6,56 -2,24 Z").scaled(h.side, 1), down(0, 56, h.rock.alpha(d.in(0.3, 0.9)), colour{}))
					c.fill(svg("M0,0 -2,24 6,56 -26,50 -20,10 Z").scaled(h.side, 1), down(0, 56, night.alpha(0.3), colour{}))
					c.brush(svg("M-18,9 0,0 20,6").scaled(h.side, 1), 1.6, h.lit.alpha(0.18))
				})
			}
		}
	})
	c.apply(c.area(outline).edge(int(-3*h.side), 2, 1), h.lit.alpha(0.45), over)
}

func cottage(c *canvas, h hour) {
	for i := range 14 {
		t := float64(i)
		c.glow(-146-t*t*0.5+5*math.Sin(t), -100-t*6, 9+t*2, 8+t, h.lit, 0.2-t*0.012)
	}
	c.fill(box(-152, -96, 15, 34), h.paint(0xe8dcd0, -145, 8))
	c.fill(box(-154, -99, 19, 5), h.paint(0x605868, -145, 8))
	c.fill(box(-164, -48, 130, 54), h.paint(0xf0e8e0, -80, 130))
	roof := svg("M-172,-44 -156,-80 -30,-80 -30,-44 Z")
	c.shade(box(-164, -46, 130, 8), 1, night.alpha(0.45))
	c.fill(roof, h.paint(0x586484, -100, 90))
	c.inside(roof, func() { c.line(svg("M-180,-53 -30,-53 M-180,-62 -30,-62 M-180,-71 -30,-71"), 1, night.alpha(0.35)) })
	c.fill(svg("M-80,6 -80,-24 Q-70,-34 -60,-24 L-60,6 Z"), h.paint(0x3f9ca4, -80, 20))
	h.window(c, -140, -20, 8, 10)
	h.window(c, -106, -20, 8, 10)
}

func tower(c *canvas, h hour) {
	const iron hex = 0x504858
	shaft := svg("M-50,6 Q-34,-110 -29,-256 L29,-256 Q34,-110 50,6 Q0,14 -50,6 Z")
	c.fill(shaft, h.paint(0xffffff, 0, 42))
	c.inside(shaft, func() {
		for _, y := range []float64{-98, -208} {
			c.fill(svg("M-60,0 Q0,-12 60,0 L60,50 Q0,39 -60,50 Z").moved(0, y), h.paint(0xe05848, 0, 38))
		}
		d := newDice(8)
		for range 60 {
			c.fill(box(d.in(-46, 40), d.in(-250, 0), d.in(5, 11), 3), night.alpha(0.08))
		}
		c.fill(box(-50, -256, 100, 40), down(-256, -220, night.alpha(0.55), colour{}))
	})
	h.window(c, 4, -128, 5, 9)
	h.window(c, 3, -226, 4, 7)
	c.fill(svg("M-29,-246 -44,-260 -44,-266 44,-266 44,-260 29,-246 Z"), h.paint(0x908898, 0, 44))
	var glass paint = h.paint(seaGlass, 0, 24)
	if h.burning {
		glass = radial(0, -lanternHeight, 32, 36, hex(0xffffff), cream, lamp, ember)
	}
	c.fill(box(-24, -314, 48, 42), glass)
	c.fill(box(-25, -274, 50, 9), h.paint(iron, 0, 25))
	c.line(svg("M-24,-314 -24,-272 M-10,-314 -10,-272 M10,-314 10,-272 M24,-314 24,-272"), 1.6, iron.mix(night, 0.3))
	for x := -42.0; x <= 42; x += 10.5 {
		c.line(segment(x, -266, x, -282), 1.2, iron.mix(night, 0.6))
	}
	c.line(segment(-43, -282, 43, -282), 1.8, iron.mix(night, 0.6))
	c.fill(svg("M-30,-312 C-26,-330 -12,-338 -4,-341 L-4,-348 4,-348 4,-341 C12,-338 26,-330 30,-312 Z"), h.paint(0xb04c44, 0, 30))
	c.line(svg("M0,-348 0,-368 M-9,-361 10,-361 6,-364"), 1.5, iron.mix(night, 0.5))
	if h.burning {
		c.glow(0, -lanternHeight, 190, 170, lamp, 0.55)
		c.glow(0, -lanternHeight, 48, 48, cream, 0.95)
	}
}

// mailBoat paints the boat with its waterline at the origin.
func mailBoat(c *canvas, h hour) {
	c.line(svg("M-22,-16 -22,-84 M-22,-78 -62,-24 M-22,-78 28,-50"), 1.4, h.shadow.mix(night, 0.6))
	c.fill(svg("M-22,-84 -4,-80 -22,-74 Z"), oilskin)
	c.fill(box(4, -46, 36, 34), h.paint(cream, 20, 22))
	c.fill(box(0, -50, 44, 5), h.paint(rust, 20, 22))
	h.window(c, 16, -33, 5, 6)
	c.fill(svg("M-66,-28 Q-10,-12 58,-18 L52,2 -48,2 Q-60,-8 -66,-28 Z"), h.paint(0x3f8c94, -20, 80))
	c.line(svg("M-66,-28 Q-10,-12 58,-18"), 3, h.lit)
	if h.burning {
		c.glow(-22, -70, 70, 70, lamp, 0.95)
	}
	c.fill(disc(-22, -70, 3), cream)
}
