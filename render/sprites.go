package render

import (
	"weak"

	"github.com/hajimehoshi/ebiten/v2"
)

// pictureKey names a copy of a glyph or of a game's image in the atlas. It does
// not keep the original alive.
type pictureKey struct {
	image    weak.Pointer[ebiten.Image]
	w, h     float32
	thicken  float32
	outline  float32
	crisp    bool
	mirrored mirroring
}

// picture returns a game's image, scaled to a size, from the atlas.
func (b *batch) picture(img *ebiten.Image, w, h float32) sprite {
	key := pictureKey{image: weak.Make(img), w: w, h: h}
	s, ok := b.atlas.pictures[key]
	if ok {
		return s
	}
	s, canvas := b.reserve(int(w), int(h))
	if canvas != nil {
		var op ebiten.DrawImageOptions
		size := img.Bounds().Size()
		op.GeoM.Scale(float64(w)/float64(size.X), float64(h)/float64(size.Y))
		op.GeoM.Translate(float64(s.x), float64(s.y))
		if int(h) < size.Y {
			op.Filter = ebiten.FilterLinear
		}
		canvas.DrawImage(img, &op)
		b.atlas.pictures[key] = s
	}
	return s
}

// glyphSprites is where the atlas has a typeface's glyphs. It spares asking the engine
// for each one's image, which the engine may have to rasterise again.
type glyphSprites struct {
	generation uint32                 // of the atlas
	known      map[uint64]glyphSprite // by spriteKey
}

type glyphSprite struct {
	sprite
	colored bool
}

// load returns a quad's sprite, or with a width its outline's, from the atlas.
func (b *batch) load(q *quad, outline float32) sprite {
	switch {
	case q.icon != nil:
		return b.picture(q.icon, q.w, q.h)
	case q.isLine():
		return b.atlas.solid
	}
	key, sprites := spriteKey(q, outline), &q.face.typeface.sprites
	s := sprites.known[key]
	if s.generation != b.atlas.generation || s.w != q.w+2*outline {
		s = b.loadGlyph(q, outline)
		if sprites.generation != s.generation {
			*sprites = glyphSprites{s.generation, map[uint64]glyphSprite{}}
		}
		sprites.known[key] = s
	}
	q.colored = s.colored
	return s.sprite
}

// spriteKey adds to a glyph's id how it is painted. One number is the quickest key of a map.
func spriteKey(q *quad, outline float32) uint64 {
	f := q.face
	return q.glyph.id() | (uint64(int(f.zoom))<<3|bit(f.thicken)<<2|bit(f.crisp)<<1|bit(outline > 0))<<glyphIDBits
}

// loadGlyph finds a glyph in the atlas by the engine's image of it, or else paints it there.
func (b *batch) loadGlyph(q *quad, outline float32) glyphSprite {
	img := q.glyph.image()
	if img == nil {
		return glyphSprite{sprite: sprite{generation: b.atlas.generation}}
	}
	colored := q.glyph.colored()
	key := pictureKey{image: weak.Make(img), w: q.w, h: q.h, outline: outline, crisp: q.face.crisp && !colored, mirrored: q.glyph.mirrored}
	if q.face.thicken && !colored {
		key.thicken = float32(q.face.thickening())
	}
	if s, ok := b.atlas.pictures[key]; ok {
		return glyphSprite{s, colored}
	}
	s, canvas := b.reserve(int(q.w+2*outline), int(q.h+2*outline))
	if canvas != nil {
		stampGlyph(canvas, img, key, *q.face, colored)
		b.atlas.pictures[key] = s
	}
	return glyphSprite{s, colored}
}

// loadAhead puts a page's glyphs in the atlas before they are typed, so that the frames
// of typing have only to draw. New glyphs are slow, so a page of them takes a few frames.
func (b *batch) loadAhead(l *Layout, p *page) {
	const mostNew = 32
	b.expect(len(p.quads) * p.layers())
	painted := 0
	load := func(q *quad, outline float32) sprite {
		before := b.atlas.count
		s := b.load(q, outline)
		if b.atlas.count != before {
			painted++
		}
		return s
	}
	for ; p.loaded < len(p.quads) && painted < mostNew; p.loaded++ {
		q := &p.quads[p.loaded]
		q.body = load(q, 0)
		if p.outlines && l.steps[q.step].look.outline.a > 0 {
			q.halo = load(q, q.face.edge)
		}
	}
}
