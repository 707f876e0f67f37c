package vnsl

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/palaver/palaver/dialogue/internal/expression"
	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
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

// hasExpression reports whether the value is worked out. A single word has always
// been text, parentheses and all, so it takes a space or a call to say otherwise.
func (o operation) hasExpression() bool {
	switch {
	case !expression.Opens(o.value):
		return false
	case o.operator == "+=" || o.operator == "-=":
		return true
	}
	return o.value[0] == '(' && (strings.ContainsFunc(o.value, unicode.IsSpace) || expression.HasCall(o.value))
}

// resolveOperands reports whether the variable, and the value if there is an operator, are sound.
func (u *unit) resolveOperands(s *step, o operation) bool {
	inside, after, quoted, closed := cutQuoted(o.value)
	written := source.Piece{Text: o.name.text, Pos: s.pos.File.At(o.name.at)}
	switch name := o.name.text; {
	case name == "" || strings.ContainsFunc(name, func(r rune) bool { return r != '.' && endsName(r) }):
		u.refuse(s, "%.60q cannot be a variable's name%s; use letters, digits, _, - and dots, as in hero.gold", name, hiddenFault(name))
	case o.operator != "" && o.value == "":
		u.refuse(s, "%s needs a value after it", o.operator)
	case o.hasExpression():
		s.variable, s.variablePos = u.variable(written), written.Pos
		s.operator = o.operator
		s.expression = u.expression(source.Piece{Text: o.value, Pos: s.pos.Plus(len(s.text) - len(o.value))})
		if s.expression != nil {
			return true
		}
		s.kind = stepMistake
	case quoted && (!closed || after != ""), !quoted && strings.ContainsFunc(o.value, unicode.IsSpace):
		u.refuse(s, "%.60q is not one value; write a number, true, false, a word, several words in quotes, or an expression in parentheses", o.value)
	default:
		s.variable, s.variablePos = u.variable(written), written.Pos
		s.operator, s.value = o.operator, typed(o.value)
		if quoted {
			s.value = program.String(inside)
		} else if expression.Opens(o.value) {
			u.b.Slip(s.pos, "this value is text; to work it out, write it in parentheses with a space or a call, as in (gold + 1), ( gold ) or (dice(6))")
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
	case o.operator != "=" && !s.value.IsNumber() && s.expression == nil:
		u.refuse(s, "%s needs a number, not %.60q; a variable or a sum goes in parentheses, as in \"var gold %[1]s (price)\"", o.operator, o.value)
	default:
		s.kind = stepVar
		u.b.NoteBareWord(program.BareWord{Pos: s.variablePos, Operator: o.operator, Word: o.value, Variable: o.value,
			Remedy: "var " + o.name.text + " = ( " + o.value + " )"})
		u.b.MentionVar(source.Piece{Text: o.name.text, Pos: s.variablePos}, s.variable, program.Sets)
	}
}

func (u *unit) emitVar(s step) {
	u.b.At(s.variablePos)
	switch worked := s.expression != nil; {
	case worked && s.operator == "+=":
		s.expression.EmitIncrease(u.b, s.variable, program.Add)
	case worked && s.operator == "-=":
		s.expression.EmitIncrease(u.b, s.variable, program.Subtract)
	case worked:
		s.expression.Emit(u.b)
		u.b.At(s.variablePos)
		u.b.Store(s.variable)
	case s.operator == "+=":
		u.b.Increase(s.variable, s.value.Number())
	case s.operator == "-=":
		u.b.Increase(s.variable, -s.value.Number())
	default:
		u.b.Push(s.value)
		u.b.Store(s.variable)
	}
}

// resolveIf reads `if [not] NAME [OPERATOR VALUE] goto SCENE`, or `if EXPRESSION goto SCENE`.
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
			u.refuse(s, `an if ends with goto and a scene's name; %s, or "- if: gold >= 3" with lines indented under it`, form)
		} else if expression.Opens(condition.text) {
			u.b.Slip(s.pos, `this is sent to the game as an event; to branch, end it with goto and a scene's name, or write "- if:" with lines indented under it`)
		}
		return
	}
	condition.text = strings.TrimSpace(before)
	o := readOperation(condition)
	switch _, known := program.Comparisons[o.operator]; {
	case expression.Opens(condition.text) || known && o.hasExpression():
		start := s.afterName().at
		s.kind, s.negated, s.variablePos = stepIf, false, s.pos
		s.expression = u.expression(source.Piece{Text: s.pos.File.Text[start : condition.at+len(condition.text)], Pos: s.pos.File.At(start)})
		if s.expression == nil {
			s.kind = stepMistake
		}
	case condition.text == "" || o.operator == "" && o.value != "":
		u.refuse(s, "an if tests one variable; %s", form)
	case o.operator != "" && !known:
		u.refuse(s, "an if compares with == != < <= > or >=, not %.60s", o.operator)
	case u.resolveOperands(s, o):
		s.kind = stepIf
		u.b.NoteBareWord(program.BareWord{Pos: s.variablePos, Operator: o.operator, Word: o.value, Variable: o.value, Remedy: "(" + condition.text + ")"})
	}
	u.resolveScene(s)
}

func (u *unit) emitIf(s step) {
	b := u.b
	b.At(s.variablePos)
	op, compares := program.Comparisons[s.operator]
	equality := compares && (op == program.Equal || op == program.NotEqual)
	switch {
	case s.expression != nil:
		s.expression.EmitTest(b)
	case !compares:
		b.Load(s.variable)
		b.Unary(program.ToTruth)
	case equality && s.value.Kind() == program.KindBool:
		b.Load(s.variable)
		b.Unary(program.ToTruth)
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
