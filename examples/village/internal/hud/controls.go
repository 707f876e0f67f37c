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
	action  ui.Action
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

// Update reads the devices. While busy, nothing is meant for the hero. While
// the HUD is hidden, its buttons cannot be clicked.
func (h *HUD) Update(busy, hidden bool) Commands {
	h.tick++
	h.busy = busy
	if busy && !h.taught {
		h.taught = true
		h.Notify([...]string{
			keyboard: keycap("E") + "next   " + keycap("L") + "log   " + keycap("P") + "auto   " + keycap("Tab") + "skip",
			mouse:    keycap("Click") + "to read on",
			touch:    keycap("Tap") + "to read on",
			gamepad:  keycap("A") + "next   " + keycap("Y") + "log   " + keycap("X") + "auto   " + keycap("RB") + "skip",
		}[h.device])
	}

	h.raw = h.Input.Read()
	h.pads = ebiten.AppendGamepadIDs(h.pads[:0])
	defer h.noticeDevice() // last, since it may move the buttons

	h.controls.Update(h.raw, time.Second/ebiten.DefaultTPS)
	pressed := func(b button) bool {
		return h.controls.Pressed(b.action) || !hidden && h.raw.PointerPressed && h.raw.Pointer.In(b.bounds)
	}
	commands := Commands{Save: pressed(h.save), Load: pressed(h.load)}
	if commands.Save || commands.Load {
		h.controls.Discard()
		return commands
	}
	commands.Press = h.controls.Pressed(ui.ActionConfirm) || h.raw.PointerPressed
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
