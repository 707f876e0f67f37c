package art

import (
	"image/color"
	"math"
)

func still(width, height int, paint func(c Canvas)) []Canvas {
	return frames(1, width, height, func(c Canvas, _ int) { paint(c) })
}

// Fountain returns the fountain, playing.
func Fountain() []Canvas {
	return frames(6, 44, 42, func(c Canvas, frame int) {
		c.textured(oval(22, 32, 21, 10).plus(box(1, 26, 42, 6)), stone, boards(7))
		c.form(oval(22, 26, 21, 10), stone)
		c.paint(oval(22, 26, 17, 7), func(x, y int) color.RGBA {
			ring := math.Hypot(float64(x)-21.5, (float64(y)-26)*2.3) - float64(frame)
			switch {
			case !oval(22, 28, 17, 7).has(x, y):
				return water[edge]
			case math.Mod(ring+12, 6) < 1.3:
				return water[light]
			}
			return water[base]
		})
		c.form(box(19, 14, 6, 12).plus(oval(22, 26, 5, 2.5)), stone)
		c.form(oval(22, 13, 9, 4.5), stone)
		c.fill(oval(22, 12, 6, 2), water[light])
		c.rect(21, 3+frame%2, 2, 9, water[shine])
		for drop := range 22 {
			t := float64(drop) / 21
			x, y := int(12*t), int(4-13*t+35*t*t)
			ink := water[light+(drop+12-frame*2)%6/3]
			c.dot(23+x, y, ink)
			c.dot(20-x, y, ink)
		}
	})
}

// Anvil returns an anvil on its stump.
func Anvil() []Canvas {
	return still(20, 15, func(c Canvas) {
		c.textured(box(5, 8, 13, 5).plus(oval(11.5, 12, 6.5, 3)), wood, boards(3))
		c.form(polygon(0, 1, 19, 1, 19, 6, 15, 6, 16, 10, 7, 10, 8, 6, 4, 5), soot)
		c.rect(3, 2, 15, 1, steel[light])
		c.rect(10, 0, 7, 2, palette['o'])
		c.rect(12, 0, 3, 1, palette['y'])
	})
}

// Counter returns the tavern's bar, with its till.
func Counter() []Canvas {
	return still(48, 21, func(c Canvas) {
		c.textured(box(1, 11, 46, 10), wood, boards(5))
		c.form(box(0, 8, 48, 6), earth)
		c.stamp(bare("mug").outlined(), 3, 3)
		c.stamp(bare("mug").outlined(), 9, 4)
		c.form(polygon(37, 2, 45, 2, 46, 11, 35, 11), gold)
		c.fill(box(38, 6, 1, 1).plus(box(40, 6, 1, 1), box(42, 6, 1, 1)), gold[edge])
	})
}

// Barrel returns a barrel.
func Barrel() []Canvas {
	return still(14, 17, func(c Canvas) {
		body := oval(7, 9, 7, 11).within(box(0, 3, 14, 14))
		c.textured(body, wood, boards(3))
		c.fill(box(0, 8, 14, 1).plus(box(0, 13, 14, 1)).within(body), soot[shade])
		c.form(oval(7, 3.5, 6, 3.5), wood)
	})
}

// Table returns a table with drinks on it, and two stools.
func Table() []Canvas {
	return still(40, 20, func(c Canvas) {
		c.form(box(2, 13, 4, 6).mirrored(20).plus(box(17, 10, 6, 10)), timber)
		c.form(oval(4, 13, 4, 3).mirrored(20), wood)
		c.textured(oval(20, 9, 11, 6), wood, boards(3).sideways())
		c.stamp(bare("mug").outlined(), 13, 1)
		c.stamp(bare("mug").Flipped().outlined(), 20, 3)
	})
}

// Logs returns a stack of firewood.
func Logs() []Canvas {
	return still(22, 17, func(c Canvas) {
		for _, at := range [][2]float64{{4, 13}, {11, 13}, {18, 13}, {7.5, 7}, {14.5, 7}} {
			c.form(oval(at[0], at[1]-2, 4, 4), timber)
			c.form(oval(at[0], at[1], 4, 4), wood)
			c.fill(oval(at[0], at[1], 2.4, 2.4).minus(oval(at[0], at[1], 1, 1)), earth[base])
		}
	})
}

// Haystack returns a haystack.
func Haystack() []Canvas {
	return still(26, 22, func(c Canvas) {
		c.textured(oval(13, 18, 13, 17).within(oval(13, 6, 20, 16)), gold, strands)
	})
}

// Fence returns a fence of some width.
func Fence(width int) []Canvas {
	return still(width, 12, func(c Canvas) {
		c.form(box(0, 4, float64(width), 4), plaster)
		for x := 0.0; x+4 <= float64(width); x += 6 {
			c.form(polygon(x, 12, x, 2, x+2, -1, x+4, 2, x+4, 12), plaster)
		}
	})
}

// Signpost returns a signpost.
func Signpost() []Canvas {
	return still(18, 19, func(c Canvas) {
		c.form(box(7, 0, 4, 19), timber)
		c.form(box(0, 2, 18, 10), wood)
		c.fill(box(3, 5, 12, 1).plus(box(3, 8, 5, 1), box(9, 8, 4, 1)), wood[edge])
	})
}

// Lamp returns a lantern on a post.
func Lamp() []Canvas {
	return still(9, 32, func(c Canvas) {
		c.form(box(3, 8, 3, 22).plus(box(2, 28, 5, 4)), soot)
		c.form(polygon(0, 4, 4.5, -1, 9, 4, 7.5, 12, 1.5, 12), raven)
		c.rect(2, 5, 5, 5, gold[base])
		c.rect(3, 6, 3, 3, gold[shine])
	})
}

