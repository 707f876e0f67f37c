package novel_test

import (
	"testing"
	"time"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/ui/novel"
)

func TestTheStoryWaitsForAPlayerWhoIsAway(t *testing.T) {
	p := open(t, files("main.vnsl", tram), novel.Options{SkipTitle: true})
	p.Box().OnMenu(func(menu dialogue.Step) { menu.SetDeadline(2*time.Second, 1) })
	p.Box().SetAuto(true)
	until := func(what string, done func() bool) {
		t.Helper()
		for i := 0; !done(); i++ {
			if i == 400 {
				t.Fatalf("%s never came; the line is %q", what, p.line())
			}
			p.tick(1)
		}
	}
	away := func() {
		t.Helper()
		before := p.line()
		p.SetFocused(true)
		p.SetFocused(false)
		p.tick(400)
		if p.line() != before {
			t.Errorf("the story went on from %q to %q", before, p.line())
		}
		p.SetFocused(true)
	}

	p.SetFocused(false)
	until("the second line, in a window that never had the focus", func() bool { return p.line() == "Tickets, please." })
	away()
	until("the menu", func() bool { return p.Box().Focus() >= 0 })
	away()
	until("the deadline", func() bool { return p.line() == "The sea it was." })
}
