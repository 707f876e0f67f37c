package stage_test

import (
	"bytes"
	"strings"
	"testing"
	"time"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/text/v2"
	"golang.org/x/image/font/gofont/goregular"

	"github.com/palaver/palaver/testdata/screentest"
	"github.com/palaver/palaver/ui"
)

// busyFrame has three layered characters who blink, of whom one talks, in tinted rain,
// while the camera moves and a transition runs. Both last an hour.
func busyFrame(t testing.TB, transition string) func(*ebiten.Image) {
	th := perform(t, "!set background hills cut", "!show ada", "!show bea dress", "!show cy hat", "!set weather rain", "!set tint dusk", "First.",
		"!set background moon 3600 wait=false "+transition, "!camera zoom=2 3600", "bea; "+strings.Repeat("and so on ", 8))
	th.next()
	th.box.SetSettings(ui.Settings{})
	th.press()
	th.run(time.Second)
	th.finishPreloading()
	if !th.box.Talking("bea") || len(th.faults) > 0 {
		t.Fatalf("at %q, Talking is %v, with the faults %v", th.line(), th.box.Talking("bea"), th.faults)
	}
	return func(screen *ebiten.Image) {
		th.UpdateBy(tickLength)
		th.Draw(screen)
	}
}

var busyTransitions = []string{"dissolve", "wipe", "slide", "mask=iris"}

// BenchmarkBusyFrame sets the stage's Update and Draw beside one text.Draw of 240 characters.
func BenchmarkBusyFrame(b *testing.B) {
	b.Run("text.Draw", func(b *testing.B) {
		source, err := text.NewGoTextFaceSource(bytes.NewReader(goregular.TTF))
		if err != nil {
			b.Fatal(err)
		}
		face, options := &text.GoTextFace{Source: source, Size: 24}, &text.DrawOptions{}
		options.LineSpacing = 32
		speech := strings.Repeat("The last tram was eleven minutes late, and the rain knew it.\n", 4)
		screentest.Benchmark(b, 820, 220, func(screen *ebiten.Image) { text.Draw(screen, speech, face, options) })
	})
	// Only the screen's shape matters to the stage, so it is small to spare a software rasteriser.
	for _, transition := range busyTransitions {
		b.Run(transition, func(b *testing.B) { screentest.Benchmark(b, 320, 180, busyFrame(b, transition)) })
	}
}
