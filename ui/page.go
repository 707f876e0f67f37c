package ui

import (
	"time"
)

// TextLayout is where the lines go that are not in bubbles.
type TextLayout int

const (
	// TextInBox types one line at a time in the panel.
	TextInBox TextLayout = iota
	// TextOnPage gathers lines on a page that fills the screen, until it is full.
	TextOnPage
	// TextCentered types one line at a time in the middle of the screen.
	TextCentered
	textOnCard
)

func (l TextLayout) valid() bool { return l >= TextInBox && l < textOnCard }

// SetTextLayout says where lines go from now on, and moves the one on show there.
// The layout is saved and rolled back. A page is cleared as the layout changes.
func (b *Box) SetTextLayout(layout TextLayout) {
	if !layout.valid() {
		layout = TextInBox
	}
	b.refresh()
	b.playback.setTextLayout(layout)
}

// ClearPage removes the earlier lines from the page that [TextOnPage] shows. The line that
// is waiting stays.
func (b *Box) ClearPage() { b.playback.clearPage() }

// ShowCard makes the next line a chapter card: large, alone on the screen, and
// headed by its speaker's name. The card goes by itself after a time, or with 0 waits
// for a press like any line. It clears the page.
func (b *Box) ShowCard(length time.Duration) { b.playback.page.card = new(max(length, 0)) }

// mostPageLines bounds a save. No screen holds as many.
const mostPageLines = 100

// page is where lines go, and those that have gathered.
type page struct {
	layout TextLayout
	card   *time.Duration // the length of the card that the next line will be, or nil
	lines  []*turn        // oldest first; replaced, and never changed
}
