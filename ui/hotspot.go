package ui

import (
	"image"
	"math"
	"slices"

	"github.com/palaver/palaver/dialogue"
)

// SetHotspots lets options stand on the game's picture instead of in the list. The box
// asks locate where each option of an open menu is on the screen, in every Draw. An
// option stays in the list if locate returns the empty rectangle, or if too little of
// its place is in view. A stage sets this by itself. With nil, there are no hotspots.
func (b *Box) SetHotspots(locate func(dialogue.Option) image.Rectangle) { b.view.hotspots = locate }

// hotspot is an option's place on the picture.
type hotspot struct {
	whole image.Rectangle // as the game gave it
	// inView is the part that the player can see, and is empty for an option in the list.
	inView image.Rectangle
}

// dot is where the hotspot is marked: as near its true middle as can be seen. The
// middle of what the box leaves of a character would be the face.
func (h *hotspot) dot() image.Point {
	at, r := middleOf(h.whole), h.inView.Inset(min(h.inView.Dx(), h.inView.Dy())/5)
	return image.Pt(max(r.Min.X, min(at.X, r.Max.X)), max(r.Min.Y, min(at.Y, r.Max.Y)))
}

func (it *item) onPicture() bool { return !it.hotspot.inView.Empty() }

func (m *menu) hasHotspots() bool {
	for i := range m.items {
		if m.items[i].onPicture() {
			return true
		}
	}
	return false
}

// hotspotAt returns the smallest hotspot at a point, or -1. The list lies over them.
func (m *menu) hotspotAt(at image.Point) int {
	found, least := -1, math.MaxInt
	for i := range m.items {
		if r := m.items[i].hotspot.inView; at.In(r) && !at.In(m.panel) && areaOf(r) < least {
			found, least = i, areaOf(r)
		}
	}
	return found
}

func areaOf(r image.Rectangle) int { return r.Dx() * r.Dy() }

func middleOf(r image.Rectangle) image.Point { return r.Min.Add(r.Max).Div(2) }

// neighbour returns the nearest option in a direction from the focus, or else the focus.
// Those within 45 degrees come first: with four such quarters, all can be reached.
func (m *menu) neighbour(direction image.Point) int {
	const offToTheSide = 1e9
	from, best, least := middleOf(m.place(m.focus)), m.focus, math.Inf(1)
	for i := range m.items {
		by := middleOf(m.place(i)).Sub(from)
		// Options in one place follow each other from left to right.
		x, y := float64(by.X)+float64(i-m.focus)/1024, float64(by.Y)
		along, aside := x*float64(direction.X)+y*float64(direction.Y), math.Abs(x*float64(direction.Y)+y*float64(direction.X))
		if along <= aside/4 {
			continue
		}
		distance := math.Hypot(x, y)
		if aside > along {
			distance += offToTheSide
		}
		if distance < least {
			best, least = i, distance
		}
	}
	return best
}

// fingerSize is the least that a hotspot measures.
func (l *look) fingerSize() int { return l.snap(l.rowHeight(1) * 3 / 2) }

// locateHotspots asks the game where a menu's options are, and reports whether any has moved.
func (v *view) locateHotspots(m *menu) (moved bool) {
	if len(m.items) > longMenu {
		return false
	}
	for i := range m.items {
		var r image.Rectangle
		if v.hotspots != nil {
			r = mapped(v.hotspots(m.items[i].option), v.transform.toBox)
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
			l.cover(h, v.buttonRow.bounds.Add(v.looseButtonOffset()))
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
