package render

import (
	"math"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/colorm"
)

// keepBrightest merges overlapping stamps without hardening their soft edges.
var keepBrightest = ebiten.Blend{
	BlendFactorSourceRGB: ebiten.BlendFactorOne, BlendFactorDestinationRGB: ebiten.BlendFactorOne,
	BlendFactorSourceAlpha: ebiten.BlendFactorOne, BlendFactorDestinationAlpha: ebiten.BlendFactorOne,
	BlendOperationRGB: ebiten.BlendOperationMax, BlendOperationAlpha: ebiten.BlendOperationMax,
}

// stampGlyph paints a glyph, many times over to thicken or outline it.
func stampGlyph(canvas, glyph *ebiten.Image, key pictureKey, f face, colored bool) {
	var levels colorm.ColorM
	switch {
	case key.crisp: // every pixel is on or off
		levels.Scale(1, 1, 1, 255)
		levels.Translate(0, 0, 0, -110)
	case key.outline > 0:
		levels.Scale(1, 1, 1, 1.5)
	case !colored && !f.pixelated():
		// Strokes thinner than a pixel come out grey; this gives them their weight back.
		levels.Scale(1, 1, 1, 1+clamp((18-f.size)/20, 0, 0.4))
	}
	origin, radius := canvas.Bounds().Min, float64(key.outline)
	stamp := func(x, y float64) {
		op := colorm.DrawImageOptions{Blend: keepBrightest}
		if x != math.Floor(x) || y != math.Floor(y) {
			op.Filter = ebiten.FilterLinear
		}
		if key.mirrored.across {
			op.GeoM.Scale(-1, 1)
			op.GeoM.Translate(float64(glyph.Bounds().Dx()), 0)
		}
		if key.mirrored.down {
			op.GeoM.Scale(1, -1)
			op.GeoM.Translate(0, float64(glyph.Bounds().Dy()))
		}
		op.GeoM.Scale(f.zoom, f.zoom)
		op.GeoM.Translate(float64(origin.X)+radius+x, float64(origin.Y)+radius+y)
		colorm.DrawImage(canvas, glyph, levels, &op)
	}
	stroke := func(x, y float64) {
		stamp(x, y)
		for extra := float64(key.thicken); extra > 0; extra -= max(f.zoom, f.size/64) {
			stamp(x+extra, y)
		}
	}
	stroke(0, 0)
	switch {
	case radius == 0:
	case f.pixelated() || radius == 1:
		for i := range 9 {
			stroke(float64(i%3-1)*radius, float64(i/3-1)*radius)
		}
	default:
		for _, r := range [...]float64{radius / 2, radius} {
			count := 4 * min(math.Ceil(r*1.5), 8)
			for i := 0.0; i < count; i++ {
				sin, cos := math.Sincos(2 * math.Pi * i / count)
				stroke(r*cos, r*sin)
			}
		}
	}
}
