package explore

import "github.com/palaver/palaver/dialogue/internal/program"

// walk plays the group at random, in ever longer games, leaning to the options
// that it has tried least. That reaches what lies too deep for the search.
func (x *explorer) walk(share int) {
	const firstLength, longest = 200, 100_000
	end := x.work + share
	tried := map[*program.Site]int{}
	for length := firstLength; x.work < end; length = min(length+length/2, longest) {
		x.games++
		x.begin(walking, x.games)
		x.source.Seed(x.games, 1)
		x.recording, x.limit = !x.loose, end
		x.playGame(length, tried)
	}
	x.recording = false
}

func (x *explorer) playGame(length int, tried map[*program.Site]int) {
	// A conversation that comes back to one place so often is searched for a way out.
	const suspicious = 100
	var moves []command
	returns := map[*program.Site]int{}
	for ; length > 0 && x.work < x.limit; length-- {
		if moves = x.moves(moves[:0]); len(moves) == 0 {
			return
		}
		x.play(x.pickMove(moves, tried), nil)
		x.work += stateCost/2 + 2*len(moves)
		x.tell()
		played := recording{log: x.log, seed: x.games}
		switch {
		case x.loose:
		case x.err != nil:
			if fault := x.faultOf(x.err); fault != nil {
				x.report(fault, played)
				return
			}
		case x.c == nil:
			clear(returns)
		default:
			var here node
			x.describe(&here)
			if returns[here.site]++; returns[here.site] < suspicious {
				continue
			}
			if fault := x.trapHere((x.limit - x.work) / 4); fault != nil {
				x.report(fault, played)
			}
			return
		}
	}
}

func (p *player) pickMove(moves []command, tried map[*program.Site]int) command {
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
