package dialogue_test

import (
	"testing"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/locale"
)

// The machine keeps a translated line or menu that read no variable. It must keep no other.
func TestATranslationThatIsShownAgainIsCurrent(t *testing.T) {
	rt := load("a.clyde", "{ set who ?= 0 }\nEggs [n/] $eggs\nHello $hello\nYou $you&mood\n+ Buy $buy\n+ Go $go\n")
	play := func(want string) {
		t.Helper()
		c, got := start(rt, "a"), ""
		defer c.Stop()
		step := must(c.Next())
		for ; step.Kind == dialogue.StepLine; step = must(c.Next()) {
			got += step.Text + "|"
		}
		same(t, want, got+step.Options[0].Text+"|"+step.Options[1].Text)
	}
	speak(t, rt, locale.FromMap("de", map[string]string{"eggs[one]": "Ein Ei", "eggs[other]": "Eier", "hello": "Hallo %who%",
		"you": "Du", "you&cross": "Sie", "buy": "Kauf %who%", "go": "Geh"}))
	rt.Set("a.who", dialogue.String("Ann"))
	play("Eier|Hallo Ann|Du|Kauf Ann|Geh")
	rt.Set("a.who", dialogue.String("Bo"))
	rt.Set("a.mood", dialogue.String("cross"))
	rt.Set("n", dialogue.Int(1))
	play("Ein Ei|Hallo Bo|Sie|Kauf Bo|Geh")
	for _, word := range []string{"Oui", "Non"} {
		speak(t, rt, locale.FromMap("fr", map[string]string{"hello": word, "buy": word}))
		play("Eggs [n/]|" + word + "|You|" + word + "|Go")
	}
	speak(t, rt)
	play("Eggs [n/]|Hello|You|Buy|Go")
}
