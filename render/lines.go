package render

import "math"

// placeLines adds a cluster's piece of underline and strike-through.
func (b *builder) placeLines(p *page, i int, x, baseline float64) {
	c := &b.clusters[i]
	if !c.look.Underline && !c.look.Strike {
		return
	}
	f, em := c.face, b.Size*c.look.Scale
	thickness := f.lineThickness(em)
	left, right := math.Round(x), math.Round(x+c.width())
	line := func(y float64) {
		q := p.addQuad(i, f)
		q.x, q.y, q.w, q.h = float32(left), float32(math.Round(y-c.look.Rise*b.Size)), float32(right-left), float32(thickness)
	}
	if c.look.Underline {
		line(baseline + max(1, em*0.11))
	}
	if c.look.Strike {
		line(baseline - (b.metrics.xHeight*c.look.Scale+thickness)/2)
	}
}

func (f *face) lineThickness(em float64) float64 {
	if f.pixelated() {
		return f.zoom
	}
	return max(1, math.Round(em/16))
}

func (b *builder) endsInRule(r *row) bool {
	last := &b.clusters[r.to-1]
	return last.kind == lineBreak && last.look.ruled
}

// ruleRoom is the height that a rule adds to its row.
func (b *builder) ruleRoom() float64 { return math.Round(b.Size * 0.6) }

// placeRule adds a rule as wide as a page's text, under the rows that it has so far.
func (b *builder) placeRule(p *page, step int, x float64) {
	f := b.clusters[step].face
	q, thickness := p.addQuad(step, f), f.lineThickness(b.Size)
	q.x, q.y, q.w, q.h = float32(x), float32(p.Height-math.Round((b.ruleRoom()+thickness)/2)), float32(p.Width), float32(thickness)
}
