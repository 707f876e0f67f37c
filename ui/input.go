package ui

import (
	"image"
)

// Action is something that the player can ask for. Actions are bits, so several
// combine with |.
type Action uint32

// The actions. [NewDevices] lists their usual keys and buttons.
const (
	ActionConfirm Action = 1 << iota // complete the page, advance, or pick an option
	ActionCancel                     // close the backlog, or a screen of the game's
	ActionMenu                       // open the game's own menu; a Box ignores it
	ActionUp
	ActionDown
	ActionLeft
	ActionRight
	ActionBacklog     // open or close the backlog
	ActionAuto        // switch auto on or off
	ActionSkip        // switch skip on or off
	ActionFastForward // skip while it is held
	ActionHide        // hide the UI, or bring it back
	ActionRollback    // step back, where rollback is enabled
)

// ActionGame and the 15 bits above it are free for a game's own actions, which it
// can bind in [Devices] and read with [Controls]. A Box ignores them.
const ActionGame Action = 1 << 16

const boxActions = ActionGame - 1

const repeatingActions = ActionUp | ActionDown | ActionLeft | ActionRight | ActionRollback

// Input is where a [Box] learns what the player is doing. [Devices] is the real
// thing, and an *[InputState] is one that a test can script.
type Input interface {
	// Read returns the state in this tick. It may be called more than once in a tick.
	Read() InputState
}

// InputState is what the player is doing in one tick.
type InputState struct {
	// Held are the actions that are down. One that was not down in the tick
	// before counts as pressed.
	Held Action
	// Pressed are actions that began in this tick, even if they are up again.
	Pressed Action
	// Number is the digit from 1 to 9 that was pressed in this tick, or 0.
	Number int

	// Pointer is where the mouse is, or where the screen was last touched.
	Pointer image.Point
	// PointerHeld and PointerPressed are Held and Pressed for the left mouse
	// button or a finger.
	PointerHeld, PointerPressed bool
	// Touch says that the pointer is a finger, which does not hover.
	Touch bool
	// Wheel is how many notches the wheel has turned. Up is positive.
	Wheel float64

	// Typed is for an Input of the game's own to fill a text field with: the characters
	// of this tick, with \b for Backspace and \n for Enter. [Devices] leaves it empty,
	// and types by itself as long as its state reaches the box, even as a changed copy.
	Typed string

	devices *Devices // that it was read from, or nil
}

// byKeys reports whether the player's latest press was on a real keyboard.
func (s *InputState) byKeys() bool { return s.devices != nil && s.devices.byKeys }

// Read returns the state itself, so that a test can hand it to [Box.SetInput]
// and change it between ticks.
func (s *InputState) Read() InputState { return *s }
