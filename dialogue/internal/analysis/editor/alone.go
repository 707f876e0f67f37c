package editor

import (
	"maps"
	"slices"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/analysis"
	"github.com/palaver/palaver/dialogue/internal/analysis/check"
	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/project"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// aloneResult is what came of compiling a file with stand-ins for the others.
type aloneResult struct {
	standIns    map[string]string // by path
	program     *program.Program
	mistakes    []*source.Diagnostic // also those in the stand-ins
	diagnostics []Diagnostic
}

// checkAlone gives the document of a script's new text, with the mistakes that need no other file's body.
func (w *Workspace) checkAlone(old *document, text string) *document {
	d := w.compileAlone(old, text)
	result := d.alone
	add := func(mistake *source.Diagnostic, severity, kind string) {
		if mistake.File == d.file.Path {
			result.diagnostics = append(result.diagnostics, diagnose(d, mistake, severity, kind))
		}
	}
	for _, mistake := range result.mistakes {
		add(mistake, check.Error, loadKind)
	}
	if result.mistakes == nil {
		config := check.Config{Manifests: w.manifests, Searched: func(string) bool { return false }}
		for _, finding := range check.Run(result.program, config).Findings {
			if isLocal(finding.Kind) {
				add(finding.Diagnostic, finding.Severity, finding.Kind)
			}
		}
	}
	result.program, result.mistakes = nil, nil
	return d
}

// compileAlone starts with the stand-ins that the old text needed, which are mostly the right ones.
func (w *Workspace) compileAlone(old *document, text string) (d *document) {
	var standIns map[string]string
	if old.alone != nil {
		standIns = old.alone.standIns
	} else {
		standIns = w.standInsFor(old)
	}
	const mostRounds = 3 // a stand-in can change what the file's other names mean
	for range mostRounds {
		d = w.compileWith(old, text, standIns)
		if standIns = w.standInsFor(d); maps.Equal(standIns, d.alone.standIns) {
			break
		}
	}
	return d
}

func (w *Workspace) compileWith(old *document, text string, standIns map[string]string) *document {
	name := old.file.Path
	texts, languages := maps.Clone(w.buffers), map[string]string{name: old.language.Name}
	for other := range w.documents {
		texts[other] = standIns[other] // also for a file that this one opens
	}
	for other := range standIns {
		if d := w.documents[other]; d != nil {
			languages[other] = d.language.Name
		}
	}
	texts[name] = text
	config := analysis.ConfigOf(analysis.Overlay{Base: w.base, Texts: texts}, &w.options)
	config.Languages, config.Index = languages, &program.Index{}
	_, mistakes := project.CompileOnly(config, slices.Collect(maps.Keys(languages)))
	d := collect(config.Index, &w.game, name)[name]
	if d == nil { // it is too large, or too far from its language
		d = &document{lines: linesOf(source.NewFile(name, text)), language: old.language, namespace: old.namespace}
	}
	d.alone = &aloneResult{standIns: standIns, program: config.Index.Program, mistakes: mistakes}
	return d
}

// standInsFor gives a text for each other script that one needs.
func (w *Workspace) standInsFor(d *document) map[string]string {
	standIns, wanted := map[string]string{}, map[key]bool{}
	var r *resolver
	for i := range d.mentions {
		switch m := &d.mentions[i]; {
		case m.lookup == asCalled || m.lookup == asPlace:
			if r == nil {
				r = w.resolver()
			}
			for _, k := range r.keys(occurrence{d, m}) {
				wanted[k] = true
				if k.kind == Script {
					standIns[k.name] = ""
				}
			}
		case m.Kind == Entry:
			wanted[key{Entry, m.Scope, m.Name}] = true
		case m.Kind == Event, m.Kind == Macro: // an event may turn out to be a macro
			wanted[key{kind: Macro, name: m.Name}] = true
		case m.Kind == Speaker, m.Kind == Variable:
			wanted[key{kind: m.Kind, name: m.Name}] = true
		}
	}
	for name, other := range w.documents {
		isKin := other.language == d.language
		text := other.standIns(func(m *mention) bool {
			switch m.Kind {
			case Entry:
				return wanted[key{Entry, m.Scope, m.Name}]
			case Script, Enum: // they decide what other names mean
				return isKin || r != nil
			}
			return isKin && wanted[key{kind: m.Kind, name: m.Name}]
		})
		if text != "" {
			standIns[name] = text
		}
	}
	delete(standIns, d.file.Path)
	return standIns
}

// isLocal reports whether findings of a kind hold whatever the other scripts do.
func isLocal(kind string) bool {
	return slices.Contains([]string{check.Markup, check.Slip, check.Action, check.Asset}, kind)
}

// hasText reports whether some text of the file that was compiled holds the given words.
func (result *aloneResult) hasText(words string) bool {
	return slices.ContainsFunc(result.program.Sites, func(s *program.Site) bool { return s.Text != nil && strings.Contains(s.Text.Source, words) })
}
