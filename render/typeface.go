package render

// This file and glyph.go hold all use of text/v2. Another back end would replace them.

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/go-text/typesetting/font"
	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/text/v2"
	"golang.org/x/text/language"

	"github.com/palaver/palaver/render/internal/pixelfont"
)

// typeface is one font file, or one face that the game made.
type typeface struct {
	data      []byte    // the file, if we were given one
	fixed     text.Face // a face that cannot be resized, or nil
	fixedSize float64
	bolder    *typeface // the same variable font at the weight of bold, or nil

	sprites glyphSprites // only drawing uses them

	tables atomic.Pointer[font.Font] // see parsedFont

	mu       sync.Mutex
	template text.GoTextFace // Source is nil until data is first needed
	// What Source has cached: see renew.
	recentBytes int
	recentSince int64
	sizes       map[float64]struct{}
	outlines    *font.Face // for inkOf, since Source's own is not safe to share
}

// FontFromFace makes a Font of an Ebitengine face. A *text.GoTextFace keeps its
// features, variations and language, and is drawn at any size. Any other face,
// such as a bitmap font's, is drawn at whole multiples of its own height. A nil
// face gives the default font.
func FontFromFace(face text.Face) *Font {
	switch face := face.(type) {
	case nil:
		return defaultFont()
	case *text.GoTextFace:
		if face == nil || face.Source == nil {
			return defaultFont()
		}
		return fontOf(&typeface{template: *face})
	}
	m := face.Metrics()
	return fontOf(&typeface{fixed: face, fixedSize: max(1, math.Round(m.HAscent+m.HDescent))})
}

// pixelFont is no sync.OnceValue, because that would link the font into every game.
var pixelFont struct {
	once sync.Once
	font *Font
}

// PixelFont returns a pixel font of Latin letters, in all four styles. It is
// drawn at whole multiples of its size, which is 10.
func PixelFont() *Font {
	pixelFont.once.Do(func() {
		style := func(bold, italic bool) *Font { return FontFromFace(text.NewGoXFace(pixelfont.New(bold, italic))) }
		pixelFont.font = style(false, false).WithStyles(style(true, false), style(false, true), style(true, true))
	})
	return pixelFont.font
}

func (t *typeface) parse() (err error) {
	defer func() {
		if r := recover(); r != nil { // the parser trusts some of a file's offsets
			err = fmt.Errorf("the file is damaged: %v", r)
		}
	}()
	if bytes.HasPrefix(t.data, []byte("wOF2")) {
		return errors.New("it is WOFF2; use the font's .ttf or .otf file")
	}
	var source *text.GoTextFaceSource
	if bytes.HasPrefix(t.data, []byte("ttcf")) {
		var all []*text.GoTextFaceSource
		if all, err = text.NewGoTextFaceSourcesFromCollection(bytes.NewReader(t.data)); err == nil {
			source = all[0]
		}
	} else {
		source, err = text.NewGoTextFaceSource(bytes.NewReader(t.data))
	}
	if err == nil {
		t.template.Source = source
		t.tables.Store(nil)
	}
	return err
}

// styles returns a parsed file's styles. Only a variable font has more than one.
func (t *typeface) styles() (styles [4]*typeface) {
	const regularWeight, boldWeight, usualSlant = 400, 700, -12
	var regular, bold, italic []text.VariationAxis // each with its Default set to the value wanted
	for _, axis := range t.template.Source.AppendVariationAxes(nil) {
		at := func(value float32) text.VariationAxis {
			return text.VariationAxis{Tag: axis.Tag, Default: max(axis.Min, min(value, axis.Max))}
		}
		switch tag := axis.Tag.String(); {
		case tag == "wght" && axis.Max > 100: // a few old fonts count from 0 to 3
			regular = append(regular, at(regularWeight))
			if at(boldWeight).Default >= at(regularWeight).Default+100 {
				bold = append(bold, at(boldWeight))
			}
		case tag == "ital" && axis.Max > axis.Default:
			italic = append(italic, at(1))
		case tag == "slnt" && axis.Min < axis.Default:
			italic = append(italic, at(usualSlant))
		}
	}
	for i := range styles {
		settings := regular
		if i&boldBit != 0 {
			settings = bold
		}
		if i&italicBit != 0 {
			settings = slices.Concat(settings, italic)
		}
		if i&boldBit != 0 && bold == nil || i&italicBit != 0 && italic == nil {
			continue
		}
		styles[i] = t
		if i != 0 { // it is parsed when it is first used
			styles[i] = &typeface{data: t.data}
		}
		for _, axis := range settings {
			styles[i].template.SetVariation(axis.Tag, axis.Default)
		}
	}
	t.bolder = styles[boldBit]
	return styles
}

