package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"maps"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/ship"
	"github.com/palaver/palaver/dialogue/internal/source"
	"github.com/palaver/palaver/dialogue/internal/starter"
)

var newCommand = command{
	name:     "new",
	operands: "novel|game FOLDER",
	summary:  "Start a visual novel, or a game in Go, that plays at once.",
	details: `
A novel is a folder of scripts and pictures, with no Go. A game is an Ebitengine
program with a dialogue box. FOLDER must be new or empty: no file is replaced.`,
	setUpAlone: func(flags *flag.FlagSet) func([]string, streams) error {
		var o newOptions
		flags.StringVar(&o.title, "title", "", "call it `TEXT`, and not after its folder")
		flags.StringVar(&o.palaver, "palaver", "", palaverUsage)
		return o.create
	},
}

type newOptions struct{ title, palaver string }

func (o *newOptions) create(operands []string, s streams) error {
	if len(operands) != 2 || operands[1] == "" {
		return usagef("write novel or game, and then a folder")
	}
	kind, folder := operands[0], operands[1]
	kinds := map[string]func(folder string, palaver *ship.Palaver) (map[string][]byte, []step, error){"novel": o.novel, "game": o.game}
	if kinds[kind] == nil {
		return usagef("%q is neither novel nor game%s", kind, source.Suggest(kind, slices.Values(slices.Sorted(maps.Keys(kinds)))))
	}
	if o.title == "" {
		o.title = starter.TitleOf(folder)
	}
	// A starter is of use even without Go, or with no known version.
	palaver, err := ship.FindPalaver(context.Background(), o.palaver)
	if err != nil && o.palaver != "" {
		return err
	} else if err != nil && !errors.Is(err, ship.ErrUnknownVersion) {
		fmt.Fprintln(s.err, "warning:", err)
	}
	files, steps, err := kinds[kind](folder, palaver)
	if err == nil {
		err = starter.Write(folder, files)
	}
	if err != nil {
		return err
	}
	fmt.Fprintf(s.out, "Made the %s %q in %s.\n", kind, o.title, folder)
	for _, step := range steps {
		fmt.Fprintf(s.out, "\n%s\n  %s\n", step.purpose, commandLine(step.command))
	}
	return nil
}

// step is a command for the user to run next.
type step struct {
	purpose string
	command []string
}

func (o *newOptions) novel(folder string, palaver *ship.Palaver) (map[string][]byte, []step, error) {
	const player = "/examples/player"
	play := []string{"go", "run", ship.Module + player + "@latest", asOperand(folder)}
	switch {
	case palaver == nil:
	case palaver.Version != "":
		play[2] = ship.Module + player + "@" + palaver.Version
	default:
		absolute, err := filepath.Abs(folder)
		if err != nil {
			return nil, nil, err
		}
		play = []string{"go", "run", "-C", palaver.Dir, "." + player, absolute}
	}
	build := []string{"palaver", "build", asOperand(folder)}
	if o.palaver != "" {
		build = slices.Insert(build, 2, "--palaver", o.palaver)
	}
	files, err := starter.Novel(o.title)
	return files, []step{{"Play it, and edit main.vnsl while it runs:", play}, {"Make the downloads:", build}}, err
}

func (o *newOptions) game(folder string, palaver *ship.Palaver) (map[string][]byte, []step, error) {
	files, err := starter.Game(o.title)
	if err != nil {
		return nil, nil, err
	}
	var steps []step
	if palaver != nil {
		maps.Copy(files, palaver.ModuleFiles("game"))
	} else {
		files["go.mod"] = []byte("module game\n")
		steps = append(steps, step{"Fetch Palaver:", []string{"go", "-C", asOperand(folder), "mod", "tidy"}})
	}
	return files, append(steps,
		step{"Play it:", []string{"go", "run", "-C", asOperand(folder), "."}},
		step{"Make the downloads:", []string{"palaver", "build", "--title", o.title, asOperand(folder)}}), nil
}

// asOperand keeps a path from being read as a flag.
func asOperand(path string) string {
	if strings.HasPrefix(path, "-") {
		return "." + string(filepath.Separator) + path
	}
	return path
}

var plainWord = regexp.MustCompile(`^[\pL\pN_./:-][\pL\pN_./:@+-]*$`)

// commandLine quotes words for a POSIX shell, or on Windows for PowerShell.
func commandLine(words []string) string {
	quotes := strings.NewReplacer("'", `'\''`)
	if runtime.GOOS == "windows" {
		quotes = strings.NewReplacer("'", "''", "‘", "‘‘", "’", "’’", "‚", "‚‚", "‛", "‛‛")
	}
	quoted := slices.Clone(words)
	for i, word := range words {
		if !plainWord.MatchString(word) {
			quoted[i] = "'" + quotes.Replace(word) + "'"
		}
	}
	return strings.Join(quoted, " ")
}
