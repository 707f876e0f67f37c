package stage

import (
	"hash/fnv"
	"image"
	"image/color"
	"sync"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/dialogue/markup"
	"github.com/palaver/palaver/render"
	"github.com/palaver/palaver/ui/internal/clip"
)

// missingHeight is a placeholder figure's share of the stage's height.
const missingHeight = 0.82

var white = sync.OnceValue(func() *ebiten.Image {
	img := ebiten.NewImage(3, 3)
	img.Fill(color.White)
	return img.SubImage(image.Rect(1, 1, 2, 2)).(*ebiten.Image)
})

// veil covers the frame with a colour.
func (p *painter) veil(c color.RGBA, alpha float64) { p.fill(p.frame, c, alpha) }

func (p *painter) fill(r image.Rectangle, c color.RGBA, alpha float64) {
	if alpha <= 0 || c.A == 0 || r.Empty() {
		return
	}
	var op ebiten.DrawImageOptions
	op.GeoM.Scale(float64(r.Dx()), float64(r.Dy()))
	op.GeoM.Translate(float64(r.Min.X), float64(r.Min.Y))
	op.ColorScale.Scale(float32(c.R)/0xff, float32(c.G)/0xff, float32(c.B)/0xff, float32(c.A)/0xff)
	op.ColorScale.ScaleAlpha(float32(alpha))
	p.dst.DrawImage(white(), &op)
}

// hueOf gives each name a colour of its own, so that a story without art can be followed.
func hueOf(name string, light float64) color.RGBA {
	h := fnv.New32a()
	h.Write([]byte(name))
	bits := h.Sum32()
	channel := func(shift int) uint8 { return uint8(light * float64(0x60+bits>>shift&0x3f)) }
	return color.RGBA{channel(0), channel(8), channel(16), 0xff}
}

func (p *painter) missingBackground(name string, alpha float64) {
	r := p.frame
	render.Panel{Fill: hueOf(name, 0.55), FillBottom: hueOf(name, 0.25)}.Draw(p.dst, r, alpha)
	p.label(name, r.Min.X+r.Dx()/2, r.Min.Y+r.Dy()/14, r.Dx()*9/10, alpha)
}

func (p *painter) missingFigure(f *figure, name string, at placement, light, alpha float64) {
	unit := int(at.height * missingHeight / 10)
	middle, top := int(at.x), int(at.y)-10*unit
	shape := render.Panel{Fill: hueOf(name, light), Radius: 1.5 * float64(unit)}
	if f.Prop {
		shape.Radius /= 4
		shape.Draw(p.dst, image.Rect(-2*unit, -unit, 2*unit, unit).Add(image.Pt(middle, int(at.y))), alpha)
		p.label(name, middle, int(at.y)-unit/4, 4*unit, alpha)
		return
	}
	shape.Draw(p.dst, image.Rect(middle-3*unit/2, top, middle+3*unit/2, top+3*unit), alpha)
	shape.Draw(p.dst, image.Rect(middle-5*unit/2, top+13*unit/4, middle+5*unit/2, top+12*unit), alpha)
	p.label(name, middle, top+9*unit/2, 9*unit/2, alpha)
}

type labels map[labelKey]*render.Layout

type labelKey struct {
	name        string
	font        *render.Font
	size, width int
}

func (p *painter) label(name string, middle, top, width int, alpha float64) {
	height := p.floor.height
	key := labelKey{name, p.box.Theme().Font, max(9, int(height/28)), width}
	text := p.brushes.labels[key]
	if text == nil {
		if p.brushes.labels == nil || len(p.brushes.labels) > 4*mostActors {
			p.brushes.labels = labels{}
		}
		text = render.NewLayout(markup.Text{Plain: clip.Label(name)}, render.Options{
			Font: key.font, Size: float64(key.size), Width: float64(width), Rows: 3, Align: render.AlignCenter, Shadow: color.Black})
		p.brushes.labels[key] = text
	}
	o := render.DrawOptions{X: float64(middle - width/2), Y: float64(top)}
	o.ColorScale.ScaleAlpha(float32(alpha))
	text.Draw(p.dst, &o)
}
