package hud

import (
	"image/color"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/examples/village/internal/art"
	"github.com/palaver/palaver/render"
	"github.com/palaver/palaver/ui"
)

var (
	ink   = color.RGBA{0x1d, 0x14, 0x24, 0xff}
	veil  = color.RGBA{0x18, 0x11, 0x1e, 0xd8}
	plum  = color.RGBA{0x2e, 0x22, 0x38, 0xff}
	mauve = color.RGBA{0x57, 0x44, 0x66, 0xff}
	brass = color.RGBA{0xbd, 0x85, 0x4c, 0xff}
	green = color.RGBA{0x86, 0xd6, 0x59, 0xff}
)

// Theme is the pixel theme in a wooden frame, on the same grid as the village's art.
func Theme() ui.Theme {
	framed := render.Panel{Image: ebiten.NewImageFromImage(art.Frame().RGBA), Slices: render.Insets{Left: 6, Top: 6, Right: 6, Bottom: 6}, Pixel: 1}
	plate := render.Panel{Fill: plum, Radius: 2, Border: brass, BorderWidth: 1, Shadow: ink, ShadowOffset: 1, Pixel: 1}

	t := ui.PixelTheme()
	t.ScreenHeight = 216 // enlarged three times at 720p, and five at 1080p
	t.Muted, t.TextShadow = color.RGBA{0xc4, 0xb0, 0xc8, 0xff}, ink
	t.Box.Panel, t.Menu.Panel, t.Backlog.Panel = framed, framed, framed
	t.Name.Panel, t.Button.Panel = plate, plate
	t.Box.MaxWidth, t.Box.Padding = 310, render.Insets{Left: 11, Top: 12, Right: 14, Bottom: 10}
	t.Portrait.Margin, t.Portrait.Panel.Fill = 5, color.RGBA{0x6f, 0x8f, 0xa8, 0xff}
	t.Menu.Padding = render.Insets{Left: 5, Top: 5, Right: 5, Bottom: 5}
	t.Menu.Focused.Fill, t.Menu.ChosenText = mauve, color.RGBA{0xa4, 0x90, 0xb0, 0xff}
	t.Backlog.Padding, t.Backlog.MaxWidth = render.Insets{Left: 11, Top: 8, Right: 11, Bottom: 8}, 310
	t.Bubble.MaxWidth = 120
	t.Styles = t.Styles.WithIcon("coin", ebiten.NewImageFromImage(art.Sprite("penny")[0].RGBA))
	for _, name := range []string{"key", "mug", "bottle", "glowcap"} {
		t.Styles = t.Styles.WithIcon(name, ebiten.NewImageFromImage(art.Sprite(name)[0].RGBA))
	}
	return t
}
