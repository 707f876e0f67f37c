package clyde

import (
	"path"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
	"github.com/palaver/palaver/dialogue/markup"
)

const (
	optionsCountName = "OPTIONS_COUNT"
	endName          = "END"
)

// file is what all the compiled copies of a source file share.
type file struct {
	*source.File
	b            *program.Builder
	name, folder string
	vars         map[string]program.Var

	links     map[string]*link
	linkOrder []*link
	bodyStart int // the offset after the links
	isScript  bool
	// kept is its script, if an earlier compilation has made its code.
	kept *program.Script
	// rooted says that the file's code depends on the started script's folder.
	rooted bool
	// importers are the files that link to this one by a relative path.
	importers []*file
	// roots are the folders of the scripts that reach this file.
	roots []string

	mistakes, mistakesOnLine, lastMistake int
}

func newFile(b *program.Builder, text *source.File) *file {
	f := &file{File: text, b: b, name: text.Name(), folder: path.Dir(text.Path), vars: map[string]program.Var{}}
	f.readLinks()
	return f
}

// errorf reports a mistake, unless its line has had plenty: each report costs
// as much as the line is long.
func (f *file) errorf(offset int, format string, args ...any) {
	const mostOnLine = 10
	if f.hasTooManyMistakes() {
		return
	}
	if strings.Contains(f.Text[min(offset, f.lastMistake):max(offset, f.lastMistake)], "\n") {
		f.mistakesOnLine = 0
	}
	f.mistakes, f.mistakesOnLine, f.lastMistake = f.mistakes+1, f.mistakesOnLine+1, offset
	if f.mistakesOnLine <= mostOnLine {
		f.b.Errorf(f.At(offset), format, args...)
	}
}

// brief cuts a writer's words to a length that suits a message.
func brief(words string) string {
	const most = 200
	if len(words) <= most {
		return words
	}
	return strings.ToValidUTF8(words[:most], "") + "…"
}

func (f *file) hasTooManyMistakes() bool {
	return f.mistakes >= 2*program.MaxErrors || f.b.TooManyErrors()
}

// variable says what a name means in this file.
func (f *file) variable(name string) program.Variable { return variableIn(f.name, name) }

func variableIn(namespace, name string) program.Variable {
	switch {
	case name[0] == '@':
		return program.Variable{Name: name[1:], External: true}
	case name == optionsCountName:
		return program.Variable{Name: "session." + name}
	}
	return program.Variable{Name: namespace + "." + name, Short: name}
}

func (f *file) slot(name string) program.Var {
	v, ok := f.vars[name]
	if !ok {
		v = f.b.Var(f.variable(name))
		f.vars[name] = v
	}
	return v
}

// dialect reads the texts of the file with the given name, and their translations.
func dialect(namespace string) program.Dialect {
	return func(t *program.Text, resolve func(program.Variable) program.Var) {
		t.Line.Text, t.Holes = t.Source, nil
		if strings.IndexByte(t.Source, '%') >= 0 {
			markHoles(t, namespace, resolve)
		}
		t.Styled = (markup.Text{Plain: t.Line.Text})
		if strings.IndexByte(t.Line.Text, '[') >= 0 {
			t.Styled = markup.ParseBBCode(t.Line.Text)
		}
	}
}

// markHoles replaces each %name% and %@name% with a hole.
func markHoles(t *program.Text, namespace string, resolve func(program.Variable) program.Var) {
	var marked strings.Builder
	text, copied := t.Source, 0
	for at := 0; at < len(text); at++ {
		if text[at] != '%' {
			continue
		}
		end := nameEnd(text, at+1)
		if end == at+1 || end == len(text) || text[end] != '%' {
			continue
		}
		variable := variableIn(namespace, text[at+1:end])
		hole := program.Hole{Source: text[at : end+1], Var: resolve(variable)}
		if hole.Var == program.NoVar {
			// Only a translation names it, so it has no number: find it by name.
			hole.Literal, hole.Filters = variable.Name, []string{"var"}
		}
		if t.Holes == nil {
			marked.Grow(len(text))
			t.Holes = make([]program.Hole, 0, min(strings.Count(text, "%")/2, len(text)/8+2))
		}
		marked.WriteString(text[copied:at])
		marked.WriteString(program.HoleMark(len(t.Holes)))
		t.Holes = append(t.Holes, hole)
		at, copied = end, end+1
	}
	if t.Holes != nil {
		marked.WriteString(text[copied:])
		t.Line.Text = marked.String()
	}
}
