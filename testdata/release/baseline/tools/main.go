// Tools links the calls that most games leave out, so that a test can find their symbols.
package main

import (
	"fmt"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/ui"
)

func main() {
	calls := []any{dialogue.WriteManifest, dialogue.SetStandIn, dialogue.Route, ui.WatchTheme}
	fmt.Println(calls...)
}
