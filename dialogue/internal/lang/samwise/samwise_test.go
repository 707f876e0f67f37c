package samwise_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/internal/scripttest"
)

func mill(nodes string) scripttest.Files { return scripttest.Files{"mill.sam": "§ Mill\n" + nodes} }

func TestMistakes(t *testing.T) { scripttest.Mistakes(t, "testdata/*.txtar") }

var plays = []struct {
	name, script, want string
	answers            []int
}{
	{name: "an option may start with markup",
		script: "Me:\n\t- [b]No![/b]\n\t- [true] [sighs] Yes.", answers: []int{0}, want: "Me:  [No!/[sighs] Yes.] | Me: No! | end"},
	{name: "a colour's # starts no tags", script: "* [color=#f80]Rust[/color] \\#1 # old", want: "Rust #1 | end"},
	{name: "else works on options",
		script: "Me:\n\t-- [bRich] Buy\n\t-- [else] Beg\n\t-- [true] Go\n\t-- [else] Stay", want: "Me:  [Beg/Go]"},
	{name: "a jump to an else runs it", script: "-> other\n[true] * A\n(other) [else] * B\n* C", want: "B | C | end"},
	{name: "& and | stop early", script: "[iN != 0 & 9 / iN > 1] * A\n[iN == 0 | 9 / iN > 1] * B", want: "B | end"},
	{name: "the least integer can be written",
		script: "{ iN = -9223372036854775808 }\n[iN < 0, iN - 1 > 0] * Wraps.", want: "Wraps. | end"},
	{name: "= may be followed by a sign at once", script: "{iN=-2}\n{iN-=-3}\n[iN==1]* One.", want: "One. | end"},
	{name: "curly quotes group in a command", script: "{ give “brass key” \"a \\\"b\\\" }\" }", want: `<give·brass key·a "b" }> | end`},
	{name: "wait without seconds is a command", script: "{ wait 2 }", want: "<wait·2> | end"},
	{name: "a ping-pong comes back past false branches",
		script: "{ iN = 1 }\n>< iN\n\t-\n\t\t* A\n\t- [false]\n\t- [false]\n\t- [false]\n[iN == 7] * Seven tries on.", want: "A | Seven tries on. | end"},
	{name: "a clamp tries its last branch once",
		script: "{ iN = 1 }\n>>> iN\n\t-\n\t\t* A\n\t- [false]\n\t- [false]\n[iN == 3] * Three.", want: "Three. | end"},
	{name: "a jump into a fork's block goes on after it",
		script: "-> in\n=>\n\t* A\n\t=>\n\t\t(in) * B\n\t* C\n* D", want: "B | C | D | end"},
	{name: "a jump from one fork's block to an outer one goes on after that",
		script: "-> top\n=>\n\t=>\n\t\t(top) * A\n\t\t-> hall\n\t-> end\n\t(hall) * B\n* C", want: "A | B | C | end"},
	{name: "a fork that loops in its block ends with it",
		script: "=>\n\t(top) { iN += 1 }\n\t[iN < 2] -> top\n\t* A\n<=\n* B", want: "A | B | end"},
	{name: "a title may be in a script without case", script: "-> 水車\n§ 水車\n* Clack.", want: "Clack. | end"},
	{name: "a title may have a dot", script: "-> St.Anne.door\n§ St. Anne\n* A\n(door) * B", want: "B | end"},
	{name: "adjacent interruptible blocks are both left",
		script: "! bStop\n\t{ bStop = true }\n\t* A\n! bStop\n\t* B\n* C", want: "C | end"},
}

func TestPlay(t *testing.T) {
	for _, c := range plays {
		t.Run(c.name, func(t *testing.T) {
			for _, script := range []string{c.script, strings.NewReplacer("\t", "\u00a0 ", "\n", " \t\r\n").Replace(c.script + "\n")} {
				scripttest.Plays(t, mill(script).Load(t), "mill", c.want, c.answers...)
			}
		})
	}
}

// firstLines plays a script many times, and returns the first line of each.
func firstLines(t *testing.T, rt *dialogue.Runtime, times int) (lines []string) {
	for range times {
		c, _ := rt.Start("mill")
		step, err := c.Next()
		if err != nil {
			t.Fatal(err)
		}
		lines = append(lines, step.Text)
		c.Stop()
	}
	return lines
}

func TestWeightsDecideTheOdds(t *testing.T) {
	script := mill("%\n\t- [6x]\n\t\t* A\n\t- [3x, !bDry]\n\t\t* B\n\t-\n\t\t* C\n\t- [50x, bDry]\n\t\t* D\n\t- [0x]\n\t\t* E")
	draws := func(seed uint64) []string {
		rt := script.Load(t)
		rt.Seed(seed)
		return firstLines(t, rt, 10_000)
	}
	counts := map[string]int{}
	for _, line := range draws(1) {
		counts[line]++
	}
	for line, want := range map[string]int{"A": 6000, "B": 3000, "C": 1000, "D": 0, "E": 0} {
		if got := counts[line]; got < want*9/10 || got > want*11/10 {
			t.Errorf("%s came %d times, want about %d", line, got, want)
		}
	}
	if !slices.Equal(draws(1), draws(1)) || slices.Equal(draws(1), draws(2)) {
		t.Error("the draws do not follow the seed")
	}
}

