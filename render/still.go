package render

import (
	"image"

	"github.com/hajimehoshi/ebiten/v2"
)

// A long page that has stopped changing is drawn once to a picture, and from then
// on costs one quad. A few pictures serve all layouts.
const (
	stillCount     = 6
	fewestQuads    = 48 // fewer are cheaper than the extra draw call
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
	image    *ebiten.Image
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
	if d.scale != white || d.page.endless && !d.still {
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
	if rest.still == nil || rest.still.page != d.page {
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
	b.source = s.image
	x, y := d.x+float32(s.area.Min.X), d.y+float32(s.area.Min.Y)
	w, h := float32(s.area.Dx()), float32(s.area.Dy())
	b.add(box{x, y, x + w, y + h}, box{0, 0, w, h}, white)
	return true
}

// vacant returns a picture that is not in use, or nil. It prefers one that
// already has an image.
func (s *stills) vacant() *still {
	const idleTicks, idleDraws = 10, 1024
	for i := range s.pictures {
		if p := &s.pictures[i]; p.page == nil || ebiten.Tick()-p.lastTick > idleTicks || s.draws-p.lastDraw > idleDraws {
			return p
		}
	}
	return nil
}

func (b *batch) takeStill(d drawing) *still {
	s := b.stills.vacant()
	if s == nil {
		return nil
	}
	var area image.Rectangle
	for i := range d.page.quads {
		q := &d.page.quads[i]
		margin := int(2*q.edge+max(q.lean[0], -q.lean[1])) + 2
		area = area.Union(image.Rect(int(q.x), int(q.y), int(q.x+q.w), int(q.y+q.h)).Inset(-margin))
	}
	size := area.Size()
	if max(size.X, size.Y) > largestAtlasSize || size.X*size.Y > largestStill {
		return nil
	}
	if s.image != nil && size.X <= s.image.Bounds().Dx() && size.Y <= s.image.Bounds().Dy() {
		s.image.Clear()
	} else {
		if s.image != nil {
			s.image.Deallocate()
		}
		const grain = 128
		bounds := image.Rect(0, 0, (size.X+grain-1)/grain*grain, (size.Y+grain-1)/grain*grain)
		s.image = ebiten.NewImageWithOptions(bounds, &ebiten.NewImageOptions{Unmanaged: true})
	}
	s.page, s.area = d.page, area
	d.x, d.y = float32(-area.Min.X), float32(-area.Min.Y)
	dst := b.dst
	b.dst = s.image
	b.drawQuads(&d)
	b.flush()
	b.dst = dst
	return s
}
