package main

// An expression poses a face. The zero value is calm and attentive.
type expression struct {
	tilt      float64 // of the head, in degrees
	lid       float64 // 0 is open, 1 is nearly shut, and below 0 stares
	shut      bool    // in a blink
	beaming   bool    // eyes shut in a smile
	gaze      point
	browInner float64 // how far each end of the brows is raised
	browOuter float64
	quirk     float64 // extra lift for one brow and one corner of the mouth
	smile     float64 // below 0 turns the mouth down
	open      float64 // the mouth's height
	narrow    float64 // 0 to 1: how far the lips are pursed
	blush     float64
	tears     bool
}

// blinking and talking return the frames of a face, by what the stage wants after their files' names.
func (e expression) blinking() map[string]expression {
	if e.beaming {
		return map[string]expression{"": e}
	}
	half, shut := e, e
	half.lid, shut.shut = lerp(e.lid, 1, 0.7), true
	return map[string]expression{"": e, ".blink1": half, ".blink2": shut}
}

func (e expression) talking() map[string]expression {
	ajar, wide := e, e
	ajar.open, ajar.narrow = 9, lerp(e.narrow, 1, 0.1)
	wide.open, wide.narrow = 17, lerp(e.narrow, 1, 0.22)
	return map[string]expression{"": e, ".talk1": ajar, ".talk2": wide}
}

// features are the parts of a face that no mood changes. Faces are drawn about
// the point between the eyes.
type features struct {
	skin, iris, brow hex
	eyeGap, eyeSize  float64
	eyeHeight        float64 // 1 is round
	browY, browWidth float64
	mouthY, mouth    float64
	lashes           bool
}

const flush hex = 0xf0605c

// head paints the ears and the bare face.
func (f features) head(c *canvas, outline shape, earX float64, e expression) {
	for _, side := range []float64{-1, 1} {
		c.solid(oval(side*earX, 16, 14, 22), f.skin.mix(flush, 0.15), 5)
		c.brush(svg("M6,4 Q-5,4 1,28").scaled(side, 1).moved(side*(earX+2), 0), 3, f.skin.mix(rust, 0.6))
	}
	c.solid(outline, f.skin, 15)
	c.inside(outline, func() {
		cheeks := oval(f.eyeGap+13, 40, 22, 13).paired()
		c.apply(c.area(cheeks).blurred(7), flush.alpha(0.3+0.4*e.blush), over)
		c.glow(-25, -40, 70, 50, cream, 0.22)
	})
}

func (f features) eyes(c *canvas, e expression) {
	if !e.beaming {
		c.shade(oval(0, -7, 22, 15*f.eyeHeight).scaled(f.eyeSize, f.eyeSize).moved(f.eyeGap, 0).paired(), 3, rust.alpha(0.16))
	}
	c.moving("eyes", box(-80, -45, 160, 95), e.blinking(), func(c *canvas, e expression) {
		for _, side := range []float64{-1, 1} {
			c.placed(side*f.eyeGap, 0, f.eyeSize, 0, func() {
				f.eye(c, e, side)
				if e.tears && side > 0 {
					c.fill(svg("M17,12 C9,28 12,33 17,33 C23,33 24,27 17,12"), hex(0xdff6ff).alpha(0.9))
				}
			})
		}
	})
}

func (f features) eye(c *canvas, e expression, side float64) {
	if e.beaming {
		c.brush(svg("M-19,6 C-11,-11 11,-11 21,7").scaled(side, 1), 6, ink)
		c.brush(svg("M-10,15 Q2,11 14,15").scaled(side, 1), 1.8, rust.alpha(0.4))
		return
	}
	if e.shut {
		c.brush(svg("M-19,3 C-10,14 12,14 22,1").scaled(side, 1), 5.2, ink)
		c.brush(svg("M-14,-7 Q3,-15 19,-7").scaled(side, 1), 1.8, f.skin.mix(ink, 0.25))
		return
	}
	top, bottom := lerp(-25, -3, e.lid)*f.eyeHeight, 19*f.eyeHeight-max(0, e.smile)*0.3
	slant := (e.browInner - e.browOuter) * 0.3
	upper := svg("M-18,4 C-15,%f 13,%f 20,2", top-slant, top+slant).scaled(side, 1)
	white := svg("M-18,4 C-15,%f 13,%f 20,2 C16,%f -13,%f -18,4", top-slant, top+slant, bottom, bottom).scaled(side, 1)
	c.fill(white, hex(0xfffaf0))
	c.inside(white, func() {
		x, y, r := e.gaze.x-side, e.gaze.y-1, 12.5+min(0, e.lid)*7
		c.fill(oval(x, y, r, r*1.15), ink)
		c.fill(oval(x, y, r-1.3, r*1.15-1.3), down(y-9, y+14, ink, f.iris, f.iris.mix(cream, 0.45)))
		c.fill(oval(x, y-1, r*0.48, r*0.58), ink)
		c.apply(c.trace(upper, 11, 0), dusk.alpha(0.45), multiply)
		c.fill(disc(x-4.5, max(y-5, top*0.75+8), 3.4), hex(0xffffff))
		c.fill(disc(x+5, y+6, 1.5), cream.alpha(0.8))
		if e.tears {
			c.brush(svg("M-17,6 Q0,%f 19,5", bottom), 6, hex(0xdff6ff).alpha(0.85))
		}
	})
	c.line(white, 1.2, f.skin.mix(ink, 0.5))
	c.apply(c.trace(upper, 5.2, 0.55), ink, over)
	if f.lashes {
		c.brush(svg("M14,-4 Q20,2 25,-2").scaled(side, 1), 3, ink)
	}
	c.brush(svg("M-14,-9 C-8,%f 12,%f 20,-8", -24*f.eyeHeight+min(0, e.lid)*16, -23*f.eyeHeight+min(0, e.lid)*16).scaled(side, 1).moved(0, -3), 1.8, f.skin.mix(ink, 0.35))
}

