package ui

import "time"

// respondInEntry has all the input but the box's buttons while a text field is open.
func (ctl *controller) respondInEntry(t *turn, elapsed time.Duration) {
	c, e := &ctl.controls, t.entry
	if e.opening > 0 {
		// Presses that were meant for the text would type over the default, or accept it.
		e.opening = max(e.opening-elapsed, 0)
		if ctl.mashing.pressed || c.Held(ActionConfirm) {
			e.opening = slowestMashing
		}
		c.dropPointer()
		return
	}
	before := e.draft.text()
	entered := e.draft.apply(c.state.Typed)
	if d := c.state.devices; d != nil {
		ctl.textInput = &d.textInput
		useMethod := e.method == methodAskedFor || e.method == methodUnlessTouched && (!c.state.Touch || d.byKeys)
		entered = d.textInput.typeInto(e, useMethod, ctl.view.target.inGame(e.layout.caret)) || entered
	}
	switch {
	case entered:
		ctl.playback.enter(t)
	case c.Pressed(ActionBacklog):
		ctl.perform(ActionBacklog)
	case c.Pressed(ActionRollback):
		ctl.perform(ActionRollback)
	case !ctl.pointInEntry(t):
		ctl.steerInEntry(t)
	}
	if t.live() && e.draft.text() != before {
		ctl.playback.hooks.announce.call(Announcement{Text: e.draft.text()})
	}
}

func (ctl *controller) pointInEntry(t *turn) (used bool) {
	c, e := &ctl.controls, t.entry
	if c.Released(e.layout.field) {
		e.keyboardShown, e.method, e.draft.Selected = true, methodAskedFor, false
		return true
	}
	for i, k := range e.layout.keys {
		switch r := k.place.Inset(-(e.layout.gap + 1) / 2); {
		case c.Released(r):
			e.focus = i
			ctl.pressKey(t, k.name)
			return true
		case c.Pointed(r):
			e.focus = i
			return true
		}
	}
	return false
}

// steerInEntry works the on-screen keyboard with a gamepad's buttons.
func (ctl *controller) steerInEntry(t *turn) {
	c, e := &ctl.controls, t.entry
	const directions = ActionUp | ActionDown | ActionLeft | ActionRight
	switch {
	case c.state.byKeys(), !c.Repeated(directions | ActionConfirm | ActionCancel | ActionAuto):
	case !e.keyboardShown:
		e.keyboardShown, e.focus = true, firstLetterKey
	case c.Pressed(ActionConfirm):
		ctl.pressKey(t, e.layout.keys[e.focus].name)
	case c.Pressed(ActionCancel):
		ctl.pressKey(t, keyDelete)
	case c.Pressed(ActionAuto):
		ctl.pressKey(t, keyShift)
	case c.Repeated(ActionUp):
		ctl.focusKey(e, e.layout.keyInRow(e.focus, -1))
	case c.Repeated(ActionDown):
		ctl.focusKey(e, e.layout.keyInRow(e.focus, 1))
	case c.Repeated(ActionLeft):
		ctl.focusKey(e, e.layout.keyBeside(e.focus, -1))
	default:
		ctl.focusKey(e, e.layout.keyBeside(e.focus, 1))
	}
}

func (ctl *controller) focusKey(e *entry, i int) {
	e.focus = i
	ctl.playback.sound.Cue("move")
	ctl.playback.hooks.announce.call(Announcement{Text: e.layout.keys[i].label.Text().Plain})
}

func (ctl *controller) pressKey(t *turn, name string) {
	e := t.entry
	ctl.textInput.commit()
	switch name {
	case keyDone:
		ctl.playback.enter(t)
		return
	case keyShift:
		e.shifted = !e.shifted
	case keyMore:
		e.page++
	case keyDelete:
		e.draft.edit(editBackspace)
	default:
		e.draft.insert(name)
		e.shifted = false
	}
	ctl.playback.sound.Cue("advance")
}
