package ui

import (
	"slices"

	"github.com/hajimehoshi/ebiten/v2"
)

// Devices is the [Input] of the keyboard, mouse, touch screen and all gamepads.
// Change its maps at any time to rebind an action. While a box has a text field open,
// keys type and are no actions, except for Escape, Page Up, Page Down and the function keys.
type Devices struct {
	Keys           map[Action][]ebiten.Key
	MouseButtons   map[Action][]ebiten.MouseButton
	GamepadButtons map[Action][]ebiten.StandardGamepadButton
	// ClickButtons are the mouse buttons that click and drag, and NumberKeys the keys
	// that pick an option by its number. Nil means the left button and the digits.
	// Make one empty, and not nil, to leave those to the game.
	ClickButtons []ebiten.MouseButton
	NumberKeys   map[int][]ebiten.Key
	// DeadZone is how far the left stick leans, from 0 to 1, before it is a
	// direction. Zero means 0.5.
	DeadZone float64

	gamepads, connected []ebiten.GamepadID
	touches             []ebiten.TouchID
	stick               Action
	centered            map[ebiten.GamepadID]bool // unknown pads whose first axes have been seen at rest
	withheld            Action                    // held since Alt or Meta was, or by a key that typed

	textInput             textInput
	byKeys                bool // the latest press was a key's
	heldKeys, pressedKeys []ebiten.Key
	keysUpUntil           int64 // the first tick in which a key could be held without having been seen pressed

	cursor, pointer position
	finger          ebiten.TouchID
	fingerDown      bool
	byFinger        bool // the pointer was last moved by one
}

// NewDevices returns the usual bindings. The left button clicks, and the digits
// pick options. A finger and the wheel need no binding.
//
//	action        keys                    mouse   gamepad
//	confirm       Space, Enter, E, Z              A
//	cancel        Escape, X               right   B
//	menu          Escape                  right   Start
//	directions    arrows, W, A, S, D              d-pad, left stick
//	backlog       L                               Y
//	auto          P                               X
//	skip          Tab                             right shoulder
//	fast forward  Control                         right trigger
//	hide          H                       middle  Select
//	rollback      Page Up, Backspace              left shoulder
func NewDevices() *Devices {
	return &Devices{
		ClickButtons: slices.Clone(leftButton),
		NumberKeys:   newDigitKeys(),
		Keys: map[Action][]ebiten.Key{
			ActionConfirm:     {ebiten.KeySpace, ebiten.KeyEnter, ebiten.KeyNumpadEnter, ebiten.KeyE, ebiten.KeyZ},
			ActionCancel:      {ebiten.KeyEscape, ebiten.KeyX},
			ActionMenu:        {ebiten.KeyEscape},
			ActionUp:          {ebiten.KeyArrowUp, ebiten.KeyW},
			ActionDown:        {ebiten.KeyArrowDown, ebiten.KeyS},
			ActionLeft:        {ebiten.KeyArrowLeft, ebiten.KeyA},
			ActionRight:       {ebiten.KeyArrowRight, ebiten.KeyD},
			ActionBacklog:     {ebiten.KeyL},
			ActionAuto:        {ebiten.KeyP},
			ActionSkip:        {ebiten.KeyTab},
			ActionFastForward: {ebiten.KeyControlLeft, ebiten.KeyControlRight},
			ActionHide:        {ebiten.KeyH},
			ActionRollback:    {ebiten.KeyPageUp, ebiten.KeyBackspace},
		},
		MouseButtons: map[Action][]ebiten.MouseButton{
			ActionCancel: {ebiten.MouseButtonRight},
			ActionMenu:   {ebiten.MouseButtonRight},
			ActionHide:   {ebiten.MouseButtonMiddle},
		},
		GamepadButtons: map[Action][]ebiten.StandardGamepadButton{
			ActionConfirm:     {ebiten.StandardGamepadButtonRightBottom},
			ActionCancel:      {ebiten.StandardGamepadButtonRightRight},
			ActionMenu:        {ebiten.StandardGamepadButtonCenterRight},
			ActionUp:          {ebiten.StandardGamepadButtonLeftTop},
			ActionDown:        {ebiten.StandardGamepadButtonLeftBottom},
			ActionLeft:        {ebiten.StandardGamepadButtonLeftLeft},
			ActionRight:       {ebiten.StandardGamepadButtonLeftRight},
			ActionBacklog:     {ebiten.StandardGamepadButtonRightTop},
			ActionAuto:        {ebiten.StandardGamepadButtonRightLeft},
			ActionSkip:        {ebiten.StandardGamepadButtonFrontTopRight},
			ActionFastForward: {ebiten.StandardGamepadButtonFrontBottomRight},
			ActionHide:        {ebiten.StandardGamepadButtonCenterLeft},
			ActionRollback:    {ebiten.StandardGamepadButtonFrontTopLeft},
		},
	}
}

// Read returns the state of the devices. Call it only from the game's Update.
func (d *Devices) Read() InputState {
	s := InputState{devices: d}
	d.textInput.stopIfUnused()
	d.readKeys(&s)
	var pads InputState
	d.readGamepads(&pads)
	s.Held, s.Pressed = s.Held|pads.Held, s.Pressed|pads.Pressed
	d.readPointer(&s)
	d.byKeys = len(d.pressedKeys) > 0 || d.byKeys && pads.Held|pads.Pressed == 0 && !s.PointerPressed
	return s
}

func (s *InputState) add(a Action, held, pressed bool) {
	if held {
		s.Held |= a
	}
	if pressed {
		s.Pressed |= a
	}
}
