package explore

import (
	"slices"

	"github.com/palaver/palaver/dialogue/internal/machine"
)

// Replay is how palaver play --json shows a fault.
type Replay struct {
	Commands []string
	Seed     uint64
	Step     bool
}

// recording is a game that led to a fault: every line passed, and every guess.
type recording struct {
	log   []command
	draws []machine.Drawn // by a search
	// arrival is how much of the log it took to get to a trap's place for the first time.
	arrival int
	seed    uint64      // by a walk
	last    fingerprint // of the state that it came to
}

// report notes a fault, and keeps the shortest replay of it. Nothing is offered
// as a replay until it has been played as palaver play would play it.
func (x *explorer) report(fault *Fault, r recording) {
	if !fault.reported {
		fault.reported, x.faults.list = true, append(x.faults.list, fault)
	} else if len(r.log) >= fault.length {
		return
	}
	fault.length = len(r.log)

	const leastShare = 100_000
	work, limit, sawHandler := x.work, x.limit, x.sawHandler
	share := max(min(x.Budget/16, x.Budget/2-x.faults.effort), leastShare)
	v := &verifier{explorer: x, fault: fault, last: r.last, end: x.work + share}
	var replay *Replay
	if r.arrival > 0 {
		replay = v.replayOf(recording{log: r.log[:r.arrival], seed: r.seed})
	}
	if replay == nil {
		replay = v.replayOf(r)
	}
	if replay != nil && (fault.Replay == nil || len(replay.Commands) < len(fault.Replay.Commands)) {
		fault.Replay = replay
	}
	fault.NeedsGameChange = fault.Replay == nil && slices.ContainsFunc(r.log, func(c command) bool { return c.verb == verbSet })
	x.faults.effort += x.work - work
	x.work, x.limit, x.sawHandler = work, limit, sawHandler
}

// verifier tries out command lists for one fault.
type verifier struct {
	*explorer
	fault *Fault
	last  fingerprint
	end   int // of its work
}

func (v *verifier) replayOf(r recording) *Replay {
	const seedsByDraws, seedsByPlay = 1 << 19, 200
	stepped := slices.DeleteFunc(slices.Clone(r.log), func(c command) bool { return c.verb == verbRecheck })
	plain := withoutLines(r.log)
	seeds := []uint64{r.seed}
	if len(r.draws) > 0 {
		// Many of the draws may not matter, so a seed that makes others can do as well.
		seed, _ := machine.SeedFor(r.draws, seedsByDraws)
		seeds[0], v.work = seed, v.work+int(seed)
		for seed := range uint64(seedsByPlay) {
			seeds = append(seeds, seed)
		}
	}
	for i, seed := range seeds {
		for _, mode := range []mode{replaying, stepping} {
			commands := plain
			if mode == stepping {
				commands = stepped
			}
			if (i == 0 || v.work < v.end) && v.shows(commands, mode, seed) {
				return v.write(v.shorten(commands, mode, seed), mode, seed)
			}
		}
	}
	return nil
}

// withoutLines makes the commands for when lines do not wait. A set that came
// before a line was passed moves up to the last moment at which it can be made.
func withoutLines(log []command) []command {
	var commands, sets []command
	last := 0
	for _, c := range log {
		switch c.verb {
		case verbSet:
			sets = append(sets, c)
			continue
		case verbNext:
			commands, last = slices.Insert(commands, last, sets...), last+len(sets)
		case verbRecheck:
			commands = append(commands, sets...)
		default:
			last, commands = len(commands)+len(sets), append(append(commands, sets...), c)
		}
		sets = sets[:0]
	}
	return commands
}

// shows plays commands from a new game, and reports whether they end in the fault.
func (v *verifier) shows(commands []command, mode mode, seed uint64) bool {
	v.begin(mode, seed)
	v.recording, v.limit = false, v.work+v.Budget/2
	for _, c := range commands {
		if v.err != nil || v.open || !v.play(c, nil) {
			return false
		}
		v.work += pollCost
	}
	switch {
	case v.err != nil:
		return v.faultOf(v.err) == v.fault
	case v.c == nil, v.fault.Kind <= EndlessLoop, v.open && v.fault.Kind != EndlessTalk:
		return false
	case v.fault.noExit != nil:
		return v.c.Threads()[0].Site == v.fault.noExit
	}
	return v.fingerprint() == v.last || v.trapHere(v.Budget/32) == v.fault
}

// shorten leaves out ever smaller runs of commands, for as long as the fault stays.
func (v *verifier) shorten(commands []command, mode mode, seed uint64) []command {
	for size := len(commands) / 2; size > 0 && v.work < v.end; size = min(size*2/3, len(commands)/2) {
		for from := len(commands) - size; from >= 0 && v.work < v.end; from -= max(size/4, 1) {
			fewer := slices.Concat(commands[:from], commands[min(from+size, len(commands)):])
			v.work += len(fewer)
			if v.shows(fewer, mode, seed) {
				commands, from = fewer, min(from, len(fewer))
			}
		}
	}
	return commands
}

func (v *verifier) write(commands []command, mode mode, seed uint64) *Replay {
	if seed != 0 && v.shows(commands, mode, 0) {
		seed = 0
	}
	replay := &Replay{Seed: seed, Step: mode == stepping}
	for _, c := range commands {
		words, ok := c.words(v.Flow.Program)
		if !ok {
			return nil
		}
		replay.Commands = append(replay.Commands, words)
	}
	return replay
}
