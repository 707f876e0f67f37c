package world

import (
	"image"
	"math"
)

type camera struct {
	screen image.Point
	scale  float64 // a whole number, so that pixels are square
	floor  int     // the screen is covered from here down
	corner vec     // the place in the world that is at the screen's top left
	shake  int
	cut    bool // jump to the hero rather than glide
}

// SetScreen gives the screen's size and the least factor to enlarge the art by.
func (w *World) SetScreen(size image.Point, scale int) {
	scale = max(scale, 1, (size.X+mapSize.X-1)/mapSize.X, (size.Y+mapSize.Y-1)/mapSize.Y)
	c := &w.camera
	c.screen, c.scale, c.floor, c.cut = size, float64(scale), size.Y, true
	c.follow(w.hero.at)
}

// KeepAbove makes the camera keep the hero above a height on the screen.
func (w *World) KeepAbove(y int) { w.camera.floor = y }

// Shake shakes the screen for a moment.
func (w *World) Shake() { w.camera.shake = 30 }

// ToScreen returns where a place in the world is on the screen.
func (w *World) ToScreen(p image.Point) image.Point { return w.camera.toScreen(vecOf(p)).point() }

func (c *camera) follow(hero vec) {
	if c.scale == 0 {
		return
	}
	view := vecOf(c.screen).times(1 / c.scale)
	goal := vec{
		max(0, min(hero.x-view.x/2, float64(mapSize.X)-view.x)),
		max(0, min(hero.y-float64(c.floor)/c.scale*0.66, float64(mapSize.Y)-view.y)),
	}
	if way := goal.sub(c.corner); c.cut || way.length()*c.scale < 0.5 {
		c.corner = goal
	} else {
		c.corner = c.corner.add(way.times(0.12))
	}
	c.cut, c.shake = false, max(0, c.shake-1)
}

func (c *camera) toScreen(at vec) vec {
	jolt := float64(c.shake/2%2*2-1) * math.Ceil(float64(c.shake)/15)
	whole := func(v float64) float64 { return math.Round(v * c.scale) }
	return vec{whole(at.x) - whole(c.corner.x+jolt), whole(at.y) - whole(c.corner.y)}
}

func (c *camera) toWorld(p image.Point) vec { return vecOf(p).times(1 / c.scale).add(c.corner) }
