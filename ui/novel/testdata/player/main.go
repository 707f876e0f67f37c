// Player plays the folder story, with the persistent variables in the file unlocks.
package main

import (
	"log"
	"os"

	"github.com/palaver/palaver/dialogue/slots"
	"github.com/palaver/palaver/ui/novel"
)

func main() {
	store := slots.Memory()
	unlocks, err := os.ReadFile("unlocks")
	if err == nil {
		err = store.Write("persistent", unlocks)
	}
	if err == nil {
		err = novel.Run(os.DirFS("story"), &novel.Options{Store: store, Silent: true})
	}
	if err != nil {
		log.Fatal(err)
	}
}
