package editor

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/palaver/palaver/dialogue/check"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// Diagnostic is a mistake, or a likely one. Severity and Kind are those of package check.
type Diagnostic struct {
	Range    Range  `json:"range"`
	Severity string `json:"severity"`
	Kind     string `json:"kind"`
	Message  string `json:"message"`
	// Fix, if set, writes what the message suggests. Its first edit is at Range, and
	// any other replaces the same word.
	Fix []Edit `json:"fix,omitempty"`
}

const loadKind = string(check.Load)

func isOnlySearched(kind string) bool {
	return slices.Contains([]check.Kind{check.EndlessLoop, check.Trap, check.NeverReached}, check.Kind(kind))
}

func needsSearch(kind string) bool { return isOnlySearched(kind) || kind == string(check.RunTime) }

// Diagnostics lists a file's mistakes. After an edit it costs what the file does,
// and what only the whole project shows is as the last pass found it.
func (w *Workspace) Diagnostics(path string) []Diagnostic {
	d := w.document(path)
	if d == nil {
		return slices.Clone(w.read[path].list)
	}
	read := w.read[path]
	if read.text == "" && w.applied.documents[path] != nil {
		read.text = w.applied.documents[path].file.Text
	}
	list, isChanged := read.movedTo(d.file.Text)
	if d.alone != nil {
		list = slices.DeleteFunc(list, func(d Diagnostic) bool { return d.Kind == loadKind })
		for _, found := range d.alone.diagnostics {
			if (found.Kind == loadKind || isChanged(found.Range.Start.Line)) && !w.disproved[path][found.Message] {
				list = append(list, found)
			}
		}
	}
	searched, _ := w.searched[path].movedTo(d.file.Text)
	list = append(list, searched...)
	slices.SortStableFunc(list, func(a, b Diagnostic) int {
		return cmp.Or(a.Range.Start.compare(b.Range.Start), cmp.Compare(a.Message, b.Message))
	})
	return slices.CompactFunc(list, func(a, b Diagnostic) bool { return a.Range == b.Range && a.Message == b.Message })
}

// findings are the diagnostics of one text.
type findings struct {
	text string
	list []Diagnostic
}

// movedTo keeps those on lines that a later text still has. isChanged tells which of its lines are new.
func (f findings) movedTo(text string) (kept []Diagnostic, isChanged func(line int) bool) {
	if f.text == text {
		return slices.Clone(f.list), func(int) bool { return false }
	}
	if f.text == "" {
		return nil, func(int) bool { return true }
	}
	before, after := strings.Split(f.text, "\n"), strings.Split(text, "\n")
	head, tail, most := 0, 0, min(len(before), len(after))
	for head < most && before[head] == after[head] {
		head++
	}
	for head+tail < most && before[len(before)-1-tail] == after[len(after)-1-tail] {
		tail++
	}
	for _, d := range f.list {
		if line := d.Range.Start.Line; line < head {
			kept = append(kept, d)
		} else if line >= len(before)-tail {
			kept = append(kept, d.movedBy(len(after)-len(before)))
		}
	}
	return kept, func(line int) bool { return line >= head && line < len(after)-tail }
}

func (d Diagnostic) movedBy(lines int) Diagnostic {
	move := func(r *Range) { r.Start.Line, r.End.Line = r.Start.Line+lines, r.End.Line+lines }
	move(&d.Range)
	d.Fix = slices.Clone(d.Fix)
	for i := range d.Fix {
		move(&d.Fix[i].Range)
	}
	return d
}

// describe is a mistake on one line.
func describe(mistake *source.Diagnostic) string {
	short := *mistake
	short.Source = ""
	return short.Error()
}

// diagnose gives a mistake its range and its fix. d is nil for a file that is no script.
func diagnose(d *document, mistake *source.Diagnostic, severity, kind string) Diagnostic {
	if d == nil {
		alone, number := *mistake, max(mistake.Line-1, 0)
		alone.Line = 1
		return diagnose(&document{lines: linesOf(source.NewFile(mistake.File, mistake.Source))}, &alone, severity, kind).movedBy(number)
	}
	line := d.line(mistake.Line - 1)
	rest := line
	for range mistake.Column - 1 {
		_, size := rest.First()
		rest = rest.From(size)
	}
	if mistake.Line > len(d.starts) {
		rest = line.From(len(line.Text))
	}
	culprit, _ := rest.While(func(r rune) bool { return !unicode.IsSpace(r) })
	if word, _ := rest.While(isNameRune); word.Text != "" {
		culprit = word
	}
	// A message about a placeholder points at the sign before its name.
	if m := d.mentionAt(rest.Pos.Offset + 1); m != nil && m.Pos.Offset >= rest.Pos.Offset && m.Pos.Offset < end(culprit) {
		culprit = m.Piece
	}
	found := Diagnostic{Range: d.rangeOf(culprit), Severity: severity, Kind: kind, Message: mistake.Message}
	if wrong, right, hasFix := d.fixFor(mistake.Message, line, rest); hasFix {
		if kind == string(check.Asset) && !strings.ContainsAny(wrong.Text, "/.") && source.Name(right) != wrong.Text {
			right = source.Name(right) // as short as the writer had it
		}
		found.Range, found.Fix = d.rangeOf(wrong), []Edit{{d.locate(wrong), right}}
		if closing, isTag := d.closingTagOf(wrong); isTag {
			found.Fix = append(found.Fix, Edit{d.locate(closing), right})
		}
	}
	return found
}
