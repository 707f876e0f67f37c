package ui

import (
	"image"
	"slices"
)

// fingerSize is the least that a hotspot measures.
func (l *look) fingerSize() int { return l.snap(l.rowHeight(1) * 3 / 2) }

// locateHotspots asks the game where a menu's options are, and reports whether any has moved.
func (v *view) locateHotspots(m *menu) (moved bool) {
	if len(m.items) > longMenu {
		return false
	}
	for i := range m.items {
		var r image.Rectangle
		if v.game.hotspot != nil {
			r = mapped(v.game.hotspot(m.items[i].option), v.target.toBox)
		}
		if !r.Empty() {
			finger := v.look.fingerSize()
			r = r.Union(image.Rect(0, 0, finger, finger).Add(middleOf(r)).Sub(image.Pt(finger/2, finger/2)))
		}
		moved = moved || r != m.items[i].hotspot.whole
		m.items[i].hotspot.whole = r
	}
	return moved
}

// followHotspots keeps a menu's hotspots on the picture as that moves.
func (v *view) followHotspots(t *turn) {
	m := t.menu
	if !v.locateHotspots(m) {
		return
	}
	before := m.panel
	v.arrangeMenu(t)
	if m.panel != before {
		m.moved = changeGuard
	}
}

// arrangeMenu puts on the picture the options that can be seen there, and lists the rest.
func (v *view) arrangeMenu(t *turn) {
	l, m := &v.look, t.menu
	for i := range m.items {
		h := &m.items[i].hotspot
		h.inView = h.whole.Intersect(l.screen)
		if v.coversPicture() {
			h.inView = image.Rectangle{}
		} else if v.panelWanted() {
			l.cover(h, l.outer)
		} else {
			l.cover(h, v.buttons.bounds.Add(v.looseButtonOffset()))
		}
	}
	// A list that has grown may hide more.
	for grown := true; grown; {
		v.arrangeList(t)
		grown = false
		for i := range m.items {
			if it := &m.items[i]; it.onPicture() {
				l.cover(&it.hotspot, m.panel)
				grown = grown || !it.onPicture()
			}
		}
	}
}

// cover leaves a hotspot its largest part outside of a panel, or nothing if that is a sliver.
func (l *look) cover(h *hotspot, panel image.Rectangle) {
	if r := h.inView; r.Overlaps(panel) {
		parts := [...]image.Rectangle{r, r, r, r}
		parts[0].Max.Y, parts[1].Min.Y, parts[2].Max.X, parts[3].Min.X = panel.Min.Y, panel.Max.Y, panel.Min.X, panel.Max.X
		h.inView = slices.MaxFunc(parts[:], func(a, b image.Rectangle) int { return areaOf(a.Intersect(r)) - areaOf(b.Intersect(r)) }).Intersect(r)
	}
	enough := 2 * l.fingerSize()
	if h.inView.Dx() < min(h.whole.Dx()*2/3, enough) || h.inView.Dy() < min(h.whole.Dy()*2/3, enough) {
		h.inView = image.Rectangle{}
	}
}
