package render

import (
	"image/color"
	"math"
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

// clamp turns NaN into lowest.
func clamp(n, lowest, highest float64) float64 {
	if n > highest {
		return highest
	}
	if n > lowest {
		return n
	}
	return lowest
}
