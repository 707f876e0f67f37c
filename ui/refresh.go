package ui

import (
	"image"

	"github.com/palaver/palaver/render"
)

// SetScreen fixes the part of the screen that the box lays itself out in: to keep
// clear of a phone's notch, or in a test that never draws. With the empty
// rectangle, as at first, it is the whole of the image last given to Draw.
func (b *Box) SetScreen(r image.Rectangle) {
	if b.fixedScreen = !r.Empty(); b.fixedScreen {
		b.resize(r)
	}
}

func (b *Box) resize(r image.Rectangle) { b.screen, b.stale = r, b.stale || r != b.screen }

// refresh lays everything out again if anything that it rests on has changed.
// It has no effect on the scripts, and calls no hook.
func (b *Box) refresh() {
	reworded := b.reworded || b.language != b.rt.Language() || b.program != b.rt.Program()
	if !b.stale && !reworded {
		return
	}
	b.stale, b.reworded, b.language, b.program = false, false, b.rt.Language(), b.rt.Program()
	b.look = newLook(b.theme, b.settings, b.screen, b.language, len(b.buttons) > 0)
	b.layOutButtons()
	b.chrome.valid, b.leaving = false, nil
	b.backlog.forgetLayout()

	done := map[*turn]bool{nil: true}
	for _, list := range [...][]*turn{b.turns, b.chatter, b.bubbles, {b.shown, b.last}} {
		for _, t := range list {
			if done[t] || !t.begun {
				continue
			}
			if done[t] = true; reworded {
				t.record.Quote = b.rt.Requote(t.record.Quote)
			}
			b.redraw(t)
		}
	}
	if t := b.asking; t != nil && t.menu.open {
		for i := range t.menu.items {
			if item := &t.menu.items[i]; reworded {
				item.record.Quote = b.rt.Requote(item.record.Quote)
			}
		}
		t.menu.width, t.menu.squeeze = 0, 0
		b.layOutMenu(t)
	}
}

// layOut lays out a turn's name, and returns the layout of its text.
func (b *Box) layOut(t *turn) *render.Layout {
	l := &b.look
	if t.bubble != nil {
		return b.layOutBubble(t)
	}
	t.name = l.nameLabel(&t.speaker, l.options(l.Name.Scale, 0), l.textArea(&t.speaker).Dx()-across(l.Name.Padding))
	return render.NewLayout(t.text, l.pageOptions(&t.speaker))
}
