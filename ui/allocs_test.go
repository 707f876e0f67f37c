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

// An average would hide the frames that meet a new letter or a pause, so this counts them all.
func TestTypingAllocatesNothing(t *testing.T) {
	screen := screentest.NewImage(t, 16, 16, nil)
	r := newRig(t, "a.clyde", "Marta: Hm.\nMarta: Quick, fetch the jug. Why? Vexed, I am! Bozo, my pal, go.")
	r.SetSound(nil)
	r.SetScreen(image.Rect(0, 0, 1280, 720))
	r.start("a")
	r.typed()
	r.wait(time.Second)
	r.press(ActionConfirm)
	for range 3 { // the line's glyphs go into the atlas
		must(t, r.UpdateBy(tick))
		r.Draw(screen)
	}
	// The engine's own queues grow to hold all the frames to come.
	other, larger := screentest.NewImage(t, 1, 1, nil), speaking(t, "{wave:"+speech+"}")
	for range 4 {
		for range 300 {
			larger(other)
		}
		screentest.NextFrame()
	}
	screentest.Flush(screen)
	for r.shown.writer.Offset() < len(r.shown.text.Plain)-len("go.") {
		// The first of two calls is not counted, so that one lets no time pass.
		elapsed := time.Duration(0)
		if got := testing.AllocsPerRun(1, func() { must(t, r.UpdateBy(elapsed)); r.Draw(screen); elapsed = tick }); got > 0 {
			t.Errorf("%v allocations after %q", got, r.shown.text.Plain[:r.shown.writer.Offset()])
		}
	}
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
