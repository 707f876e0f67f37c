package ui

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/exp/vmhost"

	"github.com/palaver/palaver/testdata/screentest"
)

// startDevices runs a program that prints its input. Heard returns what is new of that.
func startDevices(t *testing.T, args ...string) (g *screentest.Game, heard func() string) {
	g = screentest.Start(t, "./ui/testdata/devices", screentest.Options{Width: 64, Height: 64, Args: args})
	read := len(g.Stdout())
	return g, func() string {
		news := g.Stdout()[read:]
		read += len(news)
		return strings.Join(strings.Fields(news), " ")
	}
}

func TestClickAndDigitsCanBeRebound(t *testing.T) {
	for binding, want := range map[string]string{"usual": "click number 1", "zero": "click number 1", "rebound": "number 2 click", "unbound": ""} {
		g, heard := startDevices(t, binding)
		g.Click(5, 5)
		g.Key(ebiten.KeyDigit1)
		g.Key(ebiten.KeyF2)
		g.HoldMouse(ebiten.MouseButton3, 5, 5, 1)
		equal(t, binding, heard(), want)
	}
}

func TestAPadWithNoStandardLayout(t *testing.T) {
	g, heard := startDevices(t)
	pad := vmhost.GamepadState{Name: "unknown"}
	send := func() {
		g.Session.UpdateGamepads([]vmhost.GamepadState{pad})
		g.Tick(2)
	}
	plug := func(buttons int, axes ...float64) {
		pad.ID, pad.Buttons, pad.Axes = pad.ID+1, make([]bool, buttons), axes
		send()
	}
	press := func(button int) string {
		for _, down := range []bool{true, false} {
			pad.Buttons[button] = down
			send()
		}
		return heard()
	}
	only := func(a Action) string { return fmt.Sprint("action ", a) }

	for _, buttons := range []int{8, 10, 12, 13, 17} {
		plug(buttons + 4)
		for i, want := range []Action{ActionUp, ActionRight, ActionDown, ActionLeft} {
			equal(t, fmt.Sprint("the hat after ", buttons, " buttons"), press(buttons+i), only(want))
		}
		equal(t, "the first button", press(0), only(ActionConfirm))
	}

	plug(10, 0, 0)
	equal(t, "Select on a pad with no hat", press(8), only(ActionHide))
	pad.Axes = []float64{0, 1}
	send()
	equal(t, "a d-pad on the axes", heard(), only(ActionDown))

	plug(10, 0, -1)
	send()
	equal(t, "a pedal at rest", heard(), "")
}

func TestABrowsersPixelsAsNotches(t *testing.T) {
	for pixels, want := range map[float64]float64{0: 0, 53: 1, 100: 1, -102: -1, 120: 1, 200: 2, 240: 2, -360: -3, 500: 5, 4.000244140625: 1, 11: 0.1} {
		if got := notchesInPixels(pixels); math.Abs(got-want) > 1e-9 {
			t.Errorf("%v pixels are %v notches, want %v", pixels, got, want)
		}
	}
}
