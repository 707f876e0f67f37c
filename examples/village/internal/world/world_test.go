package world

import (
	"image"
	"math/rand/v2"
	"slices"
	"testing"
)

func newTestWorld(at Position) *World {
	w := New()
	w.SetScreen(mapSize, 1) // the screen shows the whole map, pixel for pixel
	w.MoveTo(at)
	w.Update(Input{}, false)
	return w
}

// tap taps a place and waits until the hero has arrived, checking every step.
func tap(t *testing.T, w *World, at image.Point) {
	t.Helper()
	w.Update(Input{Pointer: at, Tapped: true}, false)
	for range 900 {
		w.Update(Input{}, false)
		if w.Check(w.Position()) != nil {
			t.Fatalf("on the way to %v the hero got into a wall, at %v", at, w.Position())
		}
	}
}

func TestTapWalksToAnyoneFromAnyone(t *testing.T) {
	for _, start := range []Position{Start, areas[Village]().beyond} {
		people := areas[start.Map]().people
		for _, first := range people {
			for _, second := range people {
				w := newTestWorld(start)
				for _, person := range []*thing{first, second} {
					var met string
					w.OnTalk = func(name string) { met = name }
					tap(t, w, person.at.sub(vec{0, person.lift + 5}).point())
					if met != person.name {
						t.Errorf("after %s, a tap on %s met %q, at %v", first.name, person.name, met, w.Position())
					}
				}
			}
		}
	}
}

func TestGuardHoldsTheBridge(t *testing.T) {
	w := newTestWorld(Start)
	tap(t, w, image.Pt(320, 430))
	if w.Position().Y > 330 || w.Position().Map != Village {
		t.Fatalf("the hero got to %v", w.Position())
	}
	w.MoveTo(Position{Map: Village, X: 346, Y: 316}) // just where she will step
	w.Facts.BridgeOpen = true
	var entered []string
	w.OnEnter = func(name string) { entered = append(entered, name) }
	w.Update(Input{}, false)
	tap(t, w, image.Pt(320, 430))
	tap(t, w, image.Pt(320, 20))
	if len(entered) != 2 || entered[0] != Forest || entered[1] != Village {
		t.Errorf("the hero entered %q, and is at %v", entered, w.Position())
	}
}

// A position that Check refused would make a save that cannot be loaded.
func TestWanderingStaysOutOfWalls(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	w := newTestWorld(Start)
	w.Facts.BridgeOpen = true
	for range 150 {
		tap(t, w, image.Pt(random.IntN(mapSize.X), random.IntN(mapSize.Y)))
		way := Input{X: float64(random.IntN(3) - 1), Y: float64(random.IntN(3) - 1)}
		for range 60 {
			w.Update(way, false)
			if w.Check(w.Position()) != nil {
				t.Fatalf("walking %v, the hero got into a wall at %v", way, w.Position())
			}
		}
	}
}

func TestMapFillsAnyScreenWithSquarePixels(t *testing.T) {
	w := New()
	for _, size := range []image.Point{{320, 180}, {853, 479}, {1366, 768}, {390, 844}, {3840, 1080}} {
		w.SetScreen(size, size.Y/240)
		shown := image.Rectangle{w.ToScreen(image.Point{}), w.ToScreen(mapSize)}
		if scale := shown.Dx() / mapSize.X; shown.Size() != mapSize.Mul(scale) || !(image.Rectangle{Max: size}).In(shown) {
			t.Errorf("on a screen of %v the map covers %v", size, shown)
		}
	}
}

func TestOnlyTallThingsHideTheHero(t *testing.T) {
	w := newTestWorld(Start)
	for at, want := range map[vec]bool{{446, 140}: true, {210, 205}: false} { // behind the tavern, and behind the smith
		hero := &thing{at: at, frames: w.hero.steps[south]}
		hidden := slices.ContainsFunc(w.area.things, func(t *thing) bool { return t.at.y > at.y && hero.isHiddenBy(t) })
		if hidden != want {
			t.Errorf("at %v, hidden = %v", at, hidden)
		}
	}
}
