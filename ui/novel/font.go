package novel

import (
	"encoding/binary"
	"slices"
	"sync"

	"golang.org/x/image/font/sfnt"

	"github.com/palaver/palaver/assets"
	"github.com/palaver/palaver/render"
)

// bookFont is the default font with a plain zero, since a slashed one looks like code.
var bookFont = sync.OnceValue(func() *render.Font {
	style := func(bold, italic bool) *render.Font {
		font, _ := render.ParseFont(withPlainZero(assets.DefaultFont(bold, italic))) // nil would be the default font
		return font
	}
	return style(false, false).WithStyles(style(true, false), style(false, true), style(true, true))
})

// withPlainZero returns a copy of a Go font's file in which the zero has the outline of
// "zero.empty". The fonts have that glyph, but no character or feature leads to it.
func withPlainZero(ttf []byte) []byte {
	font, err := sfnt.Parse(ttf)
	if err != nil {
		return ttf
	}
	slashed, _ := font.GlyphIndex(nil, '0')
	plain := sfnt.GlyphIndex(font.NumGlyphs() - 1)
	if name, _ := font.GlyphName(nil, plain); name != "zero.empty" {
		return ttf
	}
	patched, order := slices.Clone(ttf), binary.BigEndian
	tables := map[string][]byte{}
	for i := range int(order.Uint16(patched[4:])) {
		record := patched[12+16*i:]
		tables[string(record[:4])] = patched[order.Uint32(record[8:]):]
	}
	start := func(glyph sfnt.GlyphIndex) int {
		const indexToLocFormat = 50
		if order.Uint16(tables["head"][indexToLocFormat:]) == 0 {
			return 2 * int(order.Uint16(tables["loca"][2*int(glyph):]))
		}
		return int(order.Uint32(tables["loca"][4*int(glyph):]))
	}
	outline := func(glyph sfnt.GlyphIndex) []byte { return tables["glyf"][start(glyph):start(glyph+1)] }
	if len(outline(plain)) > len(outline(slashed)) {
		return ttf
	}
	copy(outline(slashed), outline(plain))
	return patched
}
