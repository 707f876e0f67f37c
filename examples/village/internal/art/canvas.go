// Package art makes the village's pixel art when the game starts. Small things are
// drawn as text in sprites.txt, and large ones are painted from shapes.
package art

import (
	"image"
	"image/color"
	"image/draw"
	"math"
)

// Canvas is a picture being painted.
type Canvas struct{ *image.RGBA }

// Blank is a picture of nothing, for a place in another picture that can be clicked.
func Blank(width, height int) []Canvas { return []Canvas{newCanvas(width, height)} }

func newCanvas(width, height int) Canvas {
	return Canvas{image.NewRGBA(image.Rect(0, 0, width, height))}
}

// frames paints an animation.
func frames(count, width, height int, paint func(c Canvas, frame int)) []Canvas {
	all := make([]Canvas, count)
	for i := range all {
		all[i] = newCanvas(width, height)
		paint(all[i], i)
	}
	return all
}

func (c Canvas) dot(x, y int, ink color.RGBA) { c.SetRGBA(x, y, ink) }

func (c Canvas) rect(x, y, width, height int, ink color.RGBA) {
	draw.Draw(c.RGBA, image.Rect(x, y, x+width, y+height), image.NewUniform(ink), image.Point{}, draw.Over)
}

func (c Canvas) stamp(picture Canvas, x, y int) {
	draw.Draw(c.RGBA, picture.Rect.Add(image.Pt(x, y)), picture.RGBA, image.Point{}, draw.Over)
}

// paint asks for the colour of each pixel of a shape.
func (c Canvas) paint(s shape, ink func(x, y int) color.RGBA) {
	for y := c.Rect.Min.Y; y < c.Rect.Max.Y; y++ {
		for x := c.Rect.Min.X; x < c.Rect.Max.X; x++ {
			if s.has(x, y) {
				c.SetRGBA(x, y, ink(x, y))
			}
		}
	}
}

func (c Canvas) fill(s shape, ink color.RGBA) { c.paint(s, func(int, int) color.RGBA { return ink }) }

// form paints a shape as a solid, outlined and lit from the top left.
func (c Canvas) form(s shape, r ramp) { c.textured(s, r, func(int, int) int { return base }) }

// textured is form with a texture, which gives each pixel's tone.
func (c Canvas) textured(s shape, r ramp, tone texture) {
	c.paint(s, func(x, y int) color.RGBA {
		t := tone(x, y)
		switch {
		case !s.has(x-1, y) || !s.has(x+1, y) || !s.has(x, y-1) || !s.has(x, y+1):
			return r[edge]
		case !s.has(x+2, y+1) || !s.has(x+1, y+2):
			return r[min(t, shade)]
		case !s.has(x-2, y) || !s.has(x, y-2):
			return r[min(t+1, shine)]
		default:
			return r[t]
		}
	})
}

// darken casts a shadow on what has been painted.
func (c Canvas) darken(s shape, amount float64) {
	c.paint(s, func(x, y int) color.RGBA {
		if under := c.RGBAAt(x, y); under.A > 0 {
			return mix(under, dusk, amount)
		}
		return color.RGBA{}
	})
}

// outlined returns the picture with a border, in a dark shade of what it touches.
func (c Canvas) outlined() Canvas {
	out := newCanvas(c.Rect.Dx()+2, c.Rect.Dy()+2)
	out.paint(everywhere, func(x, y int) color.RGBA {
		for _, near := range [...]image.Point{{0, 1}, {1, 0}, {-1, 0}, {0, -1}} {
			if touched := c.RGBAAt(x-1+near.X, y-1+near.Y); touched.A > 0 {
				return mix(touched, palette['k'], 0.8)
			}
		}
		return color.RGBA{}
	})
	out.stamp(c, 1, 1)
	return out
}

// Flipped returns the picture's mirror image.
func (c Canvas) Flipped() Canvas {
	out := newCanvas(c.Rect.Dx(), c.Rect.Dy())
	out.paint(everywhere, func(x, y int) color.RGBA { return c.RGBAAt(c.Rect.Dx()-1-x, y) })
	return out
}

// A shape says which points are inside it.
type shape func(x, y float64) bool

func everywhere(_, _ float64) bool { return true }

func (s shape) has(x, y int) bool { return s(float64(x)+0.5, float64(y)+0.5) }

func box(left, top, width, height float64) shape {
	return func(x, y float64) bool { return x >= left && x < left+width && y >= top && y < top+height }
}

func oval(cx, cy, rx, ry float64) shape {
	return func(x, y float64) bool { return (x-cx)*(x-cx)/(rx*rx)+(y-cy)*(y-cy)/(ry*ry) <= 1 }
}

// arch is a box with a round top.
func arch(left, top, width, height float64) shape {
	r := width / 2
	return oval(left+r, top+r, r, r).above(top + r).plus(box(left, top+r, width, height-r))
}

// polygon takes its corners as x, y, x, y and so on.
func polygon(xy ...float64) shape {
	return func(x, y float64) (inside bool) {
		for i, j := 0, len(xy)-2; i < len(xy); i, j = i+2, i {
			if (xy[i+1] > y) != (xy[j+1] > y) && x < xy[i]+(y-xy[i+1])*(xy[j]-xy[i])/(xy[j+1]-xy[i+1]) {
				inside = !inside
			}
		}
		return inside
	}
}

// stroke is a line of some width through points, given as for polygon.
func stroke(width float64, xy ...float64) shape {
	return func(x, y float64) bool { return distance(x, y, xy) <= width/2 }
}

func distance(x, y float64, line []float64) float64 {
	least := math.Inf(1)
	for i := 0; i+3 < len(line); i += 2 {
		px, py, dx, dy := x-line[i], y-line[i+1], line[i+2]-line[i], line[i+3]-line[i+1]
		along := max(0, min(1, (px*dx+py*dy)/(dx*dx+dy*dy)))
		px, py = px-along*dx, py-along*dy
		least = min(least, px*px+py*py)
	}
	return math.Sqrt(least)
}

func (s shape) plus(others ...shape) shape {
	return func(x, y float64) bool {
		for _, other := range others {
			if other(x, y) {
				return true
			}
		}
		return s(x, y)
	}
}

func (s shape) minus(other shape) shape {
	return func(x, y float64) bool { return s(x, y) && !other(x, y) }
}

func (s shape) within(other shape) shape {
	return func(x, y float64) bool { return s(x, y) && other(x, y) }
}

func (s shape) above(limit float64) shape {
	return func(x, y float64) bool { return y < limit && s(x, y) }
}

func (s shape) moved(dx, dy float64) shape {
	return func(x, y float64) bool { return s(x-dx, y-dy) }
}

// mirrored adds the shape's reflection in a vertical line.
func (s shape) mirrored(axis float64) shape {
	return func(x, y float64) bool { return s(x, y) || s(2*axis-x, y) }
}
