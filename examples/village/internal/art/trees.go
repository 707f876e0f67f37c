package art

import (
	"cmp"
	"image/color"
	"math"
	"slices"
)

// Foliage is a kind of leaves.
type Foliage int

// The kinds of leaves.
const (
	Green Foliage = iota
	Pink
	Amber
)

// crown paints a mass of leaves as clumps in a spiral, the upper ones swayed.
func (c Canvas) crown(cx, cy, rx, ry float64, leaves ramp, seed int, sway float64) {
	size := 4 + rx/6
	count := int(rx*ry/(size*size)*2.1) + 1
	clumps := make([][2]float64, count)
	for i := range clumps {
		sin, cos := math.Sincos(float64(i)*2.4 + float64(seed))
		out := min(1, math.Sqrt(float64(i)/float64(count))*1.15)
		clumps[i] = [2]float64{math.Round(cx + cos*out*(rx-size)), math.Round(cy + sin*out*(ry-size))}
	}
	// The lower ones come last, so that their lit tops stand out from the shade behind.
	slices.SortStableFunc(clumps, func(a, b [2]float64) int { return cmp.Compare(a[1], b[1]) })
	c.fill(oval(cx, cy, rx-size*0.6, ry-size*0.6), leaves[shade])
	for i, clump := range clumps {
		x, y := clump[0], clump[1]
		whole := (x-cx)/rx*0.6 + (y-cy)/ry
		if y < cy && i%2 == 0 {
			x += sway
		}
		c.paint(func(px, py float64) bool {
			px, py = px-x, py-y
			return max(px, -px, py, -py) < size+2 && math.Hypot(px, py) < size-1.2+2.4*noise(px/2+float64(i), py/2)
		}, func(px, py int) color.RGBA {
			near := ((float64(px)-x)*0.5 + float64(py) - y) / size
			tone := 2.1 - near*1.45 - whole*1.1 + (Chance((px-int(x)+40)/2, py/2+seed)-0.5)*0.6
			return leaves[max(shade, min(shine, int(tone)))]
		})
	}
}

// Tree returns a broad-leaved tree whose crown has a radius, swaying.
func Tree(radius int, kind Foliage, seed int) []Canvas {
	r := float64(radius)
	height := r*2.3 + 4
	all := frames(2, radius*2+4, int(height), func(c Canvas, frame int) {
		mid, girth := r+2, r/6+0.5
		trunk := polygon(mid-girth, r, mid-girth, height-girth*1.5, mid-girth*2, height-1, mid, height, mid, r).mirrored(mid)
		c.textured(trunk, wood, strands)
		c.darken(box(0, 0, mid*2, r*1.95+2), 0.35)
		c.crown(mid, r*0.9+2, r, r*0.9, [...]ramp{leaf, blossom, autumn}[kind], seed, float64(frame))
	})
	return []Canvas{all[0].outlinedSoftly(), all[1].outlinedSoftly()}
}

// Bough returns a bare branch that reaches to the left.
func Bough() []Canvas {
	c := newCanvas(36, 16)
	c.fill(stroke(3, 36, 14, 24, 8, 8, 6).plus(stroke(1.6, 8, 6, 1, 3)), wood[base])
	c.fill(stroke(1, 34, 12, 24, 7, 8, 5), wood[shine])
	return []Canvas{c.outlined()}
}

// Reeds returns a clump of reeds, swaying.
func Reeds() []Canvas {
	return frames(2, 12, 14, func(c Canvas, frame int) {
		for i, top := range []int{6, 1, 4, 2, 7} {
			x, lean := 1+i*2, frame*(i%2)
			c.rect(x, top+3, 1, 11-top, leaf[shade+i%2])
			c.rect(x+lean, top, 1, 3, leaf[light])
			if i%2 == 1 {
				c.rect(x+lean, top, 2, 4, wood[shade])
			}
		}
	})
}

// Bush returns a bush, with berries or without.
func Bush(berries bool) []Canvas {
	c := newCanvas(26, 17)
	c.crown(13, 9, 11, 7, leaf, 3, 0)
	if berries {
		for i := range 6 {
			c.rect(5+i*3, 5+int(Chance(i, 2)*7), 2, 2, palette["pw"[i%2]])
		}
	}
	return []Canvas{c.outlinedSoftly()}
}

// Pine returns a pine of some height.
func Pine(height int) []Canvas {
	h := float64(height)
	c := newCanvas(height*2/3, height)
	mid := float64(height / 3)
	c.form(box(mid-3, h-10, 6, 10), wood)
	for tier := 4.0; tier >= 1; tier-- {
		bottom, half := (h-9)*(tier+0.7)/4.7, mid*(tier+0.9)/5
		top := max(0, bottom-h*0.42)
		boughs := shape(func(x, y float64) bool {
			out := math.Abs(x - mid)
			return out < half*(y-top)/(bottom-top) && y < bottom+4-out/half*3-math.Abs(math.Mod(out, 5)-2.5)
		})
		c.darken(boughs.moved(0, 2), 0.25)
		c.paint(boughs, func(x, y int) color.RGBA {
			tone := 2.3 - (float64(x)-mid)/half*1.2 + (float64(y)-bottom+5)/12 + (Chance(x, y/3)-0.5)*0.8
			return pine[max(shade, min(shine, int(tone)))]
		})
	}
	return []Canvas{c.outlinedSoftly()}
}

// outlinedSoftly is outlined for plants, which should not stand out as people do.
func (c Canvas) outlinedSoftly() Canvas {
	soft := c.outlined()
	soft.paint(everywhere, func(x, y int) color.RGBA {
		if ink := soft.RGBAAt(x, y); ink.A > 0 {
			return mix(ink, leaf[edge], 0.5)
		}
		return color.RGBA{}
	})
	soft.stamp(c, 1, 1)
	return soft
}
