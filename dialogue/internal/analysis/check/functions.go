package check

import (
	"github.com/palaver/palaver/dialogue/internal/analysis/flow"
	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// checkBuiltIns finds the calls of built-in functions that must fail, whether or
// not the search gets to them.
func (c *checker) checkBuiltIns() {
	for i := range c.FunctionCalls {
		call := &c.FunctionCalls[i]
		if call.BuiltIn == nil || !c.hasRoom(RunTime) {
			continue
		}
		err := call.BuiltIn.CheckCount(call.Count)
		if args, fixed := c.Arguments(call.PC); fixed && err == nil {
			_, err = call.ApplyBuiltIn(newGame{c.Program, call.Block.File}, args)
		}
		if err != nil {
			c.report(Error, RunTime, c.PosOf(call.PC), "%v", err)
		}
	}
	for _, menu := range c.Sites {
		for pc := menu.Target; menu.Live && pc < menu.PC; pc++ {
			c.checkLiveDraw(pc)
		}
	}
}

func (c *checker) checkLiveDraw(pc flow.PC) {
	if call := c.FunctionAt(pc); call != nil && call.BuiltIn != nil && call.BuiltIn.Reads == program.ReadsRandom {
		c.report(Note, Slip, c.PosOf(pc), "this draws again whenever the open menu looks at its conditions; "+
			"draw into a variable before the menu")
	}
}

// newGame is a playthrough in which nothing has happened.
type newGame struct {
	program *program.Program
	file    *source.File
}

func (newGame) Below(uint64) uint64 { return 0 }

func (g newGame) Visits(name string) (int, error) {
	_, err := g.program.FindCounter(g.file, name)
	return 0, err
}
