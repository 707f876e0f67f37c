// The race detector makes the engine allocate in every call to draw.

//go:build !race

package ui

import (
	"image"
	"testing"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/testdata/screentest"
)

func choosing(t testing.TB) func(*ebiten.Image) {
	r := playing(t, "a.clyde", numbered("+ Option %d\n", 40))
	r.choosable()
	r.SetScreen(image.Rect(0, 0, 1280, 720))
	return func(screen *ebiten.Image) { must(t, r.Update()); r.Draw(screen) }
}

func chatting(t testing.TB) func(*ebiten.Image) {
	r := newRig(t, "a.clyde", twoLines)
	r.stand(pair)
	r.SetScreen(image.Rect(0, 0, 1280, 720))
	r.show("a", InBubbles)
	r.show("a", InBubbles)
	r.wait(time.Second)
	return func(screen *ebiten.Image) { must(t, r.UpdateBy(time.Microsecond)); r.Draw(screen) }
}

func TestAFrameAllocatesNothing(t *testing.T) {
	screen := screentest.NewImage(t, 16, 16, nil)
	frames := map[string]func(*ebiten.Image){"menu": choosing(t), "bubbles": chatting(t), "portrait": animated(t)}
	for _, s := range speeches {
		frames[s.name] = speaking(t, s.source)
	}
	for name, frame := range frames {
		for i := range 100 { // the engine's own queues grow to their size
			frame(screen)
			if i%25 == 24 {
				screentest.Flush(screen)
			}
		}
		if got := testing.AllocsPerRun(20, func() { frame(screen) }); got > 0 {
			t.Errorf("%s: %v allocations a frame", name, got)
		}
		screentest.Flush(screen)
	}
}
