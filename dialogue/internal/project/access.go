package project

import "io/fs"

// Package dialogue sets these, so that package analysis can use what it does not export.
// They take a *dialogue.Options and a *dialogue.Program, which this package cannot import.
var (
	ConfigOfOptions func(fsys fs.FS, options any) Config
	OfProgram       func(program any) *Project
)
