package ui

import (
	"image"
	"math"
	"time"
)

const (
	repeatDelay    = 350 * time.Millisecond
	repeatInterval = 80 * time.Millisecond
	usualDragSlop  = 8
)

// Controls turns the states of an [Input] into presses, key repeat, taps and
// drags. A Box has its own; a game's other screens can use one to behave alike.
// The zero value is ready for use.
type Controls struct {
	// DragSlop is how many pixels a held pointer travels before it drags. Zero means 8.
	DragSlop int

	state             InputState
	pressed, repeated Action
	repeating         Action
	untilRepeat       time.Duration
	started           bool

	moved, down, dragging, released bool
	origin, drag                    image.Point

	wheelRest float64
	notches   int
}

// Update takes in one tick.
func (c *Controls) Update(state InputState, elapsed time.Duration) {
	if math.IsNaN(state.Wheel) {
		state.Wheel = 0
	}
	state.Wheel = max(-100, min(state.Wheel, 100))
	before := c.state
	if !c.started {
		before.Pointer = state.Pointer
	}
	c.state, c.started = state, true
	c.pressed = state.Pressed | state.Held&^before.Held
	c.repeat(elapsed)
	c.point(before)

	if c.wheelRest*state.Wheel < 0 {
		c.wheelRest = 0
	}
	whole, rest := math.Modf(c.wheelRest + state.Wheel)
	c.notches, c.wheelRest = int(whole), rest
}

func (c *Controls) repeat(elapsed time.Duration) {
	c.repeated = c.pressed
	if fresh := c.pressed & repeatingActions; fresh != 0 {
		c.repeating, c.untilRepeat = fresh, repeatDelay
		return
	}
	if c.repeating &= c.state.Held; c.repeating == 0 {
		return
	}
	if c.untilRepeat -= elapsed; c.untilRepeat <= 0 {
		c.repeated |= c.repeating
		c.untilRepeat = max(c.untilRepeat+repeatInterval, 0)
	}
}

func (c *Controls) point(before InputState) {
	now := &c.state
	c.moved, c.released, c.drag = now.Pointer != before.Pointer, false, image.Point{}
	if now.PointerPressed || now.PointerHeld && !before.PointerHeld {
		c.down, c.dragging, c.origin, before.Pointer = true, false, now.Pointer, now.Pointer
	}
	if !c.down {
		return
	}
	slop := c.DragSlop
	if slop <= 0 {
		slop = usualDragSlop
	}
	if way := now.Pointer.Sub(c.origin); !c.dragging && max(way.X, -way.X, way.Y, -way.Y) > slop {
		c.dragging, before.Pointer = true, c.origin
	}
	if c.dragging {
		c.drag = now.Pointer.Sub(before.Pointer)
	}
	c.down, c.released = now.PointerHeld, !now.PointerHeld
}

// Discard forgets this tick's presses, and makes what is being held count for
// nothing until it is pressed again. Call it when the screen changes under the
// player's finger.
func (c *Controls) Discard() {
	c.pressed, c.repeated, c.repeating, c.notches, c.wheelRest = 0, 0, 0, 0, 0
	c.state.Number, c.state.Wheel, c.state.Typed = 0, 0, ""
	c.dropPointer()
}

func (c *Controls) dropPointer() {
	c.moved, c.down, c.dragging, c.released, c.drag = false, false, false, false, image.Point{}
}

// Pressed reports whether any of the actions began in this tick.
func (c *Controls) Pressed(a Action) bool { return c.pressed&a != 0 }

// Repeated is Pressed, and true again at intervals while a direction or rollback is held.
func (c *Controls) Repeated(a Action) bool { return c.repeated&a != 0 }

// Held reports whether any of the actions is down.
func (c *Controls) Held(a Action) bool { return c.state.Held&a != 0 }

// Number returns the digit from 1 to 9 that was pressed in this tick, or 0.
func (c *Controls) Number() int { return c.state.Number }

// Pointer returns where the mouse is, or where the screen was last touched.
func (c *Controls) Pointer() image.Point { return c.state.Pointer }

// Pointed reports whether the pointer has moved to, or come down in, r in this
// tick. A mouse that lies still points at nothing, so it never fights the keys.
func (c *Controls) Pointed(r image.Rectangle) bool {
	return (c.moved || c.down && !c.dragging) && c.state.Pointer.In(r)
}

// Tapped reports whether a click or touch that began in r has ended there in
// this tick, without dragging.
func (c *Controls) Tapped(r image.Rectangle) bool { return !c.dragging && c.Released(r) }

// Released is [Controls.Tapped], however far the pointer strayed in between:
// for things that cannot be dragged.
func (c *Controls) Released(r image.Rectangle) bool {
	return c.released && c.origin.In(r) && c.state.Pointer.In(r)
}

// Dragged returns how far a drag that began in r has moved in this tick, and
// whether there is one.
func (c *Controls) Dragged(r image.Rectangle) (by image.Point, ok bool) {
	if !c.dragging || !c.down && !c.released || !c.origin.In(r) {
		return image.Point{}, false
	}
	return c.drag, true
}

// Wheel returns how far the wheel has turned in this tick, up being positive:
// exactly, for scrolling, and in whole notches, to which fractions add up.
func (c *Controls) Wheel() (turned float64, notches int) { return c.state.Wheel, c.notches }
