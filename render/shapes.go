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

// DrawBar draws the panel over the left part of r, from none of it at share 0 to
// all at 1. Draw another panel first for the track.
func (p Panel) DrawBar(dst *ebiten.Image, r image.Rectangle, share, alpha float64) {
	pixel := float64(max(p.Pixel, 1))
	r.Max.X = r.Min.X + min(r.Dx(), int(math.Ceil(float64(r.Dx())*clamp(share, 0, 1)/pixel)*pixel))
	p.Draw(dst, r, alpha)
}
