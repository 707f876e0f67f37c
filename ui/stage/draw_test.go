package stage_test

import (
	"image"
	"image/color"
	"os"
	"testing"
	"testing/fstest"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/testdata/screentest"
	"github.com/palaver/palaver/ui"
	"github.com/palaver/palaver/ui/stage"
)

// midway plays an action in a red room, for some time.
func midway(t *testing.T, action string, after time.Duration, s ui.Settings) *theatre {
	th := play(t, "!set background red-room cut", "!show ann left", "First.", "!"+action, "!wait", "Last.")
	th.next()
	th.finishPreloading()
	th.box.SetSettings(s)
	th.press()
	th.run(after - tickLength)
	return th
}

func TestTransitionsAndEffectsInMidCourse(t *testing.T) {
	const ms = time.Millisecond
	for _, c := range []struct {
		action        string
		after         time.Duration
		room, annLeft color.RGBA
	}{
		{"set background sea cut", 50 * ms, blue, green},
		{"set background sea dissolve 2", 1000 * ms, color.RGBA{100, 0, 100, 255}, green},
		{"set background sea fade 2", 1000 * ms, black, black},
		{"set background sea fade 2", 2100 * ms, blue, green},
		{"set background none 2", 1000 * ms, color.RGBA{150, 50, 50, 255}, green},
		{"set background #00c800 cut", 50 * ms, green, green},
		{"mood ann cross", 50 * ms, red, color.RGBA{100, 200, 0, 255}},
		{"mood ann cross", 300 * ms, red, yellow},
		{"hide ann 2", 1000 * ms, red, color.RGBA{100, 100, 0, 255}},
		{"move ann right 4", 100 * ms, red, green},
		{"move ann right 4", 2000 * ms, red, red},
		{"fx flash blue 20", 10 * ms, color.RGBA{30, 0, 217, 255}, color.RGBA{0, 30, 217, 255}},
		{"fx fade 2", 1000 * ms, black, black},
		{"fx fade 2", 2100 * ms, red, green},
		{"fx fade out #0000c8", 5000 * ms, blue, blue},
	} {
		t.Run(c.action, func(t *testing.T) {
			th := midway(t, c.action, c.after, ui.Settings{})
			th.wantPixel(80, 5, c.room)
			th.wantPixel(32, 60, c.annLeft)
		})
	}
}

func TestAShakeShowsNoEdge(t *testing.T) {
	th := midway(t, "fx shake 2 strength=5", tickLength, ui.Settings{})
	still, moved := th.frame(), false
	for range 8 {
		th.run(3 * tickLength)
		frame := th.frame()
		moved = moved || screentest.Differing(frame, still, 24) > 0
		for _, p := range []image.Point{{0, 0}, {159, 0}, {0, 89}, {159, 89}} {
			if got := frame.RGBAAt(p.X, p.Y); got != red {
				t.Fatalf("the corner %v is %v", p, got)
			}
		}
	}
	if !moved {
		t.Error("nothing moved")
	}
}

func TestReducedMotion(t *testing.T) {
	calm := ui.Settings{ReducedMotion: true}
	for action, sameAs := range map[string]string{"fx shake 2": "wait 5", "fx flash 2": "wait 5", "move ann right 2": "move ann right 0"} {
		if n := screentest.Differing(midway(t, action, 100*time.Millisecond, calm).frame(), midway(t, sameAs, 100*time.Millisecond, calm).frame(), 0); n > 0 {
			t.Errorf("%s moves %d pixels", action, n)
		}
	}
}

func TestPauseStopsATransition(t *testing.T) {
	th := midway(t, "set background sea 2", time.Second, ui.Settings{})
	th.box.SetPaused(true)
	th.run(5 * time.Second)
	th.wantPixel(80, 5, color.RGBA{100, 0, 100, 255})
}

func TestALoadedSceneLooksTheSameAtOnce(t *testing.T) {
	script := []string{"!set background sea", "!show ann 48%", "!show bo 52%", "ann; One.", "!fx fade out", "!hide ALL", "Two."}
	th := play(t, script...)
	th.next()
	saved, want := th.save(), th.frame()
	th.wantPixel(80, 60, green) // the speaker is in front
	th.wantPixel(91, 60, color.RGBA{120, 120, 0, 255})
	th.next()
	th.load(saved)
	if screentest.Differing(th.frame(), want, 0) > 0 {
		t.Error("the picture differs")
	}
}

