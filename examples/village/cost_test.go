package main

import (
	"image"
	"testing"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/dialogue/slots"
	"github.com/palaver/palaver/testdata/screentest"
	"github.com/palaver/palaver/ui"
)

// BenchmarkPlaythrough talks to everyone, with a quick-save and a quick-load in each conversation.
// The hero does not walk. Caches are cold only in a process's first run: use -benchtime 1x.
func BenchmarkPlaythrough(b *testing.B) {
	// Long ticks leave out most of the frames in which nothing happens, so the percentile errs on the high side.
	defer ebiten.SetTPS(ebiten.TPS())
	ebiten.SetTPS(4)
	for b.Loop() {
		s, err := newStory("Wren")
		if err != nil {
			b.Fatal(err)
		}
		frames := screentest.NewFrames(b, 640, 360)
		g := newGame(s, slots.Dir(b.TempDir()), nil)
		g.resize(image.Pt(640, 360))
		var input ui.InputState
		g.box.SetInput(&input)
		play := func(scene string, act func() error) {
			frames.Play(func() error {
				if err := act(); err != nil {
					return err
				}
				return g.Update()
			}, g.Draw, func() string { return scene })
		}
		play("the first frame", func() error { return nil })
		for _, name := range []string{"smith", "king", "door", "barkeep", "cat", "angler", "Nettle", "guard", "signpost", "frog", "magpie", "door", "king"} {
			play("greeting "+name, func() error { return g.talkTo(name) })
			play("saving at "+name, func() error { g.quickSave(); return nil })
			play("loading at "+name, func() error { g.quickLoad(); return nil })
			for frame := 0; g.box.Active(); frame++ {
				step, _ := g.box.Step()
				if frame > 300 {
					b.Fatalf("the conversation with %s does not end: %s", name, step.Styled.Plain)
				}
				play(name+": "+step.Styled.Plain, func() error { return answer(g, &input, frame) })
			}
		}
		frames.Report()
	}
}

// answer presses on as a quick reader would. It goes round a menu's options, so that every hub is left in the end.
func answer(g *game, input *ui.InputState, frame int) error {
	const framesPerPress = 2
	*input = ui.InputState{}
	step, _ := g.box.Step()
	_, entering := g.box.Entering()
	switch {
	case frame%framesPerPress != 0:
	case entering:
		input.Typed = "Bea\n"
	case g.check.Waiting():
		return g.check.Answer(true)
	case g.box.Focus() >= 0:
		input.Number = 1 + frame/framesPerPress%len(step.Options)
	default:
		input.Pressed = ui.ActionConfirm
	}
	return nil
}
