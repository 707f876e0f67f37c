package ui

import (
	"image"
	"slices"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/inpututil"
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
	chorded             Action                    // held since Alt or Meta was, or by a key that typed

	typist                typist
	byKeys                bool // the latest press was a key's
	heldKeys, pressedKeys []ebiten.Key
	keysUpUntil           int64 // the first tick in which a key could be held without having been seen pressed

	cursor, pointer position
	finger          ebiten.TouchID
	touching, touch bool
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
	d.typist.stopIfUnused()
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

// chordKeys make no chords in a game that binds one of them.
var chordKeys = []ebiten.Key{ebiten.KeyAlt, ebiten.KeyAltLeft, ebiten.KeyAltRight, ebiten.KeyMeta, ebiten.KeyMetaLeft, ebiten.KeyMetaRight}

// keysAreUp reports whether no key is in use, as in most ticks. Keys that were all up
// a tick ago still are, unless one has just been pressed.
func (d *Devices) keysAreUp() bool {
	d.pressedKeys = inpututil.AppendJustPressedKeys(d.pressedKeys[:0])
	tick, held := ebiten.Tick(), d.pressedKeys
	if len(held) == 0 && tick >= d.keysUpUntil {
		d.heldKeys = inpututil.AppendPressedKeys(d.heldKeys[:0])
		held = d.heldKeys
	}
	d.keysUpUntil = 0
	if len(held) == 0 {
		d.keysUpUntil = tick + 2
	}
	return len(held) == 0
}

func (d *Devices) readKeys(s *InputState) {
	if d.keysAreUp() {
		d.chorded = 0
		return
	}
	// Alt+Tab and Alt+Enter are meant for the window, to the end of the press.
	chord := ebiten.IsKeyPressed(ebiten.KeyAlt) || ebiten.IsKeyPressed(ebiten.KeyMeta)
	for action, keys := range d.Keys {
		for _, key := range keys {
			s.add(action, ebiten.IsKeyPressed(key), inpututil.IsKeyJustPressed(key))
			chord = chord && !slices.Contains(chordKeys, key)
			if d.typist.takes(key) && (ebiten.IsKeyPressed(key) || inpututil.IsKeyJustPressed(key)) {
				d.chorded |= action
			}
		}
	}
	if chord {
		d.chorded |= s.Held | s.Pressed
	}
	d.chorded &= s.Held | s.Pressed
	s.Held, s.Pressed = s.Held&^d.chorded, s.Pressed&^d.chorded
	numbers := d.NumberKeys
	if numbers == nil {
		numbers = digitKeys
	}
	for number, keys := range numbers {
		if d.typist.entry == nil && slices.ContainsFunc(keys, inpututil.IsKeyJustPressed) {
			s.Number = max(s.Number, number)
		}
	}
}

// What a Devices that was not made by NewDevices has.
var (
	digitKeys  = newDigitKeys()
	leftButton = []ebiten.MouseButton{ebiten.MouseButtonLeft}
)

func newDigitKeys() map[int][]ebiten.Key {
	keys := map[int][]ebiten.Key{}
	for i := range ebiten.Key(9) {
		keys[int(i)+1] = []ebiten.Key{ebiten.KeyDigit1 + i, ebiten.KeyNumpad1 + i}
	}
	return keys
}

// position is a place on the game's screen, finer than its pixels.
type position struct{ x, y float64 }

func positionAt(x, y float64) position { return position{x, y} }

func (d *Devices) readPointer(s *InputState) {
	for action, buttons := range d.MouseButtons {
		for _, button := range buttons {
			s.add(action, ebiten.IsMouseButtonPressed(button), inpututil.IsMouseButtonJustPressed(button))
		}
	}
	s.Wheel = wheelNotches()
	click := d.ClickButtons
	if click == nil {
		click = leftButton
	}
	s.PointerHeld = slices.ContainsFunc(click, ebiten.IsMouseButtonPressed)
	s.PointerPressed = slices.ContainsFunc(click, inpututil.IsMouseButtonJustPressed)
	if cursor := positionAt(ebiten.CursorPositionF()); cursor != d.cursor || s.PointerPressed {
		d.cursor, d.pointer, d.touch = cursor, cursor, false
	}

	d.touches = ebiten.AppendTouchIDs(d.touches[:0])
	d.touching = d.touching && slices.Contains(d.touches, d.finger)
	if !d.touching {
		if d.touches = inpututil.AppendJustPressedTouchIDs(d.touches[:0]); len(d.touches) > 0 {
			d.finger, d.touching = d.touches[0], true
		}
	}
	if d.touching {
		d.pointer, d.touch = positionAt(ebiten.TouchPositionF(d.finger)), true
		s.PointerHeld, s.PointerPressed = true, inpututil.TouchPressDuration(d.finger) == 1
	}
	s.Pointer, s.Touch = image.Pt(int(d.pointer.x), int(d.pointer.y)), d.touch
}
