package ui

import (
	"image"
	"image/color"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/render"
)

// drawOptions returns how to draw text at a place. The colour may be nil.
func (v *view) drawOptions(at image.Point, c color.Color, alpha float64) render.DrawOptions {
	o := render.DrawOptions{X: float64(at.X), Y: float64(at.Y), Time: v.clock, Color: c, ReducedMotion: v.playback.settings.ReducedMotion}
	if v.look.highContrast {
		o.ForceColor = firstColor(c, v.look.Text)
	}
	if alpha < 1 {
		o.ColorScale.ScaleAlpha(float32(alpha))
	}
	return o
}

// drawLabel draws a layout's first page with its left edge at a place, whichever
// way its script runs. The colour may be nil.
func (v *view) drawLabel(dst *ebiten.Image, text *render.Layout, at image.Point, c color.Color, alpha float64) {
	o := v.drawOptions(at, c, alpha)
	o.X -= text.Page(0).X
	text.Draw(dst, &o)
}

// drawLabelAmid draws a layout in the middle of r. The bias is added to the room around it.
func (v *view) drawLabelAmid(dst *ebiten.Image, text *render.Layout, r image.Rectangle, bias image.Point, c color.Color, alpha float64) {
	spare := r.Size().Sub(sizeOf(text)).Add(bias)
	v.drawLabel(dst, text, r.Min.Add(image.Pt(v.look.snap(spare.X/2), v.look.snap(spare.Y/2))), c, alpha)
}

// drawLabelIn draws a layout at the top of r, against its left or right edge.
func (v *view) drawLabelIn(dst *ebiten.Image, text *render.Layout, r image.Rectangle, right bool, c color.Color, alpha float64) {
	if right {
		r.Min.X = r.Max.X - sizeOf(text).X
	}
	v.drawLabel(dst, text, r.Min, c, alpha)
}

// drawCursor draws a triangle at the start of the top row of r, pointing inwards.
func (l *look) drawCursor(dst *ebiten.Image, r image.Rectangle, rowHeight int, rightToLeft bool, c color.Color, alpha float64) {
	x, pointing := r.Min.X, render.Right
	if rightToLeft {
		x, pointing = r.Max.X-l.Marker.Height, render.Left
	}
	l.solid(c).DrawTriangle(dst, sized(x, r.Min.Y+l.snap((rowHeight-l.Marker.Width)/2), l.Marker.Height, l.Marker.Width), pointing, alpha)
}

// solid is a plain panel on the theme's grid, for triangles and rules.
func (l *look) solid(c color.Color) render.Panel {
	if l.PixelArt {
		return render.Panel{Fill: c, Pixel: l.pixel}
	}
	return render.Panel{Fill: c}
}
