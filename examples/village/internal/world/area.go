package world

import (
	"image"
	"math"
	"slices"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/examples/village/internal/art"
)

// mapSize is that of every map, in the art's pixels.
var mapSize = image.Pt(640, 448)

// An area is a map.
type area struct {
	name    string
	terrain art.Terrain
	things  []*thing
	people  []*thing // those of the things that can be talked to
	// exit leads to beyond.
	exit   image.Rectangle
	beyond Position
	// daylight tints everything, and weather draws what drifts over it.
	daylight ebiten.ColorScale
	weather  func(*painter)

	ground *ebiten.Image
	walls  *image.Alpha
}

// A thing is anything that stands on a map.
type thing struct {
	at     vec // the middle of its bottom edge
	frames []*ebiten.Image
	// pace is the ticks that a frame lasts, unless pose picks the frames.
	pace int
	pose func(tick int) int
	// solid is the size of its footprint, and shadow of its shadow.
	solid, shadow image.Point
	// lift raises it above the place that it is sorted by. A flat thing lies under all others.
	lift           float64
	flat, luminous bool
	when           func(Facts) bool
	// drift moves it, and it faces the way that it goes if it turns.
	drift func(w *World, tick int) vec
	turns bool

	// name is set for someone to talk to, from within reach, and best from stand.
	name  string
	reach float64
	stand vec
}

func texture(c art.Canvas) *ebiten.Image { return ebiten.NewImageFromImage(c.RGBA) }

func images(frames []art.Canvas) []*ebiten.Image {
	all := make([]*ebiten.Image, len(frames))
	for i, frame := range frames {
		all[i] = texture(frame)
	}
	return all
}

func (t *thing) present(w *World) bool { return t.when == nil || t.when(w.Facts) }
func (t *thing) height() float64       { return float64(t.frames[0].Bounds().Dy()) + t.lift }

func (t *thing) place(w *World) vec {
	if t.drift == nil {
		return t.at
	}
	return t.at.add(t.drift(w, w.tick))
}

// keepOut is the footprint, widened by the hero's own, about the thing's place.
func (t *thing) keepOut() image.Rectangle {
	if t.solid == (image.Point{}) {
		return image.Rectangle{}
	}
	return image.Rect(-t.solid.X/2-5, -t.solid.Y, t.solid.X/2+5, 4)
}

// put stands copies of a thing at places, given as x, y, x, y and so on.
func (a *area) put(pictures []art.Canvas, t thing, places ...float64) {
	t.frames = images(pictures)
	for xy := range slices.Chunk(places, 2) {
		a.add(t, vec{xy[0], xy[1]})
	}
}

func (a *area) add(t thing, at vec) {
	t.at = at
	a.things = append(a.things, &t)
	if t.name != "" {
		a.people = append(a.people, &t)
	}
}

func (a *area) person(name string) *thing {
	return a.people[slices.IndexFunc(a.people, func(t *thing) bool { return t.name == name })]
}

// prop is a thing with a footprint, and a shadow to match.
func prop(width, depth int) thing {
	return thing{solid: image.Pt(width, depth), shadow: image.Pt(width+6, min(depth+3, 12)), pace: 9}
}

func tree(radius int) thing {
	return thing{solid: image.Pt(radius/2, radius/4), shadow: image.Pt(radius*2, radius*3/4), pace: 50}
}

func person(name string, stand vec) thing {
	return thing{name: name, reach: max(28, stand.length()+8), stand: stand, solid: image.Pt(12, 7), shadow: image.Pt(14, 5), pace: 36}
}

func (t thing) only(when func(Facts) bool) thing { t.when = when; return t }

// surround plants woods all round a clearing, and finishes the map. Within
// bridge, water can be walked on.
func (a *area) surround(clearing, bridge image.Rectangle, pines float64) {
	middle, half := vecOf(clearing.Min.Add(clearing.Max)).times(0.5), vecOf(clearing.Size()).times(0.5)
	beyond := func(at vec) float64 {
		x, y := (at.x-middle.x)/half.x, (at.y-middle.y)/half.y
		return math.Sqrt(math.Sqrt(x*x*x*x+y*y*y*y)) - 1
	}
	a.plant(beyond, pines)

	a.walls = image.NewAlpha(image.Rectangle{Max: mapSize})
	for i := range a.walls.Pix {
		p := image.Pt(i%mapSize.X, i/mapSize.X)
		at := vecOf(p)
		if beyond(at) > 0 && a.terrain.Verge(at.x, at.y) > 2 || !p.In(bridge) && a.terrain.Shore(at.x, at.y) < 4 {
			a.walls.Pix[i] = 0xff
		}
	}
	var shadows []image.Rectangle
	for _, t := range a.things {
		if t.name != "" || t.drift != nil {
			continue
		}
		shadows = append(shadows, image.Rectangle{Max: t.shadow}.Add(t.at.point()).Sub(t.shadow.Div(2)).Add(image.Pt(2, -2)))
		r := t.keepOut().Add(t.at.point()).Intersect(a.walls.Rect)
		for y := r.Min.Y; y < r.Max.Y; y++ {
			for x := r.Min.X; x < r.Max.X; x++ {
				a.walls.Pix[y*mapSize.X+x] = 0xff
			}
		}
	}
	a.ground = texture(a.terrain.Paint(shadows))
}

func (a *area) plant(beyond func(vec) float64, pines float64) {
	broad := [][]*ebiten.Image{images(art.Tree(21, art.Green, 1)), images(art.Tree(24, art.Green, 2)), images(art.Tree(19, art.Green, 3))}
	tall := [][]*ebiten.Image{images(art.Pine(54)), images(art.Pine(64))}
	for row := range mapSize.Y/19 + 4 {
		for column := range mapSize.X/27 + 2 {
			luck := art.Chance(column, row+99)
			at := vec{float64(column*27-row%2*13) + math.Floor(luck*11), float64(row*19) + math.Floor(art.Chance(row, column)*9)}
			// A crown must not hide the clearing, the road or the water behind it.
			crown := at.sub(vec{0, 26})
			if min(beyond(at), beyond(crown)) < 0 || min(a.terrain.Verge(at.x, at.y), a.terrain.Verge(crown.x, crown.y)) < 17 ||
				min(a.terrain.Shore(at.x, at.y), a.terrain.Shore(crown.x, crown.y)) < 7 {
				continue
			}
			t := tree(22)
			t.frames = broad[int(luck*97)%3]
			if art.Chance(column/2, row/2)*0.6+luck*0.4 < pines {
				t.frames = tall[int(luck*97)%2]
			}
			a.add(t, at)
		}
	}
}

// walled reports whether scenery keeps the hero from a place.
func (a *area) walled(at vec) bool {
	p := at.point()
	return !p.In(a.walls.Rect) || a.walls.AlphaAt(p.X, p.Y).A > 0
}
