package world

import (
	"cmp"
	"image"
	"math"
	"slices"

	"github.com/hajimehoshi/ebiten/v2"
)

// A painter draws one frame of the world.
type painter struct {
	*World
	screen  *ebiten.Image
	effects *effects
}

// Draw draws the world over the whole screen.
func (w *World) Draw(screen *ebiten.Image) {
	p := &painter{w, screen, sharedEffects()}
	p.sprite(w.area.ground, vec{float64(mapSize.X / 2), float64(mapSize.Y)}, &ebiten.DrawImageOptions{ColorScale: w.area.daylight})

	hero := &thing{at: w.hero.at, frames: []*ebiten.Image{w.hero.picture()}, shadow: image.Pt(12, 5), name: "hero", luminous: true}
	standing := append(make([]*thing, 0, len(w.area.things)+1), hero)
	for _, t := range w.area.things {
		switch {
		case !t.present(w):
		case t.flat:
			p.thing(t)
		default:
			standing = append(standing, t)
		}
	}
	p.destination()
	slices.SortStableFunc(standing, func(a, b *thing) int { return cmp.Compare(a.place(w).y, b.place(w).y) })
	for _, t := range standing {
		p.thing(t)
	}
	if slices.ContainsFunc(standing[slices.Index(standing, hero)+1:], hero.isHiddenBy) {
		var faint ebiten.DrawImageOptions
		faint.ColorScale.ScaleAlpha(0.55)
		p.sprite(hero.frames[0], hero.at, &faint)
	}
	w.area.weather(p)

	if w.fade > 0 {
		var dark ebiten.DrawImageOptions
		dark.GeoM.Scale(float64(screen.Bounds().Dx()), float64(screen.Bounds().Dy()))
		dark.ColorScale.Scale(0, 0, 0, float32(w.fade)/fadeTicks)
		screen.DrawImage(p.effects.pixel, &dark)
	}
}

// isHiddenBy reports whether something that is drawn later, such as a house, can cover all of t.
func (t *thing) isHiddenBy(other *thing) bool {
	return other.height() > 2*t.height() && other.at.y-other.height() < t.at.y &&
		math.Abs(other.at.x-t.at.x) < float64(other.frames[0].Bounds().Dx())/2
}

func (p *painter) thing(t *thing) {
	at := t.place(p.World)
	if moves := t.name != "" || t.drift != nil; moves && t.shadow.X > 0 {
		var shadow ebiten.DrawImageOptions
		shadow.ColorScale.Scale(0.03, 0.03, 0.07, 0.25)
		p.sprite(p.effects.disc(t.shadow), at.add(vec{0, 1}), &shadow)
	}

	frame := 0
	if t.pose != nil {
		frame = t.pose(p.tick)
	} else if t.pace > 0 { // out of step with its neighbours, by its place
		frame = (p.tick + int(t.at.x*7+t.at.y*3)) / t.pace % len(t.frames)
	}
	var options ebiten.DrawImageOptions
	if !t.luminous {
		options.ColorScale = p.area.daylight
	}
	if t.turns && t.drift(p.World, p.tick+1).x < at.x-t.at.x {
		options.GeoM.Scale(-1, 1)
		options.GeoM.Translate(float64(t.frames[0].Bounds().Dx()), 0)
	}
	p.sprite(t.frames[frame], at.sub(vec{0, t.lift}), &options)
}

// sprite draws a picture with the middle of its bottom edge at a place.
func (p *painter) sprite(picture *ebiten.Image, foot vec, options *ebiten.DrawImageOptions) {
	size, c := picture.Bounds().Size(), &p.camera
	corner := c.toScreen(foot.sub(vec{float64(size.X / 2), float64(size.Y)}))
	if !(image.Rectangle{Max: size.Mul(int(c.scale))}).Add(corner.point()).Overlaps(p.screen.Bounds()) {
		return
	}
	if options == nil {
		options = &ebiten.DrawImageOptions{}
	}
	options.GeoM.Scale(c.scale, c.scale)
	options.GeoM.Translate(corner.x, corner.y)
	p.screen.DrawImage(picture, options)
}

// destination marks where a tap has sent the hero.
func (p *painter) destination() {
	if route := p.hero.route; len(route) > 0 && p.hero.addressee == nil {
		end := route[len(route)-1]
		p.sprite(p.effects.pointer, vec{math.Round(end.x), math.Round(end.y) - float64(p.tick/10%2)}, nil)
	}
}
