package stage

import (
	"cmp"
	"image"
	"math"
	"slices"
	"time"

	"github.com/palaver/palaver/ui/internal/pace"
)

// goal is what the scene asks of a figure.
type goal struct {
	actor
	public   Actor
	pictures []string // from back to front, with "" for a layer that is off
	layered  bool
	height   float64 // as a share of the stage's, or 0
	speaks   bool
}

// figure is a character or a prop as drawn, which outlasts the actor by its leaving.
type figure struct {
	goal
	present  bool
	presence float64
	entrance timer // the length and easing of its entering or leaving
	side     side  // by which it does that
	dimness  float64

	layers     []layer
	frameState frameState

	from, to transform
	walk     timer
	nextWalk *timer
	gesture  gesture
}

type layer struct {
	shown, before string
	blend         timer
}

// transform is a place and a pose, in numbers that can be mixed.
type transform struct {
	x, y, scale, turn, facing, opacity float64
	anchor                             camera
}

func (f *figure) transform() transform {
	a, b, share := &f.from, &f.to, f.walk.eased()
	return transform{mix(a.x, b.x, share), mix(a.y, b.y, share), max(0, mix(a.scale, b.scale, share)), mix(a.turn, b.turn, share),
		clamp(mix(a.facing, b.facing, share), -1, 1), clamp(mix(a.opacity, b.opacity, share), 0, 1),
		camera{X: mix(a.anchor.X, b.anchor.X, share), Y: mix(a.anchor.Y, b.anchor.Y, share)}}
}

func (f *figure) aim(g goal, focus float64) {
	p := g.pose()
	to := transform{g.public.X, p.Y, p.Scale, p.Turn, 1, p.Opacity, g.Anchor.or(focus)}
	if p.Flip {
		to.facing = -1
	}
	switch {
	case f.nextWalk != nil && f.aimed():
		f.from, f.walk = f.transform(), *f.nextWalk
	case f.presence == 0 && (f.walk.over() || to != f.to):
		f.walk = timer{}
	case to.x != f.to.x:
		f.from, f.walk = f.transform(), timer{length: moveTime}
	}
	f.goal, f.to, f.present, f.nextWalk, f.frameState.fps = g, to, true, nil, cmp.Or(g.FPS, usualFPS)
}

func (f *figure) aimed() bool { return f.pictures != nil }

func (f *figure) ready(cache *pictureCache) bool {
	return !slices.ContainsFunc(f.pictures, func(name string) bool { return !cache.ready(name) })
}

func (f *figure) animate(elapsed time.Duration, cache *pictureCache) {
	// All layers change together, so that no face is seen on the wrong body.
	if f.ready(cache) {
		f.changeLayers()
	}
	for i := range f.layers {
		l := &f.layers[i]
		l.blend.run(elapsed)
		if l.blend.over() {
			l.before = ""
		}
	}
	if f.presence == 0 {
		pace.Approach(&f.dimness, f.public.Dimmed, 0, 0)
	}
	pace.Approach(&f.dimness, f.public.Dimmed, elapsed, dimTime)
	pace.Approach(&f.presence, f.present && f.layers != nil, elapsed, f.entrance.length)
	if f.present && f.presence == 1 {
		f.entrance, f.side = timer{length: entranceTime}, side{}
	}
	f.walk.run(elapsed)
	f.gesture.run(elapsed)
}

func (f *figure) changeLayers() {
	if len(f.layers) != len(f.pictures) {
		f.layers = make([]layer, len(f.pictures))
	}
	for i, name := range f.pictures {
		if l := f.layers[i]; l.shown != name && f.presence > 0 {
			f.layers[i] = layer{name, l.shown, timer{length: moodTime}}
		}
		f.layers[i].shown = name
	}
}

// extent returns the size of the hindmost picture on show, and the part of it that any
// layer paints. The size is zero if there is no picture.
func (f *figure) extent(cache *pictureCache) (size image.Point, painted image.Rectangle) {
	for i := range f.layers {
		if c := cache.sprite(f.layers[i].shown).still; !c.missing() {
			size = cmp.Or(size, c.size)
			painted = painted.Union(c.painted.Add(image.Pt((size.X-c.size.X)/2, size.Y-c.size.Y)))
		}
	}
	return size, painted
}

// pixelSize returns the height of one of a picture's pixels, as a share of the room's.
func (f *figure) pixelSize(picture image.Point, d Design) float64 {
	if f.height > 0 {
		return min(f.height, 2) / float64(picture.Y)
	}
	return 1 / float64(d.Height)
}

type gestureKind uint8

const (
	hopping gestureKind = iota
	nodding
)

type gesture struct {
	kind            gestureKind
	strength, times float64
	timer
}

// rise returns how far a gesture has raised the head, as a share of the room's height.
func (g *gesture) rise() float64 {
	_, share := math.Modf(g.share() * g.times)
	if g.kind == nodding {
		return -0.025 * g.strength * (1 - math.Cos(2*math.Pi*share)) / 2
	}
	// A hop is a throw, and then a small dip at the knees.
	const landing = 0.75
	if share < landing {
		share /= landing
		return 0.045 * g.strength * 4 * share * (1 - share)
	}
	return -0.008 * g.strength * math.Sin(math.Pi*(share-landing)/(1-landing))
}
