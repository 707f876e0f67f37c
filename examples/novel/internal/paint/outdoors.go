package main

// title is the station on a clear evening. Its left half stays quiet for the menu.
func title(c *canvas) {
	const horizon = 520
	c.fill(frame, down(0, horizon, hex(0x111838), hex(0x1c2650), hex(0x343868), hex(0x65507e), hex(0xb06c80)))
	c.glow(1180, horizon, 950, 400, ember, 0.85)
	c.glow(1200, horizon, 420, 170, lamp, 0.9)
	stars(c, 260, 400)
	wisps(c, 290, 500, across(300, 1280, colour{}, hex(0xe8908a).alpha(0.35), hex(0xffc090).alpha(0.7)))
	cloudBank(c, 2, 480, 1010, 516, 96, 0xffb08c, 0x7c587e, 0.9)
	cloudBank(c, 7, -160, 460, 506, 50, 0xa87890, 0x6c507c, 0.55)
	moon := c.area(disc(1170, 130, 26))
	c.glow(1170, 130, 120, 120, seaGlass, 0.2)
	c.apply(moon.edge(-9, -6, 0), cream, over)
	calmSea(c, horizon, 1200, down(horizon, 720, hex(0x594a78), hex(0x26305a), hex(0x121a38)), 0x9484b0, 0xffb880)
	beam(c, 960, 468-lanternHeight, 240, 120, 80, 0.13)
	beam(c, 960, 468-lanternHeight, 1420, 210, 50, 0.13)
	reflection(c, 630, 1280, 596, night)
	c.placed(960, 468, 1, 0, func() {
		station(c, hour{lit: 0xffc8a4, shadow: 0x5c5888, rock: 0x745470, turf: 0x6c6c58, side: 1, burning: true})
	})
	shoreline(c, 620, 1280, 602, 0xd8a0a8)
	gulls(c, hex(0x2c2848), point{1110, 310}, point{1160, 284}, point{1190, 326})
	c.fill(frame, across(0, 700, night.alpha(0.5), night.alpha(0.3), colour{}))
}

// reflection darkens calm water in broken bands under a rock.
func reflection(c *canvas, x0, x1, y float64, tint hex) {
	d := newDice(12)
	for depth := 0.0; depth < 110; depth += 4 {
		inset := depth*1.7 + d.in(-30, 30)
		c.brush(segment(x0+inset, y+depth, x1-inset, y+depth), 7, tint.alpha(0.42*(1-depth/120)))
	}
}

func shoreline(c *canvas, x0, x1, y float64, foam hex) {
	d := newDice(13)
	for range 46 {
		x, dy := d.in(x0, x1-40), d.in(-3, 9)
		c.brush(segment(x, y+dy, x+d.in(20, 70), y+dy), d.in(1.2, 2.8), foam.alpha(d.in(0.2, 0.6)))
	}
}

// landing is the station from the jetty, as the storm arrives.
func landing(c *canvas) {
	c.fill(frame, down(0, 460, hex(0x121c34), hex(0x263c58), hex(0x4c7080), hex(0xb4bca0)))
	c.glow(430, 440, 560, 150, lamp, 0.45)
	cloudBank(c, 3, -200, 800, 190, 190, 0x4c6884, 0x1c2a46, 0.95)
	cloudBank(c, 11, 500, 1500, 270, 220, 0x58748c, 0x20304c, 0.95)
	cloudBank(c, 5, -260, 640, 340, 150, 0x7c98a4, 0x2c425c, 0.9)
	cloudBank(c, 8, 560, 1460, 420, 130, 0x8ca4a8, 0x38526a, 0.9)
	c.fill(box(0, 440, 1280, 280), hex(0x2c5060))
	swell(c, 1, 444, 8, 0x527c84, 0x2c5060)
	swell(c, 2, 466, 15, 0x44747e, 0x224454)
	swell(c, 3, 506, 24, 0x3a6c78, 0x1a384a)
	beam(c, 1030, 420-lanternHeight*1.05, -200, 190, 130, 0.22)
	beam(c, 1030, 420-lanternHeight*1.05, 1500, 90, 50, 0.2)
	c.placed(1030, 420, 1.05, 0, func() {
		station(c, hour{lit: 0xc8dcd4, shadow: 0x465878, rock: 0x465c70, turf: 0x48705c, side: -1, burning: true})
	})
	walkway(c)
	swell(c, 14, 590, 36, 0x387080, 0x142e42)
	swell(c, 5, 660, 62, 0x2c6274, 0x0e2036)
	jetty(c)
}

