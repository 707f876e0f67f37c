// Package explore plays a program in every way that it can be played.
//
// It runs the real machine, so whatever goes wrong has really happened, and comes
// with the commands that led there. Three things keep the search finite and small:
//
//   - A slice (slice.go) finds what can still bear on an error, on the way a
//     conversation goes, or on a line that has not been reached yet. States that
//     agree on that are merged. The slice shrinks as lines are reached, so the
//     search goes in rounds.
//   - A counter that has outgrown all it is compared with counts as one value.
//   - Each start is searched only with those that can influence it (groups.go).
//
// A round searches breadth first (search.go), which gives shortest paths and can
// finish. Where it does not finish, long random playthroughs (walk.go) go deep.
//
// All this is done twice. The ordinary game starts what is meant to be started and
// plays it to its end; errors and traps come from that. The loose game also starts
// anything else, walks away in mid-conversation and sets the variables that no
// script sets; a line is dead only if even that game cannot reach it.
package explore

import (
	"github.com/palaver/palaver/dialogue/internal/analysis/flow"
)

// Config says what to explore, and what the game does.
type Config struct {
	Flow   *flow.Flow
	Starts []*flow.Start
	// Game holds the variables that the game sets, and Unset those that nothing is known to.
	Game, Unset map[*flow.Cell]bool
	Filters     []string
	// Results says, by name, what the game's functions are known to give.
	Results map[string]Results
	// CallsGame marks, by site, the events, lines and code that run handlers of the
	// game's own, which could set variables or end the conversation.
	CallsGame []bool
	// Budget is in units of about one instruction.
	Budget int
	// Progress, if set, is called now and then with the share of the budget spent.
	Progress func(spent float64, reached []bool)
}

// Doubt is why something that the search did not reach may be reached all the same.
type Doubt uint8

// The later, the graver.
const (
	Certain    Doubt = iota
	Handlers         // the game's handlers or code run, and may set variables
	Guessed          // a variable of the game's is used in ways that guesses cannot exhaust
	Timing           // threads run side by side, and time passes in more ways than were tried
	Unfinished       // the budget ran out
)

// Result is what a search found.
type Result struct {
	Reached []bool  // by site
	Doubts  []Doubt // by block
	Faults  []*Fault
	// Complete says that every state of the ordinary game was seen.
	Complete bool
	// Sampled says that this game tried only some timings of threads, or values of the game's.
	Sampled bool
	States  int
}

// What things cost, in instructions.
const (
	pollCost  = 8
	eventCost = 10
	stateCost = 120
)

type explorer struct {
	Config
	*player
	reach      *reach
	ends       []bool // by PC; see flow.Endings
	faults     faults
	states     int
	games      uint64 // walked so far; each is seeded with its number
	progressAt int    // the work at the last report of progress
}

// Run explores a program.
func Run(config Config) *Result {
	x := &explorer{Config: config, ends: config.Flow.Endings()}
	x.player = newPlayer(&x.Config)
	x.reach = newReach(x.Flow, x.Starts)

	var ordinary []*flow.Start
	for _, start := range x.Starts {
		if !start.Unlikely {
			ordinary = append(ordinary, start)
		}
	}
	settled := x.rounds(ordinary, nil, x.Budget/100*75)
	result := &Result{Complete: len(settled) == len(ordinary)}

	// A start that the ordinary game could not finish is beyond the loose one too.
	unfinished := map[*flow.Start]bool{}
	for _, start := range ordinary {
		doubt, done := settled[start]
		unfinished[start], result.Sampled = !done, result.Sampled || doubt >= Guessed
	}
	x.loose = true
	settled = x.rounds(x.Starts, unfinished, x.Budget)

	result.Doubts = x.reach.doubts(settled)
	result.Reached, result.Faults, result.States = x.reached, x.faults.list, x.states
	return result
}

// rounds searches until the work reaches a limit, and returns the starts that it
// finished, with the doubt that is left about each.
func (x *explorer) rounds(starts []*flow.Start, unfinished map[*flow.Start]bool, limit int) map[*flow.Start]Doubt {
	const leastShare = 20_000
	settled := map[*flow.Start]Doubt{}
	// Each round has a part of what is left: at first little, since an early round
	// mostly serves to shrink the slice.
	for _, part := range []int{64, 12, 4, 1} {
		if x.work >= limit {
			break
		}
		end := x.work + (limit-x.work)/part
		s := newSlice(x.Flow, x.reached, x.reach.concurrent)
		groups := x.reach.groups(starts, s, x.isGames, func(start *flow.Start) bool {
			_, done := settled[start]
			return !done && (!x.loose || x.reach.hasUnreached(start, x.reached))
		})
		if len(groups) == 0 {
			break
		}
		for i, g := range groups {
			if x.work >= limit {
				break
			}
			share := min(max((end-x.work)/(len(groups)-i), leastShare), limit-x.work)
			x.use(g, s)
			if !g.includes(unfinished) && x.searchAll(share*2/3) {
				for _, start := range g.starts {
					if old, done := settled[start]; !done || x.doubt() < old {
						settled[start] = x.doubt()
					}
				}
			} else {
				x.walk(share / 3)
			}
			if x.sawThreads && !x.loose {
				x.skipsLines = true
				x.searchAll(share / 8)
				x.skipsLines = false
			}
		}
	}
	return settled
}

// doubt is what is left after a complete search of the present group.
func (x *explorer) doubt() Doubt {
	switch {
	case x.sawThreads:
		return Timing
	case x.sawInexact:
		return Guessed
	case x.sawHandler && x.group.neededNames > 0:
		return Handlers
	}
	return Certain
}

func (x *explorer) reportProgress() {
	if x.Progress != nil && x.work-x.progressAt > x.Budget/100 {
		x.progressAt = x.work
		x.Progress(min(float64(x.work)/float64(x.Budget), 1), x.reached)
	}
}
