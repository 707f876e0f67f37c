package ui_test

import (
	"image"
	"slices"
	"testing"

	"github.com/palaver/palaver/audio"
	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/ui"
	"github.com/palaver/palaver/ui/stage"
)

func TestASaveFindsItsBoxAmongAnyNumber(t *testing.T) {
	const script = "A: one\nA: two"
	for _, closed := range []bool{true, false} {
		for scenes := range 4 {
			g := launch(t, "a.clyde", script)
			for range scenes {
				old := g.box
				g.newBox()
				if closed {
					old.Close()
				}
			}
			g.box.Start("a")
			g.run(60)
			save, _ := g.rt.Save()
			g = launch(t, "a.clyde", script)
			report, err := g.rt.Restore(save)
			if step, _ := g.box.Step(); err != nil || step.Text != "one" || closed && report.Unclaimed != nil {
				t.Errorf("%d scenes, closed %v: shows %q; %v, %v", scenes, closed, step.Text, err, report.Unclaimed)
			}
		}
	}
}

func TestANewBoxTakesAConversationOver(t *testing.T) {
	g, rings := launch(t, "a.clyde", "A: one\nA: two [event=ring/]\nA: three"), 0
	g.rt.On("ring", func(dialogue.Event) { rings++ })
	g.box.EnableRollback(true)
	g.box.Start("a")
	g.run(60)
	g.press(60)
	old := g.box
	g.newBox()
	g.box.Show(old.Conversation(), ui.InBox)
	old.Close()
	g.run(60)
	if step, _ := g.box.Step(); step.Styled.Plain != "two " || rings != 1 {
		t.Errorf("shows %q after %d rings", step.Styled.Plain, rings)
	}
	g.box.Rollback()
	if step, _ := g.box.Step(); step.Text != "one" {
		t.Errorf("rolled back to %q", step.Text)
	}
}

func TestOnlyTheLatestMixerAndStageHearEvents(t *testing.T) {
	g := launch(t, "a.clyde", "{ trigger playSound(\"missing\") }\n{ trigger wait(0.1) }\nHi.")
	var heard []string
	mixer := func(name string) *audio.Mixer {
		m := audio.New(nil, files(), &audio.Options{OnError: func(error) { heard = append(heard, name) }})
		t.Cleanup(m.Close)
		return m
	}
	old, shared := mixer("old"), mixer("shared")
	g.box.SetSound(old)
	stage.New(g.box, nil, nil)
	g.newBox()
	g.box.SetSound(shared)
	chatter := ui.NewBox(g.rt)
	chatter.SetSound(shared)
	chatter.SetSound(nil)
	s := stage.New(g.box, nil, nil)
	g.box.Start("a")
	for range 30 {
		g.run(1)
		s.Update()
	}
	old.Close()
	shared.Close()
	if !slices.Equal(heard, []string{"shared"}) || !slices.Contains(g.lines, "Hi.") {
		t.Errorf("heard by %q, and shown %q", heard, g.lines)
	}
}

func TestNoSteadyPressingPicks(t *testing.T) {
	const script = "Ann: Chatter.\nAnn: More.\nAnn: Sell the farm?\n  + Yes\n    Ann: Sold.\n  + No\n    Ann: Sold."
	for gap := 4; gap <= 16; gap += 3 {
		for y := 0; y < 240; y += 20 { // row 0 is the keyboard
			g := launch(t, "a.clyde", script)
			g.box.Start("a")
			for range 12 {
				g.input.Pointer, g.input.PointerHeld = image.Pt(160, y), y > 0
				if y == 0 {
					g.input.Held = ui.ActionConfirm
				}
				g.run(2)
				g.input.Held, g.input.PointerHeld = 0, false
				g.run(gap - 2)
			}
			if g.box.Focus() < 0 {
				t.Fatalf("a press every %d ticks in row %d led to %q", gap, y, g.lines)
			}
			g.input.Held = ui.ActionDown
			g.run(1)
			g.press(1)
			if !slices.Contains(g.lines, "Sold.") {
				t.Fatalf("every %d ticks: a press after moving the focus picked nothing", gap)
			}
		}
	}
}

func TestTheBacklogKeepsASpeakersEarlierName(t *testing.T) {
	g := launch(t, "a.clyde", "Girl: Who?\n{ trigger renameSpeaker(\"Girl\", \"Nora\") }\nGirl: Nora.\nGirl: Or [event=renameSpeaker,Girl,Nell/]Nell.")
	g.box.SetSpeaker("Girl", ui.Speaker{Name: "???"})
	g.box.Start("a")
	g.run(60)
	g.press(60)
	g.press(60)
	save, _ := g.rt.Save()
	g.rt.Restore(save)
	var names []string
	for _, entry := range g.box.Backlog() {
		names = append(names, entry.Speaker)
	}
	if !slices.Equal(names, []string{"???", "Nora", "Nell"}) {
		t.Errorf("the backlog has %q", names)
	}
}
