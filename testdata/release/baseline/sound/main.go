// Sound is the least game with a box and its sound, to weigh package audio. It
// plays the script "main" of the working folder.
package main

import (
	"log"
	"os"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/audio"
	"github.com/palaver/palaver/audio/device"
	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/ui"
)

type game struct{ *ui.Box }

func (game) Layout(width, height int) (int, int) { return width, height }

func main() {
	files := os.DirFS(".")
	rt, err := dialogue.Load(files)
	if err != nil {
		log.Fatal(err)
	}
	box := ui.NewBox(rt)
	box.SetSound(audio.New(device.Open(), files, nil))
	if err = box.Start("main"); err == nil {
		err = ebiten.RunGame(game{box})
	}
	if err != nil {
		log.Fatal(err)
	}
}
