// Package flow works out, without running a program, where control and values
// can go in it. The checker's warnings, its search and the graph all rest on it.
// Where it cannot be exact, it allows too much rather than too little.
package flow

import (
	"github.com/palaver/palaver/dialogue/internal/program"
)

// PC is an instruction, and also the value that the instruction pushes.
type PC = program.PC

// None is no instruction.
const None PC = -1

// Flow is a program and what is known about it.
type Flow struct {
	*program.Program
	// Cells are the program's variables.
	Cells []*Cell
	// CallsAnything says that a script works out the name of one that it calls.
	CallsAnything bool
	// TooManyLinks says that too many files link to each other to tell their variables apart.
	TooManyLinks bool

	blockOf []int32 // by PC
	stacks
	cellOf    []*Cell // by Var
	byName    map[string]*Cell
	callees   map[PC]callee
	passes    map[*program.Site]bool
	deadlines map[*program.Site]*program.Site // by menu
	before    index                           // the instructions that lead to each
	returns   []bool                          // by PC: an OpReturn of the same call can be reached
}

type callee struct {
	script *program.Script
	entry  *program.Site
}

// New analyses a program.
func New(p *program.Program) *Flow {
	f := &Flow{Program: p, blockOf: make([]int32, len(p.Code))}
	for i, block := range p.Blocks {
		end := PC(len(p.Code))
		if i+1 < len(p.Blocks) {
			end = p.Blocks[i+1].Entry.Target
		}
		for pc := block.Entry.Target; pc < end; pc++ {
			f.blockOf[pc] = int32(i)
		}
	}
	f.traceStacks()
	f.findCallees()
	f.findCells()
	f.findPassing()
	f.findReturns()
	return f
}

// BlockOf is the index in Blocks of an instruction's block.
func (f *Flow) BlockOf(pc PC) int { return int(f.blockOf[pc]) }

// IsCallEvent reports whether an instruction plays another script.
func (f *Flow) IsCallEvent(pc PC) bool {
	return f.Code[pc].Op == program.OpEvent && f.SiteAt(pc).Name == program.CallEvent
}

// Arguments returns an event's arguments, if they are all constants.
func (f *Flow) Arguments(pc PC) ([]program.Value, bool) {
	var args []program.Value
	for _, operand := range f.Operands(nil, pc) {
		v, ok := f.Constant(operand)
		if !ok {
			return nil, false
		}
		args = append(args, v)
	}
	return args, true
}

func (f *Flow) findCallees() {
	f.callees = map[PC]callee{}
	for pc := range PC(len(f.Code)) {
		if !f.IsCallEvent(pc) {
			continue
		}
		if args, ok := f.Arguments(pc); !ok {
			f.CallsAnything = true
		} else if script, entry, err := f.Find(program.CallTarget(args)); err == nil {
			f.callees[pc] = callee{script, entry}
		}
	}
}

// Enters returns where an instruction sends a call or a new thread, or None.
func (f *Flow) Enters(pc PC) PC {
	if f.Code[pc].Op.Has(program.Enters) {
		return f.SiteAt(pc).Target
	}
	if f.IsCallEvent(pc) {
		if c, ok := f.callees[pc]; ok {
			return c.entry.Target
		}
	}
	return None
}

// Returns reports whether the call at pc can come back.
func (f *Flow) Returns(pc PC) bool { return f.returns[f.SiteAt(pc).Target] }

// Next appends what can run after an instruction on the same thread and in the
// same call, the exit of its guard included.
func (f *Flow) Next(dst []PC, pc PC) []PC {
	dst = f.AppendSuccessors(dst, pc)
	if op := f.Code[pc].Op; op == program.OpCall && f.returns != nil && !f.Returns(pc) || op == program.OpMenu && !f.Passes(f.SiteAt(pc)) {
		dst = dst[:len(dst)-1] // the next instruction
	}
	if guard := f.GuardAt(pc); guard != nil {
		dst = append(dst, guard.Site.Target)
	}
	return dst
}

// AppendOnward is Next and Enters together.
func (f *Flow) AppendOnward(dst []PC, pc PC) []PC {
	if to := f.Enters(pc); to != None {
		dst = append(dst, to)
	}
	return f.Next(dst, pc)
}

// MarkReachable marks all that can be reached from an instruction by steps of next.
func MarkReachable(marked []bool, from PC, next func([]PC, PC) []PC) {
	for work := []PC{from}; len(work) > 0; {
		pc := work[len(work)-1]
		work = work[:len(work)-1]
		if !marked[pc] {
			marked[pc] = true
			work = next(work, pc)
		}
	}
}

func (f *Flow) findBefore() {
	var next []PC
	f.before = newIndex(len(f.Code), func(add func(key, item PC)) {
		for pc := range PC(len(f.Code)) {
			next = f.AppendOnward(next[:0], pc)
			for _, to := range next {
				add(to, pc)
			}
		}
	})
}

func (f *Flow) findReturns() {
	f.findBefore() // as if every call came back
	returns := make([]bool, len(f.Code))
	for pc, in := range f.Code {
		if in.Op != program.OpReturn {
			continue
		}
		MarkReachable(returns, PC(pc), func(work []PC, to PC) []PC {
			for _, from := range f.before.of(to) {
				entered := f.Enters(from)
				switch {
				case f.GuardAt(from) != nil && f.GuardAt(from).Site.Target == to,
					// A call with a Count can be abandoned, so that a return within it is its caller's.
					f.Code[from].Op == program.OpCall && returns[entered] && (returns[from+1] || f.SiteAt(from).Count != 0),
					f.Code[from].Op != program.OpCall && (entered != to || to == from+1):
					work = append(work, from)
				}
			}
			return work
		})
	}
	f.returns = returns
	f.findBefore()
}

// Before returns the instructions that may lead to one.
func (f *Flow) Before(pc PC) []PC { return f.before.of(pc) }

// index is a list of instructions for each instruction.
type index struct {
	starts []int32
	items  []PC
}

// newIndex calls pairs twice: to count, and to fill.
func newIndex(keys int, pairs func(add func(key, item PC))) index {
	x := index{starts: make([]int32, keys+2)}
	pairs(func(key, _ PC) { x.starts[key+2]++ })
	for i := range keys {
		x.starts[i+2] += x.starts[i+1]
	}
	x.items = make([]PC, x.starts[keys+1])
	pairs(func(key, item PC) {
		x.items[x.starts[key+1]] = item
		x.starts[key+1]++
	})
	return x
}

func (x index) of(key PC) []PC { return x.items[x.starts[key]:x.starts[key+1]] }
