package dialogue

import (
	"io/fs"
	"maps"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/palaver/palaver/dialogue/internal/order"
	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/project"
)

// Options adjusts [Compile]. The zero value loads every script with the usual limits.
type Options struct {
	// Paths names the files and folders to load, instead of the whole fs.FS.
	Paths []string
	// Languages names the language of files, by path, whatever their extension.
	// The names are those that the command's flag --language takes, such as "clyde".
	Languages map[string]string
	// Sources holds further scripts as text, by a file name with its extension.
	Sources map[string]string
	// RichText makes styles of Unity's tags in Yarn scripts, such as <i> and <color=red>.
	// Without it they are text, as they are to Yarn.
	RichText bool
	// Code reads the code that Samwise scripts embed in {{ }}.
	Code   CodeParser
	Limits Limits
}

// Limits bounds what scripts and saves may cost. Going past one is an error that
// names it. A field that is zero has the default given here.
type Limits struct {
	// FileBytes is the size of one script: 16 MiB.
	FileBytes int
	// Lines is how many all scripts have together, not counting blank ones: 2,000,000.
	Lines int
	// Depth is the depth of nesting, includes, macros and calls between scripts: 200.
	Depth int
	// Threads is the number of threads in one conversation at once: 1,000.
	Threads int
	// Instructions is how many may run in one step, without a line, menu or check
	// coming of them: 1,000,000.
	Instructions int
	// Expansion is the number of actions that macros may expand to: 1,000,000.
	Expansion int
	// StringBytes is the size of a string that a script builds: 1 MiB.
	StringBytes int
	// Returns is how many diverts a thread remembers the way back from: 2,000.
	// Repeats of one divert count once, and those that cannot return do not count.
	Returns int
	// SaveBytes is the size of a save: 64 MiB.
	SaveBytes int
}

// Program is compiled scripts. It never changes, so any number of runtimes and
// goroutines can share it.
type Program struct {
	project *project.Project
	parser  CodeParser
	code    map[*program.Module]map[*program.Site]gameCode
	warned  atomic.Bool // the game has been given the Warnings
}

// Load compiles every script in fsys, subfolders included, and returns a runtime
// for them. The error is an [ErrorList] of all their mistakes.
func Load(fsys fs.FS) (*Runtime, error) {
	p, err := Compile(fsys, nil)
	if err != nil {
		return nil, err
	}
	return New(p), nil
}

// Compile is [Load] with options, and without making a runtime. Both fsys and
// options may be nil.
func Compile(fsys fs.FS, options *Options) (*Program, error) {
	if options == nil {
		options = &Options{}
	}
	compiled, problems := project.Compile(project.Config{
		FS: fsys, Paths: slices.Clone(options.Paths), Languages: maps.Clone(options.Languages),
		Sources: maps.Clone(options.Sources), Limits: program.Limits(options.Limits), GameCode: options.Code.handled(),
		RichText: options.RichText,
	})
	return (&Program{parser: options.Code}).successor(compiled, problems)
}

// with returns the program with scripts added or replaced. What latest has of
// that is not compiled again, so it must have the same options.
func (p *Program) with(sources map[string]string, latest *Program) (*Program, error) {
	if len(sources) == 0 {
		return p, nil
	}
	return latest.successor(p.project.With(sources, latest.project))
}

// Script describes a script that can be started.
type Script struct {
	Name     string // the file's name without folder and extension
	Path     string
	Language string   // as in [Options.Languages]
	Entries  []string // its own blocks, dialogues, scenes or nodes, sorted
	// Included says that it is part of another script, which is the one to offer a player.
	Included bool
}

// Scripts lists the program's scripts, by path.
func (p *Program) Scripts() []Script {
	var list []Script
	for _, s := range p.project.Program.Scripts {
		script := Script{Name: s.File.Name(), Path: s.File.Path, Language: s.Language.Name, Included: s.Includer != nil}
		for name, site := range s.Entries {
			if site.Block.File == s.File || site.Block.Unit == s.File.Path {
				script.Entries = append(script.Entries, name)
			}
		}
		slices.Sort(script.Entries)
		list = append(list, script)
	}
	order.Sort(list, func(a, b Script) int { return strings.Compare(a.Path, b.Path) })
	return list
}
