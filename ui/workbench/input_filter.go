package workbench

import (
	"image"

	"github.com/palaver/palaver/ui"
)

// inputFilter is the host's input: whatever the workbench has not taken. A press that was
// taken stays hidden until it is released.
type inputFilter struct {
	ui.InputState
	taken        ui.Action
	pointerTaken bool
}

func (f *inputFilter) pass(in ui.InputState, takeKeys, takePointer bool) {
	if takeKeys {
		// A new state has no keyboard behind it, so nothing is typed into the box.
		f.taken = ^ui.Action(0)
		in = ui.InputState{Held: in.Held, Pressed: in.Pressed, Pointer: in.Pointer,
			PointerHeld: in.PointerHeld, PointerPressed: in.PointerPressed, Touch: in.Touch, Wheel: in.Wheel}
	}
	f.taken &= in.Held | in.Pressed
	in.Held, in.Pressed = in.Held&^f.taken, in.Pressed&^f.taken

	if in.PointerPressed || !in.PointerHeld {
		f.pointerTaken = takePointer
	}
	if f.pointerTaken {
		in.Pointer, in.PointerHeld, in.PointerPressed, in.Wheel = image.Pt(-1, -1), false, false, 0
	}
	f.InputState = in
}
