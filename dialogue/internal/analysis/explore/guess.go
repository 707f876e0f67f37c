package explore

import (
	"math"
	"slices"

	"github.com/palaver/palaver/dialogue/internal/analysis/flow"
	"github.com/palaver/palaver/dialogue/internal/program"
)

// guesses stand in for the game's variables, conditions and functions. Each is made when it
// is first read, and holds until the game next has control.
type guesses struct {
	values     map[string]program.Value
	tests      map[*program.Site]bool
	answers    map[question]program.Value
	candidates map[*flow.Cell]*candidates
	results    map[*program.FunctionCall]*candidates
	// standIns are what each function has left to give in a replay.
	standIns map[string][]program.Value
}

// candidates are the values to try for a variable.
type candidates struct {
	values []program.Value
	// exact says that any other value would act like one of these.
	exact bool
}

func (g *guesses) forget() {
	clear(g.values)
	clear(g.tests)
	clear(g.answers)
}

func (p *player) guessTest(site *program.Site) bool {
	p.outside++
	if _, made := p.tests[site]; !made {
		// palaver play has no game to ask, so nothing that passes here can be replayed.
		p.tests[site] = p.mode < replaying && p.decide(2) == 1
	}
	return p.tests[site]
}

// storage is the player as the keeper of the game's variables.
type storage player

func (s *storage) guessed(name string) *flow.Cell {
	if cell := s.config.Flow.CellNamed(name); s.mode < replaying && s.slice.cells[cell.Index] && (*player)(s).isGames(cell) {
		return cell
	}
	return nil
}

func (s *storage) Get(name string) (program.Value, bool) {
	cell := s.guessed(name)
	if cell == nil {
		return program.Value{}, false
	}
	s.outside++
	s.work += 5
	v, made := s.values[name]
	if made {
		return v, true
	}
	c := s.candidates[cell]
	if c == nil {
		c = candidatesFor(s.slice.usage(cell))
		if initial := cell.Initial.Value; initial.Truthy() {
			c.values = append(c.values, zeroOf(initial)) // which unset no longer stands for
		}
		s.candidates[cell] = c
	}
	v = c.values[(*player)(s).decide(len(c.values))]
	s.values[name] = v
	if !c.exact {
		s.sawInexact, s.inexact = true, true
	}
	if s.recording {
		s.log = slices.Insert(s.log, len(s.log)-1, command{verb: verbSet, name: name, value: v})
	}
	return v, true
}

func (s *storage) Set(name string, v program.Value) bool {
	if s.guessed(name) == nil {
		return false
	}
	s.values[name] = v
	return true
}

func zeroOf(v program.Value) program.Value {
	switch v.Kind() {
	case program.KindBool:
		return program.Bool(false)
	case program.KindString:
		return program.String("")
	}
	return program.Float(0)
}

// candidatesFor picks a value on, between and beyond all those that a variable is compared with.
func candidatesFor(u *flow.Usage) *candidates {
	const most = 64
	c := &candidates{values: []program.Value{{}}, exact: !u.Free && u.Period == 0 && !u.Rises && !u.Falls}
	add := func(values ...program.Value) {
		for _, v := range values {
			if slices.Contains(c.values, v) {
				continue
			}
			if len(c.values) == most {
				c.exact = false
				return
			}
			c.values = append(c.values, v)
		}
	}
	var numbers []float64
	for _, v := range u.Compared {
		switch n := v.Number(); {
		case v.Kind() == program.KindBool:
			add(program.Bool(true), program.Bool(false))
		case v.Kind() == program.KindString:
			add(v, program.String("other"))
			if n == n && !math.IsInf(n, 0) {
				add(program.Float(n))
			}
		case n == n && !math.IsInf(n, 0):
			numbers = append(numbers, n)
		}
	}
	if !c.exact {
		numbers = append(numbers, 1, 2, 100)
	}
	if len(numbers) > 0 {
		numbers = append(numbers, 0)
		slices.Sort(numbers)
		for i, n := range numbers {
			above := n + 1
			if i+1 < len(numbers) && numbers[i+1] <= above {
				above = (n + numbers[i+1]) / 2
			}
			add(program.Float(n), program.Float(above))
		}
		add(program.Float(numbers[0] - 1))
	}
	if !slices.ContainsFunc(c.values, program.Value.Flag) {
		add(program.Bool(true))
	}
	// Whole numbers make the likelier commands, so they are tried first.
	slices.SortStableFunc(c.values, func(a, b program.Value) int { return unlikeliness(a) - unlikeliness(b) })
	return c
}

func unlikeliness(v program.Value) int {
	if n := v.Number(); v.IsNumber() && (n < 0 || n != math.Trunc(n)) {
		return 1
	}
	return 0
}
