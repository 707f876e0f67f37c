package vnsl

import (
	"math"
	"strings"
	"time"

	"github.com/palaver/palaver/dialogue/internal/expression"
	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
)

type stepKind uint8

const (
	stepEvent   stepKind = iota
	stepMistake          // reported already
	stepCut
	stepExit
	stepMacro
	stepGoto
	stepIf
	stepVar
	stepDeadline
)

// step is what an action means in a unit.
type step struct {
	*action
	kind   stepKind
	target *declaration // a macro or a scene

	// For var and if. The operator is empty where an if tests the variable alone.
	variable    program.Var
	variablePos source.Pos
	operator    string
	value       program.Value
	negated     bool
	// expression, if set, is the var's value or the if's whole condition.
	expression expression.Expression

	length   time.Duration
	fallback int32
}

// mayLeave reports whether the next question may be another than the one below.
func (s step) mayLeave() bool {
	return s.kind == stepCut || s.kind == stepExit || s.kind == stepGoto || s.kind == stepIf ||
		s.kind == stepEvent && s.name == program.CallEvent
}

// resolve reports an action's mistakes, and emits nothing.
func (u *unit) resolve(a *action) step {
	s := step{action: a}
	switch macro := u.macros[a.name]; {
	case a.cut:
		s.kind = stepCut
	case a.name == "system" && len(a.args) == 1 && a.args[0].String() == "exit":
		s.kind = stepExit
	case a.name == "goto" && len(a.args) == 1:
		s.kind = stepGoto
		u.resolveScene(&s)
	case a.name == program.CallEvent && len(a.args) > 0:
	case macro != nil:
		s.kind, s.target = stepMacro, macro
		u.mention(program.NameMacro, a.pos, a.name)
	case a.name == "goto":
		u.refuse(&s, `goto needs one scene's name, as in "goto Harbour"`)
	case a.name == "var":
		u.resolveVar(&s)
	case a.name == "if":
		u.resolveIf(&s)
	case a.name == "deadline":
		u.resolveDeadline(&s)
	}
	return s
}

func (u *unit) refuse(s *step, format string, args ...any) {
	s.kind = stepMistake
	u.b.Errorf(s.pos, format, args...)
}

// resolveScene looks up the scene that the action's last word names.
func (u *unit) resolveScene(s *step) {
	name := s.args[len(s.args)-1].String()
	if s.target = u.findScene(s.pos.Plus(max(strings.LastIndex(s.text, name), 0)), name); s.target == nil {
		s.kind = stepMistake
	}
}

// emitStep emits a step. A macro that a scene uses pays for those within it.
func (u *unit) emitStep(s step, outermost bool) {
	b := u.b
	b.At(s.pos)
	if s.mayLeave() {
		u.deadline = nil
	}
	switch s.kind {
	case stepEvent:
		b.Event(s.pos, s.name, s.args...).Named = s.options
	case stepCut:
		b.Op(program.OpStop)
	case stepExit:
		b.Op(program.OpExit)
	case stepGoto:
		b.Jump(program.OpJump, u.labels[s.target])
	case stepIf:
		u.emitIf(s)
	case stepVar:
		u.emitVar(s)
	case stepDeadline:
		u.deadline = b.NewSite(program.SiteDeadline, s.pos)
		u.deadline.Content, u.deadline.Duration, u.deadline.Count = strings.Join(strings.Fields(s.text), " "), s.length, s.fallback
		b.EmitSite(program.OpDeadline, u.deadline)
	case stepMacro:
		switch e := u.expansions[s.target]; {
		case e.broken:
		case !outermost:
			u.emitExpansion(e)
		case u.spend(s.pos, e.cost):
			b.Expand(s.pos, func() { u.emitExpansion(e) })
		}
	}
}

func (u *unit) emitExpansion(e *expansion) {
	for _, s := range e.steps {
		u.emitStep(s, false)
	}
}

// expansion is a macro, resolved and measured. Measuring first lets a macro
// that doubles itself at each level be refused before any of it is emitted.
type expansion struct {
	steps  []step
	cost   int // towards Limits.Expansion
	height int // how deep macros nest in it, itself included
	open   bool
	broken bool // it is recursive or too deep, which has been reported
}

func (u *unit) expansionOf(macro *declaration, depth int) *expansion {
	if e := u.expansions[macro]; e != nil {
		return e
	}
	e := &expansion{height: 1, open: true, steps: make([]step, len(macro.body))}
	u.expansions[macro] = e
	for i, statement := range macro.body {
		s := u.resolve(statement.action)
		e.steps[i], e.cost = s, addCosts(e.cost, costOf(s.text))
		if s.kind != stepMacro {
			continue
		}
		inner := u.expansions[s.target]
		if inner == nil && depth < u.b.Limits.Depth {
			inner = u.expansionOf(s.target, depth+1)
		}
		switch {
		case inner != nil && inner.open:
			u.b.Errorf(s.pos, "the macro %.60q uses itself through this action, so it would never end; to repeat, use a scene and goto", s.name)
		case inner != nil && inner.broken:
		case inner == nil || inner.height >= u.b.Limits.Depth:
			u.b.Errorf(s.pos, "macros use each other more than %d deep (Limits.Depth); flatten them, or raise the limit", u.b.Limits.Depth)
		default:
			e.cost, e.height = addCosts(e.cost, inner.cost), max(e.height, inner.height+1)
			continue
		}
		e.broken = true
	}
	e.open = false
	return e
}

func addCosts(a, b int) int { return a + min(b, math.MaxInt-a) }
