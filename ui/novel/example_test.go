package novel_test

import (
	"fmt"
	"log"
	"os"
	"testing/fstest"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/slots"
	"github.com/palaver/palaver/ui/novel"
)

func ExampleRun() {
	err := novel.Run(os.DirFS("story"), &novel.Options{
		Title: "The Last Tram",
		Setup: func(g *novel.Game) {
			g.Runtime().On("achievement", func(e dialogue.Event) { log.Print("earned ", e.Arg(0)) })
		},
	})
	if err != nil {
		log.Fatal(err)
	}
}

// A program can wrap a novel, or play one with no window at all.
func ExampleNew() {
	story := fstest.MapFS{"main.vnsl": {Data: []byte("Action: set background black cut\nconductor; Tickets, please.\n")}}
	g := novel.New(story, &novel.Options{SkipTitle: true, Store: slots.Memory(), Silent: true})
	defer g.Close()

	if err := g.Update(); err != nil {
		log.Fatal(err)
	}
	step, _ := g.Box().Step()
	fmt.Println(g.Stage().Background(), step.Speaker, step.Styled.Plain)
	// Output: black conductor Tickets, please.
}
