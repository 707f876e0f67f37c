package explore

import (
	"errors"

	"github.com/palaver/palaver/dialogue/action"
	"github.com/palaver/palaver/dialogue/internal/analysis/flow"
	"github.com/palaver/palaver/dialogue/internal/machine"
	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// Kind is a way to go wrong.
type Kind uint8

const (
	RunTime       Kind = iota
	EndlessLoop        // shows nothing
	EndlessTalk        // shows lines, and never waits for more than that
	Trap               // asks, but no answer leads out
	EndlessThread      // a thread goes round for ever, so the conversation cannot end
	Ambience           // lines and waits for ever, as a bystander's chatter might
)

// Fault is something that went wrong.
type Fault struct {
	Kind Kind
	Pos  source.Pos
	// Message is a run-time error's.
	Message string
	// Handled says that the game gets control in the loop or trap, and so could end it.
	Handled bool
	// Replay is nil if palaver play cannot be made to show the fault.
	Replay *Replay
	// NeedsGameChange says that it has no Replay, and that the way to it has the game set
	// a variable at a moment when it may never do so.
	NeedsGameChange bool

	noExit   *program.Site // the menu, for a trap that the code alone shows
	reported bool
	length   int // of the shortest recording that was tried
}

// mostFaults is more than anyone reads.
const mostFaults = 100

type faults struct {
	list    []*Fault // those reported
	byPlace map[place]*Fault
	byError map[source.Diagnostic]*Fault
	// effort is the work spent on replays, which has a budget of its own.
	effort int
}

type place struct {
	pos  source.Pos
	kind Kind
}

// intern returns the one Fault of a kind at a place, or nil if there are too many.
func (fs *faults) intern(fault Fault) *Fault {
	key := place{fault.Pos, fault.Kind}
	if fs.byPlace == nil {
		fs.byPlace = map[place]*Fault{}
	}
	if fs.byPlace[key] == nil && len(fs.byPlace) < mostFaults {
		fs.byPlace[key] = &fault
	}
	return fs.byPlace[key]
}

// faultOf returns nil for an error that comes of guessing at the game: a division
// by one of its variables, or a loop that waits for one to change.
func (x *explorer) faultOf(err error) *Fault {
	const polling = 1000
	e, ok := errors.AsType[*machine.Error](err)
	if !ok {
		return nil
	}
	_, endless := errors.AsType[*machine.EndlessError](err)
	if endless && x.outside > polling {
		return nil
	}
	if fault, known := x.faults.byError[*e.Diagnostic]; known {
		return fault
	}
	x.work += 10 * len(x.Flow.Code)
	pos, pcs := x.instructionsAt(e.Diagnostic)
	var fault *Fault
	switch {
	case endless:
		fault = x.faults.intern(x.loopThrough(Fault{Kind: RunTime, Pos: pos, Message: e.Diagnostic.Message}, pcs))
	case !x.comesOfGuess(pcs):
		fault = x.faults.intern(Fault{Kind: RunTime, Pos: pos, Message: e.Diagnostic.Message})
	}
	if x.faults.byError == nil {
		x.faults.byError = map[source.Diagnostic]*Fault{}
	}
	x.faults.byError[*e.Diagnostic] = fault
	return fault
}

// instructionsAt finds a diagnostic's position, and the instructions that were written there.
func (x *explorer) instructionsAt(d *source.Diagnostic) (pos source.Pos, pcs []flow.PC) {
	for _, block := range x.Flow.Blocks {
		if block.File.Path == d.File {
			pos.File = block.File
			break
		}
	}
	if pos.File == nil {
		return pos, nil
	}
	line := 0
	for offset, text := range pos.File.Lines() {
		if line++; line == d.Line {
			runes := []rune(text)
			pos.Offset = offset + len(string(runes[:min(d.Column-1, len(runes))]))
			break
		}
	}
	return pos, x.writtenAt(pos)
}

func (x *explorer) writtenAt(pos source.Pos) (pcs []flow.PC) {
	for pc := range flow.PC(len(x.Flow.Code)) {
		if x.Flow.PosOf(pc) == pos {
			pcs = append(pcs, pc)
		}
	}
	return pcs
}

// comesOfGuess reports whether an instruction that can fail takes a value made from one of the
// game's variables or functions.
func (x *explorer) comesOfGuess(pcs []flow.PC) (guessed bool) {
	f := x.Flow
	seen, cells := make([]bool, len(f.Code)), map[*flow.Cell]bool{}
	for _, pc := range pcs {
		isFunction := f.FunctionAt(pc) != nil
		if !f.CanFail(pc) && !isFunction {
			continue
		}
		operands := f.Operands(nil, pc)
		if !f.IsCallEvent(pc) && !isFunction {
			operands = operands[max(len(operands)-1, 0):] // a divisor, a pointer, or the only one
		}
		for _, operand := range operands {
			flow.MarkReachable(seen, operand, func(work []flow.PC, pc flow.PC) []flow.PC {
				if in := f.Code[pc]; in.Op.Has(program.Reads) && !cells[f.Cell(program.Var(in.A))] {
					cell := f.Cell(program.Var(in.A))
					cells[cell], guessed, work = true, guessed || x.Game[cell], append(work, cell.Stores...)
				}
				guessed = guessed || f.AsksGame(pc)
				return append(f.Operands(work, pc), f.Alternatives(pc)...)
			})
		}
	}
	return guessed
}

// loopThrough describes the loop in which the machine ran out of instructions.
// That can be anywhere in it, so the fault is put at the last jump back. With no
// loop there, it stays a plain error.
func (x *explorer) loopThrough(fault Fault, pcs []flow.PC) Fault {
	f := x.Flow
	ahead, behind := make([]bool, len(f.Code)), make([]bool, len(f.Code))
	waits := func(pc flow.PC) bool { return f.Code[pc].Op.Info().Waits == program.WaitsForAnswer }
	for _, from := range pcs {
		flow.MarkReachable(ahead, from, func(work []flow.PC, pc flow.PC) []flow.PC {
			if waits(pc) {
				return work
			}
			return f.AppendOnward(work, pc)
		})
		flow.MarkReachable(behind, from, func(work []flow.PC, pc flow.PC) []flow.PC {
			if waits(pc) {
				return work
			}
			return append(work, f.Before(pc)...)
		})
	}
	inLoop := func(pc flow.PC) bool { return ahead[pc] && behind[pc] && !waits(pc) }
	for pc := range flow.PC(len(f.Code)) {
		if !inLoop(pc) {
			continue
		}
		in := f.Code[pc]
		// The stage holds a conversation at its wait, so such a loop takes time there.
		fault.Handled = fault.Handled || in.Op == program.OpEvent && f.SiteAt(pc).Name == action.Wait
		for _, to := range f.AppendOnward(nil, pc) {
			if to <= pc && inLoop(to) && in.Op != program.OpMenu && in.Op != program.OpGosub && !f.InExpression(pc) {
				fault.Kind, fault.Pos = EndlessLoop, f.PosOf(pc)
			}
		}
	}
	return fault
}
