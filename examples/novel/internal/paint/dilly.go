package main

// dilly delivers the post: eleven years old, in oilskins bought to be grown into.
var dilly = character{body: dillyBody, nape: dillyNape, head: dillyHead, extras: map[string]func(*canvas){"scarf": scarf}, moods: map[string]expression{
	"bright":  {browInner: 2, browOuter: 2, smile: 9},
	"smug":    {tilt: 5, lid: 0.5, gaze: point{4, 1}, browInner: -4, quirk: 9, smile: 8},
	"cheer":   {tilt: -5, beaming: true, browInner: 6, browOuter: 4, smile: 12, open: 26, blush: 0.6},
	"worried": {tilt: 3, lid: 0.15, gaze: point{-4, 2}, browInner: 9, browOuter: -5, smile: -8, narrow: 0.35},
	"scared":  {tilt: -2, lid: -0.2, browInner: 12, browOuter: -3, smile: -8, open: 22, narrow: 0.3, tears: true},
}}

const oilskin hex = 0xf2b838

var dillyFace = features{skin: 0xfad2b0, iris: 0x5c9058, brow: 0xa84a28, eyeGap: 39, eyeSize: 1.16, eyeHeight: 1.05, browY: -37, browWidth: 4.5, mouthY: 57, mouth: 23, lashes: true}

func dillyBody(c *canvas) { c.placed(260, 56, 0.92, 0, func() { dillyCoat(c, dillyFace) }) }

func dillyNape(c *canvas, e expression) {
	c.tilted(point{260, 396}, 80, 0.92, e, func() {
		c.solid(svg("M-110,-70 L-147,-8 C-146,50 -90,84 0,84 C90,84 146,50 147,-8 L110,-70 Z"), oilskin.mix(tarnish, 0.6), 14)
	})
}

func dillyHead(c *canvas, e expression) {
	c.tilted(point{260, 396}, 80, 0.92, e, func() { dillyPortrait(c, dillyFace, e) })
}

// scarf is what her mother said one word about.
func scarf(c *canvas) {
	c.placed(260, 56, 0.92, 0, func() {
		for _, d := range []string{
			"M14,420 58,414 Q74,490 70,566 L22,570 Q28,490 14,420 Z",
			"M-62,396 Q0,430 62,396 Q76,424 60,446 Q0,478 -60,446 Q-76,424 -62,396 Z",
			"M-54,378 Q0,400 54,378 Q68,398 58,414 Q0,446 -58,414 Q-68,398 -54,378 Z",
		} {
			knit := svg(d)
			c.solid(knit, rust, 8)
			c.inside(knit, func() {
				c.line(svg("M-36,380 -42,470 M-4,380 -6,470 M0,500 90,496 M0,536 90,532"), 11, cream.alpha(0.85))
			})
		}
		for x := 26.0; x < 70; x += 7 {
			c.brush(segment(x, 562, x+1, 590), 4.5, rust.mix(ink, 0.2))
		}
	})
}

func dillyCoat(c *canvas, f features) {
	const leather hex = 0x7c4a34
	c.solid(svg("M-36,394 C-76,406 -100,420 -106,470 L-128,730 128,730 106,470 C100,420 76,406 36,394 Z"), oilskin, 24)
	c.solid(svg("M-22,360 -24,410 24,410 22,360 Z"), f.skin.mix(rust, 0.25), 8)
	jersey := svg("M-38,388 Q0,404 38,388 L30,450 -30,450 Z")
	c.solid(jersey, cream, 8)
	c.inside(jersey, func() { c.line(svg("M-40,398 Q0,416 40,398 M-40,414 Q0,432 40,414"), 7, navy) })
	c.line(svg("M2,440 8,700"), 2.4, tarnish)
	c.solid(svg("M38,382 Q70,394 80,420 L46,462 0,440 Q30,416 38,382 Z").paired(), oilskin.mix(cream, 0.2), 7)
	for y := 478.0; y < 700; y += 56 {
		c.line(segment(-14, y, 22, y), 2.5, tarnish)
		c.solid(oval(14, y, 5, 13), leather, 2)
	}
	c.solid(svg("M-88,420 -64,408 116,650 94,668 Z"), leather, 5)
	c.solid(svg("M92,428 C128,444 146,540 152,620 L158,730 104,730 Q104,560 92,428 Z"), oilskin, 18)
	c.placed(96, 668, 1, -8, func() {
		c.placed(-20, -44, 1, -12, func() { c.solid(box(-30, -26, 62, 50), cream, 4); c.fill(box(12, -20, 13, 15), rust) })
		c.solid(box(-72, -38, 140, 110), leather, 12)
		c.solid(svg("M-74,-40 70,-40 70,4 Q0,36 -74,4 Z"), leather.mix(ember, 0.2), 8)
		c.solid(box(-11, 4, 20, 22), brass, 3)
	})
	c.solid(svg("M-92,428 C-130,446 -152,530 -154,590 C-152,634 -116,644 -86,626 L-22,574 -56,522 -94,552 Q-84,490 -92,428 Z"), oilskin, 16)
	c.brush(svg("M-94,552 Q-112,562 -120,584 M122,560 Q134,578 146,578"), 3, tarnish.alpha(0.7))
	c.brush(svg("M-112,464 Q-132,506 -138,556 M-70,650 -76,700"), 7, cream.alpha(0.6))
	c.placed(-2, 520, 0.8, -36, func() { f.grip(c) })
	c.solid(svg("M-68,526 -46,508 Q-18,534 -10,568 L-34,588 Q-44,552 -68,526 Z"), oilskin.mix(cream, 0.35), 6)
}

