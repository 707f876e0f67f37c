package ui

import (
	"encoding/json"
	"errors"
	"fmt"
	"image"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/locale"
)

func (r *rig) save() []byte {
	r.t.Helper()
	data, err := r.rt.Save()
	must(r.t, err)
	return data
}

func (r *rig) load(data []byte) {
	r.t.Helper()
	_, err := r.rt.Restore(data)
	must(r.t, err)
}

// view is all that the player sees.
func (r *rig) view() string {
	return fmt.Sprintf("page %q, bubbles %q, options %q, focus %d, backlog %q", r.page(), r.said(), r.options(), r.Focus(), r.logged())
}

var story = "§ A\nAnn> First[event=one/], [wait/]then" + strings.Repeat(" on and on.", 30) + "[event=two/] Done.\n" +
	"=>\n    Bo> An aside[event=three/].\nAnn> Which?\nYou:\n    - [9s] Left\n    - Right\n    - Back\nAnn> The end[event=four/]."

func TestSavingAtAnyTickLosesAndRepeatsNothing(t *testing.T) {
	p := compile(t, "a.sam", story)
	for _, presentation := range []Presentation{InBox, InBubbles} {
		r := rigFor(t, p)
		r.stand(pair)
		r.SetSettings(Settings{TextSpeed: 8})
		r.show("a", presentation)
		random := rand.New(rand.NewPCG(3, 4))
		for r.engaged() {
			data := r.save()
			loaded := rigFor(t, p)
			loaded.stand(pair)
			loaded.load(data)
			equal(t, "view after loading", loaded.view(), r.view())
			equal(t, "saved again", string(loaded.save()), string(data))
			loaded.finish()
			equal(t, "events in all", len(r.events)+len(loaded.events), 4)
			equal(t, "lines in all", len(r.lines)+len(loaded.lines), 5)
			r.wait(time.Duration(random.IntN(6)) * tick)
			r.press([]Action{0, ActionDown, ActionConfirm}[random.IntN(3)])
		}
	}
}

func TestSavingAndLoadingFromAnInlineEvent(t *testing.T) {
	r := playing(t, "a.clyde", "Before[event=save/] between[event=load/] after.")
	var data []byte
	r.rt.On("save", func(dialogue.Event) { data = r.save() })
	var off func()
	off = r.rt.On("load", func(dialogue.Event) { off(); r.load(data) })
	r.typed()
	equal(t, "events", r.events, []string{"save", "load", "load"})
	equal(t, "backlog", r.logged(), []string{"Before between after."})
}

func TestADeadlineComesBackHalfSpent(t *testing.T) {
	r := playing(t, "a.sam", timed)
	r.choosable()
	r.wait(1500 * time.Millisecond)
	step, _ := r.Step()
	spent, data := step.Elapsed(), r.save()
	r.finish()
	r.load(data)
	r.choosable()
	step, _ = r.Step()
	equal(t, "elapsed", step.Elapsed(), spent)
}

func TestChatterIsSaved(t *testing.T) {
	r := newRig(t, "a.clyde", twoLines)
	r.stand(pair)
	r.show("a", AsChatter)
	r.wait(10 * tick)
	said, data := r.said(), r.save()
	r.rt.Reset()
	equal(t, "after a reset", r.said(), nil)
	r.load(data)
	equal(t, "bubbles", r.said(), said)
	equal(t, "active", r.Active(), false)
}

func TestASaveMadeWithoutABox(t *testing.T) {
	r := playing(t, "a.clyde", twoLines)
	bare := dialogue.New(r.rt.Program())
	_, err := bare.Start("a")
	must(t, err)
	data, err := bare.Save()
	must(t, err)
	r.load(data)
	r.tick()
	equal(t, "active", r.Active(), false)
	r.Show(r.rt.Conversations()[0], InBox)
	r.finish()
	equal(t, "backlog", len(r.logged()), 2)
}

// fixedPart saves itself.
type fixedPart string

func (p fixedPart) SaveState() (json.RawMessage, error)     { return []byte(p), nil }
func (fixedPart) LoadState(json.RawMessage) (func(), error) { return nil, nil }

func TestDamagedStateIsRefused(t *testing.T) {
	r := playing(t, "a.clyde", twoLines)
	for state, want := range map[string]error{
		`[1]`: dialogue.ErrCorruptSave, `{}`: dialogue.ErrCorruptSave, `{"version":2}`: dialogue.ErrNewerSave,
		`{"version":1,"conversations":[{"id":1,"presentation":9}]}`:                                    dialogue.ErrCorruptSave,
		`{"version":1,"backlog":[{"styled":{"plain":"x","spans":[{"name":"b","start":-1,"end":9}]}}]}`: dialogue.ErrCorruptSave,
	} {
		writer := dialogue.New(r.rt.Program())
		writer.Attach(partName, fixedPart(state))
		data, err := writer.Save()
		must(t, err)
		if _, err := r.rt.Restore(data); !errors.Is(err, want) || strings.Count(err.Error(), want.Error()) != 1 {
			t.Errorf("%s: got %v, want %v", state, err, want)
		}
	}
}

