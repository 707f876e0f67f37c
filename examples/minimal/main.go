// Minimal is a whole game with a dialogue box. Press Space to talk.
package main

import (
	"embed"
	"image/color"
	"log"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/inpututil"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/ui"
)

//go:embed blacksmith.clyde
var scripts embed.FS

type game struct{ box *ui.Box }

func (g game) Update() error {
	if !g.box.Active() && inpututil.IsKeyJustPressed(ebiten.KeySpace) {
		return g.box.Start("blacksmith")
	}
	if err := g.box.Update(); err != nil {
		log.Println(err) // a script's mistake ends the conversation, not the game
	}
	return nil
}

func (g game) Draw(screen *ebiten.Image) {
	screen.Fill(color.RGBA{0x3d, 0x5a, 0x6c, 0xff})
	g.box.Draw(screen)
}

func (g game) Layout(width, height int) (int, int) { return width, height }

func main() {
	rt, err := dialogue.Load(scripts)
	if err != nil {
		log.Fatal(err)
	}
	rt.On("give", func(e dialogue.Event) { log.Println("You got a", e.Arg(0)) })
	box := ui.NewBox(rt)
	if err := box.Start("blacksmith"); err != nil {
		log.Fatal(err)
	}
	ebiten.SetWindowTitle("Press Space to talk")
	if err := ebiten.RunGame(game{box}); err != nil {
		log.Fatal(err)
	}
}
