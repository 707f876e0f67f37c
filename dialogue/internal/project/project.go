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
// it has are not read again.
func (p *Project) With(sources map[string]string) (*Project, []*source.Diagnostic) {
	config := p.Config
	config.Sources = maps.Clone(sources)
	for name, text := range p.Config.Sources {
		if _, replaced := sources[name]; !replaced {
			config.Sources[name] = text
		}
	}
	return config.compile(p.scripts, p.files, nil)
}

// File returns one of the files that the program was compiled from, or nil.
func (p *Project) File(path string) *source.File { return p.files[path] }

func (c Config) compile(scripts []string, known map[string]*source.File, problems []*source.Diagnostic) (*Project, []*source.Diagnostic) {
	files := &source.Set{FS: c.FS, MaxBytes: c.Limits.FileBytes, MaxLines: c.Limits.Lines}
	for _, f := range known {
		files.Add(f)
	}
	b := program.NewBuilder(files, c.Limits)
	b.Embed, b.GameCode, b.RichText = lang.Embedded().Embed, c.GameCode, c.wantsRichText()
	if c.Index != nil {
		b.Record(c.Index)
	}
	b.LeaveOut(c.strays.leftOut)
	for _, problem := range problems {
		b.Report(problem)
	}

	scripts = slices.AppendSeq(slices.Clone(scripts), maps.Keys(c.Sources))
	slices.Sort(scripts)
	scripts = slices.Compact(scripts)
	byLanguage := map[*program.Language][]*source.File{}
	for _, name := range scripts {
		language, err := c.languageOf(name)
		var f *source.File
		if text, given := c.Sources[name]; err == nil && given {
			f, err = files.Decode(name, []byte(text))
		} else if err == nil {
			f, err = files.Open(name)
		}
		if err != nil {
			b.Report(aboutFile(name, err))
			continue
		}
		byLanguage[language] = append(byLanguage[language], f)
	}
	for _, language := range lang.All {
		if len(byLanguage[language]) > 0 && !b.Compile(language, byLanguage[language]) {
			break
		}
	}
	compiled, problems := b.Finish()
	if problems != nil {
		c.strays.explain(problems)
		return nil, problems
	}
	c.strays.noteProse(compiled)
	return &Project{Program: compiled, Config: c, scripts: scripts, files: files.Files()}, nil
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