func TestTheGameReadsEmbeddedCode(t *testing.T) {
	var log []string
	var walk *dialogue.Job
	options := &dialogue.Options{Code: dialogue.CodeParser{
		Statement: func(code string) (func(*dialogue.Conversation) error, error) {
			if code == "nonsense" {
				return nil, errors.New("not my language")
			}
			return func(*dialogue.Conversation) error { log = append(log, code); return nil }, nil
		},
		Condition: func(code string) (func(*dialogue.Conversation) (bool, error), error) {
			return func(*dialogue.Conversation) (bool, error) { return code == "a[1, 2]", nil }, nil
		},
		Job: func(code string) (func(*dialogue.Job) error, error) {
			return func(job *dialogue.Job) error {
				log = append(log, "start "+code)
				job.OnCancel = func() { log = append(log, "cancel "+code) }
				if code == "walk" {
					walk = job
				}
				return nil
			}, nil
		},
	}}
	options.Sources = mill("{{ if x { y() } # 1 }} # tag\n[{{ a[1, 2] }} & !{{ b }}] {{ held }}\n" +
		"song => {{ sing }}\n<=> {{ walk }}\nsong <!=\n* Done.")
	p, err := dialogue.Compile(nil, options)
	if err != nil {
		t.Fatal(err)
	}
	c, _ := dialogue.New(p).Start("mill")
	if step, _ := c.Next(); step.Kind != dialogue.StepIdle {
		t.Fatalf("the script did not wait for the job: %q", step.Text)
	}
	walk.Finish()
	step, _ := c.Next()
	if got, want := strings.Join(append(log, step.Text), " | "),
		"if x { y() } # 1 | held | start sing | start walk | cancel sing | Done."; got != want {
		t.Errorf("got %s, want %s", got, want)
	}

	options.Sources = mill("{{ nonsense }}")
	if _, err := dialogue.Compile(nil, options); err == nil || !strings.HasPrefix(err.Error(), "mill.sam:2:4: not my language") {
		t.Errorf("got the error %v", err)
	}
}

func TestTheGameKeepsAContext(t *testing.T) {
	rt, kept := mill("{ hero.iGold -= 3 }\n[hero.iGold == 7] * Seven left.").Load(t), map[string]dialogue.Value{"hero.iGold": dialogue.Int(10)}
	rt.SetStorage("hero", dialogue.Storage{
		Get: func(name string) (dialogue.Value, bool) { return kept[name], true },
		Set: func(name string, v dialogue.Value) bool { kept[name] = v; return true },
	})
	scripttest.Plays(t, rt, "mill", "Seven left. | end")
	if kept["hero.iGold"].Int() != 7 {
		t.Errorf("the game has %v", kept)
	}
}

func TestNoSymbolStaysUnset(t *testing.T) {
	rt := mill("{ a.sGrain = RYE }\n{ a.sGrain = a.sNone }").Load(t)
	scripttest.Plays(t, rt, "mill", "end")
	if rt.Get("a.sGrain").IsSet() {
		t.Errorf("got %q", rt.Get("a.sGrain"))
	}
}

func TestLimits(t *testing.T) {
	var deep strings.Builder
	for i := range 1000 {
		deep.WriteString(strings.Repeat(" ", i) + "[true] * Down.\n")
	}
	mill(deep.String()).Refused(t, dialogue.Limits{}, "mill.sam:203:", "Limits.Depth")
	mill("["+strings.Repeat("(!", 100_000)+"] * A").Refused(t, dialogue.Limits{}, "mill.sam:2:", "Limits.Depth")
	scripttest.Plays(t, mill("[0"+strings.Repeat(" + 1", 200_000)+" == 200000] * Long.").Load(t), "mill", "Long. | end")
}

func FuzzScript(f *testing.F) {
	for _, c := range plays {
		f.Add(c.script)
	}
	for _, files := range scripttest.Archives(f, "testdata/*.txtar") {
		for _, script := range files {
			f.Add(script)
		}
	}
	f.Add("a => x\n!! @bX\n\t(x) %\n\t\t- [2x, once]\n\t\t\t<=> {{ prni 1; prn a }}\nMe: # id=a\n\t<- [1s, check(a)] A\na <!=\n{ call mill }")
	f.Fuzz(func(t *testing.T, script string) { mill(script).Survives(t) })
}

func BenchmarkCompile(b *testing.B) {
	for _, lines := range []int{10_000, 100_000} {
		var script strings.Builder
		for i := range lines / 10 {
			fmt.Fprintf(&script, "§ Floor %d\n{ @iVisits += 1 }\n[mill.iSacks > 3 & once] Miller> Mind the [b]hoist[/b]. # calm\n"+
				"Me:\n\t<- [2s] What is sack %[1]d?\n\t\tMiller> Rye.\n\t-- Climb\n=>\n\t* The wheel turns.\n-> Floor%d\n", i, max(i-1, 0))
		}
		b.Run(fmt.Sprint(lines), func(b *testing.B) { scripttest.Benchmark(b, "mill.sam", script.String()) })
	}
}
