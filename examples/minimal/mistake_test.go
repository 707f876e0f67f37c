package main

import (
	"log"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/ui"
)

// Ebitengine closes a game whose Update returns an error.
func TestAWritersMistakeDoesNotEndTheGame(t *testing.T) {
	for name, script := range map[string]string{
		"before the first line": "{ set price = prise() }\nBlacksmith: Hello.\n",
		"after a line":          "Blacksmith: Hello.\n{ set price = prise() }\n",
	} {
		t.Run(name, func(t *testing.T) {
			var logged strings.Builder
			defer log.SetOutput(log.Writer())
			log.SetOutput(&logged)
			rt, err := dialogue.Load(fstest.MapFS{"blacksmith.clyde": {Data: []byte(script)}})
			if err != nil {
				t.Fatal(err)
			}
			g := game{ui.NewBox(rt)}
			g.box.SetInput(&ui.InputState{})
			for visit := 1; visit <= 2; visit++ {
				if err := g.box.Start("blacksmith"); err != nil {
					t.Fatalf("Start would end the game: %v", err)
				}
				g.box.SetAuto(true)
				for range 600 {
					if err := g.Update(); err != nil {
						t.Fatalf("Update would end the game: %v", err)
					}
				}
				if g.box.Active() {
					t.Fatal("the conversation did not end")
				}
				if strings.Count(logged.String(), `unknown function "prise"`) != visit {
					t.Fatalf("after visit %d, the game had logged %q", visit, &logged)
				}
			}
		})
	}
}
