package workbench

import (
	"image/color"
	"testing"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/ui"
	"github.com/palaver/palaver/ui/workbench/internal/widget"
)

func TestTheGamesThemeFileIsUsedAndReloaded(t *testing.T) {
	d := sitDown(t, files{"a.clyde": longLine, "theme.json": `{"panel": {"fill": "#800000"}}`}, "a.clyde")
	boxIs := func(c color.Color) {
		t.Helper()
		d.await("the box's colour", func() bool { d.Tick(20); return d.shows(c, textArea) })
	}
	boxIs(color.RGBA{0x80, 0, 0, 0xff})
	d.write("theme.json", `{"panel": {"fil": "#008000"}}`)
	d.expect(`theme.json:1:12: there is no key "fil"`)
	boxIs(color.RGBA{0x80, 0, 0, 0xff})
	d.write("theme.json", `{"panel": {"fill": "#008000"}}`)
	boxIs(color.RGBA{0, 0x80, 0, 0xff})
	d.Key(ebiten.KeyF6)
	d.Key(ebiten.KeyF6)
	boxIs(ui.PixelTheme().Box.Panel.Fill)
}

func TestTheBoxHasOnlyTheGamesFonts(t *testing.T) {
	d := sitDown(t, files{"a.clyde": "待って\n"}, "a.clyde")
	d.expect("no glyph for 待 っ て")
	d.Tick(90)
	d.Key(ebiten.KeyF12)
	boxes := d.look(textArea)
	d.write("fonts/japanese.ttf", string(widget.FallbackFont))
	d.expect("japanese.ttf: place kept")
	if same(boxes, d.look(textArea)) {
		t.Error("the line looks the same without its font")
	}
}
