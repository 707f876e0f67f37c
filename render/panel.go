package render

import (
	"image"
	"image/color"
	"math"

	"github.com/hajimehoshi/ebiten/v2"
)

// Insets are distances inwards from a rectangle's four edges, in pixels.
type Insets struct{ Left, Top, Right, Bottom int }

// Panel is a background that can be drawn at any size: a rounded rectangle, or a
// nine-slice picture if Image is set. It is a plain value, free to copy and
// change. The zero value draws nothing.
type Panel struct {
	// Fill is the colour inside. With FillBottom it is the top of a gradient.
	Fill, FillBottom color.Color
	// Radius rounds the corners. It is kept to half the shorter side, and to 256.
	Radius float64
	// Border is drawn inside the rectangle, BorderWidth wide.
	Border      color.Color
	BorderWidth float64
	// Shadow is drawn outside the rectangle. It fades over ShadowBlur, and lies
	// ShadowOffset lower.
	Shadow                   color.Color
	ShadowBlur, ShadowOffset float64
	// Pixel, if above zero, makes the panel pixel art whose pixels are that large:
	// nothing is smoothed, and Image is enlarged by that factor.
	Pixel int

	// Image is cut by Slices into corners, which keep their size, and edges and a
	// centre, which stretch. It takes the place of the fill and border. It is
	// cached, so do not draw on it afterwards.
	Image  *ebiten.Image
	Slices Insets
}

// Scaled returns the panel with its lengths multiplied. Pixel art and pictures
// grow by the nearest whole factor.
func (p Panel) Scaled(factor float64) Panel {
	factor = clamp(factor, 0, 256)
	if p.Pixel > 0 || p.Image != nil {
		pixel := float64(max(p.Pixel, 1))
		p.Pixel = int(max(1, math.Round(pixel*factor)))
		factor = float64(p.Pixel) / pixel
	}
	p.Radius *= factor
	p.BorderWidth *= factor
	p.ShadowBlur *= factor
	p.ShadowOffset *= factor
	return p
}

// Draw fills r with the panel. Alpha runs from 0, invisible, to 1.
func (p Panel) Draw(dst *ebiten.Image, r image.Rectangle, alpha float64) {
	if r.Empty() || !(alpha > 0) {
		return
	}
	b := begin(dst)
	b.addPanel(&p, r, float32(min(alpha, 1)), opening{})
	b.end()
}

// opening is a stretch of the top or bottom border that a tail replaces.
type opening struct {
	left, right float32
	row         int // topRow or bottomRow
	// For a tail that is made of a picture's edge: how far a line goes on from its tip.
	bent  bool
	reach float32
}

// length makes a length whole in the panel's pixels. What was more than nothing
// stays so.
func (p *Panel) length(n, most float64) float32 {
	if !(n > 0) {
		return 0
	}
	pixel := float64(max(p.Pixel, 1))
	return float32(min(max(1, math.Round(n/pixel))*pixel, math.Floor(most)))
}

func (p *Panel) grid() int32 { return int32(max(0, min(p.Pixel, 256))) }

func (p *Panel) measures(r image.Rectangle) (radius, border float32) {
	most := min(float64(min(r.Dx(), r.Dy()))/2, 256)
	if p.Border != nil {
		border = p.length(p.BorderWidth, most)
	}
	return p.length(p.Radius, most), border
}

func (p *Panel) fills(alpha float32) (top, bottom tint) {
	top = tintOf(p.Fill).faded(alpha)
	if p.FillBottom == nil {
		return top, top
	}
	return top, tintOf(p.FillBottom).faded(alpha)
}

// fillInset keeps the fill from fringing an opaque border.
func (p *Panel) fillInset(border float32) float32 {
	if p.Pixel > 0 || tintOf(p.Border).a < 1 {
		return 0
	}
	return float32(int(border / 2))
}

func boxOf(r image.Rectangle) box {
	return box{float32(r.Min.X), float32(r.Min.Y), float32(r.Max.X), float32(r.Max.Y)}
}

func (b *batch) addPanel(p *Panel, r image.Rectangle, alpha float32, gap opening) {
	radius, border := p.measures(r)
	// rounded draws a mask whose corners are corner wide, around a middle pixel.
	rounded := func(key maskKey, dst box, corner float32, top, bottom tint, gap opening) {
		key.radius, key.grid = radius, p.grid()
		key.w = 2*int32(corner) + 1
		key.h = key.w
		b.addSlices(nineSlice{
			dst: dst, src: b.mask(key).box(), cut: box{corner, corner, corner, corner}, zoom: 1,
			top: top, bottom: bottom, hollow: key.shape != roundedFill, gap: gap,
		})
	}
	if shadow := tintOf(p.Shadow).faded(alpha); shadow.a > 0 {
		key := maskKey{shape: roundedShadow, blur: p.length(p.ShadowBlur, 128), drop: p.length(math.Abs(p.ShadowOffset), 64)}
		margin := key.blur + key.drop
		if p.ShadowOffset < 0 {
			key.drop = -key.drop
		}
		rounded(key, boxOf(r).grown(margin), 2*margin+radius+1, shadow, shadow, opening{})
	}
	if p.Image != nil {
		b.addPicture(p, r, white.faded(alpha), gap)
		return
	}
	corner := max(radius, border) + float32(p.grid())
	if top, bottom := p.fills(alpha); top.a > 0 || bottom.a > 0 {
		if radius == 0 {
			shade(b.add(boxOf(r), b.atlas.solid.box(), top), bottom)
		} else {
			rounded(maskKey{shape: roundedFill, inset: p.fillInset(border)}, boxOf(r), corner, top, bottom, opening{})
		}
	}
	if c := tintOf(p.Border).faded(alpha); border > 0 && c.a > 0 {
		rounded(maskKey{shape: roundedBorder, inset: border}, boxOf(r), corner, c, c, gap)
	}
}

func (b *batch) addPicture(p *Panel, r image.Rectangle, c tint, gap opening) {
	bounds := p.Image.Bounds()
	if bounds.Empty() {
		return
	}
	src := boxOf(bounds)
	const largestCopied = 512
	if max(bounds.Dx(), bounds.Dy()) <= largestCopied {
		src = b.picture(p.Image, float32(bounds.Dx()), float32(bounds.Dy())).box()
	} else {
		b.flush()
		b.source = p.Image
	}
	if !gap.bent { // a plain tail lies over the picture
		gap = opening{}
	}
	b.addSlices(nineSlice{
		dst: boxOf(r), src: src, cut: p.cuts(), gap: gap,
		zoom: float32(max(p.grid(), 1)), top: c, bottom: c,
	})
	if b.source != nil {
		b.flush()
		b.source = nil
	}
}

// cuts returns the sizes of a picture's corners. Whatever the slices say, a middle
// pixel is left to stretch.
func (p *Panel) cuts() box {
	size := p.Image.Bounds().Size()
	left, top := max(0, min(p.Slices.Left, size.X-1)), max(0, min(p.Slices.Top, size.Y-1))
	right, bottom := max(0, min(p.Slices.Right, size.X-1-left)), max(0, min(p.Slices.Bottom, size.Y-1-top))
	return box{float32(left), float32(top), float32(right), float32(bottom)}
}
