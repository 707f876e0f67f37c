package ui

import (
	"image"
	"math"
	"slices"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/inpututil"
)

// Devices is the [Input] of the keyboard, mouse, touch screen and all gamepads.
// Change its maps at any time to rebind an action.
type Devices struct {
	Keys           map[Action][]ebiten.Key
	MouseButtons   map[Action][]ebiten.MouseButton
	GamepadButtons map[Action][]ebiten.StandardGamepadButton
	// DeadZone is how far the left stick leans, from 0 to 1, before it is a
	// direction. Zero means 0.5.
	DeadZone float64

	gamepads []ebiten.GamepadID
	touches  []ebiten.TouchID
	stick    Action
	chorded  Action // held since Alt or Meta was

	cursor, pointer image.Point
	finger          ebiten.TouchID
	touching, touch bool
}

// NewDevices returns the usual bindings. The left button, a finger, the wheel
// and the digits need none.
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
	var s InputState
	d.readKeys(&s)
	d.readGamepads(&s)
	d.readPointer(&s)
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

func (d *Devices) readKeys(s *InputState) {
	// Alt+Tab and Alt+Enter are meant for the window, to the end of the press.
	chord := ebiten.IsKeyPressed(ebiten.KeyAlt) || ebiten.IsKeyPressed(ebiten.KeyMeta)
	for action, keys := range d.Keys {
		for _, key := range keys {
			s.add(action, ebiten.IsKeyPressed(key), inpututil.IsKeyJustPressed(key))
			chord = chord && !slices.Contains(chordKeys, key)
		}
	}
	if chord {
		d.chorded |= s.Held | s.Pressed
	}
	d.chorded &= s.Held | s.Pressed
	s.Held, s.Pressed = s.Held&^d.chorded, s.Pressed&^d.chorded
	for i := range ebiten.Key(9) {
		if inpututil.IsKeyJustPressed(ebiten.KeyDigit1+i) || inpututil.IsKeyJustPressed(ebiten.KeyNumpad1+i) {
			s.Number = int(i) + 1
		}
	}
}

func (d *Devices) readGamepads(s *InputState) {
	d.gamepads = ebiten.AppendGamepadIDs(d.gamepads[:0])
	var stick Action
	for _, id := range d.gamepads {
		standard := ebiten.IsStandardGamepadLayoutAvailable(id)
		for action, buttons := range d.GamepadButtons {
			for _, button := range buttons {
				if standard {
					s.add(action, ebiten.IsStandardGamepadButtonPressed(id, button), inpututil.IsStandardGamepadButtonJustPressed(id, button))
				} else { // an unknown pad most likely numbers its buttons in the same order
					raw := ebiten.GamepadButton(button)
					s.add(action, ebiten.IsGamepadButtonPressed(id, raw), inpututil.IsGamepadButtonJustPressed(id, raw))
				}
			}
		}
		// An unknown device's axes may be pedals, which rest far from the middle.
		if standard {
			stick |= d.lean(ebiten.StandardGamepadAxisValue(id, ebiten.StandardGamepadAxisLeftStickHorizontal),
				ebiten.StandardGamepadAxisValue(id, ebiten.StandardGamepadAxisLeftStickVertical))
		}
	}
	d.stick = stick
	s.Held |= stick
}

// lean returns a stick's direction. It lets go later than it takes hold, so that
// a stick at the edge of the dead zone does not flutter.
func (d *Devices) lean(x, y float64) Action {
	zone := d.DeadZone
	if !(zone > 0) {
		zone = 0.5
	}
	var strongest Action
	for _, way := range [...]struct {
		action Action
		amount float64
	}{{ActionUp, -y}, {ActionDown, y}, {ActionLeft, -x}, {ActionRight, x}} {
		if d.stick&way.action != 0 && way.amount > zone*0.7 {
			return way.action
		}
		if strongest == 0 && way.amount > zone && way.amount == max(math.Abs(x), math.Abs(y)) {
			strongest = way.action
		}
	}
	return strongest
}

func (d *Devices) readPointer(s *InputState) {
	for action, buttons := range d.MouseButtons {
		for _, button := range buttons {
			s.add(action, ebiten.IsMouseButtonPressed(button), inpututil.IsMouseButtonJustPressed(button))
		}
	}
	_, s.Wheel = ebiten.Wheel()
	s.PointerHeld = ebiten.IsMouseButtonPressed(ebiten.MouseButtonLeft)
	s.PointerPressed = inpututil.IsMouseButtonJustPressed(ebiten.MouseButtonLeft)
	if cursor := image.Pt(ebiten.CursorPosition()); cursor != d.cursor || s.PointerPressed {
		d.cursor, d.pointer, d.touch = cursor, cursor, false
	}

	d.touches = ebiten.AppendTouchIDs(d.touches[:0])
	if d.touching = d.touching && slices.Contains(d.touches, d.finger); !d.touching {
		if d.touches = inpututil.AppendJustPressedTouchIDs(d.touches[:0]); len(d.touches) > 0 {
			d.finger, d.touching = d.touches[0], true
		}
	}
	if d.touching {
		d.pointer, d.touch = image.Pt(ebiten.TouchPosition(d.finger)), true
		s.PointerHeld, s.PointerPressed = true, inpututil.TouchPressDuration(d.finger) == 1
	}
	s.Pointer, s.Touch = d.pointer, d.touch
}
