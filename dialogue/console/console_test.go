package console_test

import (
	"errors"
	"io"
	"os"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/console"
)

func begin(name, script string) *dialogue.Conversation {
	rt, err := dialogue.Load(fstest.MapFS{name: {Data: []byte(script)}})
	if err != nil {
		panic(err)
	}
	rt.Set("hero", dialogue.String("Wren"))
	talk, _ := rt.Start(name)
	return talk
}

func Example() {
	talk := begin("gate.sam", `§ Gate
Hero:
    - [2s] A friend!
    -- Run
        $ sprint
            -
                Guard> Got you.
`)
	answers := strings.NewReader("w\nyes\n1\n2\n") // in a game: os.Stdin
	_ = console.New(answers, os.Stdout).Play(talk)
	// Output:
	// Hero:
	//   1. A friend! (2s)
	//   2. Run
	//   w. wait 2s
	// > w
	// Hero:
	//   1. Run
	// > yes
	// Type a number from 1 to 1, or q to quit.
	// > 1
	// Check: sprint
	//   1. Pass
	//   2. Fail
	// > 2
	// Guard: Got you.
}

func TestColourComesOnlyFromStyles(t *testing.T) {
	for color, want := range map[bool]string{false: "Run, Wren! \uFFFD[2J\n", true: "\x1b[1mRun\x1b[0m, Wren! \uFFFD[2J\n"} {
		var out strings.Builder
		player := console.New(strings.NewReader(""), &out)
		player.Color = color
		if err := player.Play(begin("a.txt", "{b:Run}, {hero:}! \x1b[2J\n")); err != nil || out.String() != want {
			t.Errorf("got %q, %v; want %q", out.String(), err, want)
		}
	}
}

func TestPlayEndsWithTheInputOrAnEndlessScript(t *testing.T) {
	if err := console.New(strings.NewReader(""), io.Discard).Play(begin("a.clyde", "* A\n")); !errors.Is(err, io.EOF) {
		t.Errorf("at the end of the input: %v", err)
	}
	err := console.New(strings.NewReader(""), io.Discard).Play(begin("a.sam", "§ A\n(top) * Again.\nwait 1s\n-> top\n"))
	if err == nil || !strings.Contains(err.Error(), "a.sam:2:") {
		t.Errorf("for an endless script: %v", err)
	}
}

func TestEveryWayToWriteAColourShows(t *testing.T) {
	for _, style := range []string{"red", "color=red", "colour=Red"} {
		var out strings.Builder
		player := console.New(strings.NewReader(""), &out)
		player.Color = true
		if err := player.Play(begin("a.txt", "{"+style+":Run}\n")); err != nil || out.String() != "\x1b[31mRun\x1b[0m\n" {
			t.Errorf("%s: got %q, %v", style, out.String(), err)
		}
	}
}
