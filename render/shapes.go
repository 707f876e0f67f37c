package render

import (
	"image"
	"math"

	"github.com/hajimehoshi/ebiten/v2"
)

// Direction is where a triangle points.
type Direction int

// The four directions.
const (
	Down Direction = iota
	Up
	Left
	Right
)

// DrawTriangle fills r with a triangle in the panel's Fill, smooth or as pixel
// art: a "more" marker, a cursor or a scroll arrow. Each size is cached, so
// animate its place and alpha rather than its size.
func (p Panel) DrawTriangle(dst *ebiten.Image, r image.Rectangle, pointing Direction, alpha float64) {
	if r.Empty() || !(alpha > 0) {
		return
	}
	b := begin(dst)
	fill, _ := p.fills(float32(min(alpha, 1)))
	b.addTriangle(maskKey{shape: triangleFill, grid: p.grid()}, r, pointing, fill)
	b.end()
}

// addTriangle turns the one mask, which points down, to face any way.
func (b *batch) addTriangle(key maskKey, r image.Rectangle, pointing Direction, c tint) *corners {
	const largest = 1024
	key.w, key.h = int32(min(r.Dx(), largest)), int32(min(r.Dy(), largest))
	sideways := pointing == Left || pointing == Right
	if sideways {
		key.w, key.h = key.h, key.w
	}
	src := b.mask(key).box()
	if pointing == Up || pointing == Left {
		src.top, src.bottom = src.bottom, src.top
	}
	v := b.add(boxOf(r), src, c)
	if sideways {
		v[1].SrcX, v[1].SrcY, v[2].SrcX, v[2].SrcY = v[2].SrcX, v[2].SrcY, v[1].SrcX, v[1].SrcY
	}
	return v
}

// DrawBubble draws the panel with a tail on its top or bottom edge, pointing at a
// place above or below r. The tail is tailSize long, and grows to reach a place
// that is further off but in line with it. If the place is level with r there is
// no tail. With Image, the tail is made of the picture's edge, unless Fill gives it
// a colour, and Border an outline.
func (p Panel) DrawBubble(dst *ebiten.Image, r image.Rectangle, toward image.Point, tailSize int, alpha float64) {
	if p.Image != nil && p.Fill == nil {
		p.drawPictureBubble(dst, r, toward, tailSize, alpha)
		return
	}
	radius, border := p.measures(r)
	pixel := max(int(p.grid()), 1)
	corner := int(max(radius, border)) + int(p.grid())
	if p.Image != nil {
		corner = max(p.Slices.Left, p.Slices.Right, 0) * pixel
	}
	length := (min(tailSize, 256) + int(border)) / pixel * pixel
	half := min(length*3/4, r.Dx()/2-corner)
	if p.Pixel > 0 { // only a diagonal makes even steps
		half = min(length, r.Dx()/2-corner) / pixel * pixel
		length = half
	}
	if r.Empty() || !(alpha > 0) || tailSize <= 0 || half <= int(border) || toward.Y >= r.Min.Y && toward.Y < r.Max.Y {
		p.Draw(dst, r, alpha)
		return
	}
	x := max(r.Min.X+corner+half, min(toward.X, r.Max.X-corner-half))
	x -= (x - r.Min.X) % pixel
	opacity := float32(min(alpha, 1))
	top, fill := p.fills(opacity)
	// The tail starts at the border's inner edge, and the fill under that stays.
	tail := image.Rect(x-half, r.Max.Y-int(border), x+half, r.Max.Y-int(border)+length)
	pointing, gap, tip := Down, opening{left: float32(x - half), right: float32(x + half), row: 2}, 2
	stretch := toward.Y - tail.Max.Y
	if toward.Y < r.Min.Y {
		tail = image.Rect(x-half, r.Min.Y+int(border)-length, x+half, r.Min.Y+int(border))
		pointing, gap.row, tip, fill = Up, 0, 0, top
		stretch = tail.Min.Y - toward.Y
	}
	aside := max(toward.X-x, x-toward.X)
	if stretch < length/2 || aside > half+stretch/2 || p.Pixel > 0 && aside > half {
		stretch = 0
	}
	lean := float32(max(-half-stretch/2, min(toward.X-x, half+stretch/2)))
	drop := float32(stretch * (tip - 1))
	b := begin(dst)
	b.addPanel(&p, r, opacity, gap)
	add := func(shape maskShape, inset float32, c tint) *corners {
		v := b.addTriangle(maskKey{shape: shape, inset: inset, grid: p.grid()}, tail, pointing, c)
		if (lean != 0 || drop != 0) && p.Pixel <= 0 {
			for i := tip; i < tip+2; i++ {
				v[i].DstX, v[i].DstY = v[i].DstX+lean, v[i].DstY+drop
			}
			if drop != 0 { // the stretched base must not fade into what lies beyond it
				inwards := float32(tip-1) * (v[2].SrcY - v[0].SrcY) / float32(2*length)
				v[2-tip].SrcY += inwards
				v[3-tip].SrcY += inwards
			}
			smooth(v)
		}
		return v
	}
	v := add(triangleFill, p.fillInset(border), fill)
	if p.Image == nil && fill.a < 1 { // do not fill twice where the panel has
		trimBase(v, tip, (border-p.fillInset(border))/float32(length+stretch))
	}
	if border > 0 {
		add(triangleBorder, border, tintOf(p.Border).faded(opacity))
	}
	if p.Pixel > 0 && stretch > 0 { // stretched pixels would be uneven, so a line goes on from the tip
		line := image.Rect(x-pixel, tail.Max.Y, x, tail.Max.Y+stretch/pixel*pixel)
		if pointing == Up {
			line = line.Sub(image.Pt(0, length+line.Dy()))
		}
		if border > 0 {
			fill = tintOf(p.Border).faded(opacity)
		}
		b.add(boxOf(line), b.atlas.solid.box(), fill)
	}
	b.end()
}

// trimBase moves the edge opposite the tip a share of the way towards it.
func trimBase(v *corners, tip int, share float32) {
	for i := range 2 {
		base, end := &v[2-tip+i], &v[tip+i]
		base.DstX += (end.DstX - base.DstX) * share
		base.DstY += (end.DstY - base.DstY) * share
		base.SrcY += (end.SrcY - base.SrcY) * share
	}
}

// DrawBar draws the panel over the left part of r, from none of it at share 0 to
// all at 1. Draw another panel first for the track.
func (p Panel) DrawBar(dst *ebiten.Image, r image.Rectangle, share, alpha float64) {
	pixel := float64(max(p.Pixel, 1))
	r.Max.X = r.Min.X + min(r.Dx(), int(math.Ceil(float64(r.Dx())*clamp(share, 0, 1)/pixel)*pixel))
	p.Draw(dst, r, alpha)
}
