package ui

import (
	"image"
	"math"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/render"
)

// drawMarker draws the marker with its top left corner near a place.
func (v *view) drawMarker(dst *ebiten.Image, t *turn, at image.Point, alpha float64) {
	const period = 900 * time.Millisecond
	l := &v.look
	if !v.playback.settings.ReducedMotion {
		phase := float64(t.rested%period) / float64(period)
		at.Y -= int(math.Round((1-math.Cos(2*math.Pi*phase))/2*float64(l.Marker.Bob/l.pixel))) * l.pixel
	}
	r := sized(at.X, at.Y, l.Marker.Width, l.Marker.Height)
	if l.Marker.Image != nil {
		l.drawPicture(dst, l.Marker.Image, r, alpha)
		return
	}
	c := l.Accent
	if t.bubble != nil && !l.Bubble.Names {
		c = l.Bubble.Text
	}
	l.solid(c).DrawTriangle(dst, r, render.Down, alpha)
}

// drawMarkerBeside draws the marker in the padding after the last row of a text that fills r.
func (v *view) drawMarkerBeside(dst *ebiten.Image, t *turn, r image.Rectangle, alpha float64) {
	l := &v.look
	x := r.Max.X + l.snap(max(l.Box.Padding.Right-l.Marker.Width, 0)/3)
	if t.rightToLeft() {
		x = r.Min.X - l.Marker.Width
	}
	v.drawMarker(dst, t, image.Pt(x, r.Max.Y-l.snap(l.rowHeight(1)/2)), alpha)
}
