package yarn

import (
	"maps"
	"slices"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/program"
)

// Types are inferred by unification: first from the declarations, and then from
// the uses in the order written, so that a clash is reported at its later half.

// function is one that the game is to register.
type function struct {
	first  *expression // call
	result *unknown
}

// pending is what can be settled only when every use has been seen.
type pending struct {
	cases     []*expression // written as .Case
	arguments []argument
	calls     []*expression // of the game's functions, after the first of each
}

// argument is a value that must be of one kind, or of an enum with such raw values.
type argument struct {
	value *expression
	want  kinds
	what  string
}

func (p *project) infer() {
	declared := slices.Clone(p.allVariables)
	for _, v := range declared {
		p.applyTypeName(v)
	}
	for _, smart := range []bool{false, true} {
		for _, v := range declared {
			if (v.formula() != nil) == smart {
				p.assign(v, v.declaration.value)
			}
		}
	}
	for n := range p.allNodes {
		for _, when := range n.when {
			p.inferCondition(when)
		}
		walk(n.body, p.inferStatement)
	}
	p.settleCases()
	for _, a := range p.pending.arguments {
		if t := a.value.typ; t.root().enum == nil && !t.narrow(a.want) || t.raw() != a.want {
			p.mismatch(a.value, a.what, a.want)
		}
	}
	// The game's functions take anything, but other calls may tell what nothing else does.
	for _, e := range p.pending.calls {
		for i, first := range p.functions[e.Text].first.operands {
			if other := e.operands[i].typ; !first.typ.isSettled() || !other.isSettled() {
				first.typ.unify(other)
			}
		}
	}
}

func (p *project) applyTypeName(v *variable) {
	name := v.declaration.typeName
	if e := p.enums[name.Text]; e != nil {
		*v.typ = unknown{kinds: enums, enum: e}
		return
	}
	for _, k := range kindNames {
		if strings.EqualFold(name.Text, k.name) {
			v.typ.kinds = k.kind
			return
		}
	}
	if name.Text != "" {
		p.b.Errorf(name.Pos, "there is no type %s%s", name.Quoted(),
			p.b.Suggest(name.Text, maps.Keys(p.enums), "; use number, string, bool or an enum's name"))
	}
}

func (p *project) inferStatement(s statement) {
	switch s := s.(type) {
	case *line:
		p.inferHoles(s.holes)
		p.inferCondition(s.condition)
	case *command:
		p.inferHoles(s.holes)
	case *choice:
		for _, clause := range s.clauses {
			p.inferCondition(clause.condition)
		}
	case *functionCall:
		p.typeOf(s.call)
	case *jump:
		if s.target != nil {
			p.pass(s.target.value, "a node's title", texts)
		}
	case *assignment:
		p.typeOf(s.target)
		if v := s.target.variable; v != nil && v.formula() != nil {
			p.b.Errorf(s.target.Pos, "%s is a smart variable, which cannot be set; to store in it, declare it with a plain value (%s:%d)",
				v.name.Text, v.name.Pos.File.Path, v.name.Pos.Line())
		} else if v != nil {
			p.assign(v, s.value)
		}
	}
}

func (p *project) inferHoles(holes []hole) {
	for _, h := range holes {
		p.typeOf(h.value)
	}
}

func (p *project) inferCondition(c *condition) {
	if c != nil && c.test != nil && !p.typeOf(c.test).narrow(bools) {
		p.mismatch(c.test, "a condition", bools)
	}
}

func (p *project) assign(v *variable, value *expression) {
	if !v.typ.unify(p.typeOf(value)) {
		p.b.Errorf(value.Pos, "%.60s is %v, but this is %v (see %s:%d)", v.name.Text, v.typ, value.typ, v.name.Pos.File.Path, v.name.Pos.Line())
	}
}

func (p *project) mismatch(e *expression, what string, want kinds) {
	subject := "this"
	if e.kind == variableUse {
		subject = e.Text
	}
	p.b.Errorf(e.Pos, "%s must be %v, but %.60s is %v", what, want, subject, e.typ)
}

func (p *project) pass(value *expression, what string, want kinds) {
	switch t := p.typeOf(value); {
	case want == anyKind:
	case !t.narrow(want | enums):
		p.mismatch(value, what, want)
	case t.raw() != want:
		p.pending.arguments = append(p.pending.arguments, argument{value, want, what})
	}
}

// typeOf infers an expression's type. After a mistake the type is left open, so
// that no more follow from it.
func (p *project) typeOf(e *expression) *unknown {
	if e.typ != nil {
		return e.typ
	}
	switch e.kind {
	case literal:
		e.typ = &p.plainTypes[kindOf(e.value)]
	case variableUse:
		e.variable = p.variable(e.Piece)
		e.typ = e.variable.typ
	case parentheses:
		e.typ = p.typeOf(e.operands[0])
	case caseUse:
		e.typ = &unknown{kinds: anyKind}
		p.inferCase(e)
	case call:
		e.typ = &unknown{kinds: anyKind}
		if p.b.Recording() {
			p.mentionCall(e)
		}
		p.inferCall(e)
	case operation:
		p.inferOperation(e)
	}
	if e.typ == nil {
		e.typ = &unknown{kinds: anyKind}
	}
	return e.typ
}

