package stage_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"testing"
	"time"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/ui"
	"github.com/palaver/palaver/ui/stage"
)

func wantAbout(t *testing.T, what string, got, want time.Duration) {
	t.Helper()
	if got < want-2*tickLength || got > want+4*tickLength {
		t.Errorf("%s took %v, want %v", what, got, want)
	}
}

func TestWhatTheScriptWaitsFor(t *testing.T) {
	for action, want := range map[string]time.Duration{
		"set background sea":                   600 * time.Millisecond,
		"set background sea cut":               0,
		"set background sea fade":              time.Second,
		"set background sea 2 dissolve":        2 * time.Second,
		"set background sea fade 2 wait=false": 0,
		"show bo":                              0,
		"show bo 1.5 wait=true":                1500 * time.Millisecond,
		"wait 250ms":                           250 * time.Millisecond,
		"fx shake 3":                           0,
		"fx flash":                             0,
		"fx fade out white 2":                  2 * time.Second,
	} {
		wantAbout(t, action, play(t, "!"+action, "Done.").untilLine(), want)
	}
}

func TestOnePressEndsOneWait(t *testing.T) {
	th := play(t, "First.", "!set background sea fade 20", "!wait", "Last.")
	th.next()
	th.press()
	th.run(time.Second)
	th.press()
	if th.Background() != "sea" {
		t.Fatal("the background was not set")
	}
	th.run(30 * time.Second)
	if th.line() != "" {
		t.Fatal("a wait for a press ended by itself")
	}
	th.input.PointerHeld = true
	th.run(tickLength)
	th.input.PointerHeld = false
	wantAbout(t, "the wait after a click", th.untilLine(), 0)
}

func TestThePressThatPassesALineSparesTheTransition(t *testing.T) {
	th := play(t, "First.", "!set background sea fade 2", "Last.")
	th.next()
	th.input.Held = ui.ActionConfirm
	th.run(tickLength)
	wantAbout(t, "the fade", th.untilLine(), 2*time.Second)
}

func TestSkipAndAuto(t *testing.T) {
	th := play(t, "!set background sea fade 20", "!wait 20", "!wait", "!fx fade 20", "Done.")
	th.box.SetSkipping(true)
	wantAbout(t, "skipping", th.untilLine(), 4*tickLength)

	th = play(t, "!wait", "Done.")
	th.box.SetAuto(true)
	wantAbout(t, "auto", th.untilLine(), 2*time.Second)
}

func TestWaitsStandStillWithTheBox(t *testing.T) {
	for name, stop := range map[string]func(*ui.Box, bool){"paused": (*ui.Box).SetPaused, "hidden": (*ui.Box).SetHidden, "backlog": (*ui.Box).SetBacklogOpen} {
		th := play(t, "!wait 2", "Done.")
		th.run(time.Second)
		stop(th.box, true)
		th.run(10 * time.Second)
		stop(th.box, false)
		wantAbout(t, name, th.untilLine(), time.Second)
	}
}

var savedScript = []string{"!set background sea", "!mood bo sad", "ann; {mood=cross:}One.", "!wait 3", "!set background red_room fade 4", "bo; Two.", "!hide ALL", "Three."}

func TestLoadingAndRollbackBringTheSceneBack(t *testing.T) {
	th := play(t, savedScript...)
	th.next()
	first := th.save()
	th.wantScenes("red_room: (ann_calm@30) bo/sad@70", "red_room:")
	for _, want := range []string{"red_room: (ann_calm@30) bo/sad@70", "sea: ann_cross@50"} {
		if ok, err := th.box.Rollback(); !ok || err != nil || th.scene() != want {
			t.Errorf("rolled back to %q (%v, %v), want %q", th.scene(), ok, err, want)
		}
	}

	fresh := play(t, savedScript...)
	fresh.load(first)
	if fresh.scene() != "sea: ann_cross@50" || !bytes.Equal(fresh.save(), first) {
		t.Errorf("loaded %q, which saves as\n%s\nand not\n%s", fresh.scene(), fresh.save(), first)
	}
	fresh.run(tickLength)
	fresh.wantScenes("red_room: (ann_calm@30) bo/sad@70")
}

func TestSavingInAWaitOrATransition(t *testing.T) {
	for after, want := range map[time.Duration]time.Duration{time.Second: 6 * time.Second, 4 * time.Second: 0} {
		th := play(t, savedScript...)
		th.next()
		th.press()
		th.run(after)
		fresh := play(t, savedScript...)
		fresh.load(th.save())
		wantAbout(t, "the rest", fresh.untilLine(), want)
		if fresh.line() != "Two." || fresh.Background() != "red_room" {
			t.Errorf("came to %q in %q", fresh.line(), fresh.scene())
		}
	}
}

func TestBadStatesAreRefused(t *testing.T) {
	part := play(t, "Hello.").rt.Attached("stage")
	for state, want := range map[string]error{
		`{"version":2,"actors":7}`: dialogue.ErrNewerSave,
		`{}`:                       dialogue.ErrCorruptSave,
		`[]`:                       dialogue.ErrCorruptSave,
		`{"version":1,"actors":[{"name":"a"},{"name":"a"}]}`:           dialogue.ErrCorruptSave,
		`{"version":1,"actors":[{"name":"a","place":1e300}]}`:          dialogue.ErrCorruptSave,
		`{"version":1,"camera":{"zoom":0}}`:                            dialogue.ErrCorruptSave,
		`{"version":1,"actors":[{"name":"a","pose":{"scale":1e300}}]}`: dialogue.ErrCorruptSave,
		`{"version":1,"weather":{"kind":"rain","strength":1e9}}`:       dialogue.ErrCorruptSave,
		`{"version":1,"tint":{"color":"blurple"}}`:                     dialogue.ErrCorruptSave,
		`{"version":1,"curtain":"blurple"}`:                            dialogue.ErrCorruptSave,
	} {
		if _, err := part.LoadState([]byte(state)); err == nil || errors.Is(err, dialogue.ErrNewerSave) != (want == dialogue.ErrNewerSave) {
			t.Errorf("%s: got %v, want %v", state, err, want)
		}
	}
}

// A game that embeds the save may pass it through float64, as JavaScript does.
func TestAWaitForAPressSavesNoHugeNumber(t *testing.T) {
	th := play(t, "!wait", "Done.")
	th.run(time.Second)
	var loose any
	if err := json.Unmarshal(th.save(), &loose); err != nil {
		t.Fatal(err)
	}
	data, _ := json.Marshal(loose)
	th.load(data)
	th.run(time.Minute)
	if th.line() != "" {
		t.Error("the wait ended by itself")
	}
	th.press()
	th.untilLine()
}

func TestParallelWaitsKeepTheirOwnTimes(t *testing.T) {
	const script = "§ Main\n=>\n  { wait }\n=>\n  * First.\n  { wait 2 }\n  * Soon.\n=>\n  { wait 60 }\n  * Late.\n{ wait 90 }\n"
	th := build(t, "play.sam", script, pictures(), stage.Options{})
	th.next()
	step, _ := th.box.Step()
	step.Continue()
	th.run(time.Second)
	th.load(th.save())
	wantAbout(t, "the shorter wait", th.untilLine(), time.Second)
	if th.line() != "Soon." {
		t.Errorf("the line is %q", th.line())
	}
}
