package widget

import (
	"cmp"
	"image"
	"image/color"
	"strings"
	"sync"

	"github.com/hajimehoshi/ebiten/v2/examples/resources/fonts"
	"golang.org/x/image/font/gofont/gomono"

	"github.com/palaver/palaver/dialogue/markup"
	"github.com/palaver/palaver/render"
)

// FallbackFont is the file of a font for Japanese and other writing that the Go fonts lack.
var FallbackFont = fonts.MPlus1pRegular_ttf

// Fallback returns [FallbackFont], parsed.
var Fallback = sync.OnceValue(func() *render.Font { return builtIn(FallbackFont) })

var (
	plainFont = sync.OnceValue(func() *render.Font { return render.DefaultFont().WithFallback(Fallback()) })
	monoFont  = sync.OnceValue(func() *render.Font { return builtIn(gomono.TTF).WithFallback(Fallback()) })
)

func builtIn(file []byte) *render.Font {
	font, _ := render.ParseFont(file) // nil would be the default font
	return font
}

// Style is how a text looks. The zero value is 13 points in [Ink].
type Style struct {
	Size       int
	Bold, Mono bool
	Color      color.Color
}

// Label is a text that has been laid out. It is never read as markup.
type Label struct {
	Size   image.Point
	layout *render.Layout
	ink    color.Color
}

// Label lays text out on one row, however long.
func (c *Canvas) Label(text string, s Style) Label { return c.label(text, s, 0, false) }

// Fitted lays text out on one row, with an ellipsis if it is wider than width.
func (c *Canvas) Fitted(text string, s Style, width int) Label {
	return c.label(text, s, max(1, width), false)
}

// Wrapped lays text out on as many rows of a width as it takes.
func (c *Canvas) Wrapped(text string, s Style, width int) Label {
	return c.label(text, s, max(1, width), true)
}

// Put draws a label with its top left corner at a point.
func (c *Canvas) Put(l Label, at image.Point) {
	c.marks = append(c.marks, mark{clip: c.clip, at: image.Rectangle{Max: l.Size}.Add(at), text: l.layout, ink: l.ink})
}

// Left draws a row of text at the left of r, and takes its width and a gap off r.
func (c *Canvas) Left(r *image.Rectangle, text string, s Style) {
	l := c.Fitted(text, s, r.Dx())
	c.Put(l, Centre(CutLeft(r, l.Size.X), l.Size).Min)
	CutLeft(r, c.Px(8))
}

// Right is [Canvas.Left] for the right side.
func (c *Canvas) Right(r *image.Rectangle, text string, s Style) {
	l := c.Fitted(text, s, r.Dx())
	c.Put(l, Centre(CutRight(r, l.Size.X), l.Size).Min)
	CutRight(r, c.Px(8))
}

// Centred draws a row of text in the middle of r.
func (c *Canvas) Centred(r image.Rectangle, text string, s Style) {
	l := c.Fitted(text, s, r.Dx())
	c.Put(l, Centre(r, l.Size).Min)
}

func (c *Canvas) label(text string, s Style, width int, wrap bool) Label {
	layout := c.labels.get(labelKey{text, c.Px(cmp.Or(s.Size, 13)), width, s.Bold, s.Mono, wrap})
	w, h := layout.Size()
	return Label{image.Pt(int(w), int(h)), layout, cmp.Or(s.Color, Ink)}
}

type labelKey struct {
	text             string
	size, width      int
	bold, mono, wrap bool
}

// mostRunes bounds the work that a script's longest string can make.
const mostRunes = 1000

func (k labelKey) layOut() *render.Layout {
	options := render.Options{Font: plainFont(), Size: float64(k.size)}
	if k.mono {
		options.Font = monoFont()
	}
	lay := func(runes []rune, suffix string) *render.Layout {
		text := markup.Text{Plain: string(runes) + suffix}
		if k.bold {
			text.Spans = []markup.Span{{Name: "b", End: len(text.Plain)}}
		}
		return render.NewLayout(text, options)
	}
	if k.wrap {
		options.Width = float64(k.width)
	} else {
		k.text = strings.ReplaceAll(k.text, "\n", " ")
	}
	runes := []rune(k.text)
	layout := lay(runes[:min(len(runes), mostRunes)], "")
	for n := min(len(runes), mostRunes); n > 0 && k.width > 0 && !k.wrap; {
		width, _ := layout.Size()
		if int(width) <= k.width {
			break
		}
		n = min(n-1, n*k.width/int(width))
		layout = lay(runes[:n], "…")
	}
	return layout
}

// labelCache keeps the layouts that were used in this tick or the last.
type labelCache struct{ fresh, stale map[labelKey]*render.Layout }

func (c *labelCache) age() {
	clear(c.stale)
	c.fresh, c.stale = c.stale, c.fresh
	if c.fresh == nil {
		c.fresh = map[labelKey]*render.Layout{}
	}
}

func (c *labelCache) get(k labelKey) *render.Layout {
	layout := cmp.Or(c.fresh[k], c.stale[k])
	if layout == nil {
		layout = k.layOut()
	}
	c.fresh[k] = layout
	return layout
}
