package render

import (
	"image"
	"math"
	"slices"
	"unicode/utf8"
)

// shapeRuns shapes each stretch of one face and direction as a whole, so that
// kerning and joins survive changes of colour or effect.
func (b *builder) shapeRuns() {
	// Runs are cut, between words if possible, to keep the time linear.
	const longRun, longestRun = 256, 512
	b.glyphs = slices.Grow(b.glyphs, len(b.runes))
	for from := 0; from < len(b.clusters); {
		first, to := &b.clusters[from], from+1
		switch {
		case first.composition != nil && first.kind == inked:
			b.shapeComposed(first)
		case first.kind == inked || first.kind == space:
			for ; to < len(b.clusters); to++ {
				c := &b.clusters[to]
				if c.kind != inked && c.kind != space || *c.face != *first.face || c.composition != nil || c.level != first.level ||
					to-from >= longRun && c.breakBefore || to-from >= longestRun {
					break
				}
			}
			b.shapeRun(from, to)
		case first.kind == tab && b.spaceWidth == 0:
			for _, g := range b.Font.regular(b.Size).shape(nil, " ", false, b.lang) {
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

// spellRun returns the text to shape for a run of clusters, and fills in b.owners.
func (b *builder) spellRun(from, to int) string {
	text, owners := b.runText[:0], b.owners[:0]
	write := func(r rune, owner int) {
		text = utf8.AppendRune(text, r)
		for len(owners) < len(text) {
			owners = append(owners, int32(owner))
		}
	}
	shaped := b.clusters[from].face.typeface.fixed == nil
	if shaped && b.joined(from) {
		write(zeroWidthJoiner, from)
	}
	for i := from; i < to; i++ {
		c := &b.clusters[i]
		runes := c.runes
		if runes == nil {
			runes = b.runes[c.from:c.to]
		}
		for _, r := range runes {
			if shaped || !isInvisible(r) {
				write(r, i)
			}
		}
	}
	if shaped && b.joined(to) {
		write(zeroWidthJoiner, to-1)
	}
	b.runText, b.owners = text, owners
	return string(text)
}

// shapeRun shapes a run of clusters, and gives each its glyphs.
func (b *builder) shapeRun(from, to int) {
	run, first := b.clusters[from:to], len(b.glyphs)
	face, rightToLeft := run[0].face, run[0].level%2 == 1
	b.glyphs = face.shape(b.glyphs, b.spellRun(from, to), rightToLeft, b.lang)
	for glyphs := b.glyphs[first:]; len(glyphs) > 0; {
		owner, n := b.owners[glyphs[0].offset], 1
		for n < len(glyphs) && b.owners[glyphs[n].offset] == owner {
			n++
		}
		c := &b.clusters[owner]
		if c.glyphs == nil {
			c.x, c.glyphs = glyphs[0].x, glyphs[:n:n]
		} else {
			c.glyphs = append(c.glyphs, glyphs[:n]...)
		}
		for i := range n {
			c.advance += glyphs[i].advance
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

func (b *builder) iconSize(c *cluster) image.Point {
	size := b.sources[c.from].icon.Bounds().Size()
	scale := min(c.face.em()*1.1/float64(size.Y), c.face.em()*8/float64(size.X))
	if scale > 0.85 {
		scale = math.Floor(scale + 0.25)
	}
	return image.Pt(max(1, int(float64(size.X)*scale+0.5)), max(1, int(float64(size.Y)*scale+0.5)))
}

func iconMargin(c *cluster) float64 { return math.Ceil(c.face.em() / 20) }
