package action_test

import (
	"fmt"
	"maps"
	"strings"
	"testing"
	"time"

	"github.com/palaver/palaver/dialogue/action"
)

type word string

func (w word) String() string { return string(w) }

func parse(line string, options map[string]word) *action.Call {
	fields := strings.Fields(line)
	var args []word
	for _, field := range fields[1:] {
		args = append(args, word(field))
	}
	a := action.Find(fields[0], append(fields, "")[1])
	return action.Parse(a, fields[0], args, maps.All(options), func(character, mood string) bool { return character == "robot" && mood == "2" })
}

func TestLaterWordsComeInAnyOrder(t *testing.T) {
	for line, want := range map[string]string{
		"show ann":                   "ann  -1 1s",
		"show ann sad left 2":        "ann sad 0.2 2s",
		"show ann 500ms 35% sad":     "ann sad 0.35 500ms",
		"show ann at=right time=0":   "ann  0.8 0s",
		"show ann auto mood=left":    "ann left -1 1s",
		"show robot 2":               "robot 2 -1 1s",
		"show robot sad 2":           "robot sad -1 2s",
		"show robot 2 2":             "robot 2 -1 2s",
		"show robot 3":               "robot  -1 3s",
		"show ann 99999999 wait=off": "ann  -1 1h0m0s",
	} {
		c := parse(line, nil)
		got := fmt.Sprintln(c.Text("character"), c.Text("mood"), c.Number("at", -1), c.Duration("time", time.Second))
		if got != want+"\n" || !c.OK || c.Mistakes != nil {
			t.Errorf("%s gave %q with %v, want %q", line, got, c.Mistakes, want)
		}
	}
}

func TestAnArgumentWinsOverTheListUnderTheAction(t *testing.T) {
	c := parse("set music town volume=50%", map[string]word{"volume": "1", "loop": "No"})
	if c.Number("volume", 1) != 0.5 || c.Flag("loop", true) || !c.Flag("autoplay", true) || c.Has("fade") {
		t.Errorf("got %+v", c)
	}
}

func TestMistakes(t *testing.T) {
	for _, c := range []struct {
		line, word, message string
		ok                  bool
	}{
		{"hide", "", "the character's name is missing", false},
		{"move ann sideways", "sideways", "makes no sense here; write move NAME left|center", false},
		{"fx fade way=up", "up", "must be one of out, in", false},
		{"mood ann sad at=left", "at", "takes no options", false},
		{"hide ann wait=banana", "banana", "wait must be true or false", true},
		{"playSound bell volume=80", "80", "from 0 to 1", true},
		{"playSound", "", "needs the name of a sound", false},
	} {
		got := parse(c.line, nil)
		if got.OK != c.ok || len(got.Mistakes) == 0 || got.Mistakes[0].Word != c.word || !strings.Contains(got.Mistakes[0].Message, c.message) {
			t.Errorf("%s gave OK %v with %q", c.line, got.OK, got.Mistakes)
		}
	}
}

func TestEveryBuiltInActionHasHelpAndIsFound(t *testing.T) {
	for _, a := range action.BuiltIn() {
		event, first, _ := strings.Cut(a.Name, " ")
		if a.Help == "" || a.Handler == action.Game || action.Find(event, first) != a {
			t.Errorf("%q lacks help or a handler, or shares its name", a.Name)
		}
	}
}
