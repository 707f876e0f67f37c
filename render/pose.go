package render

import (
	"image/color"
	"math"
	"slices"
)

// pose is how a step is drawn on this frame.
type pose struct {
	color    tint
	alpha    float32
	x, y     float32
	sin, cos float32 // times the scale
	turned   bool    // rotated or scaled
	filtered bool
}

// runEffects works out the pose of each step that is shown.
func (b *batch) runEffects(d *drawing) {
	steps := d.layout.steps[d.page.first:d.shown]
	b.poses = slices.Grow(b.poses[:0], d.page.last-d.page.first)[:len(steps)]
	seconds, fadeIn := d.time.Seconds(), d.fadeIn()
	if d.reducedMotion {
		seconds = 0
	}
	// What a look gives all its steps is worked out when the look changes.
	var current *look
	var resting pose
	var paint tint
	var rgba color.RGBA
	for i := range steps {
		s, p := &steps[i], &b.poses[i]
		if s.look != current {
			current, paint, resting.alpha = s.look, d.color, 1
			if !d.forced {
				resting.alpha = float32(current.Opacity)
				if current.Color != nil {
					paint = current.color
				}
			}
			rgba, resting.color = paint.rgba(), paint.times(d.scale).faded(resting.alpha)
		}
		*p = resting
		if len(current.effects) == 0 && fadeIn <= 0 || s.blank && !current.Underline && !current.Strike {
			continue
		}
		age := d.age(d.page.first + i)
		g := &b.glyph
		g.Index, g.Time, g.Age = int(s.index), seconds, float64(age)*1e-9
		g.X, g.Y, g.Scale, g.Rotation, g.Color, g.Alpha = 0, 0, 1, 0, rgba, 1
		if age < fadeIn {
			g.Alpha = float64(age) / float64(fadeIn)
		}
		for _, effect := range current.effects {
			effect(g)
		}
		if g.Color != rgba && !d.forced {
			const unit = 1.0 / 255
			c := tint{float32(g.Color.R), float32(g.Color.G), float32(g.Color.B), float32(g.Color.A)}
			p.color = c.times(d.scale).faded(p.alpha * unit)
		}
		if g.Alpha != 1 {
			alpha := float32(clamp(g.Alpha, 0, 1))
			p.color, p.alpha = p.color.faded(alpha), p.alpha*alpha
		}
		if !d.reducedMotion {
			p.move(g, s)
		}
	}
}

func (p *pose) move(g *Glyph, s *step) {
	x, y := float32(g.X)*s.em, float32(g.Y)*s.em
	if s.grid > 0 {
		p.x, p.y = snapMotion(x, y, s.grid)
		return
	}
	turned := g.Scale != 1 || g.Rotation != 0
	p.x, p.y, p.turned, p.filtered = x, y, turned, turned || x != 0 || y != 0
	if turned {
		turns := g.Rotation * (1 / (2 * math.Pi))
		p.sin, p.cos = float32(sine(turns)*g.Scale), float32(sine(turns+0.25)*g.Scale)
	}
}

// snapMotion keeps a pixel font's letter on its grid.
func snapMotion(x, y, grid float32) (float32, float32) {
	// Rounding away from zero a little lets small motions show on a coarse grid.
	snap := func(n float32) float32 { return grid * float32(math.Round(float64(n/grid*1.4))) }
	if max(x, -x) < grid*0.75 { // letters are a pixel apart, and would run together
		x = 0
	}
	return snap(x), snap(y)
}
