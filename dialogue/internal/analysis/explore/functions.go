package explore

import (
	"encoding/binary"
	"fmt"
	"slices"

	"github.com/palaver/palaver/dialogue/internal/analysis/flow"
	"github.com/palaver/palaver/dialogue/internal/program"
)

// functions is the player as the game's functions.
type functions player

// question is a call, as far as it decides the answer.
type question struct {
	name, args string
	at         flow.PC // in the loose game only
}

func (f *functions) Names() []string { return nil }

// Call guesses. In the ordinary game the same question has the same answer until
// the game next has control, so that no error is found by contradiction. In the
// loose game each place has its own, so that no line seems dead for lack of luck.
func (f *functions) Call(call *program.FunctionCall, args []program.Value) (program.Value, bool, error) {
	p := (*player)(f)
	if call.BuiltIn != nil {
		return program.Value{}, false, nil
	}
	p.outside++
	p.work += 20
	if p.mode >= replaying {
		return p.replayedResult(call.Name)
	}
	q := question{name: call.Name, args: fmt.Sprintf("%q", args)}
	if p.loose {
		q.at = call.PC
	}
	result, asked := p.answers[q]
	if _, fits := call.Wants.Convert(result); !asked || !fits {
		result = p.guessResult(call)
		if p.slice.needed[call.PC] {
			p.answers[q] = result
		}
	} else if p.loose && !p.config.Flow.HasGameConditions {
		p.sawInexact = true // in a loop, it could have answered otherwise this time
	}
	if p.recording {
		p.recordResult(call.Name, result)
	}
	return result, true, nil
}

func (p *player) guessResult(call *program.FunctionCall) program.Value {
	c := p.results[call]
	if c == nil {
		// A built-in function refuses a wrong type even where its result does not matter.
		usage := p.slice.UsageOfResults([]flow.PC{call.PC}, func(pc flow.PC) bool {
			return p.slice.matters(pc) || p.slice.FunctionAt(pc) != nil && !p.slice.AsksGame(pc)
		})
		c = p.config.Results[call.Name].candidates(&usage, call.Wants)
		p.results[call] = c
	}
	if !p.slice.needed[call.PC] {
		return c.values[0]
	}
	if !c.exact {
		p.sawInexact, p.inexact = true, true
	}
	return c.values[p.decide(len(c.values))]
}

// Results are what a function can give. The zero value allows anything.
type Results struct {
	Type program.Type
	// Values, if there are any, are all that it gives.
	Values []program.Value
}

// candidates picks the results to try for a call.
func (r Results) candidates(u *flow.Usage, wants program.Type) *candidates {
	c := &candidates{values: slices.Clone(r.Values), exact: true}
	switch {
	case len(c.values) > 0:
	case r.Type == program.TypeAny:
	case r.Type == program.TypeNone:
		c.values = []program.Value{{}}
	case r.Type == program.TypeBool:
		c.values = []program.Value{program.Bool(false), program.Bool(true)}
	default:
		c = resultsFor(u, r.Type)
		if r.Type == program.TypeString && !slices.ContainsFunc(c.values, program.Value.Truthy) {
			c.values = append(c.values, program.String("other"))
		}
		// A conversion would let an unset value, or text, pass for a number.
		c.values = slices.DeleteFunc(c.values, func(v program.Value) bool { return r.Type != program.TypeString && !v.IsNumber() })
	}
	c.values = slices.DeleteFunc(c.values, func(v program.Value) bool { _, fits := wants.Convert(v); return !fits })
	if len(c.values) == 0 {
		return resultsFor(u, wants)
	}
	return c
}

// resultsFor is candidatesFor for a function, which always gives a value.
func resultsFor(u *flow.Usage, wants program.Type) *candidates {
	c := candidatesFor(u)
	switch {
	case wants == program.TypeString:
		c.values[0] = program.String("")
	case wants == program.TypeInt || wants == program.TypeNumber || slices.ContainsFunc(c.values, program.Value.IsNumber):
		c.values = append(c.values[1:], program.Float(0), program.Float(1))
	default:
		c.values[0] = program.Bool(false)
	}
	if slices.Contains(u.Compared, program.Value{}) {
		c.values = append(c.values, program.Value{})
	}
	seen := map[program.Value]bool{}
	c.values = slices.DeleteFunc(c.values, func(v program.Value) (drop bool) {
		_, fits := wants.Convert(v)
		drop, seen[v] = seen[v] || !fits, true
		return drop
	})
	return c
}

// recordResult adds to the function command that comes before the present move.
func (p *player) recordResult(name string, result program.Value) {
	const most = 64
	move := len(p.log) - 1
	for i := move - 1; i >= 0 && p.log[i].verb == verbSet; i-- {
		if c := &p.log[i]; c.name == name && c.results != nil {
			c.results = append(c.results[:min(len(c.results), most)], result)
			return
		}
	}
	p.log = slices.Insert(p.log, move, command{verb: verbSet, name: name, results: []program.Value{result}})
}

// replayedResult answers as the protocol's function command does.
func (p *player) replayedResult(name string) (program.Value, bool, error) {
	results := p.standIns[name]
	if len(results) == 0 {
		return program.Value{}, false, nil
	}
	if len(results) > 1 {
		p.standIns[name] = results[1:]
	}
	return results[0], true, nil
}

// needCounter makes a count of visits matter, as a call reads it.
func (s *slice) needCounter(counter program.Counter, call flow.PC) {
	if s.readers[counter] == nil {
		for _, pc := range s.counting[counter] {
			s.need(pc)
		}
	}
	s.readers[counter] = append(s.readers[counter], call)
}

// visitUsage is what the calls that matter do with a count of visits.
func (s *slice) visitUsage(counter program.Counter) flow.Usage {
	return s.UsageOfResults(slices.DeleteFunc(slices.Clone(s.readers[counter]), func(call flow.PC) bool {
		return s.FunctionAt(call).BuiltIn.Reads == program.ReadsVisited
	}), s.matters)
}

// appendVisits appends the counts that matter, with all that no call tells apart as one.
func (p *player) appendVisits(key []byte) []byte {
	for i, counter := range p.group.counters {
		count := int64(p.m.VisitCount(counter))
		if class, alike := p.group.visitUsages[i].Alike(program.Int(count)); alike {
			count = -class
		}
		key = binary.AppendVarint(key, count)
	}
	return key
}
