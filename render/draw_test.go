package render_test

import (
	"image"
	"image/color"
	"math"
	"testing"
	"time"

	"github.com/hajimehoshi/ebiten/v2"
	"pgregory.net/rapid"

	"github.com/palaver/palaver/render"
	"github.com/palaver/palaver/testdata/screentest"
)

func drawn(t testing.TB, l *render.Layout, options render.DrawOptions) *image.RGBA {
	t.Helper()
	options.X, options.Y = 8, 8
	return picture(t, 400, 240, func(screen *ebiten.Image) { l.Draw(screen, &options) })
}

func TestNoGlyphMovesWhileTyping(t *testing.T) {
	l := layOut("Some {b:words} that wrap extraordinarily late", render.Options{Width: 150, Align: render.AlignCenter})
	w, before := typing(l), image.NewRGBA(image.Rect(0, 0, 160, 90))
	for w.Typing() {
		typed := w.Update(beat)
		now := picture(t, 160, 90, func(screen *ebiten.Image) { w.Draw(screen, nil) })
		for i := range now.Pix {
			if now.Pix[i] < before.Pix[i] {
				t.Fatalf("ink vanished at %q", shown(w))
			}
		}
		if grew := screentest.Differing(before, now, 0) > 0; grew != (len(typed) > 0) {
			t.Fatalf("at %q the picture changed: %v", shown(w), grew)
		}
		before = now
	}
}

func TestRightToLeftAppearsFromTheRight(t *testing.T) {
	l := layOut("שלום עולם", render.Options{Font: rightToLeft(t), Width: 200})
	w := render.NewTypewriter(l)
	w.Update(time.Second/render.DefaultSpeed + time.Millisecond)
	if got := inkBounds(picture(t, 200, 30, func(screen *ebiten.Image) { w.Draw(screen, nil) })); got.Min.X < 180 {
		t.Errorf("the first letter is at %v", got)
	}
}

func TestEmojiKeepTheirColors(t *testing.T) {
	options := render.Options{Font: render.DefaultFont().WithFallback(systemFont(t, screentest.Emoji)), Size: 30}
	plain := drawn(t, layOut("🌲", options), render.DrawOptions{})
	styled := drawn(t, layOut("{color=red:{rainbow:🌲}}", options), render.DrawOptions{ForceColor: ink})
	if len(colorsOf(plain)) < 20 || screentest.Differing(plain, styled, 0) > 0 {
		t.Error("the emoji was tinted")
	}
}

func TestEffectsMoveUnlessMotionIsReduced(t *testing.T) {
	for _, font := range []*render.Font{nil, pixelFont(t)} {
		for _, name := range []string{"wave", "shake", "bounce", "pulse", "rainbow", "fade", "scream", "sob"} {
			l := layOut("{"+name+":Some moving text}", render.Options{Font: font})
			for _, reduced := range []bool{false, true} {
				a := drawn(t, l, render.DrawOptions{Time: beat, ReducedMotion: reduced})
				b := drawn(t, l, render.DrawOptions{Time: 4 * beat, ReducedMotion: reduced})
				if moved := screentest.Differing(a, b, 0) > 0; moved == reduced || inkBounds(a).Empty() {
					t.Errorf("%s (pixel font %v, reduced motion %v) changed: %v", name, font != nil, reduced, moved)
				}
			}
		}
	}
}

func TestFadeStartsWhenTyped(t *testing.T) {
	for source, fadeIn := range map[string]time.Duration{"{pause=9:}{fade=0.4:H}": 0, "{pause=9:}H": 4 * beat} {
		w := typing(layOut(source, render.Options{Font: pixelFont(t)}))
		w.FadeIn = fadeIn
		has := func(level uint8) bool {
			return colorsOf(picture(t, 30, 30, func(screen *ebiten.Image) { w.Draw(screen, nil) }))[color.RGBA{level, level, level, level}]
		}
		w.Update(9*time.Second + 2*beat)
		if !has(64) {
			t.Errorf("%s is not a quarter there after a beat", source)
		}
		w.Update(3 * beat)
		if !has(255) {
			t.Errorf("%s did not finish fading", source)
		}
	}
}

