package render

// step is one grapheme or icon: what a typewriter reveals and an effect moves.
type step struct {
	start, end int // bytes of the plain text; equal for an icon
	look       *look
	first      rune
	blank      bool
	beats      uint8   // the natural pause before it, in graphemes' time
	index      int32   // Glyph.Index
	x, y       float32 // its centre
	width, em  float32
	grid       float32 // a pixel font's pixel, or 0
}

func (b *builder) makeSteps() {
	steps := make([]step, len(b.clusters))
	index := int32(-1)
	for i := range b.clusters {
		c, s := &b.clusters[i], &steps[i]
		s.first = b.runes[c.from]
		if i == 0 || !isJoining(s.first) || !isJoining(steps[i-1].first) {
			index++
		}
		s.start, s.end = b.sources[c.from].offset, b.sources[c.to].offset
		s.look, s.blank, s.index, s.em = c.look, c.blank(), index, float32(c.face.em())
		if c.face.pixelated() {
			s.grid = float32(c.face.zoom)
		}
	}
	b.layout.steps = steps
}

// findPauses gives the steps the pauses that punctuation calls for, and notes
// where sentences start.
func (b *builder) findPauses() {
	var due uint8
	var ready bool // the punctuation has been followed by a space, or needs none
	for i := range b.clusters {
		c, s := &b.clusters[i], &b.layout.steps[i]
		beats, unspaced := punctuation(s.first)
		switch {
		case s.blank:
			ready = true
		case beats > 0:
			if s.first == '.' && (endsInAbbreviation(b.runes[:c.from]) || i < c.paragraph.body) {
				beats = 0
			}
			due, ready = beats, unspaced
		case due == 0, isCloser(s.first) && !c.breakBefore:
		default:
			if ready {
				s.beats = due
				c.opens = due == sentenceBeats && c.breakBefore
			}
			due = 0
		}
		c.opens = c.opens || i == c.paragraph.first
	}
}