// walkway joins the jetty to the foot of the steps.
func walkway(c *canvas) {
	const timber hex = 0x2c2c40
	from, to := point{250, 560}, point{872, 512}
	for t := 0.0; t <= 1; t += 0.11 * (1.2 - t*0.7) {
		p, size := from.toward(to, t), lerp(1, 0.45, t)
		c.line(segment(p.x, p.y-50*size, p.x, p.y+80*size), 8*size, timber)
	}
	c.line(segment(from.x, from.y-46, to.x, to.y-21), 3, timber.mix(seaGlass, 0.2))
	deck := svg("M240,554 880,509 880,517 240,576 Z")
	c.fill(deck, timber)
	c.apply(c.area(deck).edge(0, 4, 0), seaGlass.alpha(0.35), over)
}

func jetty(c *canvas) {
	const timber hex = 0x3c3444
	deck := svg("M0,560 330,574 520,720 0,720 Z")
	c.fill(deck, down(560, 720, timber.mix(seaGlass, 0.15), timber.mix(night, 0.6)))
	c.inside(deck, func() {
		for y, gap := 568.0, 10.0; y < 720; y, gap = y+gap, gap*1.22 {
			c.line(segment(0, y, 540, y+22), 2, night.alpha(0.6))
		}
		c.glow(150, 600, 210, 70, ember, 0.5)
	})
	c.line(svg("M84,500 Q200,590 316,530 Q370,640 440,604"), 5, tarnish.mix(night, 0.3))
	for _, p := range []point{{316, 514}, {440, 584}} {
		c.solid(box(p.x-15, p.y, 30, p.y*0.4-130), timber, 9)
		c.solid(oval(p.x, p.y, 15, 5), timber.mix(seaGlass, 0.3), 1)
	}
	c.solid(box(70, 196, 20, 390), timber, 6)
	c.line(svg("M80,214 166,214 M88,262 Q100,222 136,214 M152,214 152,240"), 5, timber.mix(night, 0.5))
	c.line(disc(80, 440, 34), 19, ink)
	c.line(disc(80, 440, 34), 16, down(400, 480, hex(0xd8b898), hex(0x706878)))
	c.inside(svg("M0,0 -22,-60 22,-60 Z M0,0 -22,60 22,60 Z M0,0 60,-22 60,22 Z M0,0 -60,-22 -60,22 Z").moved(80, 440), func() {
		c.line(disc(80, 440, 34), 16, rust.mix(night, 0.2))
	})
	c.placed(152, 240, 1, 8, func() { stormLamp(c) })
}

// stormLamp hangs from the origin.
func stormLamp(c *canvas) {
	c.fill(svg("M-13,18 C-24,34 -20,52 -13,60 L13,60 C20,52 24,34 13,18 Z"), radial(0, 42, 24, 30, hex(0xffffff), lamp, ember))
	c.fill(svg("M-18,20 -6,4 -4,-2 4,-2 6,4 18,20 Z M-15,58 15,58 19,70 -19,70 Z"), ink)
	c.line(svg("M16,18 Q30,40 17,62").paired(), 2, ink)
	c.glow(0, 40, 210, 210, ember, 0.5)
	c.glow(0, 40, 56, 56, lamp, 0.7)
}

