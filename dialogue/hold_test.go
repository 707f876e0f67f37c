package dialogue_test

import (
	"errors"
	"testing"

	"github.com/palaver/palaver/dialogue"
)

func TestAHandlerCanFail(t *testing.T) {
	cause := errors.New("the bag is full")
	for _, when := range []string{"at once", "while held", "inside a line"} {
		t.Run(when, func(t *testing.T) {
			rt := load("a.clyde", "One.\n{ trigger give }\nTwo.\n")
			var event dialogue.Event
			rt.On("give", func(e dialogue.Event) {
				e.Fail(nil)
				e.OnCancel(func() { t.Error("the game was told of its own failure") })
				event = e
				if when == "while held" {
					e.Hold()
				} else {
					e.Fail(cause)
				}
			})
			c, want := start(rt, "a"), "a.clyde:2:"
			line := expect(t, c, "One.")
			switch when {
			case "while held":
				expect(t, c, "idle")
				event.Fail(cause)
			case "inside a line":
				line.Emit("give")
				want = "a.clyde:1:"
			}
			_, err := c.Next()
			wantError(t, err, want, "give: the bag is full")
			same(t, true, errors.Is(err, cause) && errors.Is(c.Err(), cause))
			expect(t, c, "end")
		})
	}
}

func TestAHandlerHearsWhenItsHoldIsCancelled(t *testing.T) {
	const script = "§ A\n* One.\n{ walk }\n* Two.\n"
	type scene struct {
		rt      *dialogue.Runtime
		c       *dialogue.Conversation
		release func()
		save    []byte
	}
	for name, c := range map[string]struct {
		do   func(scene)
		want int
	}{
		"stop":              {func(s scene) { s.c.Stop() }, 1},
		"reset":             {func(s scene) { _ = s.rt.Reset() }, 1},
		"load":              {func(s scene) { must(s.rt.Restore(s.save)) }, 1},
		"rollback":          {func(s scene) { must(s.rt.Rollback()) }, 1},
		"reload without it": {func(s scene) { must(s.rt.ReloadFS(folder("b.sam", "§ B\n* Other.\n"))) }, 1},
		"reload with it":    {func(s scene) { must(s.rt.ReloadFS(folder("a.sam", script+"* Three.\n"))) }, 0},
		"release":           {func(s scene) { s.release(); s.c.Stop() }, 0},
	} {
		for _, inline := range []bool{false, true} {
			s, cancelled := scene{rt: load("a.sam", script)}, 0
			s.rt.On("walk", func(e dialogue.Event) {
				e.OnCancel(func() { cancelled++ })
				s.release = e.Hold()
			})
			s.c = start(s.rt, "a")
			line := expect(t, s.c, "One.")
			s.save = must(s.rt.Save())
			same(t, nil, line.Checkpoint())
			line.Continue()
			if inline {
				line.Emit("walk")
			}
			expect(t, s.c, "idle")
			c.do(s)
			if cancelled != c.want {
				t.Errorf("%s, inline %v: cancelled %d times, want %d", name, inline, cancelled, c.want)
			}
		}
	}
}

func TestCancellingAThreadCancelsItsHold(t *testing.T) {
	rt, cancelled := load("a.sam", "§ A\nwalker => Walk\n* One.\nwalker <!=\n* Two.\n\n§ Walk\n{ walk }\n* Never.\n"), 0
	rt.On("walk", func(e dialogue.Event) {
		e.HoldThread()
		e.OnCancel(func() { cancelled++ })
	})
	c := start(rt, "a")
	line := must(c.Poll())
	same(t, dialogue.StepIdle, must(c.Poll()).Kind)
	line.Continue()
	expect(t, c, "Two.")
	same(t, 1, cancelled)
}

func TestAHeldInlineEventOutlastsAnyNumberOfSaves(t *testing.T) {
	rt := load("a.clyde", "One.\nTwo.\n")
	var events []dialogue.Event
	var release func()
	rt.On("ask", func(e dialogue.Event) { events, release = append(events, e), e.Hold() })
	expect(t, start(rt, "a"), "One.").Emit("ask", dialogue.Int(3))
	for range 2 {
		must(rt.Restore(must(rt.Save())))
		release()
		events[0].Fail(errors.New("too late"))
	}
	c := only(t, rt)
	expect(t, c, "idle")
	same(t, true, len(events) == 2 && events[1].Resumed && events[1].Arg(0) == dialogue.Int(3))
	wantError(t, events[1].Errorf("here"), "a.clyde:1:")
	release()
	must(rt.Restore(must(rt.Save())))
	expect(t, c, "One.", "Two.")
	same(t, 2, len(events))
}
