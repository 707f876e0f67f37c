package stage_test

import (
	"image"
	"image/color"
	"math"
	"sync"
	"testing"
	"testing/fstest"

	"github.com/palaver/palaver/ui/stage"
)

var (
	skin  = color.RGBA{240, 200, 170, 255}
	ink   = color.RGBA{40, 30, 50, 255}
	snowy = color.RGBA{255, 255, 255, 255}
)

// oval is a filled ellipse: its middle, its radii and its colour.
type oval struct {
	x, y, rx, ry float64
	color        color.RGBA
}

func paint(width, height int, ground func(x, y int) color.RGBA, ovals ...oval) *fstest.MapFile {
	img := image.NewRGBA(image.Rect(0, 0, width, height))
	for y := range height {
		for x := range width {
			if ground != nil {
				img.SetRGBA(x, y, ground(x, y))
			}
			for _, o := range ovals {
				if dx, dy := (float64(x)+0.5-o.x)/o.rx, (float64(y)+0.5-o.y)/o.ry; dx*dx+dy*dy <= 1 {
					img.SetRGBA(x, y, o.color)
				}
			}
		}
	}
	return encode(img)
}

// art is a doll in layers, with places and things for it, drawn for a screen of 320 by 180.
var art = sync.OnceValue(func() fstest.MapFS {
	doll := func(ovals ...oval) *fstest.MapFile { return paint(100, 160, nil, ovals...) }
	eyes := func(height float64) *fstest.MapFile {
		return doll(oval{41, 36, 4, height, ink}, oval{61, 36, 4, height, ink})
	}
	head := []oval{{50, 34, 30, 32, ink}, {50, 160, 36, 95, skin}, {52, 40, 24, 27, skin}, {88, 92, 8, 26, skin}}
	sky := func(_, y int) color.RGBA { return color.RGBA{uint8(90 + y/2), uint8(150 + y/3), 230, 255} }
	return fstest.MapFS{
		"doll/body.png":        doll(head...),
		"doll/coat.png":        doll(oval{50, 165, 41, 95, red}),
		"doll/dress.png":       doll(oval{50, 175, 40, 90, blue}),
		"doll/open.png":        eyes(5),
		"doll/open.blink1.png": eyes(3),
		"doll/open.blink2.png": eyes(1),
		"doll/calm.png":        doll(oval{52, 54, 7, 1, ink}),
		"doll/calm.talk1.png":  doll(oval{52, 54, 6, 3, ink}),
		"doll/calm.talk2.png":  doll(oval{52, 54, 5, 6, ink}),
		"doll/cross.png":       doll(oval{52, 54, 10, 3, red}),
		"doll/hat.png":         doll(oval{50, 12, 42, 9, yellow}),
		"flat.png":             doll(append(head, oval{41, 36, 4, 5, ink}, oval{61, 36, 4, 5, ink})...),
		"flat.blink.png":       doll(oval{41, 36, 6, 6, skin}, oval{61, 36, 6, 6, skin}),
		"flat.talk.png":        doll(oval{52, 54, 5, 6, ink}),
		"lamp.png":             paint(40, 60, nil, oval{20, 45, 18, 14, ink}, oval{20, 20, 8, 16, yellow}),
		"lamp.loop01.png":      paint(40, 60, nil, oval{20, 45, 18, 14, ink}, oval{20, 20, 8, 16, red}),
		"hills.png": paint(640, 180, sky, oval{80, 40, 22, 22, yellow}, oval{120, 220, 220, 110, color.RGBA{70, 150, 90, 255}},
			oval{480, 230, 260, 140, color.RGBA{50, 120, 80, 255}}, oval{330, 35, 45, 12, snowy}, oval{570, 85, 14, 20, red}),
		"moon.png": paint(320, 180, func(_, y int) color.RGBA { return color.RGBA{20, 20, uint8(50 + y/2), 255} }, oval{200, 70, 40, 40, snowy}),
		"iris.png": paint(64, 36, func(x, y int) color.RGBA {
			grey := uint8(255 * math.Hypot(float64(x)-31.5, float64(y)-17.5) / 37)
			return color.RGBA{grey, grey, grey, 255}
		}),
	}
})

func dollNamed(name string) string {
	return "Character: " + name + `
	- layers:
		- body: doll/body
		- outfit:
			- coat: doll/coat
			- dress: doll/dress
		- eyes: doll/open
		- face:
			- calm: doll/calm
			- cross: doll/cross
		- extra:
			- none
			- hat: doll/hat
`
}

// perform is play with the art, and the dolls ada, bea and cy.
func perform(t testing.TB, lines ...string) *theatre {
	t.Helper()
	return build(t, "play.vnsl", dollNamed("ada")+dollNamed("bea")+dollNamed("cy")+vnsl(lines...), art(), stage.Options{Height: 180})
}
