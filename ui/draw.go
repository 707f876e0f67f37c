package ui

import (
	"image"
	"math"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/render"
)

// Draw draws whatever the box is showing. Call it from the game's Draw, after
// the scene, whether or not the box is Active.
func (b *Box) Draw(screen *ebiten.Image) {
	if !b.fixedScreen {
		b.resize(screen.Bounds())
	}
	b.refresh()
	if b.hidden {
		return
	}
	if behind := 1 - b.backlog.opacity; behind > 0 {
		b.drawBubbles(screen, behind)
		if b.openness > 0 && b.shown != nil {
			b.drawPanel(screen, b.shown, behind)
		} else if b.front() != nil {
			b.drawLooseButtons(screen, behind)
		}
		if b.leaving != nil {
			b.drawMenu(screen, b.leaving, behind)
		}
		if b.asking != nil && b.asking.menu.open {
			b.drawMenu(screen, b.asking, behind)
		}
	}
	if b.backlog.opacity > 0 {
		b.drawBacklog(screen)
	}
}

// Bounds returns the rectangle that the panel covers when it is open, with its
// name plate and buttons. It is the same for every line, and while the box is closed.
func (b *Box) Bounds() image.Rectangle {
	b.refresh()
	return b.look.outer
}

// eased slows a transition towards its end.
func eased(share float64) float64 { return 1 - (1-share)*(1-share) }

// slide is how far from its place something is while it opens.
func (b *Box) slide(openness float64) int {
	if b.settings.ReducedMotion {
		return 0
	}
	return b.look.snap(int((1 - eased(openness)) * b.look.TextSize * 0.8))
}

func (b *Box) drawPanel(dst *ebiten.Image, t *turn, alpha float64) {
	l := &b.look
	alpha *= eased(b.openness)
	shift := image.Pt(0, b.slide(b.openness))
	if l.Box.Placement == PlaceTop {
		shift.Y = -shift.Y
	}
	b.drawChrome(dst, t, shift, alpha)
	area := l.textArea(&t.speaker).Add(shift)
	pen := b.pen(area.Min, nil, alpha)
	t.writer.Draw(dst, &pen)
	if b.awaitsPress(t) {
		x := area.Max.X + l.snap(max(l.Box.Padding.Right-l.Marker.Width, 0)/3)
		if t.rightToLeft() {
			x = area.Min.X - l.Marker.Width
		}
		b.drawMarker(dst, t, image.Pt(x, area.Max.Y-l.snap(l.rowHeight(1)/2)), alpha)
	}
}

// drawMarker draws the marker with its top left corner near a place.
func (b *Box) drawMarker(dst *ebiten.Image, t *turn, at image.Point, alpha float64) {
	const period = 900 * time.Millisecond
	l := &b.look
	if !b.settings.ReducedMotion {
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

// drawPicture fits a picture into r, standing on its bottom edge. Pixel art stays
// sharp; in a pixel theme it grows by a whole factor, and stands in the middle.
func (l *look) drawPicture(dst, picture *ebiten.Image, r image.Rectangle, alpha float64) {
	const largestPixelArt = 64
	size := picture.Bounds().Size()
	if size.X <= 0 || size.Y <= 0 {
		return
	}
	scale := min(float64(r.Dx())/float64(size.X), float64(r.Dy())/float64(size.Y))
	op := ebiten.DrawImageOptions{Filter: ebiten.FilterLinear}
	y := r.Dy() - int(math.Round(float64(size.Y)*scale))
	switch {
	case scale >= 1 && l.PixelArt:
		scale, op.Filter = math.Floor(scale), ebiten.FilterNearest
		if whole := l.snap(int(scale)); whole > 0 { // the same pixels as the rest of the art
			scale = float64(whole)
		}
		y = l.snap((r.Dy() - size.Y*int(scale)) / 2)
	case scale >= 1 && max(size.X, size.Y) <= largestPixelArt:
		op.Filter = ebiten.FilterPixelated
	}
	op.GeoM.Scale(scale, scale)
	op.GeoM.Translate(float64(r.Min.X+l.snap((r.Dx()-int(math.Round(float64(size.X)*scale)))/2)), float64(r.Min.Y+y))
	op.ColorScale.ScaleAlpha(float32(alpha))
	dst.DrawImage(picture, &op)
}
