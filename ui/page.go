package ui

import (
	"errors"
	"slices"
	"time"

	"github.com/palaver/palaver/render"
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

// ClearPage takes the lines that have been passed off the page of [TextOnPage].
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

func (pb *playback) setTextLayout(layout TextLayout) {
	if layout == pb.page.layout {
		return
	}
	pb.page.layout, pb.page.lines = layout, nil
	if t := pb.last; t != nil && t.bubble == nil && !t.live() {
		pb.last = nil // or a menu without a title would keep it on show
	}
	for _, t := range pb.turns {
		if !t.begun() || !t.live() || t.bubble != nil || t.layout == textOnCard {
			continue
		}
		t.layout = layout
		pb.redraw(t)
		if !t.blank {
			pb.putOnPage(t)
		}
	}
}

func (pb *playback) clearPage() {
	pb.page.lines = without(pb.page.lines, func(t *turn) bool { return !t.live() })
}

// chooseLayout follows findBubble.
func (pb *playback) chooseLayout(t *turn) {
	t.layout, t.cardLength = pb.page.layout, 0
	switch {
	case t.bubble != nil:
		t.layout = TextInBox
	case pb.page.card != nil && !t.blank:
		t.layout, t.cardLength = textOnCard, *pb.page.card
	}
}

// turnPageFor clears a page that has no room for a new line.
func (pb *playback) turnPageFor(t *turn) {
	if t.layout == TextOnPage && !t.blank && !pb.presenter.fitsOnPage(t) {
		pb.clearPage()
	}
}

// putOnPage follows a line with text as it comes on the screen.
func (pb *playback) putOnPage(t *turn) {
	switch g := &pb.page; {
	case t.layout == textOnCard:
		g.card, g.lines = nil, nil
	case t.layout == TextOnPage && !slices.Contains(g.lines, t):
		g.lines = append(slices.Clip(g.lines[max(0, len(g.lines)+1-mostPageLines):]), t)
	}
}

// timesItself reports whether a turn is a card that waits for no press.
func (t *turn) timesItself() bool { return t.cardLength > 0 && !t.asks() }

// isKeptForMenus reports whether a line that has been passed may be saved as the one
// that a menu keeps on show. A page saves its own lines, and a card is never kept.
func (t *turn) isKeptForMenus() bool { return t.layout == TextInBox || t.layout == TextCentered }

type savedPage struct {
	Layout TextLayout `json:"layout,omitempty"`
	// Card is for the next line, or for the one on show.
	Card *time.Duration `json:"card,omitempty"`
	// Lines have been passed.
	Lines []record `json:"lines,omitempty"`
}

func (s *savedPage) check() error {
	if !s.Layout.valid() || s.Card != nil && *s.Card < 0 || len(s.Lines) > mostPageLines {
		return errors.New("there can be no such page of text")
	}
	return nil
}

func (pb *playback) savePage() savedPage {
	saved := savedPage{Layout: pb.page.layout, Card: pb.page.card}
	if t := pb.shown; t.live() && t.layout == textOnCard {
		saved.Card = new(t.cardLength)
	}
	for _, t := range pb.page.lines {
		if !t.live() {
			saved.Lines = append(saved.Lines, t.record)
		}
	}
	return saved
}

// restorePage comes before the turns that still wait, which join the page's end.
func (pb *playback) restorePage(saved *savedPage) {
	pb.page = page{layout: saved.Layout, card: saved.Card}
	k := pb.talkOf(pb.conversation())
	if k == nil || saved.Layout != TextOnPage {
		return
	}
	for _, r := range saved.Lines {
		t := &turn{talk: k, record: r, layout: TextOnPage, phase: turnFinished}
		t.record.Quote = pb.rt.Requote(r.Quote)
		pb.compose(t)
		t.writer.Restore(pb.presenter.layOut(t), render.Progress{Done: true})
		pb.page.lines = append(pb.page.lines, t)
	}
}