func dillyPortrait(c *canvas, f features, e expression) {
	const ginger hex = 0xcf5f30
	c.solid(svg("M-84,-70 C-112,-30 -112,30 -84,70 L84,70 C112,30 112,-30 84,-70 Z"), ginger.mix(ink, 0.25), 10)
	for _, side := range []float64{-1, 1} {
		c.placed(side*82, 54, 1, -side*20, func() {
			c.solid(svg("M-7,78 Q-24,102 -15,120 L-6,110 0,126 7,110 17,118 Q22,98 7,78 Z"), ginger, 6)
			for y := 60.0; y >= 0; y -= 20 {
				c.solid(svg("M2,-12 C22,-18 24,8 -2,22 Q-8,4 2,-12 Z").moved(0, y+4), ginger, 5)
				c.solid(svg("M-2,-14 C-24,-20 -24,6 4,16 Q8,0 -2,-14 Z").moved(0, y-2), ginger, 4)
			}
			c.solid(oval(0, 83, 13, 6), hex(0x3f8c94), 2)
		})
	}
	f.head(c, svg("M0,-96 C-56,-96 -84,-60 -84,-10 C-84,10 -87,28 -79,48 C-66,80 -30,97 -2,97 C28,97 66,80 79,48 C87,28 84,10 84,-10 C84,-60 56,-96 0,-96 Z"), 85, e)
	c.placed(-3, 0, 1, 0, func() {
		f.eyes(c, e)
		for _, p := range []point{{34, 33}, {45, 39}, {56, 31}, {62, 41}, {51, 48}, {22, 29}} {
			c.fill(disc(p.x, p.y, 1.7).paired(), rust.alpha(0.6))
		}
		c.shade(oval(0, 30, 9, 6), 2, flush.alpha(0.35))
		c.brush(svg("M-8,32 Q-1,40 8,33"), 2.8, f.skin.mix(0x70303a, 0.7))
		f.lips(c, e)
	})
	c.solid(svg("M-86,-84 Q-100,-30 -82,14 Q-76,-24 -62,-54 L-56,-44 Q-44,-54 -36,-70 Q-26,-50 -6,-42 Q-10,-54 -6,-66 Q10,-50 32,-48 L28,-64 Q46,-52 64,-50 Q76,-24 82,14 Q100,-30 86,-84 Q0,-120 -86,-84 Z"), ginger, 6)
	c.placed(-3, 0, 1, 0, func() { f.brows(c, e) })
	c.solid(svg("M-92,-86 C-96,-150 -50,-182 0,-182 C50,-182 96,-150 92,-86 Z"), oilskin, 24)
	c.brush(svg("M-4,-181 Q-34,-160 -40,-110 M6,-181 Q40,-160 46,-110"), 2.4, tarnish.alpha(0.7))
	c.brush(svg("M-74,-126 Q-64,-158 -36,-168"), 7, cream.alpha(0.75))
	c.solid(svg("M-148,-6 C-142,-80 -80,-130 0,-130 C80,-130 142,-80 148,-6 C116,-52 70,-80 0,-80 C-70,-80 -116,-52 -148,-6 Z"), oilskin.mix(cream, 0.14), 9)
	c.brush(svg("M-134,-40 C-110,-90 -60,-114 0,-114 C60,-114 110,-90 134,-40 M-130,-34 C-100,-76 -60,-97 0,-97 C60,-97 100,-76 130,-34"), 1.8, tarnish.alpha(0.55))
}
