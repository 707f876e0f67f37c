package program

import (
	"strings"
	"unicode"

	"github.com/palaver/palaver/dialogue/internal/source"
)

// BareWord is a literal that could have been meant as a variable, as in `gold >= price`.
// Only the checker can tell, since it knows the game's variables and every language's.
type BareWord struct {
	Pos source.Pos
	// Operator stands before the Word, which as a variable has the full name Variable.
	Operator, Word, Variable string
	// Remedy is how to write it so that it reads the variable.
	Remedy string
}

// NoteBareWord keeps a literal for the checker, if it is spelt like a variable.
func (b *Builder) NoteBareWord(w BareWord) {
	for part := range strings.SplitSeq(w.Word, ".") {
		for i, r := range part {
			if !unicode.IsLetter(r) && r != '_' && (i == 0 || !unicode.IsDigit(r) && r != '-') {
				return
			}
		}
		if part == "" {
			return
		}
	}
	if w.Word != "true" && w.Word != "false" {
		b.program.BareWords = append(b.program.BareWords, w)
	}
}
