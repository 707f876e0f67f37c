package ui

import (
	"image"
	"slices"
)

// SetFaces tells the box where the characters' faces are on the screen. A centred menu
// that would cover them stands high on the screen, if it covers much less there.
// The box asks in every Draw while a menu is open, and does not keep the slice. A stage
// sets this by itself. With nil, menus stay by the panel.
func (b *Box) SetFaces(faces func() []image.Rectangle) { b.view.faces = faces }

// riseOf returns how far a menu may go up to clear a face, of the room that is above it.
func (l *look) riseOf(m *menu, above int) int {
	hasHotspot := func(it item) bool { return !it.hotspot.whole.Empty() }
	switch {
	case !l.Menu.Centered || m.onOverlay || slices.ContainsFunc(m.items, hasHotspot):
		return 0
	case l.screen.Dy() > l.screen.Dx(): // figures stand low there, and a thumb must reach the options
		return l.snap(above * 2 / 3)
	}
	return above
}

// wantsRaising reports whether a menu is better high in its room than at the low place.
// It leaves its present place only for a clear gain, so it does not follow every nod.
func (v *view) wantsRaising(m *menu, low image.Rectangle) bool {
	if v.faces == nil || m.rise == 0 {
		return false
	}
	high, coveredLow, coveredHigh := low.Sub(image.Pt(0, m.rise)), 0, 0
	for _, face := range v.faces() {
		face = mapped(face, v.transform.toBox)
		coveredLow += areaOf(face.Intersect(low))
		coveredHigh += areaOf(face.Intersect(high))
	}
	if m.raised {
		return coveredHigh < coveredLow
	}
	return 2*coveredHigh < coveredLow
}

// followFaces is part of drawing, since only then is the scene known to be on this screen.
func (v *view) followFaces(t *turn) {
	m, low := t.menu, t.menu.panel
	if m.raised {
		low = low.Add(image.Pt(0, m.rise))
	}
	if m.raised != v.wantsRaising(m, low) {
		v.arrangeMenu(t)
		m.moved = changeGuard
	}
}
