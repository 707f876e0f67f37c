package hud

import (
	"image"
	"math"
	"time"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/inpututil"

	"github.com/palaver/palaver/examples/village/internal/world"
	"github.com/palaver/palaver/ui"
)

// A device is what the player last used, and so what the hints speak of.
type device int

const (
	keyboard device = iota
	mouse
	touch
	gamepad
)

// A button is a command that every device can give at any moment.
type button struct {
	label   string
	key     ebiten.Key
	pad     ebiten.StandardGamepadButton
	padName string
	bounds  image.Rectangle
}

// Commands is what the player asks for in one tick.
type Commands struct {
	Save, Load bool
	// Press is confirm, a click or a touch, in the tick that it begins.
	Press bool
	Hero  world.Input
}

// Read returns the devices' state without what the HUD has taken for itself, so
// that a click on Save does not also turn the page. It makes the HUD a [ui.Input].
func (h *HUD) Read() ui.InputState { return h.state }

// Update reads the devices. While busy, nothing is meant for the hero. While
// the HUD is hidden, its buttons cannot be clicked.
func (h *HUD) Update(busy, hidden bool) Commands {
	h.tick++
	if h.busy = busy; busy && !h.taught {
		h.taught = true
		h.Notify([...]string{
			keyboard: keycap("E") + "next   " + keycap("L") + "log   " + keycap("P") + "auto   " + keycap("Tab") + "skip",
			mouse:    keycap("Click") + "to read on",
			touch:    keycap("Tap") + "to read on",
			gamepad:  keycap("A") + "next   " + keycap("Y") + "log   " + keycap("X") + "auto   " + keycap("RB") + "skip",
		}[h.device])
	}

	h.raw = h.devices.Read()
	h.pads = ebiten.AppendGamepadIDs(h.pads[:0])
	defer h.noticeDevice() // last, since it may move the buttons

	h.state = h.raw
	if h.raw.PointerPressed {
		h.captured = !hidden && (h.raw.Pointer.In(h.save.bounds) || h.raw.Pointer.In(h.load.bounds))
	}
	if h.captured {
		h.state.PointerHeld, h.state.PointerPressed = false, false
	}
	h.controls.Update(h.state, time.Second/ebiten.DefaultTPS)
	commands := Commands{
		Save: h.pressed(h.save), Load: h.pressed(h.load),
		Press: h.controls.Pressed(ui.ActionConfirm) || h.state.PointerPressed,
	}
	if busy {
		h.controls.Discard()
		return commands
	}

	screen := image.Rectangle{Max: h.screen}
	_, dragged := h.controls.Dragged(screen)
	commands.Hero = world.Input{
		Talk:    h.controls.Pressed(ui.ActionConfirm),
		Pointer: h.controls.Pointer(), Tapped: h.controls.Tapped(screen), Dragged: dragged,
	}
	commands.Hero.X, commands.Hero.Y = h.direction()
	return commands
}

func (h *HUD) pressed(b button) bool {
	for _, id := range h.pads {
		// Like ui.Devices, this takes an unknown pad to have its buttons in the standard order.
		if inpututil.IsStandardGamepadButtonJustPressed(id, b.pad) ||
			!ebiten.IsStandardGamepadLayoutAvailable(id) && inpututil.IsGamepadButtonJustPressed(id, ebiten.GamepadButton(b.pad)) {
			return true
		}
	}
	return inpututil.IsKeyJustPressed(b.key) || h.captured && h.raw.PointerPressed && h.raw.Pointer.In(b.bounds)
}

// stick returns a stick that is out of its dead zone. Menus need only four
// directions, which is all that ui.Devices gives.
func (h *HUD) stick() (x, y float64, ok bool) {
	for _, id := range h.pads {
		x = ebiten.StandardGamepadAxisValue(id, ebiten.StandardGamepadAxisLeftStickHorizontal)
		y = ebiten.StandardGamepadAxisValue(id, ebiten.StandardGamepadAxisLeftStickVertical)
		if math.Hypot(x, y) > 0.3 {
			return x, y, true
		}
	}
	return 0, 0, false
}

func (h *HUD) direction() (x, y float64) {
	if x, y, ok := h.stick(); ok {
		return x, y
	}
	held := func(a ui.Action) float64 {
		if (h.raw.Held|h.raw.Pressed)&a != 0 {
			return 1
		}
		return 0
	}
	return held(ui.ActionRight) - held(ui.ActionLeft), held(ui.ActionDown) - held(ui.ActionUp)
}

func (h *HUD) noticeDevice() {
	_, _, padUsed := h.stick()
	for _, id := range h.pads {
		padUsed = padUsed || len(inpututil.AppendJustPressedGamepadButtons(id, nil)) > 0 ||
			len(inpututil.AppendJustPressedStandardGamepadButtons(id, nil)) > 0
	}
	was := h.device
	switch {
	case padUsed:
		h.device = gamepad
	case len(inpututil.AppendJustPressedKeys(nil)) > 0:
		h.device = keyboard
	case h.raw.PointerPressed && h.raw.Touch:
		h.device = touch
	case h.raw.PointerPressed:
		h.device = mouse
	}
	if h.device != was {
		h.placeButtons()
	}
}
