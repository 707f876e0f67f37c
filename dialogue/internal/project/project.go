// Package project finds a game's scripts and compiles them, each with its
// language's front end.
package project

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/lang"
	"github.com/palaver/palaver/dialogue/internal/manifest"
	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// Config says what to compile.
type Config struct {
	FS        fs.FS
	Paths     []string          // files and folders; none means all of FS
	Languages map[string]string // by path
	Sources   map[string]string // scripts that are in no file, by path
	Limits    program.Limits
	GameCode  program.GameCode
	RichText  bool
	// Index, if set, is filled in for an editor.
	Index *program.Index
	// Earlier, if set, was compiled with the same options. What has not changed since is kept.
	Earlier *Project

	// Compile sets these.
	strays    strays
	manifests *manifest.Finder
}

// Project is a compiled program, with what it takes to compile it again with
// more scripts.
type Project struct {
	Program *program.Program
	Config  Config
	scripts []string // paths
	files   map[string]*source.File
}

// Compile reads and compiles scripts, and returns every mistake if there are any.
func Compile(config Config) (*Project, []*source.Diagnostic) {
	config.prepare()
	scripts, problems := config.find()
	return config.compile(scripts, nil, problems)
}

func (c *Config) prepare() {
	c.Limits = c.Limits.WithDefaults()
	c.strays = strays{taken: map[string]bool{}, leftOut: map[string]string{}}
	c.manifests = &manifest.Finder{Files: &source.Set{FS: c.FS, MaxBytes: program.Limits{}.WithDefaults().FileBytes}}
}

// With compiles the project again with sources added or replaced. The files that
// it has are not read again. earlier is as in [Config].
func (p *Project) With(sources map[string]string, earlier *Project) (*Project, []*source.Diagnostic) {
	config := p.Config
	config.Sources, config.Earlier = maps.Clone(sources), earlier
	for name, text := range p.Config.Sources {
		if _, replaced := sources[name]; !replaced {
			config.Sources[name] = text
		}
	}
	return config.compile(p.scripts, p.files, nil)
}

// File returns one of the files that the program was compiled from, or nil.
func (p *Project) File(path string) *source.File { return p.files[path] }

func (c Config) compile(paths []string, known map[string]*source.File, problems []*source.Diagnostic) (*Project, []*source.Diagnostic) {
	earlier := c.Earlier
	c.Earlier = nil // or each project would hold on to all before it
	j := job{Config: c, files: &source.Set{FS: c.FS, MaxBytes: c.Limits.FileBytes, MaxLines: c.Limits.Lines}, problems: problems}
	if earlier != nil {
		j.files.Earlier = earlier.files
	}
	for _, f := range known {
		j.files.Add(f)
	}
	paths = slices.AppendSeq(slices.Clone(paths), maps.Keys(c.Sources))
	slices.Sort(paths)
	paths = slices.Compact(paths)
	j.open(paths)

	compiled := j.extend(earlier)
	if compiled == nil {
		compiled, problems = j.build(program.NewBuilder(j.files, c.Limits))
	}
	if problems != nil {
		c.strays.explain(problems)
		return nil, problems
	}
	return &Project{Program: compiled, Config: c, scripts: paths, files: j.files.Files()}, nil
}

// job is one compilation.
type job struct {
	Config
	files     *source.Set
	scripts   []*source.File // by path
	languages map[*source.File]*program.Language
	problems  []*source.Diagnostic // in finding and reading the scripts
}

func (j *job) open(paths []string) {
	j.languages = make(map[*source.File]*program.Language, len(paths))
	for _, name := range paths {
		language, err := j.languageOf(name)
		var f *source.File
		if text, given := j.Sources[name]; err == nil && given {
			f, err = j.files.Decode(name, []byte(text))
		} else if err == nil {
			f, err = j.files.Open(name)
		}
		if err != nil {
			j.problems = append(j.problems, aboutFile(name, err))
			continue
		}
		j.scripts, j.languages[f] = append(j.scripts, f), language
	}
}

// extend compiles only what differs from an earlier project, which may be nil. It returns nil if
// all must be compiled. That is so after any mistake, which may come of the files that were left out.
func (j *job) extend(earlier *Project) *program.Program {
	if earlier == nil || j.problems != nil || earlier.Config.wantsRichText() != j.wantsRichText() {
		return nil
	}
	old := earlier.Program
	for kept := old.Unchanged(j.files, j.languages); old.WorthExtending(kept); {
		b := old.Extend(j.files, kept)
		compiled, _ := j.build(b)
		if b.Overlaps() == nil {
			return compiled
		}
		kept = old.Without(kept, func(m *program.Module) bool { return slices.Contains(b.Overlaps(), m) })
	}
	return nil
}

// build compiles the scripts that a builder does not have yet.
func (j *job) build(b *program.Builder) (*program.Program, []*source.Diagnostic) {
	b.Languages, b.Embed, b.GameCode, b.RichText = lang.All, lang.Embedded().Embed, j.GameCode, j.wantsRichText()
	if j.Index != nil {
		b.Record(j.Index)
	}
	b.LeaveOut(j.strays.leftOut)
	for _, problem := range j.problems {
		b.Report(problem)
	}
	byLanguage := map[*program.Language][]*source.File{}
	for _, f := range j.scripts {
		if !b.Has(f) {
			language := j.languages[f]
			byLanguage[language] = append(byLanguage[language], f)
		}
	}
	for _, language := range lang.All {
		if len(byLanguage[language]) > 0 && !b.Compile(language, byLanguage[language]) {
			break
		}
	}
	compiled, problems := b.Finish()
	if problems == nil {
		j.strays.noteProse(compiled)
	}
	return compiled, problems
}

func aboutFile(name string, err error) *source.Diagnostic {
	if d, ok := errors.AsType[*source.Diagnostic](err); ok {
		return d
	}
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathError.Err
	}
	return &source.Diagnostic{File: name, Message: err.Error()}
}

func (c Config) languageOf(name string) (*program.Language, error) {
	if named, isNamed := c.Languages[name]; isNamed {
		if language := lang.Named(named); language != nil {
			return language, nil
		}
		return nil, fmt.Errorf("there is no language %q; use one of %s", named, strings.Join(lang.Names(), ", "))
	}
	if language := lang.WithExtension(path.Ext(name)); language != nil {
		return language, nil
	}
	return nil, fmt.Errorf("cannot tell the language from the extension; use one of %s", strings.Join(lang.Extensions(lang.All...), " "))
}
