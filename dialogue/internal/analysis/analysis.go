// Package analysis compiles scripts for the packages below it, which read a
// program and play no game: the checker, the explorer and the charts.
package analysis

import (
	"io/fs"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/project"
)

// Compile gives the program that [dialogue.Compile] would run, or the error that
// it would return. Both fsys and options may be nil.
func Compile(fsys fs.FS, options *dialogue.Options) (*program.Program, error) {
	compiled, err := CompileProject(fsys, options)
	if err != nil {
		return nil, err
	}
	return compiled.Program, nil
}

// ConfigOf says how [dialogue.Compile] would compile.
func ConfigOf(fsys fs.FS, options *dialogue.Options) project.Config {
	return project.ConfigOfOptions(fsys, options)
}

// CompileProject is [Compile], with what is known of the program's files.
func CompileProject(fsys fs.FS, options *dialogue.Options) (*project.Project, error) {
	compiled, err := dialogue.Compile(fsys, options)
	if err != nil {
		return nil, err
	}
	return project.OfProgram(compiled), nil
}
