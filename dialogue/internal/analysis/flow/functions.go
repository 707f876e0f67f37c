package flow

import (
	"github.com/palaver/palaver/dialogue/internal/program"
)

// AsksGame reports whether an instruction calls a function that only the game can have.
func (f *Flow) AsksGame(pc PC) bool {
	call := f.FunctionAt(pc)
	return call != nil && call.BuiltIn == nil
}

// builtInCanFail leaves out the calls that only calculate, which fail only on a wrong type.
func (f *Flow) builtInCanFail(pc PC) bool {
	builtIn := f.FunctionAt(pc).BuiltIn
	if builtIn == nil || builtIn.Reads == program.ReadsNothing {
		return false
	}
	_, fixed := f.Arguments(pc)
	return !fixed
}

// CountedAt returns the counter of visits that an instruction may raise. An
// option's is put down to its offer.
func (f *Flow) CountedAt(pc PC) program.Counter {
	if callee, isCall := f.callees[pc]; isCall {
		return callee.script.Counter
	}
	if op := f.Code[pc].Op; op == program.OpVisit || op.Has(program.Shows|program.Enters) {
		return f.SiteAt(pc).Counter
	}
	return program.NoCounter
}

// CountersRead returns the counters of visits that an instruction may read.
func (f *Flow) CountersRead(pc PC) []program.Counter {
	call := f.FunctionAt(pc)
	if call == nil || call.BuiltIn == nil || call.BuiltIn.Reads < program.ReadsVisited || call.Count == 0 {
		return nil
	}
	if args, fixed := f.Arguments(pc); fixed && len(args) > 0 {
		counter, err := f.FindCounter(call.Block.File, args[0].String())
		if err != nil {
			return nil
		}
		return []program.Counter{counter}
	}
	all := make([]program.Counter, len(f.Counters)-1)
	for i := range all {
		all[i] = program.Counter(i + 1)
	}
	return all
}

// UsageOfResults follows the results of some calls, through the instructions that matter.
func (f *Flow) UsageOfResults(calls []PC, matters func(PC) bool) Usage {
	return f.UsageOf(&Cell{Index: noCell, Loads: calls}, matters)
}

// noCell is the Index of a cell that stands for results and is no variable.
const noCell = -1

// followStored learns what a result is compared with once it is in a variable.
func (u *usageWalk) followStored(cell *Cell, offset float64, isText bool) {
	if u.cell.Index != noCell || u.stored[cell] {
		return
	}
	u.stored[cell] = true
	for _, load := range cell.Loads {
		u.follow(load, offset, isText)
	}
}
