package check_test

import (
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"golang.org/x/tools/txtar"

	"github.com/palaver/palaver/dialogue/check"
)

// The archives in testdata are run by the command's tests, which can replay their findings.

func files(namesAndTexts ...string) fstest.MapFS {
	fsys := fstest.MapFS{}
	for pair := range slices.Chunk(namesAndTexts, 2) {
		fsys[pair[0]] = &fstest.MapFile{Data: []byte(pair[1])}
	}
	return fsys
}

// repeat joins count copies of a text, with each # replaced by the copy's number and each ^ by the next one.
func repeat(count int, text string) string {
	var out strings.Builder
	for i := range count {
		out.WriteString(strings.NewReplacer("#", fmt.Sprint(i), "^", fmt.Sprint(i+1)).Replace(text))
	}
	return out.String()
}

type recorder struct{ errors, logs []string }

func (r *recorder) Helper()           {}
func (r *recorder) Error(args ...any) { r.errors = append(r.errors, fmt.Sprint(args...)) }
func (r *recorder) Log(args ...any)   { r.logs = append(r.logs, fmt.Sprint(args...)) }

func TestTestFailsOnWarningsAndLogsNotes(t *testing.T) {
	var r recorder
	check.Test(&r, files("a.clyde", "Hello, %nobody%.\n== spare\nBye.\n"), nil)
	if len(r.errors) != 1 || !strings.HasPrefix(r.errors[0], "a.clyde:1:8: warning: ") || len(r.logs) != 2 || !strings.Contains(r.logs[0], "note: ") {
		t.Errorf("got %+v", r)
	}
	check.Test(t, files("a.clyde", "Hello.\n"), nil)
}

func TestIndependentScriptsDoNotMultiply(t *testing.T) {
	const script = "{ set n += 1 }\n{ n % 4 == 0 } -> END\n+ { @quest } Quest\n* Once\n+ Always\n"
	fsys := files("king.clyde", "+ Accept\n    { set @quest }\n+ Refuse\n")
	for i := range 40 {
		fsys[fmt.Sprint("npc", i, ".clyde")] = &fstest.MapFile{Data: []byte(script)}
	}
	if r := check.Run(fsys, nil); !r.Complete || r.States > 40*100 || r.Reached != r.Lines || r.Findings != nil {
		t.Errorf("%s %v", r.Summary(), r.Findings)
	}
}

// saga is a chain of scenes whose states are far too many to list, about 20 lines to a scene.
func saga(scenes int, last string) fstest.MapFS {
	return files("saga.clyde", "{ set coins ?= 10, trust ?= 0 }\n-> scene 0\n"+repeat(scenes, `== scene #
{ coins > 20 } Miller: You have %coins% coins.
Miller: Well?
    * Ask about the goose
        Miller: Gone. { set trust += 1 }
        <-
    * { trust >= 2 } Ask about the bell
        Miller: Cracked. { set trust += 1 }
        <-
    + Pay and go
        { set coins = coins * 3 + #, coins %= 50 }
    + Just go
( sequence
    - Miller: Hello.
    - Miller: Again?
    - Miller: Still here?
)
{ trust > 5 } Miller: Friend. { set trust = 0 }
-> scene ^

`)+fmt.Sprintf("== scene %d\n%s", scenes, last))
}

func TestALongScriptIsCoveredAndNotCalledComplete(t *testing.T) {
	var spent []float64
	options := &check.Options{Budget: 15, Progress: func(share float64, _, _ int) { spent = append(spent, share) }}
	r := check.Run(saga(100, "The end.\n"), options)
	if r.Complete || r.Reached != r.Lines || r.Findings != nil || !strings.Contains(r.Summary(), "not complete") {
		t.Errorf("%s %v", r.Summary(), r.Findings)
	}
	if len(spent) < 10 || !slices.IsSorted(spent) {
		t.Errorf("progress was %v", spent)
	}
	if again := check.Run(saga(100, "The end.\n"), options); !reflect.DeepEqual(r, again) {
		t.Errorf("a second run differs: %s, then %s", r.Summary(), again.Summary())
	}
}

func TestMistakesAtTheEndOfALongScriptAreFound(t *testing.T) {
	for kind, last := range map[check.Kind]string{
		check.Trap:         "+ Stay\n    <-\n+ { coins > 50 } Leave\n",
		check.RunTime:      "{ trigger call(coins) }\n",
		check.NeverReached: "{ set mood = \"glad\" }\n{ mood == \"gald\" } Hooray.\n",
	} {
		r := check.Run(saga(100, last), &check.Options{Budget: 15})
		if len(r.Findings) != 1 || r.Findings[0].Kind != kind || r.Findings[0].Line < 2000 {
			t.Errorf("%s: got %v", kind, r.Findings)
		} else if replay := r.Findings[0].Replay; kind != check.NeverReached && (replay == nil || len(replay.Commands) > 102) {
			t.Errorf("%s: got the replay %v", kind, replay)
		}
	}
}

