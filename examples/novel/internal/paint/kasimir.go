package main

// kasimir is the foghorn: a round bandsman with a moustache and a euphonium.
var kasimir = character{body: kasimirBody, head: kasimirHead, moods: map[string]expression{
	"genial":   {lid: 0.12, browInner: 3, browOuter: 2, smile: 10},
	"laughing": {tilt: -5, beaming: true, browInner: 8, browOuter: 5, smile: 12, open: 24, blush: 0.6},
	"sheepish": {tilt: 4, lid: 0.15, gaze: point{-7, -2}, browInner: 10, browOuter: -2, quirk: 5, smile: 3, narrow: 0.4, blush: 1},
	"weary":    {tilt: 6, lid: 0.68, gaze: point{0, 5}, browInner: 6, browOuter: -9, smile: -8, narrow: 0.3, blush: -0.5},
	"moved":    {tilt: -2, lid: -0.1, browInner: 14, browOuter: 1, smile: 9, open: 9, narrow: 0.2, blush: 0.7, tears: true},
}}

var kasimirFace = features{skin: 0xc98c62, iris: 0x80502c, brow: whisker, eyeGap: 39, eyeSize: 0.92, eyeHeight: 0.95, browY: -31, browWidth: 14, mouthY: 84, mouth: 29}

func kasimirHead(c *canvas, e expression) {
	c.tilted(point{226, 310}, 96, 1, e, func() { kasimirPortrait(c, kasimirFace, e) })
}

func kasimirBody(c *canvas) {
	c.placed(232, 0, 1, 0, func() { kasimirTunic(c) })
	c.placed(392, 520, 1, 7, func() { euphonium(c) })
	c.solid(svg("M96,390 C50,410 26,500 26,580 C28,640 70,660 130,652 C190,644 240,622 278,600 L256,536 C210,552 160,566 118,566 Q128,480 96,390 Z"), tunic, 20)
	c.brush(svg("M118,566 Q92,570 74,590 M124,578 Q108,594 106,616"), 3.5, ink.alpha(0.45))
	c.placed(314, 554, 1.1, -16, func() { kasimirFace.grip(c) })
	c.solid(svg("M228,542 264,528 Q284,562 286,600 L250,618 Q248,578 228,542 Z"), navy, 6)
	c.line(svg("M238,540 Q257,574 260,611"), 4, brass)
	c.placed(112, 374, 1, -27, func() {
		for x := -40.0; x < 16; x += 8 {
			c.solid(box(x, 4, 6, 30), brass, 2)
		}
		c.solid(oval(0, 0, 46, 14), brass, 6)
		c.fill(oval(2, -2, 30, 6), navy)
	})
}

// The colours of a ship's band uniform, and of his hair.
const (
	whisker hex = 0xf4eee4
	tunic   hex = 0x9c3a44
	navy    hex = 0x2b3556
)

func kasimirTunic(c *canvas) {
	c.solid(svg("M-56,326 C-110,346 -156,366 -164,430 C-176,540 -172,640 -154,730 L176,730 C200,620 196,500 168,420 C150,366 106,346 52,326 Z"), tunic, 34)
	c.line(svg("M-4,370 Q-16,540 -6,700"), 3, ink.alpha(0.6))
	for y := 410.0; y < 700; y += 44 {
		braid := svg("M0,0 Q30,7 58,0 C80,-16 82,16 58,0").paired().moved(-10, y)
		c.line(braid.moved(1, 3), 6, ink.alpha(0.35))
		c.line(braid, 4.5, brass)
		c.solid(disc(-10, y, 8), lamp, 3)
	}
	c.solid(svg("M-70,312 Q-6,346 60,312 L66,352 Q-6,396 -76,352 Z"), navy, 10)
	c.line(svg("M-73,346 Q-6,388 63,346"), 3.5, brass)
}

