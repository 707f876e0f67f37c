package render

import (
	"image"

	"github.com/hajimehoshi/ebiten/v2"
)

// DrawBubble draws the panel with a tail on its top or bottom edge, pointing at a
// place above or below r. The tail is tailSize long, and grows to reach a place
// that is further off but in line with it. If the place is level with r there is
// no tail. With Image, the tail is made of the picture's edge, unless Fill gives it
// a colour, and Border an outline.
func (p Panel) DrawBubble(dst *ebiten.Image, r image.Rectangle, toward image.Point, tailSize int, alpha float64) {
	switch {
	case r.Empty() || !(alpha > 0):
	case tailSize <= 0 || toward.Y >= r.Min.Y && toward.Y < r.Max.Y:
		p.Draw(dst, r, alpha)
	case p.Image != nil && p.Fill == nil:
		p.drawPictureBubble(dst, r, toward, tailSize, alpha)
	default:
		b, opacity := begin(dst), float32(min(alpha, 1))
		t, fits := p.placeTail(r, toward, tailSize)
		b.addPanel(&p, r, opacity, t.gap)
		if fits {
			b.addTail(&p, &t, opacity)
		}
		b.end()
	}
}

// tail is a bubble's triangle.
type tail struct {
	place    image.Rectangle // before it is stretched
	pointing Direction
	gap      opening
	border   float32
	// How far the tip moves to reach its aim: outwards, and to the right.
	stretch int
	lean    float32
}

// placeTail reports false if r is too narrow for a tail.
func (p *Panel) placeTail(r image.Rectangle, toward image.Point, size int) (t tail, fits bool) {
	radius, border := p.measures(r)
	pixel := max(int(p.grid()), 1)
	corner := int(max(radius, border)) + int(p.grid())
	if p.Image != nil {
		corner = max(p.Slices.Left, p.Slices.Right, 0) * pixel
	}
	length := (min(size, 256) + int(border)) / pixel * pixel
	half := min(length*3/4, r.Dx()/2-corner)
	if p.Pixel > 0 { // only a diagonal makes even steps
		half = min(length, r.Dx()/2-corner) / pixel * pixel
		length = half
	}
	if half <= int(border) {
		return tail{}, false
	}
	x := max(r.Min.X+corner+half, min(toward.X, r.Max.X-corner-half))
	x -= (x - r.Min.X) % pixel
	t.border, t.gap = border, opening{left: float32(x - half), right: float32(x + half)}
	// The tail starts at the border's inner edge, and the fill under that stays.
	inner := r.Inset(int(border))
	if toward.Y < r.Min.Y {
		t.place = image.Rect(x-half, inner.Min.Y-length, x+half, inner.Min.Y)
		t.pointing, t.gap.row, t.stretch = Up, topRow, t.place.Min.Y-toward.Y
	} else {
		t.place = image.Rect(x-half, inner.Max.Y, x+half, inner.Max.Y+length)
		t.pointing, t.gap.row, t.stretch = Down, bottomRow, toward.Y-t.place.Max.Y
	}
	if aside := max(toward.X-x, x-toward.X); t.stretch < length/2 || aside > half+t.stretch/2 || p.Pixel > 0 && aside > half {
		t.stretch = 0
	}
	t.lean = float32(max(-half-t.stretch/2, min(toward.X-x, half+t.stretch/2)))
	return t, true
}

func (b *batch) addTail(p *Panel, t *tail, alpha float32) {
	top, fill := p.fills(alpha)
	if t.pointing == Up {
		fill = top
	}
	v := b.addTailShape(p, t, triangleFill, p.fillInset(t.border), fill)
	if p.Image == nil && fill.a < 1 { // do not fill twice where the panel has
		t.trimBase(v, (t.border-p.fillInset(t.border))/float32(t.place.Dy()+t.stretch))
	}
	outline := fill
	if t.border > 0 {
		outline = tintOf(p.Border).faded(alpha)
		b.addTailShape(p, t, triangleBorder, t.border, outline)
	}
	if p.Pixel > 0 && t.stretch > 0 { // stretched pixels would be uneven, so a line goes on from the tip
		pixel, x := int(p.grid()), t.place.Min.X+t.place.Dx()/2
		line := image.Rect(x-pixel, t.place.Max.Y, x, t.place.Max.Y+t.stretch/pixel*pixel)
		if t.pointing == Up {
			line = line.Sub(image.Pt(0, t.place.Dy()+line.Dy()))
		}
		b.add(boxOf(line), b.atlas.solid.box(), outline)
	}
}

// edges returns the corners at a tail's base and at its tip, and which way that lies.
func (t *tail) edges(v *corners) (base, tip []ebiten.Vertex, outwards float32) {
	if t.pointing == Up {
		return v[2:], v[:2], -1
	}
	return v[:2], v[2:], 1
}

// addTailShape adds a tail's fill or its border.
func (b *batch) addTailShape(p *Panel, t *tail, shape maskShape, inset float32, c tint) *corners {
	v := b.addTriangle(maskKey{shape: shape, inset: inset, grid: p.grid()}, t.place, t.pointing, c)
	if p.Pixel > 0 || t.lean == 0 && t.stretch == 0 {
		return v
	}
	base, tip, outwards := t.edges(v)
	halfPixel := outwards * (v[2].SrcY - v[0].SrcY) / float32(2*t.place.Dy())
	for i := range tip {
		tip[i].DstX += t.lean
		tip[i].DstY += outwards * float32(t.stretch)
		if t.stretch > 0 { // the stretched base must not fade into what lies beyond it
			base[i].SrcY += halfPixel
		}
	}
	smooth(v)
	return v
}

// trimBase moves the base a share of the way towards the tip.
func (t *tail) trimBase(v *corners, share float32) {
	base, tip, _ := t.edges(v)
	for i := range base {
		base[i].DstX += (tip[i].DstX - base[i].DstX) * share
		base[i].DstY += (tip[i].DstY - base[i].DstY) * share
		base[i].SrcY += (tip[i].SrcY - base[i].SrcY) * share
	}
}
