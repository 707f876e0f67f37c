package dialogue

import (
	"errors"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/machine"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// Error is a mistake at a place in a script or table, found at load or in play.
type Error struct {
	File    string
	Line    int // from 1; 0 if it concerns the whole file
	Column  int // in code points, from 1
	Message string
	Source  string // the text of that line

	cause error
}

// Error gives file:line:column: message, then the source line with a caret.
func (e *Error) Error() string {
	d := source.Diagnostic{File: e.File, Line: e.Line, Column: e.Column, Message: e.Message, Source: e.Source}
	return d.Error()
}

// Unwrap returns the error of the game's own code that caused this one, if any.
func (e *Error) Unwrap() error { return e.cause }

// ErrorList is all the mistakes that a load found, in reading order.
type ErrorList []*Error

func (l ErrorList) Error() string {
	texts := make([]string, len(l))
	for i, e := range l {
		texts[i] = e.Error()
	}
	return strings.Join(texts, "\n")
}

// Unwrap lets errors.As find the first *Error.
func (l ErrorList) Unwrap() []error {
	errs := make([]error, len(l))
	for i, e := range l {
		errs[i] = e
	}
	return errs
}

var (
	// ErrNotWaiting is the error for answering a line, menu or check that is not
	// waiting, or for picking an option that is no longer on offer.
	ErrNotWaiting = errors.New("nothing is waiting for that answer")

	// ErrBusy is the error for saving, reloading or making a checkpoint while a
	// script is in the middle of a statement: from a variable's hook, a filter, a
	// Storage or embedded code. An event's handler may do all three. It is also the
	// error for starting any of these, a load or a rollback from inside another: from
	// a [Part]'s methods, or the OnCancel of a [Job] or an [Event] that a load cancels.
	ErrBusy = machine.ErrMidStatement
)

func newError(d *source.Diagnostic, cause error) *Error {
	return &Error{d.File, d.Line, d.Column, d.Message, d.Source, cause}
}

func newErrorList(problems []*source.Diagnostic) error {
	if len(problems) == 0 {
		return nil
	}
	list := make(ErrorList, len(problems))
	for i, d := range problems {
		list[i] = newError(d, nil)
	}
	return list
}

// publicError turns the machine's errors into the package's.
func publicError(err error) error {
	if e, ok := err.(*machine.Error); ok {
		return newError(e.Diagnostic, e.Cause)
	}
	return err
}
