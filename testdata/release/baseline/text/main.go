// Text is the least Ebitengine game that draws words, to weigh Palaver against.
package main

import (
	"bytes"
	"log"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/text/v2"
	"golang.org/x/image/font/gofont/goregular"
)

type game struct{ face text.Face }

func (game) Update() error                       { return nil }
func (g game) Draw(screen *ebiten.Image)         { text.Draw(screen, "Hello", g.face, nil) }
func (game) Layout(width, height int) (int, int) { return width, height }

func main() {
	font, err := text.NewGoTextFaceSource(bytes.NewReader(goregular.TTF))
	if err == nil {
		err = ebiten.RunGame(game{&text.GoTextFace{Source: font, Size: 24}})
	}
	if err != nil {
		log.Fatal(err)
	}
}
