package ui

import (
	"image"

	"github.com/hajimehoshi/ebiten/v2"
)

// panelView is the panel on the screen.
type panelView struct {
	openness float64 // from 0 to 1
	last     *turn   // its latest line, to fade with as an overlay takes over
	cache    panelCache
}

// panelWanted reports whether the panel should be open.
func (v *view) panelWanted() bool {
	pb := v.playback
	return pb.onShow(pb.shown) && pb.shown.layout == TextInBox
}

// panelTurn returns the line that the panel is drawn with, or nil.
func (v *view) panelTurn() *turn {
	for _, t := range [...]*turn{v.playback.shown, v.panel.last} {
		if t != nil && t.layout == TextInBox {
			return t
		}
	}
	return nil
}

func (v *view) drawPanel(dst *ebiten.Image, t *turn, alpha float64) {
	l := &v.look
	alpha *= eased(v.panel.openness)
	shift := image.Pt(0, v.slide(v.panel.openness))
	if l.Box.Placement == PlaceTop {
		shift.Y = -shift.Y
	}
	v.drawCachedPanel(dst, t, shift, alpha)
	area := l.textArea(&t.speaker).Add(shift)
	options := v.drawOptions(area.Min, nil, alpha)
	t.writer.Draw(dst, &options)
	if v.playback.awaitsPress(t) {
		v.drawMarkerBeside(dst, t, area, alpha)
	}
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