func (f features) brows(c *canvas, e expression) {
	for _, side := range []float64{-1, 1} {
		inner, outer := f.browY-e.browInner, f.browY+4-e.browOuter
		arch := (inner+outer)/2 - 9 + max(0, e.browInner-e.browOuter)*0.75
		if side > 0 {
			inner, arch, outer = inner-e.quirk/2, arch-e.quirk*1.5, outer-e.quirk/2
		}
		brow := svg("M%f,%f Q%f,%f %f,%f", f.eyeGap-22, inner, f.eyeGap+2, arch, f.eyeGap+25, outer).scaled(side, 1)
		c.apply(c.trace(brow, f.browWidth+2, 0.6), f.brow.mix(ink, 0.5), over)
		c.apply(c.trace(brow, f.browWidth, 0.7), f.brow, over)
	}
}

func (f features) lips(c *canvas, e expression) {
	c.moving("mouth", box(-45, f.mouthY-30, 90, 75), e.talking(), f.lipsAt)
}

func (f features) lipsAt(c *canvas, e expression) {
	w, lip := f.mouth*(1-e.narrow), f.skin.mix(rust, 0.55)
	left, right, dip := f.mouthY-e.smile*0.55, f.mouthY-e.smile*0.55-e.quirk*0.5, f.mouthY+e.smile*0.6
	if e.open == 0 {
		c.brush(svg("M%f,%f Q0,%f %f,%f", -w*0.55, f.mouthY+5, dip+9, w*0.55, f.mouthY+4), 7, lip.alpha(0.55))
		c.apply(c.trace(svg("M%f,%f Q0,%f %f,%f", -w, left, dip+e.smile*0.3, w, right), 3.6, 0.55), lip.mix(ink, 0.6), over)
		return
	}
	roof, floor := dip-e.narrow*e.open, dip+e.open*1.2
	mouth := svg("M%f,%f C%f,%f %f,%f %f,%f C%f,%f %f,%f %f,%f",
		-w, left, -w*0.6, roof-3, w*0.6, roof-3, w, right, w*0.9, floor, -w*0.9, floor, -w, left)
	c.fill(mouth, hex(0x5c2030))
	c.inside(mouth, func() {
		c.fill(oval(2, f.mouthY+e.open+2, w*0.65, e.open*0.42), hex(0xe47672))
		c.line(svg("M%f,%f Q0,%f %f,%f", -w, left-2, roof-2, w, right-2), min(13, 4+e.open/2)*(1-e.narrow), cream)
	})
	c.line(mouth, 2.4, lip.mix(ink, 0.55))
}

// creases draws the lines of an older face, given for its right half.
func (f features) creases(c *canvas, d string) {
	c.brush(svg(d).paired(), 2.1, f.skin.mix(0x70303a, 0.6).alpha(0.55))
}

// grip draws a hand whose fingers curl to the right round something at the origin.
func (f features) grip(c *canvas) {
	c.solid(svg("M-44,-14 C-34,-30 -12,-32 6,-28 L8,30 C-14,34 -36,28 -46,16 Z"), f.skin, 5)
	for i, reach := range []float64{14, 24, 28, 23} {
		finger := svg("M-12,-7 Q4,-11 %f,-7 C%f,-5 %f,8 %f,8 Q4,6 -10,8", reach, reach+10, reach+10, reach).moved(0, 23-float64(i)*15)
		c.fill(finger, down(16-float64(i)*15, 36-float64(i)*15, f.skin, f.skin, f.skin.mix(rust, 0.4)))
		c.apply(c.trace(finger, 2.3, 0.6), f.skin.mix(ink, 0.7), over)
	}
}
