package stage

import (
	"math"
	"slices"
	"strconv"
	"strings"
)

var places = map[string]float64{"left": 0.2, "center": 0.5, "centre": 0.5, "middle": 0.5, "right": 0.8}

// isPlace allows a little more than the screen, for walking off it.
func isPlace(x float64) bool { return x >= -1 && x <= 2 }

// parsePlace reads a place. That of "auto" is nil.
func parsePlace(word string) (place *float64, ok bool) {
	word = strings.ToLower(word)
	if x, ok := places[word]; ok {
		return &x, true
	}
	if x, ok := parseShare(word); ok && isPlace(x) && strings.HasSuffix(word, "%") {
		return &x, true
	}
	return nil, word == "auto"
}

// parseShare reads 0.35 or 35%.
func parseShare(word string) (float64, bool) {
	digits, percent := strings.CutSuffix(word, "%")
	x, err := strconv.ParseFloat(digits, 64)
	if percent {
		x /= 100
	}
	if err != nil || !(math.Abs(x) <= 10) {
		return 0, false
	}
	return x, true
}

// arrange returns where each actor stands. Those who were sent to one place stand
// side by side there, and those who were sent nowhere share the room that is left.
func arrange(actors []actor) []float64 {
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
				if all++; j < i {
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
		return []float64{places["left"], places["center"], places["right"]}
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
