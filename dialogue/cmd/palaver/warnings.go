package main

import (
	"fmt"

	"github.com/palaver/palaver/dialogue"
)

// warn prints what loaded, but may be wrong.
func (p *project) warn(program *dialogue.Program, s streams) {
	if err := program.Warnings(); err != nil {
		fmt.Fprintln(s.err, "warning:", p.locate(err))
	}
}
