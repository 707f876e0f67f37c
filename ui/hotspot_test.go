package ui

import (
	"image"
	"math/rand/v2"
	"testing"
)

func TestDirectionsReachEveryHotspot(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		// A coarse grid makes for ties, and for hotspots in one place.
		m, grid := &menu{items: make([]item, 2+random.IntN(10))}, 2+random.IntN(30)
		for i := range m.items {
			m.items[i].hotspot.inView = sized(20*random.IntN(grid), 20*random.IntN(grid), 40, 40)
		}
		reached := map[int]bool{0: true}
		for queue := []int{0}; len(queue) > 0; queue = queue[1:] {
			m.focus = queue[0]
			for _, d := range directions {
				if i := m.neighbour(d.step); !reached[i] {
					reached[i], queue = true, append(queue, i)
				}
			}
		}
		if len(reached) != len(m.items) {
			var places []image.Point
			for i := range m.items {
				places = append(places, m.place(i).Min)
			}
			t.Fatalf("of %v, only %v are reached", places, reached)
		}
	}
}
