package explore

import (
	"encoding/binary"
	"hash/maphash"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/palaver/palaver/dialogue/internal/analysis/flow"
	"github.com/palaver/palaver/dialogue/internal/machine"
	"github.com/palaver/palaver/dialogue/internal/program"
)

// mode is how a player settles what a move leaves open.
type mode uint8

const (
	searching mode = iota // by a script of decisions
	walking               // at random, with the machine's own generator
	replaying             // as palaver play does
	stepping              // as palaver play --step does
)

// player is the game and the person at it. It makes one move at a time.
type player struct {
	config *Config
	m      *machine.Machine
	c      *machine.Conversation // nil between conversations
	mode   mode
	loose  bool
	// skipsLines passes each line before any other thread has a turn, as palaver play does.
	skipsLines bool
	reached    []bool // by site

	group   *group
	slice   *slice
	tracker *machine.Tracker
	// What has happened since the group was taken up.
	sawThreads, sawInexact, sawHandler bool

	work, limit int

	// log and draws collect what palaver play would need, while recording is set.
	recording bool
	log       []command
	draws     []machine.Drawn

	outcome
	decisions
	guesses
	turn    int   // counts moves
	shownIn []int // by site: the turn that last showed it
	version uint64
	key     []byte
	seeds   [2]maphash.Seed
}

// outcome is what came of the latest move.
type outcome struct {
	err error
	// open says that the move could have gone in ways that will not be tried.
	open bool
	// inexact says that the move guessed at a variable whose values cannot all be tried.
	inexact bool
	// handled says that the game's own handler or code ran.
	handled bool
	// repeats counts the lines that were shown more than once.
	repeats int
	// outside counts the times that the latest Poll depended on the game.
	outside int
}

// decisions settles the draws and guesses within one move.
type decisions struct {
	script       []int // the first answers; later ones are 0
	answerCounts []int // how many answers each decision had
	ways         int   // their product
	random       *rand.Rand
	source       rand.PCG
}

func newPlayer(config *Config) *player {
	sites := len(config.Flow.Sites)
	p := &player{config: config, reached: make([]bool, sites), shownIn: make([]int, sites),
		seeds: [2]maphash.Seed{maphash.MakeSeed(), maphash.MakeSeed()}}
	p.m, p.random = machine.New(config.Flow.Program, (*host)(p)), rand.New(&p.source)
	p.values, p.tests = map[string]program.Value{}, map[*program.Site]bool{}
	p.answers, p.standIns, p.m.Functions = map[question]program.Value{}, map[string][]program.Value{}, (*functions)(p)
	for _, cell := range config.Flow.Cells {
		if config.Game[cell] || config.Unset[cell] {
			for _, name := range cell.Names {
				p.m.Intercept(name, (*storage)(p))
			}
		}
	}
	return p
}

func (p *player) isGames(cell *flow.Cell) bool {
	return p.config.Game[cell] || p.loose && p.config.Unset[cell]
}

// use takes up a group.
func (x *explorer) use(g *group, s *slice) {
	if x.tracker != nil {
		x.restore(&machine.Snapshot{})
	}
	x.work += x.reach.listTouched(g, s)
	x.group, x.slice, x.tracker = g, s, machine.Track(x.m, g.names, g.marks, g.counters)
	x.sawThreads, x.sawInexact, x.sawHandler = false, false, false
	x.candidates, x.results = map[*flow.Cell]*candidates{}, map[*program.FunctionCall]*candidates{}
}

func (p *player) restore(s *machine.Snapshot) {
	p.c = p.tracker.Restore(s)
	p.work += stateCost/2 + len(p.group.names)/2 + len(p.group.marks)/8
	if p.c != nil {
		for _, t := range p.c.Threads() {
			p.work += 20 + 5*len(t.Offers)
		}
	}
}

// begin starts a new game.
func (p *player) begin(mode mode, seed uint64) {
	p.restore(&machine.Snapshot{})
	p.setMode(mode)
	clear(p.standIns)
	p.m.Random, p.log, p.draws, p.outcome = seed, nil, nil, outcome{}
}

func (p *player) setMode(mode mode) {
	p.mode, p.m.Draw = mode, nil
	if mode == searching {
		p.m.Draw = p.draw
	}
}

