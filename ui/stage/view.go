package stage

import (
	"image/color"
	"slices"
	"time"
)

// The transitions between backgrounds.
const (
	cut      = "cut"
	fade     = "fade"
	dissolve = "dissolve"
)

type transition struct {
	kind   string
	length time.Duration
}

// timer is an animation's progress. The zero value is over.
type timer struct{ spent, length time.Duration }

func (t *timer) run(elapsed time.Duration) { t.spent = min(t.spent+elapsed, t.length) }

func (t timer) over() bool { return t.spent >= t.length }

func (t timer) share() float64 {
	if t.over() {
		return 1
	}
	return float64(t.spent) / float64(t.length)
}

func smooth(share float64) float64 { return share * share * (3 - 2*share) }

// approach moves a share towards 1 or 0, at a pace that would take length in all.
func approach(share *float64, up bool, elapsed, length time.Duration) {
	step := 1.0
	if length > 0 {
		step = float64(elapsed) / float64(length)
	}
	if !up {
		step = -step
	}
	*share = max(0, min(*share+step, 1))
}

// view is what is drawn, on its way to the scene.
type view struct {
	// cutting skips all animation, as soon as every picture is there.
	cutting bool

	// The background that is wanted, the one on show and the one that is going.
	background, shown, before      string
	focus, shownFocus, beforeFocus float64
	next                           transition // to the one that is wanted
	changeKind                     string
	change                         timer

	actors  []Actor
	figures []*figure // back to front

	curtainDown bool
	curtain     float64
	curtainTime time.Duration

	shake, flash, blink                  timer
	shakeStrength                        float64
	curtainColor, flashColor, blinkColor color.RGBA
}

// figure is a character as drawn, which outlasts the actor by a fade.
type figure struct {
	Actor
	present  bool
	height   float64
	presence float64
	fadeTime time.Duration
	dimness  float64

	shown, before string
	blend         timer

	fromX        float64
	walk         timer
	nextMoveTime *time.Duration
}

func (f *figure) x() float64 { return f.fromX + (f.X-f.fromX)*smooth(f.walk.share()) }

func (v *view) has(name string) bool {
	return slices.ContainsFunc(v.figures, func(f *figure) bool { return f.Name == name })
}

// figure returns a character's figure, which is made if there is none.
func (v *view) figure(name string) *figure {
	for _, f := range v.figures {
		if f.Name == name {
			return f
		}
	}
	v.figures = append(v.figures, &figure{Actor: Actor{Name: name}, fadeTime: entranceTime})
	return v.figures[len(v.figures)-1]
}

func (v *view) aim(sc *scene, actors []Actor, heights []float64) {
	v.background, v.focus, v.actors = sc.Background, sc.Focus, actors
	if v.curtainDown = sc.Curtain != ""; v.curtainDown {
		v.curtainColor = colorOf(sc.Curtain)
	}
	for _, f := range v.figures {
		f.present = false
	}
	for i, a := range actors {
		f := v.figure(a.Name)
		switch {
		case f.presence == 0:
			f.walk = timer{}
		case f.nextMoveTime != nil:
			f.fromX, f.walk = f.x(), timer{length: *f.nextMoveTime}
		case f.X != a.X:
			f.fromX, f.walk = f.x(), timer{length: moveTime}
		}
		f.Actor, f.present, f.height, f.nextMoveTime = a, true, heights[i], nil
	}
	// The order follows from the scene alone, so that a loaded one looks the same.
	depth := func(f *figure) int {
		if f.Name == sc.Speaker {
			return mostActors
		}
		return sc.find(f.Name)
	}
	if len(actors) > 0 {
		slices.SortStableFunc(v.figures, func(a, b *figure) int { return depth(a) - depth(b) })
	}
}

// appendPictures lists what is wanted now, and what is still on show.
func (v *view) appendPictures(names []string) []string {
	names = append(names, v.background, v.shown, v.before)
	for _, f := range v.figures {
		names = append(names, f.Picture, f.shown, f.before)
	}
	return names
}

func (v *view) ready(g *pictureCache) bool {
	return g.ready(v.background) && !slices.ContainsFunc(v.actors, func(a Actor) bool { return !g.ready(a.Picture) })
}

func (v *view) backgroundIsSet() bool { return v.shown == v.background && v.change.over() }

func (v *view) animate(elapsed time.Duration, g *pictureCache) {
	if v.cutting {
		if !v.ready(g) {
			return
		}
		v.cutting, elapsed = false, forever
	}
	v.animateBackground(elapsed, g)
	v.figures = slices.DeleteFunc(v.figures, func(f *figure) bool {
		f.animate(elapsed, g)
		return !f.present && f.presence == 0
	})
	approach(&v.curtain, v.curtainDown, elapsed, v.curtainTime)
	v.shake.run(elapsed)
	v.flash.run(elapsed)
	v.blink.run(elapsed)
}

func (v *view) animateBackground(elapsed time.Duration, g *pictureCache) {
	if v.shown != v.background && g.ready(v.background) {
		v.before, v.beforeFocus, v.shown = v.shown, v.shownFocus, v.background
		v.changeKind, v.change = v.next.kind, timer{length: v.next.length}
	}
	if v.shown == v.background {
		v.shownFocus = v.focus
	}
	v.change.run(elapsed)
	if v.change.over() {
		v.before = ""
	}
}

func (f *figure) animate(elapsed time.Duration, g *pictureCache) {
	if f.shown != f.Picture && g.ready(f.Picture) {
		if f.presence > 0 {
			f.before, f.blend = f.shown, timer{length: moodTime}
		}
		f.shown = f.Picture
	}
	f.blend.run(elapsed)
	if f.blend.over() {
		f.before = ""
	}
	if f.presence == 0 {
		approach(&f.dimness, f.Dimmed, 0, 0)
	}
	approach(&f.dimness, f.Dimmed, elapsed, dimTime)
	approach(&f.presence, f.present && f.shown != "", elapsed, f.fadeTime)
	if f.present && f.presence == 1 {
		f.fadeTime = entranceTime
	}
	f.walk.run(elapsed)
}
