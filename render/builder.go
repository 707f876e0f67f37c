package render

import (
	"slices"
	"sync"

	"github.com/go-text/typesetting/segmenter"
	"golang.org/x/text/language"

	"github.com/palaver/palaver/dialogue/markup"
)

// NewLayout lays text out. It needs no window, takes time in proportion to the
// text's length, and accepts any text and options.
func NewLayout(text markup.Text, options Options) *Layout {
	b := &builder{Options: options.withDefaults(), layout: &Layout{text: text}, scratch: scratches.Get().(*scratch)}
	defer b.scratch.release()
	if b.Language != "" {
		b.lang = language.Make(b.Language)
		b.rightToLeft = isRightToLeft(b.lang)
	}
	b.layout.color = tintOf(b.Color)
	b.metrics = b.Font.regular(b.Size).metrics()
	b.readMarkup()
	b.findClusters()
	b.matchPunctuation()
	b.findParagraphs()
	b.shapeRuns()
	b.fitRuby()
	b.makeSteps()
	b.findPauses()
	b.paginate()
	b.settleMarks()
	b.layout.missing = withoutRepeats(b.layout.missing)
	return b.layout
}

func withoutRepeats(list []string) []string {
	seen := map[string]bool{}
	return slices.DeleteFunc(list, func(s string) bool {
		repeated := seen[s]
		seen[s] = true
		return repeated
	})
}

// builder holds what is needed only while a Layout is made.
type builder struct {
	Options
	layout      *Layout
	lang        language.Tag
	rightToLeft bool // the language is
	metrics     metrics
	spaceWidth  float64 // the least that a tab takes; known once there is a tab
	*scratch
}

// scratch is the memory that one builder hands on to the next. No Layout refers to it.
type scratch struct {
	runes     []rune // the text, with a placeholder for each icon
	sources   []runeSource
	segments  segmenter.Segmenter
	clusters  []cluster
	glyphs    []shapedGlyph
	faceLists []*faceList

	order []int // for visualOrder
	// For shapeRun: its text, and the cluster that each byte belongs to.
	runText []byte
	owners  []int32
}

var scratches = sync.Pool{New: func() any { return new(scratch) }}

func (s *scratch) release() {
	const mostKept = 4096 // runes, so that one huge text does not hold its memory for ever
	if cap(s.runes) > mostKept {
		return
	}
	clear(s.sources)
	clear(s.clusters)
	clear(s.glyphs)
	clear(s.faceLists)
	s.runes, s.sources, s.clusters, s.glyphs, s.faceLists = s.runes[:0], s.sources[:0], s.clusters[:0], s.glyphs[:0], s.faceLists[:0]
	scratches.Put(s)
}
