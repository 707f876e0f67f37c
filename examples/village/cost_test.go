package main

import (
	"image"
	"slices"
	"strings"
	"testing"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/slots"
	"github.com/palaver/palaver/examples/village/internal/world"
	"github.com/palaver/palaver/testdata/screentest"
	"github.com/palaver/palaver/ui"
)

// BenchmarkPlaythrough plays the village to its end with a mouse, and quick-saves and loads
// on the way. Caches are cold only in a process's first run: use -benchtime 1x.
func BenchmarkPlaythrough(b *testing.B) {
	// Long ticks leave out most of the frames in which a line only waits. The hero walks at the usual pace.
	defer ebiten.SetTPS(ebiten.TPS())
	ebiten.SetTPS(5)
	for b.Loop() {
		p := newTimedPlayer(b)
		p.talk("smith", "I'm only watching")
		p.talk("smith")
		p.talk("Nettle")
		p.walk(284, 200)
		p.talk("king", "Are you locked out")
		p.talk("barkeep", "Something to drink", "Bullseye cordial")
		p.saveAndLoad()
		p.walk(400, 222, 350, 270)
		p.talk("guard", "The king sent me")
		p.walk(320, 370, 320, 420, 322, 204)
		p.talk("magpie", "Reason with it")
		p.saveAndLoad()
		p.walk(322, 140, 322, 64, 320, 320, 320, 262, 284, 262, 284, 200)
		p.talk("door", "Try the key")
		p.talk("king")
		if !p.game.story.Get("king.bHome").Bool() {
			b.Fatal("the king is not home")
		}
		p.frames.Report()
	}
}

// A timedPlayer plays in this process, so that each frame can be timed.
type timedPlayer struct {
	b      *testing.B
	game   *game
	frames *screentest.Frames
	input  ui.InputState
	doing  string
}

func newTimedPlayer(b *testing.B) *timedPlayer {
	s, err := newStory("Wren")
	if err != nil {
		b.Fatal(err)
	}
	p := &timedPlayer{b: b, game: newGame(s, slots.Dir(b.TempDir()), nil), frames: screentest.NewFrames(b, window.X, window.Y), doing: "starting"}
	p.game.resize(window)
	p.game.hud.Input = &p.input
	p.game.box.SetInput(&p.input)
	p.tick()
	return p
}

// tick plays one frame, and lets go of what was pressed in it.
func (p *timedPlayer) tick() {
	p.frames.Play(p.game.Update, p.game.Draw, func() string {
		if step, ok := p.game.box.Step(); ok {
			return p.doing + ": " + step.Styled.Plain
		}
		return p.doing
	})
	p.input = ui.InputState{Pointer: p.input.Pointer}
}

func (p *timedPlayer) click(at image.Point) {
	p.input.Pointer, p.input.PointerPressed = at, true
	p.tick()
}

// until does something, which takes a tick or more, until a goal is reached.
func (p *timedPlayer) until(reached func() bool, do func()) {
	for i := 0; !reached(); i++ {
		if i == 1000 {
			p.b.Fatalf("stuck at %v, %s", p.game.world.Position(), p.doing)
		}
		do()
	}
}

// walk goes by way of places, given as x, y, x, y and so on.
func (p *timedPlayer) walk(places ...int) {
	const still = 20 // ticks, which outlast the fade to another map
	p.doing = "walking"
	for xy := range slices.Chunk(places, 2) {
		p.click(p.game.world.ToScreen(image.Pt(xy[0], xy[1])))
		var at world.Position
		stood := 0
		p.until(func() bool { return stood == still }, func() {
			p.tick()
			stood++
			if now := p.game.world.Position(); now != at {
				at, stood = now, 0
			}
		})
	}
}

// talk walks up to someone, and reads to the end. It picks the options that start with some words.
func (p *timedPlayer) talk(name string, picks ...string) {
	p.doing = "with " + name
	box := p.game.box
	head, inView := p.game.world.Head(name)
	if !inView {
		p.b.Fatalf("%s is not in view from %v", name, p.game.world.Position())
	}
	p.click(head.Add(image.Pt(0, 20)))
	p.until(box.Active, p.tick)
	p.until(func() bool { return !box.Active() }, func() {
		step, _ := box.Step()
		_, entering := box.Entering()
		switch {
		case entering:
			p.input.Typed = "Bea\n"
		case p.game.check.Waiting():
			p.salute()
		case box.Focus() >= 0:
			picks = p.pick(step, picks)
		case step.Kind == dialogue.StepLine:
			p.click(middle(box.Bounds()))
		}
		p.tick()
	})
	p.wait(60) // for the camera, and for the guard to step aside
}

func (p *timedPlayer) wait(ticks int) {
	for range ticks {
		p.tick()
	}
}

// pick clicks the first of some options, and returns the rest.
func (p *timedPlayer) pick(menu dialogue.Step, picks []string) []string {
	i := slices.IndexFunc(menu.Options, func(o dialogue.Option) bool { return len(picks) > 0 && strings.HasPrefix(o.Styled.Plain, picks[0]) })
	if i < 0 {
		p.b.Fatalf("%s, the menu %q lacks the first of %q", p.doing, menu.Styled.Plain, picks)
	}
	p.until(func() bool { return !menu.Waiting() }, func() {
		p.wait(2)
		p.click(middle(p.game.box.OptionBounds(i)))
	})
	return picks[1:]
}

// salute stops the mini-game's needle in the middle.
func (p *timedPlayer) salute() {
	p.wait(57)
	p.click(middle(p.game.box.Bounds()))
	check := p.game.check
	p.until(func() bool { return !check.Waiting() }, p.tick)
}

func (p *timedPlayer) saveAndLoad() {
	save, load := p.game.hud.Buttons()
	p.doing = "saving"
	p.click(middle(save))
	p.tick()
	p.doing = "loading"
	p.click(middle(load))
	p.tick()
	if _, err := p.game.saves.Read(quickSlot); err != nil {
		p.b.Fatal(err)
	}
}
