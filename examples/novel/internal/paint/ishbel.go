package main

// ishbel is the keeper: upright, silver-haired, arms folded over a knitted jersey.
var ishbel = character{body: ishbelBody, head: ishbelHead, extras: map[string]func(*canvas){"pencil": pencil}, moods: map[string]expression{
	"dry":     {lid: 0.38, quirk: 7, smile: 1},
	"stern":   {tilt: 1, lid: 0.36, browInner: -10, browOuter: 5, smile: -7, narrow: 0.15},
	"fond":    {tilt: -4, beaming: true, browInner: 5, smile: 11, blush: 0.6},
	"wistful": {tilt: 4, lid: 0.48, gaze: point{-5, 4}, browInner: 8, browOuter: -4, smile: -3, narrow: 0.2},
	"alarmed": {tilt: -2, lid: -0.25, browInner: 12, browOuter: 6, smile: -5, open: 17, narrow: 0.4},
}}

// The colours of her clothes and hair.
const (
	wool   hex = 0x2f6474
	shawl  hex = 0xc0563e
	silver hex = 0xdcdce6
	strand hex = 0x8f8fab
)

var ishbelFace = features{skin: 0xf3c9a8, iris: 0x4d8f98, brow: 0x8d8a9e, eyeGap: 36, eyeSize: 1, eyeHeight: 0.88, browY: -32, browWidth: 5.5, mouthY: 73, mouth: 24, lashes: true}

func ishbelBody(c *canvas) { c.placed(260, 22, 0.92, 0, func() { ishbelJersey(c, ishbelFace) }) }

func ishbelHead(c *canvas, e expression) {
	c.tilted(point{260, 300}, 92, 1, e, func() { ishbelPortrait(c, ishbelFace, e) })
}

// pencil goes through her bun, until she signs with it.
func pencil(c *canvas) {
	c.placed(274, 64, 1, -12, func() {
		c.solid(box(-70, -5, 142, 9), lamp, 2)
		c.solid(svg("M72,-5 90,0 72,4 Z"), cream, 1)
		c.solid(box(-80, -5, 12, 9), rust, 1)
	})
}

func ishbelJersey(c *canvas, f features) {
	stitch := wool.mix(seaGlass, 0.3)
	torso := svg("M-40,335 C-90,350 -122,365 -126,430 L-108,620 -130,770 130,770 108,620 126,430 C122,365 90,350 40,335 Z")
	c.solid(torso, wool, 26)
	c.inside(torso, func() {
		for x := -99.0; x < 110; x += 33 {
			c.line(segment(x+16, 350, x+16, 750), 2, night.alpha(0.3))
			for y := 350.0; y < 750; y += 13 {
				c.brush(svg("M-9,0 0,8 9,0").moved(x, y), 3, stitch.alpha(0.7))
			}
		}
	})
	c.solid(svg("M-29,270 -32,340 32,340 29,270 Z"), f.skin.mix(rust, 0.22), 14)
	collar := svg("M-42,314 Q0,334 42,314 Q52,336 50,358 Q0,386 -50,358 Q-52,336 -42,314 Z")
	c.solid(collar, wool.mix(seaGlass, 0.12), 12)
	c.inside(collar, func() {
		for x := -42.0; x < 48; x += 9 {
			c.line(segment(x*0.9, 312, x*1.1, 380), 1.8, night.alpha(0.35))
		}
	})
	c.solid(svg("M112,385 C150,400 166,490 168,560 C170,606 140,622 100,618 L-70,596 -60,560 100,540 Z"), wool, 18)
	c.solid(svg("M-112,385 C-150,400 -168,490 -170,566 C-170,616 -140,634 -96,626 C-30,616 40,596 92,570 L76,516 C20,534 -50,546 -100,546 Z"), wool, 16)
	c.brush(svg("M-100,546 Q-122,552 -136,572 M-92,556 Q-104,572 -106,594 M-20,596 Q10,592 34,578"), 3, night.alpha(0.45))
	for _, side := range []float64{1, -1} {
		drape := svg("M46,338 C84,350 128,356 146,396 C160,430 168,470 172,502 C130,512 60,500 0,462 C24,420 48,384 46,338 Z").scaled(side, 1)
		for x := 30.0; x < 172; x += 8 {
			y := 466 + 38*ease(-30, 130, x)
			c.brush(segment(side*x, y-10, side*(x+2), y+22), 4.5, shawl.mix(ink, 0.25))
		}
		c.solid(drape, shawl, 20)
		c.inside(drape, func() {
			c.line(svg("M180,484 C130,494 60,482 0,444").scaled(side, 1), 7, lamp.alpha(0.75))
			c.line(svg("M180,471 C130,481 60,469 4,433").scaled(side, 1), 2.5, lamp.alpha(0.6))
			c.brush(svg("M74,356 Q64,414 12,456 M112,372 Q90,430 24,458 M146,420 Q110,456 50,464").scaled(side, 1), 4, ink.alpha(0.25))
		})
	}
	c.placed(118, 538, 0.9, -24, func() { f.grip(c) })
	c.solid(svg("M60,520 80,513 Q96,540 96,570 L74,580 Q74,548 60,520 Z"), stitch, 5)
	c.solid(disc(0, 458, 15), brass, 5)
	c.solid(disc(0, 458, 7), seaGlass, 3)
}

