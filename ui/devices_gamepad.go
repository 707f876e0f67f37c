package ui

import (
	"math"
	"runtime"
	"slices"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/inpututil"
)

func (d *Devices) readGamepads(s *InputState) {
	d.gamepads = ebiten.AppendGamepadIDs(d.gamepads[:0])
	d.connected = inpututil.AppendJustConnectedGamepadIDs(d.connected[:0])
	var stick Action
	for _, id := range d.gamepads {
		if ebiten.IsStandardGamepadLayoutAvailable(id) {
			stick |= d.readStandardGamepad(s, id)
		} else {
			stick |= d.readUnknownGamepad(s, id)
		}
	}
	d.stick = stick
	s.Held |= stick
}

func (d *Devices) readStandardGamepad(s *InputState, id ebiten.GamepadID) (stick Action) {
	for action, buttons := range d.GamepadButtons {
		for _, button := range buttons {
			s.add(action, ebiten.IsStandardGamepadButtonPressed(id, button), inpututil.IsStandardGamepadButtonJustPressed(id, button))
		}
	}
	return d.lean(ebiten.StandardGamepadAxisValue(id, ebiten.StandardGamepadAxisLeftStickHorizontal),
		ebiten.StandardGamepadAxisValue(id, ebiten.StandardGamepadAxisLeftStickVertical))
}

func (d *Devices) readUnknownGamepad(s *InputState, id ebiten.GamepadID) (stick Action) {
	count := ebiten.GamepadButtonCount(id)
	for action, buttons := range d.GamepadButtons {
		for _, button := range buttons {
			if raw, ok := guessButton(button, count); ok {
				s.add(action, ebiten.IsGamepadButtonPressed(id, raw), inpututil.IsGamepadButtonJustPressed(id, raw))
			}
		}
	}
	// The first two axes are a stick, or the d-pad of a pad with no hat. But they may
	// be pedals, which rest far from the middle.
	x, y := ebiten.GamepadAxisValue(id, 0), ebiten.GamepadAxisValue(id, 1)
	switch {
	case slices.Contains(d.connected, id): // its axes may not have reported yet
		delete(d.centered, id)
	case d.centered[id]:
		return d.lean(x, y)
	case math.Hypot(x, y) < 0.2:
		if d.centered == nil {
			d.centered = map[ebiten.GamepadID]bool{}
		}
		d.centered[id] = true
	}
	return 0
}

// hatOrder is how Ebitengine lists a hat's directions, after the real buttons.
var hatOrder = [...]ebiten.StandardGamepadButton{
	ebiten.StandardGamepadButtonLeftTop, ebiten.StandardGamepadButtonLeftRight,
	ebiten.StandardGamepadButtonLeftBottom, ebiten.StandardGamepadButtonLeftLeft,
}

// guessButton returns which of an unknown pad's count buttons is most likely a
// standard one. Ebitengine does not say whether a pad has a hat. One with few buttons
// seldom has, and a browser never lists a hat as buttons.
func guessButton(button ebiten.StandardGamepadButton, count int) (ebiten.GamepadButton, bool) {
	const fewestWithHat = 12
	if count >= fewestWithHat && runtime.GOOS != "js" {
		count -= len(hatOrder)
		for i, direction := range hatOrder {
			if button == direction {
				return ebiten.GamepadButton(count + i), true
			}
		}
	}
	return ebiten.GamepadButton(button), int(button) < count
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