// renew parses the file again when its source has cached too much. A source
// forgets only as game ticks pass, so checking a whole script for overflow, with
// no game running, would otherwise keep every line of it.
func (t *typeface) renew(shapedBytes int, size float64) {
	const cacheTicks, mostBytes, mostSizes = 60, 32 << 10, 64
	if t.data == nil {
		return
	}
	if now := ebiten.Tick(); now-t.recentSince > cacheTicks {
		t.recentSince, t.recentBytes = now, 0
	}
	// A large file is slow to parse, so it is given more room.
	if t.recentBytes > mostBytes+len(t.data)/64 || len(t.sizes) > mostSizes {
		t.recentBytes, t.sizes = 0, nil
		_ = t.parse() // it has parsed before
	}
	if t.sizes == nil {
		t.sizes = map[float64]struct{}{}
	}
	t.sizes[size] = struct{}{}
	t.recentBytes += shapedBytes
}

// at returns the typeface at a size, for shaping so many bytes.
func (t *typeface) at(size float64, shapedBytes int) text.GoTextFace {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.template.Source == nil {
		_ = t.parse() // the default family is sound, and any other has parsed before
	}
	if shapedBytes > 0 {
		t.renew(shapedBytes, size)
	}
	sized := t.template
	sized.Size = size
	return sized
}

// parsedFont returns the font's tables, which never change and so need no lock. It
// is nil if the engine does not give them out.
func (t *typeface) parsedFont() *font.Font {
	if tables := t.tables.Load(); tables != nil {
		return tables
	}
	parsed, ok := t.at(0, 0).Source.UnsafeInternal().(*font.Face)
	if !ok {
		return nil
	}
	t.tables.Store(parsed.Font)
	return parsed.Font
}

// metrics are a face's vertical measures in drawn pixels.
type metrics struct{ ascent, descent, xHeight float64 }

func (f *face) metrics() metrics {
	var m text.Metrics
	if f.typeface.fixed != nil {
		m = f.typeface.fixed.Metrics()
	} else {
		sized := f.typeface.at(f.size, 0)
		m = sized.Metrics()
	}
	if !(m.XHeight > 0) {
		m.XHeight = f.size / 2
	}
	return metrics{m.HAscent * f.zoom, m.HDescent * f.zoom, m.XHeight * f.zoom}
}

func (f *face) has(grapheme []rune) bool {
	if fixed := f.typeface.fixed; fixed != nil {
		known, ok := fixed.(*text.GoXFace)
		if ok {
			return !slices.ContainsFunc(grapheme, func(r rune) bool {
				_, ok := known.UnsafeInternal().GlyphAdvance(r)
				return !ok && !isInvisible(r)
			})
		}
		// Other faces cannot be asked, but give no width to what they lack.
		s := string(grapheme[0])
		return text.AdvanceAt(s, len(s), fixed) > 0
	}
	if parsed := f.typeface.parsedFont(); parsed != nil {
		if _, ok := parsed.NominalGlyph(grapheme[0]); !ok || len(grapheme) == 1 {
			return ok
		}
	}
	// The shaper may compose a letter and its marks into a glyph that the font has.
	for _, g := range f.shape(nil, string(grapheme), false, language.Und) {
		if g.lazy.GID == 0 {
			return false
		}
	}
	return true
}

func (f *face) hasInColor(grapheme []rune) bool {
	if !f.has(grapheme) {
		return false
	}
	glyphs := f.shape(nil, string(grapheme), false, language.Und)
	return len(glyphs) > 0 && glyphs[0].colored()
}

// inkOf returns the edges of a character's outline, which lie within those of its picture.
func (f *face) inkOf(r rune) inkBox {
	t := f.typeface
	parsed := t.parsedFont()
	if parsed == nil {
		return inkBox{}
	}
	t.mu.Lock()
	defer t.mu.Unlock()
	defer func() { _ = recover() }() // a damaged font has no ink
	if t.outlines == nil {
		t.outlines = font.NewFace(parsed)
	}
	id, _ := t.outlines.NominalGlyph(r)
	e, _ := t.outlines.GlyphExtents(id)
	scale := f.size / float64(t.outlines.Upem())
	return inkBox{float64(e.XBearing) * scale, float64(-e.YBearing) * scale, float64(e.XBearing+e.Width) * scale, float64(-e.YBearing-e.Height) * scale}
}
