package render

import (
	"image/color"
	"math"
	"slices"
	"time"

	"github.com/hajimehoshi/ebiten/v2"
)

// DrawOptions says where and how to draw a page. The zero value, or nil, draws
// the first page at the origin.
type DrawOptions struct {
	// X and Y are the top left corner, which is rounded to whole pixels.
	X, Y float64
	// Page counts from 0. A Typewriter draws its own page instead.
	Page int
	// Time drives the effects. Pass any clock that runs with the game.
	Time time.Duration
	// ColorScale multiplies everything. Use its ScaleAlpha to fade the text.
	ColorScale ebiten.ColorScale
	// Color, unless nil, replaces the layout's colour, as for a focused option.
	// Colours from markup stay.
	Color color.Color
	// ForceColor, unless nil, is the colour of all text, whatever its styles
	// and effects say, for high contrast. Emoji and icons keep their colours.
	ForceColor color.Color
	// ReducedMotion holds every effect still.
	ReducedMotion bool
}

// Draw draws a whole page.
func (l *Layout) Draw(dst *ebiten.Image, options *DrawOptions) {
	index := 0
	if options != nil {
		index = options.Page
	}
	l.draw(dst, l.page(index), len(l.steps), nil, options)
}

// palette is the part of DrawOptions that changes how a page at rest looks.
type palette struct {
	color  tint
	forced bool
	still  bool
}

// drawing is one call to draw a page.
type drawing struct {
	palette
	layout     *Layout
	page       *page
	shown      int // steps
	typewriter *Typewriter
	time       time.Duration
	x, y       float32
	scale      tint
}

// pose is how a step is drawn on this frame.
type pose struct {
	color    tint
	alpha    float32
	x, y     float32
	sin, cos float32 // times the scale
	turned   bool    // rotated or scaled
	filtered bool
}

func (l *Layout) draw(dst *ebiten.Image, p *page, shown int, t *Typewriter, options *DrawOptions) {
	if options == nil {
		options = &DrawOptions{}
	}
	scale := &options.ColorScale
	d := drawing{
		palette: palette{color: l.color, still: options.ReducedMotion},
		layout:  l, page: p, shown: min(shown, p.last), typewriter: t, time: options.Time,
		x: float32(math.Round(options.X)), y: float32(math.Round(options.Y)),
		scale: tint{scale.R(), scale.G(), scale.B(), scale.A()},
	}
	if d.shown <= p.first || !(d.scale.a > 0) {
		return
	}
	if options.ForceColor != nil {
		d.color, d.forced = tintOf(options.ForceColor), true
	} else if options.Color != nil {
		d.color = tintOf(options.Color)
	}
	b := begin(dst)
	if !b.drawStill(&d) {
		b.drawQuads(&d)
	}
	b.end()
}

// age returns how long a step has been shown.
func (d *drawing) age(step int) time.Duration {
	switch {
	case d.still:
		return longAgo
	case d.typewriter != nil:
		return d.typewriter.age(step)
	case d.time == 0: // with no clock, fading text would never appear
		return longAgo
	}
	return d.time
}

func (d *drawing) fadeIn() time.Duration {
	if d.typewriter == nil || d.still {
		return 0
	}
	return d.typewriter.FadeIn
}

func (b *batch) drawQuads(d *drawing) {
	b.runEffects(d)
	if d.page.shadows {
		b.drawBackdrops(d, true)
	}
	if d.page.outlines {
		b.drawBackdrops(d, false)
	}
	for i := range d.page.quads {
		q := &d.page.quads[i]
		if int(q.step) >= d.shown {
			continue
		}
		if q.body.generation != b.atlas.generation {
			q.body = b.load(q, 0)
		}
		p := &b.poses[int(q.step)-d.page.first]
		if q.colored {
			b.addQuad(d, q, p, &q.body, 0, 0, d.scale.faded(p.alpha))
		} else {
			b.addQuad(d, q, p, &q.body, 0, 0, p.color)
		}
	}
}

// drawBackdrops draws all shadows or all outlines, so none covers a neighbour.
func (b *batch) drawBackdrops(d *drawing, shadows bool) {
	for i := range d.page.quads {
		q := &d.page.quads[i]
		if int(q.step) >= d.shown {
			continue
		}
		look := d.layout.steps[q.step].look
		c, offset := look.outline, float32(0)
		if shadows {
			c, offset = look.shadow, q.edge
		}
		if c.a == 0 || d.forced && c.dark() == d.color.dark() {
			continue
		}
		s, grow := &q.body, float32(0)
		if look.outline.a > 0 {
			s, grow = &q.halo, q.edge
		}
		if s.generation != b.atlas.generation {
			*s = b.load(q, grow)
		}
		p := &b.poses[int(q.step)-d.page.first]
		if !q.colored {
			b.addQuad(d, q, p, s, grow, offset, c.times(d.scale).faded(p.alpha))
		}
	}
}

// runEffects runs the effects.
func (b *batch) runEffects(d *drawing) {
	steps := d.layout.steps[d.page.first:d.shown]
	b.poses = slices.Grow(b.poses[:0], len(steps))[:len(steps)]
	seconds, fadeIn := d.time.Seconds(), d.fadeIn()
	if d.still {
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
		if !d.still {
			p.move(g, s)
		}
	}
}

func (p *pose) move(g *Glyph, s *step) {
	p.x, p.y = float32(g.X)*s.em, float32(g.Y)*s.em
	if s.grid > 0 {
		// Rounding away from zero a little lets small motions show on a coarse grid.
		snap := func(n float32) float32 { return s.grid * float32(math.Round(float64(n/s.grid*1.4))) }
		if max(p.x, -p.x) < s.grid*0.75 { // letters are a pixel apart, and would run together
			p.x = 0
		}
		p.x, p.y = snap(p.x), snap(p.y)
		return
	}
	if p.turned = g.Scale != 1 || g.Rotation != 0; p.turned {
		turns := g.Rotation * (1 / (2 * math.Pi))
		p.sin, p.cos = float32(sine(turns)*g.Scale), float32(sine(turns+0.25)*g.Scale)
	}
	p.filtered = p.turned || p.x != 0 || p.y != 0
}

func (b *batch) addQuad(d *drawing, q *quad, p *pose, s *sprite, grow, offset float32, c tint) {
	isLine := q.glyph == nil && q.icon == nil
	if s.w == 0 && !isLine {
		return
	}
	x, y := d.x+p.x+offset, d.y+p.y+offset
	dst, src := box{q.x + x, q.y + y, q.x + q.w + x, q.y + q.h + y}.grown(grow), s.box()
	leans := q.lean[0] != q.lean[1]
	filtered := !isLine && (p.filtered || leans && !q.face.pixelated())
	if filtered { // room for the edge pixels to spread
		dst, src = dst.grown(0.5), src.grown(0.5)
	}
	v := b.add(dst, src, c)
	if filtered {
		smooth(v)
	}
	if leans {
		for i := range v {
			v[i].DstX += q.lean[i/2]
		}
	}
	if p.turned {
		centre := &d.layout.steps[q.step]
		x, y = x+centre.x, y+centre.y
		for i := range v {
			dx, dy := v[i].DstX-x, v[i].DstY-y
			v[i].DstX, v[i].DstY = x+dx*p.cos-dy*p.sin, y+dx*p.sin+dy*p.cos
		}
	}
}
