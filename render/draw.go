package render

import (
	"image/color"
	"math"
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
	color         tint
	forced        bool
	reducedMotion bool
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

func (l *Layout) draw(dst *ebiten.Image, p *page, shown int, t *Typewriter, options *DrawOptions) {
	if options == nil {
		options = &DrawOptions{}
	}
	scale := &options.ColorScale
	d := drawing{
		palette: palette{color: l.color, reducedMotion: options.ReducedMotion},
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
	case d.reducedMotion:
		return longAgo
	case d.typewriter != nil:
		return d.typewriter.age(step)
	case d.time == 0: // with no clock, fading text would never appear
		return longAgo
	}
	return d.time
}

func (d *drawing) fadeIn() time.Duration {
	if d.typewriter == nil || d.reducedMotion {
		return 0
	}
	return d.typewriter.FadeIn
}

func (b *batch) drawQuads(d *drawing) {
	b.runEffects(d)
	if d.page.shadows {
		b.drawBackdrops(d, shadowLayer)
	}
	if d.page.outlines {
		b.drawBackdrops(d, outlineLayer)
	}
	quads, first := d.page.quads, d.page.first
	for i := range quads {
		q := &quads[i]
		if int(q.step) >= d.shown {
			continue
		}
		if q.body.generation != b.atlas.generation {
			q.body = b.load(q, 0)
		}
		p := &b.poses[int(q.step)-first]
		c := p.color
		if q.colored {
			c = d.scale.faded(p.alpha)
		}
		b.addQuad(d, q, p, &q.body, 0, 0, c)
	}
}

// backdropLayer is something that is drawn behind the glyphs.
type backdropLayer uint8

const (
	shadowLayer backdropLayer = iota
	outlineLayer
)

// drawBackdrops draws all shadows or all outlines, so none covers a neighbour.
func (b *batch) drawBackdrops(d *drawing, layer backdropLayer) {
	for i := range d.page.quads {
		q := &d.page.quads[i]
		if int(q.step) >= d.shown {
			continue
		}
		look := d.layout.steps[q.step].look
		c, offset := look.outline, float32(0)
		if layer == shadowLayer {
			c, offset = look.shadow, q.face.edge
		}
		if c.a == 0 || d.forced && c.dark() == d.color.dark() {
			continue
		}
		s, grow := &q.body, float32(0)
		if look.outline.a > 0 {
			s, grow = &q.halo, q.face.edge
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

// addQuad adds a quad in its pose. The sprite is grow larger on each side, and lies
// offset further right and down.
func (b *batch) addQuad(d *drawing, q *quad, p *pose, s *sprite, grow, offset float32, c tint) {
	if s.w == 0 && !q.isLine() {
		return
	}
	v := b.next()
	leans, filter, spread := q.lean[0] != q.lean[1], nearest, float32(0)
	if s.w != 0 && (p.filtered || leans && !q.face.pixelated()) {
		filter, spread = linear, 0.5 // room for the edge pixels to spread
	}
	x, y := d.x+p.x+offset, d.y+p.y+offset
	setCorners(v, box{q.x + x, q.y + y, q.x + q.w + x, q.y + q.h + y}.grown(grow+spread), s.box().grown(spread), c, filter)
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
