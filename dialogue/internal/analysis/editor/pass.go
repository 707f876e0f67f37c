package editor

import (
	"context"
	"errors"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/check"
	"github.com/palaver/palaver/dialogue/internal/analysis"
	"github.com/palaver/palaver/dialogue/internal/lang"
	"github.com/palaver/palaver/dialogue/internal/manifest"
	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/project"
	"github.com/palaver/palaver/dialogue/internal/source"
	"github.com/palaver/palaver/dialogue/unstable/novelfile"
)

// Depth is how far a pass goes.
type Depth uint8

const (
	// Reading loads the scripts and reads them for mistakes.
	Reading Depth = iota
	// Search also plays them down every path, which can take seconds.
	Search
)

// Pass is a check of the whole project, as it was when the pass was made.
type Pass struct {
	depth   Depth
	number  int
	options dialogue.Options
	files   analysis.Overlay

	index
	program  *program.Program // nil if there are mistakes
	mistakes []*source.Diagnostic
	// found is by path, and nil until the pass has run to its end.
	found map[string][]Diagnostic
	// wereRead are the scripts that the checker got to read.
	wereRead map[string]bool
}

// NewPass makes a pass. It shares nothing with the workspace that changes, so it can run on another goroutine.
func (w *Workspace) NewPass(depth Depth) *Pass {
	w.passes++
	return &Pass{depth: depth, number: w.passes, options: w.options,
		files: analysis.Overlay{Base: w.base, Texts: maps.Clone(w.buffers), Unlisted: map[string]bool{}}}
}

// cancelled is the panic by which Run leaves the search, however deep it is.
type cancelled struct{}

// Run does the work, and returns an error only if ctx ends first. During a search it
// calls progress, which may be nil, with the share of the budget that is spent.
func (p *Pass) Run(ctx context.Context, progress func(spent float64)) (err error) {
	defer func() {
		if thrown := recover(); thrown == (cancelled{}) {
			err = ctx.Err()
		} else if thrown != nil {
			panic(thrown)
		}
	}()
	p.compile()
	p.assets = listAssets(p.files)
	if ctx.Err() != nil {
		return ctx.Err()
	}
	options := check.Options{Load: &p.options, Budget: -1, Progress: func(spent float64, _, _ int) {
		if progress != nil {
			progress(spent)
		}
		if ctx.Err() != nil {
			panic(cancelled{})
		}
	}}
	if p.depth == Search && p.mistakes == nil {
		options.Budget = check.DefaultBudget
	}
	p.check(&options)
	p.program = nil
	return nil
}

// compile fills in the index, all but its assets.
func (p *Pass) compile() {
	config := analysis.ConfigOf(p.files, &p.options)
	listing := project.List(config)
	p.manifests, p.game = listing.Manifests, manifest.Describe(listing.Manifests)
	for name := range listing.Guessed {
		p.files.Unlisted[name] = !looksLikeScript(config, name)
	}
	p.compileListed(config)
	if p.listCalledTexts() {
		p.compileListed(config)
	}
}

func (p *Pass) compileListed(config project.Config) {
	config.Index = &program.Index{}
	compiled, mistakes := project.Compile(config)
	p.program, p.mistakes = nil, mistakes
	if mistakes == nil {
		p.program = compiled.Program
	}
	p.documents = collect(config.Index, &p.game, "")
}

// listCalledTexts takes in the plain text files that a script calls, and reports whether there were any.
func (p *Pass) listCalledTexts() (found bool) {
	r := p.resolver()
	for name, isUnlisted := range p.files.Unlisted {
		if !isUnlisted {
			continue
		}
		for o := range r.each(Script) {
			if o.lookup == asCalled && isCalled(name, o.Name) {
				p.files.Unlisted[name], found = false, true
			}
		}
	}
	return found
}

// MayBeScript reports whether a text could be a script, whatever project it is in.
// It lets an editor leave a folder unread for the sake of a plain text file.
func MayBeScript(name, text string) bool {
	extension := strings.ToLower(path.Ext(name))
	language := lang.WithExtension(extension)
	return language != nil && (slices.Contains(language.Extensions, extension) ||
		looksLikeScript(project.Config{FS: analysis.Overlay{Texts: map[string]string{name: text}}}, name))
}

