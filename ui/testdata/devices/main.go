// Devices prints what ui.Devices reads, for tests with real input.
package main

import (
	"fmt"
	"log"
	"os"
	"slices"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/ui"
)

type game struct {
	devices  *ui.Devices
	controls ui.Controls
}

func (g *game) Update() error {
	if ebiten.Tick() == 0 {
		fmt.Println("ready")
	}
	state := g.devices.Read()
	g.controls.Update(state, 0)
	for action := ui.ActionConfirm; action < ui.ActionGame; action <<= 1 {
		if g.controls.Pressed(action) {
			fmt.Println("action", action)
		}
	}
	if state.Number != 0 {
		fmt.Println("number", state.Number)
	}
	if state.PointerPressed {
		fmt.Println("click")
	}
	if _, notches := g.controls.Wheel(); notches != 0 {
		fmt.Println("notches", notches)
	}
	return nil
}

func (*game) Draw(*ebiten.Image)         {}
func (*game) Layout(_, _ int) (int, int) { return 64, 64 }

func main() {
	devices := ui.NewDevices()
	switch {
	case slices.Contains(os.Args, "rebound"):
		devices.ClickButtons = []ebiten.MouseButton{ebiten.MouseButton3}
		devices.NumberKeys = map[int][]ebiten.Key{2: {ebiten.KeyF2}}
	case slices.Contains(os.Args, "unbound"):
		devices.ClickButtons, devices.NumberKeys = []ebiten.MouseButton{}, map[int][]ebiten.Key{}
	case slices.Contains(os.Args, "zero"):
		devices = &ui.Devices{}
	}
	if err := ebiten.RunGame(&game{devices: devices}); err != nil {
		log.Fatal(err)
	}
}
