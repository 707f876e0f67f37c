package screentest

import (
	"cmp"
	"runtime"
	"slices"
	"testing"
	"time"

	"github.com/hajimehoshi/ebiten/v2"
)

// Frames times each frame of a game that a benchmark plays, for the worst and
// not the mean. As in [Benchmark], the engine's work of filling the screen is not timed.
type Frames struct {
	b      *testing.B
	screen *ebiten.Image
	timed  []timedFrame
}

type timedFrame struct {
	number int
	// wall is what a player feels. cpu leaves out waiting, so other work on the machine changes it less.
	wall, cpu time.Duration
	scene     string
}

// NewFrames makes a screen of the given size.
func NewFrames(b *testing.B, width, height int) *Frames {
	return &Frames{b: b, screen: NewImage(b, width, height, nil)}
}

// Play times one frame. scene then says what is going on, in case the frame is among the worst.
func (f *Frames) Play(update func() error, draw func(screen *ebiten.Image), scene func() string) {
	f.b.Helper()
	runtime.LockOSThread()
	start, cpu := time.Now(), threadTime()
	err := update()
	draw(f.screen)
	frame := timedFrame{number: len(f.timed), cpu: threadTime() - cpu, wall: time.Since(start)}
	runtime.UnlockOSThread()
	if err != nil {
		f.b.Fatal(err)
	}
	frame.scene = scene()
	f.timed = append(f.timed, frame)
	finishFrame(f.screen)
}

// Report gives the median, the 99th percentile and the worst frame as metrics, and logs the worst few.
func (f *Frames) Report() {
	f.b.Helper()
	f.b.ReportMetric(0, "ns/op")
	f.b.ReportMetric(float64(len(f.timed)), "frames")
	f.report("ms", func(frame timedFrame) time.Duration { return frame.wall })
	if threadTime() > 0 {
		f.report("cpu-ms", func(frame timedFrame) time.Duration { return frame.cpu })
	}
}

func (f *Frames) report(unit string, cost func(timedFrame) time.Duration) {
	f.b.Helper()
	slices.SortFunc(f.timed, func(a, b timedFrame) int { return cmp.Compare(cost(b), cost(a)) })
	milliseconds := func(rank int) float64 { return cost(f.timed[rank]).Seconds() * 1000 }
	f.b.ReportMetric(milliseconds(0), "worst-"+unit)
	f.b.ReportMetric(milliseconds(len(f.timed)/100), "p99-"+unit)
	f.b.ReportMetric(milliseconds(len(f.timed)/2), "median-"+unit)
	const logged = 4 // without -v, a benchmark shows only ten lines
	for rank, frame := range f.timed[:min(len(f.timed), logged)] {
		f.b.Logf("%.1f %s in frame %d, at %.60q", milliseconds(rank), unit, frame.number, frame.scene)
	}
}
