package novel

import (
	"image"
	"image/color"
	"sync"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/render"
)

// pen draws with an opacity, and moved by an offset.
type pen struct {
	dst    *ebiten.Image
	offset image.Point
	alpha  float64
}

func (p pen) faded(by float64) pen {
	p.alpha *= by
	return p
}

// within returns a pen that draws only in r.
func (p pen) within(r image.Rectangle) pen {
	p.dst = p.dst.SubImage(r.Add(p.offset)).(*ebiten.Image)
	return p
}

func (p pen) panel(panel render.Panel, r image.Rectangle) {
	if p.alpha > 0 {
		panel.Draw(p.dst, r.Add(p.offset), p.alpha)
	}
}

func (p pen) triangle(panel render.Panel, r image.Rectangle, pointing render.Direction) {
	panel.DrawTriangle(p.dst, r.Add(p.offset), pointing, p.alpha)
}

func (p pen) textOptions(at image.Point, c color.Color) render.DrawOptions {
	at = at.Add(p.offset)
	o := render.DrawOptions{X: float64(at.X), Y: float64(at.Y), Color: c}
	o.ColorScale.ScaleAlpha(float32(p.alpha))
	return o
}

// text draws a label half way down r, and at its left, middle or right.
func (p pen) text(l *label, r image.Rectangle, align render.Align, c color.Color) {
	spare := r.Size().Sub(l.size)
	switch align {
	case render.AlignStart:
		spare.X = 0
	case render.AlignCenter:
		spare.X /= 2
	}
	o := p.textOptions(r.Min.Add(image.Pt(spare.X, spare.Y/2)), c)
	o.X -= l.Page(0).X
	l.Draw(p.dst, &o)
}

// picture stretches an image over r.
func (p pen) picture(img *ebiten.Image, r image.Rectangle) {
	op := ebiten.DrawImageOptions{Filter: ebiten.FilterLinear}
	op.GeoM.Scale(float64(r.Dx())/float64(img.Bounds().Dx()), float64(r.Dy())/float64(img.Bounds().Dy()))
	op.GeoM.Translate(float64(r.Min.X+p.offset.X), float64(r.Min.Y+p.offset.Y))
	op.ColorScale.ScaleAlpha(float32(p.alpha))
	p.dst.DrawImage(img, &op)
}

// covering fills r with the middle of an image.
func (p pen) covering(img *ebiten.Image, r image.Rectangle) {
	if !r.Empty() {
		p.picture(img.SubImage(fitted(r.Size(), img.Bounds())).(*ebiten.Image), r)
	}
}

// ramp is white that thins out to nothing from left to right.
var ramp = sync.OnceValue(func() *ebiten.Image {
	const steps = 256
	pixels := image.NewRGBA(image.Rect(0, 0, steps, 1))
	for x := range steps {
		t := 1 - float64(x)/(steps-1)
		pixels.Set(x, 0, color.Alpha{uint8(255 * t * t * (3 - 2*t))})
	}
	return ebiten.NewImageFromImage(pixels)
})

// gradient fills r with a colour that thins out towards the right.
func (p pen) gradient(c color.Color, r image.Rectangle) {
	var op ebiten.DrawImageOptions
	op.GeoM.Scale(float64(r.Dx())/float64(ramp().Bounds().Dx()), float64(r.Dy()))
	op.GeoM.Translate(float64(r.Min.X+p.offset.X), float64(r.Min.Y+p.offset.Y))
	op.ColorScale.ScaleWithColor(c)
	op.ColorScale.ScaleAlpha(float32(p.alpha))
	p.dst.DrawImage(ramp(), &op)
}
