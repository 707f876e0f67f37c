package world

import (
	"image"
	"image/color"
	"math"
	"sync"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/examples/village/internal/art"
)

// effects holds the pictures for smoke, sparks and the like. Each effect is a
// function of the time alone, so none has any state.
type effects struct {
	pixel, alert, cross, pointer *ebiten.Image
	lights                       [2]*ebiten.Image
	discs                        map[image.Point]*ebiten.Image
}

const firelight, fairyLight = 0, 1

var sharedEffects = sync.OnceValue(func() *effects {
	e := &effects{
		alert: texture(art.Emote("alert")), cross: texture(art.Emote("cross")), pointer: texture(art.Sprite("pointer")[0]),
		discs: map[image.Point]*ebiten.Image{},
	}
	copy(e.lights[:], images([]art.Canvas{art.Glow(46, color.RGBA{0xa0, 0x58, 0x14, 0xff}), art.Glow(20, color.RGBA{0x28, 0x88, 0x90, 0xff})}))
	e.pixel = e.disc(image.Pt(1, 1))
	return e
})

func (e *effects) disc(size image.Point) *ebiten.Image {
	if e.discs[size] == nil {
		e.discs[size] = texture(art.Disc(size.X, size.Y))
	}
	return e.discs[size]
}

// speck draws a small blob of a colour, on the art's grid.
func (p *painter) speck(at vec, width, height int, hex uint32, alpha float64) {
	var options ebiten.DrawImageOptions
	options.ColorScale.Scale(float32(hex>>16)/255, float32(hex>>8&0xff)/255, float32(hex&0xff)/255, 1)
	options.ColorScale.ScaleAlpha(float32(max(0, min(1, alpha))))
	p.sprite(p.effects.disc(image.Pt(width, height)), vecOf(at.point()), &options)
}

// age returns how far the i-th of count particles is through its life, from 0 to 1.
func (p *painter) age(i, count, life int) float64 {
	return float64((p.tick+i*life/count)%life) / float64(life)
}

func (p *painter) glow(at vec, light int, strength float64) {
	options := ebiten.DrawImageOptions{Blend: ebiten.BlendLighter}
	options.ColorScale.ScaleAlpha(float32(strength * (0.85 + 0.15*art.Chance(p.tick/8, int(at.x)))))
	picture := p.effects.lights[light]
	p.sprite(picture, at.add(vec{0, float64(picture.Bounds().Dy() / 2)}), &options)
}

// emote bobs over someone's head, unless the prompt to talk is there.
func (p *painter) emote(name string, picture *ebiten.Image, pace int) {
	t := p.area.person(name)
	if p.Near() != name || p.busy {
		p.sprite(picture, t.at.sub(vec{0, t.height() - float64(p.tick/pace%2)}), nil)
	}
}

func (p *painter) smoke(from vec) {
	for i := range 5 {
		t := p.age(i, 5, 240)
		size := 4 + int(t*9)
		p.speck(from.add(vec{16*t*t + 2*math.Sin(t*7+float64(i)), -36 * t}), size, size, 0xf4f0ec, 0.75*(1-t))
	}
}

func (p *painter) sparks(from vec, age int) {
	if t := float64(age) / 22; t < 1 {
		for i := range 7 {
			way := vec{float64(i-4) * 5, -14 - 14*art.Chance(i, p.tick/hammering)}
			p.speck(from.add(way.times(t)).add(vec{0, 22 * t * t}), 1+i%2, 1+i%2, 0xffe27a, 2-2*t)
		}
	}
}

func (p *painter) petals(crown vec) {
	for i := range 5 {
		t := p.age(i, 5, 320)
		p.speck(crown.add(vec{art.Chance(i, 4)*30 - 15 + 30*t + 3*math.Sin(t*16), 42 * t}), 2, 1+p.tick/12%2, 0xffd5dc, 4-4*t)
	}
}

func (p *painter) butterflies(homes ...vec) {
	for i, home := range homes {
		at := home.add(wander(22, 9, float64(i))(nil, p.tick*2)).add(vec{0, 2 * math.Sin(float64(p.tick)/7)})
		ink, spread := [...]uint32{0xfff6e0, 0xffd95e}[i%2], (p.tick/7+i)%2
		p.speck(at.sub(vec{float64(spread), 0}), 1+spread, 2, ink, 1)
		p.speck(at.add(vec{float64(1 + spread), 0}), 1+spread, 2, ink, 1)
	}
}

func (p *painter) ripples() {
	const count, life = 520, 150
	for i := range count {
		round := (p.tick + i*life/count) / life
		at := vec{art.Chance(i, round) * float64(mapSize.X), 190 + art.Chance(round, i+count)*180}
		t := p.age(i, count, life)
		if p.area.open(at) {
			p.speck(at.add(vec{t * 4, 0}), 2+i%4, 1, 0xd2f2f5, 0.8*math.Sin(t*math.Pi)*float64(p.area.daylight.R()))
		}
	}
}

// open reports whether a place is open water.
func (a *area) open(at vec) bool {
	return math.Abs(at.x-320) > 26 && a.walled(at) && a.terrain.Shore(at.x, at.y) < -8
}

func (p *painter) fireflies() {
	for i := range 70 {
		at := vec{120 + art.Chance(i, 8)*400, 70 + art.Chance(i, 9)*250}.add(wander(16, 9, float64(i))(nil, p.tick))
		bright := math.Sin(p.age(i, 70, 200) * 2 * math.Pi)
		p.speck(at.add(vec{0, 2}), 5, 5, 0xd8f070, 0.3*bright)
		p.speck(at, 1, 1, 0xf8ffc0, 2*bright)
	}
}
