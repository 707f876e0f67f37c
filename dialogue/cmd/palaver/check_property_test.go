package main

import (
	"flag"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"golang.org/x/tools/txtar"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/check"
	"github.com/palaver/palaver/dialogue/internal/protocol"
)

var villages = flag.Int("villages", 60, "how many random projects to check against random play")

// TestFindingsAgreeWithRandomPlay holds the checker's claims against a player
// who knows nothing of it: no line called dead is shown, no trap is left, every
// replay works, and a complete search has missed no error.
func TestFindingsAgreeWithRandomPlay(t *testing.T) {
	seen := map[check.Kind]int{}
	for seed := range uint64(*villages) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			r := rand.New(rand.NewPCG(seed, 0))
			files := randomVillage(r)
			enterFolder(t, files)
			report := check.Run(os.DirFS("."), &check.Options{Budget: 2, GameVariables: []string{},
				Load: &dialogue.Options{Limits: dialogue.Limits{Instructions: 5000}}})
			for _, f := range report.Findings {
				seen[f.Kind]++
			}
			t.Cleanup(func() {
				if t.Failed() {
					t.Logf("%s\n%v\n%s", txtar.Format(&txtar.Archive{Files: files}), report.Findings, report.Summary())
				}
			})
			holdAgainstPlay(t, report, r)
		})
	}
	t.Log(seen)
	if len(seen) > 0 && *villages >= 60 && (seen[check.NeverReached] == 0 || seen[check.Trap] == 0 || seen[check.RunTime] == 0) {
		t.Errorf("the projects are too tame to show anything: %v", seen)
	}
}

var lastDeadLine = regexp.MustCompile(`to line (\d+)`)

func holdAgainstPlay(t *testing.T, report *check.Report, r *rand.Rand) {
	program, err := dialogue.Compile(os.DirFS("."), &dialogue.Options{Limits: dialogue.Limits{Instructions: 5000}})
	if err != nil {
		t.Fatal(err)
	}
	dead, errorsFound := map[string]bool{}, map[string]bool{}
	for _, f := range report.Findings {
		if f.Replay == nil && (f.Kind == check.RunTime || f.Kind == check.EndlessLoop || f.Kind == check.Trap) {
			t.Fatalf("%v\nhas no replay", f)
		}
		switch f.Kind {
		case check.NeverReached, check.Unreachable:
			last := f.Line
			if match := lastDeadLine.FindStringSubmatch(f.Message); match != nil {
				last, _ = strconv.Atoi(match[1])
			}
			for line := f.Line; line <= last; line++ {
				dead[fmt.Sprint(f.File[:1], line)] = true
			}
		case check.RunTime:
			errorsFound[fmt.Sprint(f.File, f.Line)] = true
			replay(t, f)
		case check.EndlessLoop:
			errorsFound["endless"] = true
		case check.Trap:
			s := protocol.NewSession(dialogue.New(program), io.Discard, io.Discard)
			s.Step = f.Replay.Step
			s.Runtime().Seed(f.Replay.Seed)
			if err := s.Serve(strings.NewReader(strings.Join(f.Replay.Commands, "\n"))); err != nil || s.Talk == nil {
				t.Fatalf("%v\nreplayed with %v", f, err)
			}
			if ended, err := playAtRandom(s.Talk, r, 200, func(string) {}); ended && err == nil {
				t.Errorf("%v\nwas left", f)
			}
		}
	}
	for game := range 20 {
		rt, walksAway := dialogue.New(program), game%2 == 0
		rt.Seed(r.Uint64())
		for range 15 {
			steps := 300
			if walksAway {
				steps = 1 + r.IntN(20)
			}
			talk, _ := rt.Start([]string{"a", "b", "c"}[r.IntN(3)])
			ended, err := playAtRandom(talk, r, steps, func(text string) {
				if dead[text] {
					t.Fatalf("%s was shown, but is called dead", text)
				}
			})
			if e, ok := err.(*dialogue.Error); ok && !walksAway && report.Complete &&
				!errorsFound[fmt.Sprint(e.File, e.Line)] && !(errorsFound["endless"] && strings.Contains(e.Message, "endless")) {
				t.Errorf("a complete search missed %v", e)
				return
			}
			talk.Stop()
			if (!ended || err != nil) && !walksAway {
				break
			}
		}
	}
}

func playAtRandom(talk *dialogue.Conversation, r *rand.Rand, steps int, shown func(string)) (ended bool, err error) {
	for range steps {
		for {
			step, err := talk.Poll()
			if err != nil || step.Kind == dialogue.StepEnd {
				return true, err
			}
			if step.Kind == dialogue.StepIdle {
				break
			}
			shown(step.Text)
			for _, option := range step.Options {
				shown(option.Text)
			}
		}
		waiting := talk.Waiting()
		if len(waiting) == 0 || r.IntN(8) == 0 {
			talk.Tick(time.Second)
			continue
		}
		switch step := waiting[r.IntN(len(waiting))]; step.Kind {
		case dialogue.StepMenu:
			err = step.Choose(r.IntN(len(step.Options)))
		case dialogue.StepCheck:
			err = step.Answer(r.IntN(2) == 0)
		default:
			step.Continue()
		}
	}
	return false, err
}

