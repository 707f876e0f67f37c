package render

import (
	"image/color"
	"math"
	"slices"
	"sort"
	"sync"

	"github.com/go-text/typesetting/segmenter"
	"golang.org/x/text/language"

	"github.com/palaver/palaver/dialogue/markup"
)

const (
	defaultSize    = 16
	maxSize        = 512
	defaultSpacing = 1.35
	largestScale   = 4
	slowest        = 0.01
)

// Align places rows between the layout's edges.
type Align int

// The start of a right-to-left paragraph is its right edge.
const (
	AlignStart Align = iota
	AlignCenter
	AlignEnd
)

// Options says how to lay text out. The zero value gives one page of white
// 16-pixel text that is not wrapped.
type Options struct {
	// Font is nil for the default font.
	Font *Font
	// Size is the height of an em in pixels, at most 512.
	Size float64
	// Width is where rows wrap. Zero or less means nowhere.
	Width float64
	// Height and Rows limit a page, in pixels and in rows. Zero or less means no
	// limit. A page always holds at least one row.
	Height float64
	Rows   int
	// LineSpacing is a row's height as a multiple of Size. The default is 1.35.
	// Rows with larger text or ruby grow to fit.
	LineSpacing float64
	Align       Align
	// Balance evens out a page's rows, so that the last is not left with one word.
	// It suits bubbles, titles and centred text.
	Balance bool
	// Color is the text's colour, white if nil. If it is dark, the built-in
	// styles pick colours that suit a light panel.
	Color color.Color
	// Outline and Shadow, unless nil, give all of the text one of that colour.
	Outline, Shadow color.Color
	Styles          Styles
	// Language is a BCP 47 tag such as "ja". Some fonts pick glyph forms by it,
	// and it settles the direction of a paragraph that mixes both.
	Language string
}

// RowHeight returns the height in whole pixels of a row of unstyled text.
func (o Options) RowHeight() float64 {
	o = o.withDefaults()
	return math.Round(o.Size * o.LineSpacing)
}

func (o Options) withDefaults() Options {
	o.Font = o.Font.orDefault()
	if !(o.Size > 0) {
		o.Size = defaultSize
	}
	o.Size = o.Font.regular(clamp(o.Size, 1, maxSize)).em()
	if !(o.LineSpacing > 0) {
		o.LineSpacing = defaultSpacing
	}
	o.LineSpacing = clamp(o.LineSpacing, 0.5, 10)
	const boundless = 1 << 24
	if !(o.Width > 0 && o.Width < boundless) {
		o.Width = math.Inf(1)
	}
	if !(o.Height > 0) {
		o.Height = math.Inf(1)
	}
	if o.Rows <= 0 {
		o.Rows = math.MaxInt
	}
	if o.Color == nil {
		o.Color = color.White
	}
	return o
}

// Page describes one page of a [Layout].
type Page struct {
	// Start and End are byte offsets into the plain text. Each page starts where
	// the one before it ends.
	Start, End int
	// X is where the widest row starts: 0 unless alignment has moved it.
	X float64
	// Width and Height are the size of the rows, in whole pixels.
	Width, Height float64
	Rows          int
	// RightToLeft is the direction of the first row's paragraph.
	RightToLeft bool
}

// Layout is styled text that has been shaped, wrapped and paged. Nothing in it
// moves afterwards, and it stays valid for as long as it is held.
type Layout struct {
	text    markup.Text
	color   tint
	steps   []step
	marks   []mark
	pages   []page
	missing []string
}

type page struct {
	Page
	first, last int // steps; last is exclusive
	quads       []quad
	loaded      int // how many quads loadAhead has seen to
	// What drawing can leave out.
	effects, endless, outlines, shadows bool
	rest                                restState
}

// layers returns how many times a quad may be drawn.
func (p *page) layers() int {
	count := 1
	if p.shadows {
		count++
	}
	if p.outlines {
		count++
	}
	return count
}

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

// Text returns the text that was laid out.
func (l *Layout) Text() markup.Text { return l.text }

// PageCount returns the number of pages, which is at least 1.
func (l *Layout) PageCount() int { return len(l.pages) }

// Page describes a page, counted from 0. An index out of range gives the nearest.
func (l *Layout) Page(index int) Page { return l.page(index).Page }

func (l *Layout) page(index int) *page { return &l.pages[max(0, min(index, len(l.pages)-1))] }

// Size returns the least width and height that hold any of the pages.
func (l *Layout) Size() (width, height float64) {
	for i := range l.pages {
		width, height = max(width, l.pages[i].Width), max(height, l.pages[i].Height)
	}
	return width, height
}

// Missing returns the graphemes that no font has, each once, in reading order.
// They are drawn as the first font's placeholder.
func (l *Layout) Missing() []string { return l.missing }

// pageOf returns the index of the page that holds a step.
func (l *Layout) pageOf(step int) int {
	return sort.Search(len(l.pages)-1, func(i int) bool { return l.pages[i].last > step })
}
