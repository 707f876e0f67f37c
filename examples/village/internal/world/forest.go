package world

import (
	"image"
	"math"

	"github.com/palaver/palaver/examples/village/internal/art"
)

var glowcaps = func() (places []float64) {
	for i := range 11 {
		sin, cos := math.Sincos((float64(i) + 0.5) * 2 * math.Pi / 11)
		places = append(places, math.Round(236+70*cos), math.Round(226+43*sin))
	}
	return places
}()

func forest() *area {
	a := &area{
		name: Forest,
		terrain: art.Terrain{
			Size:  mapSize,
			Pond:  image.Rect(180, 190, 292, 254),
			Roads: [][]float64{{320, -10, 316, 60, 324, 130, 332, 190, 350, 240}, {330, 180, 372, 204}},
		},
		exit: image.Rect(280, 0, 360, 70), beyond: Position{Village, 320, 390, north},
		weather: forestWeather,
	}
	a.daylight.Scale(0.56, 0.62, 0.92, 1)

	a.put(art.Tree(42, art.Pink, 4), tree(42), 424, 196)
	a.put(art.Bough(), thing{lift: 4}, 402, 195)
	a.put(art.Campfire(), thing{solid: image.Pt(18, 8), pace: 7, luminous: true}, 366, 268)
	a.put(art.Logs(), prop(20, 8), 398, 272)
	a.put(art.Menhir(28), prop(14, 6), 458, 244, 436, 276, 476, 216)
	a.put(art.Menhir(11), prop(14, 6), 286, 164, 176, 262, 318, 290)
	a.put(art.Bush(true), prop(20, 8), 268, 146, 196, 166, 236, 296)
	a.put(art.Sprite("toadstool"), thing{}, 412, 210, 448, 200, 454, 206, 300, 134, 346, 160, 290, 284, 160, 196)
	a.put(art.Reeds(), thing{pace: 44}, 196, 204, 206, 198, 184, 236, 262, 256, 250, 194)
	a.put(art.LilyPad(12, true), thing{flat: true}, 214, 228, 248, 242)
	a.put(art.LilyPad(10, false), thing{flat: true}, 228, 214, 204, 238)
	a.put(art.LilyPad(24, false), thing{flat: true}, 270, 231)
	a.put(art.Sprite("glowcap"), thing{}.only(func(f Facts) bool { return !f.Glowing }), glowcaps...)
	a.put(art.Sprite("glowcap"), thing{luminous: true}.only(func(f Facts) bool { return f.Glowing }), glowcaps...)

	a.put(art.Signpost(), person("signpost", vec{-19, 3}), 344, 136)
	frog := person("frog", vec{31, 0})
	frog.shadow, frog.luminous = image.Point{}, true
	a.put(art.Sprite("frog"), frog, 270, 226)
	magpie := person("magpie", vec{-22, 6})
	magpie.lift, magpie.shadow, magpie.solid, magpie.luminous = 19, image.Point{}, image.Point{}, true
	a.put(art.Sprite("magpie"), magpie, 396, 198)
	a.put(art.Sprite("key"), thing{lift: 8, luminous: true}.only(func(f Facts) bool { return !f.KeyTaken }), 398, 199)

	a.surround(image.Rect(140, 124, 500, 312), image.Rectangle{}, 0.6)
	return a
}

func forestWeather(p *painter) {
	p.glow(vec{366, 260}, firelight, 0.8)
	p.glow(p.hero.at.sub(vec{0, 6}), firelight, 0.16)
	p.smoke(vec{366, 246})
	p.ripples()
	if p.Facts.Glowing {
		for i := 0; i < len(glowcaps); i += 2 {
			p.glow(vec{glowcaps[i], glowcaps[i+1] - 4}, fairyLight, 0.6)
		}
	}
	p.petals(vec{410, 160})
	p.fireflies()
}
