package pixelfont

import (
	"image"
	"testing"
)

func TestEveryCharacterHasItsOwnShape(t *testing.T) {
	f := New(false, false).(face)
	for r := rune(' '); r <= '~'; r++ {
		if _, ok := f.GlyphAdvance(r); !ok {
			t.Errorf("no glyph for %q", r)
		}
	}
	if _, ok := f.GlyphAdvance('語'); ok {
		t.Error("it claims a glyph that a fallback should draw")
	}
	type shape struct {
		area   image.Rectangle
		pixels string
	}
	seen := map[shape]rune{}
	for r, glyph := range f.glyphs {
		s := shape{glyph.Rect, string(glyph.Pix)}
		if other, ok := seen[s]; ok && r != ' ' && other != ' ' {
			t.Errorf("%q looks like %q", r, other)
		}
		seen[s] = r
	}
}

func TestBoldKeepsNarrowGapsOpen(t *testing.T) {
	m, row := New(true, false).(face).glyphs['m'], ""
	for x := range m.Rect.Dx() {
		row += map[bool]string{true: "#", false: "."}[inked(m, x, -1)]
	}
	if row != "##.##.##" {
		t.Errorf("the foot of a bold m is %s", row)
	}
}
