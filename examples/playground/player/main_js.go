// Player is the playground's scene. It runs only in a browser.
package main

import (
	"log"

	"github.com/palaver/palaver/ui/workbench"
)

func main() {
	if err := workbench.Playground(); err != nil {
		log.Fatal(err)
	}
}
