package stage

import (
	"cmp"
	"image/color"
	"slices"
	"time"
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
	room    glide     // the width that they need

	tint    tintView
	weather weatherView

	curtainDown bool
	curtain     float64
	curtainTime time.Duration

	shake, flash, blink                  timer
	shakeStrength                        float64
	curtainColor, flashColor, blinkColor color.RGBA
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
	f := &figure{passage: timer{length: entranceTime}, moment: moment{name: name}}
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
	if v.curtainDown = sc.Curtain != ""; v.curtainDown {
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

func (v *view) ready(g *pictureCache) bool {
	return v.background.ready(g) && v.illustration.ready(g) &&
		!slices.ContainsFunc(v.figures, func(f *figure) bool { return f.present && !f.ready(g) })
}

func (v *view) backdropsAreSet() bool { return v.background.isSet() && v.illustration.isSet() }

// live runs what never ends, and so cannot be skipped: weather, loops, eyes and lips.
func (v *view) live(elapsed time.Duration, talking bool) {
	v.age += elapsed
	for _, f := range v.figures {
		f.moment.age += elapsed
		f.moment.talking = talking && f.speaks && f.present
	}
}

func (v *view) animate(elapsed time.Duration, g *pictureCache) {
	if v.cutting {
		if v.unsized || !v.ready(g) {
			return
		}
		v.cutting = false
	}
	v.animateBackdrops(elapsed, g)
	v.figures = slices.DeleteFunc(v.figures, func(f *figure) bool {
		if !v.unsized || f.presence > 0 {
			f.animate(elapsed, g)
		}
		return !f.present && f.presence == 0
	})
	v.tint.change.run(elapsed)
	v.weather.run(elapsed)
	approach(&v.curtain, v.curtainDown, elapsed, v.curtainTime)
	v.shake.run(elapsed)
	v.flash.run(elapsed)
	v.blink.run(elapsed)
}

func (v *view) animateBackdrops(elapsed time.Duration, g *pictureCache) {
	v.background.animate(elapsed, g)
	// An illustration stays until the background that it gives way to is there.
	if v.illustration.wanted.picture != "" || v.illustration.arrived() || v.background.arrived() {
		v.illustration.animate(elapsed, g)
	}
}
