package main

import "math"

const (
	oak      hex = 0x8c5838
	seaPaint hex = 0x3c6468
	stoveTop hex = 0x38323e
)

// kitchen is the cottage's one warm room.
func kitchen(c *canvas) {
	c.fill(frame, field(func(p point) colour {
		return hex(0xc89c74).alpha(1).mix(cream.alpha(1), 0.12+0.14*rough(p.x/90, p.y/70))
	}))
	for x := 0.0; x < 1280; x += 40 {
		c.solid(box(x, 420, 40, 200), seaPaint.mix(night, 0.1+0.15*hash(int(x), 1)), 2)
	}
	c.solid(box(-10, 410, 1300, 14), seaPaint.mix(cream, 0.15), 2)
	c.fill(box(0, 610, 1280, 110), down(610, 720, oak.mix(night, 0.45), oak.mix(night, 0.2)))
	for x := -300.0; x < 1600; x += 90 {
		c.line(segment(x, 610, 640+(x-640)*1.5, 720), 2, ink.alpha(0.5))
	}
	kitchenWindow(c)
	stove(c)
	dresser(c)
	c.placed(868, 250, 1, 0, func() { barometer(c) })
	c.placed(410, 280, 1, -3, func() { shipPortrait(c) })
	c.solid(box(-10, -10, 1300, 52), oak.mix(night, 0.35), 6)
	for x := 60.0; x < 1280; x += 232 {
		c.solid(box(x, 20, 44, 44), oak.mix(night, 0.2), 8)
	}
	c.line(svg("M80,64 Q300,146 540,60"), 2, ink)
	for i, p := range []point{{240, 102}, {290, 105}, {346, 103}, {402, 97}} {
		c.placed(p.x, p.y, 1, float64(i*5-9), func() {
			sock := svg("M-10,0 10,0 10,44 C30,50 30,68 14,66 L-6,58 Q-12,54 -10,40 Z")
			c.solid(sock, []hex{0x8890a0, 0x8890a0, navy, 0x9c8868}[i], 4)
			c.inside(sock, func() { c.line(svg("M-12,10 12,10 M-12,20 12,20"), 4, cream.alpha(0.8)) })
			c.solid(box(-2, -7, 4, 14), cream, 1)
		})
	}
	supperTable(c)
	c.line(segment(778, 64, 778, 84), 3, ink)
	c.shade(frame, 0, radial(700, 260, 860, 620, hex(0xfff0d0), hex(0xf0d0b4), hex(0x7c6888)))
	c.placed(778, 84, 1.1, 0, func() { stormLamp(c) })
	c.glow(150, 520, 300, 240, ember, 0.5)
}

func barometer(c *canvas) {
	c.solid(svg("M-12,0 -9,-84 Q0,-100 9,-84 L12,0 Q22,40 0,54 Q-22,40 -12,0 Z"), oak, 4)
	c.line(segment(0, -80, 0, -44), 3, cream)
	c.solid(disc(0, 0, 34), brass, 5)
	c.solid(disc(0, 0, 26), cream, 3)
	for degrees := -120.0; degrees <= 120; degrees += 30 {
		c.placed(0, 0, 1, degrees, func() { c.line(segment(0, -22, 0, -17), 1.2, ink) })
	}
	c.line(segment(5, -3, -16, 10), 2.2, rust)
}

// shipPortrait shows the Perpetua in better days.
func shipPortrait(c *canvas) {
	c.line(svg("M-30,-42 0,-66 30,-42"), 1.5, ink)
	c.solid(box(-56, -44, 112, 88), oak, 4)
	c.solid(box(-47, -35, 94, 70), down(-35, 20, seaGlass, cream), 1)
	c.brush(svg("M-2,-18 Q10,-32 38,-26"), 7, dusk.alpha(0.5))
	c.fill(svg("M-10,0 -8,-16 -1,-16 -2,0 Z M6,0 8,-14 15,-14 14,0 Z"), rust)
	c.fill(box(-20, -3, 44, 9), hex(0xffffff))
	c.fill(svg("M-38,2 36,6 31,20 -30,20 Z"), navy)
	c.fill(box(-46, 17, 92, 17), seaPaint.mix(seaGlass, 0.3))
}

// grained is wood with its grain running down the picture.
func grained(h hex) field {
	return func(p point) colour {
		return h.alpha(1).mix(ink.alpha(1), 0.1+0.2*noise(p.x/3+2*noise(p.x/40, p.y/60), p.y/90))
	}
}

