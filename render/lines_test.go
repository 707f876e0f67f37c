package render_test

import (
	"slices"
	"testing"

	"github.com/palaver/palaver/dialogue/markup"
	"github.com/palaver/palaver/render"
	"github.com/palaver/palaver/testdata/screentest"
)

func TestARuleLiesBetweenItsRows(t *testing.T) {
	for _, text := range []markup.Text{markup.ParseBBCode("Notice[hr]No geese."), markup.ParseSymbols("Notice{hr:}No geese.")} {
		layout := render.NewLayout(text, render.Options{Size: 20, Width: 200})
		if rows := layout.Rows(0); !slices.Equal(rows, []string{"Notice", "No geese."}) {
			t.Fatalf("%q has the rows %q", text.Plain, rows)
		}
		screen := screentest.NewImage(t, 200, 100, nil)
		layout.Draw(screen, nil)
		pixels, width := screentest.Pixels(screen), int(layout.Page(0).Width)
		var ruled []int
		for y := range 100 {
			x := 0
			for pixels.RGBAAt(x, y).A == 0xff {
				x++
			}
			if x == width {
				ruled = append(ruled, y)
			}
		}
		placed := layout.Placed(0)
		if len(ruled) != 1 || float64(ruled[0]) < placed[0].Y+10 || float64(ruled[0]) > placed[len(placed)-1].Y-10 {
			t.Errorf("%q has a rule in the pixel rows %v, and its letters at %v", text.Plain, ruled, placed)
		}
	}
}