func TestFadeWithNoClockIsShown(t *testing.T) {
	if inkBounds(drawn(t, layOut("{fade:sign}", render.Options{}), render.DrawOptions{})).Empty() {
		t.Error("nothing was drawn")
	}
}

func TestColorOverrides(t *testing.T) {
	l := layOut("a{color=#00f:b}{whisper:{rainbow:c}}", render.Options{Font: pixelFont(t)})
	red, blue := color.RGBA{R: 0xff, A: 0xff}, color.RGBA{B: 0xff, A: 0xff}
	if got := colorsOf(drawn(t, l, render.DrawOptions{Color: red})); !got[red] || !got[blue] {
		t.Errorf("with Color: %v", got)
	}
	if got := colorsOf(drawn(t, l, render.DrawOptions{ForceColor: red})); !got[red] || len(got) != 2 {
		t.Errorf("with ForceColor: %v", got)
	}
	var faded render.DrawOptions
	faded.ColorScale.ScaleAlpha(0.2)
	if got := colorsOf(drawn(t, l, faded)); !got[color.RGBA{B: 51, A: 51}] {
		t.Errorf("faded: %v", got)
	}
}

func TestPixelFontsStayCrisp(t *testing.T) {
	for _, size := range []float64{7, 8, 13, 25.5} {
		l := layOut("{wave:Crisp} {b:{i:and} {pulse=0:}}{u:clear}", render.Options{Font: pixelFont(t), Size: size, Width: 333, Align: render.AlignCenter})
		img := picture(t, 400, 100, func(screen *ebiten.Image) { l.Draw(screen, &render.DrawOptions{X: 0.4, Y: 5.5, Time: 3 * beat}) })
		if got := colorsOf(img); len(got) != 2 {
			t.Errorf("size %v has %d colours", size, len(got))
		}
	}
}

func TestPageAtRestLooksTheSame(t *testing.T) {
	for _, source := range []string{speech, "{outline=red:{shadow:{i:" + speech + "}}}"} {
		l := layOut(source, render.Options{Width: 380, Font: render.DefaultFont()})
		for _, options := range []render.DrawOptions{{}, {Color: paper}} {
			first := drawn(t, l, options)
			if l.HasStill(0) {
				t.Fatal("a changed page came from the cache")
			}
			for range 30 {
				if screentest.Differing(first, drawn(t, l, options), 2) > 0 {
					t.Fatal("the page changed")
				}
			}
			if !l.HasStill(0) {
				t.Fatal("the page was never cached")
			}
		}
	}
}

func TestLayoutsOutliveTheAtlas(t *testing.T) {
	screen := screentest.NewImage(t, 8, 8, nil)
	defer render.ShrinkAtlas()
	kept := layOut("{outline=red:Kept} for later", render.Options{Size: 30})
	want := drawn(t, kept, render.DrawOptions{})
	render.ShrinkAtlas()

	// This page overflows the atlas between its first letter and its last.
	large := layOut("Kept\n{size=4:ABCDEFGHIJKLMNOPQRSTUVWXYZ}", render.Options{Size: 100, LineSpacing: 0.7})
	generation := render.AtlasGeneration()
	overflowing := drawn(t, large, render.DrawOptions{})
	if render.AtlasGeneration() == generation {
		t.Fatal("the atlas did not fill")
	}
	large.Draw(screen, nil)
	if inkBounds(overflowing).Empty() || screentest.Differing(overflowing, drawn(t, large, render.DrawOptions{}), 0) > 0 {
		t.Error("a page was spoilt as the atlas filled")
	}
	// An outline is stamped between pixels, which rounds by its place in the atlas.
	if screentest.Differing(want, drawn(t, kept, render.DrawOptions{}), 2) > 0 {
		t.Error("an older layout was spoilt")
	}
}

func TestAtlasIsBounded(t *testing.T) {
	screen := screentest.NewImage(t, 8, 8, nil)
	defer render.ShrinkAtlas()
	const rounds = 60
	for i := range rounds {
		layOut("abc", render.Options{Size: 450 + float64(i%6)}).Draw(screen, nil)
		render.Panel{Fill: ink, Radius: float64(256 - i), Shadow: ink, ShadowBlur: 20}.Draw(screen, image.Rect(0, 0, 600, 600), 1)
		screentest.Flush(screen)
	}
	if size, sprites := render.AtlasLoad(); size > 4096 || sprites >= 2*rounds {
		t.Errorf("the atlas is %d pixels wide and lists %d sprites", size, sprites)
	}
}

