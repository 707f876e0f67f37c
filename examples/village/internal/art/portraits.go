package art

import "image/color"

// An expression is what a mood does to any face.
type expression struct {
	eye, mouth string
	// outer and inner are the heights of the eyebrow's ends.
	outer, inner float64
}

var expressions = map[string]expression{
	"":        {"open", "calm", 18.5, 18.5},
	"happy":   {"glad", "grin", 18.5, 17.5},
	"cross":   {"narrow", "frown", 18, 21},
	"furious": {"wide", "roar", 16, 20},
	"sly":     {"narrow", "smirk", 18.5, 19.5},
	"sad":     {"shut", "frown", 20.5, 18},
	"shocked": {"wide", "gasp", 17.5, 16.5},
}

var sitters = map[string]func(Canvas, expression){
	"hero": hero, "smith": smith, "king": king, "barkeep": barkeep, "guard": guard, "frog": frog,
}

// Portraits returns someone's portraits by mood. The usual one has the mood "".
// Someone who never sat for the painter has none.
func Portraits(name string) map[string]Canvas {
	if sitters[name] == nil {
		return nil
	}
	moods := map[string]Canvas{}
	for mood, e := range expressions {
		moods[mood] = newCanvas(48, 48)
		sitters[name](moods[mood], e)
	}
	return moods
}

var shoulders = oval(24, 52, 21, 14)

func (c Canvas) head(skin ramp, width float64) {
	c.form(box(19, 34, 10, 8).plus(oval(24, 41, 5, 3)), skin)
	c.darken(box(20, 36, 8, 4), 0.2)
	c.form(oval(24-width, 26, 3, 3.5).mirrored(24), skin)
	c.form(oval(24, 21, width, 13).plus(oval(24, 27, width-0.5, 11.5)), skin)
	c.fill(oval(15.5, 29, 2.5, 1.4).mirrored(24), mix(skin[base], palette['r'], 0.3))
	c.rect(23, 28, 2, 1, skin[shade])
	c.dot(24, 27, skin[shade])
}

func (c Canvas) eyes(e expression, brow color.RGBA, thickness float64) {
	eye := bare("eye-" + e.eye)
	c.stamp(eye, 15, 21)
	c.stamp(eye.Flipped(), 27, 21)
	c.fill(stroke(thickness, 15.5, e.outer, 20.5, e.inner).mirrored(24), brow)
}

func (c Canvas) mouth(e expression, y int) { c.stamp(bare("mouth-"+e.mouth), 18, y) }

// strands is the texture of hair.
func strands(x, y int) int {
	switch luck := Chance(x, (y+x*3)/5); {
	case luck > 0.84:
		return light
	case luck < 0.14:
		return shade
	}
	return base
}

func hero(c Canvas, e expression) {
	c.form(shoulders, slate)
	c.form(oval(24, 20, 15.5, 14), ginger)
	c.head(fairSkin, 12.5)
	c.form(oval(24, 41, 12, 4.5).minus(oval(24, 35, 8, 4)), crimson)
	c.form(polygon(28, 42, 35, 41, 38, 50, 30, 50), crimson)
	fringe := polygon(7, 25, 8, 8, 18, 2, 22, 5, 27, 0, 29, 4, 34, 3, 41, 12, 41, 25, 36, 22, 33, 15, 30, 19, 25, 13, 21, 19, 17, 15, 12, 22)
	c.textured(fringe.within(oval(24, 17, 16.5, 17)), ginger, strands)
	c.eyes(e, ginger[edge], 1)
	c.mouth(e, 31)
}

func smith(c Canvas, e expression) {
	skin := fairSkin
	if e.mouth == "roar" {
		skin = redSkin
		c.stamp(bare("steam"), 1, 15)
		c.stamp(bare("steam").Flipped(), 40, 15)
	}
	c.form(oval(24, 50, 25, 15), linen)
	c.form(box(12, 42, 24, 9).plus(box(9, 36, 6, 14).mirrored(24)), wood)
	c.head(skin, 14)
	c.fill(oval(18, 11.5, 3, 1.2), skin[shine])
	c.textured(oval(24, 33, 15, 13.5).minus(box(0, 0, 48, 24)).minus(oval(24, 23, 12, 7.5)), ginger, strands)
	c.mouth(e, 34)
	c.form(oval(18.5, 31.5, 7, 3).mirrored(24), ginger)
	c.fill(oval(24, 28, 3.4, 2.8), mix(skin[shade], palette['r'], 0.2))
	c.rect(22, 26, 2, 1, skin[shine])
	c.eyes(e, ginger[shade], 2.8)
	if e.mouth == "frown" && e.eye == "narrow" || e.mouth == "roar" {
		c.stamp(bare("cross"), 27, 9)
	}
}

