package explore

import (
	"cmp"
	"math"
	"slices"

	"github.com/palaver/palaver/dialogue/internal/analysis/flow"
	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// longestGame bounds the moves and lines of one game, and so the size of its recording.
const longestGame = 100_000

// walk plays the group at random, in ever longer games, leaning to the options
// that it has tried least. That reaches what lies too deep for the search.
func (x *explorer) walk(share int) {
	const firstLength = 200
	end := x.work + share
	tried := map[*program.Site]int{}
	for length := firstLength; x.work < end; length = min(length+length/2, longestGame) {
		fault, played := x.playGame(length, end, func(moves []command) command { return x.pickAtRandom(moves, tried) })
		if fault == nil {
			continue
		}
		// A game that stumbled on a fault is seldom the shortest way to it.
		if !fault.reported {
			if again, direct := x.playGame(length, x.work+x.Budget/32, x.headFor(fault.Pos)); again == fault {
				x.report(fault, direct)
			}
		}
		x.report(fault, played)
	}
	x.recording = false
}

// playGame plays a new game until it has made so many moves, or the work reaches
// a limit, or something goes wrong.
func (x *explorer) playGame(length, limit int, pick func([]command) command) (*Fault, recording) {
	// A conversation that comes back to one place so often is searched for a way out.
	const suspicious = 100
	x.games++
	x.begin(walking, x.games)
	x.source.Seed(x.games, 1)
	x.recording, x.limit = !x.loose, limit
	var moves []command
	returns, arrival := map[*program.Site]int{}, map[*program.Site]int{}
	for ; length > 0 && x.work < limit && len(x.log) < longestGame; length-- {
		if moves = x.moves(moves[:0]); len(moves) == 0 {
			break
		}
		x.play(pick(moves), nil)
		x.work += stateCost/2 + 2*len(moves)
		x.reportProgress()
		played := recording{log: x.log, seed: x.games}
		switch {
		case x.loose:
		case x.err != nil:
			return x.faultOf(x.err), played
		case x.c == nil:
			clear(returns)
		default:
			var here node
			x.describe(&here)
			switch returns[here.site]++; returns[here.site] {
			case 1:
				arrival[here.site] = len(x.log)
			case suspicious:
				played.last, played.arrival = x.fingerprint(), arrival[here.site]
				return x.trapHere((limit - x.work) / 4), played
			}
		}
	}
	return nil, recording{}
}

func (p *player) pickAtRandom(moves []command, tried map[*program.Site]int) command {
	const rarely = 50
	if last := len(moves) - 1; moves[last].verb == verbStop && last > 0 && p.random.IntN(rarely) > 0 {
		moves = moves[:last]
	}
	first := p.random.IntN(len(moves))
	move := moves[first]
	if move.option != nil && p.random.IntN(2) == 0 {
		for i := range moves {
			if other := moves[(first+i)%len(moves)]; other.option != nil && tried[other.option] < tried[move.option] {
				move = other
			}
		}
	}
	tried[move.option]++
	return move
}

// headFor returns a way of picking that takes the fewest menus to a place, as far
// as the code alone shows.
func (x *explorer) headFor(pos source.Pos) func([]command) command {
	f := x.Flow
	x.work += 10 * len(f.Code)
	menusTo, seen := slices.Repeat([]int{math.MaxInt}, len(f.Code)), make([]bool, len(f.Code))
	for menus, level := 0, x.writtenAt(pos); len(level) > 0; menus++ {
		var further []flow.PC
		for _, from := range level {
			flow.MarkReachable(seen, from, func(work []flow.PC, pc flow.PC) []flow.PC {
				menusTo[pc] = menus
				for _, before := range f.Before(pc) {
					if f.Code[before].Op == program.OpMenu {
						further = append(further, before)
					} else {
						work = append(work, before)
					}
				}
				return work
			})
		}
		level = further
	}
	distance := func(move command) int {
		switch {
		case move.option != nil:
			return menusTo[move.option.Target]
		case move.start != nil:
			return menusTo[move.start.Site.Target]
		}
		return math.MaxInt
	}
	return func(moves []command) command {
		x.random.Shuffle(len(moves), func(i, j int) { moves[i], moves[j] = moves[j], moves[i] })
		return slices.MinFunc(moves, func(a, b command) int { return cmp.Compare(distance(a), distance(b)) })
	}
}