func kasimirPortrait(c *canvas, f features, e expression) {
	c.solid(svg("M70,-70 C100,-78 116,-58 110,-44 C126,-34 122,-12 110,-8 C114,8 100,16 84,14 Z").paired(), whisker, 7)
	f.head(c, svg("M0,-104 C-56,-104 -84,-70 -86,-14 C-88,14 -98,36 -95,60 C-90,104 -46,128 -2,128 C44,128 90,104 95,60 C98,36 88,14 86,-14 C84,-70 56,-104 0,-104 Z"), 92, e)
	c.placed(-4, 0, 1, 0, func() {
		f.creases(c, "M62,2 74,7 M62,-4 74,-8 M26,20 Q42,27 56,17 M0,117 Q18,117 30,110")
		f.eyes(c, e)
		f.lips(c, e)
		tip := 62 - e.smile*1.6
		for _, side := range []float64{1, -1} {
			c.solid(svg("M0,46 C22,34 42,46 54,56 Q68,%f 82,%f C78,%f 48,86 22,78 Q6,74 0,64 Z", tip+6, tip-6, tip+28).scaled(side, 1), whisker, 5)
			c.brush(svg("M12,56 Q26,72 50,71 M24,51 Q42,66 66,%f", tip+10).scaled(side, 1), 2, dusk.alpha(0.5))
		}
		nose := svg("M-9,12 C-12,24 -24,28 -23,41 C-22,58 20,58 21,41 C22,28 11,24 9,12")
		c.fill(nose, down(10, 50, f.skin.alpha(0), f.skin.mix(flush, 0.25), f.skin.mix(rust, 0.55)))
		c.brush(nose, 2.8, f.skin.mix(ink, 0.6))
		c.light(oval(-7, 33, 7, 5), 1, cream.alpha(0.45))
	})
	c.placed(4, -84, 1, 7, func() {
		c.solid(svg("M-76,2 L-88,-52 C-70,-86 70,-86 88,-52 L76,2 Z"), tunic, 20)
		c.brush(svg("M-87,-51 Q0,-72 87,-51"), 3.5, brass)
		c.solid(svg("M-81,-22 Q0,-42 81,-22 L78,6 Q0,-10 -78,6 Z"), navy, 8)
		c.solid(svg("M-80,4 Q0,-20 80,4 Q56,24 -8,21 Q-58,22 -80,4 Z"), navy.mix(ink, 0.6), 5)
		c.brush(svg("M-56,6 Q-30,-2 0,-1"), 4, seaGlass.alpha(0.5))
		c.line(svg("M-78,-3 Q0,-22 78,-3"), 4, brass)
		c.solid(oval(-4, -40, 17, 19), navy, 3)
		c.line(append(svg("M0,-8 0,12 M-6,-4 6,-4 M-10,4 Q0,20 10,4"), disc(0, -11, 2.5)...).moved(-4, -40), 2.6, lamp)
	})
	c.placed(-4, 0, 1, 0, func() { f.brows(c, e) })
}

func euphonium(c *canvas) {
	pipe := func(d string, width float64) {
		s := svg(d)
		c.line(s, width+4, tarnish.mix(ink, 0.6))
		c.line(s, width, tarnish.mix(brass, 0.4))
		c.line(s.moved(-width/9, -width/12), width*0.68, brass)
		c.line(s.moved(-width/5, -width/8), width*0.18, cream.mix(lamp, 0.4))
	}
	pipe("M34,40 L34,100 C34,190 -88,190 -88,100 L-88,-20 C-88,-70 -30,-70 -30,-24", 30)
	pipe("M-4,0 L-4,100 C-4,140 -56,140 -56,100 L-56,60", 15)
	bell := svg("M-62,-196 C-14,-170 2,-110 10,-20 L14,100 Q36,112 56,100 L60,-20 C62,-110 66,-168 102,-196 Z").moved(-6, 0)
	c.solid(bell, across(-30, 80, tarnish, brass, cream.mix(lamp, 0.5), brass, tarnish.mix(brass, 0.5), brass), 8)
	c.solid(oval(14, -198, 84, 24), lamp, 3)
	c.fill(oval(14, -198, 74, 17), across(-60, 90, tarnish.mix(ink, 0.5), tarnish, brass, lamp))
	c.brush(svg("M30,-104 Q42,-98 36,-84"), 3, tarnish)
	pipe("M6,-20 Q30,-14 53,-20 M9,92 Q30,100 50,92", 6)
	for x := -58.0; x < -10; x += 22 {
		c.placed(x, 0, 1, 0, func() {
			pipe("M0,-30 0,-12", 5)
			pipe("M0,-10 0,70", 16)
			c.solid(oval(0, -32, 9, 4.5), cream, 2)
		})
	}
}
