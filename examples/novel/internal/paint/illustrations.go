package main

import "math"

// turning is the mail boat from close by, as she comes round towards the light.
func turning(c *canvas) {
	c.fill(frame, down(0, 420, hex(0x0a1024), hex(0x1c2c48), hex(0x46687c)))
	cloudBank(c, 51, -200, 900, 190, 180, 0x4c6080, 0x16203a, 1)
	c.placed(1120, 350, 1.25, 0, func() { lightning(c) })
	cloudBank(c, 54, 640, 1560, 110, 130, 0x687fa0, 0x1c2a46, 1)
	c.fill(box(0, 350, 1280, 370), hex(0x1c384c))
	swell(c, 51, 352, 9, 0x4a7088, 0x203c52)
	c.placed(210, 304, 0.56, 0, func() {
		station(c, hour{lit: 0x90a8bc, shadow: 0x303c5c, rock: 0x344058, turf: 0x304c48, side: 1, burning: true})
	})
	swell(c, 52, 388, 18, 0x3c667c, 0x18344a)
	c.placed(1130, 290, 1.35, 0, func() { molars(c) })
	swell(c, 53, 462, 38, 0x346076, 0x142c42)
	beam(c, 210, 304-lanternHeight*0.56, 1400, 360, 210, 0.27)
	c.placed(660, 456, 1, 11, func() { boatClose(c) })
	swell(c, 57, 524, 66, 0x38788a, 0x10283e)
	d := newDice(58)
	for range 420 {
		t, fan := d.in(0, 1), d.in(-1.5, 0.3)
		c.fill(disc(440+math.Sin(fan)*t*170, 452-math.Cos(fan)*t*150+t*t*70, d.in(0.6, 4)*(1.2-t)), cream.mix(seaGlass, t).alpha(0.9-0.6*t))
	}
	swell(c, 55, 670, 104, 0x28586e, 0x0a182e)
}

// boatClose is mailBoat with room for her planks and her skipper.
func boatClose(c *canvas) {
	const hull hex = 0x3f8c94
	c.line(svg("M-80,-330 -262,-122 M-80,-330 110,-212"), 2, seaGlass.alpha(0.6))
	c.solid(box(-85, -350, 10, 290), oak, 3)
	c.solid(svg("M-76,-348 Q-40,-362 -18,-344 Q0,-334 22,-340 Q-10,-318 -36,-324 Q-56,-328 -76,-318 Z"), oilskin, 3)
	c.solid(box(128, -250, 26, 60), rust, 8)
	c.solid(box(10, -200, 160, 150), across(10, 170, cream, hex(0x8890a8)), 16)
	c.solid(svg("M-6,-196 Q0,-214 90,-216 Q180,-214 186,-196 Z"), rust, 4)
	window := box(28, -180, 96, 68)
	c.solid(window, radial(70, -150, 70, 60, cream, lamp, ember), 1)
	c.inside(window, func() {
		c.fill(append(disc(82, -146, 14), svg("M54,-110 Q56,-134 82,-134 Q112,-134 114,-110 Z")...), ink)
		c.fill(svg("M58,-148 Q66,-156 68,-164 Q82,-176 96,-164 Q100,-152 112,-142 Z"), ink)
		c.line(append(disc(42, -114, 19), svg("M42,-140 42,-110 M22,-132 42,-114 62,-132")...), 3.5, ink)
	})
	c.glow(76, -146, 170, 150, ember, 0.4)
	for _, x := range []float64{-150, -40} {
		c.solid(svg("M-34,0 C-44,-40 -16,-48 -8,-56 L-14,-68 14,-68 8,-56 C20,-46 44,-40 34,0 Z").moved(x, -56), hex(0xb89c74), 10)
	}
	side := svg("M-270,-126 Q-60,-52 230,-74 L200,110 -130,110 Q-246,0 -270,-126 Z")
	c.solid(side, across(-270, 230, hull.mix(lamp, 0.25), hull, hull.mix(night, 0.55)), 20)
	sheer := svg("M-270,-126 Q-60,-52 230,-74")
	c.inside(side, func() {
		for y := 28.0; y < 170; y += 22 {
			c.line(sheer.moved(0, y), 2, night.alpha(0.4))
		}
	})
	c.line(sheer, 13, ink)
	c.line(sheer, 9, across(-270, 230, cream, hex(0x8890a8)))
	c.line(disc(120, -34, 22), 15, ink)
	c.line(disc(120, -34, 22), 11, rust.mix(cream, 0.15))
	c.placed(-104, -304, 0.7, -22, func() { stormLamp(c) })
}

