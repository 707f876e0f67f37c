package world

import (
	"image"
	"slices"
)

// free reports whether the hero can stand at a place.
func (w *World) free(at vec) bool {
	if w.area.walled(at) {
		return false
	}
	for _, t := range w.area.people {
		// Someone who has stepped onto the hero lets the hero go.
		if place, r := t.place(w), t.keepOut(); at.sub(place).point().In(r) && !w.hero.at.sub(place).point().In(r) {
			return false
		}
	}
	return true
}

// inSight reports whether the hero can walk straight from one place to another.
func (w *World) inSight(from, to vec) bool {
	way := to.sub(from)
	steps := int(way.length()*2) + 1
	for i := 1; i < steps; i++ {
		if !w.free(from.add(way.times(float64(i) / float64(steps)))) {
			return false
		}
	}
	return w.free(to)
}

// findRoute returns the corners of a walk to the reachable place nearest to goal.
// It searches a grid breadth first, and then pulls the path straight.
func (w *World) findRoute(goal vec) []vec {
	const stride = 4
	start := w.hero.at
	if w.inSight(start, goal) {
		return []vec{goal}
	}
	place := func(cell image.Point) vec { return start.add(vecOf(cell.Mul(stride))) }
	away := func(cell image.Point) float64 { return place(cell).sub(goal).length() }

	var best image.Point
	cameFrom := map[image.Point]image.Point{best: best}
	for queue := []image.Point{best}; len(queue) > 0 && away(best) > stride*0.75; queue = queue[1:] {
		cell := queue[0]
		if away(cell) < away(best) {
			best = cell
		}
		for _, way := range [...]image.Point{{1, 0}, {-1, 0}, {0, 1}, {0, -1}, {1, 1}, {-1, 1}, {1, -1}, {-1, -1}} {
			next := cell.Add(way)
			if _, seen := cameFrom[next]; !seen && w.inSight(place(cell), place(next)) {
				cameFrom[next] = cell
				queue = append(queue, next)
			}
		}
	}

	var path []vec
	for cell := best; cell != (image.Point{}); cell = cameFrom[cell] {
		path = append(path, place(cell))
	}
	slices.Reverse(path)

	var corners []vec
	for i, from := 0, start; i < len(path); i++ {
		if i == len(path)-1 || !w.inSight(from, path[i+1]) {
			from = path[i]
			corners = append(corners, from)
		}
	}
	return corners
}
