package workbench

import (
	"slices"

	"github.com/palaver/palaver/dialogue"
)

// stubs stands in for the game's own code: its functions, and what Samwise scripts embed
// in {{ }}. Statements and jobs are logged. A condition or a call is a variable for the
// writer to change.
type stubs struct {
	journal *journal
	unset   []variable // that have been read since the last publish, with what they gave
}

// read returns a variable that stands for code, or usual if it is unset.
func (s *stubs) read(get func(string) dialogue.Value, name string, usual dialogue.Value) dialogue.Value {
	if v := get(name); v.IsSet() {
		return v
	}
	if !slices.ContainsFunc(s.unset, func(v variable) bool { return v.name == name }) {
		s.unset = append(s.unset, variable{name: name, value: usual})
	}
	return usual
}

func (s *stubs) answerCalls(rt *dialogue.Runtime) {
	dialogue.SetStandIn(rt, func(call dialogue.MissingCall) (dialogue.Value, error) {
		return s.read(rt.Get, call.Text, call.Usual), nil
	})
}

func (s *stubs) parser() dialogue.CodeParser {
	return dialogue.CodeParser{
		Statement: func(code string) (func(*dialogue.Conversation) error, error) {
			return func(*dialogue.Conversation) error {
				s.journal.add(kindEvent, braced(code))
				return nil
			}, nil
		},
		Job: func(code string) (func(*dialogue.Job) error, error) {
			return func(job *dialogue.Job) error {
				s.journal.add(kindEvent, braced(code))
				job.Finish()
				return nil
			}, nil
		},
		Condition: func(code string) (func(*dialogue.Conversation) (bool, error), error) {
			name := braced(code)
			return func(c *dialogue.Conversation) (bool, error) {
				return s.read(c.Get, name, dialogue.Bool(false)).Bool(), nil
			}, nil
		},
	}
}

// publish puts the conditions and calls that have been read in the inspector. They cannot
// do that themselves, since reading one must have no effects.
func (s *stubs) publish(rt *dialogue.Runtime) {
	for _, v := range s.unset {
		if !rt.Get(v.name).IsSet() {
			rt.Set(v.name, v.value)
		}
	}
	s.unset = s.unset[:0]
}

func braced(code string) string { return "{{ " + code + " }}" }
