package ui

import (
	"image"
	"slices"
)

// Button is one of the small buttons on the box, which give a mouse or a finger
// what the keyboard and gamepad have keys for.
type Button struct {
	Label Word
	// Action is ActionBacklog, ActionAuto, ActionSkip, ActionHide or ActionRollback.
	Action Action
	// Do, if set, is called from Update instead: to open the game's menu, say.
	Do func()
}

// DefaultButtons returns the buttons that a box starts with: Log, Auto and Skip.
func DefaultButtons() []Button {
	return []Button{{Label: wordLog, Action: ActionBacklog}, {Label: wordAuto, Action: ActionAuto}, {Label: wordSkip, Action: ActionSkip}}
}

// SetButtons replaces the box's buttons. With no arguments it has none.
func (b *Box) SetButtons(buttons ...Button) {
	b.view.buttons.list, b.view.stale = slices.Clone(buttons), true
}

// ButtonBounds returns where a button is, counted from 0, or the empty rectangle
// if it is not on show.
func (b *Box) ButtonBounds(i int) image.Rectangle {
	b.refresh()
	return b.view.target.inGame(b.view.buttonBounds(i))
}
