package ui

import (
	"image"
	"math"

	"github.com/hajimehoshi/ebiten/v2"
)

// DrawOver is [Box.Draw] on an image of another resolution than the game's, which
// gives a low-resolution game sharp text. Call it from the game's DrawFinalScreen,
// with the offscreen's bounds and the geoM of that call, and do not call Draw.
//
// The box fills the part of screen that geoM puts the rectangle game on, and stays
// upright. The pointer, the [Locator], [Box.SetScreen] and the rectangles that the box
// returns all remain in the game's coordinates. Any *ebiten.Image will do for screen.
func (b *Box) DrawOver(screen ebiten.FinalScreen, game image.Rectangle, geoM ebiten.GeoM) {
	dst, ok := screen.(*ebiten.Image)
	if !ok || !geoM.IsInvertible() { // a minimised window has no pixels
		return
	}
	v := b.view
	v.target.toBox, v.target.toGame = geoM, geoM
	v.target.toGame.Invert()
	if !v.target.fixed.Empty() {
		v.resize(mapped(v.target.fixed, geoM))
	} else {
		v.resize(mapped(game, geoM).Intersect(dst.Bounds()))
	}
	b.refresh()
	v.draw(dst)
}

// transform relates the game's coordinates to those of the image that the box is
// drawn on. In the zero value they are the same.
type transform struct{ toBox, toGame ebiten.GeoM }

func (t *transform) point(x, y float64) image.Point {
	x, y = t.toBox.Apply(x, y)
	return image.Pt(int(math.Floor(x)), int(math.Floor(y)))
}

// pixel returns where the middle of one of the game's pixels is.
func (t *transform) pixel(p image.Point) image.Point {
	return t.point(float64(p.X)+0.5, float64(p.Y)+0.5)
}

// inGame returns one of the box's rectangles in the game's coordinates.
func (t *transform) inGame(r image.Rectangle) image.Rectangle { return mapped(r, t.toGame) }

// read returns an input's state, with the pointer in the box's coordinates.
func (t *transform) read(input Input) InputState {
	state := input.Read()
	if *t == (transform{}) {
		return state
	}
	// One of the game's pixels may be many of the box's, and real devices know which.
	if d, ok := input.(*Devices); ok {
		state.Pointer = t.point(d.pointer.x, d.pointer.y)
	} else {
		state.Pointer = t.pixel(state.Pointer)
	}
	return state
}

// mapped returns the upright rectangle around what geoM makes of r.
func mapped(r image.Rectangle, geoM ebiten.GeoM) image.Rectangle {
	if r.Empty() {
		return image.Rectangle{}
	}
	var around image.Rectangle
	for i, corner := range [...]image.Point{r.Min, r.Max, {r.Min.X, r.Max.Y}, {r.Max.X, r.Min.Y}} {
		exactX, exactY := geoM.Apply(float64(corner.X), float64(corner.Y))
		x, y := int(math.Round(exactX)), int(math.Round(exactY))
		if i == 0 {
			around = image.Rect(x, y, x, y)
		}
		around = image.Rect(min(around.Min.X, x), min(around.Min.Y, y), max(around.Max.X, x), max(around.Max.Y, y))
	}
	return around
}
