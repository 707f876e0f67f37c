// Palaver is the writer's command: it plays, checks and draws dialogue scripts,
// lists their texts for translators, and starts and builds games. Run "palaver help"
// for its usage.
package main

import (
	"cmp"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/lang"
	"github.com/palaver/palaver/dialogue/internal/source"
)

const (
	exitOK      = 0
	exitFailure = 1 // a script, table or input is wrong
	exitUsage   = 2 // the command line is
)

// streams are the process's standard streams, which tests replace.
type streams struct {
	in       io.Reader
	out, err io.Writer
}

// command is a verb of the command line.
type command struct {
	name    string
	summary string
	details string
	// setUp declares the verb's flags, and returns what runs once they are parsed.
	setUp func(flags *flag.FlagSet) func(p *project, s streams) error
	// setUpAlone stands in for setUp if the operands are no scripts, and operands then names them.
	setUpAlone func(flags *flag.FlagSet) func(operands []string, s streams) error
	operands   string
}

var commands = []*command{&newCommand, &playCommand, &checkCommand, &graphCommand, &stringsCommand, &buildCommand, &lspCommand}

// usageError is a mistake on the command line.
type usageError struct{ error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

// errReported fails the command after it has printed why.
var errReported = errors.New("already reported")

func main() { os.Exit(run(os.Args[1:], streams{os.Stdin, os.Stdout, os.Stderr})) }

func run(args []string, s streams) int {
	if len(args) == 0 {
		printUsage(s.err)
		return exitUsage
	}
	switch args[0] {
	case "help", "--help", "-help", "-h":
		if len(args) > 1 && args[1] != "help" && args[1] != "version" {
			return run([]string{args[1], "--help"}, s)
		}
		printUsage(s.out)
		return exitOK
	case "version", "--version", "-version", "-v", "-V":
		fmt.Fprintln(s.out, "palaver", version())
		return exitOK
	}
	names := []string{"help", "version"}
	for _, c := range commands {
		if c.name == args[0] {
			return c.run(args[1:], s)
		}
		names = append(names, c.name)
	}
	fmt.Fprintf(s.err, "palaver: unknown command %q%s\nRun \"palaver help\" for usage.\n",
		args[0], source.Suggest(args[0], slices.Values(names)))
	return exitUsage
}

func (c *command) run(args []string, s streams) int {
	flags := flag.NewFlagSet(c.name, flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	var p project
	action := c.declare(flags, &p)

	operands, err := parseInterleaved(flags, args)
	switch {
	case errors.Is(err, flag.ErrHelp):
		c.printUsage(s.out, flags)
		return exitOK
	case err != nil:
		err = usageError{err}
	default:
		err = action(operands, s)
	}
	if _, isUsage := errors.AsType[usageError](err); isUsage {
		fmt.Fprintf(s.err, "palaver %s: %v\nRun \"palaver help %[1]s\" for usage.\n", c.name, err)
		return exitUsage
	}
	if err == nil {
		return exitOK
	}
	if !errors.Is(err, errReported) {
		fmt.Fprintln(s.err, p.locate(err))
	}
	return exitFailure
}

// declare declares the verb's flags, and returns what runs it. A verb on scripts opens them in p.
func (c *command) declare(flags *flag.FlagSet, p *project) func(operands []string, s streams) error {
	if c.setUpAlone != nil {
		return c.setUpAlone(flags)
	}
	action := c.setUp(flags)
	p.declare(flags)
	return func(paths []string, s streams) error {
		if len(paths) == 0 {
			return usagef("name at least one script or folder")
		}
		p.paths = paths
		if err := p.open(); err != nil {
			return err
		}
		defer p.root.Close()
		return action(p, s)
	}
}

// parseInterleaved lets flags stand after paths too, up to a "--".
func parseInterleaved(flags *flag.FlagSet, args []string) (paths []string, err error) {
	for len(args) > 0 {
		if err := flags.Parse(args); err != nil {
			return nil, err
		}
		rest := flags.Args()
		if used := len(args) - len(rest); len(rest) == 0 || used > 0 && args[used-1] == "--" {
			return append(paths, rest...), nil
		}
		paths, args = append(paths, rest[0]), rest[1:]
	}
	return paths, nil
}

func printUsage(w io.Writer) {
	fmt.Fprint(w, "Palaver plays, checks and ships dialogue scripts: "+source.List(lang.Titles(), "and")+".\n\n"+
		"Usage: palaver COMMAND [FLAGS] PATH...\n\nEach PATH is a script or a folder of them.\n\nCommands:\n")
	for _, c := range commands {
		fmt.Fprintf(w, "  %-9s %s\n", c.name, c.summary)
	}
	fmt.Fprint(w, "  help      Show a command's flags.\n  version   Show the version.\n\n"+
		"The exit code is 0 for success, 1 for a mistake in the input, and 2 for one on the command line.\n")
}

func (c *command) printUsage(w io.Writer, flags *flag.FlagSet) {
	fmt.Fprintf(w, "Usage: palaver %s [FLAGS] %s\n\n%s\n%s\n\nFlags:\n", c.name, cmp.Or(c.operands, "PATH..."), c.summary, c.details)
	flags.VisitAll(func(f *flag.Flag) {
		value, usage := flag.UnquoteUsage(f)
		fmt.Fprintf(w, "  %-22s %s\n", strings.TrimSpace("--"+f.Name+" "+value), usage)
	})
}

func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
