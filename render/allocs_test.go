// The race detector makes the engine allocate in every call to draw.

//go:build !race

package render_test

import (
	"testing"

	"github.com/palaver/palaver/testdata/screentest"
)

func TestBoxAllocatesNothing(t *testing.T) {
	screen := screentest.NewImage(t, 16, 16, nil)
	for _, box := range boxes {
		frame := boxFrame(box.source)
		for range 300 { // the engine's own queue grows to its size
			frame(screen)
		}
		screentest.Flush(screen)
		if got := testing.AllocsPerRun(100, func() { frame(screen) }); got > 0 {
			t.Errorf("%s: %v allocations a frame", box.name, got)
		}
		screentest.Flush(screen)
	}
}