// june is the first ending: two people on a bench, while the lamp lights itself.
func june(c *canvas) {
	const horizon = 400
	c.fill(frame, down(0, horizon, hex(0x2c3468), hex(0x6c5c94), hex(0xd88c90), hex(0xffc890)))
	c.glow(560, horizon, 800, 340, ember, 0.6)
	stars(c, 70, 170)
	wisps(c, 120, 380, hex(0xffd0a8).alpha(0.5))
	c.fill(disc(330, horizon-6, 44), hex(0xfff0c8))
	cloudBank(c, 61, -260, 270, 394, 120, 0xffc8a0, 0x9c6c90, 0.9)
	calmSea(c, horizon, 330, down(horizon, 640, hex(0xc88c90), hex(0x5c5888), hex(0x303c68)), 0xffc8b0, 0xffe0a8)
	c.glow(330, horizon-6, 220, 170, cream, 0.6)
	turf := svg("M0,600 Q300,520 640,516 Q960,470 1280,476 L1280,720 0,720 Z")
	c.fill(turf, down(480, 720, hex(0x74844c), hex(0x283c3c)))
	c.apply(c.area(turf).edge(2, 5, 2), lamp.alpha(0.6), over)
	evening := hour{lit: 0xffd0a8, shadow: 0x6c6494, side: -1, burning: true}
	beam(c, 1110, 496-lanternHeight*1.3, 100, 60, 90, 0.14)
	c.placed(1110, 496, 1.3, 0, func() { cottage(c, evening); tower(c, evening) })
	d := newDice(62)
	for range 260 {
		x, y := d.in(0, 1280), d.in(0, 1)
		y = lerp(600-110*ease(0, 1000, x), 720, y)
		c.brush(svg("M0,0 Q1,-9 %f,-17", d.in(-7, 7)).moved(x, y), 2.4, hex(0xa8b060).alpha(0.4))
		if d.in(0, 1) < 0.25 {
			c.fill(disc(x, y-17, 3.4), hex(0xf4a8b8))
		}
	}
	gulls(c, hex(0x4c3c60), point{230, 190}, point{290, 150}, point{170, 160})
	c.shade(oval(690, 640, 270, 40), 8, night.alpha(0.5))
	c.placed(630, 540, 0.92, 0, func() {
		couple(c, func(back shape) {
			c.solid(back, hex(0x4c7460), 22)
			c.inside(back, func() {
				for v := -200.0; v < 260; v += 44 {
					c.line(append(segment(v, -200, v+14, 60), svg("M-30,0 Q110,24 250,0").moved(0, v)...), 9, lamp.alpha(0.28))
				}
			})
		})
		for _, x := range []float64{-230, 230} {
			c.solid(box(x-10, -66, 20, 180), oak.mix(night, 0.3), 6)
		}
		for _, y := range []float64{-52, -10, 32} {
			c.solid(box(-260, y, 520, 28), oak.mix(night, 0.1), 5)
		}
		c.placed(-222, -52, 1, 0, func() { catFromBehind(c) })
	})
}

// salvage is the second ending: the same two in the stern, and the station falling behind.
func salvage(c *canvas) {
	const horizon = 330
	c.fill(frame, down(0, horizon, hex(0x6890bc), hex(0xa8c0d0), hex(0xffdcc0)))
	c.glow(300, horizon, 700, 320, lamp, 0.5)
	wisps(c, 10, 240, hex(0xfff0e0).alpha(0.5))
	cloudBank(c, 71, 760, 1500, 316, 190, 0xfff0dc, 0xb8acc4, 0.95)
	cloudBank(c, 73, -200, 330, 322, 110, 0xfff4d4, 0xd8b0b4, 0.9)
	calmSea(c, horizon, 300, down(horizon, 720, hex(0xb4bcc4), hex(0x5c90a8), hex(0x305c7c)), 0xffe8e0, 0xfff0c4)
	c.placed(400, 290, 0.46, 0, func() {
		station(c, hour{lit: 0xfff0d8, shadow: 0xa0a0c4, rock: 0xb89ca4, turf: 0xa4b478, side: -1})
	})
	shoreline(c, 240, 540, 350, cream)
	d := newDice(72)
	for range 340 {
		t, side := d.in(0, 1), math.Copysign(d.in(0.75, 1), d.in(-1, 1))
		x, y := lerp(420, 660, t)+side*(20+520*t*t), lerp(358, 580, t)
		c.brush(svg("M-14,0 Q0,-3 14,0").scaled(0.4+2*t, 1+t).moved(x, y), 1+4*t, cream.alpha(d.in(0.2, 0.7)))
	}
	gulls(c, hex(0xfffaf0), point{560, 110}, point{250, 130}, point{620, 70})
	stern := svg("M40,730 Q150,470 660,462 Q1170,470 1280,730")
	c.solid(stern, hex(0x3f8c94).mix(night, 0.2), 10)
	for y := 44.0; y < 260; y += 38 {
		c.line(stern.moved(0, y), 2.5, night.alpha(0.35))
	}
	c.inside(stern, func() { c.solid(box(0, 586, 1280, 46), oak.mix(cream, 0.15), 6) })
	c.line(stern, 26, ink.mix(oak, 0.4))
	c.line(stern, 21, cream.mix(oak, 0.15))
	c.placed(990, 466, 0.72, 16, func() { euphonium(c) })
	c.placed(690, 548, 0.95, 0, func() { couple(c, func(shape) {}) })
	c.placed(400, 478, 1.05, -6, func() { catFromBehind(c) })
}