func ishbelPortrait(c *canvas, f features, e expression) {
	c.solid(oval(14, -132, 50, 40), silver, 16)
	c.brush(svg("M-26,-130 Q-16,-166 24,-166 M-10,-128 Q4,-158 44,-154 M12,-126 Q30,-148 56,-136"), 2.6, strand)
	c.solid(svg("M0,-126 C-70,-128 -108,-80 -104,-22 C-102,20 -86,52 -56,66 L56,66 C86,52 102,20 104,-22 C108,-80 70,-128 0,-126 Z"), silver.mix(strand, 0.5), 16)
	f.head(c, svg("M0,-100 C-54,-100 -80,-64 -79,-8 C-79,30 -72,60 -52,84 C-36,103 -20,113 -3,113 C16,113 34,103 50,84 C71,60 79,30 79,-8 C80,-64 54,-100 0,-100 Z"), 79, e)
	c.solid(disc(-82, 41, 5), brass, 1)
	c.solid(disc(82, 41, 5), brass, 1)
	c.placed(-4, 0, 1, 0, func() {
		f.creases(c, "M22,48 Q34,58 35,76 M60,4 69,9 M60,-2 70,-4 M24,21 Q38,27 52,18")
		f.eyes(c, e)
		c.shade(svg("M5,4 Q8,28 15,44 Q4,56 -10,49 Q8,46 5,4"), 1, rust.alpha(0.3))
		c.brush(svg("M-5,14 Q-8,30 -13,41 Q-14,50 -2,51 Q8,52 12,46"), 2.8, f.skin.mix(0x70303a, 0.7))
		f.lips(c, e)
		glasses := svg("M13,13 L62,11 C62,46 14,48 13,13 Z").paired()
		c.light(glasses, 0, cream.alpha(0.25))
		c.line(append(glasses, svg("M-13,15 Q0,7 13,15 M62,12 81,2 M-62,12 -74,3")...), 2.4, tarnish)
	})
	c.solid(svg("M-22,-84 C-44,-74 -66,-50 -76,6 C-96,-4 -106,-34 -99,-62 C-88,-106 -52,-128 -20,-120 Z"), silver, 8)
	c.solid(svg("M-24,-82 C-4,-56 46,-66 64,-36 Q74,-18 77,6 C100,-6 108,-40 98,-70 C82,-116 20,-138 -20,-120 Q-32,-104 -24,-82 Z"), silver, 14)
	c.brush(svg("M-18,-92 C10,-70 62,-84 82,-22 M-16,-106 C24,-98 76,-96 93,-40 M0,-118 Q52,-118 80,-86 M-32,-92 Q-70,-72 -83,-18 M-34,-108 Q-78,-96 -92,-48"), 2.6, strand)
	c.brush(svg("M-14,-99 Q16,-86 48,-86 M-38,-99 Q-62,-88 -76,-62"), 6, hex(0xffffff).alpha(0.8))
	c.placed(-4, 0, 1, 0, func() { f.brows(c, e) })
}
