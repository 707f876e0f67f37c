package stage

import (
	"image"
	"image/color"
	"math"
	"sync"

	"github.com/hajimehoshi/ebiten/v2"
)

var black = color.RGBA{A: 0xff}

// Draw draws the scene over the whole of an image, as its [Design] says. Where there
// is no background, what was there shows through. Call it before the box's Draw.
func (s *Stage) Draw(screen *ebiten.Image) {
	s.screen = screen.Bounds()
	p, v := s.newPainter(screen), &s.view
	if p.frame.Empty() {
		return
	}
	if g := v.tint.grade(); g != noGrade {
		untinted := p.onto(wholeScene, p.frame)
		untinted.scene()
		p.graded(untinted.dst, g)
	} else {
		p.scene()
	}
	p.fillFrame(v.curtainColor, smooth(v.curtain))
	p.fillFrame(v.fadeThroughColor, thereAndBack(v.fadeThrough))
	if !p.still {
		left := 1 - v.flash.share()
		p.fillFrame(v.flashColor, 0.85*left*left)
	}
	p.bars()
	s.pictureCache.uploadSome()
}

// painter is what one frame is drawn with.
type painter struct {
	*Stage
	dst      *ebiten.Image
	designed Design
	frame    image.Rectangle
	floor    floor
	still    bool
	pixelArt bool
	dx, dy   float64 // of a shake
	reach    float64 // the most that they may be now
}

func (s *Stage) newPainter(dst *ebiten.Image) painter {
	p := painter{Stage: s, dst: dst, designed: s.Design(), frame: s.Frame(s.screen), still: s.box.ReducedMotion(), pixelArt: s.pixelArtHeight() > 0}
	p.floor = s.floorOf(p.frame, p.designed, p.still)
	if !p.still {
		v := &s.view
		t := v.shake.spent.Seconds()
		p.reach = 0.022 * float64(p.frame.Dy()) * v.shakeStrength * (1 - v.shake.share()) * min(1, t*30)
		p.dx, p.dy = p.reach*math.Sin(t*67), 0.6*p.reach*math.Sin(t*49+1)
	}
	return p
}

func (p *painter) scene() {
	v := &p.view
	dark := p.backdrop(&v.background)
	for _, f := range v.figures {
		p.figure(f)
	}
	dark = max(dark, p.backdrop(&v.illustration))
	p.weather()
	p.fillFrame(black, dark)
}

// bars hides what has been drawn outside the frame.
func (p *painter) bars() {
	s, f := p.screen, p.frame
	p.fill(image.Rect(s.Min.X, s.Min.Y, s.Max.X, f.Min.Y), black, 1)
	p.fill(image.Rect(s.Min.X, f.Max.Y, s.Max.X, s.Max.Y), black, 1)
	p.fill(image.Rect(s.Min.X, f.Min.Y, f.Min.X, f.Max.Y), black, 1)
	p.fill(image.Rect(f.Max.X, f.Min.Y, s.Max.X, f.Max.Y), black, 1)
}

// picture draws a picture, which may be nil. The placing takes its top left corner to the screen.
func (p *painter) picture(c *cachedPicture, placing ebiten.GeoM, light, alpha float64) {
	if c == nil || alpha <= 0 || c.texture() == nil {
		return
	}
	op := ebiten.DrawImageOptions{Filter: ebiten.FilterLinear}
	across, down := math.Abs(placing.Element(0, 0)), placing.Element(1, 1)
	const slack = 1e-9
	trueToSize := math.Abs(across-1) < slack && math.Abs(down-1) < slack
	if trueToSize || p.pixelArt && math.Hypot(down, placing.Element(0, 1)) > 1 {
		op.Filter = ebiten.FilterNearest
		placing.SetElement(0, 2, math.Round(placing.Element(0, 2)))
		placing.SetElement(1, 2, math.Round(placing.Element(1, 2)))
	}
	op.GeoM.Translate(float64(c.kept.Min.X), float64(c.kept.Min.Y))
	op.GeoM.Concat(placing)
	// Shade is a little blue, which reads as distance where grey reads as dirt.
	op.ColorScale.Scale(float32(light), float32(light), float32(light+(1-light)*0.18), 1)
	op.ColorScale.ScaleAlpha(float32(alpha))
	p.dst.DrawImage(c.image, &op)
}

var white = sync.OnceValue(func() *ebiten.Image {
	img := ebiten.NewImage(3, 3)
	img.Fill(color.White)
	return img.SubImage(image.Rect(1, 1, 2, 2)).(*ebiten.Image)
})

// fillFrame covers the frame with a colour.
func (p *painter) fillFrame(c color.RGBA, alpha float64) { p.fill(p.frame, c, alpha) }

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
