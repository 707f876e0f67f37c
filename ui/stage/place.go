package stage

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"github.com/palaver/palaver/dialogue/action"
)

// isPlace reports whether an action could have sent a character there.
func isPlace(x float64) bool {
	_, ok := action.Place.Parse(strconv.FormatFloat(100*x, 'g', 12, 64) + "%")
	return ok
}

// placeOf returns where an action sends a character, or nil to leave it to the stage.
func placeOf(c command) *float64 {
	if x := c.Number("at", math.NaN()); !math.IsNaN(x) {
		return &x
	}
	return nil
}

func namedPlace(word string) float64 {
	x, _ := action.Place.Parse(word)
	return x
}

// arrange returns where each actor stands in the view that it was placed in. Props
// take no room, and nor do those who were left behind by the camera.
func arrange(actors []actor) []float64 {
	xs := make([]float64, len(actors))
	for i, a := range actors {
		if a.Prop {
			xs[i] = *cmp.Or(a.Place, new(0.5))
			continue
		}
		neighbours := slices.DeleteFunc(slices.Clone(actors), func(other actor) bool { return other.Prop || !sameView(a.Anchor, other.Anchor) })
		xs[i] = lineUp(neighbours)[slices.Index(neighbours, a)]
	}
	return xs
}

// lineUp returns where each actor stands. Those who were sent to one place stand
// side by side there, and those who were sent nowhere share the room that is left.
func lineUp(actors []actor) []float64 {
	const shoulder = 0.14
	xs := make([]float64, len(actors))
	var taken []float64
	for i, a := range actors {
		if a.Place == nil {
			continue
		}
		before, all := 0, 0
		for j, other := range actors {
			if other.Place != nil && *other.Place == *a.Place {
				all++
				if j < i {
					before++
				}
			}
		}
		xs[i] = *a.Place + shoulder*(float64(before)-float64(all-1)/2)
		taken = append(taken, xs[i])
	}

	count := len(actors)
	if len(taken) > 0 {
		count = max(count, 3)
	}
	free := evenPlaces(count)
	// The most crowded places go, until there is one for each who needs it.
	for len(free) > len(actors)-len(taken) {
		worst := 0
		for i := range free {
			if roomAt(free[i], taken) < roomAt(free[worst], taken)-1e-9 {
				worst = i
			}
		}
		free = slices.Delete(free, worst, worst+1)
	}
	for i, a := range actors {
		if a.Place == nil {
			xs[i], free = free[0], free[1:]
		}
	}
	return xs
}

func evenPlaces(count int) []float64 {
	switch count {
	case 2:
		return []float64{0.3, 0.7}
	case 3:
		return []float64{namedPlace("left"), namedPlace("center"), namedPlace("right")}
	}
	xs := make([]float64, count)
	for i := range xs {
		xs[i] = (float64(i) + 0.5) / float64(count)
	}
	return xs
}

func roomAt(x float64, taken []float64) float64 {
	room := math.Inf(1)
	for _, other := range taken {
		room = min(room, math.Abs(x-other))
	}
	return room
}