// looksLikeScript reports whether a file has anything that plain text has not: a speaker, a variable, a menu or an event.
func looksLikeScript(config project.Config, name string) bool {
	config.Index = &program.Index{}
	project.CompileOnly(config, []string{name})
	if slices.ContainsFunc(config.Index.Mentions, func(m program.Mention) bool { return m.Kind != Keyword }) ||
		slices.ContainsFunc(config.Index.Program.Sites, func(s *program.Site) bool { return s.Kind != program.SiteEntry && s.Kind != program.SiteLine }) {
		return true
	}
	// A variable that is only shown in a line is found in the line's text.
	d := collect(config.Index, &manifest.Game{}, name)[name]
	return d != nil && slices.ContainsFunc(d.mentions, func(m mention) bool { return m.Kind == Variable })
}

// check has the checker read the scripts. Stand-ins take the place of those with
// mistakes, so that one broken file does not silence all others.
func (p *Pass) check(options *check.Options) {
	found, files := map[string][]Diagnostic{}, p.files
	add := func(mistake *source.Diagnostic, severity, kind string) {
		if mistake.File != "" {
			found[mistake.File] = append(found[mistake.File], diagnose(p.documents[mistake.File], mistake, severity, kind))
		}
	}
	files.Texts, p.wereRead = maps.Clone(files.Texts), map[string]bool{}
	for _, mistake := range p.mistakes {
		add(mistake, string(check.Error), loadKind)
	}
	for name, d := range p.documents {
		if p.wereRead[name] = found[name] == nil; !p.wereRead[name] {
			files.Texts[name] = d.standIns(func(*mention) bool { return true })
		}
	}
	for _, f := range check.Run(files, options).Findings {
		switch {
		case f.Kind == check.Load && path.Base(f.File) != novelfile.Name:
			p.wereRead = nil // even the stand-ins do not load
		case f.Kind == check.Load, p.mistakes == nil, p.wereRead[f.File] && isLocal(string(f.Kind)):
			add(&source.Diagnostic{File: f.File, Line: f.Line, Column: f.Column, Message: f.Message, Source: f.Source}, string(f.Severity), string(f.Kind))
		}
	}
	p.found = found
}

// Apply takes in what a pass has found, unless it was cancelled.
func (w *Workspace) Apply(p *Pass) {
	if p.found == nil {
		return
	}
	if p.depth == Search && p.mistakes == nil {
		w.searched = p.findings(func(d Diagnostic) bool { return needsSearch(d.Kind) })
	}
	if w.applied != nil && w.applied.number > p.number {
		return
	}
	read := p.findings(func(d Diagnostic) bool { return p.depth == Reading || !isOnlySearched(d.Kind) })
	for name, d := range p.documents {
		if p.mistakes != nil {
			read[name] = findings{d.file.Text, append(read[name].list, w.stillLikely(name, d, p.wereRead[name])...)}
		}
		if searched, found := w.searched[name]; found {
			kept, _ := searched.movedTo(d.file.Text)
			w.searched[name] = findings{d.file.Text, kept}
		}
		w.noteDisproved(name, read[name], d)
	}
	w.applied, w.index, w.read = p, p.index, read
	w.documents = maps.Clone(p.documents)
	for name := range w.buffers {
		w.edited[name] = true
	}
}

func (p *Pass) findings(keep func(Diagnostic) bool) map[string]findings {
	byPath := map[string]findings{}
	for name, list := range p.found {
		f := findings{list: slices.DeleteFunc(slices.Clone(list), func(d Diagnostic) bool { return !keep(d) })}
		if d := p.documents[name]; d != nil {
			f.text = d.file.Text
		}
		byPath[name] = f
	}
	return byPath
}

// stillLikely lists the earlier findings in a script that the checker could not look for this time.
func (w *Workspace) stillLikely(name string, d *document, wasRead bool) []Diagnostic {
	kept, _ := w.read[name].movedTo(d.file.Text)
	return slices.DeleteFunc(kept, func(d Diagnostic) bool { return d.Kind == loadKind || wasRead && isLocal(d.Kind) })
}

// noteDisproved remembers the false alarms that a text gave alone, so that further keystrokes do not bring them back.
func (w *Workspace) noteDisproved(name string, read findings, whole *document) {
	old := w.documents[name]
	if old == nil || old.alone == nil || old.file.Text != whole.file.Text {
		return
	}
	w.disproved[name] = map[string]bool{}
	for _, d := range old.alone.diagnostics {
		if !slices.ContainsFunc(read.list, func(real Diagnostic) bool { return real.Range.Start == d.Range.Start }) {
			w.disproved[name][d.Message] = true
		}
	}
}

// soundProgram compiles the whole project as it is now.
func (w *Workspace) soundProgram() (*program.Program, error) {
	pass := w.NewPass(Reading)
	pass.compile()
	if pass.mistakes != nil {
		return nil, errors.New("the scripts do not load: " + describe(pass.mistakes[0]))
	}
	return pass.program, nil
}
