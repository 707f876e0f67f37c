package render

import "math"

// face is a typeface at one size.
type face struct {
	typeface *typeface
	size     float64 // as rasterised
	zoom     float64 // whole factor from rasterised to drawn pixels
	crisp    bool    // a pixel font
	thicken  bool    // imitate bold
	slant    bool    // imitate italic
}

// em is the size at which the face is drawn.
func (f face) em() float64 { return f.size * f.zoom }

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
	return result
}

// thickening is how much wider imitation bold makes a stroke, in pixels.
func (f face) thickening() float64 {
	if f.pixelated() {
		return f.zoom
	}
	return f.em() / 28
}

// pixelated reports whether the face must stay on a pixel grid.
func (f face) pixelated() bool { return f.crisp || f.typeface.fixed != nil }

// edge is the width of an outline, and the offset of a shadow.
func (f face) edge() float32 {
	if f.pixelated() {
		return float32(f.zoom)
	}
	return float32(max(1, math.Round(f.em()/15)))
}
