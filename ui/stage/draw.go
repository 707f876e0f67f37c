package stage

import (
	"image"
	"image/color"
	"math"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/dialogue"
)

// Draw draws the scene over the whole of an image. Backgrounds are cropped to
// fill it, and where there is none, what was there shows through. Call it before
// the box's Draw.
func (s *Stage) Draw(screen *ebiten.Image) {
	if s.screen = screen.Bounds(); s.screen.Empty() {
		return
	}
	p := s.newPainter(screen)
	v := &s.view
	share, dark := smooth(v.change.share()), 0.0
	switch {
	case v.change.over():
		p.background(v.shown, v.shownFocus, 1)
	case v.shown == "":
		p.background(v.before, v.beforeFocus, 1-share)
	case v.changeKind == dissolve || v.before == "":
		p.background(v.before, v.beforeFocus, 1)
		p.background(v.shown, v.shownFocus, share)
	case share < 0.5:
		p.background(v.before, v.beforeFocus, 1)
		dark = thereAndBack(v.change)
	default:
		p.background(v.shown, v.shownFocus, 1)
		dark = thereAndBack(v.change)
	}
	for _, f := range v.figures {
		p.figure(f)
	}
	p.veil(color.RGBA{A: 0xff}, dark)
	p.veil(v.curtainColor, smooth(v.curtain))
	p.veil(v.blinkColor, thereAndBack(v.blink))
	left := 1 - v.flash.share()
	if !p.still {
		p.veil(v.flashColor, 0.85*left*left)
	}
	s.pictureCache.uploadSome()
}

// thereAndBack rises to 1, rests there for a moment and falls again.
func thereAndBack(t timer) float64 { return smooth(min(1, 1.15*(1-math.Abs(2*t.share()-1)))) }

// painter is what one frame is drawn with.
type painter struct {
	*Stage
	dst      *ebiten.Image
	still    bool
	pixelArt int     // the theme's height, if it is pixel art
	dx, dy   float64 // of a shake
	reach    float64 // the most that they may be now
}

func (s *Stage) newPainter(dst *ebiten.Image) painter {
	p := painter{Stage: s, dst: dst}
	if theme := s.box.Theme(); theme.PixelArt {
		p.pixelArt = max(theme.ScreenHeight, 1)
	}
	v := &s.view
	moving := !v.shake.over() || !v.flash.over()
	for _, f := range v.figures {
		moving = moving || !f.walk.over() || f.presence < 1
	}
	// Settings makes a copy, which a scene at rest can do without.
	if p.still = moving && s.box.Settings().ReducedMotion; !p.still {
		t := v.shake.spent.Seconds()
		p.reach = 0.022 * float64(s.screen.Dy()) * v.shakeStrength * (1 - v.shake.share()) * min(1, t*30)
		p.dx, p.dy = p.reach*math.Sin(t*67), 0.6*p.reach*math.Sin(t*49+1)
	}
	return p
}

func (p *painter) background(name string, focus, alpha float64) {
	if c, ok := p.pictureCache.plain(name); ok {
		p.veil(c, alpha)
		return
	}
	img, ok := p.pictureCache.image(name)
	if !ok {
		p.missingBackground(name, alpha)
	}
	if img == nil {
		return
	}
	r, size := p.screen, img.Bounds().Size()
	// A shaken picture grows a little, so that its edges stay out of sight.
	covering := func(rim float64) float64 {
		return max((float64(r.Dx())+2*p.reach)/(float64(size.X)-2*rim), (float64(r.Dy())+2*p.reach)/(float64(size.Y)-2*rim))
	}
	scale, margin := covering(0), p.reach
	if scale > 1 && p.pixelArt == 0 {
		// Smoothing blends the outer half of a pixel with the nothing beyond it.
		const rim = 0.49
		scale = covering(rim)
		margin += rim * scale
	}
	width := scale * float64(size.X)
	cropped := (width - float64(r.Dx())) / 2
	pan := max(margin-cropped, min(focus*width, cropped-margin))
	p.picture(img, float64(r.Min.X)-cropped-pan+p.dx,
		float64(r.Min.Y)+(float64(r.Dy())-scale*float64(size.Y))/2+p.dy, scale, 1, alpha)
}

