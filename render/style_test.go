package render_test

import (
	"image/color"
	"strings"
	"testing"

	"github.com/hajimehoshi/ebiten/v2/text/v2"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/sfnt"

	"github.com/palaver/palaver/dialogue/markup"
	"github.com/palaver/palaver/render"
)

func TestEveryMarkupSharesTheStyles(t *testing.T) {
	for _, text := range []markup.Text{
		markup.ParseSymbols("{b:{I:{color=#f00:x}}}"),
		markup.ParseBBCode("[bold][i][color=#f00]x[/color][/i][/bold]"),
		markup.ParseMarks("*_{color=#f00:x}_*"),
	} {
		if s := render.NewLayout(text, render.Options{}).StyleAt(0); !s.Bold || !s.Italic || s.Color != (color.NRGBA{R: 0xff, A: 0xff}) {
			t.Errorf("%+v gives %+v", text, s)
		}
	}
}

func TestOverlappingSpans(t *testing.T) {
	l := render.NewLayout(markup.ParseBBCode("[b]a[i]b[/b]c[/i]d"), render.Options{})
	for i, want := range [][2]bool{{true, false}, {true, true}, {false, true}, {false, false}} {
		if s := l.StyleAt(i); [2]bool{s.Bold, s.Italic} != want {
			t.Errorf("byte %d: bold %v, italic %v", i, s.Bold, s.Italic)
		}
	}
}

func TestSizes(t *testing.T) {
	for source, want := range map[string]float64{
		"{size=1.5:x}": 1.5, "{size=1,5:x}": 1.5, "{size=50%:x}": 0.5, "{size=32:x}": 2, "{size=2:{size=1.5:x}}": 3,
		"{size=1e9:x}": 4, "{size=0:x}": 0.25, "{size=NaN:x}": 1, "{size=big:x}": 1,
	} {
		if got := layOut(source, render.Options{}).StyleAt(0).Scale; got != want {
			t.Errorf("%s scales by %v, want %v", source, got, want)
		}
	}
}

func TestAddedStyles(t *testing.T) {
	var builtIn render.Styles
	styles := builtIn.WithColor("item", paper).WithColor("Danger", night).With("wave", nil).
		With("quest", func(s *render.Style, _ string) { s.Apply("quest", ""); s.Apply("u", "") }).
		With("ping", func(s *render.Style, _ string) { s.Apply("pong", "") }).
		With("pong", func(s *render.Style, _ string) { s.Apply("ping", ""); s.Strike = true })
	l := layOut("{item:a}{danger:b}{color=danger:c}{quest:d}{ping:e}", render.Options{Styles: styles})
	if s := l.StyleAt(0); s.Color != paper || !s.Bold {
		t.Errorf("item is %+v", s)
	}
	if l.StyleAt(1).Color != night || l.StyleAt(2).Color != night {
		t.Error("a named colour was not used")
	}
	if s := l.StyleAt(3); !s.Bold || !s.Underline {
		t.Errorf("an extended style is %+v", s)
	}
	if !l.StyleAt(4).Strike {
		t.Error("styles that apply each other did nothing")
	}
	if s := layOut("{danger:a}", render.Options{Styles: builtIn}).StyleAt(0); s.Color != nil || s.Bold {
		t.Error("With changed its receiver")
	}
}

func TestAccentsSuitThePanel(t *testing.T) {
	brightness := func(base color.Color) uint8 {
		return color.GrayModel.Convert(layOut("{item:x}", render.Options{Color: base}).StyleAt(0).Color).(color.Gray).Y
	}
	if onDark, onLight := brightness(paper), brightness(ink); onDark < 160 || onLight > 110 {
		t.Errorf("item is %d on a dark panel and %d on a light one", onDark, onLight)
	}
}

func TestParseColor(t *testing.T) {
	for source, want := range map[string]color.Color{
		"#1a2": color.NRGBA{0x11, 0xaa, 0x22, 0xff}, "1a28": color.NRGBA{0x11, 0xaa, 0x22, 0x88},
		"#102030": color.NRGBA{0x10, 0x20, 0x30, 0xff}, "#10203040": color.NRGBA{0x10, 0x20, 0x30, 0x40},
		" Gold": color.RGBA{0xff, 0xd7, 0, 0xff}, "": nil, "#12345": nil, "#-12": nil, "glod": nil,
	} {
		if got, ok := render.ParseColor(source); got != want || ok != (want != nil) {
			t.Errorf("%q is %v, want %v", source, got, want)
		}
	}
}

func TestFontSources(t *testing.T) {
	parsed, err := sfnt.Parse(goregular.TTF)
	if err != nil {
		t.Fatal(err)
	}
	fromSFNT, err := render.FontFromSFNT(parsed)
	if err != nil {
		t.Fatal(err)
	}
	source, err := text.NewGoTextFaceSource(strings.NewReader(string(goregular.TTF)))
	if err != nil {
		t.Fatal(err)
	}
	const line = "Any size at all"
	want := layOut(line, render.Options{Size: 30}).Page(0)
	for name, font := range map[string]*render.Font{
		"bytes": parseFont(t, goregular.TTF), "sfnt": fromSFNT, "face": render.FontFromFace(&text.GoTextFace{Source: source, Size: 5}),
		"nil face": render.FontFromFace(nil), "zero": {},
	} {
		if got := layOut(line, render.Options{Font: font, Size: 30}).Page(0); got != want {
			t.Errorf("%s: %+v, want %+v", name, got, want)
		}
	}
}

func TestBadFonts(t *testing.T) {
	for _, data := range [][]byte{nil, []byte("hello"), []byte("wOF2...."), []byte("ttcf\x00\x01\x00\x00\x00\x00\x00\x00"), goregular.TTF[:300]} {
		if _, err := render.ParseFont(data); err == nil {
			t.Errorf("%.12q was taken for a font", data)
		}
	}
	if _, err := render.FontFromSFNT(nil); err == nil {
		t.Error("nil was taken for a font")
	}
}

func TestAColorWordIsAStyle(t *testing.T) {
	if short, long := layOut("{Red:x}", render.Options{}).StyleAt(0).Color, layOut("{color=red:x}", render.Options{}).StyleAt(0).Color; short != long {
		t.Errorf("red is %v, want %v", short, long)
	}
}
