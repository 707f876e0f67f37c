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

func TestAMenuDimsTheSceneUnlessItHasHotspots(t *testing.T) {
	const scene = "Action: set background #808080 cut\nAction: set hotspot door 600 100 200 200\nWell?\n"
	for option, want := range map[string]uint8{"Knock.": 0x5a, "Knock.\n\t\t- hotspot: door": 0x80} {
		p := open(t, files("main.vnsl", scene+"\t? "+option+"\n", "novel.json", `{"theme": {"text": "black", "panel": {"fill": "white"}}}`),
			novel.Options{SkipTitle: true})
		p.frame()
		p.rest()
		if got := p.frame().RGBAAt(10, 10).R; got < want-1 || got > want+1 || len(p.faults) > 0 {
			t.Errorf("with %q the scene's red is %#x, want %#x; faults: %v", option, got, want, p.faults)
		}
	}
}