func kitchenWindow(c *canvas) {
	arch := svg("M520,380 520,220 C520,90 740,90 740,220 L740,380 Z")
	c.line(arch, 44, hex(0xa47c60))
	c.inside(arch, func() {
		c.fill(arch, down(120, 340, hex(0x14203c), hex(0x406884)))
		cloudBank(c, 4, 440, 800, 260, 70, 0x6c8ca4, 0x243854, 0.9)
		swell(c, 2, 330, 12, 0x44747e, 0x1a384a)
		swell(c, 6, 366, 20, 0x3a6c78, 0x142e42)
		wetGlass(c, 520, 120, 220, 260)
	})
	c.line(append(svg("M630,124 630,380 M520,220 740,220 M520,300 740,300"), arch...), 10, ink.mix(oak, 0.4))
	c.line(append(svg("M630,124 630,380 M520,220 740,220 M520,300 740,300"), arch...), 6, cream.mix(oak, 0.25))
	c.solid(box(488, 380, 284, 16), oak, 3)
	c.placed(690, 380, 1, 0, func() {
		const fur hex = 0xd88c48
		body := svg("M-40,0 C-46,-50 44,-58 48,0 Z")
		c.solid(body, fur, 8)
		c.inside(body, func() { c.brush(svg("M0,-48 Q6,-36 2,-22 M16,-46 Q24,-34 18,-20 M32,-40 Q38,-28 32,-16"), 5, rust) })
		c.solid(svg("M-58,-8 -58,-42 -46,-32 -34,-32 -22,-42 -20,-10 Q-38,8 -58,-8 Z"), fur, 4)
		c.line(svg("M-53,-17 Q-49,-13 -45,-17 M-35,-17 Q-31,-13 -27,-17"), 1.6, ink)
		c.line(svg("M42,-4 C60,6 44,30 52,46"), 10, fur.mix(rust, 0.3))
	})
	for i := range 7 {
		c.placed(556, 352, 1, float64(i*22-66), func() { c.solid(svg("M0,0 Q-13,-24 0,-44 Q13,-24 0,0"), hex(0x5c8458), 2) })
	}
	c.solid(svg("M538,348 574,348 569,380 543,380 Z"), rust, 6)
}

func stove(c *canvas) {
	breast := box(-10, 230, 320, 390)
	c.solid(breast, hex(0x6c3c38), 10)
	c.inside(breast, func() {
		for row := range 16 {
			for col := range 7 {
				c.fill(box(float64(col*56-row%2*28), float64(234+row*25), 52, 21), rust.mix(tarnish, 0.5+hash(col, row)).alpha(0.75))
			}
		}
	})
	hearth := svg("M30,620 30,360 Q150,250 270,360 L270,620 Z")
	c.fill(hearth, down(290, 620, ink, hex(0x543034)))
	c.inside(hearth, func() { c.solid(box(70, 290, 36, 176), stoveTop, 8) })
	c.solid(box(50, 460, 200, 156), stoveTop, 16)
	c.solid(box(40, 450, 220, 16), stoveTop.mix(cream, 0.15), 3)
	c.solid(box(96, 490, 108, 70), radial(150, 556, 80, 80, cream, lamp, ember, rust), 1)
	for x := 114.0; x < 200; x += 18 {
		c.line(segment(x, 490, x, 560), 5, ink)
	}
	c.line(svg("M160,408 C160,366 212,366 212,408"), 4, brass)
	c.solid(svg("M152,450 C140,392 232,392 220,430 L244,408 250,412 222,450 Z"), hex(0xd8844c), 10)
	c.apply(c.trace(svg("M250,404 C270,380 236,366 258,340 Q272,322 262,300"), 16, 0.8).blurred(3), cream.alpha(0.4), over)
	c.solid(box(-10, 216, 336, 18), oak, 3)
	for i, h := range []float64{52, 38, 46} {
		x := 40 + float64(i)*42
		c.solid(box(x, 216-h, 32, h), []hex{seaPaint, cream, brass}[i], 7)
		c.solid(box(x+3, 210-h, 26, 7), oak, 1)
	}
}

func dresser(c *canvas) {
	c.solid(box(960, 120, 300, 500), grained(oak), 14)
	c.fill(box(978, 140, 264, 280), seaPaint.mix(night, 0.4))
	c.solid(box(946, 106, 328, 22), oak.mix(cream, 0.1), 3)
	for i := range 4 {
		x := 1014 + float64(i)*64
		c.solid(disc(x, 196, 29), cream, 5)
		c.line(disc(x, 196, 22), 4, hex(0x5078a0))
		c.fill(disc(x, 196, 7), hex(0x5078a0))
		c.line(oval(x+17, 301, 9, 9), 4, cream.mix(oak, 0.3))
		c.solid(svg("M-18,-38 16,-38 13,0 -15,0 Z").moved(x, 322), []hex{cream, rust, seaGlass, oilskin}[i], 7)
	}
	logbooks(c, 984, 1130, 416, 70)
	c.solid(svg("M1170,416 C1146,380 1172,376 1168,350 L1204,350 C1200,376 1226,380 1202,416 Z"), seaGlass, 10)
	for _, y := range []float64{226, 322, 416} {
		c.solid(box(970, y, 280, 10), oak.mix(cream, 0.12), 2)
	}
	c.solid(box(944, 430, 332, 18), oak.mix(cream, 0.15), 3)
	for _, x := range []float64{980, 1116} {
		c.solid(box(x, 464, 124, 136), grained(oak.mix(ember, 0.1)), 6)
		c.solid(disc(x+62, 488, 6), brass, 2)
	}
}

