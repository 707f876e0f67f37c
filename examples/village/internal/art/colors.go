package art

import (
	"image/color"
	"math"
)

func rgb(hex uint32) color.RGBA {
	return color.RGBA{uint8(hex >> 16), uint8(hex >> 8), uint8(hex), 0xff}
}

func mix(a, b color.RGBA, share float64) color.RGBA {
	blend := func(a, b uint8) uint8 { return uint8(float64(a)*(1-share) + float64(b)*share) }
	return color.RGBA{blend(a.R, b.R), blend(a.G, b.G), blend(a.B, b.B), blend(a.A, b.A)}
}

// palette gives the letters of sprites.txt their colours. A capital is the darker one.
var palette = map[byte]color.RGBA{
	'k': rgb(0x2b1d2e), 'w': rgb(0xfff6e0), 'W': rgb(0xd4cbc4), 'g': rgb(0xa3abbd), 'G': rgb(0x636a85),
	's': rgb(0xf8cda0), 'S': rgb(0xe09f78), 'd': rgb(0xbd7d54), 'D': rgb(0x93583c), 'p': rgb(0xf5958f),
	'r': rgb(0xdc4a42), 'R': rgb(0x9e2c40), 'o': rgb(0xee8b3a), 'O': rgb(0xb8552c), 'y': rgb(0xffd95e),
	'Y': rgb(0xd99a2b), 'b': rgb(0x4f8fdc), 'B': rgb(0x35559e), 'c': rgb(0xa8e6f2), 'l': rgb(0xaadb62),
	'e': rgb(0x54a54a), 'E': rgb(0x2f6d48), 'n': rgb(0x9c643a), 'N': rgb(0x613c2e), 't': rgb(0xdcab68),
	'v': rgb(0x9a64bd), 'V': rgb(0x623d88), 'm': rgb(0x43b5a2), 'M': rgb(0x27777e), 'x': rgb(0x40364f),
}

// dusk is the colour that shadows lean towards.
var dusk = rgb(0x1f2347)

// A ramp is a material's tones, from dark to light.
type ramp [5]color.RGBA

const (
	edge = iota
	shade
	base
	light
	shine
)

func tones(a, b, c, d, e uint32) ramp { return ramp{rgb(a), rgb(b), rgb(c), rgb(d), rgb(e)} }

var (
	grass    = tones(0x3f8146, 0x66ab4c, 0x76ba52, 0x86c659, 0xaadb6c)
	leaf     = tones(0x1f4a3e, 0x2f7047, 0x43914a, 0x69b450, 0x9dd566)
	pine     = tones(0x173a3a, 0x21574b, 0x2d7353, 0x45915c, 0x6fb36a)
	blossom  = tones(0x7d3a5e, 0xc9678b, 0xee93ab, 0xfbbcc6, 0xffe6e2)
	autumn   = tones(0x6e3428, 0xb85a2e, 0xe08a36, 0xf4b44a, 0xffdd78)
	earth    = tones(0x9a6f47, 0xc79a62, 0xdcb478, 0xe8c68c, 0xf4dca8)
	cobble   = tones(0xa08a78, 0xbfae9a, 0xcfc0a9, 0xddd0b8, 0xece2cc)
	water    = tones(0x2b5f96, 0x3a84bd, 0x489dd0, 0x6cbde0, 0xd2f2f5)
	stone    = tones(0x45405e, 0x85859f, 0xa9aabb, 0xc4c4cd, 0xe2e0df)
	soot     = tones(0x2e2839, 0x5b5468, 0x7b7382, 0x968d96, 0xb5aca9)
	wood     = tones(0x45282a, 0x7a4a32, 0x9c643a, 0xbd854c, 0xdcab68)
	timber   = tones(0x33202a, 0x4f302c, 0x68402f, 0x855536, 0x9c643a)
	plaster  = tones(0x6b4a3e, 0xdcc3a0, 0xf4e3c0, 0xfcf0d4, 0xfffaea)
	tile     = tones(0x5a2233, 0xa33a3a, 0xc9523f, 0xe0714c, 0xf29a66)
	slate    = tones(0x232a52, 0x38508f, 0x4a6fb5, 0x6490d0, 0x8fb8e6)
	verdant  = tones(0x1c3a45, 0x2b6469, 0x3a8580, 0x54a594, 0x83c7ac)
	gold     = tones(0x7a4420, 0xd99a2b, 0xf7c548, 0xffe27a, 0xfff6c8)
	steel    = tones(0x33344f, 0x7c85a3, 0xa9b3c8, 0xd0d8e4, 0xffffff)
	crimson  = tones(0x521c34, 0x9e2c40, 0xcc3f44, 0xe6614f, 0xf58d6e)
	violet   = tones(0x352250, 0x623d88, 0x8454ab, 0xa574c6, 0xc79be0)
	linen    = tones(0x5f5670, 0xcdc5c8, 0xf1ebe0, 0xfffaf0, 0xffffff)
	ginger   = tones(0x5e2a24, 0xb04e2a, 0xd9702f, 0xf09644, 0xffc070)
	raven    = tones(0x1d1524, 0x33263a, 0x47344a, 0x64495f, 0x876579)
	fairSkin = tones(0x7a3f3a, 0xe3a37c, 0xf8cda0, 0xffdeb8, 0xffefd6)
	redSkin  = tones(0x6e2530, 0xd1584c, 0xee7f66, 0xf9a082, 0xffc4a0)
	darkSkin = tones(0x4a2a28, 0x9c5f40, 0xbd7d54, 0xd19668, 0xe5b384)
	frogSkin = tones(0x1f4a3e, 0x4a9648, 0x6fbd50, 0x9bd862, 0xcdf08e)
)

// Chance is a fixed random number from 0 up to 1 for a place, so that the village
// looks the same in every run.
func Chance(x, y int) float64 {
	h := uint32(x)*0x9e3779b1 ^ uint32(y)*0x85ebca77 + 0x68e31da4
	h = (h ^ h>>15) * 0x2c1b3c6d
	h = (h ^ h>>12) * 0x297a2d39
	return float64(h^h>>15) / (1 << 32)
}

// noise is Chance, smoothed between whole coordinates.
func noise(x, y float64) float64 {
	left, top := math.Floor(x), math.Floor(y)
	between := func(a, b, t float64) float64 { return a + (b-a)*t*t*(3-2*t) }
	row := func(j int) float64 { return between(Chance(int(left), j), Chance(int(left)+1, j), x-left) }
	return between(row(int(top)), row(int(top)+1), y-top)
}

// A texture gives each pixel a tone of a ramp.
type texture func(x, y int) int

// courses is rows of blocks, each row shifted by half a block: masonry or shingles.
func courses(width, height int) texture {
	return func(x, y int) int {
		row := y / height
		x += row % 2 * width / 2
		switch luck := Chance(x/width, row); {
		case y%height == height-1, x%width == 0 && (y%height > 0 || luck > 0.5):
			return shade
		case luck > 0.72, y%height == 0 && luck > 0.3:
			return light
		}
		return base
	}
}

// boards is upright planks.
func boards(width int) texture {
	return func(x, y int) int {
		switch {
		case x%width == 0:
			return shade
		case Chance(x, y/4) > 0.82:
			return light
		}
		return base
	}
}

func (t texture) sideways() texture { return func(x, y int) int { return t(y, x) } }
