package render

import (
	"image"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/text/v2"
	"golang.org/x/text/language"
)

// mirroring is how a glyph's picture is flipped.
type mirroring struct{ across, down bool }

// glyph is what a layout keeps of a shaped glyph, to draw it by.
type glyph struct {
	lazy     *text.LazyGlyph
	char     rune   // the first that it stands for
	quarters uint16 // of a pixel: its size, which for an accent may not be its letter's
	mirrored mirroring
}

// shapedGlyph is a glyph placed in its run, in drawn pixels from the baseline.
type shapedGlyph struct {
	glyph
	offset     int // bytes into the shaped string
	x, advance float64
	bounds     image.Rectangle
}

// glyphIDBits is how many bits a glyph's id takes.
const glyphIDBits = 55

// id tells apart the pictures of one typeface. The engine's images cannot, since it
// drops those that have not been drawn for a second. The character is part of it
// because a bitmap font has no glyph indexes.
func (g *glyph) id() uint64 {
	// The engine draws a glyph anew for each eighth of a pixel, at the finest.
	eighths := int((g.lazy.OriginX+g.lazy.OriginOffsetX)*8)%8 + 8
	return uint64(g.char)<<34 | uint64(uint16(g.lazy.GID))<<18 | uint64(g.quarters&0xfff)<<6 | uint64(eighths)<<2 |
		bit(g.mirrored.across)<<1 | bit(g.mirrored.down)
}

func bit(set bool) uint64 {
	if set {
		return 1
	}
	return 0
}

// image is nil for a glyph with no ink, or one too damaged to draw.
func (g *glyph) image() *ebiten.Image {
	defer func() { _ = recover() }()
	return g.lazy.Image()
}

func (g *glyph) colored() bool { return g.lazy.Colored() }

var ligatures = text.MustParseTag("liga")

// shape appends the glyphs of a run in one direction, from left to right.
func (f *face) shape(glyphs []shapedGlyph, run string, rightToLeft bool, lang language.Tag) []shapedGlyph {
	shaper := f.typeface.fixed
	if shaper == nil {
		sized := f.typeface.at(f.size, len(run))
		sized.Direction = text.DirectionLeftToRight
		if rightToLeft {
			sized.Direction = text.DirectionRightToLeft
		}
		if lang != language.Und {
			sized.Language = lang
		}
		// "fi" must type and move as two letters. A game's own face keeps its
		// features, whose storage it shares with this copy.
		if f.typeface.data != nil && strings.Contains(run, "f") {
			sized.SetFeature(ligatures, 0)
		}
		shaper = &sized
	}
	zoom := int(f.zoom)
	largest, lazy := largestSprite/zoom, lazyGlyphs(run, shaper, f.size)
	first, quarters := len(glyphs), uint16(4*f.size)
	glyphs = slices.Grow(glyphs, len(lazy))[:first+len(lazy)]
	for i := range lazy {
		g := &lazy[i]
		bounds := g.ImageBounds.Sub(image.Pt(0, int(math.Floor(g.OriginY))))
		if max(bounds.Dx(), bounds.Dy()) > largest { // rasterising it could take gigabytes
			bounds = image.Rectangle{}
		}
		char, _ := utf8.DecodeRuneInString(run[g.StartIndexInBytes:])
		s := &glyphs[first+i]
		s.glyph = glyph{lazy: g, char: char, quarters: quarters}
		s.offset, s.x, s.advance = g.StartIndexInBytes, g.OriginX*f.zoom, g.AdvanceX*f.zoom
		s.bounds.Min, s.bounds.Max = bounds.Min.Mul(zoom), bounds.Max.Mul(zoom)
	}
	return glyphs
}

// lazyGlyphs falls back to the default font where the shaper, which trusts a font's
// tables, panics on a damaged one.
func lazyGlyphs(run string, shaper text.Face, size float64) (glyphs []text.LazyGlyph) {
	defer func() {
		if recover() != nil {
			sound := defaultFont().families[0].typefaces[0].at(size, len(run))
			glyphs = text.AppendLazyGlyphs(nil, run, &sound, nil)
		}
	}()
	return text.AppendLazyGlyphs(nil, run, shaper, nil)
}
