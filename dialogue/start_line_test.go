package dialogue_test

import (
	"errors"
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/palaver/palaver/dialogue"
)

func TestStartAtALine(t *testing.T) {
	sources := map[string]string{
		"c.clyde":   "One.\n{ set n = 1 }\n{ set m = 2 }\nTwo %n%%m%.\nWhich?\n  * Left\n    Gone left.\n  * Right\n{ never } Hidden.\n\n== far\nFar.\n",
		"t.schnack": "[Ann]\nOne.\n@set n = 1\n[Ann]\nTwo,\nand more.\n[Bo]\nThree.\n",
		"s.sam":     "§ A\nAnn> One.\nAnn:\n    - Left\n        * Gone left.\n    - Right\nAnn> Two.\n",
		"v.vnsl":    "Include: part.vnsl\nScene: A\nOne.\n\nAnn; Two.\nCut:\n",
		"m.vnsl":    "Macro: pay\n\t- Action: var n = 2\n\t- Action: ring\nScene: A\nOne.\nAction: pay\nTwo n|var.\n",
		"part.vnsl": "Scene: B\nAnn; Three.\nAnn; Four.\n",
		"y.yarn":    "title: A\n---\nOne.\n<<if false>>\nTwo {1 + 1}.\n<<endif>>\n-> Left\n    Gone left.\n-> Right\nThree.\n===\n",
		"h.hss":     "prn One,_\nprn Two,_\n",
	}
	program, err := dialogue.Compile(nil, &dialogue.Options{Sources: sources})
	if err != nil {
		t.Fatal(err)
	}
	for place, want := range map[string]string{
		"c:1": "One.|Two 12.|menu", "c:2": "Two 12.|menu", "c:3": "Two 2.|menu", "c:4": "Two .|menu",
		"c:5": "menu", "c:8": "menu", "c:7": "Gone left.", "c:9": "Hidden.", "c:10": "Far.", "c:12": "Far.",
		"t:5": "Two,\nand more.|Three.", "t:6": "Two,\nand more.|Three.", "t:7": "Three.",
		"s:2": "One.|menu", "s:5": "Gone left.|Two.", "s:6": "menu", "s:7": "Two.",
		"v:4": "Two.", "part:3": "Four.", "m:3": "One.|Two 2.", "m:6": "Two 2.", "m:7": "Two .",
		"y:5": "Two 2.|menu", "y:8": "Gone left.|Three.", "y:9": "menu",
		"h:2":  "Two",
		"c:13": "c.clyde has nothing to play from line 13 on", "c:0": "c.clyde has no line 0; lines count from 1",
	} {
		script, line, _ := strings.Cut(place, ":")
		rt := dialogue.New(program)
		if _, err := rt.StartAt(script, ":"+line); err != nil {
			if err.Error() != want {
				t.Errorf("%s: %v, want %q", place, err, want)
			}
			continue
		}
		// The place must outlast a save that is made before the first step.
		if _, err := rt.Reload(program); err != nil {
			t.Fatalf("%s: %v", place, err)
		}
		var got []string
		for talk := rt.Conversations()[0]; ; {
			step, err := talk.Next()
			if err != nil {
				t.Fatalf("%s: %v", place, err)
			}
			if step.Kind == dialogue.StepMenu {
				got = append(got, "menu")
			}
			if step.Kind != dialogue.StepLine {
				break
			}
			got = append(got, step.Styled.Plain)
		}
		if strings.Join(got, "|") != want {
			t.Errorf("%s plays %q, want %q", place, got, want)
		}
	}
}

func TestEveryLineOfTheExamplesCanBeStartedAt(t *testing.T) {
	for _, folder := range []string{"../examples/village/scripts", "../examples/novel/story"} {
		rt, err := dialogue.Load(os.DirFS(folder))
		if err != nil {
			t.Fatal(err)
		}
		reached := 0
		for text := range rt.Texts() {
			talk, err := dialogue.New(rt.Program()).StartAt(text.File, ":"+strconv.Itoa(text.LineNumber))
			if err != nil {
				t.Errorf("%s:%d: %v", text.File, text.LineNumber, err)
			}
			if err != nil || text.Kind != dialogue.StepLine {
				continue
			}
			step, err := talk.Next()
			at, _ := errors.AsType[*dialogue.Error](step.Errorf(""))
			switch {
			case step.Kind == dialogue.StepMenu && at != nil && at.Line < text.LineNumber: // an option that is spoken
			case err != nil || at == nil || at.File != text.File || at.Line != text.LineNumber:
				t.Errorf("%s:%d starts with %q at %v: %v", text.File, text.LineNumber, step.Text, at, err)
			default:
				reached++
			}
		}
		if reached == 0 {
			t.Errorf("no line of %s was reached", folder)
		}
	}
}