func (p *player) draw(weights []int64) int {
	p.work += len(weights)
	i := p.decide(len(weights))
	if p.recording {
		p.draws = append(p.draws, machine.Drawn{Weights: weights, Index: i})
	}
	return i
}

// decide picks one of n answers. A move has only so many ways tried; past that,
// as in a loop that draws until it is lucky, the rest are picked at random.
func (p *player) decide(n int) int {
	const mostWays = 4096
	switch {
	case p.mode == walking:
		return p.random.IntN(n)
	case p.ways > mostWays:
		p.open = true
		return p.random.IntN(n)
	}
	p.answerCounts, p.ways = append(p.answerCounts, n), p.ways*n
	if i := len(p.answerCounts) - 1; i < len(p.script) {
		return p.script[i]
	}
	return 0
}

// nextScript returns the decisions that come after the latest move's, or nil.
func (p *player) nextScript() []int {
	script := make([]int, len(p.answerCounts))
	copy(script, p.script)
	for i := len(script) - 1; i >= 0; i-- {
		if script[i]++; script[i] < p.answerCounts[i] {
			return script[:i+1]
		}
	}
	return nil
}

// moves appends all that can be done now.
func (p *player) moves(list []command) []command {
	if p.c == nil {
		for _, start := range p.group.starts {
			list = append(list, command{verb: verbStart, start: start})
		}
		if p.group.hasMap {
			list = append(list, command{verb: verbRelease})
		}
		return list
	}
	several := p.sideBySide()
	for _, t := range p.c.Threads() {
		id := t.ID
		if !several {
			id = anyThread
		}
		switch t.Wait {
		case machine.AtLine:
			list = append(list, command{verb: verbNext, thread: id})
		case machine.AtCheck:
			list = append(list, command{verb: verbPass, thread: id}, command{verb: verbFail, thread: id})
		case machine.AtMenu:
			for i, offer := range t.Offers {
				if !offer.Disabled {
					list = append(list, command{verb: verbChoose, thread: id, number: int64(i), option: offer.Site})
				}
			}
		}
	}
	if due, ok := p.c.UntilDue(); ok {
		list = append(list, command{verb: verbTick, number: int64(due)})
	}
	if (len(p.config.Game) > 0 || p.loose || p.config.Flow.HasGameConditions) && p.c.Watching() {
		list = append(list, command{verb: verbRecheck})
	}
	if p.loose {
		list = append(list, command{verb: verbStop})
	}
	return list
}

// play makes a move and runs until every thread waits. It reports whether the
// move was possible.
func (p *player) play(move command, script []int) bool {
	p.turn++
	p.outcome, p.version = outcome{}, p.m.Version()
	p.script, p.answerCounts, p.ways = script, p.answerCounts[:0], 1
	if p.mode == searching {
		p.source.Seed(0, 0)
	}
	p.record(move)
	if !p.execute(move) {
		return false
	}
	for p.c != nil {
		p.outside, p.m.SampledDraws = 0, 0
		t, err := p.c.Poll()
		if p.m.SampledDraws > 0 {
			p.sawInexact, p.inexact = true, true
		}
		p.sawThreads = p.sawThreads || p.sideBySide()
		switch p.work += pollCost + p.c.InstructionsRun() + len(p.c.Threads()); {
		case p.c.Over():
			p.c, p.err = nil, err
			// A call may have refused a guess, and so have hidden what comes after it.
			p.sawInexact = p.sawInexact || err != nil && p.outside > 0 && len(p.config.Flow.FunctionCalls) > 0
		case t == nil:
			return true
		case p.work > p.limit:
			p.c.Stop()
			p.c, p.open = nil, true
		default:
			p.see(t)
		}
	}
	return true
}

// sideBySide reports whether two threads can go on independently. One that only
// awaits another, as a subroutine's caller does, cannot.
func (p *player) sideBySide() bool {
	free := 0
	for _, t := range p.c.Threads() {
		if t.Wait != machine.AtAwait {
			free++
		}
	}
	return free > 1
}

func (p *player) record(move command) {
	if len(p.values)+len(p.tests)+len(p.answers) > 0 {
		p.forget()
	}
	if p.recording {
		p.log = append(p.log, move)
	}
}

