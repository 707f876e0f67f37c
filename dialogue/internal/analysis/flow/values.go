package flow

import (
	"slices"

	"github.com/palaver/palaver/dialogue/internal/program"
)

// mostValues is the size at which a set of values counts as anything at all.
const mostValues = 64

// Values knows the variables that are only ever given constants. That rules out
// branches however large the game is, where a search could not finish.
type Values struct {
	f      *Flow
	ofCell [][]program.Value // nil for anything
}

// Values leaves the variables for which free reports true able to hold anything.
func (f *Flow) Values(free func(*Cell) bool) *Values {
	v := &Values{f, make([][]program.Value, len(f.Cells))}
	for _, cell := range f.Cells {
		if !free(cell) && !f.TooManyLinks {
			v.ofCell[cell.Index] = f.constantsOf(cell)
		}
	}
	return v
}

func (f *Flow) constantsOf(cell *Cell) []program.Value {
	set := []program.Value{cell.Initial.Value}
	for _, store := range cell.Stores {
		operands := f.Operands(nil, store)
		if len(operands) == 0 {
			return nil
		}
		c, ok := f.Constant(operands[0])
		if !ok || len(set) > mostValues {
			return nil
		}
		if !slices.Contains(set, c) {
			set = append(set, c)
		}
	}
	return set
}

// Of returns all that a variable can hold, the value that it starts with first, or nil if that is not known.
func (v *Values) Of(cell *Cell) []program.Value { return v.ofCell[cell.Index] }

// AppendOnward is [Flow.AppendOnward] without the branches that no values can take.
func (v *Values) AppendOnward(dst []PC, pc PC) []PC {
	f, in := v.f, v.f.Code[pc]
	if in.Op != program.OpJumpIfFalse && in.Op != program.OpJumpIfTrue || f.top[pc] == None {
		return f.AppendOnward(dst, pc)
	}
	effort := 32
	set := v.evaluate(f.top[pc], &effort)
	if set == nil {
		return f.AppendOnward(dst, pc)
	}
	for _, value := range set {
		if value.Truthy() == (in.Op == program.OpJumpIfTrue) {
			dst = append(dst, PC(in.A))
		} else {
			dst = append(dst, pc+1)
		}
	}
	if guard := f.GuardAt(pc); guard != nil {
		dst = append(dst, guard.Site.Target)
	}
	return dst
}

// evaluate returns all that a value can be, or nil.
func (v *Values) evaluate(value PC, effort *int) (set []program.Value) {
	if *effort--; *effort < 0 || len(v.f.alternatives[value]) > 0 {
		return nil
	}
	var operands [][]program.Value
	for _, operand := range v.f.Operands(nil, value) {
		if operands = append(operands, v.evaluate(operand, effort)); operands[len(operands)-1] == nil {
			return nil
		}
	}
	sound := true
	add := func(result program.Value, err error) {
		const longest = 1 << 10
		if sound = sound && err == nil && len(set) < mostValues && len(result.String()) < longest; sound && !slices.Contains(set, result) {
			set = append(set, result)
		}
	}
	switch in := v.f.Code[value]; {
	case in.Op == program.OpPush:
		add(v.f.Constants[in.A], nil)
	case in.Op == program.OpLoad:
		return v.Of(v.f.cellOf[in.A])
	case in.Op == program.OpDup && len(operands) == 1:
		return operands[0]
	case in.Op == program.OpUnary && len(operands) == 1:
		for _, a := range operands[0] {
			add(program.Unary(in.A).Apply(a))
		}
	case in.Op == program.OpBinary && len(operands) == 2 && len(operands[0])*len(operands[1]) <= 2*mostValues:
		for _, a := range operands[0] {
			for _, b := range operands[1] {
				add(program.Binary(in.A).Apply(a, b))
			}
		}
	}
	if !sound {
		return nil
	}
	return set
}
