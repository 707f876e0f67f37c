package machine

import (
	"fmt"
	"slices"

	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// Functions are the game's own, which scripts call.
type Functions interface {
	// Call runs the function that a call names, or reports that the game has none.
	// It may change args, and must not keep them.
	Call(call *program.FunctionCall, args []program.Value) (result program.Value, found bool, err error)
	Names() []string
}

// callFunction prefers the game's function, so that a new built-in one can never break a game.
func (c *Conversation) callFunction(call *program.FunctionCall, args []program.Value) (program.Value, error) {
	m := c.m
	result, found, err := m.callGame(call, args)
	switch {
	case found:
	case call.BuiltIn == nil:
		return result, m.unknownFunction(call)
	default:
		m.play = play{m, call.Block.File}
		result, err = call.ApplyBuiltIn(&m.play, args)
	}
	switch {
	case err != nil:
		return result, err
	case result.Kind() == program.KindString && len(result.String()) > m.Program.Limits.StringBytes:
		return result, m.stringTooLong()
	}
	return call.ConvertResult(result)
}

func (m *Machine) callGame(call *program.FunctionCall, args []program.Value) (result program.Value, found bool, err error) {
	if m.Functions == nil {
		return result, false, nil
	}
	m.midStatement++
	defer m.leaveHost()
	return m.Functions.Call(call, args)
}

func (m *Machine) unknownFunction(call *program.FunctionCall) error {
	var known []string
	if m.Functions != nil {
		known = m.Functions.Names()
	}
	for _, builtIn := range call.Block.Language.AllBuiltIns() {
		known = append(known, builtIn.Name)
	}
	return fmt.Errorf("unknown function %.60q (the game adds its own with SetFunc)%s", call.Name, source.Suggest(call.Name, slices.Values(known)))
}

// play is the machine as a built-in function sees it.
type play struct {
	m    *Machine
	file *source.File // of the call
}

func (p *play) Visits(name string) (int, error) { return p.m.Visits(p.file, name) }

// Below gives a search, which cannot try every number of a large range, its two
// ends and the middle of each of some equal parts.
func (p *play) Below(n uint64) uint64 {
	const mostTried, parts = 128, 32
	m := p.m
	switch {
	case n <= mostTried:
		return uint64(m.drawEvenly(int(n)))
	case m.Draw == nil:
		return m.below(n)
	}
	m.SampledDraws++
	size := (n - 2) / parts
	weights := slices.Concat([]int64{1}, slices.Repeat([]int64{int64(size)}, parts), []int64{1})
	weights[parts] += int64((n - 2) % parts)
	switch i := uint64(m.Draw(weights)); i {
	case 0:
		return 0
	case parts + 1:
		return n - 1
	default:
		return 1 + (i-1)*size + size/2
	}
}
