package ui_test

import (
	"slices"
	"testing"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/locale"
)

func TestTheBoxShowsPromptsLikeAnyLineOrMenu(t *testing.T) {
	g := launch(t, "unused.clyde", "")
	g.box.EnableRollback(true)
	err := g.box.Say(dialogue.Prompt{Text: "A {b:crystal}."}, dialogue.Prompt{Text: "Save here?", Event: "save",
		Choices: []dialogue.Choice{{Text: "Yes", Value: dialogue.Bool(true)}, {Text: "No"}}})
	if err != nil {
		t.Fatal(err)
	}
	g.run(60)
	g.press(60)
	g.box.Rollback()
	if step, _ := g.box.Step(); step.Styled.Plain != "A {b:crystal}." {
		t.Errorf("rolled back to %q", step.Styled.Plain)
	}
	g.run(5)
	g.press(60)
	atMenu, _ := g.rt.Save()

	g = launch(t, "unused.clyde", "")
	var afterPick []byte
	g.rt.On("save", func(e dialogue.Event) {
		if e.Arg(0).Bool() {
			e.Say(dialogue.Prompt{Text: "Saved."})
			afterPick, _ = g.rt.Save()
		}
	})
	g.rt.Restore(atMenu)
	g.rt.SetTranslation(locale.FromMap("de", map[string]string{"game.text.Yes": "Ja", "game.text.Save here?": "Hier speichern?"}))
	g.run(60)
	if !slices.Equal(g.options(), []string{"Ja", "No"}) {
		t.Fatalf("the options are %q", g.options())
	}
	g.press(60)

	g = launch(t, "unused.clyde", "")
	g.rt.Restore(afterPick)
	g.run(60)
	var said []string
	for _, entry := range g.box.Backlog() {
		said = append(said, entry.Text.Plain)
	}
	g.press(60)
	if g.box.Active() || !slices.Equal(said, []string{"A {b:crystal}.", "Save here?", "Yes", "Saved."}) {
		t.Errorf("active: %v; the backlog has %q", g.box.Active(), said)
	}
}
