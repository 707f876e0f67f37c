package ui

import (
	"image"
	"testing"
	"time"

	"github.com/palaver/palaver/testdata/screentest"
)

// The panel is painted again only for a change, so what came before must leave no trace.
func TestThePanelDoesNotDependOnTheLineBefore(t *testing.T) {
	picture := func(script string, passed int) *image.RGBA {
		screen := screentest.NewImage(t, 320, 180, nil)
		r := playing(t, "a.clyde", script)
		r.SetSettings(Settings{ReducedMotion: true})
		for i := 0; ; i++ {
			r.wait(2 * time.Second)
			screen.Clear()
			r.Draw(screen)
			if i == passed {
				return screentest.Pixels(screen)
			}
			r.next()
		}
	}
	for _, line := range []string{"Marta: Again.", "Smith: Hello.", "Marta: שלום", "Nobody says this."} {
		if n := screentest.Differing(picture("Marta: Hello.\n"+line, 1), picture(line, 0), 1); n > 0 {
			t.Errorf("%d pixels of %q differ after another line", n, line)
		}
	}
}
