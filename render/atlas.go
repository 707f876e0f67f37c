package render

import (
	"image"
	"slices"

	"github.com/hajimehoshi/ebiten/v2"
)

const (
	firstAtlasSize   = 1024
	largestAtlasSize = 4096
	spriteGap        = 2 // keeps neighbours out of filtered samples
	largestSprite    = largestAtlasSize - 8*spriteGap
	mostSprites      = 1 << 14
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
	rows       []atlasRow
	bottom     int
	count      int
	pictures   map[pictureKey]sprite
	masks      map[maskKey]sprite
	solid      sprite // a point amid white pixels
}

// atlasRow is a strip of the atlas for sprites of about one height.
type atlasRow struct{ y, height, used int }

// reserve finds room for a sprite and returns the part of the atlas to paint it
// on, or nil if it can never fit. It may flush the batch and empty the atlas.
func (b *batch) reserve(w, h int) (sprite, *ebiten.Image) {
	if w <= 0 || h <= 0 || max(w, h) > largestSprite {
		return sprite{generation: b.atlas.generation}, nil
	}
	for {
		if s, ok := b.atlas.pack(w, h); ok {
			return s, b.atlas.canvas(s)
		}
		b.flush()
		b.atlas.empty()
	}
}

func (a *atlas) canvas(s sprite) *ebiten.Image {
	return a.image.SubImage(image.Rect(int(s.x), int(s.y), int(s.x+s.w), int(s.y+s.h))).(*ebiten.Image)
}

func (a *atlas) pack(w, h int) (sprite, bool) {
	size := a.image.Bounds().Dx() - spriteGap
	width, height := w+spriteGap, (h+spriteGap+3)&^3
	i := slices.IndexFunc(a.rows, func(s atlasRow) bool {
		return s.height >= height && s.height <= height+height/3 && s.used+width <= size
	})
	if a.count == mostSprites || i < 0 && (width > size || a.bottom+height > size) {
		return sprite{}, false
	}
	if i < 0 {
		i, a.rows = len(a.rows), append(a.rows, atlasRow{y: a.bottom, height: height})
		a.bottom += height
	}
	s := &a.rows[i]
	s.used += width
	a.count++
	return sprite{float32(s.used - w), float32(s.y + spriteGap), float32(w), float32(h), a.generation}, true
}

// crowded reports whether the atlas was emptied within the last second or so.
func (a *atlas) crowded() bool { return ebiten.Tick()-a.emptiedAt < 60 }

// empty starts again, with a larger image if this one filled quickly.
func (a *atlas) empty() {
	size := firstAtlasSize
	if a.image != nil {
		if size = a.image.Bounds().Dx(); size < largestAtlasSize && a.crowded() {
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
