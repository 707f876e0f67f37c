package render

import (
	"math"

	"github.com/hajimehoshi/ebiten/v2"
)

// quad is one rectangle of a page: a glyph, an icon or a piece of a line.
type quad struct {
	x, y, w, h float32
	step       int32
	// lean is how far imitation italic moves the top and bottom edges right.
	lean       [2]float32
	colored    bool
	body, halo sprite // where the atlas last had it, and its outline

	glyph glyph // zero for an icon or a line
	face  *face
	icon  *ebiten.Image
}

func (q *quad) isLine() bool { return q.glyph.lazy == nil && q.icon == nil }

// addQuad appends a quad of a step, for the caller to fill in.
func (p *page) addQuad(step int, f *face) *quad {
	p.quads = append(p.quads, quad{})
	q := &p.quads[len(p.quads)-1]
	q.step, q.face = int32(step), f
	return q
}

// placePage turns rows into a page of quads.
func (b *builder) placePage(rows []row, from, to int) {
	l := b.layout
	p := page{first: from, last: to, quads: make([]quad, 0, b.inkedBetween(from, to))}
	p.Rows, p.End = len(rows), len(l.text.Plain)
	if from > 0 {
		p.Start = l.steps[from].start
	}
	if to < len(l.steps) {
		p.End = l.steps[to].start
	}
	for _, r := range rows {
		p.Width = max(p.Width, math.Ceil(r.width))
	}
	frame := b.Width
	if math.IsInf(frame, 1) {
		frame = p.Width
	}
	for i, r := range rows {
		rightToLeft := b.clusters[r.from].paragraph.rightToLeft
		x := b.align(r.width, frame, rightToLeft)
		if i == 0 {
			p.X, p.RightToLeft = x, rightToLeft
		}
		p.X = min(p.X, x)
		if !rightToLeft {
			x += r.indent
		}
		b.placeRow(&p, r, x, p.Height+r.above)
		p.Height += r.above + r.below
		if b.endsInRule(&r) {
			b.placeRule(&p, r.to-1, b.align(p.Width, frame, rightToLeft))
		}
	}
	for i := from; i < to; i++ {
		s := &l.steps[i]
		p.effects = p.effects || len(s.look.effects) > 0
		p.endless = p.endless || s.look.endless
		p.outlines = p.outlines || s.look.outline.a > 0
		p.shadows = p.shadows || s.look.shadow.a > 0
	}
	l.pages = append(l.pages, p)
}

// align returns where something of a width starts in a frame.
func (b *builder) align(width, frame float64, rightToLeft bool) float64 {
	spare := max(0, frame-width)
	switch {
	case b.Align == AlignCenter:
		return math.Floor(spare / 2)
	case rightToLeft != (b.Align == AlignEnd):
		return math.Floor(spare)
	}
	return 0
}

// inkedBetween counts the clusters that are not blank, nearly all of which make one quad.
func (b *builder) inkedBetween(from, to int) (count int) {
	for i := from; i < to; i++ {
		if !b.clusters[i].blank() {
			count++
		}
	}
	return count
}

func (b *builder) placeRow(p *page, r row, x, baseline float64) {
	order := b.visualOrder(r.from, r.shown)
	rubyLeft := x
	for n, i := range order {
		c := &b.clusters[i]
		if c.kind == hyphenPoint {
			if i != r.shown-1 {
				continue
			}
			c.advance = b.hyphenBefore(r.shown)
		}
		if n == 0 || b.clusters[order[n-1]].look.ruby != c.look.ruby {
			rubyLeft = x
		}
		left := x + c.lead
		if c.level%2 == 1 {
			left = x + c.trail
		}
		b.placeCluster(p, i, left, baseline-math.Round(c.look.Rise*b.Size))
		b.placeLines(p, i, x, baseline)
		x += c.width()
		if reading := c.look.ruby; reading != nil && reading.layout != nil && !reading.placed && reading.from >= p.first &&
			(n+1 == len(order) || b.clusters[order[n+1]].look.ruby != reading) {
			b.placeRuby(p, c, rubyLeft, x, baseline)
		}
	}
}

func (b *builder) placeCluster(p *page, i int, x, baseline float64) {
	c, s := &b.clusters[i], &b.layout.steps[i]
	f := c.face
	middle := baseline - f.em()*0.35
	s.x, s.y, s.width = float32(x+c.advance/2), float32(middle), float32(c.advance)
	if c.kind == picture {
		size := b.iconSize(c)
		q := p.addQuad(i, f)
		q.x, q.y = float32(math.Round(x+iconMargin(c))), float32(math.Round(middle-float64(size.Y)/2))
		q.w, q.h, q.colored, q.icon = float32(size.X), float32(size.Y), true, b.sources[c.from].icon
		return
	}
	if c.kind == space {
		return
	}
	// A glyph's picture has its fraction of a pixel built in, so it moves by whole ones.
	shift := math.Floor(x - c.x + 0.5)
	for j := range c.glyphs {
		g := &c.glyphs[j]
		if g.bounds.Empty() {
			continue
		}
		q := p.addQuad(i, f)
		q.x, q.y = float32(shift)+float32(g.bounds.Min.X), float32(baseline)+float32(g.bounds.Min.Y)
		q.w, q.h, q.glyph = float32(g.bounds.Dx()), float32(g.bounds.Dy()), g.glyph
		if f.thicken {
			q.w += float32(math.Ceil(f.thickening()))
		}
		if f.slant {
			const slope = 0.2
			pivot := float32(middle)
			q.lean = [2]float32{slope * (pivot - q.y), slope * (pivot - q.y - q.h)}
		}
	}
}
