package render

import (
	"image"

	"github.com/hajimehoshi/ebiten/v2"
)

// A long page that has stopped changing is drawn once to a picture in the atlas,
// and from then on costs one quad. A few pictures serve all layouts.
const (
	stillCount     = 12
	fewestQuads    = 24 // fewer are cheap as they are
	drawsUntilRest = 4
	largestStill   = 4096 * 1024 // pixels
)

// restState counts how often a page has been drawn the same way.
type restState struct {
	palette palette
	shown   int
	draws   int
	still   *still
}

type still struct {
	room     sprite // may be larger than area
	page     *page
	area     image.Rectangle // of the page
	lastTick int64
	lastDraw uint64
}

type stills struct {
	pictures [stillCount]still
	draws    uint64
}

func (d *drawing) atRest() bool {
	if d.scale != white || d.page.endless && !d.reducedMotion {
		return false
	}
	if d.typewriter != nil && d.typewriter.Typing() { // a pause is too short to pay for a picture
		return false
	}
	settled := d.fadeIn()
	if d.page.effects {
		settled = max(settled, longestFade)
	}
	return settled <= 0 || d.age(d.shown-1) >= settled
}

// drawStill draws the page from its picture, if it has or deserves one.
func (b *batch) drawStill(d *drawing) bool {
	rest := &d.page.rest
	if len(d.page.quads) < fewestQuads {
		return false
	}
	if !d.atRest() || rest.palette != d.palette || rest.shown != d.shown {
		if rest.still != nil && rest.still.page == d.page {
			rest.still.page = nil
		}
		*rest = restState{palette: d.palette, shown: d.shown}
		return false
	}
	b.stills.draws++
	if !b.holdsStill(d.page) {
		if rest.draws++; rest.draws < drawsUntilRest {
			return false
		}
		rest.draws = 0
		if rest.still = b.takeStill(*d); rest.still == nil {
			return false
		}
	}
	s := rest.still
	s.lastTick, s.lastDraw = ebiten.Tick(), b.stills.draws
	x, y := d.x+float32(s.area.Min.X), d.y+float32(s.area.Min.Y)
	w, h := float32(s.area.Dx()), float32(s.area.Dy())
	b.add(box{x, y, x + w, y + h}, box{s.room.x, s.room.y, s.room.x + w, s.room.y + h}, white)
	return true
}

func (b *batch) holdsStill(p *page) bool {
	s := p.rest.still
	return s != nil && s.page == p && s.room.generation == b.atlas.generation
}

// vacantStill returns a picture of at least a size that is not in use, or nil.
func (b *batch) vacantStill(size image.Point) *still {
	const idleTicks, idleDraws = 10, 1024
	var spare *still
	for i := range b.stills.pictures {
		s := &b.stills.pictures[i]
		gone := s.room.generation != b.atlas.generation
		if !gone && s.page != nil && ebiten.Tick()-s.lastTick <= idleTicks && b.stills.draws-s.lastDraw <= idleDraws {
			continue
		}
		if !gone && int(s.room.w) >= size.X && int(s.room.h) >= size.Y {
			return s
		}
		if spare == nil || gone {
			spare = s
		}
	}
	if spare == nil {
		return nil
	}
	const grain = 32 // so that the next page is likely to fit too
	w, h := (size.X+grain-1)/grain*grain, (size.Y+grain-1)/grain*grain
	room, ok := b.atlas.pack(w, h)
	if !ok {
		// Pictures that cannot all fit must not keep pushing each other out.
		if b.atlas.crowded() && b.atlas.image.Bounds().Dx() == largestAtlasSize {
			return nil
		}
		if room, _ = b.reserve(w, h); room.w == 0 {
			return nil
		}
	}
	*spare = still{room: room}
	return spare
}

func (b *batch) takeStill(d drawing) *still {
	var area image.Rectangle
	for i := range d.page.quads {
		q := &d.page.quads[i]
		margin := int(2*q.face.edge+max(q.lean[0], -q.lean[1])) + 2
		area = area.Union(image.Rect(int(q.x), int(q.y), int(q.x+q.w), int(q.y+q.h)).Inset(-margin))
	}
	size := area.Size()
	if max(size.X, size.Y) > largestSprite || size.X*size.Y > largestStill {
		return nil
	}
	s := b.vacantStill(size)
	if s == nil {
		return nil
	}
	// The atlas cannot be drawn onto itself, so the page goes by way of another image.
	scratch := ebiten.NewImageWithOptions(image.Rectangle{Max: size}, &ebiten.NewImageOptions{Unmanaged: true})
	defer scratch.Deallocate()
	dst := b.dst
	b.dst, d.x, d.y = scratch, float32(-area.Min.X), float32(-area.Min.Y)
	b.drawQuads(&d)
	b.flush()
	b.dst = dst
	if s.room.generation != b.atlas.generation {
		return nil
	}
	op := ebiten.DrawImageOptions{Blend: ebiten.BlendCopy}
	op.GeoM.Translate(float64(s.room.x), float64(s.room.y))
	b.atlas.image.DrawImage(scratch, &op)
	s.page, s.area = d.page, area
	return s
}
