package render_test

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"strings"
	"testing"
	"time"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/text/v2"
	"golang.org/x/image/font/gofont/goregular"

	"github.com/palaver/palaver/render"
	"github.com/palaver/palaver/testdata/screentest"
)

// speech is 240 characters in four rows.
const speech = "The road north has been closed since the first snow came in,\n" +
	"and nobody who went up to the old mill has come back again.\n" +
	"If you mean to go anyway, take this lantern and a warm coat\n" +
	"and do not, whatever you hear, leave the path before sunup."

// boxFrame returns a function that updates and draws a whole dialogue box.
func boxFrame(source string) func(*ebiten.Image) {
	panel := render.Panel{Fill: night, FillBottom: ink, Radius: 12, Border: paper, BorderWidth: 2, Shadow: color.Black, ShadowBlur: 8, ShadowOffset: 3}
	marker := render.Panel{Fill: paper}
	name := layOut("{b:Blacksmith}", render.Options{Size: 20})
	w := render.NewTypewriter(layOut(source, render.Options{Size: 24, Width: 760}))
	w.Finish()
	var clock time.Duration
	return func(screen *ebiten.Image) {
		clock += time.Second / 60
		w.Update(time.Second / 60)
		panel.Draw(screen, image.Rect(10, 40, 810, 200), 1)
		panel.Draw(screen, image.Rect(30, 10, 170, 48), 1)
		name.Draw(screen, &render.DrawOptions{X: 44, Y: 14})
		w.Draw(screen, &render.DrawOptions{X: 30, Y: 56, Time: clock})
		marker.DrawTriangle(screen, image.Rect(780, 180, 796, 190), render.Down, 1)
	}
}

var boxes = []struct{ name, source string }{
	{"rest", speech},
	{"wave", "{wave:" + speech + "}"},
	{"layered", "{wave:{rainbow:{pulse:{outline:" + speech + "}}}}"},
}

func TestBoxDrawCalls(t *testing.T) {
	for _, box := range boxes[:2] {
		t.Run(box.name, func(t *testing.T) {
			if got := screentest.DrawCalls(t, 820, 220, boxFrame(box.source)); got != 1 {
				t.Errorf("%d draw calls, want 1", got)
			}
		})
	}
}

// BenchmarkFrame sets a whole box beside one text.Draw of its text. Nothing here
// culls, so the screen is small to spare a software rasteriser.
func BenchmarkFrame(b *testing.B) {
	b.Run("text.Draw", func(b *testing.B) {
		source, err := text.NewGoTextFaceSource(bytes.NewReader(goregular.TTF))
		if err != nil {
			b.Fatal(err)
		}
		face, options := &text.GoTextFace{Source: source, Size: 24}, &text.DrawOptions{}
		options.LineSpacing = 32
		// text.Draw leaves out glyphs beyond the screen, so it needs the full size.
		screentest.Benchmark(b, 820, 220, func(screen *ebiten.Image) { text.Draw(screen, speech, face, options) })
	})
	for _, box := range boxes {
		b.Run(box.name, func(b *testing.B) { screentest.Benchmark(b, 16, 16, boxFrame(box.source)) })
	}
}

// BenchmarkNewLayout shows that time is linear in length: compare the MB/s.
func BenchmarkNewLayout(b *testing.B) {
	for _, kind := range []struct{ name, unit string }{
		{"prose", "Line %d is {b:short}, and plain. "}, {"word", "w%d"}, {"spaces", "%20d"}, {"bidi", "אב (%d) ab "}, {"numbers", "א%d,"}, {"events", "%d{event=e:}{wait:}"},
	} {
		for _, count := range []int{100, 1000, 10000} {
			var source strings.Builder
			for i := range count {
				fmt.Fprintf(&source, kind.unit, i)
			}
			b.Run(fmt.Sprint(kind.name, "/", count), func(b *testing.B) {
				b.SetBytes(int64(source.Len()))
				size := 16.0
				for b.Loop() {
					size = 16 + float64(int(size*4+1)%400)/4 // defeats the shaper's cache
					render.NewTypewriter(layOut(source.String(), render.Options{Size: size, Width: 30 * size, Rows: 4})).Finish()
				}
			})
		}
	}
}
