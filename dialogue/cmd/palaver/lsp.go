package main

import (
	"flag"

	"github.com/palaver/palaver/dialogue/internal/lsp"
)

var lspCommand = command{
	name:    "lsp",
	summary: "Serve an editor: mistakes as you type, completion, references and rename.",
	details: `
An editor starts this, and speaks the Language Server Protocol on its standard
input and output. A file's project is the nearest folder with a palaver.json or
a novel.json, or else the folder that the editor has open.`,
	operands: " ",
	setUpAlone: func(flags *flag.FlagSet) func([]string, streams) error {
		config := lsp.Config{Version: version()}
		gameCode := flags.Bool("game-code", false, gameCodeUsage)
		flags.BoolVar(&config.Load.RichText, "rich-text", false, richTextUsage)
		flags.Bool("stdio", true, "changes nothing; some editors add it")
		return func(operands []string, s streams) error {
			if len(operands) > 0 {
				return usagef("it takes no paths; the editor names the files")
			}
			if *gameCode {
				config.Load.Code = anyCode
			}
			config.Log = s.err
			return lsp.Serve(s.in, s.out, config)
		}
	},
}
