package render

import (
	"image"

	"github.com/hajimehoshi/ebiten/v2"
)

const (
	firstAtlasSize   = 1024
	largestAtlasSize = 4096
)

// sprite is a place in the atlas. It is valid until the atlas is next emptied.
type sprite struct {
	x, y, w, h float32
	generation uint32
}

// atlas holds every glyph, icon and piece of a panel in use, so that they draw in
// one call. When it is full it is emptied, and fills again with what is still drawn.
type atlas struct {
	image      *ebiten.Image
	generation uint32
	emptiedAt  int64 // a tick
	shelves    []shelf
	bottom     int
	pictures   map[pictureKey]sprite
	masks      map[maskKey]sprite
	solid      sprite // a point amid white pixels
}

// shelf is a strip of the atlas for sprites of about one height.
type shelf struct{ y, height, used int }

// reserve finds room for a sprite and returns the part of the atlas to paint it
// on, or nil if it can never fit. It may flush the batch and empty the atlas.
func (b *batch) reserve(w, h int) (sprite, *ebiten.Image) {
	const gap = 2 // keeps neighbours out of filtered samples
	if w <= 0 || h <= 0 || max(w, h) > largestAtlasSize/2 {
		return sprite{generation: b.atlas.generation}, nil
	}
	for {
		if at, ok := b.atlas.pack(w+gap, h+gap); ok {
			area := image.Rect(0, 0, w, h).Add(at).Add(image.Pt(gap, gap))
			s := sprite{float32(area.Min.X), float32(area.Min.Y), float32(w), float32(h), b.atlas.generation}
			return s, b.atlas.image.SubImage(area).(*ebiten.Image)
		}
		b.flush()
		b.atlas.empty(max(w, h))
	}
}

func (a *atlas) pack(w, h int) (image.Point, bool) {
	size := a.image.Bounds().Dx() - 2
	h = (h + 3) &^ 3
	for i := range a.shelves {
		if s := &a.shelves[i]; s.height >= h && s.height <= h+h/3 && s.used+w <= size {
			s.used += w
			return image.Pt(s.used-w, s.y), true
		}
	}
	if w > size || a.bottom+h > size {
		return image.Point{}, false
	}
	a.shelves = append(a.shelves, shelf{a.bottom, h, w})
	a.bottom += h
	return image.Pt(0, a.bottom-h), true
}

// empty starts again, with a larger image if this one filled within a second or
// is too small for a sprite of the given size.
func (a *atlas) empty(spriteSize int) {
	size := firstAtlasSize
	if a.image != nil {
		size = a.image.Bounds().Dx()
		if size < largestAtlasSize && (ebiten.Tick()-a.emptiedAt < 60 || spriteSize > size/2) {
			size *= 2
		}
		// A new image, rather than Clear, also lets go of the sub-images.
		a.image.Deallocate()
	}
	*a = atlas{
		image:      ebiten.NewImageWithOptions(image.Rect(0, 0, size, size), &ebiten.NewImageOptions{Unmanaged: true}),
		generation: a.generation + 1,
		emptiedAt:  ebiten.Tick(),
		bottom:     4,
		pictures:   map[pictureKey]sprite{},
		masks:      map[maskKey]sprite{},
	}
	a.image.SubImage(image.Rect(0, 0, 4, 4)).(*ebiten.Image).Fill(white.rgba())
	a.solid = sprite{x: 2, y: 2, generation: a.generation}
}
