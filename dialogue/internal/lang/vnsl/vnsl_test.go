package vnsl_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/internal/scripttest"
)

func single(script string) scripttest.Files { return scripttest.Files{"main.vnsl": script} }

func TestMistakes(t *testing.T) { scripttest.Mistakes(t, "testdata/*.txtar") }

const question = "Jump?\n\t? Yes\n\t\tSplash.\n\t? No\n\t\tDry.\nDone."

var plays = []struct {
	name, script, want string
	answers            []int
}{
	{name: "answers with their question's indent", script: "ada; Tea?\n? Yes\n\tGood.\n? No\nDone.",
		answers: []int{0}, want: "ada: Tea? [Yes/No] | Good. | Done. | end"},
	{name: "dialog goes on after its question", script: "ada; Tea?\n\t? Yes\n\tMilk?\n\t? No\n\tFine.",
		answers: []int{0, 0}, want: "ada: Tea? [Yes] | ada: Milk? [No] | ada: Fine. | end"},
	{name: "a speaker alone on the first line", script: "ada;\n\n\tHello.\nbo;\n\t- Action: nod", want: "ada: Hello. | <nod> | end"},
	{name: "hyphens that start no list", script: "-5 degrees.\n\t--so I said", want: "-5 degrees.\n--so I said | end"},
	{name: "an answer is no list", script: "< Door\n\t? <Leave>", want: "1. Door [<Leave>]"},
	{name: "Cut in an answer", script: "Go?\n\t? Yes\n\t\tCut:\nWrong.", answers: []int{0}, want: "Go? [Yes] | end"},
	{name: "Cut may repeat its scene's name", script: "Scene: A\nCut: A\nScene: B", want: "<scene·A> | end"},
	{name: "quotes", script: `Action: say “a b” "c “d”" k="e f" "" 12"`, want: `<say·a b·c “d”·k=e f··12"> | end`},
	{name: "non-breaking spaces", script: "Scene:\u00a0A\n\u00a0-\u00a0Action:\u00a0goto\u00a0B\nScene: B", want: "<scene·A> | <scene·B> | end"},
	{name: "list values", script: "Action: a\n\t- at: 12:30\n\t- frame:007\n\t- n: 1.50\n\t- links\n\t\t- https://example.com\n\tText.",
		want: "<a·[at: 12:30, frame: 007, n: 1.5, links: [https://example.com]]> | Text. | end"},
	{name: "filters", script: "a|upper.b|upper it’s|upper `x\\`*y*`|upper `a` `b c`|title so...on|upper a||upper",
		want: "A.B IT’S X`*Y* `a` B C so...ON a||upper | end"},
	{name: "filters in Japanese", script: "Action: var hero.name = ユキ\nやあhero.name|varさん", want: "やあユキさん | end"},

	{name: "var", script: "Action: var a=-3\nAction: var a += 10\nAction: var a-=0.5\nAction: var b -= 1\nAction: var c = “Old Tom”\n" +
		"Action: var half-price = true\na|var b|var c|var half-price|var", want: "6.5 -1 Old Tom true | end"},
	{name: "other shapes are events", script: "Action: var x y\nAction: if only\nAction: deadline\nAction: deadline 3 days\nAction: deadline 2031-01-02",
		want: "<var·x·y> | <if·only> | <deadline> | <deadline·3·days> | <deadline·2031-01-02> | end"},
	{name: "a macro wins", script: "Macro: var\n\t- Action: ping\nMacro: call\n\t- Action: ring\nAction: var a = 1\nAction: call\n(a|var)",
		want: "<ping> | <ring> | () | end"},
	{name: "a deadline picks its default", script: "Action: deadline 5s 2\n" + question,
		answers: []int{scripttest.Expire}, want: "Jump? [Yes/No] | Dry. | Done. | end"},
	{name: "a deadline without a default passes", script: "Action: deadline 1.5\n" + question,
		answers: []int{scripttest.Expire}, want: "Jump? [Yes/No] | Done. | end"},
	{name: "a deadline is for one question", script: "Action: deadline 5s 2\nReady?\n\t? Yes\n\t? Very\n" + question,
		answers: []int{0, scripttest.Expire}, want: "Ready? [Yes/Very] | Jump? [Yes/No] | Jump? [Yes/No]"},
	{name: "a default may be meant for a question that an if leads to",
		script:  "Action: deadline 5s 2\nAction: if not safe goto Cliff\nRest?\n\t? Yes\nScene: Cliff\n" + question,
		answers: []int{scripttest.Expire}, want: "<scene·Cliff> | Jump? [Yes/No] | Dry. | Done. | end"},
	{name: "a deadline between question and answers", script: "Jump?\n\t- Action: deadline 500ms 1\n\t? Yes\n\t\tSplash.",
		answers: []int{scripttest.Expire}, want: "Jump? [Yes] | Splash. | end"},
}

