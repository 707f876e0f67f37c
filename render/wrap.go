package render

import (
	"math"
	"slices"
)

// row is one line of a page.
type row struct {
	from, to     int // clusters
	shown        int // the end of those that are drawn: trailing blanks hang
	indent       float64
	width        float64 // with the indent
	above, below float64 // the baseline
}

// paginate wraps the clusters into rows and the rows into pages.
func (b *builder) paginate() {
	var rows []row
	for from := 0; ; {
		start := from
		rows = b.fillPage(rows[:0], start, len(b.clusters))
		// Only the first page can open with blank rows, and they must not be all it has.
		if text := b.skipBlankRows(from); len(rows) > 0 && text < len(b.clusters) && text >= rows[len(rows)-1].to {
			start = text
			rows = b.fillPage(rows[:0], start, len(b.clusters))
		}
		to := from
		if len(rows) > 0 {
			to = b.skipBlankRows(rows[len(rows)-1].to)
		}
		if to < len(b.clusters) {
			if end := b.sentenceEndNear(max(start, b.skipBlankRows(from)), to); end < to {
				rows = b.fillPage(rows[:0], start, end)
				to = b.skipBlankRows(rows[len(rows)-1].to)
			}
		}
		for len(rows) > 1 && rows[len(rows)-1].shown == rows[len(rows)-1].from {
			rows = rows[:len(rows)-1]
		}
		if b.Balance && len(rows) > 1 {
			rows = b.balanced(rows)
		}
		b.placePage(rows, from, to)
		if from = to; from == len(b.clusters) {
			return
		}
	}
}

// balanced wraps rows again, as narrowly as their number allows with no word cut.
func (b *builder) balanced(rows []row) []row {
	defer func(width float64) { b.Width = width }(b.Width)
	from, to, count := rows[0].from, rows[len(rows)-1].to, len(rows)
	cutsAWord := func(r row) bool {
		return r.to < to && !b.clusters[r.to].breakBefore && b.clusters[r.to-1].kind != lineBreak
	}
	tooNarrow, enough := 0.0, b.Width
	for enough-tooNarrow > 1 && !math.IsInf(enough, 1) {
		b.Width = (tooNarrow + enough) / 2
		rows = b.fillPage(rows[:0], from, to)
		if len(rows) == count && rows[count-1].to == to && !slices.ContainsFunc(rows, cutsAWord) {
			enough = b.Width
		} else {
			tooNarrow = b.Width
		}
	}
	b.Width = enough
	return b.fillPage(rows[:0], from, to)
}

// skipBlankRows keeps a page from starting with empty rows, or being empty.
func (b *builder) skipBlankRows(from int) int {
	for i := from; i < len(b.clusters); i++ {
		if !b.clusters[i].blank() {
			return from
		}
		if b.clusters[i].kind == lineBreak {
			from = i + 1
		}
	}
	return len(b.clusters)
}

// sentenceEndNear returns the last start of a sentence that leaves the page
// reasonably full, or to.
func (b *builder) sentenceEndNear(from, to int) int {
	for i := to; i > from+(to-from)*2/5; i-- {
		if b.clusters[i].opens {
			return i
		}
	}
	return to
}

func (b *builder) fillPage(rows []row, from, limit int) []row {
	height := 0.0
	for from < limit && len(rows) < b.Rows {
		r := b.fillRow(from, limit)
		if height += r.above + r.below; height > b.Height && len(rows) > 0 {
			break
		}
		rows = append(rows, r)
		from = r.to
	}
	return rows
}

// fillRow takes as many clusters as fit, and at least one.
func (b *builder) fillRow(from, limit int) row {
	r := row{from: from, to: limit, indent: b.hangingIndent(from)}
	x, lastBreak, hasInk := r.indent, from, false
	for i := from; i < limit; i++ {
		c := &b.clusters[i]
		if c.kind == lineBreak {
			r.to = i + 1
			break
		}
		if c.kind == tab {
			stop := 2 * b.Size
			c.advance = math.Ceil((x+max(b.spaceWidth, 1))/stop)*stop - x
		}
		if hasInk && c.breakBefore && i != c.paragraph.body {
			if hyphen := b.hyphenBefore(i); hyphen == 0 || x+hyphen <= b.Width {
				lastBreak = i
			}
		}
		x += c.width()
		if c.blank() {
			continue
		}
		if x > b.Width && i > from && !c.inLigature {
			r.to = lastBreak
			if lastBreak == from {
				r.to = b.cutInWord(from, i)
			}
			break
		}
		hasInk = true
	}
	b.measureRow(&r)
	return r
}

// cutInWord returns where to cut a word that is wider than its row, at or just before
// cluster i. Thai and Lao with no marks between their words are one such word.
func (b *builder) cutInWord(from, i int) int {
	const longestSyllable = 4
	for at := i; at > max(from, i-longestSyllable); at-- {
		if !inOneSyllable(b.runes[b.clusters[at-1].from], b.runes[b.clusters[at].from]) {
			return at
		}
	}
	return i
}

// hyphenBefore returns the width of the hyphen that a break before cluster i shows.
func (b *builder) hyphenBefore(i int) float64 {
	if c := &b.clusters[i-1]; c.kind == hyphenPoint && len(c.glyphs) > 0 {
		return c.glyphs[0].advance
	}
	return 0
}

func (b *builder) hangingIndent(from int) float64 {
	p, indent := b.clusters[from].paragraph, 0.0
	if from > p.first {
		for i := p.first; i < p.body; i++ {
			indent += b.clusters[i].width()
		}
	}
	return min(indent, b.Width/2)
}

func (b *builder) measureRow(r *row) {
	r.shown, r.width = r.to, r.indent
	if hyphen := b.hyphenBefore(r.to); hyphen > 0 && r.to < len(b.clusters) && r.width+hyphen <= b.Width {
		r.width += hyphen
	} else {
		for r.shown > r.from && b.clusters[r.shown-1].blank() {
			r.shown--
		}
	}
	// Rows are measured by the first font alone, so fallbacks do not make them uneven.
	height := math.Round(b.Size * b.LineSpacing)
	above := math.Round((height + b.metrics.ascent - b.metrics.descent) / 2)
	r.above, r.below = above, height-above
	for i := r.from; i < r.shown; i++ {
		c := &b.clusters[i]
		r.width += c.width()
		scale, rise := c.look.faces.regular.em()/b.Size, c.look.Rise*b.Size
		// Slightly larger text fits in the leading, and keeps the rows even.
		const slack = 0.2
		if scale > 1+slack || math.Abs(rise) > b.Size/2 {
			r.above = max(r.above, math.Round(above*scale+rise))
			r.below = max(r.below, math.Round((height-above)*scale-rise))
		}
		if c.look.ruby != nil && c.look.ruby.layout != nil {
			r.above = max(r.above, b.rubyTop(c))
		}
	}
	r.above = max(r.above, 1-r.below)
	if b.endsInRule(r) {
		r.below += b.ruleRoom()
	}
}