func TestFocusChoosesWhatANarrowScreenKeeps(t *testing.T) {
	fsys := pictures()
	wide := image.NewRGBA(image.Rect(0, 0, 640, 90))
	for i := range 640 * 90 {
		wide.SetRGBA(i%640, i/640, []color.RGBA{red, green, green, blue}[i%640/160])
	}
	fsys["wide.png"] = encode(wide)
	for focus, want := range map[string]color.RGBA{"focus=0%": red, "": green, "focus=200%": blue} {
		th := build(t, "play.vnsl", vnsl("!set background wide "+focus, "Done."), fsys, stage.Options{})
		th.next()
		th.wantPixel(0, 0, want)
		th.wantPixel(159, 0, want)
	}
}

func TestAnEnlargedBackgroundHasNoRim(t *testing.T) {
	for _, size := range []image.Point{{1, 1}, {16, 9}, {40, 9}} {
		th := build(t, "play.vnsl", vnsl("!set background small focus=100%", "Done."), fstest.MapFS{"small.png": pictureFile(size.X, size.Y, red)}, stage.Options{})
		th.next()
		th.wantPixel(0, 0, red)
		th.wantPixel(159, 89, red)
	}
}

func TestBubblesPointAtActors(t *testing.T) {
	fsys, short := pictures(), image.NewRGBA(image.Rect(0, 0, 20, 70))
	short.SetRGBA(10, 25, green)
	fsys["ann_calm.png"] = encode(short)
	th := build(t, "play.vnsl", vnsl("!show ann left", "Done."), fsys, stage.Options{})
	th.next()
	th.frame()
	if at, ok := th.Locate(nil, "Miss Ann"); !ok || at != image.Pt(32, 45) {
		t.Errorf("got %v, %v", at, ok)
	}
	if _, ok := th.Locate(nil, "bo"); ok {
		t.Error("found someone who is not there")
	}
}

func TestGoldenPlaceholders(t *testing.T) {
	th := play(t, "!set background old_mill", "!show miller", "!show cat asleep", "miller; Hello.")
	th.next()
	img := screentest.NewImage(t, 480, 270, nil)
	th.Draw(img)
	screentest.Golden(t, "stage/placeholders", img)
}

func kitchen(t testing.TB) *theatre {
	th := build(t, "play.vnsl", vnsl("!set background kitchen", "!show ishbel dry", "!show kasimir genial", "!show dilly smug", "dilly; Hello.", "Again."),
		os.DirFS("../../examples/novel/story"), stage.Options{Height: 720})
	th.next()
	return th
}

func TestGoldenKitchen(t *testing.T) {
	img := screentest.NewImage(t, 320, 180, nil)
	kitchen(t).Draw(img)
	screentest.Golden(t, "stage/kitchen", img)
}

func TestAStageAtRestAllocatesNothingInUpdate(t *testing.T) {
	th := kitchen(t)
	th.finishPreloading()
	if n := testing.AllocsPerRun(20, func() { th.UpdateBy(tickLength) }); n > 0 {
		t.Errorf("%v allocations", n)
	}
}

func BenchmarkFrame(b *testing.B) {
	th := kitchen(b)
	screentest.Benchmark(b, 1280, 720, func(screen *ebiten.Image) {
		th.UpdateBy(tickLength)
		th.Draw(screen)
	})
}

// BenchmarkSceneChange is the game's side of the tick in which a script moves to
// a new room with other people in it.
func BenchmarkSceneChange(b *testing.B) {
	th := kitchen(b)
	th.Do("preload", "dawn", "kitchen")
	th.finishPreloading()
	rooms, i := []string{"dawn", "kitchen"}, 0
	screentest.Benchmark(b, 1280, 720, func(screen *ebiten.Image) {
		i++
		th.Do("hide", "ALL")
		th.Do("set", "background", rooms[i%2])
		th.Do("show", "dilly", "smug")
		th.UpdateBy(tickLength)
		th.Draw(screen)
	})
}
