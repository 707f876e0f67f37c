package world

import (
	"image"
	"slices"
)

// obstacles is all that is in the hero's way at one moment. A search asks about many
// thousands of places, so where people stand is worked out once.
type obstacles struct {
	area   *area
	people []footprint
}

type footprint struct{ min, max vec }

func (f *footprint) covers(at vec) bool {
	return at.x >= f.min.x && at.x < f.max.x && at.y >= f.min.y && at.y < f.max.y
}

func (w *World) obstacles() obstacles {
	o := obstacles{area: w.area}
	for _, t := range w.area.people {
		place, r := t.place(w), t.keepOut()
		// Someone who has stepped onto the hero lets the hero go.
		if f := (footprint{place.add(vecOf(r.Min)), place.add(vecOf(r.Max))}); !f.covers(w.hero.at) {
			o.people = append(o.people, f)
		}
	}
	return o
}

// free reports whether the hero can stand at a place.
func (o *obstacles) free(at vec) bool {
	for i := range o.people {
		if o.people[i].covers(at) {
			return false
		}
	}
	return !o.area.walled(at)
}

// inSight reports whether the hero can walk straight from one place to another.
func (o *obstacles) inSight(from, to vec) bool {
	if !o.free(to) {
		return false
	}
	way := to.sub(from)
	steps := int(way.length()*2) + 1
	for i := 1; i < steps; i++ {
		if !o.free(from.add(way.times(float64(i) / float64(steps)))) {
			return false
		}
	}
	return true
}

var ways = [...]image.Point{{1, 0}, {-1, 0}, {0, 1}, {0, -1}, {1, 1}, {-1, 1}, {1, -1}, {-1, -1}}

// findRoute returns the corners of a walk to the reachable place nearest to goal.
// It searches a grid breadth first, and then pulls the path straight.
func (w *World) findRoute(goal vec) []vec {
	const stride = 4
	start, o := w.hero.at, w.obstacles()
	if o.inSight(start, goal) {
		return []vec{goal}
	}
	place := func(cell image.Point) vec { return start.add(vecOf(cell.Mul(stride))) }
	away := func(cell image.Point) float64 { return place(cell).sub(goal).length() }

	var best image.Point
	// The grid is centred on the start, and is wide enough wherever on the map that is.
	reach := mapSize.Div(stride).Add(image.Pt(2, 2))
	index := func(cell image.Point) int { return (cell.Y+reach.Y)*2*reach.X + cell.X + reach.X }
	cameBy := make([]uint8, 4*reach.X*reach.Y) // one of ways, counted from 1; 0 for a cell that has not been reached
	cameBy[index(best)] = 1
	for queue := []image.Point{best}; len(queue) > 0 && away(best) > stride*0.75; queue = queue[1:] {
		cell := queue[0]
		if away(cell) < away(best) {
			best = cell
		}
		for i, way := range ways {
			if next := cell.Add(way); cameBy[index(next)] == 0 && o.inSight(place(cell), place(next)) {
				cameBy[index(next)] = uint8(i + 1)
				queue = append(queue, next)
			}
		}
	}

	var path []vec
	for cell := best; cell != (image.Point{}); cell = cell.Sub(ways[cameBy[index(cell)]-1]) {
		path = append(path, place(cell))
	}
	slices.Reverse(path)

	var corners []vec
	for i, from := 0, start; i < len(path); i++ {
		if i == len(path)-1 || !o.inSight(from, path[i+1]) {
			from = path[i]
			corners = append(corners, from)
		}
	}
	return corners
}
