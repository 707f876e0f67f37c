package world

import (
	"math"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/examples/village/internal/art"
)

// Facing is the way that the hero looks.
type Facing int

const (
	south Facing = iota
	north
	west
	east
)

// speed is in pixels a tick.
const speed = 1.4

type hero struct {
	at        vec
	facing    Facing
	walked    float64 // since last standing still
	route     []vec
	addressee *thing // whom to talk to at the route's end
	steps     [4][]*ebiten.Image
}

func newHero() hero {
	left := art.Walk("side")
	for i := range left {
		left[i] = left[i].Flipped()
	}
	return hero{steps: [4][]*ebiten.Image{
		south: images(art.Walk("front")), north: images(art.Walk("back")), west: images(left), east: images(art.Walk("side")),
	}}
}

func (h *hero) halt() { h.walked, h.route, h.addressee = 0, nil, nil }

func (h *hero) face(way vec) {
	switch sideways := math.Abs(way.x) >= math.Abs(way.y)*0.9; {
	case sideways && way.x < 0:
		h.facing = west
	case sideways && way.x > 0:
		h.facing = east
	case way.y < 0:
		h.facing = north
	case way.y > 0:
		h.facing = south
	}
}

func (h *hero) picture() *ebiten.Image { return h.steps[h.facing][int(math.Ceil(h.walked/9))%4] }

func (w *World) walk(in Input) {
	h := &w.hero
	way, pointed := vec{in.X, in.Y}, w.camera.toWorld(in.Pointer)
	if in.Tapped {
		w.headFor(pointed)
	} else if in.Dragged && pointed.sub(h.at).length() > 4 {
		way = pointed.sub(h.at)
	}
	switch near := w.Near(); {
	case in.Talk && near != "":
		w.greet(w.area.person(near))
	case way != vec{}:
		h.route, h.addressee = nil, nil
		h.face(way)
		h.walked += speed
		w.push(way.times(speed / max(1, way.length())))
	case len(h.route) > 0:
		w.followRoute()
	case h.addressee != nil && h.addressee.place(w).sub(h.at).length() <= h.addressee.reach:
		w.greet(h.addressee)
	default:
		h.halt()
	}
}

func (w *World) greet(t *thing) {
	w.hero.halt()
	w.hero.face(t.place(w).sub(w.hero.at))
	w.OnTalk(t.name)
}

// push moves the hero, who slides along walls and round corners.
func (w *World) push(by vec) {
	at, o := w.hero.at, w.obstacles()
	tries := []vec{by, {by.x, 0}, {0, by.y}}
	for around := 1.0; around <= 6; around++ {
		for _, side := range [...]float64{1, -1} {
			if across := (vec{by.y, by.x}).times(side / speed); by.x*by.y == 0 && o.free(at.add(by).add(across.times(around))) {
				tries = append(tries, across)
			}
		}
	}
	for _, try := range tries {
		if to := at.add(try); try != (vec{}) && o.free(to) {
			w.hero.at = to
			return
		}
	}
}

func (w *World) followRoute() {
	h := &w.hero
	way := h.route[0].sub(h.at)
	h.walked += speed
	// A route may graze the corner of a wall, which the hero steps over.
	for far := speed; far < way.length(); far += 0.25 {
		if to := h.at.add(way.times(far / way.length())); !w.area.walled(to) {
			h.face(way)
			h.at = to
			return
		}
	}
	h.at, h.route = h.route[0], h.route[1:]
}

// headFor plans a walk to a place, or to whoever is there.
func (w *World) headFor(goal vec) {
	h := &w.hero
	h.addressee = nil
	least := math.Inf(1)
	for _, t := range w.area.people {
		// The target is generous, for fingers, and takes in the prompt above the head.
		off := goal.sub(t.place(w))
		inside := math.Abs(off.x) <= 13 && off.y <= 6 && off.y >= -t.height()-16
		if d := off.add(vec{0, t.height() / 2}).length(); inside && d < least {
			h.addressee, least = t, d
		}
	}
	switch t := h.addressee; {
	case t == nil:
		h.route = w.findRoute(goal)
	case t.name == w.Near():
		h.route = nil
	default:
		h.route = w.findRoute(t.place(w).add(t.stand))
	}
}
