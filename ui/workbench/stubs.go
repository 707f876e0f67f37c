package workbench

import (
	"slices"

	"github.com/palaver/palaver/dialogue"
)

// stubs stands in for the game's own code, which Samwise scripts embed in {{ }}.
// Statements and jobs are logged, and a condition is a variable for the writer to flip.
type stubs struct {
	journal *journal
	tested  []string // the conditions' variables, since the last reveal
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
				if !slices.Contains(s.tested, name) {
					s.tested = append(s.tested, name)
				}
				return c.Get(name).Bool(), nil
			}, nil
		},
	}
}

// reveal puts the conditions that have been tested in the inspector. They cannot do
// that themselves, since testing one must have no effects.
func (s *stubs) reveal(rt *dialogue.Runtime) {
	for _, name := range s.tested {
		if !rt.Get(name).IsSet() {
			rt.Set(name, dialogue.Bool(false))
		}
	}
	s.tested = s.tested[:0]
}

func braced(code string) string { return "{{ " + code + " }}" }
