package starter

import (
	"image"
	"image/color"
	"math"
	"math/rand/v2"
)

var (
	ink   = rgb(0x1d1a2e)
	cream = rgb(0xfff3dc)
	amber = rgb(0xffc66b)
	red   = rgb(0xc9504a)
)

// PlainIcon is a speech bubble, for a game that has no icon of its own.
func PlainIcon() image.Image {
	c := newCanvas(512, 512, 1)
	c.circle(rgb(0x232a45), 256, 256, 248)
	c.ellipse(amber, 256, 238, 168, 124)
	c.polygon(amber, point{160, 320}, point{250, 350}, point{138, 416})
	for _, x := range []float64{184, 256, 328} {
		c.circle(ink, x, 238, 22)
	}
	return c.RGBA
}

// hour is the light of a time of day.
type hour struct {
	zenith, horizon, ground color.NRGBA
	stars                   int
	// moon is where the moon or the sun stands.
	moon point
}

var (
	dusk  = hour{rgb(0x1b1d4a), rgb(0xd9787a), rgb(0x1c1b38), 60, point{820, 190}}
	night = hour{rgb(0x0d1433), rgb(0x41669c), rgb(0x142a3c), 170, point{230, 140}}
	dawn  = hour{rgb(0x6aa0cf), rgb(0xffd7a0), rgb(0x3c6156), 0, point{330, 385}}
)

// paintHill paints a post office among hills.
func paintHill(h hour) image.Image {
	const width, height = 1280, 720
	c, random := newCanvas(width, height, 1), rand.New(rand.NewPCG(3, 7))
	for y := range height {
		c.rectangle(mix(h.zenith, h.horizon, min(1, math.Pow(float64(y)/460, 1.6))), 0, float64(y), width, 1)
	}
	for range h.stars {
		c.circle(faint(cream, 0.3+0.7*random.Float64()), width*random.Float64(), 360*random.Float64(), 0.7+random.Float64())
	}
	c.glow(cream, h.moon.x, h.moon.y, 230)
	c.circle(cream, h.moon.x, h.moon.y, 48)

	for i, nearness := range []float64{0.3, 0.55, 0.8, 1} {
		paint, row := mix(h.horizon, h.ground, nearness), float64(i)
		ridge := func(x float64) float64 {
			return 405 + 48*row + (38-10*row)*math.Sin(x/190+2.1*row) + (12-3*row)*math.Sin(x/71+row)
		}
		outline := []point{{width, height}, {0, height}}
		for x := 0.0; x <= width; x += 8 {
			outline = append(outline, point{x, ridge(x)})
		}
		c.polygon(paint, outline...)
		for range 9 * min(i, 3-i) {
			x := width * random.Float64()
			c.fir(paint, x, ridge(x)+6, (26+22*random.Float64())*row)
		}
	}
	c.fir(h.ground, 60, 570, 290)
	c.fir(h.ground, 160, 570, 190)
	c.postOffice(h.ground, 1090, 560)
	return c.RGBA
}

func (c canvas) fir(paint color.NRGBA, x, foot, height float64) {
	for _, tier := range []float64{0, 0.25, 0.5} {
		y, half := foot-height*tier, height*(0.28-0.22*tier)
		c.polygon(paint, point{x - half, y}, point{x + half, y}, point{x, y - height/2})
	}
}

