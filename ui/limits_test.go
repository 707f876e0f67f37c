package ui

import (
	"encoding/json"
	"errors"
	"image"
	"strings"
	"testing"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/locale"
	"github.com/palaver/palaver/dialogue/markup"
	"github.com/palaver/palaver/ui/internal/clip"
)

var hugeText = strings.Repeat("word ", 8000)

func TestAHugeTextIsRefusedAtItsLine(t *testing.T) {
	for name, source := range map[string]string{
		"line":    "Hello.\n" + hugeText,
		"option":  "Hello.\n+ " + hugeText + "\n+ No",
		"reading": "Hello.\n[ruby=" + strings.ReplaceAll(hugeText, " ", "s") + "]x[/ruby]",
	} {
		t.Run(name, func(t *testing.T) {
			r := playing(t, "a.clyde", source)
			r.typed()
			r.input.Pressed = ActionConfirm
			if err := r.UpdateBy(tick); err == nil || !strings.Contains(err.Error(), "a.clyde:2") || !strings.Contains(err.Error(), "32 KiB") {
				t.Fatalf("got %.200v", err)
			}
			r.finish()
			if misfits := r.Misfits(InBox); len(misfits) != 1 || !misfits[0].TooLong || len(misfits[0].String()) > 300 {
				t.Errorf("the misfits are %.300s", misfits)
			}
		})
	}
}

// Such texts pass no check on their way in, as a line does.
func TestHugeTextsFromElsewhereAreCut(t *testing.T) {
	r := playing(t, "a.clyde", "Ann: Hello[event=wave/]. $hi")
	must(t, r.rt.SetTranslation(locale.FromMap("de", map[string]string{"name:Ann": hugeText})))
	r.refresh()
	if n := len(r.shown.name.Text().Plain); n > clip.MostBytes {
		t.Errorf("a name of %d bytes was laid out", n)
	}

	r = newRig(t, "a.clyde", "Hello, [hero/][event=wave/].")
	r.SetFiller(func(string) (string, bool) { return "é" + strings.Repeat("éa", 100_000), true })
	r.start("a")
	if n := len(r.shown.text.Plain); n > clip.MostBytes+len("…") {
		t.Errorf("a line of %d bytes was laid out", n)
	}
	r.SetSettings(Settings{InstantText: true})
	r.finish()
	equal(t, "events", r.events, []string{"wave"})

	state, err := json.Marshal(savedBox{Version: 1, Backlog: []record{{Quote: dialogue.Quote{Styled: markup.Text{Plain: hugeText}}}}})
	must(t, err)
	apply, err := part{r.Box}.LoadState(state)
	must(t, err)
	apply()
	if n := len(r.Backlog()[0].Text.Plain); n > clip.MostBytes+len("…") {
		t.Errorf("the backlog would lay out %d bytes", n)
	}
}

func TestAHugeMenuIsLaidOutAsItComesIntoView(t *testing.T) {
	const count = 2000
	r := playing(t, "a.clyde", numbered("+ Option %d "+strings.Repeat("that wraps ", 12)+"\n", count))
	r.choosable()
	m := r.asking.menu
	check := func(focus int) {
		t.Helper()
		equal(t, "focus", r.Focus(), focus)
		equal(t, "the focused option's part in view", r.OptionBounds(focus), m.place(focus))
		laidOut := 0
		for i, it := range m.items {
			if it.text != nil {
				laidOut++
			} else if !r.OptionBounds(i).Empty() {
				t.Fatalf("option %d is in view with no text", i)
			}
		}
		if laidOut > count/4 {
			t.Fatalf("%d options are laid out", laidOut)
		}
	}
	check(0)
	for i := 1; i <= 200; i++ {
		r.press(ActionUp)
		check(count - i)
	}
	r.SetScreen(image.Rect(0, 0, 390, 844))
	check(count - 200)
	r.input.Wheel, r.input.Pointer = 100, middle(m.panel)
	r.tick()
	check(r.Focus())
}

func TestAnUnknownPresentationIsTheBox(t *testing.T) {
	r := newRig(t, "a.clyde", twoLines)
	r.show("a", Presentation(7))
	r.typed()
	page := r.page()
	r.load(r.save())
	equal(t, "page", r.page(), page)
}

func TestAMenuThatBecomesChatterIsRefused(t *testing.T) {
	r := newRig(t, "a.clyde", drinks)
	c := r.show("a", InBox)
	r.choosable()
	r.Show(c, AsChatter)
	if err := r.UpdateBy(tick); err == nil || !c.Done() {
		t.Errorf("the error is %v, and Done is %v", err, c.Done())
	}
}

func TestANewerStateIsCalledNewerWhateverItHolds(t *testing.T) {
	r := newRig(t, "a.clyde", twoLines)
	if _, err := (part{r.Box}).LoadState([]byte(`{"version":2,"backlog":{}}`)); !errors.Is(err, dialogue.ErrNewerSave) {
		t.Errorf("got %v", err)
	}
}

func TestRollbackPastTheGamesOwnCheckpoint(t *testing.T) {
	r := newRig(t, "a.clyde", numbered("Line %d.\n", 9))
	r.SetBacklogLimit(4)
	r.EnableRollback(true)
	r.OnLine(func(s Shown) {
		if s.Step.Styled.Plain == "Line 7." {
			must(t, s.Step.Checkpoint())
		}
	})
	r.start("a")
	for range 7 {
		r.next()
	}
	r.typed()
	r.press(ActionRollback)
	r.press(ActionRollback)
	logged := r.logged()
	equal(t, "page and last entry", []string{r.page(), logged[len(logged)-1]}, []string{"Line 6.", "Line 6."})
}
