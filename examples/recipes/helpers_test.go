package recipes

import (
	"testing"
	"time"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/testdata/screentest"
	"github.com/palaver/palaver/ui"
)

func TestMain(m *testing.M) { screentest.Main(m) }

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// player plays a box with no window.
type player struct {
	t     testing.TB
	rt    *dialogue.Runtime
	box   *ui.Box
	input ui.InputState
}

// newPlayer makes a runtime and a box for one script, and starts nothing.
func newPlayer(t testing.TB, file, script string) *player {
	t.Helper()
	program, err := dialogue.Compile(nil, &dialogue.Options{Sources: map[string]string{file: script}})
	must(t, err)
	p := &player{t: t, rt: dialogue.New(program)}
	p.box = ui.NewBox(p.rt)
	p.box.SetInput(&p.input)
	t.Cleanup(p.box.Close)
	return p
}

func (p *player) tick() {
	p.t.Helper()
	must(p.t, p.box.UpdateBy(time.Second/60))
	p.input.Pressed = 0
}

// until plays for up to a minute of the game's time.
func (p *player) until(what string, done func() bool) {
	p.t.Helper()
	for range 60 * 60 {
		if done() {
			return
		}
		p.tick()
	}
	p.t.Fatalf("waited a minute for %s", what)
}
