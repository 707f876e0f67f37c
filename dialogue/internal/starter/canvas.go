package starter

import (
	"image"
	"image/color"
	"math"

	"golang.org/x/image/vector"
)

type point struct{ x, y float64 }

// canvas paints smooth shapes. A point is moved by shift and then scaled, to give a pixel.
type canvas struct {
	*image.RGBA
	scale float64
	shift point
}

func newCanvas(width, height, scale float64) canvas {
	return canvas{RGBA: image.NewRGBA(image.Rect(0, 0, int(width*scale), int(height*scale))), scale: scale}
}

func rgb(hex uint32) color.NRGBA {
	return color.NRGBA{uint8(hex >> 16), uint8(hex >> 8), uint8(hex), 0xff}
}

func faint(c color.NRGBA, opacity float64) color.NRGBA {
	c.A = uint8(255 * opacity)
	return c
}

func mix(from, to color.NRGBA, share float64) color.NRGBA {
	channel := func(a, b uint8) uint8 { return uint8(math.Round(float64(a) + (float64(b)-float64(a))*share)) }
	return color.NRGBA{channel(from.R, to.R), channel(from.G, to.G), channel(from.B, to.B), 0xff}
}

func (c canvas) polygon(paint color.NRGBA, corners ...point) {
	pixels := make([]point, len(corners))
	var box image.Rectangle
	for i, p := range corners {
		pixels[i] = point{(p.x + c.shift.x) * c.scale, (p.y + c.shift.y) * c.scale}
		x, y := int(math.Floor(pixels[i].x)), int(math.Floor(pixels[i].y))
		box = box.Union(image.Rect(x, y, x+1, y+1))
	}
	if box = box.Intersect(c.Rect); box.Empty() {
		return
	}
	outline := vector.NewRasterizer(box.Dx(), box.Dy())
	for i, p := range pixels {
		x, y := float32(p.x)-float32(box.Min.X), float32(p.y)-float32(box.Min.Y)
		if i == 0 {
			outline.MoveTo(x, y)
		} else {
			outline.LineTo(x, y)
		}
	}
	outline.ClosePath()
	outline.Draw(c.RGBA, box, image.NewUniform(paint), image.Point{})
}

func (c canvas) rectangle(paint color.NRGBA, x, y, width, height float64) {
	c.polygon(paint, point{x, y}, point{x + width, y}, point{x + width, y + height}, point{x, y + height})
}

// arc returns points along an ellipse. Angles are in turns, clockwise from the right.
func arc(x, y, across, down, from, to float64) []point {
	points := make([]point, 73)
	for i := range points {
		sin, cos := math.Sincos(2 * math.Pi * (from + (to-from)*float64(i)/float64(len(points)-1)))
		points[i] = point{x + across*cos, y + down*sin}
	}
	return points
}

func (c canvas) ellipse(paint color.NRGBA, x, y, across, down float64) {
	c.polygon(paint, arc(x, y, across, down, 0, 1)...)
}

func (c canvas) circle(paint color.NRGBA, x, y, radius float64) {
	c.ellipse(paint, x, y, radius, radius)
}

// crescent has its tips at the height y. It bulges down by depth, or up if that is negative.
func (c canvas) crescent(paint color.NRGBA, x, y, across, depth float64) {
	c.polygon(paint, append(arc(x, y, across, depth, 0, 0.5), arc(x, y, across*0.8, depth*0.55, 0.5, 0)...)...)
}

func (c canvas) glow(paint color.NRGBA, x, y, radius float64) {
	for share := 1.0; share > 0.1; share -= 0.06 {
		c.circle(faint(paint, 0.025), x, y, radius*share*share)
	}
}
