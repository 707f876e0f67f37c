package main

import (
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/check"
	checker "github.com/palaver/palaver/dialogue/internal/analysis/check"
	"github.com/palaver/palaver/dialogue/internal/lang"
	"github.com/palaver/palaver/dialogue/locale"
)

var checkCommand = command{
	name:    "check",
	summary: "Find mistakes in scripts, by reading them and by playing every path.",
	details: `
Check all of a game's scripts together, since they share variables. A LIST has
commas between its items, and its flag may be repeated. In patterns, * stands for
any text:

  palaver check --strict --game-vars 'hero.*,weather' --assets art scripts

A palaver.json among the scripts can describe the game instead. In a novel's
folder, the assets and translations are found with no flags.

The exit code is 1 if there are errors, and with --strict if there are warnings.
Notes never change it.`,
	setUp: func(flags *flag.FlagSet) func(*project, streams) error {
		var o checkOptions
		list := func(name, usage string, into *[]string) {
			flags.Func(name, usage, func(text string) error {
				*into = append(append([]string{}, *into...), strings.FieldsFunc(text, func(r rune) bool { return r == ',' })...)
				for i, item := range *into {
					(*into)[i] = strings.TrimSpace(item)
				}
				return nil
			})
		}
		flags.BoolVar(&o.strict, "strict", false, "fail on warnings too")
		flags.BoolVar(&o.json, "json", false, "write the report as one JSON object")
		flags.BoolVar(&o.undecided, "undecided", false, "list the lines that were not reached, but may be reachable")
		flags.BoolVar(&o.gameCode, "game-code", false, gameCodeUsage)
		flags.IntVar(&o.Budget, "budget", check.DefaultBudget,
			fmt.Sprintf("search for `N` million steps (%d); 0 plays nothing", check.DefaultBudget))
		flags.StringVar(&o.assets, "assets", "", "look for pictures and sounds in `FOLDER`")
		flags.Func("strings", "check the translations in `PATH`, a table or a folder of them; may be repeated", func(path string) error {
			o.tables = append(o.tables, path)
			return nil
		})
		list("game-vars", "the `LIST` of all variables that the game sets, as patterns; may be empty", &o.GameVariables)
		list("entries", "a `LIST` of blocks and scenes that the game starts, as patterns for SCRIPT:ENTRY", &o.Entries)
		list("filters", "the `LIST` of the game's own text filters", &o.Filters)
		list("ignore", "a `LIST` of kinds of warning to leave out, such as unreachable", &o.ignore)
		return o.check
	},
}

type checkOptions struct {
	check.Options
	strict, json, undecided, gameCode bool
	assets                            string
	tables, ignore                    []string
}

func (o *checkOptions) check(p *project, s streams) error {
	if err := o.settle(p); err != nil {
		return err
	}
	if o.assets != "" {
		root, err := os.OpenRoot(o.assets)
		if err != nil {
			return err
		}
		defer root.Close()
		o.Assets = root.FS()
	}
	erase := o.showProgress(s.err)
	report := check.Run(p.root.FS(), &o.Options)
	erase()

	for _, findings := range [][]check.Finding{report.Findings, report.Undecided} {
		for i, f := range findings {
			switch {
			case f.Kind == check.Asset && f.Line == 0 && o.assets != "":
				findings[i].File = filepath.Join(o.assets, filepath.FromSlash(f.File))
			case slices.ContainsFunc(o.Translations, func(t *locale.Table) bool { return t.File == f.File }):
				// A table's path is as it was typed already.
			default:
				findings[i].File = p.shown(f.File)
			}
		}
	}
	if err := o.write(report, s.out); err != nil {
		return err
	}
	if report.Count(check.Error) > 0 || o.strict && report.Count(check.Warning) > 0 {
		return errReported
	}
	return nil
}

// settle turns the flags into options.
func (o *checkOptions) settle(p *project) error {
	switch {
	case o.Budget < 0:
		return usagef("the budget cannot be below 0")
	case o.Budget == 0:
		o.Budget = -1
	}
	for _, kind := range o.ignore {
		if !slices.Contains(checker.Kinds, kind) {
			return usagef("%q is no kind of warning; the kinds are %s", kind, strings.Join(checker.Kinds, ", "))
		}
		o.Ignore = append(o.Ignore, check.Kind(kind))
	}
	o.Load = &p.options
	if o.gameCode {
		o.Load.Code = anyCode
	}
	for _, path := range o.tables {
		tables, err := readTables(path)
		if err != nil {
			return err
		}
		o.Translations = append(o.Translations, tables...)
	}
	return nil
}

var gameCodeUsage = "take embedded {{ code }} to be the game's own, and not " + lang.Embedded().Title

// anyCode accepts all embedded code, for commands that never run it.
var anyCode = dialogue.CodeParser{
	Statement: func(string) (func(*dialogue.Conversation) error, error) {
		return func(*dialogue.Conversation) error { return errors.ErrUnsupported }, nil
	},
	Condition: func(string) (func(*dialogue.Conversation) (bool, error), error) {
		return func(*dialogue.Conversation) (bool, error) { return false, errors.ErrUnsupported }, nil
	},
	Job: func(string) (func(*dialogue.Job) error, error) {
		return func(*dialogue.Job) error { return errors.ErrUnsupported }, nil
	},
}

// readTables reads a table, or those in a folder.
func readTables(path string) (locale.Catalog, error) {
	if info, err := os.Stat(path); err != nil || !info.IsDir() {
		table, err := readTable(path)
		return locale.Catalog{table}, err
	}
	tables, err := locale.Load(os.DirFS(path))
	switch {
	case err != nil:
		return nil, fmt.Errorf("in %s: %w", path, err)
	case len(tables) == 0:
		return nil, fmt.Errorf("%s has no tables; they are named for their language, as de.csv or ja/story.po are", path)
	}
	for _, table := range tables {
		table.File = filepath.Join(path, filepath.FromSlash(table.File))
	}
	return tables, nil
}

// showProgress keeps a line up to date if w is a terminal, until erase is called.
func (o *checkOptions) showProgress(w io.Writer) (erase func()) {
	status := newStatusLine(w)
	o.Progress = func(spent float64, reached, lines int) {
		status.show(fmt.Sprintf("Playing: %.0f%% of the budget, %d of %d lines reached", 100*spent, reached, lines))
	}
	return status.erase
}

func (o *checkOptions) write(report *check.Report, w io.Writer) error {
	if o.json {
		if report.Findings == nil {
			report.Findings = []check.Finding{}
		}
		encoder := json.NewEncoder(w)
		encoder.SetIndent("", "  ")
		encoder.SetEscapeHTML(false)
		return encoder.Encode(report)
	}
	var out strings.Builder
	findings := report.Findings
	if o.undecided {
		findings = slices.Concat(findings, report.Undecided)
	}
	for _, finding := range findings {
		fmt.Fprintln(&out, finding)
	}
	fmt.Fprintln(&out, report.Summary())
	if len(report.Undecided) > 0 && !o.undecided {
		fmt.Fprintln(&out, "Some lines that it did not reach may be reachable; --undecided lists them.")
	}
	if report.Searched && !report.Complete {
		fmt.Fprintf(&out, "A --budget above %d searches further.\n", o.Budget)
	}
	_, err := io.WriteString(w, out.String())
	return err
}
