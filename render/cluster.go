package render

import (
	"slices"
	"unicode"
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
	from, to int // runes
	kind     clusterKind
	look     *look
	rendition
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
	b.clusters = slices.Grow(b.clusters, len(b.runes))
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
			b.clusters[at].breakBefore = at == 0 || !inOneKoreanWord(b.runes[b.clusters[at-1].from], b.runes[offset])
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
	size := b.sizeOf(&c)
	if c.kind == inked || c.kind == space || c.kind == hyphenPoint {
		var found bool
		c.rendition, found = b.Font.renditionOf(grapheme, size, c.look.Bold, c.look.Italic)
		if !found && c.kind == inked {
			b.layout.missing = append(b.layout.missing, string(grapheme))
		}
	} else {
		c.face = b.Font.families[0].face(size, false, false)
	}
	b.clusters = append(b.clusters, c)
}

func (b *builder) sizeOf(c *cluster) float64 { return clamp(b.Size*c.look.Scale, 1, maxSize) }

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
