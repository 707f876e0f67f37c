package ui_test

import (
	"encoding/json"
	"fmt"
	"image"
	"slices"
	"testing"
	"time"

	"github.com/palaver/palaver/audio"
	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/ui"
	"github.com/palaver/palaver/ui/stage"
)

// hooked is a game with every kind of hook, each of which calls trip.
type hooked struct {
	game
	stage *stage.Stage
	mixer *audio.Mixer
	calls []string
	trip  func(call int)
}

func (h *hooked) hook(name string) {
	h.calls = append(h.calls, name)
	if h.trip != nil {
		h.trip(len(h.calls) - 1)
	}
}

func (h *hooked) SaveState() (json.RawMessage, error) { h.hook("SaveState"); return []byte("1"), nil }

func (h *hooked) LoadState(json.RawMessage) (func(), error) {
	h.hook("LoadState")
	return func() { h.hook("apply") }, nil
}

type hookedSound struct {
	*audio.Mixer
	h *hooked
}

func (s hookedSound) Cue(string) { s.h.hook("Cue") }

func (h *hooked) newScene() {
	oldBox, oldStage := h.box, h.stage
	h.newBox()
	h.box.SetSettings(ui.Settings{InstantText: true})
	h.box.EnableRollback(true)
	h.box.OnLine(func(ui.Shown) { h.hook("OnLine") })
	h.box.OnMenu(func(dialogue.Step) { h.hook("OnMenu") })
	h.box.OnAnnounce(func(ui.Announcement) { h.hook("OnAnnounce") })
	h.box.SetFiller(func(string) (string, bool) { h.hook("filler"); return "Kim", true })
	h.stage = stage.New(h.box, nil, &stage.Options{OnError: func(error) { h.hook("the stage's OnError") }})
	h.newMixer()
	if oldBox != nil {
		if c := oldBox.Conversation(); c != nil {
			h.box.Show(c, ui.InBox)
		}
		oldStage.Close()
		oldBox.Close()
	}
}

func (h *hooked) newMixer() {
	h.mixer = audio.New(nil, files(), &audio.Options{OnError: func(error) { h.hook("the mixer's OnError") }})
	h.box.SetSound(hookedSound{h.mixer, h})
}

