package screentest

import (
	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/exp/vmhost"
)

// hold presses for some ticks, and lets the game see the release for one more.
func (g *Game) hold(ticks int, press, release func()) {
	g.t.Helper()
	press()
	g.Tick(ticks)
	release()
	g.Tick(1)
}

// Key presses and releases a key, which takes two ticks.
func (g *Game) Key(key ebiten.Key) {
	g.t.Helper()
	g.HoldKey(key, 1)
}

// HoldKey holds a key for some ticks, and takes one more to release it.
func (g *Game) HoldKey(key ebiten.Key, ticks int) {
	g.t.Helper()
	g.hold(ticks, func() { g.Session.PressKey(key) }, func() { g.Session.ReleaseKey(key) })
}

// InputMethod returns the game's open session with the input method, or nil.
func (g *Game) InputMethod() *vmhost.GuestTextInput {
	g.Session.WaitTicks()
	if g.textInput == nil || g.textInput.IsClosed() {
		return nil
	}
	return g.textInput
}

// Type types text as a keyboard does: a letter or a space also presses its key.
func (g *Game) Type(text string) {
	g.t.Helper()
	for _, r := range text {
		if method := g.InputMethod(); method != nil {
			method.Commit(string(r))
		} else {
			g.Session.TypeRune(r)
		}
		key := ebiten.KeySpace
		if r == ' ' || key.UnmarshalText([]byte(string(r))) == nil {
			g.Key(key)
		} else {
			g.Tick(2)
		}
	}
}

// pointAt converts a frame's pixels to the units of injected input.
func pointAt(x, y int) (float64, float64) {
	scale := ebiten.Monitor().DeviceScaleFactor()
	return float64(x) / scale, float64(y) / scale
}

// MoveMouse moves the cursor, which takes a tick.
func (g *Game) MoveMouse(x, y int) {
	g.t.Helper()
	g.Session.MoveCursor(pointAt(x, y))
	g.Tick(1)
}

// Click moves the cursor and clicks the left button, which takes three ticks.
func (g *Game) Click(x, y int) {
	g.t.Helper()
	g.HoldMouse(ebiten.MouseButtonLeft, x, y, 1)
}

// HoldMouse moves the cursor and holds a button for some ticks.
func (g *Game) HoldMouse(button ebiten.MouseButton, x, y, ticks int) {
	g.t.Helper()
	g.MoveMouse(x, y)
	g.hold(ticks, func() { g.Session.PressMouseButton(button) }, func() { g.Session.ReleaseMouseButton(button) })
}

// Wheel turns the wheel, away from the player if notches is positive, for a tick.
func (g *Game) Wheel(notches float64) {
	g.t.Helper()
	g.Session.ScrollWheel(0, notches)
	g.Tick(1)
}

// Tap touches the screen and lets go, which takes two ticks.
func (g *Game) Tap(x, y int) {
	g.t.Helper()
	g.Swipe(x, y, x, y, 0)
}

// Swipe touches the screen, moves for some ticks and lets go.
func (g *Game) Swipe(fromX, fromY, toX, toY, ticks int) {
	g.t.Helper()
	id := ebiten.TouchID(g.Session.ProcessedTicks())
	x, y := pointAt(fromX, fromY)
	g.Session.PressTouch(id, x, y)
	g.Tick(1)
	for i := 1; i <= ticks; i++ {
		x, y = pointAt(fromX+(toX-fromX)*i/ticks, fromY+(toY-fromY)*i/ticks)
		g.Session.MoveTouch(id, x, y)
		g.Tick(1)
	}
	g.Session.ReleaseTouch(id)
	g.Tick(1)
}

// changeGamepad alters the one gamepad, which is plugged in, for a tick, on first use.
func (g *Game) changeGamepad(change func(*vmhost.GamepadState)) {
	if g.gamepad == nil {
		g.gamepad = &vmhost.GamepadState{
			Name:            "test gamepad",
			StandardAxes:    map[ebiten.StandardGamepadAxis]float64{},
			StandardButtons: map[ebiten.StandardGamepadButton]vmhost.GamepadStandardButtonState{},
		}
		for axis := range ebiten.StandardGamepadAxisMax + 1 {
			g.gamepad.StandardAxes[axis] = 0
		}
		for button := range ebiten.StandardGamepadButtonMax + 1 {
			g.gamepad.StandardButtons[button] = vmhost.GamepadStandardButtonState{}
		}
		g.Session.UpdateGamepads([]vmhost.GamepadState{*g.gamepad})
		g.Tick(1)
	}
	change(g.gamepad)
	g.Session.UpdateGamepads([]vmhost.GamepadState{*g.gamepad})
}

// Button presses and releases a gamepad button, which takes two ticks.
func (g *Game) Button(button ebiten.StandardGamepadButton) {
	g.t.Helper()
	g.HoldButton(button, 1)
}

// HoldButton holds a gamepad button for some ticks, and takes one more to release it.
func (g *Game) HoldButton(button ebiten.StandardGamepadButton, ticks int) {
	g.t.Helper()
	set := func(state vmhost.GamepadStandardButtonState) func() {
		return func() { g.changeGamepad(func(pad *vmhost.GamepadState) { pad.StandardButtons[button] = state }) }
	}
	g.hold(ticks, set(vmhost.GamepadStandardButtonState{Pressed: true, Value: 1}), set(vmhost.GamepadStandardButtonState{}))
}

// HoldStick tilts the left stick, each way from -1 to 1, for some ticks, and takes
// one more to let it go.
func (g *Game) HoldStick(x, y float64, ticks int) {
	g.t.Helper()
	tilt := func(x, y float64) func() {
		return func() {
			g.changeGamepad(func(pad *vmhost.GamepadState) {
				pad.StandardAxes[ebiten.StandardGamepadAxisLeftStickHorizontal] = x
				pad.StandardAxes[ebiten.StandardGamepadAxisLeftStickVertical] = y
			})
		}
	}
	g.hold(ticks, tilt(x, y), tilt(0, 0))
}
