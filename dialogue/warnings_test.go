package dialogue_test

import (
	"log"
	"slices"
	"strings"
	"testing"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/locale"
)

func TestWarningsAreLoggedOnceUnlessTheGameAsks(t *testing.T) {
	const inDoubt = "Vezmi si me\xe8."
	saved := must(load("a.txt", "Hi.").Save())
	defer log.SetOutput(log.Writer())
	for name, c := range map[string]struct {
		play func(rt *dialogue.Runtime)
		want int
	}{
		"started twice": {func(rt *dialogue.Runtime) { start(rt, "a"); start(rt, "a") }, 1},
		"loaded":        {func(rt *dialogue.Runtime) { must(rt.Restore(saved)) }, 1},
		"added to":      {func(rt *dialogue.Runtime) { start(rt, "a"); same(t, nil, rt.AddScript("b.txt", "Hi.")); start(rt, "b") }, 1},
		"asked":         {func(rt *dialogue.Runtime) { wantError(t, rt.Program().Warnings()); start(rt, "a") }, 0},
	} {
		var logged strings.Builder
		log.SetOutput(&logged)
		c.play(load("a.txt", inDoubt))
		if strings.Count(logged.String(), `"meč"`) != c.want {
			t.Errorf("%s: logged %q", name, &logged)
		}
	}
}

func TestASpreadsheetsErrorIsNoTranslation(t *testing.T) {
	for _, cell := range []string{"#NAME?", "#ERROR!", "#ИМЯ?", "Err:509"} {
		rt := load("a.clyde", "Ann: Hello. $hi")
		wantError(t, rt.SetTranslation(locale.FromMap("de", map[string]string{"hi": cell, "name:Ann": cell})), cell, "apostrophe")
		step := must(start(rt, "a").Next())
		same(t, "Ann: Hello.", step.Speaker+": "+step.Text)
	}
}

func TestTextsHaveTheNotesOfOptions(t *testing.T) {
	rt := load("a.clyde", "Hi\n+ { rich } Map [detail]9 gold[/detail] [reason]Too poor[/reason] $map")
	same(t, nil, rt.SetTranslation(locale.FromMap("de", map[string]string{"map": "Karte [reason]Zu arm[/reason]"})))
	var got []string
	for _, text := range slices.Collect(rt.Texts()) {
		got = append(got, text.Styled.Plain+"|"+text.Detail().Plain+"|"+text.Reason().Plain)
	}
	same(t, []string{"Hi||", "Karte|9 gold|Zu arm"}, got)
}
