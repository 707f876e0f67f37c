package ui

import (
	"slices"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/inpututil"
)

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
		d.withheld = 0
		return
	}
	// Alt+Tab and Alt+Enter are meant for the window, to the end of the press.
	chord := ebiten.IsKeyPressed(ebiten.KeyAlt) || ebiten.IsKeyPressed(ebiten.KeyMeta)
	for action, keys := range d.Keys {
		for _, key := range keys {
			s.add(action, ebiten.IsKeyPressed(key), inpututil.IsKeyJustPressed(key))
			chord = chord && !slices.Contains(chordKeys, key)
			if d.textInput.takes(key) && (ebiten.IsKeyPressed(key) || inpututil.IsKeyJustPressed(key)) {
				d.withheld |= action
			}
		}
	}
	if chord {
		d.withheld |= s.Held | s.Pressed
	}
	d.withheld &= s.Held | s.Pressed
	s.Held, s.Pressed = s.Held&^d.withheld, s.Pressed&^d.withheld
	numbers := d.NumberKeys
	if numbers == nil {
		numbers = digitKeys
	}
	for number, keys := range numbers {
		if d.textInput.entry == nil && slices.ContainsFunc(keys, inpututil.IsKeyJustPressed) {
			s.Number = max(s.Number, number)
		}
	}
}

// digitKeys are the number keys of a Devices that was not made by NewDevices.
var digitKeys = newDigitKeys()

func newDigitKeys() map[int][]ebiten.Key {
	keys := map[int][]ebiten.Key{}
	for i := range ebiten.Key(9) {
		keys[int(i)+1] = []ebiten.Key{ebiten.KeyDigit1 + i, ebiten.KeyNumpad1 + i}
	}
	return keys
}
