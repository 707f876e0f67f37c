package ui

import (
	"image"
	"slices"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/inpututil"
)

// position is a place on the game's screen, finer than its pixels.
type position struct{ x, y float64 }

// leftButton clicks in a Devices that was not made by NewDevices.
var leftButton = []ebiten.MouseButton{ebiten.MouseButtonLeft}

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
		d.cursor, d.pointer, d.byFinger = cursor, cursor, false
	}

	d.touches = ebiten.AppendTouchIDs(d.touches[:0])
	d.fingerDown = d.fingerDown && slices.Contains(d.touches, d.finger)
	if !d.fingerDown {
		if d.touches = inpututil.AppendJustPressedTouchIDs(d.touches[:0]); len(d.touches) > 0 {
			d.finger, d.fingerDown = d.touches[0], true
		}
	}
	if d.fingerDown {
		d.pointer, d.byFinger = positionAt(ebiten.TouchPositionF(d.finger)), true
		s.PointerHeld, s.PointerPressed = true, inpututil.TouchPressDuration(d.finger) == 1
	}
	s.Pointer, s.Touch = image.Pt(int(d.pointer.x), int(d.pointer.y)), d.byFinger
}
