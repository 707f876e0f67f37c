package render

import (
	"math"

	"github.com/palaver/palaver/dialogue/markup"
)

// ruby is a reading shown in small type above its clusters.
type ruby struct {
	reading  string
	layout   *Layout
	from, to int // clusters
	placed   bool
}

// fitRuby lays out each reading, keeps its clusters on one row, and makes room
// beside them if it is the wider.
func (b *builder) fitRuby() {
	for from, to := 0, 0; from < len(b.clusters); from = to {
		first := &b.clusters[from]
		r, width := first.look.ruby, 0.0
		for to = from; to < len(b.clusters) && b.clusters[to].look.ruby == r; to++ {
			width += b.clusters[to].advance
		}
		if r == nil || r.layout != nil {
			continue
		}
		const smallestLegible = 7
		size := max(first.face.em()/2, min(first.face.em(), smallestLegible))
		r.from, r.to = from, to
		r.layout = NewLayout(markup.Text{Plain: r.reading}, Options{Font: b.Font, Size: size, LineSpacing: 1, Rows: 1, Language: b.Language})
		b.layout.missing = append(b.layout.missing, r.layout.missing...)
		for i := from + 1; i < to; i++ {
			b.clusters[i].breakBefore = false
		}
		room := math.Ceil(clamp(min(r.layout.pages[0].Width, b.Width)-width, 0, maxSize*8) / 2)
		first.lead, b.clusters[to-1].trail = room, room
	}
}

// rubyTop is the height of a reading's top above the baseline.
func (b *builder) rubyTop(c *cluster) float64 {
	return math.Round(c.face.em()*0.92+c.look.Rise*b.Size) + c.look.ruby.layout.pages[0].Height
}

// placeRuby centres a reading between left and right. It is revealed, coloured
// and moved along with the clusters under it.
func (b *builder) placeRuby(p *page, c *cluster, left, right, baseline float64) {
	r := c.look.ruby
	r.placed = true
	reading := &r.layout.pages[0]
	x := float32(math.Round(max(0, (left+right-reading.Width)/2)))
	y := float32(baseline - b.rubyTop(c))
	covered := min(r.to, p.last) - r.from
	for _, q := range reading.quads {
		q.step = int32(r.from + int(q.step)*covered/len(r.layout.steps))
		q.x, q.y = q.x+x, q.y+y
		p.quads = append(p.quads, q)
	}
}
