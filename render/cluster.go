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
	b.findBreaks()
}

// findBreaks notes the clusters at which a row may start.
func (b *builder) findBreaks() {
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
}

func (b *builder) addCluster(from, to int) {
	grapheme, source := b.runes[from:to], &b.sources[from]
	b.clusters = append(b.clusters, cluster{})
	c := &b.clusters[len(b.clusters)-1]
	c.from, c.to, c.look = from, to, source.look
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
	if c.kind == inked || c.kind == space || c.kind == hyphenPoint {
		var found bool
		c.rendition, found = b.renditionOf(grapheme, c.look.faces)
		if !found && c.kind == inked {
			b.layout.missing = append(b.layout.missing, string(grapheme))
		}
	} else {
		c.face = &c.look.faces.regular
	}
}
