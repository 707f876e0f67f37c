package screentest

import (
	"os"
	"os/exec"
	"regexp"
	"strings"
	"testing"

	"github.com/hajimehoshi/ebiten/v2"
)

const countingVariable = "SCREENTEST_COUNT_DRAWS"

func countingDraws() bool { return os.Getenv(countingVariable) != "" }

// Flush makes the engine carry out what has been drawn to img. Tests run within
// one frame, so a long loop must call it now and then or the queue grows.
func Flush(img *ebiten.Image) {
	img.ReadPixels(make([]byte, 4*img.Bounds().Dx()*img.Bounds().Dy()))
}

// DrawCalls returns how many draw calls one frame takes, once caches are warm.
// It runs the calling test again, built with -tags ebitenginedebug, and reads the
// engine's log; so call it at most once in a test or subtest.
func DrawCalls(t *testing.T, width, height int, frame func(screen *ebiten.Image)) int {
	t.Helper()
	screen := NewImage(t, width, height, nil)
	if countingDraws() {
		const warmUp = 10
		for range warmUp + 1 {
			frame(screen)
			Flush(screen)
		}
		t.SkipNow()
	}
	names := strings.Split(t.Name(), "/")
	for i, name := range names {
		names[i] = "^" + regexp.QuoteMeta(name) + "$"
	}
	program := build(t, t.TempDir(), packageDir, "test", "-c", "-vet=off", "-tags", "ebitenginedebug")
	cmd := exec.Command(program, "-test.v", "-test.run", strings.Join(names, "/"))
	cmd.Dir, cmd.Env = packageDir, append(os.Environ(), countingVariable+"=1")
	output, err := cmd.CombinedOutput()
	// Each frame above ends with a read, so the last lies between the last two.
	frames := strings.Split(string(output), "read-pixels:")
	if err != nil || len(frames) < 3 {
		t.Fatalf("cannot count draw calls (%v):\n%s", err, output[max(0, len(output)-4000):])
	}
	return strings.Count(frames[len(frames)-2], "draw-triangles:")
}

// Benchmark times the caller's side of drawing a frame, with warm caches. The
// screen has the given size, but the engine's work of filling it is not timed.
// That work is slow in software, so with a large screen pass -benchtime 2000x.
func Benchmark(b *testing.B, width, height int, frame func(screen *ebiten.Image)) {
	b.Helper()
	screen := NewImage(b, width, height, nil)
	// A game's queue holds a frame or so, and stays in the processor's cache.
	const framesPerFlush = 32
	for i := range 4 * framesPerFlush {
		frame(screen)
		if (i+1)%framesPerFlush == 0 {
			NextFrame()
		}
	}
	b.ReportAllocs()
	b.ResetTimer()
	for i := range b.N {
		frame(screen)
		if (i+1)%framesPerFlush == 0 {
			b.StopTimer()
			finishFrame(screen)
			b.StartTimer()
		}
	}
}

// finishFrame ends the engine's frame and waits for the rasteriser, so that no timed
// frame shares the processor with the one before. The frame must end first: the engine
// empties a queue's uniforms only then, and would double their buffer without end.
func finishFrame(screen *ebiten.Image) {
	NextFrame()
	Flush(screen)
}
