package main

import (
	"image"
	"math"

	"golang.org/x/image/vector"
)

// A mask holds the coverage, from 0 to 1, of a rectangle of pixels.
type mask struct {
	rect  image.Rectangle
	cover []float64
}

func newMask(r image.Rectangle) mask { return mask{r, make([]float64, r.Dx()*r.Dy())} }

func (m mask) index(x, y int) int { return (y-m.rect.Min.Y)*m.rect.Dx() + x - m.rect.Min.X }

func (m mask) at(x, y int) float64 {
	if !image.Pt(x, y).In(m.rect) {
		return 0
	}
	return m.cover[m.index(x, y)]
}

func bounds(s shape, margin float64) image.Rectangle {
	var r image.Rectangle
	for _, line := range s {
		for _, p := range line {
			r = r.Union(image.Rect(int(p.x-margin)-2, int(p.y-margin)-2, int(p.x+margin)+2, int(p.y+margin)+2))
		}
	}
	return r
}

func fillMask(s shape) mask {
	m := newMask(bounds(s, 0))
	z := vector.NewRasterizer(m.rect.Dx(), m.rect.Dy())
	for _, line := range s.moved(-float64(m.rect.Min.X), -float64(m.rect.Min.Y)) {
		z.MoveTo(float32(line[0].x), float32(line[0].y))
		for _, p := range line[1:] {
			z.LineTo(float32(p.x), float32(p.y))
		}
		z.ClosePath()
	}
	alpha := image.NewAlpha(z.Bounds())
	z.Draw(alpha, z.Bounds(), image.Opaque, image.Point{})
	for i, a := range alpha.Pix {
		m.cover[i] = float64(a) / 255
	}
	return m
}

// strokeMask covers the shape's lines. A taper of 1 thins both ends to nothing.
func strokeMask(s shape, width, taper float64) mask {
	m := newMask(bounds(s, width/2))
	for _, line := range s {
		for i, b := range line[1:] {
			a := line[i]
			dx, dy := b.x-a.x, b.y-a.y
			radius := func(j int) float64 {
				return width / 2 * lerp(1, math.Sin(math.Pi*float64(j)/float64(len(line)-1)), taper)
			}
			from, to, r := radius(i), radius(i+1), bounds(shape{{a, b}}, width/2)
			for y := r.Min.Y; y < r.Max.Y; y++ {
				for x := r.Min.X; x < r.Max.X; x++ {
					px, py := float64(x)+0.5-a.x, float64(y)+0.5-a.y
					t := clamp((px*dx + py*dy) / (dx*dx + dy*dy + 1e-9))
					k := m.index(x, y)
					m.cover[k] = max(m.cover[k], clamp(lerp(from, to, t)+0.5-math.Hypot(px-t*dx, py-t*dy)))
				}
			}
		}
	}
	return m
}

// blurred approximates a Gaussian blur with two box blurs along each axis.
func (m mask) blurred(radius int) mask {
	if radius == 0 {
		return m
	}
	return m.smeared(radius).smeared(radius).smeared(radius).smeared(radius)
}

// smeared blurs each row, and swaps the axes, so that the next call blurs the columns.
func (m mask) smeared(radius int) mask {
	out := newMask(image.Rect(m.rect.Min.Y, m.rect.Min.X-radius, m.rect.Max.Y, m.rect.Max.X+radius))
	w, h, window := m.rect.Dx(), m.rect.Dy(), 2*radius+1
	share := 1 / float64(window)
	for y := range h {
		row, sum := m.cover[y*w:][:w], 0.0
		for x := range w + 2*radius {
			if x < w {
				sum += row[x]
			}
			if x >= window {
				sum -= row[x-window]
			}
			out.cover[x*h+y] = sum * share
		}
	}
	return out
}

// times returns the mask with each pixel's coverage multiplied by f.
func (m mask) times(f func(x, y int) float64) mask {
	out := newMask(m.rect)
	for i, v := range m.cover {
		if v > 0 {
			out.cover[i] = v * f(m.rect.Min.X+i%m.rect.Dx(), m.rect.Min.Y+i/m.rect.Dx())
		}
	}
	return out
}

// edge is the crescent that the mask leaves uncovered when it slides by dx, dy.
func (m mask) edge(dx, dy, blur int) mask {
	slid := m.blurred(blur)
	return m.times(func(x, y int) float64 { return 1 - slid.at(x-dx, y-dy) })
}
