// Sharp is a game of 160 by 90 pixels whose dialogue is drawn at the window's resolution.
package main

import (
	"fmt"
	"image"
	"image/color"
	"log"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/ui"
)

const script = `Marta: The ferry leaves at [b]dawn[/b]. Are you coming?
    + Take the ferry {trigger sail}
    + Stay here {trigger stay}
`

var marta = image.Rect(44, 44, 50, 56)

type game struct{ box *ui.Box }

func (g *game) Update() error {
	if err := g.box.Update(); err != nil {
		log.Println(err) // a script's mistake ends the conversation, not the game
	}
	return nil
}

func (g *game) Layout(_, _ int) (int, int) { return 160, 90 }

func (g *game) Draw(screen *ebiten.Image) { drawScene(screen) } // and not the box

func (g *game) DrawFinalScreen(screen ebiten.FinalScreen, offscreen *ebiten.Image, geoM ebiten.GeoM) {
	ebiten.DefaultDrawFinalScreen(screen, offscreen, geoM)
	g.box.DrawOver(screen, offscreen.Bounds(), geoM)
}

func drawScene(screen *ebiten.Image) {
	screen.Fill(color.RGBA{0x7f, 0xa8, 0xc4, 0xff})
	fill := func(r image.Rectangle, c color.Color) { screen.SubImage(r).(*ebiten.Image).Fill(c) }
	for x := 0; x < 160; x += 4 { // a hillside
		fill(image.Rect(x, 56-x/8, x+4, 90), color.RGBA{0x5f, 0x8f, 0x5a, 0xff})
	}
	fill(marta, color.RGBA{0x6a, 0x48, 0x58, 0xff})
}

func main() {
	program, err := dialogue.Compile(nil, &dialogue.Options{Sources: map[string]string{"ferry.clyde": script}})
	if err != nil {
		log.Fatal(err)
	}
	rt := dialogue.New(program)
	rt.OnAny(func(e dialogue.Event) { fmt.Println(e.Name) })
	box := ui.NewBox(rt)
	box.SetLocator(func(*dialogue.Conversation, string) (image.Point, bool) {
		return image.Pt(marta.Min.X+marta.Dx()/2, marta.Min.Y-1), true
	})
	talk, err := rt.Start("ferry")
	if err != nil {
		log.Fatal(err)
	}
	box.Show(talk, ui.InBubbles)

	ebiten.SetWindowSize(1280, 720)
	ebiten.SetWindowResizingMode(ebiten.WindowResizingModeEnabled)
	if err := ebiten.RunGame(&game{box}); err != nil {
		log.Fatal(err)
	}
}
