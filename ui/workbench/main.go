// Package workbench gives a writer tools for trying out scripts. One call of [Over]
// puts them over your own game, where F1 opens them:
//
//	err := ebiten.RunGame(workbench.Over(game, box, "scripts"))
//
// The workbench plays any script, and shows its variables and events. It reloads
// a script each time that the writer saves it.
//
// [Main] runs the same tools in a window of their own, for a script or a folder.
// It plays a folder that holds a visual novel as that novel. The program
// examples/player is only a call of Main.
package workbench

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"log"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/hajimehoshi/ebiten/v2"
)

const usage = `Usage: player [flags] PATH

Plays a script, or a folder of them, in a window, and reloads whenever a file
changes. A folder that holds a visual novel is played as one, in which F1 opens
the workbench.

`

// config is the command line.
type config struct {
	path, root, assets    string
	language, translation string
	start                 visit
	as, theme             string
	seed                  uint64
	stubCode, richText    bool
	workbench, mute       bool
}

func parseFlags(args []string, help io.Writer) (config, error) {
	var c config
	flags := flag.NewFlagSet("player", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	oneOf := func(value *string, name, meaning string, choices ...string) {
		list := strings.Join(choices, ", ")
		flags.Func(name, meaning+": "+list, func(text string) error {
			if *value = strings.ToLower(text); !slices.Contains(choices, *value) {
				return errors.New("write one of " + list)
			}
			return nil
		})
	}
	flags.StringVar(&c.start.script, "start", "", "begin with the script `NAME`")
	flags.StringVar(&c.start.entry, "entry", "", "begin at the block, dialogue or scene `NAME`")
	line := 0
	flags.Func("line", "begin at line `N` of that script's file", func(text string) (err error) {
		if line, err = strconv.Atoi(text); err != nil || line < 1 {
			return errors.New("write a number from 1 up")
		}
		return nil
	})
	oneOf(&c.theme, "theme", "begin with the theme `NAME`", builtInThemeNames()...)
	flags.StringVar(&c.translation, "translation", "", "begin with the tables for the language `TAG`, such as pt-BR")
	flags.Uint64Var(&c.seed, "seed", 0, "seed shuffles with `N`, the same at each fresh start; 0 differs every time")
	oneOf(&c.as, "as", "play PATH as `KIND`, whatever it holds", asNovel, asScripts)
	oneOf(&c.language, "language", "read the file as `NAME`", languageNames()...)
	flags.StringVar(&c.root, "root", "", "the `FOLDER` that a file's includes and links cannot leave")
	flags.StringVar(&c.assets, "assets", "", "look for pictures, sounds, fonts and tables in `FOLDER`, not beside the scripts")
	flags.BoolVar(&c.richText, "rich-text", false, "make styles of Unity's rich-text tags, such as <i>")
	flags.BoolVar(&c.stubCode, "stub-code", false, "log embedded {{ code }} instead of running it, and make its conditions variables")
	flags.BoolVar(&c.workbench, "workbench", false, "open the workbench in a novel too")
	flags.BoolVar(&c.mute, "mute", false, "make no sound")

	var paths []string
	err := flags.Parse(args)
	for err == nil && flags.NArg() > 0 { // flags may follow the path
		paths = append(paths, flags.Arg(0))
		err = flags.Parse(flags.Args()[1:])
	}
	switch {
	case errors.Is(err, flag.ErrHelp):
		fmt.Fprint(help, usage)
		flags.VisitAll(func(f *flag.Flag) {
			value, meaning := flag.UnquoteUsage(f)
			fmt.Fprintf(help, "  --%-17s %s\n", f.Name+" "+value, meaning)
		})
	case err != nil:
	case len(paths) == 0:
		err = errors.New("name a script or a folder to play, as in: player examples/village/scripts")
	case len(paths) > 1:
		err = errors.New("name only one PATH: to play several scripts, name their folder")
	case line > 0 && c.start.entry != "":
		err = errors.New("give --entry or --line, not both")
	default:
		c.path = filepath.Clean(paths[0])
		if line > 0 {
			c.start.entry = lineEntry(line)
		}
	}
	return c, err
}

// Main runs the workbench as a program, with the flags and the path of the command
// line. It exits the process if they are wrong, or if no window can be opened.
func Main() {
	log.SetFlags(0)
	log.SetPrefix("player: ")
	c, err := parseFlags(os.Args[1:], os.Stdout)
	if errors.Is(err, flag.ErrHelp) {
		return
	}
	if err != nil {
		log.Printf("%v\nplayer --help lists the flags.", err)
		os.Exit(2)
	}

	w := newWindow(c, os.Stdout)
	ebiten.SetWindowTitle(w.project.name() + " – Palaver")
	ebiten.SetWindowSize(windowSize())
	ebiten.SetWindowSizeLimits(720, 405, -1, -1)
	ebiten.SetWindowResizingMode(ebiten.WindowResizingModeEnabled)
	err = ebiten.RunGame(w)
	if err != nil && !w.hasBegun() {
		log.Fatalf("cannot open a window: %v\nWith no display, play in the terminal: palaver play %s", err, c.path)
	}
	if err := errors.Join(err, w.close()); err != nil {
		log.Fatal(err)
	}
}

// windowSize is 1280 by 720, or what the monitor has room for.
func windowSize() (width, height int) {
	width, height = 1280, 720
	if m := ebiten.Monitor(); m != nil {
		if w, h := m.Size(); w > 0 && h > 0 {
			return min(width, w), min(height, h)
		}
	}
	return width, height
}
