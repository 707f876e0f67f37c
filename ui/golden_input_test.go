package ui

import (
	"image"
	"image/color"
	"testing"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/render"
	"github.com/palaver/palaver/testdata/screentest"
)

// icon draws rows of # in one colour.
func icon(hex uint32, rows ...string) *ebiten.Image {
	img := image.NewRGBA(image.Rect(0, 0, len(rows[0]), len(rows)))
	for y, row := range rows {
		for x := range row {
			if row[x] == '#' {
				img.Set(x, y, rgb(hex))
			}
		}
	}
	return ebiten.NewImageFromImage(img)
}

var inputScenes = []scene{
	{"shop", clyde(shopScript), func(r *rig) {
		theme := r.Theme()
		theme.Styles = theme.Styles.
			WithIcon("coin", icon(0xe8b030, "       ", " ##### ", "### ###", "### ###", "### ###", " ##### ", "       ")).
			WithIcon("sword", icon(0x8fa8c8, "     ##", "    ###", "#  ### ", " ####  ", "  ##   ", " # #   ", "#   #  ")).
			WithIcon("shoe", icon(0xc08858, "##   ##", "##   ##", "##   ##", "##   ##", "##   ##", " ##### ", "  ###  "))
		r.SetTheme(theme)
		r.start("a")
		r.choosable()
	}},
	{"entry", clyde(nameScript), func(r *rig) { r.start("a"); r.next(); r.typeable(); r.write("Jo "); r.press(ActionDown) }},
	{"tip", clyde(linkScript), func(r *rig) { r.start("a"); r.typed(); r.press(ActionLeft) }},
	{"disabled", clyde("Guard: Well?\n    += { @key } Unlock the gate [reason]You have no key.[/reason]\n    + Knock"), func(r *rig) {
		r.start("a")
		r.choosable()
		r.press(ActionUp)
	}},
	{"field", clyde(nameScript), func(r *rig) {
		r.input.devices = &Devices{byKeys: true}
		r.start("a")
		r.next()
		r.openEntry().opening = time.Hour // so that it does not read the devices
	}},
	{"link", clyde(linkScript), func(r *rig) {
		r.show("a", InBubbles)
		r.typed()
		r.Draw(screentest.NewImage(r.t, 1, 1, color.Black)) // gives the bubble its place
		r.press(ActionRight)
	}},
}

func paperTheme() Theme {
	return ModernTheme().WithSkin(Skin{Panel: render.Panel{Fill: rgb(0xf2e0b4), Border: rgb(0x6a4828), BorderWidth: 3, Radius: 4}, Accent: rgb(0xa02818)})
}

func TestGoldenInput(t *testing.T) {
	for name, theme := range map[string]func() Theme{"modern": ModernTheme, "pixel": PixelTheme, "novel": NovelTheme, "skin": paperTheme} {
		t.Run(name, func(t *testing.T) {
			var pictures []*ebiten.Image
			for _, s := range inputScenes {
				pictures = append(pictures, shoot(t, theme(), image.Pt(640, 360), s))
			}
			screentest.Golden(t, "ui/"+name+"-input", sheet(t, pictures))
		})
	}
}
