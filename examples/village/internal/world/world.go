// Package world is the part of the village that any top-down game has: maps, a
// hero who walks, and a camera. It knows nothing of dialogue.
package world

import (
	"fmt"
	"image"
	"math"
	"sync"
)

// The maps.
const (
	Village = "village"
	Forest  = "forest"
)

// areas are painted once, and never change.
var areas = map[string]func() *area{Village: sync.OnceValue(village), Forest: sync.OnceValue(forest)}

// Facts are what the story has changed in the world.
type Facts struct {
	Temper     int // the smith's
	BridgeOpen bool
	MetKing    bool
	KeyTaken   bool
	CastleOpen bool
	Glowing    bool // the forest's mushrooms
}

// Position is where the hero is: all that a saved game needs of the world.
type Position struct {
	Map    string  `json:"map"`
	X      float64 `json:"x"`
	Y      float64 `json:"y"`
	Facing Facing  `json:"facing"`
}

// Start is where a new game begins.
var Start = Position{Map: Village, X: 284, Y: 240, Facing: south}

// Input is what the player asks of the hero in one tick.
type Input struct {
	// X and Y are a direction to walk in, each from -1 to 1.
	X, Y float64
	Talk bool
	// Pointer is a place on the screen. A tap walks there and talks to whoever
	// stands there; a drag pulls the hero towards it.
	Pointer         image.Point
	Tapped, Dragged bool
}

// World is the maps and the hero in them.
type World struct {
	Facts Facts
	// OnTalk is called when the hero speaks to someone, and OnEnter on reaching another map.
	OnTalk, OnEnter func(name string)

	area   *area
	hero   hero
	camera camera
	tick   int
	busy   bool
	fade   int     // ticks of darkness, up to fadeTicks
	aside  float64 // how far the guard has stepped aside
}

const fadeTicks = 18

// New returns the world with the hero at Start.
func New() *World {
	for _, paint := range areas { // now, since it takes several frames
		paint()
	}
	w := &World{
		hero:   newHero(),
		OnTalk: func(string) {}, OnEnter: func(string) {},
	}
	w.MoveTo(Start)
	return w
}

// Position returns where the hero is.
func (w *World) Position() Position {
	return Position{w.area.name, w.hero.at.x, w.hero.at.y, w.hero.facing}
}

// Check reports a position that is nowhere in the world.
func (w *World) Check(p Position) error {
	if a := areas[p.Map]; a == nil || a().walled(vec{p.X, p.Y}) || p.Facing < south || p.Facing > east {
		return fmt.Errorf("nobody can stand at %g, %g in %q", p.X, p.Y, p.Map)
	}
	return nil
}

// MoveTo puts the hero at a position that has passed Check.
func (w *World) MoveTo(p Position) {
	w.area, w.fade = areas[p.Map](), 0
	w.hero.at, w.hero.facing = vec{p.X, p.Y}, p.Facing
	w.hero.halt()
	w.camera.cut = true
}

// Update plays one tick. While busy the hero stands still.
func (w *World) Update(in Input, busy bool) {
	w.tick++
	w.busy = busy
	switch {
	case busy:
		w.hero.halt()
	case w.hero.at.point().In(w.area.exit):
		w.hero.halt()
		w.fade += 2
		if w.fade > fadeTicks {
			w.MoveTo(w.area.beyond)
			w.fade = fadeTicks
			w.OnEnter(w.area.name)
		}
	default:
		w.walk(in)
	}
	w.fade = max(0, w.fade-1)

	switch {
	case !w.Facts.BridgeOpen:
		w.aside = 0
	case w.camera.cut:
		w.aside = guardStep
	default:
		w.aside = min(w.aside+0.5, guardStep)
	}
	w.camera.follow(w.hero.at)
}

// Head returns the place on the screen just above someone's head, if they are in view.
func (w *World) Head(name string) (image.Point, bool) {
	for _, t := range w.area.people {
		if t.name == name {
			head := w.ToScreen(t.place(w).add(vec{0, -t.height() - 1}).point())
			return head, head.In(image.Rectangle{Max: w.camera.screen})
		}
	}
	return image.Point{}, false
}

// Near returns the name of whoever the hero could talk to, or "".
func (w *World) Near() string {
	name, least := "", math.Inf(1)
	for _, t := range w.area.people {
		if d := t.place(w).sub(w.hero.at).length(); d <= t.reach && d < least {
			name, least = t.name, d
		}
	}
	return name
}

type vec struct{ x, y float64 }

func vecOf(p image.Point) vec     { return vec{float64(p.X), float64(p.Y)} }
func (v vec) add(u vec) vec       { return vec{v.x + u.x, v.y + u.y} }
func (v vec) sub(u vec) vec       { return vec{v.x - u.x, v.y - u.y} }
func (v vec) times(f float64) vec { return vec{v.x * f, v.y * f} }
func (v vec) length() float64     { return math.Hypot(v.x, v.y) }
func (v vec) point() image.Point  { return image.Pt(int(math.Floor(v.x)), int(math.Floor(v.y))) }
