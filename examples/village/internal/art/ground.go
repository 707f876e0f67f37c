package art

import (
	"image"
	"image/color"
	"math"
)

// Terrain is the plan of a map's ground. Lines are x, y, x, y and so on.
type Terrain struct {
	Size   image.Point
	Roads  [][]float64
	River  []float64
	Pond   image.Rectangle
	Square image.Rectangle // cobbled
	Field  image.Rectangle
}

// outside is roughly how far a point is from the ellipse in r, and negative within it.
func outside(r image.Rectangle, x, y float64) float64 {
	if r.Empty() {
		return math.Inf(1)
	}
	rx, ry := float64(r.Dx())/2, float64(r.Dy())/2
	return (math.Hypot((x-float64(r.Min.X))/rx-1, (y-float64(r.Min.Y))/ry-1) - 1) * ry
}

// Shore is how far a point is from water, and negative in it.
func (t Terrain) Shore(x, y float64) float64 {
	return min(distance(x, y, t.River)-15, outside(t.Pond, x, y)) + 5*noise(x/14, y/14) - 2.5
}

// Verge is how far a point is from a road or the square, and negative on them.
func (t Terrain) Verge(x, y float64) float64 {
	least := outside(t.Square, x, y) - 3
	for _, road := range t.Roads {
		least = min(least, distance(x, y, road)-10)
	}
	if least > 12 {
		return least
	}
	return least + 5*noise(x/9, y/9) + 2*noise(x/2, y/2) - 3.5
}

// Paint returns the ground, with shadows in the given ellipses.
func (t Terrain) Paint(shadows []image.Rectangle) Canvas {
	c := newCanvas(t.Size.X, t.Size.Y)
	c.paint(everywhere, t.colorAt)
	t.sow(c)
	shaded := image.NewAlpha(c.Rect)
	for _, r := range shadows {
		for y := r.Min.Y; y < r.Max.Y; y++ {
			for x := r.Min.X; x < r.Max.X; x++ {
				if outside(r, float64(x)+0.5, float64(y)+0.5) < 0 {
					shaded.SetAlpha(x, y, color.Alpha{A: 0xff})
				}
			}
		}
	}
	c.darken(func(x, y float64) bool { return shaded.AlphaAt(int(x), int(y)).A > 0 }, 0.22)
	return c
}

func (t Terrain) colorAt(px, py int) color.RGBA {
	x, y := float64(px), float64(py)
	shore := t.Shore(x, y)
	if shore < 0 {
		switch {
		case t.Shore(x, y-3) >= 0:
			return wood[shade+px/2%3/2] // the far bank
		case t.Shore(x, y-6) >= 0:
			return water[edge]
		case shore > -1.2:
			return water[shine]
		case shore > -4:
			return water[light]
		case shore+6*noise(x/12, y/3) < -7:
			return water[shade]
		}
		return water[base]
	}
	if image.Pt(px, py).In(t.Field) {
		return wood[[]int{light, base, base, base, base, shade, shade, base, light, light, light}[(py-t.Field.Min.Y+int(Chance(px/3, py/11)*2))%11]]
	}
	verge := t.Verge(x, y)
	switch {
	case verge < 0 && t.Verge(x, y-1) >= 0:
		return earth[edge]
	case verge < -1:
		if ink, ok := t.cobbleAt(px, py); ok {
			return ink
		}
		if luck := Chance(px/2, py); luck > 0.975 {
			return earth[shade]
		} else if luck < 0.01 {
			return earth[shine]
		}
		return earth[base+int(noise(x/11, y/6)+0.4)]
	case verge < 0:
		return earth[shade]
	case verge < 1, shore < 1.2:
		return mix(grass[edge], grass[shade], 0.4)
	}
	patch := noise(x/46, y/30)*0.7 + noise(x/13, y/9)*0.3 + (Chance(px, py/2)-0.5)*0.07
	return grass[shade+max(0, min(2, int(patch*4.4-0.7)))]
}

// cobbleAt lays whole stones, which thin out at the square's rim.
func (t Terrain) cobbleAt(x, y int) (color.RGBA, bool) {
	const width, height = 8, 6
	row := y / height
	shift := int(Chance(row, 7) * width)
	column, u, v := (x+shift)/width, (x+shift)%width, y%height
	luck := Chance(column, row)
	if outside(t.Square, float64(column*width-shift+width/2), float64(row*height+height/2)) > luck*9-6 {
		return color.RGBA{}, false
	}
	switch corner := (u == 1 || u == width-1) && (v == 0 || v == height-2); {
	case u == 0, v == height-1, corner:
		return mix(cobble[edge], earth[shade], 0.45), true
	case v == 0:
		return cobble[base+int(Chance(row, column)*3)], true
	}
	return cobble[shade+int(Chance(row, column)*3)], true
}

// sow scatters tufts and drifts of flowers over the grass.
func (t Terrain) sow(c Canvas) {
	for i := range t.Size.X * t.Size.Y / 130 {
		px, py := int(Chance(i, 1)*float64(t.Size.X)), int(Chance(i, 2)*float64(t.Size.Y))
		x, y := float64(px), float64(py)
		if t.Verge(x, y) < 4 || t.Shore(x, y) < 4 || image.Pt(px, py).In(t.Field.Inset(-3)) {
			continue
		}
		if noise(x/34+9, y/26) > 0.66 && i%3 > 0 {
			petal := palette["wwypc"[int(noise(x/40, y/40+5)*4+Chance(i, 3))]]
			c.rect(px, py+1, 1, 3, grass[edge])
			c.rect(px-1, py, 3, 1, petal)
			c.rect(px, py-1, 1, 3, petal)
			c.dot(px, py, palette['Y'])
		} else if i%2 == 0 {
			blade := mix(grass[edge], grass[shade], 0.45)
			if i%6 == 0 {
				blade = grass[shine]
			}
			c.rect(px, py-1, 1, 3, blade)
			c.rect(px-2, py, 1, 1+i/2%2, blade)
			c.rect(px+2, py, 1, 2, blade)
		}
	}
}