func hookedProgram(t *testing.T, current **hooked) *dialogue.Program {
	p, err := dialogue.Compile(files(
		"main.clyde", "One [hero/] [event=walk/].\n{ set n = roll(), @bag.gold += 1 }\n{ trigger show(\"nobody\", \"far\", \"off\", \"place\") }\n"+
			"{ trigger playSound(\"missing\") }\n{ trigger walk }\n{ trigger call(\"filters\") }\n{ trigger call(\"code\") }\nPick.\n  + Yes [hero/]\n  + No\nLast.\n",
		"filters.vnsl", "So loud|shout.\n",
		"code.sam", "§ A\n{{ statement }}\n[{{ condition }}] * Tested.\n$ luck\n\t+\n\t\t* Lucky.\n<=> {{ job }}\n",
		"plain.clyde", "First.\nSecond.\n",
	), &dialogue.Options{Code: dialogue.CodeParser{
		Statement: func(string) (func(*dialogue.Conversation) error, error) {
			return func(*dialogue.Conversation) error { (*current).hook("statement"); return nil }, nil
		},
		Condition: func(string) (func(*dialogue.Conversation) (bool, error), error) {
			return func(*dialogue.Conversation) (bool, error) { (*current).hook("condition"); return true, nil }, nil
		},
		Job: func(string) (func(*dialogue.Job) error, error) {
			return func(j *dialogue.Job) error { (*current).hook("job"); j.Finish(); return nil }, nil
		},
	}})
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func newHooked(p *dialogue.Program) (h *hooked, releaseAll func()) {
	rt := dialogue.New(p)
	h = &hooked{game: game{rt: rt}}
	h.newScene()
	var releases []func()
	var gold dialogue.Value
	rt.Attach("hooked", h)
	rt.On("walk", func(e dialogue.Event) {
		releases = append(releases, e.Hold())
		e.OnCancel(func() { h.hook("OnCancel") })
		h.hook("On")
	})
	rt.OnChange("*", func(dialogue.Change) { h.hook("OnChange") })
	rt.OnStart(func(*dialogue.Conversation) { h.hook("OnStart") })
	rt.OnEnd(func(*dialogue.Conversation) { h.hook("OnEnd") })
	rt.OnRestore(func() { h.hook("OnRestore") })
	rt.OnCheck(func(check dialogue.Step) { h.hook("OnCheck"); _ = check.Answer(true) })
	rt.SetFunc("roll", func() int { h.hook("function"); return 1 })
	rt.SetFilter("shout", func(text string) string { h.hook("filter"); return text })
	rt.SetStorage("bag", dialogue.Storage{
		Get: func(string) (dialogue.Value, bool) { h.hook("Get"); return gold, true },
		Set: func(_ string, v dialogue.Value) bool { h.hook("Set"); gold = v; return true },
	})
	return h, func() {
		for _, release := range releases {
			release()
		}
	}
}

type gameBug struct{}

func survive(do func()) {
	defer func() {
		if v := recover(); v != nil && v != (gameBug{}) {
			panic(v)
		}
	}()
	do()
}

// TestSavesWorkWhateverAHookDoes plays one story again and again, and makes each
// call of a hook in turn misbehave.
func TestSavesWorkWhateverAHookDoes(t *testing.T) {
	var h *hooked
	p := hookedProgram(t, &h)
	play := func(t *testing.T, trip func(call int)) {
		var releaseAll func()
		h, releaseAll = newHooked(p)
		h.trip = trip
		survive(func() { _ = h.box.Start("main") })
		for tick := range 60 {
			h.input.Pressed = ui.ActionConfirm * ui.Action(tick%2)
			survive(func() { _ = h.box.UpdateBy(time.Second / 4) })
			survive(func() { h.stage.UpdateBy(time.Second / 4) })
			survive(func() { h.mixer.Update() })
			survive(func() {
				data, err := h.rt.Save()
				switch {
				case err == nil && tick == 0:
					_, err = h.rt.Restore(data)
				case err == nil && tick == 12:
					_, err = h.rt.Rollback()
				}
				if err != nil {
					t.Fatalf("tick %d: %v", tick, err)
				}
			})
			if tick > 1 {
				releaseAll()
			}
			if tick > 12 && !h.box.Active() {
				break
			}
		}
		h.trip = nil
		if h.box.Active() {
			t.Fatalf("the story is stuck after %q", h.lines)
		}
		_ = h.box.Start("plain")
		h.input.Pressed = 0
		h.run(2)
		data, err := h.rt.Save()
		next, _ := newHooked(p)
		next.box.SetScreen(image.Rect(0, 0, 320, 240))
		report, restoreErr := next.rt.Restore(data)
		if step, _ := next.box.Step(); err != nil || restoreErr != nil || step.Text != "First." || report.Unclaimed != nil {
			t.Fatalf("saving: %v; loading: %v; lost: %v; shown: %q", err, restoreErr, report.Unclaimed, step.Text)
		}
	}

	play(t, nil)
	calls := h.calls
	if kinds := slices.Compact(slices.Sorted(slices.Values(calls))); len(kinds) != 24 {
		t.Fatalf("the story reaches only %q", kinds)
	}
	for name, misbehave := range map[string]func() error{
		"panics":             func() error { panic(gameBug{}) },
		"replaces the box":   func() error { h.newScene(); return nil },
		"replaces the mixer": func() error { h.newMixer(); return nil },
		"adds a script":      func() error { return h.rt.AddScript("added.clyde", "Added.") },
	} {
		seen := map[string]int{}
		for at, hook := range calls {
			if seen[hook]++; seen[hook] > 4 && hook != "Get" {
				continue
			}
			t.Run(fmt.Sprintf("%s %d %s", hook, at, name), func(t *testing.T) {
				tripped := false
				play(t, func(call int) {
					if call == at {
						tripped = true
						if err := misbehave(); err != nil {
							t.Error(err)
						}
					}
				})
				if _, err := h.rt.Start("added"); tripped && (err == nil) != (name == "adds a script") {
					t.Errorf("starting the added script: %v", err)
				}
			})
		}
	}
}
