package pixelfont

import (
	"image"
	"testing"
)

func TestEveryCharacterHasItsOwnShape(t *testing.T) {
	f := New().(face)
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
	for r, glyph := range f {
		s := shape{glyph.Rect, string(glyph.Pix)}
		if other, ok := seen[s]; ok && r != ' ' && other != ' ' {
			t.Errorf("%q looks like %q", r, other)
		}
		seen[s] = r
	}
}
