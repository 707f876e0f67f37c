// Package check finds a writer's mistakes before players do. A game calls [Test]
// from its own tests:
//
//	func TestScripts(t *testing.T) { check.Test(t, scripts, nil) }
//
// [Run] makes the same check and returns a [Report]. The command "palaver check"
// prints that report.
//
// The check first reads the scripts. It finds lines that nothing leads to,
// variables that nothing sets, and unbalanced markup. It also finds misspelt
// actions, speakers and moods, and missing assets and translations.
//
// Then the check plays the scripts. It tries every choice, challenge, random
// branch and deadline, over repeated visits. That finds run-time errors, endless
// loops, conversations with no way out, and lines that no playthrough reaches.
package check

import (
	"errors"
	"io/fs"
	"math"
	"slices"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/internal/analysis"
	"github.com/palaver/palaver/dialogue/internal/analysis/check"
	"github.com/palaver/palaver/dialogue/internal/source"
	"github.com/palaver/palaver/dialogue/locale"
)

// DefaultBudget takes a few seconds to spend. Most projects need far less.
const DefaultBudget = 200

// Options says what the game does that its scripts do not show. In its patterns,
// * stands for any text. A palaver.json among the scripts adds to it. In a novel's
// folder, Assets and Translations are found as the novel finds them, if they are nil.
type Options struct {
	// Load is how the game compiles its scripts. Embedded code is parsed, never run.
	Load *dialogue.Options
	// GameVariables are patterns for the variables that the game sets, by full
	// name or by what follows the last dot. A list that is not nil, even an empty
	// one, is taken to be complete; with none, findings that an event's handler
	// could disprove are only notes.
	GameVariables []string
	// Entries are patterns for the blocks and scenes that the game starts, as
	// SCRIPT:ENTRY or ENTRY.
	Entries []string
	// Filters are the names of the game's VNSL filters.
	Filters []string
	// Assets, if set, is searched for the pictures and sounds that scripts name.
	Assets fs.FS
	// Translations are checked for broken rows, and each language for missing ones.
	Translations locale.Catalog
	// Ignore lists the kinds of warning and note to leave out. Errors always count.
	Ignore []Kind
	// Budget bounds the search, in millions of steps, so that a result does not
	// depend on the computer. Zero means DefaultBudget; below zero, nothing is played.
	Budget int
	// Progress, if set, is called during the search with the share of the budget
	// that is spent, and with how many of the lines have been reached.
	Progress func(spent float64, reached, lines int)
}

// Run checks every script in fsys. options may be nil. Scripts that do not load
// give findings of the kind [Load], and no others.
func Run(fsys fs.FS, options *Options) *Report {
	if options == nil {
		options = &Options{}
	}
	project, err := analysis.CompileProject(fsys, options.Load)
	if err != nil {
		return reportOfLoading(err)
	}
	const million = 1_000_000
	budget := options.Budget
	if budget == 0 {
		budget = DefaultBudget
	}
	config := check.Config{
		Manifests: project.Manifests(), Searched: project.Config.Searched,
		GameVariables: options.GameVariables, Entries: options.Entries, Filters: options.Filters,
		Assets: options.Assets, Translations: options.Translations, Progress: options.Progress,
		Budget: min(max(budget, 0), math.MaxInt/4/million) * million,
	}
	var ofTheNovel []Finding
	if novel := findNovel(project); novel != nil {
		ofTheNovel = novel.configure(&config)
	}
	result := check.Run(project.Program, config)
	report := &Report{Searched: budget > 0, Complete: result.Complete, Sampled: result.Sampled,
		States: result.States, Lines: result.Lines, Reached: result.Reached}
	isIgnored := func(f Finding) bool { return f.Severity != Error && slices.Contains(options.Ignore, f.Kind) }
	report.Findings = slices.DeleteFunc(ofTheNovel, isIgnored)
	for _, f := range result.Findings {
		finding := newFinding(f.Diagnostic, Severity(f.Severity), Kind(f.Kind))
		finding.Replay = (*Replay)(f.Replay)
		if !isIgnored(finding) {
			report.Findings = append(report.Findings, finding)
		}
	}
	for _, d := range result.Undecided {
		report.Undecided = append(report.Undecided, newFinding(d, Note, NeverReached))
	}
	return report
}

func newFinding(d *source.Diagnostic, severity Severity, kind Kind) Finding {
	return Finding{File: d.File, Line: d.Line, Column: d.Column, Severity: severity, Kind: kind, Message: d.Message, Source: d.Source}
}

func reportOfLoading(err error) *Report {
	list, ok := errors.AsType[dialogue.ErrorList](err)
	if !ok {
		list = dialogue.ErrorList{{Message: err.Error()}}
	}
	report := &Report{}
	for _, e := range list {
		report.Findings = append(report.Findings,
			Finding{File: e.File, Line: e.Line, Column: e.Column, Severity: Error, Kind: Load, Message: e.Message, Source: e.Source})
	}
	return report
}

// TB is the part of testing.TB that [Test] needs.
type TB interface {
	Helper()
	Error(args ...any)
	Log(args ...any)
}

// Test is [Run] for a game's tests. Like "palaver check --strict", it fails t
// for each error and warning. Notes and the summary go to the log.
func Test(t TB, fsys fs.FS, options *Options) *Report {
	t.Helper()
	report := Run(fsys, options)
	for _, finding := range report.Findings {
		if finding.Severity == Note {
			t.Log(finding)
		} else {
			t.Error(finding)
		}
	}
	t.Log(report.Summary())
	return report
}
