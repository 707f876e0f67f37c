package ui

import (
	"image"

	"github.com/palaver/palaver/dialogue"
)

// Presentation is a way to show a conversation.
type Presentation int

const (
	// InBox types lines in the panel. Parallel lines take turns.
	InBox Presentation = iota
	// InBubbles puts lines in bubbles over their speakers, parallel ones at once,
	// and the player advances them. A speaker with no position uses the panel.
	InBubbles
	// AsChatter is bubbles in the background. They advance by themselves, take no
	// input, make no sound and stay out of the backlog, and the box is not Active.
	AsChatter
)

func (p Presentation) valid() bool { return p >= InBox && p <= AsChatter }

// Locator returns the place on the screen that a character's bubble points at:
// just above the head. It reports false for one who is not in the scene. The
// character is as in [dialogue.Line.Character], and empty for narration.
type Locator func(c *dialogue.Conversation, character string) (at image.Point, ok bool)

// SetLocator tells the box where speakers are, for conversations that are shown
// [InBubbles] or [AsChatter]. It is asked on every frame, from Draw too. Chatter
// by someone who is not in the scene goes on unseen.
func (b *Box) SetLocator(locator Locator) { b.view.locator = locator }

// SetScreen fixes the part of the screen that the box lays itself out in: to keep
// clear of a phone's notch, or in a test that never draws. With the empty
// rectangle, as at first, it is the whole of the image last given to Draw.
func (b *Box) SetScreen(r image.Rectangle) {
	b.view.fixedScreen = image.Rectangle{}
	if !r.Empty() {
		b.view.fixedScreen = r
		b.view.resize(mapped(r, b.view.transform.toBox))
	}
}

// Bounds returns the rectangle that the panel covers when it is open, with its
// name plate and buttons. It is the same for every line, and while the box is closed.
func (b *Box) Bounds() image.Rectangle {
	b.refresh()
	return b.view.transform.inGame(b.view.look.outer)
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
		return b.view.transform.inGame(m.place(i))
	}
	return b.view.transform.inGame(m.place(i).Intersect(m.list))
}
