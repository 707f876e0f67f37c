package stage

import (
	"image"
	"image/color"
	"math"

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
	p.veil(v.curtainColor, smooth(v.curtain))
	p.veil(v.blinkColor, thereAndBack(v.blink))
	if !p.still {
		left := 1 - v.flash.share()
		p.veil(v.flashColor, 0.85*left*left)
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
	p.veil(black, dark)
}

// bars hides what has been drawn outside the frame.
func (p *painter) bars() {
	s, f := p.screen, p.frame
	p.fill(image.Rect(s.Min.X, s.Min.Y, s.Max.X, f.Min.Y), black, 1)
	p.fill(image.Rect(s.Min.X, f.Max.Y, s.Max.X, s.Max.Y), black, 1)
	p.fill(image.Rect(s.Min.X, f.Min.Y, f.Min.X, f.Max.Y), black, 1)
	p.fill(image.Rect(f.Max.X, f.Min.Y, s.Max.X, f.Max.Y), black, 1)
}

// picture draws a canvas, which may be nil. The placing takes its top left corner to the screen.
func (p *painter) picture(c *canvas, placing ebiten.GeoM, light, alpha float64) {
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
