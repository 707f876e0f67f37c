package world

import (
	"image"
	"math"

	"github.com/palaver/palaver/examples/village/internal/art"
)

// guardStep is how far the guard steps aside, and hammering the ticks of the smith's stroke.
const guardStep, hammering = 29, 80

func village() *area {
	a := &area{
		name: Village,
		terrain: art.Terrain{
			Size:   mapSize,
			Square: image.Rect(246, 172, 394, 264),
			Field:  image.Rect(146, 258, 226, 291),
			River:  []float64{-20, 338, 90, 334, 170, 350, 250, 342, 390, 342, 470, 356, 560, 344, 660, 322},
			Roads: [][]float64{
				{320, 130, 320, 380, 316, 410, 320, 460},
				{150, 200, 160, 214, 206, 220, 270, 220},
				{186, 204, 226, 208},
				{370, 222, 430, 222, 478, 214, 484, 196},
				{470, 220, 486, 246, 480, 286, 492, 310, 518, 312},
			},
		},
		exit: image.Rect(280, 412, 360, 448), beyond: Position{Forest, 320, 92, south},
		weather: villageWeather,
	}
	a.build()
	a.garden()
	a.populate()
	a.surround(image.Rect(70, 104, 570, 392), image.Rect(312, 300, 329, 380), 0.4)
	return a
}

func (a *area) build() {
	flooded := func(f Facts) bool { return f.CastleOpen }
	a.put(art.Castle(false), prop(160, 60).only(func(f Facts) bool { return !f.CastleOpen }), 320, 142)
	a.put(art.Castle(true), prop(160, 60).only(flooded), 320, 142)
	a.put(art.Carpet(), thing{flat: true}, 320, 180)
	a.put(art.Puddle(), thing{flat: true}.only(flooded), 320, 162)
	a.put(art.Sprite("duck"), thing{pace: 40}.only(flooded), 338, 158)
	a.put(art.Fountain(), prop(40, 18), 320, 234)
	a.put(art.Bridge(), thing{flat: true}, 320, 368)
	a.put(art.Lamp(), prop(4, 3), 258, 184, 382, 184, 286, 294, 354, 294)
	a.put(art.Bunting(68), thing{pace: 24, lift: 8}, 320, 293)

	a.put(art.Smithy(), prop(88, 44), 176, 194)
	a.put(art.Anvil(), prop(14, 6), 196, 216)
	a.put(art.Logs(), prop(20, 8), 118, 196)

	tavern := prop(106, 46)
	tavern.pace = 26
	a.put(art.Tavern(), tavern, 466, 192)
	a.put(art.Counter(), prop(48, 18), 444, 205)
	a.put(art.Barrel(), prop(12, 8), 232, 190, 526, 194, 534, 202, 508, 200)
	a.put(art.Table(), prop(38, 10), 428, 256)

	mill := prop(34, 20)
	mill.pace = 7
	a.put(art.Windmill(), mill, 520, 306)
	a.put(art.Haystack(), prop(22, 10), 450, 312, 552, 312)
}

func (a *area) garden() {
	a.put(art.Fence(88), thing{solid: image.Pt(88, 3)}, 186, 256)
	a.put(art.Sprite("cabbage"), thing{}, 154, 269, 166, 269, 178, 269, 206, 269, 218, 269, 154, 291, 166, 291, 178, 291, 190, 291)
	a.put(art.Sprite("carrot"), thing{}, 154, 280, 164, 280, 174, 280, 184, 280, 208, 280, 218, 280, 206, 291, 216, 291)
	a.put(art.Sprite("scarecrow"), prop(6, 3), 194, 277)
	a.put(art.Sprite("sunflower"), thing{}, 138, 266, 134, 276, 139, 286, 234, 266, 237, 276)
	a.put(art.Reeds(), thing{pace: 44}, 268, 326, 277, 328, 372, 327, 420, 332, 196, 330, 130, 324, 360, 364, 240, 366)
	a.put(art.Menhir(11), prop(14, 6), 256, 318, 474, 328)
	a.put(art.Tree(22, art.Pink, 5), tree(22), 104, 262, 406, 314)
	a.put(art.Tree(20, art.Amber, 6), tree(20), 222, 128, 556, 176)
	a.put(art.Tree(20, art.Green, 7), tree(20), 420, 122, 98, 176)
	a.put(art.Bush(true), prop(20, 8), 284, 150, 356, 150, 118, 300, 526, 222)
	a.put(art.Bush(false), prop(20, 8), 238, 150, 404, 150, 100, 214, 272, 384, 366, 386)
}

