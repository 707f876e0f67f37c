package stage_test

import (
	"fmt"
	"log"
	"testing/fstest"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/ui"
	"github.com/palaver/palaver/ui/stage"
)

func Example() {
	files := fstest.MapFS{"forge.vnsl": {Data: []byte(`
Character: smith
	- asset: smith
Action: show apprentice left
smith; Mind the sparks.
`)}}
	rt, err := dialogue.Load(files)
	if err != nil {
		log.Fatal(err)
	}
	box := ui.NewBox(rt)
	// There are no pictures here, so both characters get placeholders.
	scene := stage.New(box, files, &stage.Options{OnError: func(error) {}})
	if err := box.Start("forge"); err != nil {
		log.Fatal(err)
	}

	// In the game's Update. Its Draw calls scene.Draw and then box.Draw.
	if err := box.Update(); err != nil {
		log.Fatal(err)
	}
	scene.Update()

	for _, actor := range scene.Actors() {
		fmt.Println(actor.Name, actor.X, actor.Dimmed)
	}
	// Output:
	// apprentice 0.2 true
	// smith 0.8 false
}
