package main

import (
	"image"
	"strings"
	"testing"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/testdata/screentest"
)

func TestMain(m *testing.M) { screentest.Main(m) }

// Each device plays the real game alone: to the menu, through its backlog, to the
// first option by way of the second, and to the end.
func TestPlaythrough(t *testing.T) {
	logButton, closeButton, firstOption, secondOption := image.Pt(477, 458), image.Pt(575, 48), image.Pt(500, 219), image.Pt(500, 254)
	type device struct{ confirm, openLog, closeLog, pickFirst func(*screentest.Game) }
	pointer := func(press func(g *screentest.Game, x, y int)) device {
		at := func(p image.Point) func(*screentest.Game) { return func(g *screentest.Game) { press(g, p.X, p.Y) } }
		return device{at(image.Pt(20, 20)), at(logButton), at(closeButton), func(g *screentest.Game) {
			g.Swipe(secondOption.X, secondOption.Y, 20, 20, 4) // thinks better of it
			at(firstOption)(g)
		}}
	}
	keys := func(keys ...ebiten.Key) func(*screentest.Game) {
		return func(g *screentest.Game) {
			for _, key := range keys {
				g.Key(key)
			}
		}
	}
	button := func(b ebiten.StandardGamepadButton) func(*screentest.Game) {
		return func(g *screentest.Game) { g.Button(b) }
	}
	a := button(ebiten.StandardGamepadButtonRightBottom)
	for name, d := range map[string]device{
		"keyboard": {keys(ebiten.KeySpace), keys(ebiten.KeyL), keys(ebiten.KeyEscape), keys(ebiten.KeyDown, ebiten.KeyUp, ebiten.KeyEnter)},
		"mouse":    pointer((*screentest.Game).Click),
		"touch":    pointer((*screentest.Game).Tap),
		"gamepad": {a, button(ebiten.StandardGamepadButtonRightTop), button(ebiten.StandardGamepadButtonRightRight), func(g *screentest.Game) {
			g.HoldStick(0.1, 0.9, 3)
			g.Button(ebiten.StandardGamepadButtonLeftTop)
			a(g)
		}},
	} {
		t.Run(name, func(t *testing.T) {
			g := screentest.Start(t, "./examples/minimal", screentest.Options{Width: 640, Height: 480})
			g.Draw()
			then := func(act func(*screentest.Game)) { g.Tick(180); act(g) }
			then(d.confirm)
			g.Tick(60)
			if name == "keyboard" {
				screentest.Golden(t, "ui/minimal", g.Frame())
			}
			shade := func() uint8 { g.Tick(20); return g.Frame().RGBAAt(2, 2).B }
			clear := shade()
			d.openLog(g)
			if shade() >= clear {
				t.Error("the backlog did not open")
			}
			d.closeLog(g)
			if shade() != clear {
				t.Error("the backlog did not close")
			}
			then(d.pickFirst)
			then(d.confirm)
			then(d.confirm)
			g.Tick(60)
			if !isEmpty(g.Frame()) {
				t.Error("the box is still on show after the last line")
			}
			g.Key(ebiten.KeySpace)
			if shade() != clear || isEmpty(g.Frame()) {
				t.Error("Space did not start the conversation again")
			}
			g.Close()
			if strings.Count(g.Stderr(), "You got a sword") != 1 {
				t.Errorf("the game logged %q", g.Stderr())
			}
		})
	}
}

func TestAltEnterIsTheWindows(t *testing.T) {
	g := screentest.Start(t, "./examples/minimal", screentest.Options{Width: 640, Height: 480})
	g.Draw()
	menuIsOpen := func() bool { g.Tick(180); frame := g.Frame(); return frame.RGBAAt(600, 254) != frame.RGBAAt(2, 2) }
	menuIsOpen()
	g.Session.PressKey(ebiten.KeyAltLeft)
	g.Session.PressKey(ebiten.KeyEnter)
	g.Tick(3)
	g.Session.ReleaseKey(ebiten.KeyAltLeft)
	g.Tick(3)
	g.Session.ReleaseKey(ebiten.KeyEnter)
	if menuIsOpen() {
		t.Error("Alt+Enter advanced the text")
	}
	g.Key(ebiten.KeyEnter)
	if !menuIsOpen() {
		t.Error("Enter did not")
	}
}

func isEmpty(frame *image.RGBA) bool { return frame.RGBAAt(320, 420) == frame.RGBAAt(2, 2) }