// logbooks fills a shelf at height y with the station's identical volumes.
func logbooks(c *canvas, x0, x1, y, height float64) {
	for x := x0; x < x1; x += 19 {
		luck := hash(int(x), int(y))
		top := y - height + luck*8
		c.solid(box(x, top, 18, y-top), navy.mix(rust, ease(-0.1, 0.5, luck)*0.8).mix(seaPaint, 0.3), 4)
		c.fill(box(x+4, top+14, 10, 12), cream.alpha(0.7))
		c.line(segment(x+2, y-10, x+16, y-10), 1.5, brass)
	}
}

func supperTable(c *canvas) {
	c.shade(oval(640, 690, 290, 30), 8, ink.alpha(0.5))
	c.solid(box(400, 701, 46, 9), cream, 1) // the envelope under the short leg
	c.solid(box(410, 580, 24, 122), oak, 7)
	c.solid(box(836, 580, 24, 130), oak, 7)
	cloth := svg("M420,506 850,506 900,556 904,620 Q640,634 366,620 L370,556 Z")
	c.solid(cloth, cream, 6)
	c.inside(cloth, func() {
		for x := 380.0; x < 900; x += 44 {
			c.line(svg("M%f,506 %f,556 %f,640", 635+(x-635)*0.81, x, x), 18, rust.alpha(0.35))
		}
		c.line(svg("M360,518 910,518 M360,542 910,542 M360,574 910,574 M360,606 910,606"), 11, rust.alpha(0.35))
		c.shade(box(360, 556, 560, 90), 2, dusk.alpha(0.6))
	})
	c.solid(svg("M580,474 690,474 C694,546 576,546 580,474 Z"), seaPaint.mix(seaGlass, 0.3), 16)
	c.solid(oval(635, 474, 56, 10), hex(0xe0a050), 2)
	c.apply(c.trace(svg("M620,466 C600,440 636,430 616,400 M652,466 C636,444 670,430 652,406"), 12, 0.8).blurred(3), cream.alpha(0.45), over)
	for _, x := range []float64{486, 786} {
		c.solid(svg("M-36,0 36,0 C32,36 -32,36 -36,0 Z").moved(x, 508), cream, 9)
		c.solid(oval(x, 508, 36, 7), hex(0xe0a050), 1)
	}
}

// lantern is the room at the top of the tower: the lens, the glazing and the logs.
func lantern(c *canvas) {
	const iron hex = 0x3c2c34
	c.fill(frame, down(40, 440, hex(0x0e1630), hex(0x30506c)))
	cloudBank(c, 41, -100, 800, 250, 140, 0x4c6484, 0x1a2844, 0.9)
	cloudBank(c, 43, 300, 1400, 370, 130, 0x5c7890, 0x243a56, 0.9)
	swell(c, 41, 396, 9, 0x44707e, 0x1c384c)
	swell(c, 42, 426, 16, 0x346070, 0x142c42)
	wetGlass(c, 200, 60, 1080, 380)
	// The glazing bars crowd together towards the sides, as they would in a round room.
	round := func(p point) point {
		sin, cos := math.Sincos(p.x * 0.24)
		return point{640 + 720*sin, 290 + (p.y-290)*(1.3-0.3*cos)}
	}
	for x := -6.0; x < 6; x++ {
		bars := svg("M0,70 1,440 M1,70 0,440").moved(x, 0).mapped(round)
		c.line(bars.moved(1.5, 0), 8, brass.alpha(0.8))
		c.line(bars, 7, iron)
	}
	c.solid(svg("M-5.5,76 5.5,76 5.5,-80 -5.5,-80 Z").mapped(round), iron, 4)
	c.solid(svg("M-5.5,436 5.5,436 5.5,760 -5.5,760 Z").mapped(round), seaPaint.mix(night, 0.3), 4)
	for x := -5.0; x < 5; x += 0.5 {
		c.line(segment(x, 440, x, 620).mapped(round), 2, night.alpha(0.4))
		c.solid(oval(x, 56, 0.02, 3.5).mapped(round), brass, 1)
	}
	c.solid(svg("M-5.5,620 5.5,620 5.5,760 -5.5,760 Z").mapped(round), oak.mix(night, 0.45), 4)
	c.line(svg("M-5.5,76 5.5,76 M-5.5,436 5.5,436").mapped(round), 12, across(0, 1280, tarnish, brass, lamp, brass))
	logDesk(c)
	c.shade(frame, 0, radial(900, 280, 1150, 700, hex(0xffffff), hex(0xe0d0d0), hex(0x686088)))
	c.placed(1010, 270, 1, 0, func() { lens(c) })
	beam(c, 1010, 270, 100, 210, 190, 0.13)
	d := newDice(44)
	for range 90 {
		x, y, r := d.in(380, 1280), d.in(70, 520), d.in(2, 7)
		c.glow(x, y, r, r, lamp, d.in(0.3, 0.9))
	}
}

