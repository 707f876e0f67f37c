package dialogue_test

import (
	"fmt"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/internal/scripttest"
)

// hubs are menus that the player comes back to for ever, in each language's way.
var hubs = map[string]string{
	"a.txt":   "@set n ++\n@select\nq: Well?\none: One\ntwo: Two\n@endselect\n",
	"a.clyde": "-> hub\n== hub\n{ set n += 1 }\n+ One\n    -> aside\n    -> hub\n+ Two\n    -> hub\n== aside\n( - Yes.\n  - No.\n)\n<-\n",
	"a.sam":   "§ A\n(hub) Me:\n    <-- One\n        <=> Aside\n    -- Two\n        { iN += 1 }\n        -> hub\n§ Aside\n* Yes.\n",
	"a.vnsl":  "Scene: hub\nWell?\n\t? One\n\t\t- Action: goto hub\n\t? Two\nAction: goto hub\n",
	"a.yarn":  "title: Hub\n---\n-> One\n    <<detour Aside>>\n-> Two\n<<jump Hub>>\n===\ntitle: Aside\n---\n=> Yes.\n=> No.\n    <<jump Hub>>\n===\n",
}

// pick plays on to the next menu and answers it.
func pick(c *dialogue.Conversation, option int) error {
	for {
		step, err := c.Next()
		if err != nil {
			return err
		}
		if step.Kind != dialogue.StepLine {
			return step.Choose(option)
		}
	}
}

func liveBytes() int64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}

func TestAHubPlayedAMillionTimesStaysSmall(t *testing.T) {
	for name, script := range hubs {
		t.Run(name, func(t *testing.T) {
			rt := load(name, script)
			c, before := start(rt, "a"), liveBytes()
			for i := range scripttest.Size(1_000_000) {
				if err := pick(c, i%2); err != nil {
					t.Fatalf("at pick %d: %v", i, err)
				}
			}
			if grown, save := liveBytes()-before, must(rt.Save()); grown > 256<<10 || len(save) > 2<<10 {
				t.Errorf("memory grew by %d bytes, and the save has %d", grown, len(save))
			}
		})
	}
}

func TestALineWithoutVariablesAllocatesNothing(t *testing.T) {
	for name, script := range map[string]string{
		"a.txt":   strings.Repeat("[Ann]\nIt is {wave:late}.\n@set n ++\n", 300),
		"a.clyde": strings.Repeat("Ann: It is [wave]late[/wave]. #tired { set n += 1 }\n", 300),
		"a.sam":   "§ A\n" + strings.Repeat("Ann> It is [wave]late[/wave]. # tired\n{ a.iN += 1 }\n", 300),
		"a.vnsl":  strings.Repeat("Ann; It is *late*.\n", 300),
		"a.yarn":  "title: A\n---\n" + strings.Repeat("Ann: It is [wave]late[/wave]. #tired\n<<set $n += 0.1>>\n", 300) + "===\n",
		"a.hss":   strings.Repeat("prn It is late.,_\naddii 0,1\n", 300),
	} {
		c := start(load(name, script), "a")
		if got := testing.AllocsPerRun(200, func() { must(c.Next()) }); got > 0 || c.Done() {
			t.Errorf("%s: %v allocations a line", name, got)
		}
	}
}

func numbered(n int, format string) string {
	var text strings.Builder
	for i := range n {
		fmt.Fprintf(&text, format, i)
	}
	return text.String()
}

// growths make a script at some size. Each is loaded and played to its end.
var growths = []struct {
	name, file string
	usual      int
	script     func(n int) string
}{
	{"lines/schnack", "a.txt", 10_000, func(n int) string {
		return numbered(n/5, "@if n >= 0\n[Cook]\nThe {item:soup} is on, batch %d.\n@set n ++\n@endif\n")
	}},
	{"lines/clyde", "a.clyde", 10_000, func(n int) string {
		return numbered(n/5, "Cook: The [b]soup[/b] is on. $s%d #calm\n{ set n += 1 }\n* Taste it\n    Cook: That is %%n%% spoons.\n+ Leave\n")
	}},
	{"lines/samwise", "a.sam", 10_000, func(n int) string {
		return "§ A\n" + numbered(n/5, "(s%d) [once] Cook> The [b]soup[/b] is on. # calm\n{ iN += 1 }\nMe:\n    - [iN > 0] Taste it\n    -- Leave\n")
	}},
	{"lines/vnsl", "a.vnsl", 10_000, func(n int) string {
		return numbered(n/5, "Scene: s%d\nCook; The *soup* is on.\nCook; Well?\n\t? Taste it\n\t? Leave\n")
	}},
	{"lines/yarn", "a.yarn", 10_000, func(n int) string {
		return "title: A\n---\n" + numbered(n/5, "Ann: Line %d.\n<<set $n += 1>>\n<<if $n > 2>>\nBo: That makes {$n}.\n<<endif>>\n") + "===\n"
	}},
	{"lines/hssl", "a.hss", 10_000, func(n int) string { return numbered(n/5, "movi 1,%d\niptr 2\nmulii 1,1\nprn That makes\nprni 2,_\n") }},
	{"variables", "a.clyde", 1000, func(n int) string { return numbered(n, "{ set v%d = 1 } Now %%v%[1]d%%.\n") }},
	{"threads", "a.sam", 99, func(n int) string { return "§ A\n" + numbered(n, "=>\n    wait 1.%ds\n    * Done.\n") + "<=\n" }},
	{"options", "a.sam", 1000, func(n int) string { return "§ A\nMe:\n" + numbered(n, "    -- [!bSold] Dish %d\n") }},
	{"length", "a.clyde", 1000, func(n int) string { return numbered(n, "[b]word[/b] %d %%n%% ") + "\n" }},
}

// BenchmarkGrowth sets each size beside ten times that size.
func BenchmarkGrowth(b *testing.B) {
	for _, g := range growths {
		for _, n := range []int{g.usual, 10 * g.usual} {
			scripts := folder(g.file, g.script(n))
			b.Run(fmt.Sprint(g.name, "/", n), func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					for c := start(must(dialogue.Load(scripts)), "a"); !c.Done(); {
						switch step := must(c.Next()); step.Kind {
						case dialogue.StepMenu:
							_ = step.Choose(0) // it is on offer
						case dialogue.StepIdle:
							c.Tick(time.Minute)
						}
					}
				}
			})
		}
	}
}

// BenchmarkCheckpoint shows that a step which can be rolled back costs the same
// however large the store is.
func BenchmarkCheckpoint(b *testing.B) {
	for _, variables := range []int{10, 100_000} {
		b.Run(fmt.Sprint(variables), func(b *testing.B) {
			rt := load("a.sam", "§ A\n(top) { a.iN += 1 }\n* Again.\n-> top\n")
			for i := range variables {
				rt.Set(fmt.Sprint("v", i), dialogue.Int(i))
			}
			for c := start(rt, "a"); b.Loop(); {
				if err := must(c.Next()).Checkpoint(); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
