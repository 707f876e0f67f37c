package yarn

import (
	"fmt"
	"maps"
	"slices"

	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
	"github.com/palaver/palaver/dialogue/internal/yarnproject"
)

// chooseScripts applies the project files among files. It returns the scripts, by
// path and not yet parsed, each with the language that it is written in.
func chooseScripts(b *program.Builder, files []*source.File) (scripts []*script, projects []*yarnproject.File) {
	byPath := map[string]*source.File{}
	for _, f := range files {
		if p := readProject(b, f); p != nil {
			projects = append(projects, p)
		} else {
			byPath[f.Path] = f
		}
	}
	for _, name := range slices.Sorted(maps.Keys(byPath)) {
		s := &script{file: byPath[name], language: yarnproject.DefaultLanguage}
		if i := slices.IndexFunc(projects, func(p *yarnproject.File) bool { return p.Includes(name) }); i >= 0 {
			s.language = projects[i].BaseLanguage
		} else if !yarnproject.IsNamed(name) && slices.ContainsFunc(projects, func(p *yarnproject.File) bool { return p.IsAbove(name) }) {
			continue
		}
		scripts = append(scripts, s)
	}
	return scripts, projects
}

// readProject returns nil for a script.
func readProject(b *program.Builder, f *source.File) *yarnproject.File {
	if !yarnproject.IsNamed(f.Path) {
		return nil
	}
	p, mistake := yarnproject.Parse(f)
	if mistake != nil {
		b.Report(mistake)
	}
	return p
}

// reportUnreachable warns of the globs whose scripts cannot be loaded. If there are mistakes,
// these are their likely cause, and so are listed among them.
func reportUnreachable(b *program.Builder, projects []*yarnproject.File, sound bool) {
	for _, p := range projects {
		for _, glob := range p.Unreachable() {
			message := fmt.Sprintf("%.200q leads out of the project's folder, so its scripts are missing; "+
				"load a folder that holds them too, or give that folder to --root", glob)
			if sound {
				b.Warn(p.Pos(glob), message)
			} else {
				b.Errorf(p.Pos(glob), "%s", message)
			}
		}
	}
}
