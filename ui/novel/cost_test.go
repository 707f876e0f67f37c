package novel_test

import (
	"os"
	"strings"
	"testing"
	"time"

	"github.com/hajimehoshi/ebiten/v2/examples/resources/fonts"

	"github.com/palaver/palaver/dialogue/slots"
	"github.com/palaver/palaver/testdata/screentest"
	"github.com/palaver/palaver/ui"
	"github.com/palaver/palaver/ui/novel"
)

// BenchmarkPlaythrough plays the demo from its title screen to an ending, as a quick reader
// would, with autosaves to a folder. Caches are cold only in a process's first run: use -benchtime 1x.
func BenchmarkPlaythrough(b *testing.B) {
	for b.Loop() {
		frames := screentest.NewFrames(b, 640, 360)
		var input ui.InputState
		g := novel.New(os.DirFS("../../examples/novel/story"), &novel.Options{Fonts: [][]byte{fonts.MPlus1pRegular_ttf},
			Store: slots.Dir(b.TempDir()), Input: &input, Silent: true, OnError: func(err error) { b.Error(err) }})
		line := func() string {
			if step, ok := g.Box().Step(); ok {
				return step.Styled.Plain
			}
			return g.Screen()
		}
		// Long ticks leave out most of the frames in which nothing happens, so the percentile errs on the high side.
		update := func() error { return g.UpdateBy(time.Second / 5) }
		for frame := 0; !strings.HasPrefix(line(), "Ending "); frame++ {
			if frame > 10_000 {
				b.Fatalf("the story is stuck at %q", line())
			}
			input = ui.InputState{}
			switch {
			case frame%2 == 0:
			case g.Box().Focus() >= 0:
				input.Number = 1
			default:
				input.Pressed = ui.ActionConfirm
			}
			frames.Play(update, g.Draw, line)
		}
		frames.Report()
		if err := g.Close(); err != nil {
			b.Fatal(err)
		}
	}
}