// see notes what a thread shows, and passes its line unless that is a place to stop.
func (p *player) see(t *machine.Thread) {
	const mostRepeats = 2000
	p.reached[t.Site.Index] = true
	for _, offer := range t.Offers {
		p.reached[offer.Site.Index] = true
	}
	p.work += 3 * len(t.Offers)
	if t.Wait != machine.AtLine {
		return
	}
	if p.config.CallsGame[t.Site.Index] {
		p.handled, p.sawHandler = true, true
	}
	if p.shownIn[t.Site.Index] == p.turn {
		p.repeats++
	}
	p.shownIn[t.Site.Index] = p.turn
	switch {
	case p.mode == stepping:
		return
	case p.mode == replaying, p.skipsLines:
		if p.repeats > mostRepeats {
			p.open = true
			return
		}
	default:
		// Stopping after a decision lets its ways merge; at a repeat, lets a loop be
		// seen; and after a change, lets the loose game walk away with it.
		if p.sideBySide() || len(p.answerCounts) > 0 || p.repeats > 0 || p.loose && p.m.Version() != p.version {
			return
		}
	}
	p.record(command{verb: verbNext, thread: anyThread})
	p.c.Continue(t)
}

// atLine reports whether all that waits is one line, which palaver play passes unasked.
func (p *player) atLine() bool {
	return p.c != nil && !p.sideBySide() && slices.ContainsFunc(p.c.Threads(), func(t *machine.Thread) bool { return t.Wait == machine.AtLine })
}

// fingerprint is equal for states that no move can tell apart in any way that matters.
type fingerprint [2]uint64

func (p *player) fingerprint() fingerprint {
	key := p.appendVisits(p.tracker.AppendMarks(p.key[:0], p.group.neededMarks))
	for i, cell := range p.group.cells[:p.group.neededNames] {
		v, passing := p.tracker.Value(i)
		if passing {
			key = append(key, math.MaxUint8)
		}
		key = append(key, byte(v.Kind()))
		switch {
		case v.Kind() == program.KindUnset:
		case !v.IsNumber():
			key = append(binary.AppendUvarint(key, uint64(len(v.String()))), v.String()...)
		default:
			class, _ := p.slice.usage(cell).Alike(v)
			key = binary.AppendVarint(key, class)
			if class == 0 {
				key = binary.LittleEndian.AppendUint64(binary.AppendVarint(key, v.Integer()), math.Float64bits(v.Number()))
			}
		}
	}
	if p.c != nil {
		key = machine.AppendThreads(key, p.c)
	}
	p.key, p.work = key, p.work+stateCost/2+2*p.group.neededNames+len(key)/4
	return fingerprint{maphash.Bytes(p.seeds[0], key), maphash.Bytes(p.seeds[1], key)}
}

// host is the player as the machine sees it.
type host player

func (h *host) Event(_ *machine.Conversation, t *machine.Thread, _ bool) {
	h.reached[t.Site.Index] = true
	h.work += eventCost
	if h.config.CallsGame[t.Site.Index] {
		h.gameRuns()
	}
}

// gameRuns notes that the game has had a chance to set its variables.
func (h *host) gameRuns() {
	h.handled, h.sawHandler = true, true
	(*player)(h).forget()
}

func (h *host) RunCode(_ *machine.Conversation, site *program.Site) (bool, error) {
	if site.Kind == program.SiteCondition {
		return (*player)(h).guessTest(site), nil
	}
	h.gameRuns()
	return false, nil
}

func (h *host) StartJob(c *machine.Conversation, t *machine.Thread, _ bool) error {
	h.gameRuns()
	h.outside++
	h.sawThreads = true
	c.FinishJob(t)
	return nil
}

func (h *host) Filter(name, text string) (string, bool) {
	return text, slices.Contains(h.config.Filters, name)
}

func (h *host) FilterNames() []string                                 { return h.config.Filters }
func (h *host) TakeCheck(*machine.Conversation, *machine.Thread) bool { return false }
func (h *host) Changed(machine.Change)                                {}
func (h *host) Ended(*machine.Conversation, bool, error)              {}
func (h *host) CancelJob(uint64)                                      {}