func logDesk(c *canvas) {
	c.solid(box(-10, 150, 230, 520), oak.mix(night, 0.1), 10)
	c.fill(box(0, 166, 204, 470), ink)
	for y := 254.0; y < 650; y += 96 {
		logbooks(c, 10, 196, y, 74)
		c.solid(box(-10, y, 222, 9), oak, 2)
	}
	c.solid(box(226, 520, 16, 170), oak, 5)
	c.solid(box(420, 520, 16, 170), oak, 5)
	c.solid(svg("M230,462 430,462 456,526 456,542 206,542 206,526 Z"), oak.mix(cream, 0.12), 5)
	c.placed(332, 458, 1, 0, func() {
		c.solid(svg("M-80,4 80,4 96,60 -96,60 Z"), navy, 2)
		c.solid(svg("M0,4 Q34,-12 74,0 L88,52 Q40,42 0,56 Z").paired(), cream, 5)
		for y := 10.0; y < 46; y += 7 {
			c.line(svg("M10,0 Q36,-9 %f,-3", 64+y/4).moved(0, y).paired(), 1.2, navy.alpha(0.55))
		}
	})
}

// lens paints the great beehive of prisms, with the flame at the origin.
func lens(c *canvas) {
	metal := across(-170, 170, tarnish.mix(ink, 0.4), brass, lamp, brass, tarnish, tarnish.mix(ink, 0.5))
	c.solid(svg("M-90,230 90,230 76,350 130,400 130,460 -130,460 -130,400 -76,350 Z"), across(-130, 130, seaPaint.mix(night, 0.4), seaPaint, seaPaint.mix(night, 0.7)), 20)
	c.solid(disc(0, 306, 30), brass, 6)
	c.line(svg("M-22,306 22,306 M0,284 0,328 M-16,290 16,322 M16,290 -16,322"), 4, tarnish)
	glass := svg("M-54,-220 C-130,-190 -172,-110 -172,0 C-172,90 -156,160 -126,206 L126,206 C156,160 172,90 172,0 C172,-110 130,-190 54,-220 Z")
	c.fill(glass, radial(0, 0, 220, 280, cream, lamp, hex(0xd89850), hex(0x50807c)))
	c.inside(glass, func() {
		for y := 104.0; y < 240; y += 17 {
			for _, side := range []float64{-1, 1} {
				prism := svg("M-180,-22 Q0,22 180,-22").moved(0, y).scaled(1, side)
				c.line(prism, 7, tarnish.alpha(0.4))
				c.brush(prism.moved(0, -5), 4, cream.alpha(0.85))
			}
		}
		c.inside(svg("M-180,-76 Q0,-120 180,-76 L180,76 Q0,120 -180,76 Z"), func() {
			for r := 26.0; r < 200; r += 16 {
				c.line(disc(0, 0, r), 6, rust.mix(brass, 0.5).alpha(0.45))
				c.line(disc(0, 0, r-5), 2.6, cream.alpha(0.9))
			}
		})
	})
	ribs := append(svg("M30,-220 C130,-130 136,110 84,206").paired(), svg("M-168,-76 Q0,-120 168,-76 M-168,76 Q0,120 168,76")...)
	c.line(append(ribs, glass...), 9, tarnish)
	c.line(append(ribs, glass...), 4.5, metal)
	c.solid(box(-66, -238, 132, 22), metal, 4)
	c.solid(box(-18, -290, 36, 54), metal, 6)
	c.solid(box(-146, 204, 292, 30), metal, 6)
	c.glow(0, 0, 520, 460, ember, 0.42)
	c.glow(0, 0, 130, 130, cream, 1)
	c.glow(0, 0, 420, 12, cream, 0.7)
}
