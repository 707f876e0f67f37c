package ui

import (
	"bytes"
	"image"
	"math/rand/v2"
	"os/exec"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/text/v2"
	"golang.org/x/image/font/gofont/goregular"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/testdata/screentest"
)

// speech is 240 characters in four rows.
const speech = "The ferry has not run since the river rose in the springtime\n" +
	"and the bridge at Alder was never meant to carry any carts.\n" +
	"You could try the ford, if you do not mind wet boots, or ask\n" +
	"the miller for his punt, though he will talk your ears off"

var speeches = []struct{ name, source string }{{"rest", speech}, {"animated", "{wave:" + speech + "}"}}

// speaking returns one frame of a box that has typed a text, with the real devices.
func speaking(t testing.TB, source string) func(*ebiten.Image) {
	r := newRig(t, "a.txt", "[Marta]\n"+source)
	r.theme.Box.Rows = 4
	r.SetScreen(image.Rect(0, 0, 1280, 720))
	r.SetInput(NewDevices())
	r.start("a")
	r.wait(10 * time.Second)
	equal(t, "characters on show", len(r.page()), 240)
	return func(screen *ebiten.Image) {
		if err := r.Update(); err != nil {
			t.Fatal(err)
		}
		r.Draw(screen)
	}
}

func TestDrawCalls(t *testing.T) {
	for _, s := range speeches {
		t.Run(s.name, func(t *testing.T) {
			if got := screentest.DrawCalls(t, 1280, 720, speaking(t, s.source)); got < 1 || got > 3 {
				t.Errorf("%d draw calls, want at most 3", got)
			}
		})
	}
}

func TestABoxLinksNoDecoders(t *testing.T) {
	list := func(pkg string) []string {
		out, err := exec.Command("go", "list", "-deps", pkg).Output()
		must(t, err)
		return strings.Fields(string(out))
	}
	engine := strings.Join(list("github.com/hajimehoshi/ebiten/v2/text/v2"), " ") + " "
	for _, pkg := range list("../examples/minimal") {
		for _, unwanted := range []string{"audio", "vorbis", "mp3", "jpeg", "png", "gif", "webp", "/check"} {
			if strings.Contains(pkg, unwanted) && !strings.Contains(engine, pkg+" ") {
				t.Errorf("the minimal game links %s", pkg)
			}
		}
	}
}

// soak plays lines and menus through a box with rollback, drawing each, and
// returns how much the heap and the engine's images have grown after the first part.
func soak(t testing.TB, warmUp, lines int) (heap, images int64) {
	screen := screentest.NewImage(t, 320, 180, nil)
	r := newRig(t, "a.clyde", "-> loop\n== loop\n{ set n += 1 }\nAnn: Line [b]%n%[/b], which is [wave]long enough[/wave] to be kept as a picture.\n"+
		"Bo: And an answer[event=tick/] to %n%.\nAnn: More?\n    + Yes\n    + Of course\n-> loop")
	r.SetSound(nil)
	r.SetSettings(Settings{InstantText: true})
	r.EnableRollback(true)
	r.SetSpeaker("Ann", Speaker{Portrait: portrait(false)})
	r.start("a")
	play := func(lines int) (heap, images int64) {
		for shown := 0; shown < lines; r.lines, r.events = r.lines[:0], r.events[:0] {
			r.input = InputState{Pressed: ActionConfirm}
			if r.Focus() >= 0 { // a menu refuses steady presses of confirm
				r.input = InputState{Number: 1}
			}
			must(t, r.UpdateBy(2*slowestMashing)) // a menu ignores quicker presses
			r.Draw(screen)
			if shown += len(r.lines); shown%16 == 0 {
				screentest.NextFrame()
			}
		}
		screentest.NextFrame()
		runtime.GC()
		var memory runtime.MemStats
		runtime.ReadMemStats(&memory)
		var engine ebiten.DebugInfo
		ebiten.ReadDebugInfo(&engine)
		return int64(memory.HeapAlloc), engine.TotalGPUImageMemoryUsageInBytes
	}
	heapBefore, imagesBefore := play(warmUp)
	heap, images = play(lines)
	return heap - heapBefore, images - imagesBefore
}

func checkSoak(t testing.TB, warmUp, lines int) {
	// The shaper's cache comes and goes, and accounts for the slack.
	if heap, images := soak(t, warmUp, lines); heap > 4<<20 || images > 0 {
		t.Errorf("after %d lines the heap has grown by %d bytes and images by %d", lines, heap, images)
	} else if b, ok := t.(*testing.B); ok {
		b.ReportMetric(float64(heap), "heap-growth-B")
		b.ReportMetric(float64(images), "image-growth-B")
	}
}

func TestShortSoak(t *testing.T) { checkSoak(t, 500, 1000) }

