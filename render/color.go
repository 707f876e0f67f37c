package render

import (
	"image/color"

	"github.com/palaver/palaver/dialogue/unstable/styles"
)

// tint is a premultiplied colour as a vertex holds it.
type tint struct{ r, g, b, a float32 }

var white = tint{1, 1, 1, 1}

func tintOf(c color.Color) tint {
	if c == nil {
		return tint{}
	}
	r, g, b, a := c.RGBA()
	const unit = 1.0 / 0xffff
	return tint{float32(r) * unit, float32(g) * unit, float32(b) * unit, float32(a) * unit}
}

func (t tint) times(u tint) tint        { return tint{t.r * u.r, t.g * u.g, t.b * u.b, t.a * u.a} }
func (t tint) faded(alpha float32) tint { return t.times(tint{alpha, alpha, alpha, alpha}) }

func (t tint) mix(u tint, share float32) tint {
	return tint{t.r + (u.r-t.r)*share, t.g + (u.g-t.g)*share, t.b + (u.b-t.b)*share, t.a + (u.a-t.a)*share}
}

func (t tint) rgba() color.RGBA {
	return color.RGBA{uint8(t.r*255 + 0.5), uint8(t.g*255 + 0.5), uint8(t.b*255 + 0.5), uint8(t.a*255 + 0.5)}
}

func (t tint) dark() bool { return 0.3*t.r+0.59*t.g+0.11*t.b < 0.45*t.a }

// accents holds the built-in colours for light text, then for dark text. The
// plain colour words are here because CSS's pure blue and yellow cannot be read
// on a dark and a light panel.
var accents = map[string][2]color.RGBA{
	"item":   {{0xff, 0xd1, 0x66, 0xff}, {0x9a, 0x5b, 0x00, 0xff}},
	"quest":  {{0x7f, 0xd8, 0xff, 0xff}, {0x0b, 0x5c, 0xad, 0xff}},
	"link":   {{0x8c, 0xe8, 0xd8, 0xff}, {0x00, 0x6b, 0x62, 0xff}},
	"scream": {{0xff, 0x7a, 0x6b, 0xff}, {0xc0, 0x1c, 0x14, 0xff}},
	"sob":    {{0xa9, 0xc4, 0xf5, 0xff}, {0x3d, 0x5a, 0x99, 0xff}},
	"red":    {{0xff, 0x63, 0x5c, 0xff}, {0xc4, 0x1e, 0x1e, 0xff}},
	"green":  {{0x6f, 0xdc, 0x7f, 0xff}, {0x1b, 0x7a, 0x2e, 0xff}},
	"blue":   {{0x70, 0xac, 0xff, 0xff}, {0x1a, 0x4f, 0xc9, 0xff}},
	"yellow": {{0xff, 0xe8, 0x5c, 0xff}, {0x8a, 0x6d, 0x00, 0xff}},
	"orange": {{0xff, 0xa6, 0x4d, 0xff}, {0xb8, 0x53, 0x00, 0xff}},
	"purple": {{0xc9, 0x96, 0xff, 0xff}, {0x73, 0x2b, 0xb5, 0xff}},
}

// ParseColor reads a CSS colour name, or hexadecimal RGB, RGBA, RRGGBB or
// RRGGBBAA with or without a leading #.
func ParseColor(s string) (c color.Color, ok bool) { return styles.ParseColor(s) }
