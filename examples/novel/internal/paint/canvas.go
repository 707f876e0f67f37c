package main

import (
	"image"
	"image/color"
	"math"
	"slices"
)

// A canvas is a picture being painted, back to front.
type canvas struct {
	rect   image.Rectangle
	pixels []colour
	clip   *mask
	// A point z of the drawing lands on the pixel origin + z*axis.
	origin, axis complex128
	// overlays holds the frames of the parts that move.
	overlays map[overlayName]*canvas
}

func newCanvas(r image.Rectangle) *canvas {
	return &canvas{rect: r, pixels: make([]colour, r.Dx()*r.Dy()), axis: 1}
}

func (c *canvas) pixel(x, y int) *colour {
	return &c.pixels[(y-c.rect.Min.Y)*c.rect.Dx()+x-c.rect.Min.X]
}

// placed runs draw with the origin at x, y, scaled, and turned clockwise.
func (c *canvas) placed(x, y, scale, degrees float64, draw func()) {
	origin, axis := c.origin, c.axis
	sin, cos := math.Sincos(degrees * math.Pi / 180)
	c.origin, c.axis = origin+complex(x, y)*axis, axis*complex(scale*cos, scale*sin)
	draw()
	c.origin, c.axis = origin, axis
}

// inside runs draw with all painting confined to the shape.
func (c *canvas) inside(s shape, draw func()) {
	outer, m := c.clip, c.area(s)
	if outer != nil {
		m = m.times(outer.at)
	}
	c.clip = &m
	draw()
	c.clip = outer
}

func (c *canvas) project(s shape) shape {
	return s.mapped(func(p point) point {
		z := c.origin + complex(p.x, p.y)*c.axis
		return point{real(z), imag(z)}
	})
}

func (c *canvas) area(s shape) mask { return fillMask(c.project(s)) }

func (c *canvas) trace(s shape, width, taper float64) mask {
	return strokeMask(c.project(s), width*math.Hypot(real(c.axis), imag(c.axis)), taper)
}

func over(below, s colour) colour {
	k := 1 - s.a
	return colour{s.r + below.r*k, s.g + below.g*k, s.b + below.b*k, s.a + below.a*k}
}

func screen(below, s colour) colour {
	return colour{lerp(below.r, 1, s.r), lerp(below.g, 1, s.g), lerp(below.b, 1, s.b), below.a}
}

func multiply(below, s colour) colour {
	k := 1 - s.a
	return colour{below.r * (k + s.r), below.g * (k + s.g), below.b * (k + s.b), below.a}
}

func (c *canvas) apply(m mask, p paint, blend func(below, source colour) colour) {
	c.applyTo(c, m, p, blend)
	// What is painted later, as spectacles are, must cover the moving parts too.
	for _, overlay := range c.overlays {
		c.applyTo(overlay, m, p, func(below, source colour) colour {
			if below.a == 0 {
				return below
			}
			return blend(below.times(1/below.a), source).times(below.a)
		})
	}
}

func (c *canvas) applyTo(target *canvas, m mask, p paint, blend func(below, source colour) colour) {
	r, inverse := m.rect.Intersect(target.rect), 1/c.axis
	for y := r.Min.Y; y < r.Max.Y; y++ {
		for x := r.Min.X; x < r.Max.X; x++ {
			cover := m.cover[m.index(x, y)]
			if c.clip != nil {
				cover *= c.clip.at(x, y)
			}
			if cover < 0.002 {
				continue
			}
			z := (complex(float64(x), float64(y)) - c.origin) * inverse
			pixel := target.pixel(x, y)
			*pixel = blend(*pixel, p.at(point{real(z), imag(z)}).times(cover))
		}
	}
}

func (c *canvas) fill(s shape, p paint) { c.apply(c.area(s), p, over) }

// line strokes at an even width; brush thins towards both ends.
func (c *canvas) line(s shape, width float64, p paint)  { c.apply(c.trace(s, width, 0), p, over) }
func (c *canvas) brush(s shape, width float64, p paint) { c.apply(c.trace(s, width, 0.85), p, over) }