// BenchmarkSoak plays 100,000 lines, and fails if memory is not flat.
func BenchmarkSoak(b *testing.B) {
	for b.Loop() {
		checkSoak(b, 2000, 100_000)
	}
}

// reciting has typed the first line of a script whose lines are all the speech, with its words
// in another order each time, so that no cache of shaped text helps. The speakers take turns, and
// the script starts over at its end.
func reciting(b *testing.B, speakers ...string) *rig {
	random := rand.New(rand.NewPCG(1, 2))
	var script strings.Builder
	for i := range 2000 {
		words := strings.Fields(speech)
		random.Shuffle(len(words), func(i, j int) { words[i], words[j] = words[j], words[i] })
		script.WriteString(speakers[i%len(speakers)] + ": " + strings.Join(words, " ") + "\n")
	}
	r := newRig(b, "a.clyde", "-> top\n== top\n"+script.String()+"-> top")
	r.SetSound(nil)
	r.theme.Box.Rows = 5
	r.SetScreen(image.Rect(0, 0, 1280, 720))
	r.start("a")
	r.typed()
	equal(b, "characters on show", len(r.page()), 240)
	return r
}

// benchmarkArrival times the frame in which the player presses on and the next line comes.
func benchmarkArrival(b *testing.B, speakers ...string) {
	r := reciting(b, speakers...)
	frames := 0
	r.lines = nil
	screentest.Benchmark(b, 16, 16, func(screen *ebiten.Image) {
		r.shown.writer.Finish()
		r.press(ActionConfirm)
		r.Draw(screen)
		frames++
	})
	equal(b, "lines that arrived", len(r.lines), frames)
}

// benchmarkTyping times the frames from a line's second to its last.
func benchmarkTyping(b *testing.B) {
	r := reciting(b, "Marta")
	screentest.Benchmark(b, 16, 16, func(screen *ebiten.Image) {
		if !r.Typing() {
			b.StopTimer()
			r.until("the next line", func() bool { r.input.Pressed = ActionConfirm; return r.Typing() })
			r.input.Pressed = 0
			r.Draw(screen)
			b.StartTimer()
		}
		if err := r.UpdateBy(tick); err != nil {
			b.Fatal(err)
		}
		r.Draw(screen)
	})
}

// BenchmarkFrame sets Update and Draw of the box, and Update of 1,000 waiting
// conversations, beside one text.Draw of the box's text.
func BenchmarkFrame(b *testing.B) {
	b.Run("text.Draw", func(b *testing.B) {
		source, err := text.NewGoTextFaceSource(bytes.NewReader(goregular.TTF))
		must(b, err)
		face, options := &text.GoTextFace{Source: source, Size: 26}, &text.DrawOptions{}
		options.LineSpacing = 36
		screentest.Benchmark(b, 820, 150, func(screen *ebiten.Image) { text.Draw(screen, speech, face, options) })
	})
	for _, s := range speeches {
		// The box is laid out for a whole screen. A small target spares the software rasteriser.
		b.Run(s.name, func(b *testing.B) { screentest.Benchmark(b, 16, 16, speaking(b, s.source)) })
	}
	b.Run("arrival", func(b *testing.B) { benchmarkArrival(b, "Marta") })
	// The panel is then painted again, for the name on it.
	b.Run("arrival of another speaker", func(b *testing.B) { benchmarkArrival(b, "Marta", "Smith") })
	b.Run("typing", benchmarkTyping)
	b.Run("24 bubbles", func(b *testing.B) {
		r := newRig(b, "a.clyde", "Ann: There is not room for all of us on one screen, you know.")
		pan := 0
		r.SetLocator(func(c *dialogue.Conversation, _ string) (image.Point, bool) {
			return image.Pt(400+c.ID()*137%400+pan%50, 300+c.ID()*61%200), true
		})
		r.SetScreen(image.Rect(0, 0, 1280, 720))
		for range mostBubbles {
			r.show("a", AsChatter)
		}
		r.wait(time.Second)
		screentest.Benchmark(b, 16, 16, func(screen *ebiten.Image) { pan++; must(b, r.UpdateBy(time.Nanosecond)); r.Draw(screen) })
	})
	for _, crowd := range []struct{ name, script string }{{"1000 at a wait", "§ A\nwait 999999s"}, {"1000 at a line", "§ A\nAnn> Hello."}} {
		b.Run(crowd.name, func(b *testing.B) {
			r := newRig(b, "a.sam", crowd.script)
			r.SetLocator(func(*dialogue.Conversation, string) (image.Point, bool) { return image.Point{}, false })
			for range 1000 {
				c, err := r.rt.Start("a")
				must(b, err)
				r.Show(c, AsChatter)
			}
			r.wait(time.Second / 2)
			b.ReportAllocs()
			for b.Loop() {
				if err := r.UpdateBy(time.Nanosecond); err != nil {
					b.Fatal(err)
				}
			}
			equal(b, "conversations", len(r.talks), 1000)
		})
	}
}
