// Package vnsl compiles VNSL.
//
// Each file is parsed once. A file that no other includes is then compiled,
// with all that it includes, as a unit: one set of scenes, characters and
// macros. A file that is included gets no unit of its own, since it may rest on
// its includer's names. Started by name, it plays within the first unit that
// holds it.
package vnsl

import (
	"errors"
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/markuptext"
	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
)

const extension = ".vnsl"

// Language describes the front end.
var Language = program.Language{
	Name: "vnsl", Title: "VNSL", Extensions: []string{extension},
	EntryNoun: "scene", Markup: markuptext.Marks, ForNovels: true, JumpForm: `"goto %s"`,
	Compile: compile, PinID: program.PinIDSymbol, Editing: editing,
}

// project is what all units share.
type project struct {
	b         *program.Builder
	documents map[string]*document // by path
}

func compile(b *program.Builder, files []*source.File) {
	p := &project{b: b, documents: map[string]*document{}}
	scripts := make([]*document, len(files))
	for i, f := range files {
		scripts[i] = parse(b, f)
		scripts[i].wantsScript = true
		p.documents[f.Path] = scripts[i]
	}
	for queue := slices.Clone(scripts); len(queue) > 0; queue = queue[1:] {
		queue = p.openIncludes(queue[0], queue)
	}
	for _, root := range roots(scripts) {
		if !b.TooManyErrors() {
			p.compileUnit(root)
		}
	}
}

// openIncludes finds what a document includes, and appends those that are new.
func (p *project) openIncludes(d *document, queue []*document) []*document {
	for _, include := range d.declarations {
		if include.keyword != keyInclude || p.b.TooManyErrors() {
			continue
		}
		f := p.open(include)
		if f == nil {
			continue
		}
		if p.documents[f.Path] == nil {
			p.documents[f.Path] = parse(p.b, f)
			queue = append(queue, p.documents[f.Path])
		}
		include.included = p.documents[f.Path]
	}
	return queue
}

func (p *project) open(include *declaration) *source.File {
	written := strings.ReplaceAll(include.name, `\`, "/")
	name := path.Join(path.Dir(include.pos.File.Path), written)
	var f *source.File
	err := fs.ErrNotExist
	if path.IsAbs(written) {
		err = source.ErrOutside
	}
	for _, candidate := range [...]string{name + extension, name} {
		if errors.Is(err, fs.ErrNotExist) {
			f, err = p.b.Open(include.pos.File, candidate)
		}
	}
	switch diagnostic, inFile := errors.AsType[*source.Diagnostic](err); {
	case err == nil:
		p.b.Join(include.pos.File, f)
		return f
	case inFile:
		p.b.Report(diagnostic)
		p.b.Errorf(include.pos, "cannot include %.200q, since it cannot be read", include.name)
	case errors.Is(err, fs.ErrNotExist):
		p.b.Errorf(include.pos, "cannot include %.200q: there is no such file, seen from this file's folder%s", include.name, p.suggestFile(name))
	default:
		p.b.Errorf(include.pos, "cannot include %.200q: %v", include.name, err)
	}
	return nil
}

func (p *project) suggestFile(name string) string {
	return p.b.Suggest(strings.TrimSuffix(path.Base(name), extension), func(yield func(string) bool) {
		if p.b.Files.FS == nil {
			return
		}
		entries, _ := fs.ReadDir(p.b.Files.FS, path.Dir(name))
		for _, entry := range entries {
			if strings.EqualFold(path.Ext(entry.Name()), extension) && !yield(source.Name(entry.Name())) {
				return
			}
		}
	}, "")
}

// spend charges copied code to Limits.Expansion, and reports whether it fits.
func (p *project) spend(pos source.Pos, cost int) bool {
	limit := p.b.Limits.Expansion
	switch {
	case p.b.Expanded < 0:
	case cost > limit-p.b.Expanded:
		p.b.Errorf(pos, "macros and repeated includes expand to more than %d actions (Limits.Expansion); use fewer, or raise the limit", limit)
		p.b.Expanded = -1
	default:
		p.b.Expanded += cost
	}
	return p.b.Expanded >= 0
}

// roots returns the scripts that no other includes. Of those that include only
// each other it returns one, with a Start: if there is such a one.
func roots(scripts []*document) []*document {
	var ordered []*document
	for _, hasStart := range [...]bool{true, false} {
		for _, d := range scripts {
			if (d.start != nil) == hasStart {
				ordered = append(ordered, d)
			}
		}
	}
	// After one pass, a document that is left can be included only by later ones.
	for range 2 {
		reached := map[*document]bool{}
		ordered = slices.DeleteFunc(ordered, func(d *document) bool { return !reach(d, reached) })
		slices.Reverse(ordered)
	}
	return ordered
}

// reach marks a document and all that it includes, and reports whether it was unmarked.
func reach(d *document, reached map[*document]bool) bool {
	if reached[d] {
		return false
	}
	reached[d] = true
	for queue := []*document{d}; len(queue) > 0; queue = queue[1:] {
		for _, include := range queue[0].declarations {
			if next := include.included; next != nil && !reached[next] {
				reached[next] = true
				queue = append(queue, next)
			}
		}
	}
	return true
}