func FuzzLoadState(f *testing.F) {
	p := compile(f, "a.clyde", "Ann: Well[event=e/]? $q\n    + Tea\n    + Ale\nBye.")
	f.Add(`{"version":1,"backlogEnd":-5,"conversations":[{"id":1},{"id":1},{"id":7}]}`)
	f.Add(`{"version":1,"conversations":[{"id":1,"presentation":2,"shown":[{"key":"q","focus":{"index":3}}]}]}`)
	f.Add(`{"version":1,"conversations":[{"id":1,"shown":[{"key":"q","focus":{"index":-9},"progress":{"shown":99,"total":1,"reported":4}},{"thread":3}],"last":{"styled":{"plain":"é"}}}]}`)
	f.Fuzz(func(t *testing.T, state string) {
		r := rigFor(t, p)
		r.start("a")
		if apply, err := (part{r.Box}).LoadState([]byte(state)); err == nil {
			apply()
			r.save()
			r.finish()
		}
	})
}

func TestRollback(t *testing.T) {
	r := newRig(t, "a.clyde", "Hello[event=wave/].\n"+drinks+"Bye.")
	r.EnableRollback(true)
	r.start("a")
	r.next()
	r.choosable()
	r.press(ActionConfirm)
	r.next()

	r.press(ActionRollback)
	equal(t, "one back", r.page(), "Tea it is.")
	r.input.Wheel = 1
	r.tick()
	equal(t, "two back", r.options(), []string{"Tea", "Ale", "Milk"})
	r.press(ActionRollback)
	r.press(ActionRollback)
	r.wait(time.Second)
	equal(t, "at the start", r.view(), `page "Hello.", bubbles [], options [], focus -1, backlog ["Hello."]`)
	r.next()
	r.choosable()
	r.press(ActionDown)
	r.finish()
	equal(t, "backlog", r.logged(), []string{"Hello.", "What will it be?", "> Ale", "Ale it is.", "Bye."})
	equal(t, "events", r.events, []string{"wave"})
}

func TestRollbackIsOptIn(t *testing.T) {
	r := playing(t, "a.clyde", twoLines)
	r.next()
	r.typed()
	equal(t, "can roll back", r.rt.CanRollback(), false)
}

func TestACheckpointLeavesOutTheBacklog(t *testing.T) {
	r := playing(t, "a.clyde", numbered("Line %d.\n", 200))
	r.SetSettings(Settings{InstantText: true})
	for range 150 {
		r.next()
	}
	r.rollback = makingCheckpoint
	if state, _ := (part{r.Box}).SaveState(); len(state) > 300 {
		t.Errorf("a checkpoint takes %d bytes", len(state))
	}
}

func TestChangesRedrawWithNoSideEffects(t *testing.T) {
	german := locale.FromMap("de", map[string]string{
		"hi": "Guten[event=wave/] Tag.", "ask": "Nun?", "ale": "Bier", "name:Ann": "Anna", "ui.auto": "Automatisch",
	})
	r := newRig(t, "a.clyde", "Ann: Good[event=wave/] day to you. $hi\nAnn: Well? $ask\n    + Tea\n    + Ale $ale")
	r.noises.recordings = map[string]time.Duration{"hi": time.Second, "ask": time.Second}
	r.start("a")
	r.wait(12 * tick)
	must(t, r.rt.SetTranslation(german))
	r.typed()
	equal(t, "page", r.page(), "Guten Tag.")
	must(t, r.rt.SetTranslation())
	r.next()
	r.choosable()
	r.press(ActionDown)
	cues := len(r.noises.cues)

	r.SetPaused(true) // as behind a settings screen
	must(t, r.rt.SetTranslation(german))
	const want = `page "Nun?", bubbles [], options ["Tea" "Bier"], focus 1, backlog ["Guten Tag." "Nun?"]`
	equal(t, "paused", r.view(), want)
	r.SetPaused(false)
	r.SetScreen(image.Rect(0, 0, 390, 844))
	r.SetSettings(Settings{TextSize: 2})
	r.SetTheme(PixelTheme())
	r.wait(time.Second)
	equal(t, "after all changes", r.view(), want)
	equal(t, "name and button", r.shown.name.Text().Plain+" "+r.buttons.labels[1].Text().Plain, "Anna Automatisch")
	equal(t, "events, lines, voices and cues", []int{len(r.events), len(r.lines), r.noises.played, len(r.noises.cues)}, []int{1, 2, 2, cues})
}

func TestReloadKeepsThePlace(t *testing.T) {
	r := playing(t, "a.clyde", "Hello.\nAnn: What[event=ask/] will it be?\n    + Tea\n    + Ale\n    + Milk")
	r.next()
	r.choosable()
	r.press(ActionDown)
	_, err := r.rt.Reload(compile(t, "a.clyde", "Hello.\nAnn: What[event=ask/] will it be, then?\n    + Soup\n    + Tea\n    + Ale\n    + Milk"))
	must(t, err)
	r.wait(time.Second)
	equal(t, "view", r.view(),
		`page "What will it be, then?", bubbles [], options ["Soup" "Tea" "Ale" "Milk"], focus 2, backlog ["Hello." "What will it be, then?"]`)
	equal(t, "events", r.events, []string{"ask"})
}

func TestASaveOutlivesAnAddedOption(t *testing.T) {
	r := playing(t, "a.clyde", drinks)
	r.choosable()
	r.press(ActionDown)
	patched := newRig(t, "a.clyde", strings.Replace(drinks, "    + Tea", "    + Soup\n    + Tea", 1))
	patched.load(r.save())
	patched.choosable()
	equal(t, "focus", patched.focused(), "Ale")
}