// gallery is the balcony round the lantern at the height of the storm.
func gallery(c *canvas) {
	c.fill(frame, down(0, 400, hex(0x0a1024), hex(0x18243e), hex(0x38546c)))
	cloudBank(c, 21, 300, 1500, 150, 170, 0x3c5070, 0x131d36, 1)
	c.glow(1090, 270, 380, 250, 0x9cc0f0, 0.3)
	cloudBank(c, 24, 700, 1560, 150, 130, 0x687fa0, 0x1c2a46, 1)
	cloudBank(c, 23, 0, 980, 330, 170, 0x56708c, 0x1c2c48, 0.95)
	c.fill(box(0, 366, 1280, 360), hex(0x1c384c))
	swell(c, 21, 368, 8, 0x4a7088, 0x203c52)
	swell(c, 22, 392, 16, 0x3c667c, 0x18344a)
	c.placed(860, 396, 0.66, -13, func() { mailBoat(c, hour{lit: 0x7c98ac, shadow: 0x303c58, side: 1, burning: true}) })
	swell(c, 23, 432, 26, 0x346076, 0x142c42)
	c.placed(1130, 370, 0.9, 0, func() { molars(c) })
	swell(c, 27, 504, 44, 0x306478, 0x10243a)
	swell(c, 25, 620, 76, 0x28586e, 0x0a182e)
	beam(c, 60, 130, 1500, 170, 190, 0.2)
	balcony(c)
}

// molars are the rocks off the station.
func molars(c *canvas) {
	crag(c, hour{lit: 0x9cb8cc, rock: 0x344058, side: 1}, 3, svg("M-110,140 -84,78 -70,92 -48,36 -20,96 4,64 24,100 58,22 80,80 96,66 130,140 Z"))
}

func balcony(c *canvas) {
	const iron hex = 0x1a1c30
	wet := across(150, 1100, lamp.alpha(0.85), seaGlass.alpha(0.35))
	c.fill(svg("M0,640 Q700,620 1280,730 L0,730 Z"), across(100, 900, hex(0x5c4040), iron))
	for x := 210.0; x < 1300; x += 92 {
		top := 452 + 84*(x-150)*(x-150)/(1130*1130)
		post := append(segment(x, top, x, top+196), svg("M0,72 C0,20 46,20 46,8 C46,20 92,20 92,74").moved(x, top)...)
		c.line(post.moved(-1.5, -1), 7, wet)
		c.line(post, 7, iron)
	}
	for _, dy := range []float64{0, 150} {
		rail := svg("M150,452 Q715,452 1290,538").moved(0, dy)
		c.line(rail.moved(0, -2.5), 14, wet)
		c.line(rail, 14, iron)
	}
	glass := svg("M0,0 176,0 186,340 0,356 Z")
	c.fill(glass, radial(20, 130, 260, 330, hex(0xffffff), cream, lamp, ember))
	c.inside(glass, func() {
		c.line(svg("M-20,-20 110,180 0,360 M110,-20 -10,180 110,360 M110,-20 186,180 110,360 M180,-20 110,180 190,350"), 6, tarnish)
	})
	c.line(svg("M176,0 186,340"), 14, iron.mix(tarnish, 0.4))
	c.solid(svg("M-10,356 196,338 204,668 Q110,700 -10,704 Z"), down(340, 700, hex(0x9c8490), hex(0x383854)), 40)
	c.solid(svg("M-10,344 206,328 206,352 -10,372 Z"), iron.mix(tarnish, 0.4), 4)
	for y := 394.0; y < 680; y += 34 {
		c.solid(disc(168, y, 3.5), hex(0x7c7084), 1)
		c.solid(disc(60, y+10, 3.5), hex(0x7c7084), 1)
	}
	c.line(svg("M184,250 286,250 M186,300 Q200,258 246,250"), 6, iron)
	c.placed(270, 254, 1, 12, func() {
		c.line(svg("M0,50 Q4,90 -14,124"), 3, cream.mix(tarnish, 0.5))
		c.solid(svg("M0,2 C-26,2 -18,44 -34,60 Q0,70 34,60 C18,44 26,2 0,2 Z"), across(-30, 30, lamp, brass, tarnish), 8)
	})
	c.glow(60, 130, 480, 420, lamp, 0.45)
}