func TestDrawingAnything(t *testing.T) {
	screen := screentest.NewImage(t, 8, 8, nil)
	defer render.ShrinkAtlas()
	styles := render.Styles{}.WithIcon("coin", coin()).WithEffect("u", func(g *render.Glyph) {
		g.X, g.Scale, g.Rotation, g.Alpha = math.NaN(), math.Inf(1), math.NaN(), 7
	})
	// The property is that nothing panics.
	rapid.Check(t, func(t *rapid.T) {
		n := rapid.OneOf(rapid.IntRange(-3, 60), rapid.Int())
		l := layOut(anySource(t), render.Options{Width: 50, Rows: 2, Styles: styles})
		l.Draw(screen, &render.DrawOptions{Page: n.Draw(t, "page"), Time: time.Duration(n.Draw(t, "time"))})
		length := rapid.SampledFrom([]float64{0, -1, 0.2, 5, 1e9, math.NaN()})
		p := render.Panel{
			Fill: ink, Border: ink, Shadow: ink, Pixel: n.Draw(t, "pixel"), Slices: render.Insets{Left: n.Draw(t, "left"), Bottom: n.Draw(t, "bottom")},
			Radius: length.Draw(t, "radius"), BorderWidth: length.Draw(t, "border"), ShadowBlur: length.Draw(t, "blur"), ShadowOffset: length.Draw(t, "drop"),
		}.Scaled(length.Draw(t, "scale"))
		if rapid.Bool().Draw(t, "picture") {
			p.Image = coin()
		}
		r := image.Rectangle{Max: image.Pt(rapid.IntRange(-3, 60).Draw(t, "width"), rapid.IntRange(-3, 60).Draw(t, "height"))}
		p.DrawBubble(screen, r, image.Pt(n.Draw(t, "x"), n.Draw(t, "y")), n.Draw(t, "tail"), 1)
		p.DrawBar(screen, r, length.Draw(t, "share"), length.Draw(t, "alpha"))
		p.DrawTriangle(screen, r, render.Direction(n.Draw(t, "direction")), 1)
		screentest.Flush(screen)
	})
}

func TestPanelsFillTheirRectangle(t *testing.T) {
	sheet := screentest.NewImage(t, 700, 20, paper)
	r := image.Rect(10, 20, 73, 51)
	for name, p := range map[string]render.Panel{
		"square":        {Fill: paper},
		"round":         {Fill: paper, Radius: 9, Border: ink, BorderWidth: 2},
		"pixel":         {Fill: paper, Radius: 6, Pixel: 3},
		"part of sheet": {Image: sheet.SubImage(image.Rect(30, 4, 39, 13)).(*ebiten.Image), Slices: render.Insets{Left: 3, Top: 3, Right: 3, Bottom: 3}, Pixel: 8},
		"large picture": {Image: sheet, Slices: render.Insets{Left: 4, Right: 4}},
	} {
		img := picture(t, 100, 70, func(screen *ebiten.Image) { p.Draw(screen, r, 1) })
		if got := inkBounds(img); got != r || img.At(40, 35) != paper {
			t.Errorf("%s covers %v, with %v in the middle", name, got, img.At(40, 35))
		}
	}
}

func TestTranslucentBubbleHasNoSeam(t *testing.T) {
	for _, border := range []float64{0, 1, 2, 3} {
		p := render.Panel{Fill: color.NRGBA{0xff, 0xff, 0xff, 0x80}, Radius: 8, Border: ink, BorderWidth: border}
		img := picture(t, 100, 70, func(screen *ebiten.Image) { p.DrawBubble(screen, image.Rect(0, 0, 100, 40), image.Pt(50, 70), 20, 1) })
		for y := 30; y < 48; y++ {
			if img.At(50, y) != img.At(50, 20) {
				t.Errorf("with a border of %v, row %d is %v", border, y, img.At(50, y))
			}
		}
	}
}
