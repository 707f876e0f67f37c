package schnack_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/internal/scripttest"
)

func cook(script string) scripttest.Files { return scripttest.Files{"cook.txt": script} }

func TestMistakes(t *testing.T) { scripttest.Mistakes(t, "testdata/*.txtar") }

var plays = []struct {
	name, script, want string
	answers            []int
}{
	{name: "no branch after @else is entered",
		script: "@if n == 1\nA\n@else\nB\n@elseif n == 0\nC\n@else\nD\n@endif\nE", want: "B | E | end"},
	{name: "non-breaking spaces separate",
		script: "\u00a0@set\u00a0n\u00a0=\u00a02\u00a0#\u00a0note\n@if n\u00a0>\u00a01\nMany\n@endif", want: "Many | end"},
	{name: "curly quotes are part of a value",
		script: "@set dish = “pie”\n@if dish == pie\nWrong\n@elseif dish == “pie”\nRight\n@endif", want: "Right | end"},
	{name: "negative zero reads as 0",
		script: "@set n = -0\n@if n == 0\n@set n .= !\n@endif\n@if n == 0!\nRight\n@endif", want: "Right | end"},
	{name: "a heading is trimmed and may hold an opening bracket",
		script: "[ Old [Cook ]\nSoup?\n[ ]\nSteam rises.", want: "Old [Cook: Soup? | Steam rises. | end"},
	{name: "a blank line before the text leaves nothing",
		script: "One\n\n@message ping\n\nTwo\n# aside\nThree", want: "One | <ping> | Two\nThree | end"},
	{name: "a key replaces only one that is on offer",
		script:  "@if q == a\n@end\n@endif\n@select\nq: {b:Well}?\na(n == 1): First\nb: Other\na: Second\na: Third\n@endselect",
		answers: []int{1}, want: "Well? [Other/Third] | end"},
	{name: "a condition's value may hold brackets",
		script: "@set dish = pie (hot)\n@select\nq:\na(dish == pie (hot)): Eat\n@endselect", want: " [Eat]"},
	{name: "a question alone ends the script", script: "@select\nq: Well?\n@endselect\nWrong", want: "end"},
}

func TestPlay(t *testing.T) {
	for _, c := range plays {
		t.Run(c.name, func(t *testing.T) {
			for _, script := range []string{c.script, strings.ReplaceAll(c.script+"\n", "\n", " \t\r\n\t")} {
				scripttest.Plays(t, cook(script).Load(t), "cook", c.want, c.answers...)
			}
		})
	}
}

func TestNestingLimit(t *testing.T) {
	deep := cook(strings.Repeat("@if n == 0\n", 5000) + "Deep\n" + strings.Repeat("@endif\n", 5000))
	deep.Refused(t, dialogue.Limits{}, "cook.txt:201:1", "Limits.Depth")
	p, err := deep.Compile(dialogue.Limits{Depth: 5000})
	if err != nil {
		t.Fatal(err)
	}
	scripttest.Plays(t, dialogue.New(p), "cook", "Deep | end")
}

func TestHugeSelect(t *testing.T) {
	const options = 100_000
	var script strings.Builder
	script.WriteString("@select\nq: Which?\n")
	for i := range options {
		fmt.Fprintf(&script, "k%d(n == 0): Dish %d\n", i, i)
	}
	c, err := cook(script.String() + "@endselect").Load(t).Start("cook")
	if err != nil {
		t.Fatal(err)
	}
	if step, err := c.Next(); err != nil || len(step.Options) != options {
		t.Fatalf("got %d options and the error %v", len(step.Options), err)
	}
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
	f.Add("@set s .= ab\n@set n -= 1e999\n{wave:\\{ {x:}}\n@message call, cook")
	f.Fuzz(func(t *testing.T, script string) { cook(script).Survives(t) })
}

func BenchmarkCompile(b *testing.B) {
	for _, lines := range []int{10_000, 100_000} {
		var script strings.Builder
		for i := range lines / 10 {
			fmt.Fprintf(&script, "@if stage == %d\n[Cook]\nThe {item:soup} is on,\nbatch %[1]d.\n@set pots ++\n"+
				"@select\nq: More?\nyes(pots < 9): Yes\n@endselect\n@endif\n", i)
		}
		b.Run(fmt.Sprint(lines), func(b *testing.B) { scripttest.Benchmark(b, "cook.txt", script.String()) })
	}
}
