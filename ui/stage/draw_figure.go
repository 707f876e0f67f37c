package stage

import (
	"cmp"
	"image"
	"math"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/dialogue"
)

// placement is where a figure is on the screen in one frame.
type placement struct {
	x, y    float64 // of a character's foot or a prop's middle
	floor   float64 // the line that a character's picture is cut off at
	height  float64 // the room's, at the figure's scale
	stretch float64 // by how much the top is raised without the foot
	turn    float64 // in radians
	facing  float64
	alpha   float64
}

// cameraOffset returns how the camera has moved a point that was placed in the view of an anchor:
// sideways and down in shares of the design's size, and then by a zoom about the middle.
func (p *painter) cameraOffset(anchor camera) (x, y, zoom float64) {
	b := &p.view.background
	of := func(s *shot) (x, y, zoom float64) {
		f := cover(p.designed.size(), p.sizeOf(s.picture), 0, 0)
		home, now := f.limit(camera{X: anchor.X, Y: anchor.Y}), s.camera(f, p.still)
		return (home.X - now.X) * f.width / f.frameWidth, (home.Y - now.Y) * f.height / f.frameHeight, now.Zoom
	}
	x, y, zoom = of(&b.shown)
	if b.change.over() || b.before.to.Zoom <= 1 && b.shown.to.Zoom <= 1 || p.still {
		return x, y, zoom
	}
	oldX, oldY, oldZoom := of(&b.before)
	share := smooth(b.change.share())
	return mix(oldX, x, share), mix(oldY, y, share), mix(oldZoom, zoom, share)
}

func (p *painter) place(f *figure) placement {
	st := f.transform()
	if p.still {
		opacity := st.opacity
		st = f.to
		st.opacity = opacity
	}
	dx, dy, zoom := p.cameraOffset(st.anchor)
	room := p.floor.height * zoom
	at := placement{x: p.floor.x + (st.x-0.5+dx)*p.floor.width*zoom + p.dx, turn: st.turn * math.Pi / 180, facing: st.facing, alpha: st.opacity}
	if f.Prop {
		_, middle := middleOf(p.frame)
		at.y = middle + (st.y-0.5+dy)*float64(p.frame.Dy())*zoom + p.dy
		room = p.propRoom(f) * zoom
	} else {
		// The camera and a shake only ever lower a character, whose cut edge would show.
		at.floor = p.floor.y + max(0, (0.5+dy)*room-0.5*p.floor.height) + p.dy + 0.6*p.reach
		at.y = at.floor + (st.y-1)*room
	}
	at.height = room * st.scale
	if p.still {
		at.alpha *= smooth(f.presence)
		return at
	}
	if rise := f.gesture.rise() * room; rise > 0 && !f.Prop && st.y >= 1 {
		at.stretch = rise
	} else {
		at.y -= rise
	}
	p.applyEntrance(f, &at)
	return at
}

// propRoom is the height that props are measured against. It is less on a narrow screen,
// where a wide prop would not fit.
func (p *painter) propRoom(f *figure) float64 {
	size, painted := f.extent(p.pictureCache)
	if painted.Empty() {
		return p.floor.fullHeight
	}
	width := min(float64(painted.Dx())*f.pixelSize(size, p.designed), float64(p.designed.Width)/float64(p.designed.Height))
	return min(p.floor.fullHeight, float64(p.frame.Dx())/width)
}

// applyEntrance moves or fades a figure that is entering or leaving.
func (p *painter) applyEntrance(f *figure, at *placement) {
	away := 1 - f.entrance.ease.at(f.presence)
	if !f.present {
		away = f.entrance.ease.at(1 - f.presence)
	}
	if f.side == (side{}) {
		at.y += away * p.floor.height * 0.025
		at.alpha *= clamp(1-away, 0, 1)
		return
	}
	r := p.bounds(f, *at)
	at.x += away * beyond(f.side.x, r.Min.X, r.Max.X, p.frame.Min.X, p.frame.Max.X)
	at.y += away * beyond(f.side.y, r.Min.Y, r.Max.Y, p.frame.Min.Y, p.frame.Max.Y)
}

// beyond returns how far a span must go in a direction to be just outside the frame's.
func beyond(direction float64, low, high, frameLow, frameHigh int) float64 {
	if direction > 0 {
		return float64(max(0, frameHigh-low))
	}
	return direction * float64(max(0, high-frameLow))
}

// placing returns what takes a picture's top left corner to the screen. The layers of a
// figure have the middle of their bottom edges in common, and the size of the first.
func (p *painter) placing(f *figure, at placement, first, size image.Point) (g ebiten.GeoM) {
	scale := at.height * f.pixelSize(first, p.designed)
	g.Translate(-float64(size.X)/2, -float64(size.Y))
	if f.Prop {
		g.Translate(0, float64(first.Y)/2)
	}
	g.Scale(scale*at.facing, scale+at.stretch/float64(first.Y))
	g.Rotate(at.turn)
	g.Translate(at.x, at.y)
	return g
}

