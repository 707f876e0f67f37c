package stage_test

import (
	"strings"
	"testing"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/ui/stage"
)

func (th *theatre) reload(script string) {
	th.t.Helper()
	program, err := dialogue.Compile(nil, &dialogue.Options{Sources: map[string]string{"play.vnsl": script, "cast.vnsl": cast}})
	if err == nil {
		_, err = th.rt.Reload(program)
	}
	if err != nil {
		th.t.Fatal(err)
	}
	th.run(tickLength)
}

func TestTheStageFollowsEditsAboveTheLine(t *testing.T) {
	script := vnsl("Macro: arrive", "\t- Action: set background sea", "Scene: A", "First.", "!arrive", "!show ann left", "Which?",
		"\t? This.", "\t\t- Action: mood ann calm", "\t\tA long way.", "\t\tRound.", "\t? That.", "\t\t- Action: move ann center",
		"Stop here.", "!hide ALL", "Later.")
	for _, c := range []struct{ old, new, want string }{
		{"left", "right", "sea: ann_calm@80 bo@65"},
		{"background sea", "background black", "black: ann_calm@20 bo@65"},
		{"ann calm", "ann cross", "sea: ann_cross@20 bo@65"},
		{"Action: arrive\n", "", ": ann_calm@20 bo@65"},
		{"Stop here.", "Action: hide ann\nStop here, please.", "sea: bo@65"},
		{"ann center", "ann right", "sea: ann_calm@20 bo@65"}, // not the player's way
		{"hide ALL", "move ann right", "sea: ann_calm@20 bo@65"},
	} {
		for _, loaded := range []bool{false, true} {
			th := build(t, "play.vnsl", script, pictures(), stage.Options{})
			for th.next(); th.line() != "Stop here."; th.next() {
				if th.line() == "Round." {
					th.Do("show", "bo", "65%")
				}
			}
			if loaded {
				th.load(th.save())
				th.run(tickLength)
			}
			th.reload(strings.Replace(script, c.old, c.new, 1))
			if th.scene() != c.want || !strings.HasPrefix(th.line(), "Stop here") || len(th.faults) > 0 {
				t.Errorf("with %q, loaded %v: at %q the scene is %q, want %q; faults: %v", c.new, loaded, th.line(), th.scene(), c.want, th.faults)
			}
		}
	}
}
