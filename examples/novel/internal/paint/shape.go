package main

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

type point struct{ x, y float64 }

func (p point) toward(q point, t float64) point { return point{lerp(p.x, q.x, t), lerp(p.y, q.y, t)} }

// A shape is a list of polylines, which can be filled or stroked.
type shape [][]point

// svg flattens a path made of SVG's absolute M, L, Q, C and Z commands.
// Any values fill the path's %f verbs. A malformed path is a bug here, and panics.
func svg(d string, values ...float64) shape {
	for _, v := range values {
		d = strings.Replace(d, "%f", strconv.FormatFloat(v, 'f', 2, 64), 1)
	}
	words := strings.Fields(strings.NewReplacer(",", " ", "M", " M ", "L", " L ", "Q", " Q ", "C", " C ", "Z", " Z ").Replace(d))
	number := func() float64 {
		v, err := strconv.ParseFloat(words[0], 64)
		if err != nil {
			panic(fmt.Sprintf("path %q: %v", d, err))
		}
		words = words[1:]
		return v
	}
	var s shape
	degree := 1
	for len(words) > 0 {
		last := len(s) - 1
		switch word := words[0]; word {
		case "M":
			words, degree = words[1:], 1
			s = append(s, []point{{number(), number()}})
		case "L", "Q", "C":
			words, degree = words[1:], strings.Index(" LQC", word)
		case "Z":
			words = words[1:]
			s[last] = append(s[last], s[last][0])
		default:
			controls := []point{s[last][len(s[last])-1]}
			for range degree {
				controls = append(controls, point{number(), number()})
			}
			const steps = 20
			for i := 1.0; i <= steps; i++ {
				s[last] = append(s[last], bezier(controls, i/steps))
			}
		}
	}
	return s
}

func bezier(controls []point, t float64) point {
	var p [4]point
	for n := copy(p[:], controls) - 1; n > 0; n-- {
		for i := range n {
			p[i] = p[i].toward(p[i+1], t)
		}
	}
	return p[0]
}

func oval(x, y, rx, ry float64) shape {
	const steps = 48
	ring := make([]point, steps+1)
	for i := range ring {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / steps)
		ring[i] = point{x + rx*cos, y + ry*sin}
	}
	return shape{ring}
}

func disc(x, y, r float64) shape { return oval(x, y, r, r) }

func box(x, y, w, h float64) shape {
	return shape{{{x, y}, {x + w, y}, {x + w, y + h}, {x, y + h}, {x, y}}}
}

func segment(x0, y0, x1, y1 float64) shape { return svg("M%f,%f %f,%f", x0, y0, x1, y1) }

func (s shape) mapped(f func(point) point) shape {
	out := make(shape, len(s))
	for i, line := range s {
		out[i] = make([]point, len(line))
		for j, p := range line {
			out[i][j] = f(p)
		}
	}
	return out
}

func (s shape) moved(dx, dy float64) shape {
	return s.mapped(func(p point) point { return point{p.x + dx, p.y + dy} })
}

func (s shape) scaled(sx, sy float64) shape {
	return s.mapped(func(p point) point { return point{p.x * sx, p.y * sy} })
}

// paired adds the shape's mirror image about x = 0.
func (s shape) paired() shape { return append(s.scaled(-1, 1), s...) }

func lerp(a, b, t float64) float64 { return a + (b-a)*t }

func clamp(v float64) float64 { return max(0, min(1, v)) }

// ease rises smoothly from 0 at a to 1 at b.
func ease(a, b, v float64) float64 {
	t := clamp((v - a) / (b - a))
	return t * t * (3 - 2*t)
}
