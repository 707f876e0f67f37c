// The race detector makes the engine allocate in every call to draw.

//go:build !race

package stage_test

import (
	"testing"

	"github.com/palaver/palaver/testdata/screentest"
)

func TestABusyFrameAllocatesNothing(t *testing.T) {
	for _, transition := range busyTransitions {
		frame, screen := busyFrame(t, transition), screentest.NewImage(t, 64, 36, nil)
		for range 3 { // lets the engine's queues grow
			for range 12 {
				frame(screen)
			}
			screentest.Flush(screen)
			screentest.NextFrame()
		}
		if n := testing.AllocsPerRun(10, func() { frame(screen) }); n > 0 {
			t.Errorf("%s: %v allocations", transition, n)
		}
	}
}

func TestPagesAllocateNothing(t *testing.T) {
	for _, script := range [][]string{{"!set text page", "ann; A.", "ann; B."}, {"ann; A.", "!chapter card", "ann; B."}, {room}} {
		th := play(t, script...)
		th.next()
		th.next()
		img := screentest.NewImage(t, 320, 180, grey)
		frame := func() { th.tick(); th.Draw(img); th.box.Draw(img) }
		for range 3 { // lets the engine's queues grow
			for range 8 {
				frame()
			}
			screentest.Flush(img)
			screentest.NextFrame()
		}
		if n := testing.AllocsPerRun(5, frame); n > 0 {
			t.Errorf("a frame of %.40q allocates %v times", script, n)
		}
	}
}
