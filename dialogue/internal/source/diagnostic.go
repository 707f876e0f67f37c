package source

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"
)

// Diagnostic is a mistake at a place in a file. dialogue.Error has the same
// fields, so that one converts to the other.
type Diagnostic struct {
	File    string
	Line    int // from 1; 0 if it concerns the whole file
	Column  int // in code points, from 1
	Message string
	Source  string // the text of that line
}

// Errorf makes a diagnostic at a position.
func Errorf(pos Pos, format string, args ...any) *Diagnostic {
	d := &Diagnostic{Message: fmt.Sprintf(format, args...)}
	if pos.File != nil {
		d.File = pos.File.Path
		d.Line, d.Column, d.Source = pos.Locate()
	}
	return d
}

// Error gives file:line:column: message, the source line and a caret.
func (d *Diagnostic) Error() string {
	switch {
	case d.File == "":
		return d.Message
	case d.Line == 0:
		return d.File + ": " + d.Message
	}
	return fmt.Sprintf("%s:%d:%d: %s%s", d.File, d.Line, d.Column, d.Message, d.excerpt())
}

func (d *Diagnostic) excerpt() string {
	const reach = 60 // code points shown on either side of the caret
	if strings.TrimSpace(d.Source) == "" {
		return ""
	}
	runes := []rune(d.Source)
	caret := min(max(d.Column-1, 0), len(runes))
	from, to := max(caret-reach, 0), min(caret+reach, len(runes))
	var line, pad strings.Builder
	if from > 0 {
		line.WriteString("…")
		pad.WriteString(" ")
	}
	for i, r := range runes[from:to] {
		if r != '\t' && unicode.IsControl(r) {
			r = unicode.ReplacementChar
		}
		line.WriteRune(r)
		if from+i < caret {
			pad.WriteString(blankFor(r))
		}
	}
	if to < len(runes) {
		line.WriteString("…")
	}
	return "\n    " + line.String() + "\n    " + pad.String() + "^"
}

// blankFor is white space as wide as r is in a terminal.
func blankFor(r rune) string {
	switch {
	case r == '\t':
		return "\t"
	case unicode.Is(unicode.Mn, r):
		return ""
	case r >= 0x2E80 && r <= 0xD7A3, r >= 0xFF01 && r <= 0xFF60, r >= 0x1F300 && r <= 0x1FAFF:
		return "  "
	}
	return " "
}

// Sort puts diagnostics in reading order and drops repeats, which a file that
// several scripts include would give.
func Sort(list []*Diagnostic) []*Diagnostic {
	slices.SortStableFunc(list, func(a, b *Diagnostic) int {
		return cmp.Or(cmp.Compare(a.File, b.File), a.Line-b.Line, a.Column-b.Column, cmp.Compare(a.Message, b.Message))
	})
	return slices.CompactFunc(list, func(a, b *Diagnostic) bool { return *a == *b })
}