func (p *painter) picture(img *ebiten.Image, x, y, scale, light, alpha float64) {
	op := ebiten.DrawImageOptions{Filter: ebiten.FilterLinear}
	if scale == 1 || scale > 1 && p.pixelArt > 0 {
		op.Filter, x, y = ebiten.FilterNearest, math.Round(x), math.Round(y)
	}
	op.GeoM.Scale(scale, scale)
	op.GeoM.Translate(x, y)
	// Shade is a little blue, which reads as distance where grey reads as dirt.
	op.ColorScale.Scale(float32(light), float32(light), float32(light+(1-light)*0.18), 1)
	op.ColorScale.ScaleAlpha(float32(alpha))
	p.dst.DrawImage(img, &op)
}

// floor returns the middle of the line that characters stand on, and the size of
// the room that they share: no wider than 16:9, and not much taller than wide.
func (s *Stage) floor() (x, y, width, height float64) {
	w, h := float64(s.screen.Dx()), float64(s.screen.Dy())
	return float64(s.screen.Min.X) + w/2, float64(s.screen.Max.Y), min(w, h*16/9), min(h, w*1.45)
}

// scaleOf returns what a character's picture of some height is multiplied by.
func (p *painter) scaleOf(f *figure, pixels int) float64 {
	_, _, _, height := p.floor()
	drawnFor := max(pixels, 2160)
	switch {
	case f.height > 0:
		return min(f.height, 2) * height / float64(pixels)
	case p.options.Height > 0:
		drawnFor = p.options.Height
	case pixels <= p.pixelArt:
		drawnFor = p.pixelArt
	default:
		for _, usual := range [...]int{1440, 1080, 720} {
			if pixels <= usual {
				drawnFor = usual
			}
		}
	}
	return height / float64(drawnFor)
}

func (p *painter) figure(f *figure) {
	if f.presence == 0 {
		return
	}
	middle, y, width, height := p.floor()
	presence, at := smooth(f.presence), f.X
	if !p.still {
		at = f.x()
		y += (1 - presence) * height * 0.025
	}
	// A shake only ever lowers a figure, whose cut edge would show.
	x, y := middle+(at-0.5)*width+p.dx, y+p.dy+0.6*p.reach
	light, blend := 1-0.4*smooth(f.dimness), f.blend.share()
	// The old picture goes only when the new one is whole, so nothing shows through.
	for _, layer := range [...]struct {
		name  string
		alpha float64
	}{{f.before, min(1, 2-2*blend)}, {f.shown, min(1, 2*blend)}} {
		if layer.name == "" {
			continue
		}
		img, ok := p.pictureCache.image(layer.name)
		if !ok {
			p.missingFigure(layer.name, x, y, height, light, presence*layer.alpha)
		} else if img != nil {
			size := img.Bounds().Size()
			scale := p.scaleOf(f, size.Y)
			p.picture(img, x-scale*float64(size.X)/2, y-scale*float64(size.Y), scale, light, presence*layer.alpha)
		}
	}
}

// Locate is a [ui.Locator] that points speech bubbles at the characters on the
// stage, as it was last drawn: box.SetLocator(scene.Locate).
func (s *Stage) Locate(_ *dialogue.Conversation, character string) (at image.Point, ok bool) {
	s.refresh()
	name := s.identify(character)
	if s.scene.find(name) < 0 {
		return image.Point{}, false
	}
	f, p := s.view.figure(name), s.newPainter(nil)
	middle, y, width, height := s.floor()
	tall := height * missingHeight
	if c, _ := s.pictureCache.find(f.shown); c != nil && c.size.Y > 0 {
		tall = p.scaleOf(f, c.size.Y) * float64(c.size.Y-c.clearRows)
	}
	return image.Pt(int(middle+(f.x()-0.5)*width), int(y-tall)), true
}