func TestPlay(t *testing.T) {
	for _, c := range plays {
		t.Run(c.name, func(t *testing.T) {
			spaced := "  " + strings.NewReplacer("\t", "   ", "\n", " \r\n  ").Replace(c.script+"\n")
			for _, script := range []string{c.script, spaced} {
				scripttest.Plays(t, single(script).Load(t), "main", c.want, c.answers...)
			}
		})
	}
}

func TestIf(t *testing.T) {
	for condition, holds := range map[string]bool{
		"gold >= 3": true, "gold>3": false, "gold <= 3.0": true, "gold < 10": true, "gold == 3": true, "gold = 3": true,
		"gold != 3": false, "gold>-1": true, "not gold > 5": true, "gold": true, "not gold": false,
		"unset": false, "not unset": true, "unset == 0": true, "unset == false": true, `unset == ""`: true,
		"met": true, "met == true": true, "met != true": false, "word": false, "word == false": true,
		`name == "Old goto Tom"`: true, "name != Tom": true, `name == ""`: false, "notable": false,
	} {
		t.Run(condition, func(t *testing.T) {
			rt := single("Action: if " + condition + " goto Yes\nCut:\nScene: Yes").Load(t)
			rt.Set("gold", dialogue.Int(3))
			rt.Set("met", dialogue.Bool(true))
			rt.Set("word", dialogue.String("false"))
			rt.Set("name", dialogue.String("Old goto Tom"))
			scripttest.Plays(t, rt, "main", map[bool]string{true: "<scene·Yes> | end", false: "end"}[holds])
		})
	}
}

func TestGameFilters(t *testing.T) {
	rt := single("I have 3|coins, *`two words`|stars|upper*.\n\t? 1|coins").Load(t)
	rt.SetFilter("coins", func(n string) string { return n + " coins" })
	rt.SetFilter("stars", func(text string) string { return "*" + text + "*" })
	scripttest.Plays(t, rt, "main", "I have 3 coins, *TWO WORDS*. [1 coins]")
}

func TestCharacterOptions(t *testing.T) {
	c, err := single(`
Character: ada
	- name: 1.50
	- color: 008080
	- assets:
		- calm: adaCalm
	- height: 1.7
	- left-handed: true
ada; Hello.`).Load(t).Start("main")
	if err != nil {
		t.Fatal(err)
	}
	step, err := c.Next()
	if err != nil || step.Character != "ada" || step.Speaker != "1.50" {
		t.Fatalf("got %+v and the error %v", step.Line, err)
	}
	ada, _ := c.Character("ada")
	if o := ada.Options; ada.Color != "#008080" || o.Field("assets").Field("calm").String() != "adaCalm" ||
		o.Field("height") != dialogue.Float(1.7) || o.Field("left-handed") != dialogue.Bool(true) {
		t.Errorf("got the colour %s and the options %v", ada.Color, o)
	}
}

func TestIncludedFilesPlayWithinTheirIncluder(t *testing.T) {
	for name, back := range map[string]string{"one way": "", "in a cycle": "Include: ..\\story\n"} {
		t.Run(name, func(t *testing.T) {
			files := scripttest.Files{
				"story.vnsl": "Start: Home\nInclude: \"Parts/Act\"\nCharacter: ada\n\t- name: Ada\nMacro: rain\n\t- Action: drip\n" +
					"Scene: End\nCut:\nScene: Home\nAction: goto Act",
				"parts/act.VNSL": back + "Only when started.\nScene: Act\nada; Hello.\nAction: rain\nAction: goto End",
				"other.vnsl":     "ada; Nobody.",
			}
			const act = "<scene·Act> | Ada: Hello. | <drip> | <scene·End> | end"
			rt := files.Load(t)
			scripttest.Plays(t, rt, "story", "<scene·Home> | "+act)
			scripttest.Plays(t, rt, "act", "Only when started. | "+act)
			scripttest.Plays(t, rt, "other", "ada: Nobody. | end")
			// A second copy of either file would be charged to this limit.
			if _, err := files.Compile(dialogue.Limits{Expansion: 1}); err != nil {
				t.Error(err)
			}
		})
	}
}

