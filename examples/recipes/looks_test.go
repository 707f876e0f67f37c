package recipes

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
	"os"
	"strings"
	"testing"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/render"
	"github.com/palaver/palaver/testdata/screentest"
	"github.com/palaver/palaver/ui"
)

func TestSharpTextOverALowResolutionGame(t *testing.T) {
	// The window is wider than the game, which leaves a bar of 160 pixels at each side.
	g := screentest.Start(t, "./examples/recipes/sharp", screentest.Options{Width: 960, Height: 360})
	g.Draw()
	g.Tick(120)
	screentest.Golden(t, "recipes/sharp", g.Frame())
	g.Click(470, 315)
	g.Tick(30)
	if got := strings.TrimSpace(g.Stdout()); got != "stay" {
		t.Errorf("a click on the second option printed %q", got)
	}
}

// panelColor returns the colour of an empty part of the box.
func (p *player) panelColor() color.Color {
	screen := screentest.NewImage(p.t, 640, 360, nil)
	p.box.Draw(screen)
	middle := p.box.Bounds().Min.Add(p.box.Bounds().Max).Div(2)
	return screen.At(middle.X, middle.Y)
}

func TestAThemeFromAFrame(t *testing.T) {
	paper := color.RGBA{0xf2, 0xe0, 0xb4, 0xff}
	frame := screentest.NewImage(t, 15, 15, paper)
	p := newPlayer(t, "sign.clyde", "Hello.")
	box := p.box

	box.SetTheme(ui.PixelTheme().WithSkin(ui.Skin{
		Panel:      render.Panel{Image: frame, Slices: render.Insets{Left: 5, Top: 5, Right: 5, Bottom: 5}},
		Background: color.RGBA{0xf2, 0xe0, 0xb4, 0xff},
		Accent:     color.RGBA{0xa0, 0x28, 0x18, 0xff},
	}))

	must(t, box.Start("sign"))
	p.until("the frame", func() bool { return p.panelColor() == paper })
}

func TestAThemeThatReloads(t *testing.T) {
	const theme = `{
		"base": "pixel",
		"panel": {"image": "frame.png", "slices": 5},
		"accent": "#a02818",
		"box": {"rows": 2, "placement": "top"}
	}`
	var frame bytes.Buffer
	must(t, png.Encode(&frame, image.NewGray(image.Rect(0, 0, 15, 15))))
	t.Chdir(t.TempDir())
	must(t, os.Mkdir("assets", 0o755))
	must(t, os.WriteFile("assets/frame.png", frame.Bytes(), 0o644))
	must(t, os.WriteFile("assets/theme.json", []byte(theme), 0o644))
	p := newPlayer(t, "sign.clyde", "Hello.")
	box := p.box

	err := ui.WatchTheme(box, os.DirFS("assets"), "theme.json", nil)

	must(t, err)
	if box.Bounds().Max.Y > 360 {
		t.Errorf("the box is at %v, and not at the top", box.Bounds())
	}
	must(t, os.WriteFile("assets/theme.json", []byte(strings.Replace(theme, "top", "bottom", 1)), 0o644))
	p.until("the box to move down", func() bool { return box.Bounds().Min.Y > 360 })
}

func TestAPortraitThatBlinksAndTalks(t *testing.T) {
	shade := func(level uint8) *ebiten.Image { return screentest.NewImage(t, 8, 8, color.Gray{level}) }
	calm, eyesShut, mouthAjar, mouthOpen := shade(10), shade(20), shade(30), shade(40)
	p := newPlayer(t, "smith.clyde", "Smith: Forty horseshoes by Friday and him with only one horse")
	box := p.box

	box.SetSpeaker("Smith", ui.Speaker{
		Portrait: calm,
		Frames: map[string]ui.Frames{
			"": {Blink: []*ebiten.Image{eyesShut}, Talk: []*ebiten.Image{mouthAjar, mouthOpen}},
		},
	})

	must(t, box.Start("smith"))
	screen, seen := screentest.NewImage(t, 320, 180, nil), map[color.Color]bool{}
	p.until("every frame", func() bool {
		box.Draw(screen)
		seen[screen.At(35, 140)] = true
		return seen[calm.At(0, 0)] && seen[eyesShut.At(0, 0)] && seen[mouthAjar.At(0, 0)] && seen[mouthOpen.At(0, 0)]
	})
}