// shade darkens and light brightens what is already painted.
func (c *canvas) shade(s shape, blur int, p paint) { c.apply(c.area(s).blurred(blur), p, multiply) }
func (c *canvas) light(s shape, blur int, p paint) { c.apply(c.area(s).blurred(blur), p, screen) }

func (c *canvas) glow(x, y, rx, ry float64, h hex, strength float64) {
	c.light(oval(x, y, rx, ry), 0, field(func(p point) colour {
		return h.alpha(strength * math.Pow(clamp(1-math.Hypot((p.x-x)/rx, (p.y-y)/ry)), 2.2))
	}))
}

// dusk is the tint of every shadow on a character or a prop.
const dusk hex = 0x8a6690

// solid paints a rounded, outlined form lit from the upper left, with the
// shadow it casts on what lies behind. Depth is the width of its shaded side.
func (c *canvas) solid(s shape, p paint, depth int) {
	c.shade(s.moved(2, 5), 2, dusk.alpha(0.5))
	m := c.area(s)
	c.apply(m, p, over)
	c.apply(m.edge(-depth, -depth/3, 1+depth/10), dusk.alpha(0.5), multiply)
	c.apply(m.edge(2+depth/4, 2+depth/4, 1+depth/8), lamp.alpha(0.25), screen)
	c.line(s, 2.2, field(func(at point) colour { return p.at(at).mix(ink.alpha(1), 0.72) }))
}

func (c *canvas) silhouette() mask {
	m := newMask(c.rect)
	for i, p := range c.pixels {
		m.cover[i] = p.a
	}
	return m
}

// backlight finishes a sprite with a cool rim, which parts it from a dark scene.
func (c *canvas) backlight() {
	figure := c.silhouette()
	c.apply(figure, down(380, 760, dusk.alpha(0), dusk.alpha(0.55)), multiply)
	rim := figure.edge(-7, 2, 1).times(func(x, y int) float64 { return figure.at(x+2, y) })
	c.apply(rim, down(450, 690, seaGlass.alpha(0.5), colour{}), screen)
}

// gouache finishes a background with uneven edges, brush marks, grain and a vignette.
func (c *canvas) gouache() {
	clean, w, h := slices.Clone(c.pixels), c.rect.Dx(), c.rect.Dy()
	get := func(x, y int) colour { return clean[max(0, min(h-1, y))*w+max(0, min(w-1, x))] }
	for i := range c.pixels {
		x, y := float64(i%w), float64(i/w)
		sx, sy := x+0.9*noise(x/9, y/9), y+0.9*noise(x/9+50, y/9)
		ix, iy := int(sx), int(sy)
		u, v := sx-float64(ix), sy-float64(iy)
		p := get(ix, iy).mix(get(ix+1, iy), u).mix(get(ix, iy+1).mix(get(ix+1, iy+1), u), v)
		tone := 1 + 0.045*rough(x/70, (y+x/5)/12) - 0.25*ease(0.35, 0.8, math.Hypot(x/float64(w)-0.5, y/float64(h)-0.5))
		grain := 0.028 * hash(i%w, i/w)
		c.pixels[i] = colour{p.r*tone + grain, p.g*tone + grain, p.b*tone + grain, 1}
	}
}

// image returns the canvas in its place on a clear sheet.
func (c *canvas) image(sheet image.Rectangle) *image.NRGBA {
	img := image.NewNRGBA(sheet)
	level := func(v float64) uint8 { return uint8(clamp(v)*255 + 0.5) }
	for i, p := range c.pixels {
		if level(p.a) > 0 {
			img.SetNRGBA(c.rect.Min.X+i%c.rect.Dx(), c.rect.Min.Y+i/c.rect.Dx(), color.NRGBA{level(p.r / p.a), level(p.g / p.a), level(p.b / p.a), level(p.a)})
		}
	}
	return img
}
