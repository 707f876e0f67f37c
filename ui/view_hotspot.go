package ui

import (
	"image"
	"image/color"
	"math"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/render"
)

// hotspotEdge sets marks off against a picture of any colour.
var hotspotEdge = rgba(0, 0.75)

// drawHotspots marks each hotspot with a dot, and frames and names the focused one.
func (v *view) drawHotspots(dst *ebiten.Image, t *turn, alpha float64) {
	m, asking := t.menu, t == v.playback.asking
	for i := range m.items {
		if it := &m.items[i]; it.onPicture() && asking && i != m.focus {
			v.drawDot(dst, it, alpha)
		}
	}
	if it := &m.items[m.focus]; it.onPicture() && (asking || m.phase == menuPicked) {
		v.drawFrame(dst, it, alpha)
		l, r := &v.look, v.placeCaption(m, it)
		l.Menu.Panel.Draw(dst, r, alpha)
		v.drawOption(dst, t, m.focus, inset(r, l.captionPadding()), alpha)
	}
}

func (l *look) hotspotColor(it *item) color.Color {
	if it.option.Disabled {
		return l.Menu.ChosenText
	}
	return l.Accent
}

func (l *look) hotspotStroke() int { return max(l.snap(int(l.TextSize/7+0.5)), l.pixel) }

// drawRing draws a line inside r, with a dark one on both its sides.
func (l *look) drawRing(dst *ebiten.Image, r image.Rectangle, radius int, c color.Color, alpha float64) {
	stroke := l.hotspotStroke()
	edge := max(l.snap(stroke/3), l.pixel)
	ring := l.solid(nil)
	ring.Radius, ring.Border, ring.BorderWidth = float64(radius+edge), hotspotEdge, float64(stroke+2*edge)
	ring.Draw(dst, r.Inset(-edge), alpha)
	ring.Radius, ring.Border, ring.BorderWidth = float64(radius), c, float64(stroke)
	ring.Draw(dst, r, alpha)
}

// drawDot leaves the ring of a disabled hotspot empty, so that colour is not its only sign.
func (v *view) drawDot(dst *ebiten.Image, it *item, alpha float64) {
	const period = 2 * time.Second
	l, middle := &v.look, it.hotspot.dot()
	radius, c := max(l.snap(int(l.TextSize*0.66)), 3*l.pixel), l.hotspotColor(it)
	r := image.Rectangle{middle, middle}.Inset(-radius)
	dot := l.solid(hotspotEdge)
	dot.Radius = float64(radius)
	dot.Draw(dst, r, alpha*0.6)
	l.drawRing(dst, r, radius, c, alpha)
	if it.option.Disabled {
		return
	}
	if !v.playback.settings.ReducedMotion && !l.highContrast {
		alpha *= 0.75 + 0.25*math.Cos(2*math.Pi*float64(v.clock%period)/float64(period))
	}
	dot.Fill = c
	if it.option.Chosen {
		dot.Fill = l.Menu.ChosenText
	}
	dot.Draw(dst, r.Inset(l.snap(radius*3/5)), alpha)
}

func (v *view) drawFrame(dst *ebiten.Image, it *item, alpha float64) {
	l := &v.look
	r, radius, c := it.hotspot.inView.Inset(l.hotspotStroke()), l.snap(int(l.TextSize/3)), l.hotspotColor(it)
	if !it.option.Disabled {
		light := l.solid(c)
		light.Radius = float64(radius)
		light.Draw(dst, r, alpha*0.14)
	}
	l.drawRing(dst, r, radius, c, alpha)
}

func (l *look) captionPadding() render.Insets {
	p := l.Menu.Padding
	return insets(l.snap(p.Left*2/3), l.snap(p.Top*2/3), l.snap(p.Right*2/3), l.snap(p.Bottom*2/3))
}

// placeCaption puts a hotspot's words under it, or else over it, or else at its foot.
func (v *view) placeCaption(m *menu, it *item) image.Rectangle {
	l, spot := &v.look, it.hotspot.inView
	in, pad, gap := l.insetsOf(m), l.captionPadding(), 2*l.hotspotStroke()
	size := l.optionSize(m, it).Add(image.Pt(across(in)+across(pad), down(in)+down(pad)))
	if it.option.Deadline > 0 {
		size.Y += l.Bar.Thickness + l.pixel
	}
	room := l.screen.Inset(gap)
	x := leftWithin(middleOf(spot).X-size.X/2, size.X, room)
	for _, y := range [...]int{spot.Max.Y + gap, spot.Min.Y - gap - size.Y} {
		r := sized(x, y, size.X, size.Y)
		if r.In(room) && !r.Overlaps(m.panel) && !(v.panel.openness > 0 && r.Overlaps(l.outer)) && !m.hidesDot(r) {
			return r
		}
	}
	return sized(x, max(spot.Max.Y-2*gap-size.Y, room.Min.Y), size.X, size.Y)
}

func (m *menu) hidesDot(caption image.Rectangle) bool {
	for i := range m.items {
		if it := &m.items[i]; it.onPicture() && it.hotspot.dot().In(caption) {
			return true
		}
	}
	return false
}
