package screentest_test

import (
	"image"
	"image/color"
	"strings"
	"testing"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/testdata/screentest"
)

func TestMain(m *testing.M) { screentest.Main(m) }

func TestGameGetsEveryDevice(t *testing.T) {
	g := screentest.Start(t, "./testdata/screentest/probe", screentest.Options{Width: 200, Height: 100})
	g.Key(ebiten.KeyA)
	g.Click(30, 40)
	g.Wheel(-1)
	g.Tap(5, 6)
	g.Swipe(10, 10, 50, 20, 4)
	g.Button(ebiten.StandardGamepadButtonRightRight)
	g.HoldStick(-1, 0, 1)
	if got, want := g.Stdout(), "key A\nclick 30 40\nwheel -1\ntouch 5 6\ntouch 50 20\nbutton 1\nstick -1\n"; got != want {
		t.Errorf("printed %q, want %q", got, want)
	}
	if !strings.Contains(g.Stderr(), "started") {
		t.Errorf("logged %q", g.Stderr())
	}
	if got := g.Frame().RGBAAt(100, 50); got != (color.RGBA{100, 0, 0, 0xff}) {
		t.Errorf("drew %v", got)
	}
	if sound := g.Audio(time.Second / 10); len(sound) != 9600 || sound[9599] != 0.25 {
		t.Errorf("played %d samples, ending %v", len(sound), sound[max(0, len(sound)-1):])
	}
	g.Resize(64, 32)
	g.Tick(1)
	if got := g.Frame().Rect; got != image.Rect(0, 0, 64, 32) {
		t.Errorf("the frame is %v after resizing", got)
	}
	g.Key(ebiten.KeyEscape)
	if !g.Ended() {
		t.Error("the game did not quit")
	}
}

func TestDrawCallsCountsSplitBatches(t *testing.T) {
	a, b := screentest.NewImage(t, 4, 4, color.White), screentest.NewImage(t, 4, 4, color.Black)
	got := screentest.DrawCalls(t, 16, 16, func(screen *ebiten.Image) {
		for _, img := range []*ebiten.Image{a, a, b, b, a} {
			screen.DrawImage(img, nil)
		}
	})
	if got != 3 {
		t.Errorf("counted %d draw calls, want 3", got)
	}
}

func TestDiffering(t *testing.T) {
	a, b := image.NewRGBA(image.Rect(0, 0, 3, 1)), image.NewRGBA(image.Rect(0, 0, 3, 1))
	b.Pix[0], b.Pix[5] = 10, 11
	if got := screentest.Differing(a, b, 10); got != 1 {
		t.Errorf("%d pixels differ, want 1", got)
	}
}

func TestNextFrame(t *testing.T) {
	screentest.NeedDisplay(t)
	tick, tps := ebiten.Tick(), ebiten.TPS()
	screentest.NextFrame()
	if ebiten.Tick() == tick || ebiten.TPS() != tps {
		t.Errorf("tick %d at %d TPS became %d at %d", tick, tps, ebiten.Tick(), ebiten.TPS())
	}
}
