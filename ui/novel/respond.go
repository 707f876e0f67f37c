package novel

import (
	"image"
	"time"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/inpututil"

	"github.com/palaver/palaver/ui"
)

// deafTime keeps a player who is mashing through text from pressing what turns up.
const deafTime = 200 * time.Millisecond

// respond acts on the player's input to a screen: on one thing at most.
func (g *Game) respond(p *page, state ui.InputState) {
	before := p.focus
	if !g.respondToPointer(p, state) {
		g.respondToButtons(p)
	}
	if p != g.front() || !p.built {
		return
	}
	if p.focus != before {
		g.mixer.Cue("move")
	}
	if w := p.focused(); w != nil && w.say != p.spoken {
		p.spoken = w.say
		g.announce(w.say)
	}
}

func (g *Game) announce(words string) {
	if g.options.OnAnnounce != nil && words != "" {
		g.options.OnAnnounce(ui.Announcement{Text: words})
	}
}

func (g *Game) respondToButtons(p *page) {
	c, w := &g.controls, p.focused()
	way := func(back, forth ui.Action) int {
		switch {
		case c.Repeated(back):
			return -1
		case c.Repeated(forth):
			return 1
		}
		return 0
	}
	dx, dy := way(ui.ActionLeft, ui.ActionRight), way(ui.ActionUp, ui.ActionDown)
	switch turn := way(ui.ActionRollback, ui.ActionSkip); {
	case c.Pressed(ui.ActionCancel|ui.ActionMenu) && p.cancel != nil:
		g.mixer.Cue("close")
		p.cancel()
	case turn != 0 && p.turn != nil:
		g.mixer.Cue("move")
		p.turn(turn)
	case dy != 0 && p.rows <= 1: // there is only text to move
		p.scrollTo(p.target + float64(dy*p.view.Dy()/3))
	case w == nil:
	case c.Pressed(ui.ActionConfirm):
		g.press(p, w)
	case w.remove != nil && (c.Pressed(ui.ActionAuto) || inpututil.IsKeyJustPressed(ebiten.KeyDelete)):
		w.remove()
	case dx != 0 && w.step != nil:
		w.step(dx)
	case dy != 0:
		p.focus = p.neighbour(w, 0, dy).id
		p.reveal()
	case dx != 0:
		p.focus = p.neighbour(w, dx, 0).id
	}
}

func (g *Game) press(p *page, w *widget) {
	if w.press != nil && p.age >= deafTime {
		g.mixer.Cue("confirm")
		w.press()
	}
}

func (g *Game) respondToPointer(p *page, state ui.InputState) bool {
	c := &g.controls
	if turned, _ := c.Wheel(); turned != 0 {
		p.scrollTo(p.target - turned*float64(g.look.ems(3)))
	}
	if g.drag(p) {
		return true
	}
	for _, w := range p.widgets {
		r := p.visible(w, w.rect)
		if w.id == "" || r.Empty() {
			continue
		}
		if c.Pointed(r) {
			p.focus = w.id
		}
		// A mouse may slip while it clicks; a finger that slips is scrolling.
		if !c.Tapped(r) && (state.Touch && w.scrolls || !c.Released(r)) {
			continue
		}
		if p.focus = w.id; w.tap != nil && p.age >= deafTime {
			w.tap(c.Pointer().Sub(p.offset(w)))
		} else {
			g.press(p, w)
		}
		return true
	}
	return false
}

// drag moves a slider or scrolls, whichever the drag first set out to do.
func (g *Game) drag(p *page) bool {
	c := &g.controls
	by, ok := c.Dragged(p.view)
	if !ok {
		p.dragging, p.sliding = false, ""
		return false
	}
	if !p.dragging && max(by.X, -by.X) >= max(by.Y, -by.Y) {
		for _, w := range p.widgets {
			if _, held := c.Dragged(p.visible(w, w.grip)); held && w.slide != nil {
				p.sliding, p.focus = w.id, w.id
			}
		}
	}
	p.dragging = true
	if w := p.find(p.sliding); w != nil {
		w.slide(c.Pointer().X)
		return true
	}
	if p.overflow() == 0 {
		return false
	}
	// The scroll bar's thumb follows the pointer, and so does the content elsewhere.
	move := -float64(by.Y)
	if _, onBar := c.Dragged(image.Rect(p.view.Max.X-g.look.ems(0.5), p.view.Min.Y, p.view.Max.X, p.view.Max.Y)); onBar {
		move *= -(p.overflow() + float64(p.view.Dy())) / float64(p.view.Dy())
	}
	p.scrollTo(p.target + move)
	p.scroll = p.target
	return true
}
