package render

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"
	"sync"

	"golang.org/x/image/font/sfnt"

	"github.com/palaver/palaver/assets"
)

// Font is a family of typefaces and the fallbacks for what it lacks. It has no
// size, never changes, and is meant to be made once and shared. A nil *Font is
// the default font, which is also every font's last fallback.
type Font struct {
	families []family
}

// family is one design in up to four styles.
type family struct {
	typefaces [4]*typeface // indexed by boldBit and italicBit; only the first is never nil
	pixelSize float64      // the size of a pixel font's grid, or 0
}

const (
	boldBit = 1 << iota
	italicBit
)

var defaultFont = sync.OnceValue(func() *Font {
	var f family
	for i := range f.typefaces {
		f.typefaces[i] = &typeface{data: assets.DefaultFont(i&boldBit != 0, i&italicBit != 0)}
	}
	return &Font{families: []family{f}}
})

// DefaultFont returns the Go font family, which covers the Latin, Greek and Cyrillic
// letters of Europe. Many others, such as those of Vietnamese and Kazakh, are put together
// from its glyphs.
func DefaultFont() *Font { return defaultFont() }

func fontOf(t *typeface) *Font {
	return &Font{families: []family{{typefaces: [4]*typeface{t}}}}
}

// ParseFont reads a TrueType or OpenType file, or the first font of a
// collection. It keeps data, which must not change afterwards. A variable font gets
// the weights 400 and 700, whatever its default is, and its own italic if it has one.
func ParseFont(data []byte) (*Font, error) {
	t := &typeface{data: data}
	if err := t.parse(); err != nil {
		return nil, fmt.Errorf("render: not a usable TrueType or OpenType font: %w", err)
	}
	return &Font{families: []family{{typefaces: t.styles()}}}, nil
}

// FontFromSFNT makes a Font of one parsed by golang.org/x/image, which is also
// what etxt uses.
func FontFromSFNT(f *sfnt.Font) (*Font, error) {
	if f == nil {
		return nil, errors.New("render: FontFromSFNT needs a font, not nil")
	}
	var data bytes.Buffer
	if _, err := f.WriteSourceTo(nil, &data); err != nil {
		return nil, fmt.Errorf("render: cannot read the font back (give its file to ParseFont instead): %w", err)
	}
	return ParseFont(data.Bytes())
}

func (f *Font) orDefault() *Font {
	if f == nil || len(f.families) == 0 {
		return defaultFont()
	}
	return f
}

func (f *Font) clone() *Font { return &Font{families: slices.Clone(f.orDefault().families)} }

// WithStyles returns f with real bold and italic typefaces. Any may be nil: a
// missing style is imitated by thickening or slanting another.
func (f *Font) WithStyles(bold, italic, boldItalic *Font) *Font {
	f = f.clone()
	for i, style := range []*Font{boldBit: bold, italicBit: italic, boldBit | italicBit: boldItalic} {
		if style == nil {
			continue
		}
		t := style.orDefault().families[0].typefaces[0]
		if i == italicBit && t.bolder != nil { // a variable italic has its own bold
			f.families[0].typefaces[boldBit|italicBit] = t.bolder
		}
		if i&boldBit != 0 {
			t = cmp.Or(t.bolder, t)
		}
		f.families[0].typefaces[i] = t
	}
	return f
}

// WithFallback returns f followed by more fonts. Each grapheme is drawn with the
// first font that has all of it; an emoji, with the first that has it in colour.
func (f *Font) WithFallback(fonts ...*Font) *Font {
	f = f.clone()
	for _, fallback := range fonts {
		f.families = append(f.families, fallback.orDefault().families...)
	}
	return f
}

// Pixelated returns f as a pixel font designed for the given size. It is drawn
// without smoothing, at the whole multiple of that size nearest to the one asked
// for. Fallbacks are not affected.
func (f *Font) Pixelated(size int) *Font {
	f = f.clone()
	f.families[0].pixelSize = clamp(float64(size), 0, maxSize)
	return f
}

// PixelSize returns the size that a bitmap or pixel font was made for. Such a font is
// drawn only at whole multiples of that size. The result is 0 for a font that can have any
// size.
func (f *Font) PixelSize() int { return int(f.orDefault().families[0].nativeSize()) }

func (f family) nativeSize() float64 { return cmp.Or(f.pixelSize, f.typefaces[0].fixedSize) }
