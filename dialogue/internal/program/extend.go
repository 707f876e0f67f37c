package program

import (
	"maps"
	"slices"

	"github.com/palaver/palaver/dialogue/internal/source"
)

// A program is extended by appending to its tables, so that an added or edited file costs
// nothing for the others. The code of a module that is not kept stays there, unused.

// extent is how much a program's tables hold.
type extent struct {
	pc                                         PC
	site, block, table, call, counter, scripts int
}

// Unchanged returns the modules that would compile as they did. scripts has the
// language of every file that is to be compiled.
func (p *Program) Unchanged(files *source.Set, scripts map[*source.File]*Language) []*Module {
	hasNews := map[*Language]bool{}
	for f, language := range scripts {
		if code := p.byFile[f]; code == nil || code.language != language {
			hasNews[language] = true
		}
	}
	hasChanged := func(code *fileCode) bool {
		for name, was := range code.opened {
			if now, _ := files.Open(name); now != was {
				return true
			}
		}
		return scripts[code.File] != code.language || code.joinsAll && hasNews[code.language]
	}
	return p.Without(slices.Clone(p.Modules), func(m *Module) bool { return slices.ContainsFunc(m.files, hasChanged) })
}

// Without deletes some modules from a list, and then those that depend on any that is not in it.
func (p *Program) Without(modules []*Module, drop func(*Module) bool) []*Module {
	for {
		before := len(modules)
		modules = slices.DeleteFunc(modules, drop)
		if len(modules) == before {
			return modules
		}
		left := make(map[*Module]bool, len(modules))
		for _, m := range modules {
			left[m] = true
		}
		needsAnother := func(code *fileCode) bool {
			return slices.ContainsFunc(code.needs, func(f *source.File) bool { return !left[p.ModuleOf(f)] })
		}
		drop = func(m *Module) bool { return slices.ContainsFunc(m.files, needsAnother) }
	}
}

// WorthExtending reports whether some of the program's modules are most of its tables.
// Otherwise it is time to compile all files afresh, and be rid of the unused code.
func (p *Program) WorthExtending(kept []*Module) bool {
	sites := 0
	for _, m := range kept {
		for _, run := range m.SiteRuns {
			sites += len(run)
		}
	}
	return sites > 0 && sites >= len(p.Sites)-sites
}

// Extend starts a program that has some of p's modules. p stays as it is.
func (p *Program) Extend(files *source.Set, kept []*Module) *Builder {
	b := NewBuilder(files, p.Limits)
	// Only one program can use the room that is left behind p's tables.
	isFirst := !p.extended.Swap(true)
	next := b.program
	next.Code, next.positions, next.files = room(p.Code, isFirst), room(p.positions, isFirst), room(p.files, isFirst)
	next.Constants, next.Switches, next.VarTables = room(p.Constants, isFirst), room(p.Switches, isFirst), room(p.VarTables, isFirst)
	next.Sites, next.FixedLines, next.Blocks = room(p.Sites, isFirst), room(p.FixedLines, isFirst), room(p.Blocks, isFirst)
	next.Vars, next.Counters, next.FunctionCalls = room(p.Vars, isFirst), room(p.Counters, isFirst), room(p.FunctionCalls, isFirst)
	next.guards, next.expansions = room(p.guards, isFirst), room(p.expansions, isFirst)
	next.NameTables, next.vars, next.families = maps.Clone(p.NameTables), maps.Clone(p.vars), maps.Clone(p.families)
	next.Menus, next.Calls, next.lineage = p.Menus, p.Calls, p.lineage
	b.spent, b.Expanded = p.spent, p.expanded

	next.Modules = slices.Clone(kept)
	for _, m := range kept {
		for _, code := range m.files {
			next.byFile[code.File] = code
		}
	}
	next.Scripts = slices.DeleteFunc(slices.Clone(p.Scripts), func(s *Script) bool { return !b.Has(s.File) })
	b.from = extent{PC(len(p.Code)), len(p.Sites), len(p.Blocks), len(p.Switches), len(p.FunctionCalls), len(p.Counters), len(next.Scripts)}
	b.earlier = p
	return b
}

func room[T any](table []T, isOwn bool) []T {
	if isOwn {
		return table
	}
	return slices.Clip(table)
}

// SharesTables reports whether two programs come from one by extending, so that
// holding both takes little more memory than holding one.
func (p *Program) SharesTables(other *Program) bool { return p.lineage == other.lineage }

// Has reports whether a file is in a module that was kept.
func (b *Builder) Has(f *source.File) bool { return b.program.byFile[f] != nil }

// KeptScript returns a file's script if that is kept and in the present language, or else nil.
func (b *Builder) KeptScript(f *source.File) *Script {
	if code := b.program.byFile[f]; code != nil && code.language == b.Language {
		return code.script
	}
	return nil
}

// TargetOf returns a label for the Target of a site, which may be in a kept module.
func (b *Builder) TargetOf(s *Site) Label {
	if int(s.Index) >= b.from.site {
		return Label(s.Target)
	}
	label := b.NewLabel()
	b.labels[label] = s.Target
	return label
}

// Overlaps returns, after Finish, the kept modules that the new code belongs with.
// If there are any, the program is unsound: extend again, and do not keep those.
func (b *Builder) Overlaps() []*Module { return b.overlaps }

// overlap notes a kept file that the new code belongs with. It ignores nil.
func (b *Builder) overlap(kept *fileCode) {
	if kept != nil && !slices.Contains(b.overlaps, kept.module) {
		b.overlaps = append(b.overlaps, kept.module)
	}
}

// overlapLanguages notes the kept files of each language whose files have been joined.
func (b *Builder) overlapLanguages() {
	joined := map[*Language]bool{}
	for _, code := range b.files {
		joined[code.language] = joined[code.language] || code.joinsAll
	}
	for _, kept := range b.program.byFile {
		if joined[kept.language] {
			b.overlap(kept)
		}
	}
}