func (a *area) populate() {
	smith := person("smith", vec{21, 2})
	smith.pose = func(tick int) int { return [...]int{2, 2, 1, 1, 1, 0, 0, 0, 0, 0}[tick%hammering*10/hammering] }
	a.put(art.Sprite("smith"), smith, 210, 213)
	a.put(art.Idle("king"), person("king", vec{-20, 6}), 320, 168)
	a.put(art.Blank(20, 24), thing{name: "door", reach: 22, stand: vec{-12, 8}}, 320, 143)
	barkeep := person("barkeep", vec{-12, 20})
	barkeep.lift, barkeep.shadow = -2, image.Point{}
	a.put(art.Idle("barkeep"), barkeep, 446, 195)
	a.put(art.Idle("nettle"), person("Nettle", vec{-19, 2}), 364, 248)
	a.put(art.Idle("barley"), person("Barley", vec{19, 2}), 386, 246)

	guard := person("guard", vec{-4, -23})
	guard.solid = image.Pt(26, 14)
	guard.drift = func(w *World, _ int) vec { return vec{w.aside, -w.aside / 4} }
	a.put(art.Idle("guard"), guard, 321, 326)

	angler := person("angler", vec{20, -5})
	angler.lift, angler.shadow = -7, image.Point{} // his line hangs below his feet
	a.put(art.Sprite("angler"), angler, 160, 331)

	cat := person("cat", vec{17, 3})
	cat.solid = image.Pt(10, 4)
	a.put(art.Sprite("cat"), cat, 460, 258)

	pecking := thing{shadow: image.Pt(8, 3), turns: true}
	for i, at := range []vec{{262, 288}, {238, 306}, {256, 266}} {
		pecking.pose = func(tick int) int { return [...]int{0, 0, 0, 0, 0, 1, 0, 1, 0}[(tick/12+i*4)%9] }
		pecking.drift = wander(10, 4, float64(i))
		a.put(art.Sprite("hen"), pecking, at.x, at.y)
	}
	for i, at := range []vec{{236, 350}, {400, 350}, {424, 355}} {
		a.put(art.Sprite("duck"), thing{pace: 40, turns: true, drift: wander(24, 2, float64(i))}, at.x, at.y)
	}
}

// wander is an aimless way round a place.
func wander(rx, ry, phase float64) func(*World, int) vec {
	return func(_ *World, tick int) vec {
		t := float64(tick)/170 + phase*2.1
		return vec{rx * math.Sin(t), ry * math.Sin(1.7*t)}
	}
}

func villageWeather(p *painter) {
	p.smoke(vec{199, 110})
	p.smoke(vec{436, 98})
	p.glow(vec{199, 186}, firelight, 0.3)
	p.sparks(vec{199, 201}, p.tick%hammering)
	p.petals(vec{104, 226})
	p.petals(vec{406, 280})
	p.butterflies(vec{150, 236}, vec{420, 240}, vec{262, 160}, vec{350, 290})
	p.ripples()

	if temper := p.Facts.Temper; temper >= 2 {
		p.emote("smith", p.effects.cross, 36/min(temper, 6))
	}
	if hasNews := !p.Facts.MetKing || p.Facts.KeyTaken && !p.Facts.CastleOpen; hasNews && !p.busy {
		p.emote("king", p.effects.alert, 24)
	}
}
