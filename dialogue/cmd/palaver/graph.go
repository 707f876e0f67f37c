package main

import (
	"flag"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/analysis"
	"github.com/palaver/palaver/dialogue/internal/analysis/graph"
	"github.com/palaver/palaver/dialogue/slots"
)

var graphCommand = command{
	name:    "graph",
	summary: "Draw the scripts' flow, as a Mermaid flowchart or for Graphviz.",
	details: `
Mermaid goes into Markdown as it is. For a picture, or a chart of many scripts:

  palaver graph --format dot PATH... | dot -Tsvg -o flow.svg`,
	setUp: func(flags *flag.FlagSet) func(*project, streams) error {
		var o graphOptions
		flags.StringVar(&o.format, "format", "", "the `FORMAT` to write: mermaid, or dot, which is the default for a .dot or .gv file")
		flags.StringVar(&o.output, "output", "", "write to `FILE`")
		flags.BoolVar(&o.BlocksOnly, "blocks", false, "draw only which blocks, dialogues and scenes lead to which")
		flags.IntVar(&o.Lines, "lines", 4, "show about `N` lines of speech in a box (4); 0 shows all")
		flags.BoolVar(&o.Staging, "staging", false, "show the actions for pictures and sound too")
		flags.StringVar(&o.start, "start", "", "draw only what the script called `NAME` leads to")
		flags.StringVar(&o.entry, "entry", "", "with --start, begin at the block, dialogue or scene called `NAME`")
		flags.BoolVar(&o.gameCode, "game-code", false, gameCodeUsage)
		return o.draw
	},
}

type graphOptions struct {
	graph.Options
	format, output, start, entry string
	gameCode                     bool
}

func (o *graphOptions) draw(p *project, s streams) error {
	write := (*graph.Graph).Mermaid
	switch {
	case o.format == "dot", o.format == "" && slices.Contains([]string{".dot", ".gv"}, strings.ToLower(filepath.Ext(o.output))):
		write = (*graph.Graph).DOT
	case o.format != "" && o.format != "mermaid":
		return usagef("the formats are mermaid and dot, not %q", o.format)
	}
	switch {
	case o.Lines < 0:
		return usagef("--lines cannot be below 0")
	case o.entry != "" && o.start == "":
		return usagef("--entry needs --start, to name its script")
	case o.gameCode:
		p.options.Code = anyCode
	}
	program, err := analysis.Compile(p.root.FS(), &p.options)
	if err != nil {
		return err
	}
	if o.start != "" {
		if _, o.From, err = program.Find(o.start, o.entry); err != nil {
			return err
		}
	}
	chart := write(graph.New(program, o.Options))
	if o.output != "" {
		return slots.WriteFile(o.output, []byte(chart))
	}
	_, err = io.WriteString(s.out, chart)
	return err
}
