package main

import (
	"fmt"
	"maps"
	"slices"

	"github.com/palaver/palaver/dialogue/internal/pin"
	"github.com/palaver/palaver/dialogue/slots"
)

// pinIDs is "palaver strings --pin".
func pinIDs(p *project, s streams) error {
	result, err := pin.Scripts(p.root.FS(), &p.options)
	if err != nil {
		return err
	}
	for _, file := range slices.Sorted(maps.Keys(result.Files)) {
		if err := slots.WriteFile(p.shown(file), result.Files[file]); err != nil {
			return err
		}
	}
	fmt.Fprintf(s.err, "ids pinned: %d; files changed: %d\n", result.Pinned, len(result.Files))
	if result.Passed > 0 {
		fmt.Fprintf(s.err, "texts left as they are, since their language has no ids: %d\n", result.Passed)
	}
	return nil
}
