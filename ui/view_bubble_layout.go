package ui

import (
	"image"
	"math"

	"github.com/palaver/palaver/render"
)

const (
	// mostBubbles is how many are drawn at once. More would not fit on a screen.
	mostBubbles = 24
	// leastOverlapCost is the least that covering an obstacle costs, in pixels of detour.
	leastOverlapCost = 1e5
)

// bubbleLayout is what bubbles keep clear of. It is worked out for every frame.
type bubbleLayout struct {
	waiting   []*bubble // for a place
	speakers  []image.Rectangle
	obstacles []image.Rectangle
}

// arrangeBubbles places the bubbles: the player's before chatter, and the oldest
// first, so that a new one makes way and what is being read stays put.
func (v *view) arrangeBubbles() {
	l, c := &v.look, &v.bubbleLayout
	c.waiting, c.speakers, c.obstacles = c.waiting[:0], c.speakers[:0], c.obstacles[:0]
	if v.playback.onShow(v.playback.shown) {
		c.obstacles = append(c.obstacles, l.outer)
	} else if v.playback.state.active() && len(v.buttons.list) > 0 {
		c.obstacles = append(c.obstacles, v.buttons.bounds.Add(v.buttonOffset()))
	}
	if t := v.playback.menuOnShow(); t != nil {
		c.obstacles = append(c.obstacles, t.menu.panel)
	}
	if e := v.playback.openEntry(); e != nil {
		c.obstacles = append(c.obstacles, e.layout.panel)
	}
	for _, chatter := range [...]bool{false, true} {
		for _, t := range v.bubbles {
			if t.talk.isChatter() == chatter {
				v.queueBubble(t)
			}
		}
	}
	for _, u := range c.waiting {
		l.placeBubble(u, c)
		c.obstacles = append(c.obstacles, u.place)
	}
}

func (v *view) queueBubble(t *turn) {
	l, c, u := &v.look, &v.bubbleLayout, t.bubble
	if len(c.waiting) == mostBubbles {
		u.place = image.Rectangle{}
		return
	}
	v.locate(t)
	switch {
	case !u.located:
		u.place = image.Rectangle{}
	case v.playback.onShow(t):
		c.waiting, c.speakers = append(c.waiting, u), append(c.speakers, l.figureAt(u.anchor))
	case !u.place.Empty(): // fading
		u.place = l.bubbleAt(u, u.offset)
	}
}

// figureAt guesses what a speaker covers, with the room for a tail above.
func (l *look) figureAt(anchor image.Point) image.Rectangle {
	style := &l.Bubble
	return sized(anchor.X-style.Drop/4, anchor.Y-style.Tail, style.Drop/2+1, style.Tail+style.Drop)
}

// tailEnd is the speaker's head or, for a bubble below, the feet.
func (l *look) tailEnd(anchor image.Point, bubble image.Rectangle) image.Point {
	if bubble.Min.Y > anchor.Y {
		anchor.Y = min(anchor.Y+l.Bubble.Drop, bubble.Min.Y-1)
	}
	return anchor
}

func (l *look) bubbleRoom() image.Rectangle { return inset(l.screen, around(l.Bubble.Gap)) }

// bubbleAt returns where a bubble is at an offset from its speaker.
func (l *look) bubbleAt(u *bubble, offset image.Point) image.Rectangle {
	return movedInto(image.Rectangle{Max: u.size}.Add(u.anchor).Add(offset), l.bubbleRoom())
}

// overlapCost weighs what a bubble would hide: the obstacles, and its own speaker's head.
func (l *look) overlapCost(u *bubble, r image.Rectangle, c *bubbleLayout) float64 {
	covered := func(thing image.Rectangle) float64 {
		if both := r.Intersect(thing); !both.Empty() {
			return leastOverlapCost + float64(both.Dx())*float64(both.Dy())
		}
		return 0
	}
	total := covered(inset(l.figureAt(u.anchor), render.Insets{Bottom: l.Bubble.Drop / 2})) / 16
	for _, obstacle := range c.obstacles {
		total += covered(obstacle)
	}
	return total
}

// placeBubble keeps a bubble where it is beside its speaker, for it is being read,
// until something is in the way. Then it glides to the best place.
func (l *look) placeBubble(u *bubble, c *bubbleLayout) {
	placed, before := !u.place.Empty(), l.bubbleAt(u, u.offset)
	if u.framesUntilRetry = max(u.framesUntilRetry-1, 0); placed && (u.framesUntilRetry > 0 || l.overlapCost(u, before, c) == 0) {
		u.place = before
		return
	}
	u.offset = l.bestOffset(u, c)
	if u.place = l.bubbleAt(u, u.offset); placed && u.place != before {
		u.from, u.gliding = before.Min.Add(l.lag(u)).Sub(u.place.Min), 1
	}
	// With no clear place to be had, searching on every frame is slow and restless.
	if l.overlapCost(u, u.place, c) >= leastOverlapCost {
		u.framesUntilRetry = 10 + len(c.obstacles)
	}
}

// lag is how far a gliding bubble is drawn from its place.
func (l *look) lag(u *bubble) image.Point {
	share := 1 - eased(1-u.gliding)
	return image.Pt(l.snap(int(float64(u.from.X)*share)), l.snap(int(float64(u.from.Y)*share)))
}

// bestOffset tries the places over and under the speaker, and those beside each
// obstacle and speaker, and takes the nearest that is clear.
func (l *look) bestOffset(u *bubble, c *bubbleLayout) (best image.Point) {
	style := &l.Bubble
	ideal := u.anchor.Sub(image.Pt(l.snap(u.size.X/2), u.size.Y+style.Tail))
	// Side by side reads better than stacked.
	distance := func(a, b image.Point) float64 { return math.Hypot(float64(a.X-b.X), 3*float64(a.Y-b.Y)) }
	least := math.Inf(1)
	try := func(x, y int) {
		offset := image.Pt(x, y).Sub(u.anchor)
		r := l.bubbleAt(u, offset)
		// A tail only reaches a speaker who is above or below the bubble.
		cost := distance(r.Min, ideal) + 4*float64(max(0, r.Min.X+2*style.Tail-u.anchor.X, u.anchor.X+2*style.Tail-r.Max.X))
		if !u.place.Empty() {
			cost += distance(r.Min, u.place.Min) / 2
		}
		if cost >= least {
			return
		}
		for i, speaker := range c.speakers {
			if r.Overlaps(speaker) {
				cost += float64(style.Drop)
			}
			// Leave room over the head of one whose bubble has yet to be placed.
			if other := c.waiting[i]; other != u && other.place.Empty() && r.Overlaps(speaker.Sub(image.Pt(0, other.size.Y))) {
				cost += float64(u.size.X / 2)
			}
		}
		if cost += l.overlapCost(u, r, c); cost < least {
			best, least = offset, cost
		}
	}
	under := l.figureAt(u.anchor).Max.Y + style.Tail
	try(ideal.X, ideal.Y)
	try(ideal.X, under)
	for _, things := range [...][]image.Rectangle{c.obstacles, c.speakers} {
		for _, o := range things {
			left, right := o.Min.X-style.Gap-u.size.X, o.Max.X+style.Gap
			above, below := o.Min.Y-style.Gap-style.Tail-u.size.Y, o.Max.Y+style.Gap+style.Tail
			if above > u.anchor.Y { // its tail will be on top
				above += style.Tail
			}
			for _, y := range [...]int{ideal.Y, under, above, below} {
				try(left, y)
				try(right, y)
				try(ideal.X, y)
			}
		}
	}
	return best
}