func TestSharedFileTakesEachIncludersNames(t *testing.T) {
	files := scripttest.Files{"greeting.vnsl": "Scene: Greet\nhost; Welcome."}
	for _, name := range []string{"Ada", "Bo"} {
		files[name+".vnsl"] = "Start: Greet\nInclude: greeting\nCharacter: host\n\t- name: " + name
	}
	rt := files.Load(t)
	scripttest.Plays(t, rt, "Ada", "<scene·Greet> | Ada: Welcome. | end")
	scripttest.Plays(t, rt, "Bo", "<scene·Greet> | Bo: Welcome. | end")
	files.Refused(t, dialogue.Limits{Expansion: 1}, ".vnsl:2:10", "Limits.Expansion")
}

// repeat formats each number from 0 to n-1 with the one after it.
func repeat(n int, format string) string {
	var text strings.Builder
	for i := range n {
		fmt.Fprintf(&text, format, i, i+1)
	}
	return text.String()
}

func TestLimits(t *testing.T) {
	stairs := func(format string) string {
		var text strings.Builder
		for i := range 6 {
			fmt.Fprintf(&text, format, strings.Repeat("\t\t", i))
		}
		return text.String()
	}
	chain := scripttest.Files{"f6.vnsl": ""}
	for i := range 6 {
		chain[fmt.Sprintf("f%d.vnsl", i)] = fmt.Sprint("Include: f", i+1)
	}
	for name, files := range map[string]scripttest.Files{
		"answers":          single(stairs("%sWell?\n%[1]s\t? Yes\n") + strings.Repeat("\t", 12) + "Deep."),
		"lists":            single("Action: a\n" + stairs("%s\t- k:\n")),
		"includes":         chain,
		"macros":           single(repeat(6, "Macro: m%d\n\t- Action: m%d\n")),
		"macros backwards": single(repeat(6, "Macro: m%[2]d\n\t- Action: m%[1]d\n")),
	} {
		t.Run(name, func(t *testing.T) {
			files.Refused(t, dialogue.Limits{Depth: 5}, "more than 5 deep (Limits.Depth)")
			if _, err := files.Compile(dialogue.Limits{Depth: 6}); err != nil {
				t.Error(err)
			}
		})
	}
	doubling := single("Action: m0\n" + repeat(150, "Macro: m%d\n\t- Action: m%d\n\t- Action: m%[2]d\n"))
	doubling.Refused(t, dialogue.Limits{}, "main.vnsl:1:9", "Limits.Expansion")
}

func FuzzScript(f *testing.F) {
	for _, c := range plays {
		f.Add(c.script, "")
	}
	for _, files := range scripttest.Archives(f, "testdata/*.txtar") {
		f.Add(files["main.vnsl"], files["crew.vnsl"])
	}
	f.Add("Include: crew\nScene: A\n_a|upper_ {c=x|lower:*b*}\nAction: if not x goto B", "Include: main\nScene: B\nAction: var x = 1\nAction: call main A")
	f.Fuzz(func(t *testing.T, main, crew string) {
		scripttest.Files{"main.vnsl": main, "crew.vnsl": crew}.Survives(t)
	})
}

func BenchmarkCompile(b *testing.B) {
	for _, lines := range []int{10_000, 100_000} {
		script := repeat(lines/10, "Scene: s%d\n\t- Action: set background quay\nThe tide turns.\nada; Are you *sure*,\n\thero.name|var?\n"+
			"\t? Yes\n\t\t- Action: goto s%d\n\t? No\n\t\tada; Pity.\nShe leaves.\n") + fmt.Sprint("Scene: s", lines/10)
		b.Run(fmt.Sprint(lines), func(b *testing.B) { scripttest.Benchmark(b, "main.vnsl", script) })
	}
}
