package render

import (
	"image"
	"math"
	"sort"
	"unicode/utf8"
)

// shapeRuns shapes each stretch of one face and direction as a whole, so that
// kerning and joins survive changes of colour or effect.
func (b *builder) shapeRuns() {
	// Runs are cut, between words if possible, to keep the time linear.
	const longRun, longestRun = 256, 512
	b.glyphs = make([]shapedGlyph, 0, len(b.runes))
	for from := 0; from < len(b.clusters); {
		first, to := &b.clusters[from], from+1
		switch {
		case first.composition != nil && first.kind == inked:
			b.shapeComposed(first)
		case first.kind == inked || first.kind == space:
			for ; to < len(b.clusters); to++ {
				c := &b.clusters[to]
				if c.kind != inked && c.kind != space || c.face != first.face || c.composition != nil || c.level != first.level ||
					to-from >= longRun && c.breakBefore || to-from >= longestRun {
					break
				}
			}
			b.shapeRun(from, to)
		case first.kind == tab && b.spaceWidth == 0:
			for _, g := range b.Font.families[0].face(b.Size, false, false).shape(nil, " ", false, b.lang) {
				b.spaceWidth += g.advance
			}
		case first.kind == hyphenPoint:
			first.glyphs = first.face.shape(nil, "-", false, b.lang)
		case first.kind == picture:
			first.advance = float64(b.iconSize(first).X) + 2*iconMargin(first)
		}
		from = to
	}
}

func (b *builder) shapeComposed(c *cluster) {
	c.glyphs = c.face.compose(c.composition, c.look.Italic)
	c.advance = c.glyphs[0].advance
	if c.face.thicken {
		c.advance += math.Round(c.face.thickening())
	}
}

func (b *builder) shapeRun(from, to int) {
	run := b.clusters[from:to]
	face, rightToLeft := run[0].face, run[0].level%2 == 1
	unshaped := face.typeface.fixed != nil
	var text []byte
	if !unshaped && b.joined(from) {
		text = utf8.AppendRune(text, zeroWidthJoiner)
	}
	starts := make([]int, len(run))
	for i, c := range run {
		starts[i] = len(text)
		runes := c.runes
		if runes == nil {
			runes = b.runes[c.from:c.to]
		}
		for _, r := range runes {
			if !unshaped || !isInvisible(r) {
				text = utf8.AppendRune(text, r)
			}
		}
	}
	if !unshaped && b.joined(to) {
		text = utf8.AppendRune(text, zeroWidthJoiner)
	}
	first := len(b.glyphs)
	b.glyphs = face.shape(b.glyphs, string(text), rightToLeft, b.lang)
	owner := func(g shapedGlyph) int { return max(0, sort.SearchInts(starts, g.offset+1)-1) }
	for glyphs := b.glyphs[first:]; len(glyphs) > 0; {
		i, n := owner(glyphs[0]), 1
		for n < len(glyphs) && owner(glyphs[n]) == i {
			n++
		}
		c := &run[i]
		if c.glyphs == nil {
			c.x, c.glyphs = glyphs[0].x, glyphs[:n:n]
		} else {
			c.glyphs = append(c.glyphs, glyphs[:n]...)
		}
		for _, g := range glyphs[:n] {
			c.advance += g.advance
		}
		glyphs = glyphs[n:]
	}
	for i := range run {
		c := &run[i]
		c.inLigature = c.glyphs == nil && i > 0
		if face.thicken && c.advance > 0 && !rightToLeft {
			c.advance += math.Round(face.thickening())
		}
	}
}

// joined reports whether a cluster is written joined to the one before it.
func (b *builder) joined(i int) bool {
	return i > 0 && i < len(b.clusters) && isJoining(b.runes[b.clusters[i].from]) && joinsNext(b.runes[b.clusters[i-1].from])
}

// thickening is how much wider imitation bold makes a stroke, in pixels.
func (f face) thickening() float64 {
	if f.pixelated() {
		return f.zoom
	}
	return f.em() / 28
}

// pixelated reports whether the face must stay on a pixel grid.
func (f face) pixelated() bool { return f.crisp || f.typeface.fixed != nil }

func (b *builder) iconSize(c *cluster) image.Point {
	size := b.sources[c.from].icon.Bounds().Size()
	scale := min(c.face.em()*1.1/float64(size.Y), c.face.em()*8/float64(size.X))
	if scale > 0.85 {
		scale = math.Floor(scale + 0.25)
	}
	return image.Pt(max(1, int(float64(size.X)*scale+0.5)), max(1, int(float64(size.Y)*scale+0.5)))
}

func iconMargin(c *cluster) float64 { return math.Ceil(c.face.em() / 20) }
