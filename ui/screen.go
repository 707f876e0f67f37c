package ui

import "image"

// SetScreen fixes the part of the screen that the box lays itself out in: to keep
// clear of a phone's notch, or in a test that never draws. With the empty
// rectangle, as at first, it is the whole of the image last given to Draw.
func (b *Box) SetScreen(r image.Rectangle) {
	b.view.target.fixed = image.Rectangle{}
	if !r.Empty() {
		b.view.target.fixed = r
		b.view.resize(mapped(r, b.view.target.toBox))
	}
}

// Bounds returns the rectangle that the panel covers when it is open, with its
// name plate and buttons. It is the same for every line, and while the box is closed.
func (b *Box) Bounds() image.Rectangle {
	b.refresh()
	return b.view.target.inGame(b.view.look.outer)
}

// OptionBounds returns where one of the Options of [Box.Step] is on the screen,
// or the empty rectangle if it is out of view.
func (b *Box) OptionBounds(i int) image.Rectangle {
	b.refresh()
	if b.Focus() < 0 || i < 0 || i >= len(b.playback.asking.menu.items) {
		return image.Rectangle{}
	}
	m := b.playback.asking.menu
	if m.items[i].onPicture() {
		return b.view.target.inGame(m.place(i))
	}
	return b.view.target.inGame(m.place(i).Intersect(m.list))
}
