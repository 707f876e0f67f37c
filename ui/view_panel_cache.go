package ui

import (
	"image"
	"math"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/render"
)

// panelCache is a picture of all in the panel that stands still while a line is
// typed. It makes the panel one quad, which also fades as a whole.
type panelCache struct {
	image *ebiten.Image
	area  image.Rectangle // of the screen
	key   panelCacheKey
	valid bool
}

type panelCacheKey struct {
	name        *render.Layout
	portrait    portraitLayers
	framed      bool
	rightToLeft bool
	buttons     buttonStates
}

func (c *panelCache) release() {
	if c.image != nil {
		c.image.Deallocate()
	}
	*c = panelCache{}
}

func (v *view) drawCachedPanel(dst *ebiten.Image, t *turn, shift image.Point, alpha float64) {
	c := &v.panel.cache
	key := panelCacheKey{name: t.name, framed: t.speaker.hasPortrait(), rightToLeft: t.rightToLeft(), buttons: v.buttonStates()}
	if key.framed {
		key.portrait = v.portraitOf(t)
	}
	if !c.valid || c.key != key {
		c.key, c.valid = key, true
		v.paintPanelCache(t)
	}
	if c.image == nil {
		return
	}
	var op ebiten.DrawImageOptions
	op.GeoM.Translate(float64(c.area.Min.X+shift.X), float64(c.area.Min.Y+shift.Y))
	op.ColorScale.ScaleAlpha(float32(alpha))
	dst.DrawImage(c.image, &op)
}

func (v *view) paintPanelCache(t *turn) {
	c, l := &v.panel.cache, &v.look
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
	l.drawPortrait(c.image, c.key.portrait, origin)
	if t.name != nil {
		plate := l.namePlate(t).Sub(origin)
		l.Name.Panel.Draw(c.image, plate, 1)
		v.drawLabel(c.image, t.name, inset(plate, l.Name.Padding).Min, nil, 1)
	}
	v.drawButtons(c.image, image.Point{}.Sub(origin), 1)
}