// couple is Ishbel and Kasimir from behind, seated at the origin. wrap may cover his back.
func couple(c *canvas, wrap func(back shape)) {
	back := svg("M60,-196 C10,-186 -16,-160 -18,-100 L-22,50 Q110,70 236,50 C240,-40 232,-110 214,-150 C204,-180 180,-192 150,-198 Z")
	c.solid(back, tunic, 26)
	c.brush(svg("M106,-186 108,50 M190,-120 Q200,-40 194,40"), 3, ink.alpha(0.4))
	c.solid(svg("M58,-216 Q104,-204 150,-216 L154,-190 Q104,-174 54,-190 Z"), navy, 6)
	wrap(back)
	c.placed(102, -208, 1, -7, func() {
		c.solid(oval(62, -52, 11, 17).paired(), kasimirFace.skin.mix(flush, 0.15), 4)
		c.solid(oval(0, -54, 61, 62), kasimirFace.skin, 14)
		c.solid(svg("M0,-72 L58,-88 C78,-84 80,-66 68,-60 C74,-44 62,-32 52,-34 C48,-18 32,-14 24,-22 C16,-10 4,-12 0,-16 C-4,-12 -16,-10 -24,-22 C-32,-14 -48,-18 -52,-34 C-62,-32 -74,-44 -68,-60 C-80,-66 -78,-84 -58,-88 Z"), whisker, 8)
		c.solid(svg("M-54,-84 -62,-130 C-46,-152 46,-152 62,-130 L54,-84 Z"), tunic, 14)
		c.solid(svg("M-57,-102 Q0,-90 57,-102 L55,-80 Q0,-66 -55,-80 Z"), navy, 5)
		c.brush(svg("M-61,-129 Q0,-114 61,-129 M-55,-84 Q0,-70 55,-84"), 3, brass)
	})
	c.placed(-84, 50, 1, 7, func() {
		c.solid(svg("M-26,-250 C-70,-238 -90,-220 -94,-160 L-88,8 Q0,14 88,-8 L94,-160 C90,-220 70,-238 26,-250 Z"), wool, 18)
		drape := svg("M-30,-252 C-80,-240 -100,-220 -104,-150 Q-50,-110 0,-56 Q50,-110 104,-150 C100,-220 80,-240 30,-252 Z")
		for x := -100.0; x <= 100; x += 7 {
			y := -58 - 0.92*math.Abs(x)
			c.brush(segment(x, y-8, x, y+20), 4, shawl.mix(ink, 0.25))
		}
		c.solid(drape, shawl, 18)
		c.inside(drape, func() {
			c.line(svg("M-110,-172 Q-50,-128 0,-76 Q50,-128 110,-172"), 6, lamp.alpha(0.75))
			c.line(svg("M-110,-184 Q-50,-140 0,-90 Q50,-140 110,-184"), 2, lamp.alpha(0.6))
		})
		c.solid(svg("M-26,-278 26,-278 32,-246 Q0,-236 -32,-246 Z"), wool.mix(seaGlass, 0.12), 6)
		c.placed(2, -262, 1, 13, func() {
			c.solid(oval(51, -46, 8, 14).paired(), ishbelFace.skin, 3)
			c.solid(oval(0, -56, 54, 58), silver, 14)
			c.brush(svg("M42,-28 Q46,-70 16,-98 M24,-10 Q30,-60 8,-94 M6,-4 Q10,-50 2,-90").paired(), 2.2, strand)
			c.solid(oval(0, -108, 30, 25), silver, 9)
			c.brush(svg("M-20,-104 Q-10,-128 16,-122 M-8,-96 Q0,-116 22,-110"), 2.2, strand)
		})
	})
}

// catFromBehind sits on the origin. It is not theirs, but insists.
func catFromBehind(c *canvas) {
	const fur hex = 0xd88c48
	c.line(svg("M4,-6 C-8,24 -26,30 -18,58"), 12, ink.mix(fur, 0.3))
	c.line(svg("M4,-6 C-8,24 -26,30 -18,58"), 8, fur)
	body := svg("M-26,0 C-40,-24 -24,-52 -14,-64 L14,-64 C24,-52 40,-24 26,0 Z")
	c.solid(body, fur, 8)
	c.inside(body, func() { c.brush(svg("M-20,-44 Q0,-38 20,-44 M-26,-30 Q0,-23 26,-30 M-26,-15 Q0,-8 26,-15"), 5, rust) })
	c.solid(svg("M-21,-70 -20,-102 -8,-91 8,-91 20,-102 21,-70 Q0,-48 -21,-70 Z"), fur, 5)
}

// icon is the lantern, for the window and the built game.
func icon(c *canvas) {
	c.inside(svg("M56,4 200,4 Q252,4 252,56 L252,200 Q252,252 200,252 L56,252 Q4,252 4,200 L4,56 Q4,4 56,4 Z"), func() {
		c.fill(box(0, 0, 256, 256), down(0, 256, hex(0x1c2650), hex(0x65507e)))
		c.placed(128, 566, 1.5, 0, func() { tower(c, hour{lit: 0xffe0c4, shadow: 0x7c78a8, side: 1, burning: true}) })
	})
}
