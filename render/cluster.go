package render

import (
	"image"
	"math"
	"slices"
	"sort"
	"unicode"
	"unicode/utf8"
)

type clusterKind uint8

const (
	inked clusterKind = iota
	space
	tab
	lineBreak
	invisible
	hyphenPoint // a soft hyphen
	picture
)

// cluster is a grapheme or an icon on its way to becoming a step.
type cluster struct {
	from, to  int // runes
	kind      clusterKind
	look      *look
	face      face
	paragraph *paragraph
	level     int8 // odd for right-to-left

	breakBefore bool // a row may start here
	inLigature  bool // it has no glyph of its own, so a row must not start here
	opens       bool // a sentence or paragraph starts here

	glyphs      []shapedGlyph
	x           float64 // where its glyphs were shaped
	advance     float64
	lead, trail float64 // room made for ruby
}

func (c *cluster) width() float64 { return c.lead + c.advance + c.trail }
func (c *cluster) blank() bool    { return c.kind != inked && c.kind != picture }

// findClusters splits the runes into graphemes, and gives each a face.
func (b *builder) findClusters() {
	if len(b.runes) == 0 {
		return
	}
	b.segments.Init(b.runes)
	b.clusters = make([]cluster, 0, len(b.runes))
	for graphemes := b.segments.GraphemeIterator(); graphemes.Next(); {
		g := graphemes.Grapheme()
		// Shaping a pile of marks is slow, and no language has one this high.
		const mostRunes = 32
		for from, end := g.Offset, g.Offset+len(g.Text); from < end; {
			to := from + 1
			for to < min(end, from+mostRunes) && b.sources[from].icon == nil && b.sources[to].icon == nil {
				to++
			}
			b.addCluster(from, to)
			from = to
		}
	}
	at := 0
	for lines := b.segments.LineIterator(); lines.Next(); {
		offset := lines.Line().Offset
		for at < len(b.clusters) && b.clusters[at].from < offset {
			at++
		}
		if at < len(b.clusters) && b.clusters[at].from == offset {
			b.clusters[at].breakBefore = true
		}
	}
	b.layout.missing = withoutRepeats(b.layout.missing)
}

func withoutRepeats(list []string) []string {
	seen := map[string]bool{}
	return slices.DeleteFunc(list, func(s string) bool {
		repeated := seen[s]
		seen[s] = true
		return repeated
	})
}

func (b *builder) addCluster(from, to int) {
	grapheme, source := b.runes[from:to], b.sources[from]
	c := cluster{from: from, to: to, look: source.look}
	switch r := grapheme[0]; {
	case source.icon != nil:
		c.kind = picture
	case isLineBreak(r):
		c.kind = lineBreak
	case r == '\t':
		c.kind = tab
	case r == softHyphen:
		c.kind, grapheme = hyphenPoint, []rune{'-'}
	case isInvisible(r):
		c.kind = invisible
	case unicode.IsSpace(r) && len(grapheme) == 1:
		c.kind = space
	}
	size := clamp(b.Size*c.look.Scale, 1, maxSize)
	if c.kind == inked || c.kind == space || c.kind == hyphenPoint {
		var found bool
		c.face, found = b.Font.faceFor(grapheme, size, c.look.Bold, c.look.Italic)
		if !found && c.kind == inked {
			b.layout.missing = append(b.layout.missing, string(grapheme))
		}
	} else {
		c.face = b.Font.families[0].face(size, false, false)
	}
	b.clusters = append(b.clusters, c)
}

// shapeRuns shapes each stretch of one face and direction as a whole, so that
// kerning and joins survive changes of colour or effect.
func (b *builder) shapeRuns() {
	// Runs are cut, between words if possible, to keep the time linear.
	const longRun, longestRun = 256, 512
	b.glyphs = make([]shapedGlyph, 0, len(b.runes))
	for from := 0; from < len(b.clusters); {
		first, to := &b.clusters[from], from+1
		switch first.kind {
		case inked, space:
			for ; to < len(b.clusters); to++ {
				c := &b.clusters[to]
				if c.kind != inked && c.kind != space || c.face != first.face || c.level != first.level ||
					to-from >= longRun && c.breakBefore || to-from >= longestRun {
					break
				}
			}
			b.shapeRun(from, to)
		case hyphenPoint:
			first.glyphs = first.face.shape(nil, "-", false, b.lang)
		case picture:
			first.advance = float64(b.iconSize(first).X) + 2*iconMargin(first)
		}
		from = to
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
		for _, r := range b.runes[c.from:c.to] {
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

// findPauses makes the steps, with the pauses that punctuation calls for, and
// notes where sentences start.
func (b *builder) findPauses() {
	steps := make([]step, len(b.clusters))
	var due uint8
	var ready bool // the punctuation has been followed by a space, or needs none
	index := int32(-1)
	for i := range b.clusters {
		c := &b.clusters[i]
		r := b.runes[c.from]
		if i == 0 || !isJoining(r) || !isJoining(steps[i-1].first) {
			index++
		}
		steps[i] = step{
			start: b.sources[c.from].offset, end: b.sources[c.to].offset,
			look: c.look, first: r, blank: c.blank(), index: index, em: float32(c.face.em()),
		}
		if c.face.pixelated() {
			steps[i].grid = float32(c.face.zoom)
		}
		beats, unspaced := punctuation(r)
		switch {
		case c.blank():
			ready = true
		case beats > 0:
			if r == '.' && (endsInAbbreviation(b.runes[:c.from]) || i < c.paragraph.body) {
				beats = 0
			}
			due, ready = beats, unspaced
		case isCloser(r) && !c.breakBefore:
		default:
			if ready {
				steps[i].beats = due
				c.opens = due == sentenceBeats && c.breakBefore
			}
			due = 0
		}
		c.opens = c.opens || i == c.paragraph.first
	}
	b.layout.steps = steps
}