// bounds returns a rectangle on the screen that holds a figure's pictures.
func (p *painter) bounds(f *figure, at placement) (r image.Rectangle) {
	first, _ := f.extent(p.pictureCache)
	if first.Y == 0 {
		return image.Rect(int(at.x-at.height/4), int(at.y-at.height), int(at.x+at.height/4), int(at.y+at.height/2))
	}
	size := first
	for i := range f.layers {
		for _, name := range [...]string{f.layers[i].shown, f.layers[i].before} {
			for _, c := range p.pictureCache.sprite(name).all {
				size = image.Pt(max(size.X, c.size.X), max(size.Y, c.size.Y))
			}
		}
	}
	g := p.placing(f, at, first, size)
	for _, corner := range [...]image.Point{{}, {X: size.X}, {Y: size.Y}, size} {
		x, y := g.Apply(float64(corner.X), float64(corner.Y))
		r = r.Union(image.Rect(int(x)-2, int(y)-2, int(x)+2, int(y)+2))
	}
	return r
}

func (p *painter) figure(f *figure) {
	if f.presence == 0 {
		return
	}
	at := p.place(f)
	lifted := !f.Prop && p.floor.lift > 0
	if !lifted && (at.alpha == 1 || !f.overlaps(p.pictureCache)) {
		p.layers(f, at)
		return
	}
	// Layers fade as one picture, or the body would show through the clothes.
	r, alpha := p.bounds(f, at).Intersect(p.frame), at.alpha
	if r.Empty() {
		return
	}
	buffer := p.onto(onePart, r)
	at.alpha = 1
	buffer.layers(f, at)
	if lifted {
		p.copyRamp(buffer.dst, r, ramp{sides["top"], at.floor, min(p.floor.lift, 0.12*p.floor.height), alpha})
	} else {
		p.copy(buffer.dst, r, image.Point{}, alpha)
	}
}

// overlaps reports whether a figure may be drawn from several pictures, one over another.
func (f *figure) overlaps(cache *pictureCache) bool {
	return len(f.layers) > 1 || len(f.layers) == 1 && len(cache.sprite(f.layers[0].shown).all) > 1
}

func (p *painter) layers(f *figure, at placement) {
	first, _ := f.extent(p.pictureCache)
	for i := range f.layers {
		l := &f.layers[i]
		// The old picture goes only when the new one is whole, so nothing shows through.
		blend := l.blend.share()
		p.layer(f, at, first, l.before, min(1, 2-2*blend))
		p.layer(f, at, first, l.shown, min(1, 2*blend))
	}
}

func (p *painter) layer(f *figure, at placement, first image.Point, name string, alpha float64) {
	if name == "" {
		return
	}
	m, light := f.frameState, 1-0.4*smooth(f.dimness)
	if p.still {
		m = frameState{}
	}
	base, lips, eyes := p.pictureCache.sprite(name).frames(m)
	if base.missing() {
		// A placeholder would hide the layers that are there.
		if !f.layered || first.Y == 0 {
			p.missingFigure(f, name, at, light, at.alpha*alpha)
		}
		return
	}
	// A frame replaces a layer. On a whole picture it is laid over, so that both eyes and lips can move.
	if f.layered {
		base, lips, eyes = cmp.Or(eyes, lips, base), nil, nil
	} else {
		first = base.size
	}
	for _, c := range [...]*cachedPicture{base, lips, eyes} {
		if c != nil && c.loaded() && first.Y > 0 {
			p.picture(c, p.placing(f, at, first, c.size), light, at.alpha*alpha)
		}
	}
}

// Locate is a [ui.Locator] that points speech bubbles at the characters on the
// stage, as it was last drawn: box.SetLocator(scene.Locate).
func (s *Stage) Locate(_ *dialogue.Conversation, character string) (at image.Point, ok bool) {
	s.refresh()
	name := s.identify(character)
	if s.scene.find(name) < 0 || s.scene.Illustration != nil {
		return image.Point{}, false
	}
	f, p := s.view.figure(name), s.newPainter(nil)
	place := p.place(f)
	x, y := place.x, place.y-place.height*missingHeight
	if size, painted := f.extent(s.pictureCache); size.Y > 0 {
		g := p.placing(f, place, size, size)
		x, y = g.Apply(float64(size.X)/2, float64(painted.Min.Y))
	}
	return image.Pt(int(math.Round(x)), int(math.Round(y))), true
}
