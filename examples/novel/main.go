// Novel plays "Foghorn, Satisfactory", a short visual novel with two endings, in
// English and Japanese. All but these few lines is in the folder story.
package main

import (
	"embed"
	"log"

	"github.com/hajimehoshi/ebiten/v2/examples/resources/fonts"

	"github.com/palaver/palaver/ui/novel"
)

//go:embed story
var story embed.FS

func main() {
	if err := novel.Run(story, &novel.Options{Fonts: [][]byte{fonts.MPlus1pRegular_ttf}}); err != nil {
		log.Fatal(err)
	}
}
