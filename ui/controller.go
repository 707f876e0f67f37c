package ui

import (
	"image"
	"time"
)

// SetInput replaces the keyboard, mouse, touch screen and gamepads. With nil the
// box takes no input.
func (b *Box) SetInput(input Input) {
	b.controller.source = input
	if input == nil {
		b.controller.source = &InputState{}
	}
}

// IgnorePress makes the next Update ignore what is being pressed, because it was
// meant for the game: a click on a button of its own, say. Call it as the press begins.
func (b *Box) IgnorePress() { b.playback.guard.ignoreNext = true }

// Input returns the box's input: a *[Devices], unless it was replaced.
func (b *Box) Input() Input { return b.controller.source }

// controller turns the player's input into commands for playback. It asks the view
// what lies under the pointer.
type controller struct {
	source    Input
	controls  Controls
	mashing   mashing
	textInput *textInput // of the devices that last typed, or nil
	playback  *playback
	view      *view
}

// pressGuard is how playback keeps a press from landing on something that the player
// has not seen. The controller obeys it.
type pressGuard struct {
	ignoreNext  bool          // the next tick's presses were meant for something else
	dropPointer bool          // so was the click or touch that is under way
	quiet       time.Duration // left in which presses do not advance
}

// everywhere lets a click count wherever it lands, even outside [Box.SetScreen].
var everywhere = image.Rect(-1<<30, -1<<30, 1<<30, 1<<30)

// respond acts on the player's input: on one thing at most.
func (ctl *controller) respond(elapsed time.Duration) {
	c, pb := &ctl.controls, ctl.playback
	if pb.guard.dropPointer {
		pb.guard.dropPointer = false
		c.dropPointer()
	}
	c.DragSlop = max(3, int(ctl.view.look.TextSize/2))
	c.Update(ctl.view.target.read(ctl.source), elapsed)
	ctl.mashing.update(c, elapsed)
	ctl.view.backlog.pointer = c.Pointer()
	if c.state.devices != nil { // a screen over the box may withhold them for a while
		ctl.view.byKeys = c.state.byKeys()
	}
	engaged := pb.engaged()
	if !engaged {
		pb.state = pb.state.withHidden(false)
	}
	if pb.guard.ignoreNext || (pb.checking || !engaged) && pb.state == stateOpen {
		pb.guard.ignoreNext = false
		pb.setSkip(skipHeld, false)
		c.Discard()
		return
	}
	pb.holdSkip(c.Held(ActionFastForward))
	switch {
	case pb.state.hidden():
		pb.state = pb.state.withHidden(!c.Pressed(boxActions) && !c.Released(everywhere))
	case pb.state.inBacklog():
		ctl.respondInBacklog()
	case ctl.respondToButtons():
	case pb.openEntry() != nil:
		ctl.respondInEntry(pb.entering(), elapsed)
	case ctl.respondToModes(), ctl.respondToLinks():
	default:
		ctl.respondToTurn()
	}
}

// pressing reports whether the game could take the box's last press for one of its
// own, whether it looks for a new press or a held key.
func (ctl *controller) pressing() bool {
	c := &ctl.controls
	return c.Held(ActionConfirm) || c.pressed != 0 || c.released
}

func (ctl *controller) respondToModes() bool {
	c := &ctl.controls
	for _, action := range [...]Action{ActionBacklog, ActionAuto, ActionSkip, ActionHide, ActionRollback} {
		if c.Repeated(action) {
			ctl.perform(action)
			return true
		}
	}
	if _, notches := c.Wheel(); notches <= 0 {
		return false
	}
	if t := ctl.playback.asking; t.live() && t.menu.scrolls() && c.Pointer().In(t.menu.panel) { // the wheel is the menu's
		return false
	}
	if ctl.playback.rollback != rollbackOff {
		ctl.perform(ActionRollback)
	} else {
		ctl.perform(ActionBacklog)
	}
	return true
}

func (ctl *controller) perform(action Action) {
	pb := ctl.playback
	switch action {
	case ActionBacklog:
		ctl.setBacklogOpen(true)
	case ActionAuto:
		pb.auto = !pb.auto
		pb.setSkip(skipSwitchedOn, false)
		pb.sound.Cue("move")
	case ActionSkip:
		pb.skip ^= skipSwitchedOn
		pb.sound.Cue("move")
	case ActionHide:
		pb.state = pb.state.withHidden(true)
	case ActionRollback:
		if pb.rollback != rollbackOff {
			_, err := pb.rollBack()
			pb.fail(err)
			pb.guard.ignoreNext = false // so that a held key goes on repeating
		}
	}
}

func (ctl *controller) respondToButtons() bool {
	c, row := &ctl.controls, &ctl.view.buttons
	hovered := row.hovered
	row.hovered = 0
	for i := range row.places {
		// A finger needs more room than the button takes.
		r := ctl.view.buttonBounds(i)
		if r.Empty() {
			return false
		}
		r = r.Inset(-ctl.view.look.Button.Gap / 2)
		if c.state.Touch {
			r.Min.Y, r.Max.Y = r.Min.Y-r.Dy()/3, r.Max.Y+r.Dy()/3
		}
		if c.Pointed(r) || hovered == i+1 && c.Pointer().In(r) && !c.state.Touch {
			row.hovered = i + 1
		}
		if !c.Released(r) {
			continue
		}
		if button := ctl.view.buttons.list[i]; button.Do != nil {
			button.Do()
		} else {
			ctl.perform(button.Action)
		}
		return true
	}
	return false
}

func (ctl *controller) respondToTurn() {
	c, t := &ctl.controls, ctl.playback.front()
	pressed := c.Pressed(ActionConfirm) || c.Released(everywhere)
	switch {
	case pressed && ctl.playback.skip&skipSwitchedOn != 0:
		ctl.playback.setSkip(skipSwitchedOn, false)
	case t == nil || t.held():
	case t.showsOptions():
		if ctl.mashing.refuses(t.menu) {
			c.dropPointer()
			break
		}
		focus := t.menu.focus
		ctl.respondInMenu(t)
		if t.menu.focus != focus {
			ctl.mashing.forget()
		}
		ctl.view.followFocus(t.menu)
	case ctl.playback.guard.quiet > 0:
		c.dropPointer()
	case !pressed:
	case t.writer.Typing():
		t.writer.Complete()
	case ctl.playback.fireEvents(t):
		ctl.playback.sound.Cue("advance")
		ctl.playback.proceed(t)
	}
}
