package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/console"
	"github.com/palaver/palaver/dialogue/internal/protocol"
)

var playCommand = command{
	name:    "play",
	summary: "Play scripts in the terminal, or through a JSON protocol.",
	details: `
Answer a menu with an option's number, or q to quit. With --json, each line of
the input is a command, and each line of the output an object:

  start NAME [ENTRY]   choose N [THREAD]   pass [THREAD]   fail [THREAD]
  next [THREAD]        tick SECONDS        set NAME JSON   get NAME
  release map|session  save FILE           load FILE
  function NAME JSON...`,
	setUp: func(flags *flag.FlagSet) func(*project, streams) error {
		var o playOptions
		flags.BoolVar(&o.json, "json", false, "read commands and write JSON, one to a line")
		flags.BoolVar(&o.step, "step", false, "wait after each line: for Enter, or with --json for next")
		flags.Func("seed", "start the random generator at `N`", func(text string) (err error) {
			if o.seed, err = strconv.ParseUint(text, 10, 64); err != nil {
				var signed int64
				signed, err = strconv.ParseInt(text, 10, 64)
				o.seed = uint64(signed)
			}
			return errors.Unwrap(err)
		})
		flags.StringVar(&o.table, "strings", "", "play with the translation `TABLE`, a CSV or PO file")
		flags.StringVar(&o.start, "start", "", "the script to play, by `NAME`")
		flags.StringVar(&o.entry, "entry", "", "the block, dialogue or scene to start at, by `NAME`")
		return o.play
	},
}

type playOptions struct {
	json, step          bool
	seed                uint64
	table, start, entry string
}

func (o *playOptions) play(p *project, s streams) error {
	if o.json && o.start+o.entry != "" {
		return usagef("with --json, use the start command instead of --start and --entry")
	}
	program, err := p.compile()
	if err != nil {
		return err
	}
	p.warn(program, s)
	rt := dialogue.New(program)
	rt.Seed(o.seed)
	if o.table != "" {
		table, err := readTable(o.table)
		if err != nil {
			return err
		}
		if err := rt.SetTranslation(table); err != nil {
			fmt.Fprintln(s.err, err)
			return errReported
		}
	}
	if o.json {
		session := protocol.NewSession(rt, s.out, s.err)
		session.Step = o.step
		return session.Serve(s.in)
	}
	if err := o.playInTerminal(rt, p, s); !errors.Is(err, io.EOF) {
		return err
	}
	return nil
}

func (o *playOptions) playInTerminal(rt *dialogue.Runtime, p *project, s streams) error {
	player := console.New(s.in, s.out)
	player.Pause = o.step
	player.StandIn(rt)
	rt.OnAny(func(e dialogue.Event) {
		words := []string{e.Name}
		for _, arg := range e.Args {
			words = append(words, arg.String())
		}
		for key, item := range e.Named.Items() {
			words = append(words, strings.TrimPrefix(key+"=", "=")+item.String())
		}
		player.Note(strings.Join(words, " "))
	})

	var paths []string
	for _, script := range rt.Program().Scripts() {
		if !script.Included || script.Path == p.options.Paths[0] {
			paths = append(paths, script.Path)
		}
	}
	name := o.start
	switch {
	case name != "":
	case len(paths) == 1:
		name = paths[0]
	case slices.Contains(paths, p.options.Paths[0]):
		name = p.options.Paths[0]
	}
	// A writer wants to see the second visit too, and what one script does to another.
	for oneScript := name != ""; ; {
		if !oneScript {
			picked, err := player.Ask("Play which script? (q quits)", paths...)
			if err != nil {
				return err
			}
			name = paths[picked]
		}
		talk, err := rt.StartAt(name, o.entry)
		if err == nil {
			err = player.Play(talk)
		}
		if err != nil || oneScript && !player.Interactive() {
			return err
		}
		if oneScript {
			if picked, err := player.Ask("The end.", "Visit again", "Quit"); err != nil || picked == 1 {
				return err
			}
		}
	}
}
