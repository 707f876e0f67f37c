package vnsl

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/palaver/palaver/dialogue/internal/program"
)

// VNSL has no logic of its own, so the actions var, if and deadline add some.
// A game may have had actions of those names first: one that has clearly
// another shape stays an event, and one that comes close is reported.

// operation is `NAME OPERATOR VALUE` as written. Any part may be empty.
type operation struct {
	name            line
	operator, value string
}

func readOperation(l line) operation {
	const signs = "=<>!+-*/%"
	end := strings.IndexFunc(l.text, func(r rune) bool { return unicode.IsSpace(r) || r != '-' && strings.ContainsRune(signs, r) })
	if end < 0 {
		end = len(l.text)
	}
	name := l
	name.text = strings.TrimRight(l.text[:end], "-")
	rest := l.from(len(name.text))
	size := len(rest.text) - len(strings.TrimLeft(rest.text, signs))
	// In gold=-3 the last sign is the value's.
	if size > 1 && strings.Contains("=<>", rest.text[size-2:size-1]) && strings.Contains("+-", rest.text[size-1:size]) {
		size--
	}
	return operation{name, rest.text[:size], rest.from(size).text}
}

// afterName is the action's text from its first argument on.
func (a *action) afterName() line {
	end := strings.IndexFunc(a.text, unicode.IsSpace)
	if end < 0 {
		end = len(a.text)
	}
	return line{text: a.text, at: a.pos.Offset}.from(end)
}

// resolveOperands reports whether the variable, and the value if there is an operator, are sound.
func (u *unit) resolveOperands(s *step, o operation) bool {
	inside, after, quoted, closed := cutQuoted(o.value)
	switch name := o.name.text; {
	case name == "" || strings.ContainsFunc(name, func(r rune) bool { return r != '.' && endsName(r) }):
		u.refuse(s, "%.60q cannot be a variable's name%s; use letters, digits, _, - and dots, as in hero.gold", name, hiddenFault(name))
	case o.operator != "" && o.value == "":
		u.refuse(s, "%s needs a value after it", o.operator)
	case quoted && (!closed || after != ""), !quoted && strings.ContainsFunc(o.value, unicode.IsSpace):
		u.refuse(s, "%.60q is not one value; write a number, true, false, a word, or several words in quotes", o.value)
	default:
		s.variable, s.variablePos = u.b.Var(program.Variable{Name: name}), s.pos.File.At(o.name.at)
		s.operator, s.value = o.operator, typed(o.value)
		if quoted {
			s.value = program.String(inside)
		}
		return true
	}
	return false
}

// resolveVar reads `var NAME = VALUE`, or += or -= with a number.
func (u *unit) resolveVar(s *step) {
	switch o := readOperation(s.afterName()); {
	case !strings.Contains(o.operator, "=") && o.operator != "++" && o.operator != "--":
	case o.operator != "=" && o.operator != "+=" && o.operator != "-=":
		u.refuse(s, `var takes =, += or -=, not %.60s, as in "var gold += 1"`, o.operator)
	case !u.resolveOperands(s, o):
	case o.operator != "=" && !s.value.IsNumber():
		u.refuse(s, "%s needs a number, not %.60q", o.operator, o.value)
	default:
		s.kind = stepVar
	}
}

func (u *unit) emitVar(s step) {
	u.b.At(s.variablePos)
	switch s.operator {
	case "+=":
		u.b.Increase(s.variable, s.value.Number())
	case "-=":
		u.b.Increase(s.variable, -s.value.Number())
	default:
		u.b.Push(s.value)
		u.b.Store(s.variable)
	}
}

