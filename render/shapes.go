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

// DrawBubble draws the panel with a tail, tailSize long, on its top or bottom
// edge, pointing at a place above or below r. If the place is level with r there
// is no tail. With Image, the tail takes its colours from Fill and Border.
func (p Panel) DrawBubble(dst *ebiten.Image, r image.Rectangle, toward image.Point, tailSize int, alpha float64) {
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
	pointing, gap, tip := Down, opening{float32(x - half), float32(x + half), 2}, 2
	if toward.Y < r.Min.Y {
		tail = image.Rect(x-half, r.Min.Y+int(border)-length, x+half, r.Min.Y+int(border))
		pointing, gap.row, tip, fill = Up, 0, 0, top
	}
	lean := float32(max(-half, min(toward.X-x, half)))
	b := begin(dst)
	b.addPanel(&p, r, opacity, gap)
	add := func(shape maskShape, inset float32, c tint) *corners {
		v := b.addTriangle(maskKey{shape: shape, inset: inset, grid: p.grid()}, tail, pointing, c)
		if lean != 0 && p.Pixel <= 0 {
			v[tip].DstX += lean
			v[tip+1].DstX += lean
			smooth(v)
		}
		return v
	}
	v := add(triangleFill, p.fillInset(border), fill)
	if p.Image == nil && fill.a < 1 { // do not fill twice where the panel has
		trimBase(v, tip, (border-p.fillInset(border))/float32(length))
	}
	if border > 0 {
		add(triangleBorder, border, tintOf(p.Border).faded(opacity))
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
