// Game is a game of few pixels with the workbench over it. It prints what reaches it.
package main

import (
	"fmt"
	"image/color"
	"log"
	"testing/fstest"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/inpututil"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/ui"
	"github.com/palaver/palaver/ui/workbench"
)

type game struct{ box *ui.Box }

func (g game) Update() error {
	if inpututil.IsKeyJustPressed(ebiten.KeyT) {
		fmt.Println("game    T")
		return g.box.Start("inn")
	}
	if inpututil.IsMouseButtonJustPressed(ebiten.MouseButtonLeft) {
		x, y := ebiten.CursorPosition()
		fmt.Println("game    click", x, y)
	}
	return g.box.Update()
}

func (g game) Draw(screen *ebiten.Image) {
	screen.Fill(color.RGBA{0, 0x80, 0, 0xff})
	g.box.Draw(screen)
}

func (game) Layout(int, int) (int, int) { return 320, 180 }

func main() {
	rt, err := dialogue.Load(fstest.MapFS{"scripts/inn.clyde": {Data: []byte("As it was built.\n")}})
	if err == nil {
		err = rt.SetFunc("price", func() int { return 7 })
	}
	if err == nil {
		box := ui.NewBox(rt)
		err = ebiten.RunGame(workbench.Over(game{box}, box, "scripts"))
	}
	if err != nil {
		log.Fatal(err)
	}
}
