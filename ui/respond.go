package ui

import (
	"image"
	"time"
)

// everywhere lets a click count wherever it lands, even outside [Box.SetScreen].
var everywhere = image.Rect(-1<<30, -1<<30, 1<<30, 1<<30)

// respond acts on the player's input: on one thing at most.
func (b *Box) respond(elapsed time.Duration) {
	c := &b.controls
	c.DragSlop = max(3, int(b.look.TextSize/2))
	c.Update(b.input.Read(), elapsed)
	engaged := b.engaged()
	b.hidden = b.hidden && engaged
	if b.deaf || (b.checking || !engaged) && !b.backlog.open && !b.hidden {
		b.deaf, b.hurried = false, false
		c.Discard()
		return
	}
	b.hurried = c.Held(ActionFastForward)
	switch {
	case b.hidden:
		b.hidden = !c.Pressed(ActionGame-1) && !c.Released(everywhere)
	case b.backlog.open:
		b.respondInBacklog()
	case b.respondToButtons(), b.respondToModes():
	default:
		b.respondToTurn()
	}
}

func (b *Box) respondToModes() bool {
	c := &b.controls
	for _, action := range [...]Action{ActionBacklog, ActionAuto, ActionSkip, ActionHide, ActionRollback} {
		if c.Repeated(action) {
			b.perform(action)
			return true
		}
	}
	if _, notches := c.Wheel(); notches <= 0 || b.asking.live() && b.asking.menu.scrolls() && c.Pointer().In(b.asking.menu.panel) {
		return false
	}
	if b.rollback {
		b.perform(ActionRollback)
	} else {
		b.perform(ActionBacklog)
	}
	return true
}

func (b *Box) perform(action Action) {
	switch action {
	case ActionBacklog:
		b.SetBacklogOpen(true)
	case ActionAuto:
		b.auto, b.skip = !b.auto, false
		b.sound.Cue("move")
	case ActionSkip:
		b.skip = !b.skip
		b.sound.Cue("move")
	case ActionHide:
		b.hidden = true
	case ActionRollback:
		if b.rollback {
			_, err := b.Rollback()
			b.fail(err)
			b.deaf = false // so that a held key goes on repeating
		}
	}
}

func (b *Box) respondToTurn() {
	c, t := &b.controls, b.front()
	pressed := c.Pressed(ActionConfirm) || c.Released(everywhere)
	switch {
	case pressed && b.skip:
		b.skip = false
	case t == nil || t.held():
	case t.menu != nil && t.menu.open:
		b.respondInMenu(t)
		b.followFocus(t.menu)
	case b.quiet > 0:
		c.dropPointer()
	case !pressed:
	case t.writer.Typing():
		t.writer.Complete()
	case b.settle(t):
		b.sound.Cue("advance")
		b.proceed(t)
	}
}