func TestHardScriptsEndWithinTheBudget(t *testing.T) {
	for name, fsys := range map[string]fstest.MapFS{
		"empty":             files("a.clyde", "", "b.sam", "", "c.vnsl", "", "d.txt", "", "e.hss", ""),
		"doubling string":   files("a.clyde", "{ set s ?= \"ab\" }\n+ { s != \"x\" } More\n    { set s += s }\n    <-\n+ Stop\n"),
		"fork bomb":         files("a.sam", "§ A\n=> A\n=> A\n* Tick.\n"),
		"cancelled chatter": files("a.sam", "§ A\n(top) x =>\n    * La.\nwait 0s\nx <!=\n-> top\n"),
		"silent draws":      files("a.sam", "§ A\n(top) %\n    -\n        -> top\n    -\n        -> top\n    -\n        * Out.\n"),
		"deep returns":      files("a.clyde", "-> a\n== a\n+ One\n    -> a\n    Back.\n+ Two\n    -> a\n    Back.\n+ Stop\n<-\n"),
		"many spent":        files("a.clyde", repeat(500, "* Option #\n    <-\n")),
		"many guesses":      files("a.clyde", repeat(200, "+ { @v# > 3 } Option #\n")),
		"counting talk":     files("a.clyde", "-> a\n== a\n{ set n += 1, m += n }\n{ m == 2 } -> END\nLa.\n-> a\n"),
		"many loops":        files("a.sam", repeat(300, "§ D#\n(top) { iN += 1 }\n-> top\n")),
		"chained dialogues": files("a.sam", repeat(3000, "§ D#\n[g.b#] -> end\n{ g.b^ = true }\n* La.\n-> D^\n")+"§ D3000\n"),
		"nested silence":    files("a.vnsl", "Scene: A\nAction: goto A\n"),
	} {
		t.Run(name, func(t *testing.T) {
			r := check.Run(fsys, &check.Options{Budget: 3})
			if !r.Searched || r.Reached > r.Lines {
				t.Errorf("%s %v", r.Summary(), r.Findings)
			}
		})
	}
}

// TestNoLineOfATranscriptIsCalledDead holds the checker against the conformance cases.
func TestNoLineOfATranscriptIsCalledDead(t *testing.T) {
	paths, _ := filepath.Glob("../../testdata/conformance/*/*.txtar")
	claims := 0
	for _, path := range paths {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			t.Fatal(err)
		}
		fsys, err := txtar.FS(archive)
		if err != nil {
			t.Fatal(err)
		}
		options, want := &check.Options{Budget: 1, GameVariables: []string{}}, ""
		for _, file := range archive.Files {
			for line := range strings.Lines(string(file.Data)) {
				if words := strings.Fields(line); file.Name == "input" && len(words) > 2 && words[0] == "set" {
					options.GameVariables = append(options.GameVariables, words[1])
				} else if file.Name == "want" {
					want += line
				}
			}
		}
		for _, f := range check.Run(fsys, options).Findings {
			if f.Kind != check.NeverReached && f.Kind != check.Unreachable {
				continue
			}
			words := string([]rune(f.Source)[f.Column-1:])
			if i := strings.IndexAny(words, ":>;"); i >= 0 {
				words = words[i+1:]
			}
			claims++
			if strings.Contains(want, `"text":"`+strings.TrimSpace(words)+`"`) {
				t.Errorf("%s: %v\nbut the transcript has it", path, f)
			}
		}
	}
	if claims < 50 {
		t.Errorf("only %d claims were tried", claims)
	}
}

func TestTheExamplesAreClean(t *testing.T) {
	for scripts, assets := range map[string]string{"novel/story": "novel/story", "village/scripts": "village"} {
		const examples = "../../examples/"
		r := check.Run(os.DirFS(examples+scripts), &check.Options{Assets: os.DirFS(examples + assets), Budget: 10})
		if r.Count(check.Error)+r.Count(check.Warning) > 0 || r.Lines == 0 {
			t.Errorf("%s: %v", scripts, r.Findings)
		}
	}
}

func BenchmarkTenThousandLines(b *testing.B) {
	fsys := saga(500, "The end.\n")
	for b.Loop() {
		r := check.Run(fsys, nil)
		b.ReportMetric(100*float64(r.Reached)/float64(r.Lines), "%reached")
	}
}

func TestWhatDecidesNothingAddsNoStates(t *testing.T) {
	for name, fsys := range map[string]fstest.MapFS{
		"a group of nodes":   files("a.yarn", repeat(20, "title: A\nwhen: always\n---\nLine #.\n===\n")),
		"sums in a register": files("a.hss", "movi 1,1\niptr 0\naddii 0,1\nprni 0,_\n"),
	} {
		if r := check.Run(fsys, &check.Options{Budget: 20}); !r.Complete || r.Reached != r.Lines || r.Findings != nil {
			t.Errorf("%s: %s %v", name, r.Summary(), r.Findings)
		}
	}
}

func TestAPointerThatOutgrowsItsRegistersIsFound(t *testing.T) {
	r := check.Run(files("a.clyde", "{ set @sum.iptr += 1 }\n{ trigger call(\"sum\") }\n", "sum.hss", "addii 0,1\n"), nil)
	if len(r.Findings) != 1 || r.Findings[0].Kind != check.RunTime {
		t.Errorf("%s %v", r.Summary(), r.Findings)
	}
}
