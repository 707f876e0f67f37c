package pluralforms

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
)

// expression is the part of C that gettext allows: n, whole numbers and operators.
type expression func(n uint64) uint64

// longestFormula is several times the longest in use, and bounds the nesting.
const longestFormula = 2000

// operators are by precedence, the loosest first. A longer one comes before its prefix.
var operators = [][]string{{"||"}, {"&&"}, {"==", "!="}, {"<=", ">=", "<", ">"}, {"+", "-"}, {"*", "/", "%"}}

type parser struct {
	rest string
	err  error
}

// parse reads a formula that has no white space.
func parse(formula string) (expression, error) {
	if len(formula) > longestFormula {
		return nil, errors.New("the formula is too long")
	}
	p := parser{rest: formula}
	e := p.conditional()
	if p.rest != "" {
		p.expected("an operator")
	}
	return e, p.err
}

func (p *parser) expected(what string) {
	if p.err == nil {
		p.err = fmt.Errorf("expected %s before %.20q", what, p.rest+";")
	}
	p.rest = ""
}

// take moves past the first of the marks that is next, and returns it.
func (p *parser) take(marks ...string) string {
	for _, mark := range marks {
		if rest, found := strings.CutPrefix(p.rest, mark); found {
			p.rest = rest
			return mark
		}
	}
	return ""
}

// conditional = binary ["?" conditional ":" conditional]
func (p *parser) conditional() expression {
	test := p.binary(0)
	if p.take("?") == "" {
		return test
	}
	yes := p.conditional()
	if p.take(":") == "" {
		p.expected("a colon")
	}
	no := p.conditional()
	return func(n uint64) uint64 {
		if test(n) != 0 {
			return yes(n)
		}
		return no(n)
	}
}

func (p *parser) binary(level int) expression {
	if level == len(operators) {
		return p.operand()
	}
	e := p.binary(level + 1)
	for {
		operator := p.take(operators[level]...)
		if operator == "" {
			return e
		}
		left, right := e, p.binary(level+1)
		e = func(n uint64) uint64 { return apply(operator, left(n), right(n)) }
	}
}

// operand = "n" | number | "!" operand | "(" conditional ")"
func (p *parser) operand() expression {
	switch p.take("n", "!", "(") {
	case "n":
		return func(n uint64) uint64 { return n }
	case "!":
		e := p.operand()
		return func(n uint64) uint64 { return truth(e(n) == 0) }
	case "(":
		e := p.conditional()
		if p.take(")") == "" {
			p.expected("a closing parenthesis")
		}
		return e
	}
	rest := strings.TrimLeft(p.rest, "0123456789")
	number, err := strconv.ParseUint(p.rest[:len(p.rest)-len(rest)], 10, 64)
	if err != nil {
		p.expected("n or a number")
		return nil
	}
	p.rest = rest
	return func(uint64) uint64 { return number }
}

func apply(operator string, a, b uint64) uint64 {
	switch operator {
	case "||":
		return truth(a != 0 || b != 0)
	case "&&":
		return truth(a != 0 && b != 0)
	case "==":
		return truth(a == b)
	case "!=":
		return truth(a != b)
	case "<=":
		return truth(a <= b)
	case ">=":
		return truth(a >= b)
	case "<":
		return truth(a < b)
	case ">":
		return truth(a > b)
	case "+":
		return a + b
	case "-":
		return a - b
	case "*":
		return a * b
	case "/":
		return a / max(b, 1)
	}
	return a % max(b, 1)
}

func truth(holds bool) uint64 {
	if holds {
		return 1
	}
	return 0
}
