package check

import (
	"cmp"
	"maps"
	"slices"

	"github.com/palaver/palaver/dialogue/internal/analysis/explore"
	"github.com/palaver/palaver/dialogue/internal/manifest"
	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// replaceBuiltIns makes the calls of a built-in function the game's, if it has one of that name.
func replaceBuiltIns(p *program.Program, functions manifest.ByName[manifest.Function]) {
	for i, call := range p.FunctionCalls {
		if _, isGames := functions[call.Name]; isGames {
			p.FunctionCalls[i].BuiltIn = nil
		}
	}
}

// declaredResults tells the search what the game's functions can give.
func (c *checker) declaredResults() map[string]explore.Results {
	results := map[string]explore.Results{}
	for name, f := range c.declared.Functions {
		if signature, values, err := f.Signature(name); err == nil {
			results[name] = explore.Results{Type: signature.Result, Values: values}
		}
	}
	return results
}

// checkGameFunctions finds the calls that the game cannot answer, if it has said what its functions are.
func (c *checker) checkGameFunctions() {
	for i := range c.FunctionCalls {
		call := &c.FunctionCalls[i]
		if c.declared.Functions == nil || call.BuiltIn != nil || !c.hasRoom(RunTime) {
			continue
		}
		if f, isDeclared := c.declared.Functions[call.Name]; isDeclared {
			c.checkCall(call, f)
			continue
		}
		names := slices.Collect(maps.Keys(c.declared.Functions))
		for _, builtIn := range call.Block.Language.AllBuiltIns() {
			names = append(names, builtIn.Name)
		}
		c.report(Error, RunTime, c.PosOf(call.PC), "the game has no function %.80q%s", call.Name,
			cmp.Or(source.Suggest(call.Name, slices.Values(names)), "; if it has one now, bring "+manifest.Name+" up to date"))
	}
}

func (c *checker) checkCall(call *program.FunctionCall, f manifest.Function) {
	// Only values of another type than the runtime has registered can be wrong here.
	signature, _, err := f.Signature(call.Name)
	err = cmp.Or(err, signature.CheckCount(call.Count))
	for i, operand := range c.Operands(nil, call.PC) {
		if v, isConstant := c.Constant(operand); isConstant && err == nil {
			_, err = signature.ConvertArgument(i, v)
		}
	}
	if err != nil {
		c.report(Error, RunTime, c.PosOf(call.PC), "%v", err)
	} else if !canGive(signature.Result, call.Wants) {
		c.report(Error, RunTime, c.PosOf(call.PC), "a %v is needed here, but the function is %v", call.Wants, &signature)
	}
}

// canGive reports whether some result of a type will do for another. Text may spell anything.
func canGive(result, wants program.Type) bool {
	sample := map[program.Type]program.Value{program.TypeBool: program.Bool(true), program.TypeInt: program.Int(1), program.TypeNumber: program.Int(1)}
	_, fits := wants.Convert(sample[result])
	return fits || result == program.TypeAny || result == program.TypeString
}