// dawn is the station on the morning after, with the mail boat at anchor.
func dawn(c *canvas) {
	const horizon = 450
	c.fill(frame, down(0, horizon, hex(0x5880b0), hex(0x8ca8c4), hex(0xdcbcbc), hex(0xffcca0)))
	c.glow(850, horizon-20, 760, 400, lamp, 0.65)
	wisps(c, 20, 330, down(20, 330, hex(0xffe4dc).alpha(0.3), hex(0xfff0d0).alpha(0.6)))
	cloudBank(c, 31, -240, 560, 420, 230, 0xffe4cc, 0xb0a0bc, 0.95)
	c.fill(disc(850, horizon-24, 36), hex(0xfffae4))
	cloudBank(c, 33, 930, 1480, 436, 150, 0xfff4d4, 0xd8a8b0, 0.9)
	calmSea(c, horizon, 850, down(horizon, 720, hex(0xc8b4b8), hex(0x749cb0), hex(0x3c6888)), 0xffe8e0, 0xfff0c4)
	c.glow(850, horizon-24, 240, 200, cream, 0.75)
	morning := hour{lit: 0xfff0d8, shadow: 0x9490bc, rock: 0xb08c90, turf: 0xa4b468, side: 1}
	reflection(c, 370, 890, 504, 0x344468)
	c.placed(640, 396, 0.84, 0, func() { station(c, morning) })
	shoreline(c, 350, 910, 508, cream)
	c.shade(oval(1150, 532, 62, 9), 3, navy.alpha(0.5))
	c.placed(1150, 522, 1.1, 1, func() { mailBoat(c, morning) })
	shoreline(c, 1086, 1200, 526, cream)
	gulls(c, hex(0xfffaf0), point{520, 150}, point{750, 96}, point{460, 110})
	gulls(c, hex(0x8c7894), point{1130, 200}, point{1190, 240}, point{1070, 246})
	morningJetty(c)
}

// morningJetty is the end of the jetty, with the depot's crates stacked on it.
func morningJetty(c *canvas) {
	const timber hex = 0xa08078
	c.line(svg("M60,550 Q200,610 350,540 M960,540 Q1120,620 1290,540"), 5, tarnish.mix(cream, 0.3))
	walk := svg("M494,504 526,504 600,622 440,622 Z")
	c.shade(walk.moved(-10, 8), 3, navy.alpha(0.4))
	c.solid(walk, timber.mix(lamp, 0.15), 3)
	c.inside(walk, func() {
		for y, gap := 507.0, 3.5; y < 620; y, gap = y+gap, gap*1.12 {
			c.line(segment(430, y, 610, y), 1.2, ink.alpha(0.4))
		}
	})
	for _, x := range []float64{350, 960} {
		c.solid(box(x-16, 524, 32, 110), timber.mix(night, 0.25), 8)
		c.solid(oval(x, 524, 16, 5), timber.mix(cream, 0.5), 1)
	}
	for y, depth := 620.0, 14.0; y < 720; y, depth = y+depth, depth*1.25 {
		c.solid(box(-10, y, 1300, depth), field(func(p point) colour {
			return timber.alpha(1).mix(lamp.alpha(1), 0.25*ease(600, 0, max(p.x-850, 850-p.x))+0.2*noise(p.x/120+y, p.y/2))
		}), 2)
	}
	for _, p := range []point{{-14, 536}, {110, 536}, {40, 420}} {
		c.placed(p.x, p.y, 1, 0, func() {
			c.solid(box(0, 0, 120, 116), timber.mix(lamp, 0.2), 6)
			c.line(svg("M0,38 120,38 M0,76 120,76"), 1.5, ink.alpha(0.5))
			for _, batten := range []string{"M6,102 102,4 114,14 18,112 Z", "M0,0 14,0 14,116 0,116 Z", "M106,0 120,0 120,116 106,116 Z"} {
				c.solid(svg(batten), timber.mix(lamp, 0.35), 2)
			}
		})
	}
}
