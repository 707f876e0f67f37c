package stage_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/ui/stage"
)

func TestBackWorksAfterReloadsAndShowsTheEdits(t *testing.T) {
	script := vnsl("Scene: A", "!set background sea", "!var g.n = 1", "The first line.", "!show ann left", "!var g.n = 2", "The second line.",
		"!var g.n = 3", "The third line.", "!set background white", "!var g.n = 4", "The fourth line.", "The fifth line.")
	th := build(t, "play.vnsl", script, pictures(), stage.Options{})
	for range 3 {
		th.next()
	}
	script = strings.NewReplacer("sea", "black", "left", "right", "second line", "second line, edited").Replace(script)
	th.reload(script)
	th.next()
	// This edit undoes one that the third step's checkpoint has seen.
	th.reload(strings.Replace(script, "right", "left", 1))
	th.next()

	var got []string
	for th.rt.CanRollback() && len(got) < 10 {
		th.box.Rollback()
		th.run(tickLength)
		got = append(got, fmt.Sprint(th.line(), " ", th.rt.Get("g.n"), " ", th.scene()))
	}
	want := []string{"The fourth line. 4 white: ann_calm@20", "The third line. 3 black: ann_calm@20",
		"The second line, edited. 2 black: ann_calm@20", "The first line. 1 black:"}
	if !slices.Equal(got, want) || len(th.faults) > 0 {
		t.Errorf("went back through\n%q, want\n%q; faults: %v", got, want, th.faults)
	}
	th.wantScenes("black: ann_calm@20")
}

func TestAReloadKeepsABarrier(t *testing.T) {
	script := vnsl("Scene: A", "One.", "!var g.n = 1", "Two.", "Three.")
	th := build(t, "play.vnsl", script, pictures(), stage.Options{})
	th.rt.OnChange("g.n", func(dialogue.Change) { th.rt.Barrier() })
	for range 3 {
		th.next()
	}
	th.reload(script + "Four.\n")
	th.box.Rollback()
	th.run(tickLength)
	if th.line() != "Two." || th.rt.CanRollback() {
		t.Errorf("at %q, CanRollback is %v", th.line(), th.rt.CanRollback())
	}
}
