package stage

import "time"

// The kinds of transition.
const (
	cut      = "cut"
	fade     = "fade"
	dissolve = "dissolve"
	wipe     = "wipe"
	slide    = "slide"
	masked   = "mask"
)

// transition is a change of picture. The zero value is a cut.
type transition struct {
	kind string
	from side
	mask string
	timer
}

// backdrop is the background or the illustration, as drawn.
type backdrop struct {
	// The shot that is wanted, the one on show and the one that is going.
	wanted, shown, before shot
	next                  transition // to the one that is wanted
	change                transition
}

func (b *backdrop) aim(picture string, c camera) {
	if picture != b.wanted.picture || c != b.wanted.to {
		b.wanted = shot{picture: picture, to: c}
	}
}

func (b *backdrop) appendPictures(names []string) []string {
	return append(names, b.wanted.picture, b.next.mask, b.shown.picture, b.before.picture, b.change.mask)
}

func (b *backdrop) ready(cache *pictureCache) bool {
	return cache.ready(b.wanted.picture) && cache.ready(b.next.mask)
}

func (b *backdrop) arrived() bool { return b.shown.picture == b.wanted.picture }

func (b *backdrop) isSet() bool { return b.arrived() && b.change.over() }

func (b *backdrop) animate(elapsed time.Duration, cache *pictureCache) {
	if !b.arrived() && b.ready(cache) {
		b.before, b.shown, b.change, b.next = b.shown, b.wanted, b.next, transition{}
	}
	if b.arrived() {
		b.wanted.move.run(elapsed)
		b.shown = b.wanted
	}
	b.before.move.run(elapsed)
	b.change.run(elapsed)
	if b.change.over() {
		b.before, b.change = shot{}, transition{}
	}
}