func (c canvas) postOffice(shade color.NRGBA, x, foot float64) {
	wall, roof := mix(shade, cream, 0.3), mix(shade, red, 0.5)
	c.rectangle(mix(shade, cream, 0.15), x+48, foot-250, 28, 80)
	c.polygon(wall, point{x - 105, foot}, point{x - 105, foot - 150}, point{x, foot - 240}, point{x + 105, foot - 150}, point{x + 105, foot})
	c.polygon(roof, point{x - 135, foot - 135}, point{x, foot - 265}, point{x + 135, foot - 135},
		point{x + 112, foot - 130}, point{x, foot - 228}, point{x - 112, foot - 130})
	c.polygon(roof, append(arc(x-45, foot-75, 30, 30, 0.5, 1), point{x - 15, foot}, point{x - 75, foot})...)
	c.circle(amber, x-25, foot-48, 3.5)
	c.ellipse(shade, x, foot+8, 170, 14)
	c.glow(amber, x+48, foot-72, 130)
	for _, pane := range []point{{22, 98}, {50, 98}, {22, 70}, {50, 70}} {
		c.rectangle(amber, x+pane.x, foot-pane.y, 24, 24)
	}
	c.envelope(x, foot-160, 24)
}

func (c canvas) envelope(x, y, half float64) {
	c.rectangle(cream, x-half, y-half*0.65, 2*half, half*1.3)
	c.polygon(rgb(0xe3cba4), point{x - half, y - half*0.65}, point{x + half, y - half*0.65}, point{x, y + half*0.15})
	c.circle(red, x, y+half*0.1, half*0.2)
}

type expression int

const (
	calm expression = iota
	blinking
	glad
)

type owl struct{ feathers, scarf color.NRGBA }

var (
	odile = owl{rgb(0xa9744f), red}
	pim   = owl{rgb(0x8794b8), rgb(0x4fa892)}
)

// paint returns the whole owl, 600 pixels high at a scale of 1.
func (o owl) paint(face expression, scale float64) image.Image {
	c := newCanvas(440, 600, scale)
	c.shift.x = 220
	o.draw(c, face)
	return c.RGBA
}

// portrait returns the owl's head, on a square.
func (o owl) portrait(face expression) image.Image {
	c := newCanvas(400, 400, 0.64)
	c.rectangle(rgb(0x2b3a63), 0, 0, 400, 400)
	c.shift = point{200, 10}
	o.draw(c, face)
	return c.RGBA
}

// draw paints an owl whose middle is at x = 0.
func (o owl) draw(c canvas, face expression) {
	dark, pale, horn := mix(o.feathers, ink, 0.3), mix(o.feathers, cream, 0.7), rgb(0xf0a23f)
	sides := []float64{-1, 1}
	for _, side := range sides {
		c.ellipse(dark, side*150, 410, 58, 128)
		c.polygon(dark, point{side * 60, 70}, point{side * 168, 14}, point{side * 156, 140})
		for _, toe := range []float64{42, 66, 90} {
			c.ellipse(horn, side*toe, 574, 14, 24)
		}
	}
	c.ellipse(o.feathers, 0, 395, 168, 182)
	c.ellipse(pale, 0, 430, 116, 134)
	for _, p := range []point{{-56, 400}, {0, 408}, {-28, 446}, {28, 446}, {-56, 484}, {0, 492}, {56, 484}} {
		c.crescent(o.feathers, p.x, p.y, 18, 15)
	}
	c.polygon(mix(o.scarf, ink, 0.2), point{56, 320}, point{108, 310}, point{132, 432}, point{78, 442})
	c.ellipse(o.scarf, 0, 292, 160, 66)
	c.ellipse(o.feathers, 0, 182, 178, 136)

	for _, side := range sides {
		c.circle(pale, side*70, 186, 86)
	}
	for _, side := range sides {
		x := side * 72
		switch face {
		case calm:
			c.circle(amber, x, 180, 50)
			c.circle(ink, x-side*3, 180, 37)
			c.circle(cream, x-15, 165, 12)
			c.circle(cream, x+11, 194, 5)
		case blinking:
			c.crescent(ink, x, 184, 44, 22)
		case glad:
			c.crescent(ink, x, 192, 42, -36)
			c.ellipse(faint(red, 0.35), side*108, 222, 26, 15)
		}
	}
	c.polygon(horn, append(arc(0, 216, 22, 16, 0.5, 1), point{0, 264})...)
}