func king(c Canvas, e expression) {
	c.form(oval(24, 52, 24, 15), crimson)
	c.form(oval(24, 41, 21, 7), linen)
	for _, x := range []int{7, 12, 35, 40} {
		c.rect(x, 40+x%2, 1, 2, palette['k'])
	}
	c.textured(oval(11, 22, 5, 7).plus(oval(10, 30, 5, 5)).mirrored(24), linen, strands)
	c.head(fairSkin, 12.5)
	c.textured(polygon(11, 28, 24, 32, 37, 28, 35, 39, 24, 49, 13, 39), linen, strands)
	c.mouth(e, 34)
	c.form(oval(19, 32, 6, 2.6).plus(oval(13, 30.5, 2.5, 2.5)).mirrored(24), linen)
	c.fill(oval(24, 28.5, 2.2, 2), mix(fairSkin[shade], palette['p'], 0.6))
	c.form(oval(24, 9, 10, 6), crimson)
	c.form(polygon(11, 16, 8, 1, 17, 9, 24, -1, 24, 16).mirrored(24), gold)
	c.form(box(10, 11, 28, 5), gold)
	c.fill(oval(24, 13, 2, 2), palette['b'])
	c.fill(box(15, 12, 2, 2).mirrored(24), palette['r'])
	c.eyes(e, stone[base], 2.2)
}

func barkeep(c Canvas, e expression) {
	curls := oval(24, 19, 16, 15).plus(oval(9, 25, 5, 5), oval(10, 32, 5, 5), oval(14, 36, 4, 4), oval(24, 6, 8, 6)).mirrored(24)
	c.textured(curls, raven, strands)
	c.form(shoulders, linen)
	c.form(box(13, 45, 22, 6).plus(box(12, 39, 5, 10).mirrored(24)), crimson)
	c.head(darkSkin, 12)
	c.form(oval(24, 18, 14, 11).minus(polygon(24, 14, 38, 23, 38, 40, 10, 40, 10, 23)), raven)
	c.form(oval(24, 17, 16, 12).minus(oval(24, 23, 17, 12)).plus(oval(40, 13, 4, 3), oval(41, 19, 2.5, 4)), verdant)
	for _, x := range []int{15, 20, 26, 32} {
		c.dot(x, 8+x%2+(x-24)*(x-24)/50, palette['w'])
	}
	c.fill(oval(11, 32, 2.6, 3).minus(oval(11, 32, 1.3, 1.7)).mirrored(24), gold[base])
	c.eyes(e, raven[edge], 1)
	c.mouth(e, 31)
}

func guard(c Canvas, e expression) {
	c.form(shoulders, slate)
	c.form(oval(7, 46, 8, 7).mirrored(24), steel)
	c.form(oval(24, 47, 3.5, 3.5), gold)
	c.textured(oval(24, 24, 15.5, 14), gold, strands)
	c.head(fairSkin, 12)
	for y := 31.0; y < 46; y += 4 {
		c.form(oval(36+(y-31)/8, y, 3.4, 3), gold)
	}
	c.form(polygon(9, 13, 17, 13, 14, 21, 11, 29, 9, 24).mirrored(24), gold)
	c.darken(box(10, 16, 28, 2), 0.2)
	c.form(oval(29, 3, 8, 3.5), crimson)
	c.form(oval(24, 15, 14, 12).above(15), steel)
	c.form(oval(24, 13, 19, 3.6).within(box(6, 0, 36, 48)), steel)
	c.rect(17, 7, 2, 2, steel[shine])
	c.eyes(e, gold[edge], 1.2)
	c.mouth(e, 31)
}

func frog(c Canvas, e expression) {
	c.form(oval(24, 48, 17, 13), frogSkin)
	c.form(oval(24, 50, 10, 11), plaster)
	c.form(oval(24, 29, 21, 12).plus(oval(13, 17, 8, 8).mirrored(24)), frogSkin)
	c.fill(oval(13, 17, 5, 5).mirrored(24), gold[light])
	c.stamp(bare("eye-"+e.eye), 10, 14)
	c.stamp(bare("eye-"+e.eye).Flipped(), 32, 14)
	c.fill(oval(9, 28, 3, 1.6).mirrored(24), palette['p'])
	c.fill(box(21, 25, 1, 1).mirrored(24), frogSkin[edge])
	c.fill(stroke(1, 12, 29.5, 17, 31.5, 20, 31.5).mirrored(24), palette['k'])
	if e.mouth == "grin" || e.mouth == "gasp" {
		c.mouth(e, 31)
	} else {
		c.rect(20, 32, 8, 1, palette['k'])
	}
	c.form(polygon(15, 38, 24, 42, 15, 47).mirrored(24), violet)
	c.form(oval(24, 42.5, 2.5, 2.5), violet)
}
