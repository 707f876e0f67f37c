package novel_test

import (
	"testing"
	"time"

	"github.com/palaver/palaver/dialogue/slots"
	"github.com/palaver/palaver/ui"
	"github.com/palaver/palaver/ui/novel"
)

func TestANovelSavesAfterItsHooksPanic(t *testing.T) {
	const bug = "the game's own bug"
	story := files("main.vnsl", "Action: nobodyHandlesThis\n\nOne.\n")
	for _, hook := range []string{"OnError", "OnAnnounce", "OnRestore"} {
		calls := 0
		trip := func(name string) {
			if name == hook {
				if calls++; calls == 1 {
					panic(bug)
				}
			}
		}
		survive := func(do func() error) {
			defer func() {
				if v := recover(); v != nil && v != bug {
					panic(v)
				}
			}()
			if err := do(); err != nil {
				t.Fatalf("%s: %v", hook, err)
			}
		}
		armed := func(string) {}
		g := novel.New(story, &novel.Options{Store: slots.Memory(), Input: &ui.InputState{}, Silent: true,
			OnError: func(error) { armed("OnError") }, OnAnnounce: func(ui.Announcement) { armed("OnAnnounce") }})
		if err := g.Start("main", ""); err != nil {
			t.Fatal(err)
		}
		armed = trip
		g.Runtime().OnRestore(func() { armed("OnRestore") })
		for range 2 {
			for range 5 {
				survive(func() error { return g.UpdateBy(time.Second / 10) })
			}
			survive(func() error { return g.Save("1") })
			survive(func() error { _, err := g.Load("1"); return err })
		}
		if step, _ := g.Box().Step(); step.Text != "One." || calls == 0 {
			t.Errorf("%s, called %d times: the novel shows %q", hook, calls, step.Text)
		}
		g.Close()
	}
}
