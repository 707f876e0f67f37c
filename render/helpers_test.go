package render_test

import (
	"flag"
	"image"
	"image/color"
	"testing"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/examples/resources/fonts"

	"github.com/palaver/palaver/dialogue/markup"
	"github.com/palaver/palaver/render"
	"github.com/palaver/palaver/testdata/screentest"
)

func TestMain(m *testing.M) {
	// Flags on the command line are read later, and win.
	_ = flag.Set("rapid.seed", "1")
	_ = flag.Set("rapid.nofailfile", "true")
	screentest.Main(m)
}

var (
	night color.Color = color.RGBA{0x1c, 0x22, 0x33, 0xff}
	paper color.Color = color.RGBA{0xf4, 0xec, 0xd8, 0xff}
	ink   color.Color = color.RGBA{0x2b, 0x21, 0x18, 0xff}
)

func layOut(source string, options render.Options) *render.Layout {
	return render.NewLayout(markup.ParseSymbols(source), options)
}

func parseFont(t testing.TB, data []byte) *render.Font {
	t.Helper()
	font, err := render.ParseFont(data)
	if err != nil {
		t.Fatal(err)
	}
	return font
}

func systemFont(t testing.TB, font screentest.SystemFont) *render.Font {
	t.Helper()
	return parseFont(t, screentest.Font(t, font))
}

func japanese(t testing.TB) *render.Font {
	return render.DefaultFont().WithFallback(parseFont(t, fonts.MPlus1pRegular_ttf))
}

func pixelFont(t testing.TB) *render.Font {
	return parseFont(t, fonts.PressStart2P_ttf).Pixelated(8)
}

func rightToLeft(t testing.TB) *render.Font {
	return render.DefaultFont().WithFallback(
		systemFont(t, screentest.Arabic).WithStyles(systemFont(t, screentest.ArabicBold), nil, nil),
		systemFont(t, screentest.Hebrew).WithStyles(systemFont(t, screentest.HebrewBold), nil, nil))
}

// art makes a picture of rows of letters: o is dark, y gold, w white and b blue.
func art(rows ...string) *ebiten.Image {
	palette := map[rune]color.RGBA{
		'o': {0x4a, 0x2c, 0x10, 0xff}, 'y': {0xf5, 0xb8, 0x2e, 0xff}, 'w': {0xff, 0xf6, 0xd0, 0xff}, 'b': {0x24, 0x38, 0x80, 0xff},
	}
	img := image.NewRGBA(image.Rect(0, 0, len(rows[0]), len(rows)))
	for y, row := range rows {
		for x, letter := range row {
			img.SetRGBA(x, y, palette[letter])
		}
	}
	return ebiten.NewImageFromImage(img)
}

func coin() *ebiten.Image {
	return art("..oooo..", ".oyyyyo.", "oywyyyyo", "oywyoyyo", "oyyyoyyo", "oyyyyyyo", ".oyyyyo.", "..oooo..")
}

// picture returns what draw puts on a clear image.
func picture(t testing.TB, width, height int, draw func(*ebiten.Image)) *image.RGBA {
	t.Helper()
	screen := screentest.NewImage(t, width, height, nil)
	draw(screen)
	return screentest.Pixels(screen)
}

// inkBounds returns the rectangle around what is not clear.
func inkBounds(img *image.RGBA) (bounds image.Rectangle) {
	for i := 3; i < len(img.Pix); i += 4 {
		x, y := i%img.Stride/4, i/img.Stride
		if img.Pix[i] > 0 {
			bounds = bounds.Union(image.Rect(x, y, x+1, y+1))
		}
	}
	return bounds
}

// colorsOf returns the set of an image's colours.
func colorsOf(img *image.RGBA) map[color.RGBA]bool {
	colors := map[color.RGBA]bool{}
	for i := 0; i < len(img.Pix); i += 4 {
		colors[color.RGBA{img.Pix[i], img.Pix[i+1], img.Pix[i+2], img.Pix[i+3]}] = true
	}
	return colors
}