// resolveIf reads `if [not] NAME [OPERATOR VALUE] goto SCENE`.
func (u *unit) resolveIf(s *step) {
	const form = `write "if gold >= 3 goto Shop", "if met goto Shop" or "if not met goto Shop"`
	condition, n := s.afterName(), len(s.args)
	if n > 1 && s.args[0].String() == "not" && strings.HasPrefix(condition.text, "not") {
		s.negated, condition = true, condition.from(len("not"))
	}
	jump := program.String("goto")
	scene := strings.LastIndexFunc(condition.text, unicode.IsSpace)
	before, jumps := strings.CutSuffix(strings.TrimSpace(condition.text[:scene+1]), "goto")
	if !jumps || n < 2 || s.args[n-2] != jump {
		if _, compares := program.Comparisons[readOperation(condition).operator]; compares || slices.Contains(s.args, jump) {
			u.refuse(s, "an if ends with goto and a scene's name; %s", form)
		}
		return
	}
	condition.text = strings.TrimSpace(before)
	o := readOperation(condition)
	switch _, known := program.Comparisons[o.operator]; {
	case condition.text == "" || o.operator == "" && o.value != "":
		u.refuse(s, "an if tests one variable; %s", form)
	case o.operator != "" && !known:
		u.refuse(s, "an if compares with == != < <= > or >=, not %.60s", o.operator)
	case u.resolveOperands(s, o):
		s.kind = stepIf
	}
	u.resolveScene(s)
}

func (u *unit) emitIf(s step) {
	b := u.b
	b.At(s.variablePos)
	op, compares := program.Comparisons[s.operator]
	equality := compares && (op == program.Equal || op == program.NotEqual)
	switch {
	case !compares:
		u.emitTruth(s.variable)
	case equality && s.value.Kind() == program.KindBool:
		u.emitTruth(s.variable)
		b.Push(s.value)
		b.Binary(op)
	case equality && s.value == program.String(""): // as which an unset variable shows
		b.Load(s.variable)
		b.Unary(program.ToText)
		b.Push(s.value)
		b.Binary(op)
	default:
		b.CompareWithLiteral(s.variable, op, s.value)
	}
	if s.negated {
		b.Jump(program.OpJumpIfFalse, u.labels[s.target])
	} else {
		b.Jump(program.OpJumpIfTrue, u.labels[s.target])
	}
}

// emitTruth leaves a boolean. The word "false" is false too, since that is all
// that SchnackScript can store.
func (u *unit) emitTruth(v program.Var) {
	b := u.b
	done := b.NewLabel()
	b.Load(v)
	b.Op(program.OpDup)
	b.Jump(program.OpJumpIfFalse, done)
	b.Push(program.String("false"))
	b.Binary(program.NotEqual)
	b.Place(done)
	b.Unary(program.Not)
	b.Unary(program.Not)
}

// resolveDeadline reads `deadline LENGTH [ANSWER]`.
func (u *unit) resolveDeadline(s *step) {
	const form = `write "deadline 5s", or "deadline 5s 2" to make the second answer the default`
	if len(s.args) == 0 {
		return
	}
	first, second := s.args[0].String(), ""
	if len(s.args) > 1 {
		second = s.args[1].String()
	}
	number := strings.TrimRightFunc(first, unicode.IsLetter)
	_, bare := program.ParseDecimal(first)
	if bare {
		first += "s"
	}
	length, err := time.ParseDuration(first)
	_, numeric := program.ParseDecimal(strings.Replace(number, ",", ".", 1))
	answer, notWhole := strconv.Atoi(second)
	_, counts := program.ParseDecimal(second)
	switch {
	case err != nil && !(numeric && meansSeconds(first[len(number):])):
	case bare && second != "" && !counts && !meansSeconds(second): // as in "deadline 3 days"
	case err != nil || len(s.args) > 2 || second != "" && !counts:
		u.refuse(s, "a deadline is a length, and perhaps an answer's number; %s", form)
	case length <= 0:
		u.refuse(s, "a deadline must be longer than 0 seconds")
	case second != "" && (notWhole != nil || answer < 1 || answer > math.MaxInt32):
		u.refuse(s, "answers are counted from 1, so %.60s cannot be the default; %s", second, form)
	default:
		s.kind, s.length, s.fallback = stepDeadline, length, int32(answer)
	}
}

func meansSeconds(unit string) bool { return unit == "s" || strings.HasPrefix(unit, "sec") }
