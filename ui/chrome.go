package ui

import (
	"image"
	"math"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/render"
)

// chrome is a picture of all in the panel that stands still while a line is
// typed. It makes the panel one quad, which also fades as a whole.
type chrome struct {
	image *ebiten.Image
	area  image.Rectangle // of the screen
	key   chromeKey
	valid bool
}

type chromeKey struct {
	name     *render.Layout
	portrait *ebiten.Image
	framed   bool
	buttons  buttonStates
}

func (c *chrome) release() {
	if c.image != nil {
		c.image.Deallocate()
	}
	*c = chrome{}
}

func (b *Box) drawChrome(dst *ebiten.Image, t *turn, shift image.Point, alpha float64) {
	c := &b.chrome
	key := chromeKey{name: t.name, framed: t.speaker.hasPortrait(), buttons: b.buttonStates()}
	if key.framed {
		key.portrait = t.speaker.portrait(t.presentMood())
	}
	if !c.valid || c.key != key {
		c.key, c.valid = key, true
		b.paintChrome(t)
	}
	if c.image == nil {
		return
	}
	var op ebiten.DrawImageOptions
	op.GeoM.Translate(float64(c.area.Min.X+shift.X), float64(c.area.Min.Y+shift.Y))
	op.ColorScale.ScaleAlpha(float32(alpha))
	dst.DrawImage(c.image, &op)
}

func (b *Box) paintChrome(t *turn) {
	c, l := &b.chrome, &b.look
	reach := 0.0
	for _, p := range [...]*render.Panel{&l.Box.Panel, &l.Name.Panel, &l.Button.Panel} {
		reach = max(reach, p.ShadowBlur+math.Abs(p.ShadowOffset))
	}
	c.area = l.outer.Inset(-int(min(reach, 256)) - 1).Intersect(l.screen)
	if c.image != nil && c.image.Bounds().Size() != c.area.Size() {
		c.image.Deallocate()
		c.image = nil
	}
	if c.area.Empty() {
		return
	}
	if c.image == nil {
		c.image = ebiten.NewImageWithOptions(image.Rectangle{Max: c.area.Size()}, &ebiten.NewImageOptions{Unmanaged: true})
	}
	c.image.Clear()

	origin := c.area.Min
	l.Box.Panel.Draw(c.image, l.panel.Sub(origin), 1)
	if c.key.portrait != nil {
		l.Portrait.Panel.Draw(c.image, l.portrait.Sub(origin), 1)
		l.drawPicture(c.image, c.key.portrait, inset(l.portrait.Sub(origin), around(l.Portrait.Padding)), 1)
	}
	if t.name != nil {
		plate := l.namePlate(t).Sub(origin)
		l.Name.Panel.Draw(c.image, plate, 1)
		b.drawLabel(c.image, t.name, inset(plate, l.Name.Padding).Min, nil, 1)
	}
	b.drawButtons(c.image, image.Point{}.Sub(origin), 1)
}

// namePlate lines a name up with the start of its text.
func (l *look) namePlate(t *turn) image.Rectangle {
	area, pad := l.textArea(&t.speaker), l.Name.Padding
	width := sizeOf(t.name).X + across(pad)
	x := max(area.Min.X-pad.Left, l.panel.Min.X)
	if t.rightToLeft() {
		x = min(area.Max.X+pad.Right, l.panel.Max.X) - width
	}
	return sized(x, l.nameTop, width, l.rowHeight(l.Name.Scale)+down(pad))
}
