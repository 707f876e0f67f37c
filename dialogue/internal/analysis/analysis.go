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
	gameCode := program.GameCode{
		Statements: options.Code.Statement != nil, Conditions: options.Code.Condition != nil, Jobs: options.Code.Job != nil,
	}
	return project.Config{
		FS: fsys, Paths: options.Paths, Languages: options.Languages, Sources: options.Sources,
		Limits: program.Limits(options.Limits), GameCode: gameCode, RichText: options.RichText,
	}
}

// CompileProject is [Compile], with what is known of the program's files.
func CompileProject(fsys fs.FS, options *dialogue.Options) (*project.Project, error) {
	if options == nil {
		options = &dialogue.Options{}
	}
	config := ConfigOf(fsys, options)
	compiled, problems := project.Compile(config)
	if problems != nil {
		list := make(dialogue.ErrorList, len(problems))
		for i, d := range problems {
			list[i] = &dialogue.Error{File: d.File, Line: d.Line, Column: d.Column, Message: d.Message, Source: d.Source}
		}
		return nil, list
	}
	if config.GameCode != (program.GameCode{}) {
		// Only the runtime hands embedded code to the game's parser.
		if _, err := dialogue.Compile(fsys, options); err != nil {
			return nil, err
		}
	}
	return compiled, nil
}
