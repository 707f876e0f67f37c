package stage

import (
	"cmp"
	"image/color"
	"slices"
	"time"

	"github.com/palaver/palaver/ui/internal/pace"
)

// view is what is drawn, on its way to the scene.
type view struct {
	// cutting skips all animation, as soon as every picture is there.
	cutting bool
	// unsized keeps figures from entering until the design's height is known.
	unsized bool
	// age is the time that has passed, however much the player has skipped.
	age time.Duration

	background, illustration backdrop

	actors  []Actor
	figures []*figure // back to front
	room    tween     // the width that they need

	tint    tintView
	weather weatherView

	curtainDown bool
	curtain     float64
	curtainTime time.Duration

	shake, flash, fadeThrough                  timer
	shakeStrength                              float64
	curtainColor, flashColor, fadeThroughColor color.RGBA
}

func (v *view) has(name string) bool {
	return slices.ContainsFunc(v.figures, func(f *figure) bool { return f.Name == name })
}

// figure returns an actor's figure, which is made if there is none.
func (v *view) figure(name string) *figure {
	for _, f := range v.figures {
		if f.Name == name {
			return f
		}
	}
	f := &figure{entrance: timer{length: entranceTime}, frameState: frameState{name: name}}
	f.Name = name
	v.figures = append(v.figures, f)
	return f
}

// clear sets the pace at which everything goes when the conversation has ended.
func (v *view) clear() {
	away := transition{kind: dissolve, timer: timer{length: dissolveTime}}
	v.background.next, v.illustration.next, v.tint.nextTime, v.weather.nextTime = away, away, dissolveTime, dissolveTime
}

func (v *view) aim(sc *scene, goals []goal) {
	v.background.aim(sc.Background, sc.Camera.or(sc.Focus))
	front := cmp.Or(sc.Illustration, &illustration{})
	v.illustration.aim(front.Picture, front.Camera.or(front.Focus))
	v.tint.aim(sc.Tint)
	v.weather.aim(sc.Weather)
	v.curtainDown = sc.Curtain != ""
	if v.curtainDown {
		v.curtainColor = colorOf(sc.Curtain)
	}
	for _, f := range v.figures {
		f.present = false
	}
	v.actors = make([]Actor, 0, len(goals))
	for _, g := range goals {
		v.figure(g.Name).aim(g, sc.Focus)
		if !g.Prop {
			v.actors = append(v.actors, g.public)
		}
	}
	// The order follows from the scene alone, so that a loaded one looks the same.
	depth := func(f *figure) int {
		if f.Name == sc.Speaker {
			return mostActors
		}
		return sc.find(f.Name)
	}
	if len(goals) > 0 {
		slices.SortStableFunc(v.figures, func(a, b *figure) int {
			return cmp.Or(cmp.Compare(a.pose().Order, b.pose().Order), depth(a)-depth(b))
		})
	}
}

// appendPictures lists what is wanted now, and what is still on show.
func (v *view) appendPictures(names []string) []string {
	names = v.illustration.appendPictures(v.background.appendPictures(names))
	for _, f := range v.figures {
		names = append(names, f.pictures...)
		for _, l := range f.layers {
			names = append(names, l.shown, l.before)
		}
	}
	return names
}

func (v *view) ready(cache *pictureCache) bool {
	return v.background.ready(cache) && v.illustration.ready(cache) &&
		!slices.ContainsFunc(v.figures, func(f *figure) bool { return f.present && !f.ready(cache) })
}

func (v *view) backdropsAreSet() bool { return v.background.isSet() && v.illustration.isSet() }

// animateIdle runs what never ends, and so cannot be skipped: weather, loops, eyes and lips.
func (v *view) animateIdle(elapsed time.Duration, talking bool) {
	v.age += elapsed
	for _, f := range v.figures {
		f.frameState.age += elapsed
		f.frameState.talking = talking && f.speaks && f.present
	}
}

func (v *view) animate(elapsed time.Duration, cache *pictureCache) {
	if v.cutting {
		if v.unsized || !v.ready(cache) {
			return
		}
		v.cutting = false
	}
	v.animateBackdrops(elapsed, cache)
	v.figures = slices.DeleteFunc(v.figures, func(f *figure) bool {
		if !v.unsized || f.presence > 0 {
			f.animate(elapsed, cache)
		}
		return !f.present && f.presence == 0
	})
	v.tint.change.run(elapsed)
	v.weather.run(elapsed)
	pace.Approach(&v.curtain, v.curtainDown, elapsed, v.curtainTime)
	v.shake.run(elapsed)
	v.flash.run(elapsed)
	v.fadeThrough.run(elapsed)
}

func (v *view) animateBackdrops(elapsed time.Duration, cache *pictureCache) {
	v.background.animate(elapsed, cache)
	// An illustration stays until the background that it gives way to is there.
	if v.illustration.wanted.picture != "" || v.illustration.arrived() || v.background.arrived() {
		v.illustration.animate(elapsed, cache)
	}
}
