package novel

import (
	"image"
	"slices"
	"time"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/inpututil"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/ui"
)

// controller gives the player's input to the screen in front, or else to the box.
type controller struct {
	playback *playback
	view     *view
	controls ui.Controls
	forBox   ui.InputState
}

func (ctl *controller) update(elapsed time.Duration) {
	state := ctl.playback.options.Input.Read()
	ctl.controls.DragSlop = max(3, ctl.view.look.em/2)
	ctl.controls.Update(state, elapsed)
	ctl.forBox = ui.InputState{Pointer: state.Pointer, Touch: state.Touch}
	if ctl.view.curtain.then != nil || ctl.respondToKeys() {
		return
	}
	if p := ctl.view.front(); p != nil {
		ctl.respond(p, state)
	} else {
		ctl.respondInStory(state)
	}
}

// respondToKeys handles the function keys, which only repeat what the screens offer.
func (ctl *controller) respondToKeys() bool {
	switch {
	case inpututil.IsKeyJustPressed(ebiten.KeyF11):
		ctl.playback.setFullScreen(!ctl.playback.isFullScreen())
	case ctl.view.dialog != nil:
		return false
	case inpututil.IsKeyJustPressed(ebiten.KeyF5) && ctl.playback.playing():
		ctl.view.quickSave()
	case inpututil.IsKeyJustPressed(ebiten.KeyF9):
		ctl.view.quickLoad()
	default:
		return false
	}
	return true
}

func (ctl *controller) respondInStory(state ui.InputState) {
	inView := !ctl.playback.box.BacklogOpen() && !ctl.playback.box.Hidden()
	if inView && ctl.controls.Pressed(ui.ActionMenu) && ctl.playback.box.Conversation() != nil && !ctl.cancelsMenu() {
		ctl.view.openMenu(tabSave)
		return
	}
	// The wheel rolls forward as well as back, over what has been read.
	if _, notches := ctl.controls.Wheel(); notches < 0 && inView {
		if step, ok := ctl.playback.box.Step(); ok && step.Kind == dialogue.StepLine && step.IsRead() {
			state.Pressed |= ui.ActionConfirm
		}
	}
	ctl.forBox = state
}

// cancelsMenu reports whether a press is for a script's option that answers Cancel,
// since Escape and the right button also open the game's menu.
func (ctl *controller) cancelsMenu() bool {
	step, _ := ctl.playback.box.Step()
	return ctl.controls.Pressed(ui.ActionCancel) && ctl.playback.box.Focus() >= 0 && slices.ContainsFunc(step.Options, dialogue.Option.Cancels)
}

// respond acts on the player's input to a screen: on one thing at most.
func (ctl *controller) respond(p *page, state ui.InputState) {
	before := p.focus
	if !ctl.respondToPointer(p, state) {
		ctl.respondToButtons(p)
	}
	if p != ctl.view.front() || !p.built {
		return
	}
	if p.focus != before {
		ctl.playback.mixer.Cue("move")
	}
	if w := p.focused(); w != nil && w.speech != p.spoken {
		p.spoken = w.speech
		ctl.view.announce(w.speech)
	}
}

func (ctl *controller) respondToButtons(p *page) {
	c, w := &ctl.controls, p.focused()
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
		ctl.playback.mixer.Cue("close")
		p.cancel()
	case turn != 0 && p.turn != nil:
		ctl.playback.mixer.Cue("move")
		p.turn(turn)
	case dy != 0 && p.rows <= 1: // there is only text to move
		p.scrollTo(p.target + float64(dy*p.view.Dy()/3))
	case w == nil:
	case c.Pressed(ui.ActionConfirm):
		ctl.view.press(p, w)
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

func (ctl *controller) respondToPointer(p *page, state ui.InputState) bool {
	c := &ctl.controls
	if turned, _ := c.Wheel(); turned != 0 {
		p.scrollTo(p.target - turned*float64(ctl.view.look.ems(3)))
	}
	if ctl.drag(p) {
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
		p.focus = w.id
		if w.tap != nil && p.age >= pressGuardTime {
			w.tap(c.Pointer().Sub(p.offset(w)))
		} else {
			ctl.view.press(p, w)
		}
		return true
	}
	return false
}

// drag moves a slider or scrolls, whichever the drag first set out to do.
func (ctl *controller) drag(p *page) bool {
	c := &ctl.controls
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
	if _, onBar := c.Dragged(image.Rect(p.view.Max.X-ctl.view.look.ems(0.5), p.view.Min.Y, p.view.Max.X, p.view.Max.Y)); onBar {
		move *= -(p.overflow() + float64(p.view.Dy())) / float64(p.view.Dy())
	}
	p.scrollTo(p.target + move)
	p.scroll = p.target
	return true
}
