package stage

import (
	"hash/fnv"
	"image"
	"image/color"

	"github.com/palaver/palaver/dialogue/markup"
	"github.com/palaver/palaver/render"
	"github.com/palaver/palaver/ui/internal/clip"
)

// missingHeight is a placeholder figure's share of the stage's height.
const missingHeight = 0.82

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
	text := p.buffers.labels[key]
	if text == nil {
		if p.buffers.labels == nil || len(p.buffers.labels) > 4*mostActors {
			p.buffers.labels = labels{}
		}
		text = render.NewLayout(markup.Text{Plain: clip.Label(name)}, render.Options{
			Font: key.font, Size: float64(key.size), Width: float64(width), Rows: 3, Align: render.AlignCenter, Shadow: color.Black})
		p.buffers.labels[key] = text
	}
	o := render.DrawOptions{X: float64(middle - width/2), Y: float64(top)}
	o.ColorScale.ScaleAlpha(float32(alpha))
	text.Draw(p.dst, &o)
}
