package novel_test

import (
	"bytes"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"testing"

	"github.com/palaver/palaver/ui/novel"
)

func TestOptionsKeepClearOfAShortCharactersFace(t *testing.T) {
	for top, wantRaised := range map[int]bool{10: false, 100: true} {
		figure := image.NewRGBA(image.Rect(0, 0, 200, 360))
		draw.Draw(figure, image.Rect(30, top, 170, 360), image.NewUniform(color.White), image.Point{}, draw.Src)
		var data bytes.Buffer
		must(t, png.Encode(&data, figure))
		p := open(t, files("main.vnsl", "Action: show ann\nann; Well?\n\t? Yes.\n\t? No.\n", "ann.png", data.String(), "novel.json", `{"height": 360}`),
			novel.Options{SkipTitle: true})
		p.frame()
		p.rest()
		must(t, p.Save("1")) // whose thumbnail draws the stage at another size
		p.frame()
		if r := p.Box().OptionBounds(0); r.Empty() || r.Min.Y < 100 != wantRaised {
			t.Errorf("with a head at %d, the first option is at %v", top, r)
		}
	}
}
