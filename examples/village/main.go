// Village is a small game that uses all of Palaver. The king is locked out of his
// castle: walk about and talk to people.
//
//	            keyboard      gamepad       mouse or touch
//	walk        arrows, WASD  stick, d-pad  click a place, or drag
//	talk        E, Space      A             click someone
//	quick-save  F5            Start         the Save button
//	quick-load  F9            Select        the Load button
//
// To use Palaver in a game of your own, read story.go, which loads the scripts and
// listens to them, then talk.go, which shows them, shop.go and save.go. What is
// under internal/ is the rest of any game, and has no dialogue in it.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/audio/device"
	"github.com/palaver/palaver/dialogue/slots"
)

func main() {
	log.SetFlags(0)
	name := flag.String("name", "Wren", "the hero's `name`, until the player gives another")
	terminal := flag.Bool("terminal", false, "play in the terminal, as when there is no display")
	transcript := flag.Bool("transcript", false, "print what the box would hand to a screen reader")
	flag.Parse()
	if err := run(*name, *terminal, *transcript); err != nil {
		log.Fatal(err)
	}
}

func run(name string, terminal, transcript bool) error {
	s, err := newStory(name)
	if err != nil {
		return err
	}
	if !terminal && ebiten.Monitor() == nil {
		fmt.Println("There is no display, so the village plays in the terminal.")
		terminal = true
	}
	if terminal {
		return playInTerminal(s, os.Stdin, os.Stdout)
	}

	saves, err := slots.Open("palaver-village")
	if err != nil {
		log.Printf("Saves will last only until you quit: %v", err)
		saves = slots.Memory()
	}
	g := newGame(s, saves, device.Open())
	if transcript {
		g.printTranscript(os.Stdout)
	}
	ebiten.SetWindowTitle("Little Natter: a Palaver village")
	ebiten.SetWindowSize(1280, 720)
	ebiten.SetWindowResizingMode(ebiten.WindowResizingModeEnabled)
	return ebiten.RunGame(withTools(g))
}