func (p *project) inferOperation(e *expression) {
	op, first := e.operator, p.typeOf(e.operands[0])
	last := p.typeOf(e.operands[len(e.operands)-1])
	for _, operand := range e.operands {
		if !operand.typ.narrow(op.operands) {
			p.mismatch(operand, "what "+e.Text+" works on", op.operands)
			return
		}
	}
	switch {
	case !first.unify(last):
		remedy := ""
		if op == plus {
			remedy = "; string(…) turns a number into a string"
		}
		p.b.Errorf(e.Pos, "both sides of %s must have one type, but they are %v and %v%s", e.Text, first, last, remedy)
	case op.isTest:
		e.typ = &p.plainTypes[bools]
	default:
		e.typ = first
	}
}

func (p *project) inferCall(e *expression) {
	if builtIn := p.b.Language.BuiltIn(e.Text); builtIn != nil {
		e.typ.kinds = kindsIn(builtIn.Result)
		if err := builtIn.CheckCount(len(e.operands)); err != nil {
			p.b.Errorf(e.Pos, "%v", err)
			return
		}
		for i, operand := range e.operands {
			p.pass(operand, "this argument of "+e.Text, kindsIn(builtIn.Params[min(i, len(builtIn.Params)-1)].Type))
		}
		return
	}
	switch f := p.functions[e.Text]; {
	case f == nil:
		p.functions[e.Text] = &function{e, e.typ}
	case len(f.first.operands) != len(e.operands):
		p.b.Errorf(e.Pos, "every call of %.60s needs the same number of arguments; this has %d, and the one at %s:%d has %d",
			e.Text, len(e.operands), f.first.Pos.File.Path, f.first.Pos.Line(), len(f.first.operands))
	default:
		e.typ, p.pending.calls = f.result, append(p.pending.calls, e)
	}
	for _, operand := range e.operands {
		p.typeOf(operand)
	}
}

func (p *project) inferCase(e *expression) {
	if e.enumName == nil {
		e.typ.kinds, p.pending.cases = enums, append(p.pending.cases, e)
		return
	}
	p.mentionEnum(*e.enumName)
	switch owner := p.enums[e.enumName.Text]; {
	case owner == nil:
		p.b.Errorf(e.enumName.Pos, "there is no enum %s%s", e.enumName.Quoted(), p.b.Suggest(e.enumName.Text, maps.Keys(p.enums), ""))
	default:
		*e.typ = unknown{kinds: enums, enum: owner}
		p.resolveCase(e, owner)
	}
}

func (p *project) resolveCase(e *expression, owner *enum) {
	if c := owner.byName[e.Text]; c != nil {
		e.value = c.value
		return
	}
	p.b.Errorf(e.Pos, "the enum %s has no case %s%s", owner.name.Quoted(), e.Quoted(), p.b.Suggest(e.Text, maps.Keys(owner.byName), ""))
}

// settleCases gives each .Case the enum that its context has, or else the only
// one that has all the cases which share its type.
func (p *project) settleCases() {
	owners := map[string][]*enum{}
	for _, e := range p.allEnums {
		for name := range e.byName {
			owners[name] = append(owners[name], e)
		}
	}
	candidates := map[*unknown][]*enum{}
	for _, e := range p.pending.cases {
		if t := e.typ.root(); candidates[t] == nil {
			candidates[t] = owners[e.Text]
		} else if fitting := withCase(candidates[t], e.Text); fitting != nil {
			candidates[t] = fitting
		}
	}
	for _, e := range p.pending.cases {
		switch t := e.typ.root(); {
		case t.enum != nil:
		case len(candidates[t]) == 0:
			p.b.Errorf(e.Pos, "no enum has the case %s%s", e.Quoted(), p.b.Suggest(e.Text, maps.Keys(owners), ""))
			continue
		case len(candidates[t]) > 1:
			p.b.Errorf(e.Pos, "several enums have this case; write %.60s.%.60s or %.60s.%.60[2]s", candidates[t][0].name.Text, e.Text, candidates[t][1].name.Text)
			fallthrough
		default:
			t.enum = candidates[t][0]
		}
		p.resolveCase(e, e.typ.root().enum)
	}
}

func withCase(list []*enum, name string) (fitting []*enum) {
	for _, e := range list {
		if e.byName[name] != nil {
			fitting = append(fitting, e)
		}
	}
	return fitting
}

func (p *project) reportUntyped() {
	for _, v := range p.allVariables {
		switch {
		case v.typ.isSettled() || p.b.TooManyErrors():
		case v.declaration != nil:
			p.b.Errorf(v.name.Pos, `nothing tells the type of %.60s; add "as number", "as string" or "as bool"`, v.name.Text)
		default:
			p.b.Errorf(v.name.Pos, `nothing tells the type of %.60s; declare it, as in <<declare %.60[1]s = "">>%s`, v.name.Text,
				p.b.Suggest(v.name.Text, maps.Keys(p.variables), ""))
		}
	}
}

// initial is what a variable gives until something is stored in it.
func (v *variable) initial() program.Value {
	if v.declaration == nil {
		return v.typ.initial()
	}
	return constantValue(v.declaration.value)
}
