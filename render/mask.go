package render

import (
	"encoding/binary"
	"math"
)

type maskShape uint8

const (
	roundedFill maskShape = iota
	roundedBorder
	roundedShadow
	triangleFill
	triangleBorder
)

// maskKey describes a white shape in the atlas. Colour comes from the vertices,
// so a panel can change colour on every frame at no cost.
type maskKey struct {
	shape  maskShape
	w, h   int32
	radius float32
	inset  float32 // of a fill; the width of a border
	blur   float32
	drop   float32 // how far a shadow falls
	grid   int32   // the size of a crisp shape's pixels, or 0
}

func (b *batch) mask(key maskKey) sprite {
	s, ok := b.atlas.masks[key]
	if ok {
		return s
	}
	s, canvas := b.reserve(int(key.w), int(key.h))
	if canvas == nil {
		return s
	}
	pixels := make([]byte, 4*key.w*key.h)
	for y := range key.h {
		row, down := pixels[4*y*key.w:], key.sample(y, key.h)
		for x := range (key.w + 1) / 2 { // every shape is its own mirror image
			white := 0x01010101 * uint32(key.coverage(key.sample(x, key.w), down)*255+0.5)
			binary.LittleEndian.PutUint32(row[4*x:], white)
			binary.LittleEndian.PutUint32(row[4*(key.w-1-x):], white)
		}
	}
	canvas.WritePixels(pixels)
	b.atlas.masks[key] = s
	return s
}

// sample returns where to test a pixel, measured from the middle: at its centre,
// or at the centre of its cell in a grid that starts at the nearer edge.
func (k maskKey) sample(at, size int32) float64 {
	cell := max(k.grid, 1)
	fromEdge := float64(min(at, size-1-at)/cell*cell) + float64(cell)/2
	if at < size/2 {
		return min(0, fromEdge-float64(size)/2)
	}
	return max(0, float64(size)/2-fromEdge)
}

// inside turns a distance outside an edge into coverage.
func (k maskKey) inside(distance float64) float64 {
	if k.grid == 0 {
		return clamp(0.5-distance, 0, 1)
	}
	if distance < 0 {
		return 1
	}
	return 0
}

func (k maskKey) coverage(x, y float64) float64 {
	w, h, inset := float64(k.w)/2, float64(k.h)/2, float64(k.inset)
	var distance float64
	switch k.shape {
	case roundedShadow:
		margin := float64(k.blur + max(k.drop, -k.drop))
		w, h = w-margin, h-margin
		distance = k.roundedDistance(x, y-float64(k.drop), w, h)
		shade := k.inside(distance)
		if k.blur > 0 {
			t := clamp(0.5-distance/float64(2*k.blur), 0, 1)
			shade = t * t * (3 - 2*t)
		}
		// None falls under the panel, which may be translucent.
		return shade * (1 - k.inside(k.roundedDistance(x, y, w, h)+0.5))
	case triangleFill, triangleBorder: // pointing down
		distance = (math.Abs(x)*2*h + (y-h)*w) / math.Hypot(2*h, w)
		if k.grid > 0 {
			distance = math.Abs(x) + (y-h)*w/(2*h) - 0.25
		}
	default:
		distance = k.roundedDistance(x, y, w, h)
	}
	if k.shape == roundedBorder || k.shape == triangleBorder {
		return k.inside(distance) - k.inside(distance+inset)
	}
	return k.inside(distance + inset)
}

func (k maskKey) roundedDistance(x, y, halfWidth, halfHeight float64) float64 {
	r := float64(k.radius)
	x, y = math.Abs(x)-halfWidth+r, math.Abs(y)-halfHeight+r
	if k.grid > 0 && x > 0 && y > 0 && r <= float64(2*k.grid) {
		return x + y - r + 0.25 // a curve this small is a notch
	}
	return math.Hypot(max(x, 0), max(y, 0)) + min(max(x, y), 0) - r
}
