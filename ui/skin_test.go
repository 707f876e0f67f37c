package ui

import (
	"image"
	"image/color"
	"path/filepath"
	"reflect"
	"testing"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/text/v2"
	"golang.org/x/image/font/inconsolata"

	"github.com/palaver/palaver/render"
	"github.com/palaver/palaver/testdata/screentest"
)

// parchment is a nine-slice picture whose frame is 5 pixels wide.
func parchment() *image.RGBA {
	rings := []uint32{0x3a2214, 0xc8903c, 0x8a5424, 0x3a2214, 0xd8bc88}
	img := image.NewRGBA(image.Rect(0, 0, 15, 15))
	for y := range 15 {
		for x := range 15 {
			across, down := min(x, 14-x), min(y, 14-y)
			if ring := min(across, down, across+down-2); ring >= len(rings) {
				img.Set(x, y, rgb(0xf2e0b4))
			} else if ring >= 0 {
				img.Set(x, y, rgb(rings[ring]))
			}
		}
	}
	return img
}

func parchmentSkin(pixel int) Skin {
	panel := render.Panel{Image: ebiten.NewImageFromImage(parchment()), Slices: around(5), Pixel: pixel}
	return Skin{Panel: panel, Background: rgb(0xf2e0b4), Accent: rgb(0xa02818)}
}

// bitmapFont is 17 pixels high.
func bitmapFont() *render.Font { return render.FontFromFace(text.NewGoXFace(inconsolata.Regular8x16)) }

// eachColor visits every colour in a value, whatever fields themes gain.
func eachColor(v reflect.Value, path string, visit func(path string, c color.Color)) {
	if c, ok := v.Interface().(color.Color); ok {
		visit(path, c)
	} else if v.Kind() == reflect.Struct {
		for i := range v.NumField() {
			if f := v.Type().Field(i); f.IsExported() {
				eachColor(v.Field(i), path+"."+f.Name, visit)
			}
		}
	}
}

func TestASkinLeavesNoColourOfItsBase(t *testing.T) {
	red := func(level uint8) color.Color { return color.RGBA{level, level / 4, level / 4, 0xff} }
	for name, theme := range builtInThemes() {
		for _, skin := range []Skin{
			{Background: red(60), Text: color.White, Accent: red(255)},
			{Panel: render.Panel{Fill: red(80), Border: red(200)}, Text: color.White, Accent: red(255)},
			{Panel: parchmentSkin(1).Panel, Text: red(40), Accent: red(160)},
		} {
			eachColor(reflect.ValueOf(theme().WithSkin(skin)), name, func(path string, c color.Color) {
				if p := plainColor(c); path != name+".Bar.Urgent.Fill" && (p.B > p.R || max(p.G, p.B)-min(p.G, p.B) > 2) {
					t.Errorf("%s is %v, which is neither red nor grey", path, p)
				}
			})
		}
	}
}

func TestASkinsOwnColoursCanBeRead(t *testing.T) {
	for name, base := range builtInThemes() {
		for _, hex := range []uint32{0x000000, 0xffffff, 0xf2e0b4, 0x204020, 0xffc66b, 0x802020} {
			theme := base().WithSkin(Skin{Background: rgb(hex)})
			for part, c := range map[string]color.Color{"text": theme.Text, "accent": theme.Accent, "muted": theme.Muted, "bubble": theme.Bubble.Text} {
				if got := contrast(c, rgb(hex)); got < 3.5 {
					t.Errorf("%s on %06x: the %s has a contrast of %.1f", name, hex, part, got)
				}
			}
		}
	}
}

func TestAnEmptySkinChangesNothing(t *testing.T) {
	for name, theme := range builtInThemes() {
		if !reflect.DeepEqual(theme().WithSkin(Skin{}), theme()) {
			t.Errorf("%s has changed", name)
		}
	}
}

func TestABitmapFontLeavesMostOfTheScreenFree(t *testing.T) {
	font := bitmapFont()
	for name, base := range builtInThemes() {
		plain := base()
		plain.Font = font
		for how, theme := range map[string]Theme{"skin": base().WithSkin(Skin{Font: font}), "field": plain} {
			for _, size := range []image.Point{{320, 180}, {320, 240}, {480, 270}, {640, 360}, {640, 480}, {1280, 720}, {1920, 1080}} {
				l := newLook(theme, Settings{}, image.Rectangle{Max: size}, "", true)
				most := 0.42
				if how == "field" || size.Y == 180 { // where the name, two rows and the buttons are four rows of 17
					most = 0.56
				}
				if share := float64(l.panel.Dy()) / float64(size.Y); share > most || l.rows < 2 {
					t.Errorf("%s by %s at %v: %d rows cover %.0f%% of the height", name, how, size, l.rows, 100*share)
				}
			}
		}
	}
}

func TestTextStaysClearOfAPicturesFrame(t *testing.T) {
	skin := parchmentSkin(3)
	for name, base := range builtInThemes() {
		for _, height := range []int{120, 180, 360, 720, 900, 1080} {
			fit := base().WithSkin(skin).Fit(image.Pt(height*16/9, height), Settings{})
			frame := frameOf(fit.Box.Panel)
			for _, padding := range []render.Insets{fit.Box.Padding, fit.Bubble.Padding, fit.Backlog.Padding, around(fit.Portrait.Margin)} {
				if widest(padding, frame) != padding {
					t.Errorf("%s at %d: a padding of %v in a frame of %v", name, height, padding, frame)
				}
			}
		}
	}
}

func TestGoldenSkins(t *testing.T) {
	bitmap := Skin{Font: bitmapFont(), Panel: render.Panel{Fill: rgb(0x10200f), Border: rgb(0x8bd45a)}, Text: rgb(0xcdf5a8), Accent: rgb(0xf5f58a)}
	skinned := []Theme{
		PixelTheme().WithSkin(parchmentSkin(1)), ModernTheme().WithSkin(parchmentSkin(2)), PixelTheme().WithSkin(bitmap),
		ModernTheme().WithSkin(Skin{Background: rgb(0xfff4f6), Accent: rgb(0xc2306c)}), NovelTheme().WithSkin(Skin{Background: rgb(0x3a1420)}),
	}
	var pictures, all []*ebiten.Image
	for _, theme := range skinned {
		for _, s := range scenes {
			if s.name == "deadline" || s.name == "bubbles" || s.name == "portrait" {
				pictures = append(pictures, shoot(t, theme, image.Pt(384, 216), s))
			}
			if *shotFolder != "" && (s.name == "menu" || s.name == "bubbles" || s.name == "backlog") {
				all = append(all, shoot(t, theme, image.Pt(640, 360), s))
			}
		}
	}
	if *shotFolder != "" {
		screentest.SavePNG(t, filepath.Join(*shotFolder, "skins.png"), sheet(t, all))
	}
	screentest.Golden(t, "ui/skins", sheet(t, pictures))
}
