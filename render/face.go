package render

import "math"

// face is a typeface at one size.
type face struct {
	typeface *typeface
	size     float64 // as rasterised
	zoom     float64 // whole factor from rasterised to drawn pixels
	edge     float32 // the width of an outline, and the offset of a shadow
	crisp    bool    // a pixel font
	thicken  bool    // imitate bold
	slant    bool    // imitate italic
}

// em is the size at which the face is drawn.
func (f *face) em() float64 { return f.size * f.zoom }

func (f family) face(size float64, bold, italic bool) face {
	want := 0
	if bold {
		want |= boldBit
	}
	if italic {
		want |= italicBit
	}
	have := 0
	for _, style := range [...]int{want, want & boldBit, want & italicBit} {
		if f.typefaces[style] != nil && style != 0 {
			have = style
			break
		}
	}
	result := face{
		typeface: f.typefaces[have],
		size:     math.Round(size*4) / 4,
		zoom:     1,
		crisp:    f.pixelSize > 0,
		thicken:  want&^have&boldBit != 0,
		slant:    want&^have&italicBit != 0,
	}
	native := f.pixelSize
	if native == 0 {
		native = result.typeface.fixedSize
	}
	if native > 0 {
		result.size, result.zoom = native, max(1, math.Round(size/native))
	}
	result.edge = float32(max(1, math.Round(result.em()/15)))
	if result.pixelated() {
		result.edge = float32(result.zoom)
	}
	return result
}

// thickening is how much wider imitation bold makes a stroke, in pixels.
func (f *face) thickening() float64 {
	if f.pixelated() {
		return f.zoom
	}
	return f.em() / 28
}

// pixelated reports whether the face must stay on a pixel grid.
func (f *face) pixelated() bool { return f.crisp || f.typeface.fixed != nil }

// regular returns the first family's plain face, which rows are measured by.
func (f *Font) regular(size float64) *face { return new(f.families[0].face(size, false, false)) }
