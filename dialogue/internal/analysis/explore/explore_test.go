package explore_test

import (
	"slices"
	"testing"

	"github.com/palaver/palaver/dialogue/internal/analysis/explore"
	"github.com/palaver/palaver/dialogue/internal/analysis/flow"
	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/programtest"
)

// run explores a script from its start, with some variables left to the game.
func run(p *program.Program, gameVariables ...string) *explore.Result {
	f := flow.New(p)
	config := explore.Config{
		Flow: f, Starts: f.Plan(func(*flow.Start) bool { return false }).Starts,
		Game: map[*flow.Cell]bool{}, CallsGame: make([]bool, len(p.Sites)), Budget: 1_000_000,
	}
	for _, name := range gameVariables {
		config.Game[f.CellNamed(name)] = true
	}
	return explore.Run(config)
}

func TestVisitsAreRepeatedUntilNothingIsNew(t *testing.T) {
	p := programtest.Compile(t, "a.clyde", "{ set visits += 1 }\n{ visits == 5 } Again?\n{ visits < 0 } Never.\n")
	result := run(p)
	for text, want := range map[string]bool{"Again?": true, "Never.": false} {
		if result.Reached[programtest.SiteWith(t, p, program.SiteLine, text).Index] != want {
			t.Errorf("%q: want reached to be %v", text, want)
		}
	}
	if !result.Complete || result.Faults != nil {
		t.Errorf("got %+v", result)
	}
}

func TestTheGamesVariablesAreGuessed(t *testing.T) {
	p := programtest.Compile(t, "a.clyde", "{ @gold == 731 } Exact change.\n")
	line := programtest.SiteWith(t, p, program.SiteLine, "Exact change.")
	if run(p).Reached[line.Index] || !run(p, "gold").Reached[line.Index] {
		t.Error("the line should be reached just when the game sets gold")
	}
}

func TestAFaultComesWithTheShortestWayToIt(t *testing.T) {
	result := run(programtest.Compile(t, "a.clyde", "+ Leave\n    Bye.\n+ Enter\n    -> maze\n== maze\n+ Left\n    -> maze\n+ Right\n    -> maze\n"))
	if len(result.Faults) != 1 {
		t.Fatalf("got %v", result.Faults)
	}
	if f := result.Faults[0]; f.Kind != explore.Trap || !slices.Equal(f.Replay.Commands, []string{"start a", "choose 1"}) {
		t.Errorf("got %+v, replayed by %+v", f, f.Replay)
	}
}
