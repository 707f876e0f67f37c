package ui

import (
	"slices"

	"github.com/palaver/palaver/render"
)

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
