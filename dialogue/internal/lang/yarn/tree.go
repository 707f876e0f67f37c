package yarn

import (
	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// Every name in the tree is a source.Piece, which is also its range in the file.

// script is a parsed file.
type script struct {
	file     *source.File
	language string // the tag of the language that its lines are written in
	nodes    []*node
}

type node struct {
	pos             source.Pos // of the first header
	end             source.Pos // of the ===
	title, subtitle source.Piece
	headers         []program.Field
	when            []*condition // one for each when header
	untracked       bool
	body            []statement

	group *group // set by the checker, if it has a when header
	// The emitter sets these.
	entry program.Label
	once  *program.Site // holds a member's flag
}

// name is what a node's visits count under. It is empty for a member of a group
// that has no subtitle.
func (n *node) name() string {
	switch {
	case n.when == nil:
		return n.title.Text
	case n.subtitle.Text == "":
		return ""
	}
	return n.title.Text + "." + n.subtitle.Text
}

// condition is an if, a once, or both. With neither, it is "when: always".
type condition struct {
	source.Piece
	once bool
	test *expression
}

// statement is a pointer to one of the types below.
type statement interface{ start() source.Pos }

// at is where a statement starts.
type at struct{ pos source.Pos }

func (a *at) start() source.Pos { return a.pos }

// template is text with a program.HoleMark for each of its holes.
type template struct {
	text  string
	holes []hole
}

type hole struct {
	source.Piece // with its braces
	value        *expression
}

type line struct {
	at
	template
	condition *condition
	// id is the tag that gives the line its id: #line or, if isShadow, #shadow.
	id       source.Piece
	isShadow bool
	tags     []string
	tagsAt   int32 // the offset after its text and its condition
}

// The arrows that start the items of a list.
const (
	optionArrow = "->"
	groupArrow  = "=>"
)

// list is a menu or a line group.
type list struct {
	at
	arrow string
	items []item
}

type item struct {
	*line
	body []statement
}

// choice is an if or a once block. Its else has no condition.
type choice struct {
	at
	clauses []clause
}

type clause struct {
	condition *condition
	body      []statement
}

// assignment is a set. The value of "$x += 1" is the whole sum.
type assignment struct {
	at
	target, value *expression
}

type declaration struct {
	at
	name, typeName source.Piece // a variable's name has its $
	value          *expression
}

type enum struct {
	at
	name  source.Piece
	cases []*enumCase

	// The checker sets these.
	raw    kinds
	byName map[string]*enumCase
}

type enumCase struct {
	name    source.Piece
	written *expression   // or nil
	value   program.Value // set by the checker
}

// jump is a jump or a detour, to a title or to what an expression gives.
type jump struct {
	at
	returns bool
	title   source.Piece
	target  *hole
}

// leave is a return or a stop.
type leave struct {
	at
	stops bool
}

// functionCall is a call whose result is dropped.
type functionCall struct {
	at
	call *expression
}

// command is for the game.
type command struct {
	at
	template
}

type expressionKind uint8

const (
	// faulty stands where the parser has reported a mistake.
	faulty expressionKind = iota
	literal
	variableUse
	caseUse
	call
	operation
	parentheses
)

type expression struct {
	kind expressionKind
	// Piece is the literal, the operator, or the name of the variable, case or function.
	source.Piece
	enumName *source.Piece // nil in ".Case"
	value    program.Value // of a literal, and once it is checked of a case
	operator *operator
	operands []*expression

	// The checker sets these.
	typ      *unknown
	variable *variable
}

// walk calls visit for each statement, before those within it.
func walk(body []statement, visit func(statement)) {
	for _, s := range body {
		visit(s)
		switch s := s.(type) {
		case *list:
			for _, item := range s.items {
				visit(item.line)
				walk(item.body, visit)
			}
		case *choice:
			for _, clause := range s.clauses {
				walk(clause.body, visit)
			}
		}
	}
}

// each calls visit for an expression and all those within it.
func (e *expression) each(visit func(*expression)) {
	visit(e)
	for _, operand := range e.operands {
		operand.each(visit)
	}
}
