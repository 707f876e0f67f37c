package editor

import (
	"errors"
	"slices"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/analysis/graph"
	"github.com/palaver/palaver/dialogue/internal/program"
)

// Symbol is an item of a file's outline. Range is all of it, and NameRange its name.
type Symbol struct {
	Name      string   `json:"name"`
	Kind      Kind     `json:"kind"`
	Detail    string   `json:"detail,omitempty"`
	Range     Range    `json:"range"`
	NameRange Range    `json:"nameRange"`
	Children  []Symbol `json:"children,omitempty"`
}

// Outline lists what a script defines. Labels, declarations and menus are within their entries.
func (w *Workspace) Outline(path string) (outline []Symbol) {
	d := w.document(path)
	if d == nil {
		return nil
	}
	var all []Symbol
	add := func(name string, kind Kind, detail string, nameRange Range) {
		all = append(all, Symbol{Name: name, Kind: kind, Detail: detail, NameRange: nameRange, Range: d.rangeOf(d.line(nameRange.Start.Line))})
	}
	for i := range d.mentions {
		if o := (occurrence{d, &d.mentions[i]}); o.Role == program.Defines {
			add(o.Text, o.Kind, o.noun(), d.rangeOf(o.Piece))
		}
	}
	for _, m := range d.menus {
		add(m.title, Menu, "", d.rangeOf(restOfLine(d.file.At(m.offset))))
	}
	slices.SortStableFunc(all, func(a, b Symbol) int { return a.NameRange.Start.compare(b.NameRange.Start) })
	all = slices.CompactFunc(all, func(a, b Symbol) bool { return a.NameRange == b.NameRange })
	for _, s := range all {
		last := len(outline) - 1
		if last >= 0 && outline[last].Kind == Entry && !slices.Contains([]Kind{Entry, Macro, Speaker}, s.Kind) {
			outline[last].Children = append(outline[last].Children, s)
		} else {
			outline = append(outline, s)
		}
	}
	for i := range outline {
		last := len(d.starts) - 1
		if i+1 < len(outline) {
			last = outline[i+1].Range.Start.Line - 1
		}
		if s := &outline[i]; s.Kind == Entry {
			s.Range.End = d.position(end(d.line(d.lastFilled(s.Range.Start.Line, last))))
		}
	}
	return outline
}

// lastFilled leaves out the blank lines and the comments that end some lines.
func (d *document) lastFilled(first, last int) int {
	for last > first && (d.line(last).Trim().Text == "" || d.isComment(d.line(last))) {
		last--
	}
	return max(first, last)
}

// Fold is the lines from First to Last, which an editor can hide behind the first.
type Fold struct {
	First int `json:"first"`
	Last  int `json:"last"`
}

// Folds lists a script's entries, its conditions and menus, and whatever else is indented.
func (w *Workspace) Folds(path string) (folds []Fold) {
	for _, s := range w.Outline(path) {
		folds = append(folds, Fold{s.Range.Start.Line, s.Range.End.Line})
	}
	d := w.document(path)
	if d == nil {
		return nil
	}
	for _, region := range d.regions {
		folds = append(folds, Fold{d.lineAt(region[0].Offset), d.lineAt(region[1].Offset)})
	}
	folds = slices.DeleteFunc(append(folds, d.indentedFolds()...), func(f Fold) bool { return f.Last <= f.First })
	slices.SortStableFunc(folds, func(a, b Fold) int { return a.First - b.First })
	return slices.CompactFunc(folds, func(a, b Fold) bool { return a.First == b.First })
}

func (d *document) indentedFolds() (folds []Fold) {
	type head struct{ line, indent int }
	var open []head
	filled := 0
	closeTo := func(indent int) {
		for ; len(open) > 0 && open[len(open)-1].indent >= indent; open = open[:len(open)-1] {
			folds = append(folds, Fold{open[len(open)-1].line, filled})
		}
	}
	for n := range d.starts {
		if line := d.line(n); line.Trim().Text != "" && !d.isComment(line) {
			indent := len(line.Text) - len(strings.TrimLeft(line.Text, " \t"))
			closeTo(indent)
			open, filled = append(open, head{n, indent}), n
		}
	}
	closeTo(0)
	return folds
}

// Token is a stretch of one line, to be coloured by its kind.
type Token struct {
	Range        Range `json:"range"`
	Kind         Kind  `json:"kind"`
	IsDefinition bool  `json:"isDefinition,omitempty"`
}

// Tokens lists a script's names and its comment lines, in order. None overlaps another.
func (w *Workspace) Tokens(path string) (tokens []Token) {
	d := w.document(path)
	if d == nil {
		return nil
	}
	r := w.resolver()
	for n := range d.starts {
		if line := d.line(n); d.isComment(line) {
			tokens = append(tokens, Token{Range: d.rangeOf(line.Trim()), Kind: Comment})
		}
	}
	for i := range d.mentions {
		if m := &d.mentions[i]; m.lookup != asSymbol || r.keys(occurrence{d, m}) != nil {
			tokens = append(tokens, Token{d.rangeOf(m.Piece), m.Kind, m.Role == program.Defines})
		}
	}
	slices.SortStableFunc(tokens, func(a, b Token) int { return a.Range.Start.compare(b.Range.Start) })
	var reached Position
	return slices.DeleteFunc(tokens, func(t Token) bool {
		if t.Range.Start.compare(reached) < 0 || t.Range.Start.Line != t.Range.End.Line {
			return true
		}
		reached = t.Range.End
		return false
	})
}

// Place is where to start playing. Entry is "" at a script's top, and Line counts from 1.
type Place struct {
	Script string `json:"script"`
	Entry  string `json:"entry"`
	Line   int    `json:"line"`
}

// PlaceAt returns the script and the entry that a position is in.
func (w *Workspace) PlaceAt(path string, p Position) (Place, bool) {
	d := w.document(path)
	if d == nil {
		return Place{}, false
	}
	line := d.lineAt(p.Offset(d.file.Text))
	place := Place{Script: path, Line: line + 1}
	for _, m := range d.definers {
		if m.Kind == Entry && d.lineAt(m.Pos.Offset) <= line {
			place.Entry = m.Name
		}
	}
	return place, true
}

// Format is a way to write a chart.
type Format string

// The formats.
const (
	Mermaid Format = "mermaid"
	DOT     Format = "dot"
)

// Chart draws a script's flow, with the first step of each way into another file.
func (w *Workspace) Chart(path string, format Format) (string, error) {
	write := map[Format]func(*graph.Graph) string{Mermaid: (*graph.Graph).Mermaid, DOT: (*graph.Graph).DOT}[format]
	if write == nil {
		return "", errors.New("the formats are mermaid and dot")
	}
	if w.document(path) == nil {
		return "", errors.New(path + " is no script")
	}
	compiled, err := w.soundProgram()
	if err != nil {
		return "", err
	}
	const linesInBox = 4
	return write(graph.New(compiled, graph.Options{File: path, Lines: linesInBox})), nil
}
