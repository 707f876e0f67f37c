package ui

import (
	"image"
	"math"

	"github.com/palaver/palaver/dialogue"
)

// SetHotspots lets options stand on the game's picture instead of in the list. The box
// asks locate where each option of an open menu is on the screen, in every Draw. An
// option stays in the list if locate returns the empty rectangle, or if too little of
// its place is in view. A stage sets this by itself. With nil, there are no hotspots.
func (b *Box) SetHotspots(locate func(dialogue.Option) image.Rectangle) { b.view.game.hotspot = locate }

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
