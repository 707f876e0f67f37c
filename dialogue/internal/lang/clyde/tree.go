package clyde

import "github.com/palaver/palaver/dialogue/internal/program"

type nodeKind uint8

const (
	nodeGroup     nodeKind = iota // body, which may be empty, after the logic
	nodeLine                      // text
	nodeDivert                    // to block, in link if that is set
	nodeParent                    // <-
	nodeEnd                       // -> END
	nodeMenu                      // text is the title; body holds options
	nodeOption                    // marker, text, body
	nodeVariation                 // mode; body holds items
	nodeItem                      // body
	nodeMatch                     // value is the subject; body holds branches
	nodeBranch                    // value, which is empty for the default; body
)

// node is a statement or a part of one.
type node struct {
	kind    nodeKind
	marker  byte // *, + or >
	echo    bool // an option's label is played
	mode    program.Mode
	shuffle bool
	at      int

	logic       []clause // from both sides of the statement, in order
	text        *program.Text
	link, block string
	value       []step
	body, next  *node
}

func (n *node) children() (count int) {
	for child := n.body; child != nil; child = child.next {
		count++
	}
	return count
}

// list gathers siblings.
type list struct{ first, last *node }

// add appends n, if any, and those after it.
func (l *list) add(n *node) {
	if n == nil {
		return
	}
	if l.last == nil {
		l.first = n
	} else {
		l.last.next = n
	}
	for l.last = n; l.last.next != nil; {
		l.last = l.last.next
	}
}

type clauseKind uint8

const (
	clauseCondition clauseKind = iota
	clauseSet
	clauseEvent
	clauseBroken // it had a mistake, so nothing is known of it
)

// clause is a condition, a block of assignments, or one event of a trigger.
type clause struct {
	kind  clauseKind
	at    int
	steps []step

	written string // an event's or a condition's words

	// An event's name and number of arguments.
	name  string
	count int
}

type stepKind uint8

const (
	stepNumber stepKind = iota // text
	stepString                 // text
	stepBool                   // operand
	stepNull
	stepLoad   // operand
	stepStore  // operand
	stepUnary  // operand
	stepBinary // operand
	stepCall   // text is the function, and operand its number of arguments

	// Each of these skips to its stepJoin.
	stepAnd    // if the value is false, keeping it
	stepOr     // if the value is true, keeping it
	stepUnless // if the value is true
	stepJoin

	// These part a condition's outermost terms, whose values are not needed.
	stepTestAnd
	stepTestOr
)

// step is a part of an expression in postfix order. Expressions are not trees,
// so that a long chain of operators takes no stack to walk.
type step struct {
	kind    stepKind
	operand int32
	at      int
	text    string
}
