package ui

import (
	"cmp"
	"image/color"
	"math"
)

func rgb(hex uint32) color.Color { return rgba(hex, 1) }

func rgba(hex uint32, alpha float64) color.Color {
	return color.RGBAModel.Convert(color.NRGBA{uint8(hex >> 16), uint8(hex >> 8), uint8(hex), uint8(alpha*255 + 0.5)})
}

// firstColor returns the first colour that is not nil.
func firstColor(colors ...color.Color) color.Color { return cmp.Or(colors...) }

func plainColor(c color.Color) color.NRGBA { return color.NRGBAModel.Convert(c).(color.NRGBA) }

func withAlpha(c color.Color, alpha uint8) color.RGBA {
	plain := plainColor(c)
	plain.A = alpha
	return color.RGBAModel.Convert(plain).(color.RGBA)
}

// opacity runs from 0 to 1. That of nil is 0.
func opacity(c color.Color) float64 {
	if c == nil {
		return 0
	}
	return float64(plainColor(c).A) / 255
}

// blend moves a colour a share of the way to another, and keeps its opacity.
func blend(from, to color.Color, share float64) color.Color {
	a, b := plainColor(from), plainColor(to)
	mix := func(a, b uint8) uint8 { return uint8(math.Round(float64(a) + (float64(b)-float64(a))*share)) }
	return color.NRGBA{mix(a.R, b.R), mix(a.G, b.G), mix(a.B, b.B), a.A}
}

// replaceColor changes a colour that is set, and leaves it no more opaque than it was.
func replaceColor(c *color.Color, with color.Color) {
	if *c != nil {
		*c = withAlpha(with, min(plainColor(*c).A, plainColor(with).A))
	}
}

// luminance and contrast are as WCAG defines them.
func luminance(c color.Color) float64 {
	linear := func(channel uint8) float64 {
		if v := float64(channel) / 255; v > 0.04045 {
			return math.Pow((v+0.055)/1.055, 2.4)
		}
		return float64(channel) / 255 / 12.92
	}
	plain := plainColor(c)
	return 0.2126*linear(plain.R) + 0.7152*linear(plain.G) + 0.0722*linear(plain.B)
}

func contrast(a, b color.Color) float64 {
	x, y := luminance(a)+0.05, luminance(b)+0.05
	return max(x, y) / min(x, y)
}

// readableOn returns nearly black or nearly white, with a hint of the colour that it is to be read on.
func readableOn(c color.Color) color.Color {
	if contrast(color.Black, c) > contrast(color.White, c) {
		return blend(color.Black, c, 0.12)
	}
	return blend(color.White, c, 0.06)
}

// readableBeside returns a colour that can be read wherever the text's can. Dark text means a
// light panel, on which the pale colours of speakers' names would be lost.
func readableBeside(text, c color.Color) color.Color {
	const darkText, palest, readable = 0.15, 0.35, 0.17
	if luminance(text) > darkText || luminance(c) <= palest {
		return c
	}
	for luminance(c) > readable {
		c = blend(c, color.Black, 0.1)
	}
	return c
}
