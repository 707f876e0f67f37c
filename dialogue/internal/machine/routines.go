package machine

import "github.com/palaver/palaver/dialogue/internal/program"

// Evaluate runs a routine, and leaves the generator as it was.
func (m *Machine) Evaluate(r program.Routine) (program.Value, error) {
	return m.evaluate(m.sessionOf(nil), r)
}

func (m *Machine) evaluate(s *session, r program.Routine) (program.Value, error) {
	random := m.Random
	defer func() { m.Random = random }()
	// The routine gets a conversation that is over already, so that nobody hears of its end.
	t := &Thread{}
	c := &Conversation{m: m, session: s, threads: []*Thread{t}, over: true, budget: m.Program.Limits.Instructions}
	if _, err := c.run(t, program.PC(r)); err != nil {
		return program.Value{}, err
	}
	return c.stack[0], nil
}
