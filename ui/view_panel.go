package ui

import (
	"image"
	"math"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/render"
)

func (v *view) drawPanel(dst *ebiten.Image, t *turn, alpha float64) {
	l := &v.look
	alpha *= eased(v.openness)
	shift := image.Pt(0, v.slide(v.openness))
	if l.Box.Placement == PlaceTop {
		shift.Y = -shift.Y
	}
	v.drawCachedPanel(dst, t, shift, alpha)
	area := l.textArea(&t.speaker).Add(shift)
	pen := v.pen(area.Min, nil, alpha)
	t.writer.Draw(dst, &pen)
	if v.playback.awaitsPress(t) {
		x := area.Max.X + l.snap(max(l.Box.Padding.Right-l.Marker.Width, 0)/3)
		if t.rightToLeft() {
			x = area.Min.X - l.Marker.Width
		}
		v.drawMarker(dst, t, image.Pt(x, area.Max.Y-l.snap(l.rowHeight(1)/2)), alpha)
	}
}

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

// panelCache is a picture of all in the panel that stands still while a line is
// typed. It makes the panel one quad, which also fades as a whole.
type panelCache struct {
	image *ebiten.Image
	area  image.Rectangle // of the screen
	key   panelCacheKey
	valid bool
}

type panelCacheKey struct {
	name        *render.Layout
	portrait    portraitLayers
	framed      bool
	rightToLeft bool
	buttons     buttonStates
}

func (c *panelCache) release() {
	if c.image != nil {
		c.image.Deallocate()
	}
	*c = panelCache{}
}

func (v *view) drawCachedPanel(dst *ebiten.Image, t *turn, shift image.Point, alpha float64) {
	c := &v.panelCache
	key := panelCacheKey{name: t.name, framed: t.speaker.hasPortrait(), rightToLeft: t.rightToLeft(), buttons: v.buttonStates()}
	if key.framed {
		key.portrait = v.portraitOf(t)
	}
	if !c.valid || c.key != key {
		c.key, c.valid = key, true
		v.paintPanelCache(t)
	}
	if c.image == nil {
		return
	}
	var op ebiten.DrawImageOptions
	op.GeoM.Translate(float64(c.area.Min.X+shift.X), float64(c.area.Min.Y+shift.Y))
	op.ColorScale.ScaleAlpha(float32(alpha))
	dst.DrawImage(c.image, &op)
}

func (v *view) paintPanelCache(t *turn) {
	c, l := &v.panelCache, &v.look
	reach := 0.0
	for _, p := range [...]*render.Panel{&l.Box.Panel, &l.Name.Panel, &l.Button.Panel} {
		reach = max(reach, p.ShadowBlur+math.Abs(p.ShadowOffset))
	}
	c.area = l.outer.Inset(-int(min(reach, 256)) - 1).Intersect(l.screen)
	if c.image != nil && c.image.Bounds().Size() != c.area.Size() {
		c.image.Deallocate()
		c.image = nil
	}
	if c.area.Empty() {
		return
	}
	if c.image == nil {
		c.image = ebiten.NewImageWithOptions(image.Rectangle{Max: c.area.Size()}, &ebiten.NewImageOptions{Unmanaged: true})
	}
	c.image.Clear()

	origin := c.area.Min
	l.Box.Panel.Draw(c.image, l.panel.Sub(origin), 1)
	l.drawPortrait(c.image, c.key.portrait, origin)
	if t.name != nil {
		plate := l.namePlate(t).Sub(origin)
		l.Name.Panel.Draw(c.image, plate, 1)
		v.drawLabel(c.image, t.name, inset(plate, l.Name.Padding).Min, nil, 1)
	}
	v.drawButtons(c.image, image.Point{}.Sub(origin), 1)
}

// namePlate lines a name up with the start of its text.
func (l *look) namePlate(t *turn) image.Rectangle {
	area, pad := l.textArea(&t.speaker), l.Name.Padding
	width := sizeOf(t.name).X + across(pad)
	x := max(area.Min.X-pad.Left, l.panel.Min.X)
	if t.rightToLeft() {
		x = min(area.Max.X+pad.Right, l.panel.Max.X) - width
	}
	return sized(x, l.nameTop, width, l.rowHeight(l.Name.Scale)+down(pad))
}
