package dialogue_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/palaver/palaver/dialogue"
)

func TestCuesAndRoutes(t *testing.T) {
	program, err := dialogue.Compile(nil, &dialogue.Options{Sources: map[string]string{
		"main.vnsl": "Scene: A\nAction: call side\nOne?\n\t? a\n\t\t- Action: left\n\t\tTwo.\n\t? b\n\t\t- Action: right\nAction: call side\nThree.\nCut:\n" +
			"Scene: Apart\nAction: alone\nFour.\n",
		"side.vnsl": "Action: bell 1\n",
	}})
	if err != nil {
		t.Fatal(err)
	}
	describe := func(cues []dialogue.Cue) string {
		var words []string
		for _, cue := range cues {
			if cue.Line != nil {
				words = append(words, cue.Line.Text)
			} else if cue.Event.Name != "scene" {
				words = append(words, cue.Event.Name+cue.Event.Arg(0).String())
			}
		}
		return strings.Join(words, " ")
	}
	if got, want := describe(slices.Collect(dialogue.Cues(program))), "One? left Two. right Three. alone Four. bell1"; got != want {
		t.Errorf("the cues are %q, want %q", got, want)
	}
	keyOf := map[string]string{"Gone.": "gone"}
	for text := range dialogue.New(program).Texts() {
		keyOf[text.Text] = text.Key
	}
	for through, want := range map[string]string{
		"Three.":            "bell1 One? right bell1 Three.",
		"Two. Gone. Three.": "bell1 One? left Two. bell1 Three.",
		"Three. Two.":       "bell1 One? left Two.",
		"Four.":             "alone Four.",
		"One? Gone.":        "",
	} {
		var keys []string
		for text := range strings.FieldsSeq(through) {
			keys = append(keys, keyOf[text])
		}
		if got := describe(dialogue.Route(program, "main", keys...)); got != want {
			t.Errorf("through %s: got %q, want %q", through, got, want)
		}
	}
}