// writer makes up a script whose every text is its file's letter and its line's number.
type writer struct {
	*rand.Rand
	letter string
	lines  []string
}

// put adds a line, in which ¶ is its text, € a variable, ¢ a small number and ¬ a comparison.
func (w *writer) put(depth int, ways ...string) {
	var line strings.Builder
	for _, r := range ways[w.IntN(len(ways))] {
		switch r {
		case '¶':
			fmt.Fprint(&line, w.letter, len(w.lines)+1)
		case '€':
			line.WriteString([]string{"g.iA", "g.iB", "g.iC", "session.iD"}[w.IntN(4)])
		case '¢':
			fmt.Fprint(&line, w.IntN(5))
		case '¬':
			line.WriteString([]string{"==", "!=", "<", ">", ">="}[w.IntN(5)])
		default:
			line.WriteRune(r)
		}
	}
	w.lines = append(w.lines, strings.Repeat("    ", depth)+line.String())
}

func (w *writer) clyde(depth int) {
	for range 1 + w.IntN(3) {
		switch kind := w.IntN(8); {
		case kind < 5 || depth > 2:
			w.put(depth, "¶", "{ @€ ¬ ¢ } ¶", "{ @€ % 3 == ¢ } ¶", "{ @€ ¬ @€ or @€ } ¶", "{ set @€ += 1 }", "{ set @€ = ¢ }", "{ set @€ = @€ }",
				"{ @€ > 0 } { set @€ -= 1 }", "{ @€ ¬ ¢ } -> x", "{ @€ ¬ ¢ } <-", "{ @€ + 2 ¬ ¢ } -> END")
		case kind == 5:
			w.put(depth, "( sequence", "( once", "( cycle", "( shuffle", "( shuffle once")
			for range 2 + w.IntN(2) {
				w.put(depth+1, "- ¶", "- { @€ ¬ ¢ } ¶", "- ¶ { set @€ = ¢ }")
			}
			w.put(depth, ")")
		default:
			w.put(depth, "¶")
			for range 1 + w.IntN(3) {
				w.put(depth+1, "* ¶", "+ ¶", "+ { @€ ¬ ¢ } ¶")
				w.clyde(depth + 2)
				if w.IntN(3) == 0 {
					w.put(depth+2, "<-")
				}
			}
		}
	}
}

func (w *writer) samwise(depth int) {
	for range 1 + w.IntN(3) {
		switch kind := w.IntN(12); {
		case kind < 7 || depth > 2:
			w.put(depth, "* ¶", "[€ ¬ ¢] * ¶", "[once] * ¶", "{ € += 1 }", "{ € = ¢ }", "[€ ¬ ¢] { € = 6 / € }", "[once] { bStop = true }",
				"wait 1s", "[€ ¬ ¢] -> end", "<!=")
		case kind == 7:
			w.put(depth, "=>", "! bStop", "[precheck(luck)]", "[€ ¬ ¢]")
			w.samwise(depth + 1)
		default:
			heads := []string{"-", "- [€ ¬ ¢]"}
			if kind < 10 {
				w.put(depth, "%", ">> €", ">>> €", ">< €", "?")
			} else {
				heads = []string{"- ¶", "<- ¶", "<-- [€ ¬ ¢] ¶", "-- [2s] ¶", "- [once] ¶"}
				w.put(depth, "You:")
			}
			for range 1 + w.IntN(3) {
				w.put(depth+1, heads...)
				w.samwise(depth + 2)
			}
		}
	}
}

func (w *writer) schnack(depth int) {
	for range 1 + w.IntN(3) {
		if w.IntN(2) == 0 || depth > 1 {
			w.put(0, "@set € ++", "@set € = ¢", "@set € = word")
		} else {
			w.put(0, "@if € ¬ ¢")
			w.schnack(depth + 1)
			w.put(0, "@endif")
		}
		w.put(0, "¶")
		w.put(0, "[]")
	}
}

func randomVillage(r *rand.Rand) []txtar.File {
	a, b, c := &writer{r, "a", nil}, &writer{r, "b", []string{"§ B"}}, &writer{r, "c", nil}
	a.clyde(0)
	a.put(0, "{ @€ ¬ ¢ } -> x")
	a.put(0, "== x")
	a.clyde(0)
	b.samwise(0)
	c.schnack(0)
	// Every variable is set somewhere, so that none is taken for the game's.
	c.lines = slices.Concat(c.lines, []string{"@if g.iA == 3", "@set g.iA = 0", "@set g.iB = 1", "@set g.iC = 2", "@set session.iD = 1", "@endif"})
	var files []txtar.File
	for i, w := range []*writer{a, b, c} {
		files = append(files, txtar.File{Name: w.letter + []string{".clyde", ".sam", ".txt"}[i], Data: []byte(strings.Join(w.lines, "\n") + "\n")})
	}
	return files
}
