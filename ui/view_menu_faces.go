package ui

import (
	"image"
	"slices"
)

// SetFaces tells the box where the characters' faces are on the screen. A centred menu
// that would cover them stands high on the screen, or is only as wide as its words, if
// it then covers much less.
// The box asks in every Draw while a menu is open, and does not keep the slice. A stage
// sets this by itself. With nil, menus stay by the panel.
func (b *Box) SetFaces(faces func() []image.Rectangle) { b.view.game.faces = faces }

// menuPlace is how a centred menu has moved to keep clear of faces.
type menuPlace uint8

// The places, from the best to the worst if no face is in the way.
const (
	placeUsual menuPlace = iota
	placeNarrow
	placeHigh
	placeHighAndNarrow
	menuPlaces
)

// facePlaces are the rectangles that a menu's panel may have.
type facePlaces struct {
	panels [menuPlaces]image.Rectangle
	chosen menuPlace
}

// placesOf is given a menu's usual panel, and the room that is above that.
func (l *look) placesOf(m *menu, usual image.Rectangle, above int) [menuPlaces]image.Rectangle {
	hasHotspot := func(it item) bool { return !it.hotspot.whole.Empty() }
	rise, trim := above, l.snap(max(0, usual.Dx()-m.wordsWidth)/2)
	switch {
	case !l.Menu.Centered || m.onOverlay || slices.ContainsFunc(m.items, hasHotspot):
		rise, trim = 0, 0
	case l.screen.Dy() > l.screen.Dx(): // figures stand low there, and a thumb must reach the options
		rise, trim = l.snap(above*2/3), 0
	}
	narrow, up := inset(usual, insets(trim, 0, trim, 0)), image.Pt(0, rise)
	return [...]image.Rectangle{placeUsual: usual, placeNarrow: narrow, placeHigh: usual.Sub(up), placeHighAndNarrow: narrow.Sub(up)}
}

// bestPlace returns where a menu covers the least of the faces. A worse place must halve
// that, unless the menu is there already, so the menu does not follow every nod.
func (v *view) bestPlace(places *facePlaces) (best menuPlace) {
	if v.game.faces == nil {
		return placeUsual
	}
	var covered [menuPlaces]int
	for _, face := range v.game.faces() {
		face = mapped(face, v.target.toBox)
		for place, panel := range places.panels {
			covered[place] += areaOf(face.Intersect(panel))
		}
	}
	for place := range menuPlaces {
		if 2*covered[place] < covered[best] || place == places.chosen && covered[place] < covered[best] {
			best = place
		}
	}
	return best
}

// followFaces is part of drawing, since only then is the scene known to be on this screen.
func (v *view) followFaces(t *turn) {
	if m := t.menu; m.places.chosen != v.bestPlace(&m.places) {
		v.arrangeMenu(t)
		m.moved = changeGuard
	}
}