// Bunting returns a string of flags in the breeze.
func Bunting(width int) []Canvas {
	sag := func(x int) int { return int(11 * math.Sin(math.Pi*float64(x)/float64(width))) }
	return frames(2, width, 20, func(c Canvas, frame int) {
		for x := range width {
			c.dot(x, sag(x), timber[base])
		}
		for i := range (width - 4) / 8 {
			x, y := float64(4+i*8), float64(sag(7+i*8)+1)
			c.fill(polygon(x, y, x+6, y, x+2.5+float64((i+frame)%2), y+7), palette["rywb"[i%4]])
		}
	})
}

// Bridge returns a footbridge that runs north to south.
func Bridge() []Canvas {
	return still(36, 52, func(c Canvas) {
		c.textured(box(2, 4, 32, 47), wood, boards(4).sideways())
		c.darken(box(5, 4, 2, 47), 0.2)
		c.form(box(1, 2, 4, 46).mirrored(18), wood)
		for _, y := range []float64{0, 21, 42} {
			c.form(box(0, y, 6, 10).mirrored(18), timber)
			c.fill(box(1, y+1, 4, 2).mirrored(18), wood[shine])
		}
	})
}

// Carpet returns the king's carpet.
func Carpet() []Canvas {
	return still(26, 38, func(c Canvas) {
		c.form(box(0, -2, 26, 38), crimson)
		c.fill(box(3, 0, 1, 33).plus(box(3, 32, 10, 1)).mirrored(13), gold[shade])
		for x := 1; x < 26; x += 2 {
			c.rect(x, 36, 1, 2, gold[base])
		}
	})
}

// Puddle returns the king's bath water.
func Puddle() []Canvas {
	return still(62, 20, func(c Canvas) {
		pool := oval(31, 2, 15, 8).plus(oval(44, 12, 17, 6), oval(16, 9, 12, 4))
		c.fill(pool, water[shine])
		c.fill(pool.within(pool.moved(0, -1)), water[light])
		c.fill(box(12, 8, 5, 1).plus(box(30, 5, 7, 1), box(50, 14, 5, 1)), water[shine])
	})
}

// Menhir returns a mossy standing stone, or at a low height a boulder.
func Menhir(height int) []Canvas {
	h := float64(height)
	return still(16, height, func(c Canvas) {
		rock := polygon(0, h-2, 2, 4, 7, 0, 13, 2, 16, h-2, 8, h)
		c.form(rock, stone)
		c.darken(polygon(11, 2, 16, 2, 16, h, 10, h), 0.15)
		c.fill(rock.within(func(x, y float64) bool { return noise(x/3, y/3+h)+y/h*0.4 > 0.9 }), leaf[base])
		if height > 16 {
			c.fill(stroke(1, 7.5, 6, 7.5, 15).plus(stroke(1, 4.5, 7, 7.5, 10.5, 10.5, 7)), palette['c'])
		}
	})
}

// Campfire returns a fire in a ring of stones.
func Campfire() []Canvas {
	return frames(6, 22, 22, func(c Canvas, frame int) {
		for i := range 8 {
			sin, cos := math.Sincos(float64(i) * math.Pi / 4)
			c.form(oval(11+8*cos, 16+3.5*sin, 3, 2.5), soot)
		}
		c.fill(stroke(3, 6, 18, 15, 15).mirrored(11), timber[base])
		c.flames(oval(11, 8, 6, 9), 11, 17, 14, frame)
	})
}

// LilyPad returns a lily pad of some width.
func LilyPad(width int, flower bool) []Canvas {
	r := float64(width) / 2
	return still(width, width/2+3, func(c Canvas) {
		c.form(oval(r, r/2+2, r, r/2+0.5).minus(polygon(r, r/2+2, r*2, r+2, r*1.3, r+4)), frogSkin)
		if flower {
			c.fill(polygon(r-3, 1, r-1, 3, r, 0, r, 5, r-2, 5).mirrored(r), blossom[light])
		}
	})
}

// Glow returns a pool of light in a few steps, to be added to the scene.
func Glow(radius int, ink color.RGBA) Canvas {
	c, r := newCanvas(radius*2, radius*2), float64(radius)
	for step := 1.0; step <= 4; step++ {
		c.fill(oval(r, r, r*(1.2-step/5), r*0.8*(1.2-step/5)), mix(color.RGBA{}, ink, step*step/16))
	}
	return c
}

// Disc returns a white ellipse, to be tinted: a shadow, or a puff of smoke.
func Disc(width, height int) Canvas {
	c, rx, ry := newCanvas(width, height), float64(width)/2, float64(height)/2
	c.fill(oval(rx, ry, rx, ry), rgb(0xffffff))
	return c
}

// Frame returns a nine-slice picture for panels, whose corners are 6 pixels square.
func Frame() Canvas {
	c := newCanvas(16, 16)
	rounded := func(inset float64) shape {
		return box(inset+1, inset, 14-2*inset, 16-2*inset).plus(box(inset, inset+1, 16-2*inset, 14-2*inset))
	}
	c.fill(rounded(0), rgb(0x1d1424))
	c.fill(rounded(1), wood[light])
	c.fill(rounded(1).above(2), wood[shine])
	c.fill(rounded(2), wood[shade])
	c.fill(rounded(3), rgb(0x2e2238))
	c.fill(box(1, 1, 3, 3).plus(box(1, 12, 3, 3)).mirrored(8), gold[base])
	c.fill(box(2, 2, 1, 1).plus(box(2, 13, 1, 1)).mirrored(8), gold[shine])
	return c
}
