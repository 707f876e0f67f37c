package yarn_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
	"unicode/utf8"

	"github.com/google/go-cmp/cmp"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/internal/scripttest"
	"github.com/palaver/palaver/dialogue/locale"
)

func node(headers, body string) string { return "title: " + headers + "\n---\n" + body + "\n===\n" }

func start(body string) scripttest.Files { return scripttest.Files{"main.yarn": node("Start", body)} }

func firstStep(t *testing.T, rt *dialogue.Runtime, name string) dialogue.Step {
	t.Helper()
	c, err := rt.Start(name)
	if err != nil {
		t.Fatal(err)
	}
	step, err := c.Next()
	if err != nil {
		t.Fatal(err)
	}
	return step
}

func TestMistakes(t *testing.T) { scripttest.Mistakes(t, "testdata/mistakes-*.txtar") }

func TestRunTimeErrors(t *testing.T) {
	for body, want := range map[string]string{
		"{1 % 0.4}":                 "main.yarn:3:4: the right side of % is 0",
		`{number("many")}`:          `main.yarn:3:2: number: "many" is not a number`,
		`{bool("yes")}`:             "neither true nor false",
		`{format("{1}", 1)}`:        `cannot use "{1}"`,
		"{dice(0)}":                 "at least 1 side",
		`<<jump {"Strat"}>>`:        `main.yarn:3:1: no node is called "Strat"; did you mean "Start"?`,
		"{missing()}":               `unknown function "missing"`,
		"{word() + 1}":              "word must give a number here",
		"{$spoilt + 1}":             `main.yarn:3:2: "plenty" is not a number`,
		"=> One":                    `no strategy "worst"`,
		"<<jump Start>>":            "endless loop",
		`{has_any_content("Loop")}`: "depends on itself",
	} {
		files := start(body)
		files["loop.yarn"] = node("Loop\nwhen: has_any_content(\"Loop\")", "")
		rt := files.Load(t)
		rt.SetFunc("word", func() string { return "seven" })
		rt.Set("spoilt", dialogue.String("plenty"))
		rt.Set("Yarn.saliency", dialogue.String("worst"))
		c, _ := rt.Start("main")
		if _, err := c.Next(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", body, err, want)
		}
	}
}

func TestLimits(t *testing.T) {
	const deep = 300
	var nested, doubling strings.Builder
	for i := range deep {
		fmt.Fprintf(&nested, "%*s-> deeper\n", i, "")
	}
	for i := range 40 {
		fmt.Fprintf(&doubling, "<<declare $v%d = $v%d + $v%[2]d>>\n", i+1, i)
	}
	start(nested.String()).Refused(t, dialogue.Limits{}, "Limits.Depth")
	start("{"+strings.Repeat("(", deep)).Refused(t, dialogue.Limits{}, "Limits.Depth")
	start("{1"+strings.Repeat("+1", 20_000)+"}").Refused(t, dialogue.Limits{}, "operators")
	start("<<declare $v0 = 1>>\n"+doubling.String()).Refused(t, dialogue.Limits{Expansion: 10_000}, "Limits.Expansion")
}

func TestProjectFiles(t *testing.T) {
	project := func(keys string) *fstest.MapFile {
		return &fstest.MapFile{Data: []byte("\ufeff" + `{"projectFileVersion": 3, "baseLanguage": "en", ` + keys + "}")}
	}
	folder := fstest.MapFS{
		"town/Day.yarnproject":   project(`"sourceFiles": ["DAY/**/*.YARN", "../common/*.yarn"], "excludeFiles": ["**/wip_*"]`),
		"town/Night.yarnproject": project(`"sourceFiles": ["night\\*.yarn"]`),
	}
	for i, name := range strings.Fields("town/day/a town/day/x/y/b town/day/wip_c town/night/d town/night/old/e town/f common/g") {
		folder[name+".yarn"] = &fstest.MapFile{Data: []byte(node(fmt.Sprint("N", i), ""))}
	}
	for path, want := range map[string]string{".": "g a b d", "town/Night.yarnproject": "d", "town/night": "d e"} {
		compileOnly(t, folder, path, want)
	}
}

func TestBaseLanguageChoosesPluralForms(t *testing.T) {
	files := start(`[plural value={2 + 3} one="kot" few="koty" many="kotów"/]`)
	files["p.yarnproject"] = `{"projectFileVersion": 3, "baseLanguage": "pl"}`
	scripttest.Plays(t, files.Load(t), "main", "kotów | end")
}

func TestSpanValues(t *testing.T) {
	for line, want := range map[string]string{
		"[pause/][pause=250/][pause=1.5/][pause={500}/]":           "pause=1 pause=0.25 pause=1.5 pause=0.5",
		`[color=\#f80]a[/][mood MOOD={"glad"}/]`:                   "color=#f80 mood=glad",
		`[wave size={1 + 1} Name="x \\"y\\""]a[/wave]`:             `wave= 2 x "y"`,
		`<color="red"><\#00ff00><size=50%><size=2em><size=-9><B>a`: "color=red color=#00ff00 size=50% size=2 size=0.75 b=",
	} {
		p, err := dialogue.Compile(nil, &dialogue.Options{Sources: start(line), RichText: true})
		if err != nil {
			t.Fatal(err)
		}
		var got []string
		for _, span := range firstStep(t, dialogue.New(p), "main").Styled.Spans {
			got = append(got, span.Name+"="+span.Value)
			for _, key := range []string{"size", "name"} {
				if value, found := span.Property(key); found {
					got = append(got, value)
				}
			}
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s: got %q, want %q", line, got, want)
		}
	}
}

func TestTextIsComposed(t *testing.T) {
	rt := start("Zoe\u0308: Cafe\u0301, {$name + \"\"}?").Load(t)
	rt.Set("name", dialogue.String("Rene\u0301"))
	scripttest.Plays(t, rt, "main", "Zo\u00eb: Caf\u00e9, Ren\u00e9? | end")
}

func TestInitialValuesAreNeverStored(t *testing.T) {
	rt := start("<<declare $gold = -2.1>>\n{$gold}").Load(t)
	scripttest.Plays(t, rt, "main", "-2.1 | end")
	if got := rt.Get("gold"); got != dialogue.Float(-2.1) {
		t.Errorf("Get gives %v", got)
	}
	for name := range rt.Variables() {
		t.Errorf("%s is stored", name)
	}
}

func TestEligibleNodes(t *testing.T) {
	rt := scripttest.Files{"main.yarn": node("Bark\nwhen: once\nmood: shy // at first", "Oh.") +
		node("Bark\nsubtitle: Rich\nwhen: purse() > dice(1000)", "Sir!") + node("Plain\nposition:", "")}.Load(t)
	purse, broken := 0, error(nil)
	rt.SetFunc("purse", func() (int, error) { return purse, broken })
	eligible := func(title string, want ...string) {
		t.Helper()
		before, _ := rt.Save()
		nodes, err := rt.EligibleNodes(title)
		var got []string
		for _, n := range nodes {
			got = append(got, n.Name)
		}
		if after, _ := rt.Save(); err != nil || !slices.Equal(got, want) || string(before) != string(after) {
			t.Errorf("got %v (%v), want %v and no change in the state", got, err, want)
		}
	}
	eligible("Bark", "Bark")
	eligible("Plain", "Plain")
	if got := firstStep(t, rt, "Bark").Node().Header("mood"); got != "shy" {
		t.Errorf("the line's node has the mood %q", got)
	}
	eligible("Bark")
	purse = 2000
	eligible("Bark", "Bark.Rich")

	want := []dialogue.Node{{Name: "Plain", File: "main.yarn", Line: 13, Headers: []dialogue.Header{{Key: "title", Value: "Plain"}, {Key: "position"}}}}
	if diff := cmp.Diff(want, rt.Program().Nodes("Plain")); diff != "" {
		t.Error(diff)
	}
	broken = errors.New("no purse")
	if _, err := rt.EligibleNodes("Bark"); !errors.Is(err, broken) {
		t.Errorf("got %v", err)
	}
	if _, err := rt.EligibleNodes("Brak"); err == nil {
		t.Error("an unknown title is no error")
	}
}

func TestPicksStayEvenPastAFullCount(t *testing.T) {
	rt := start("=> a\n=> b\n=> c\n=> never <<if false>>").Load(t)
	for round := range 300 {
		var said []string
		for range 3 {
			step := firstStep(t, rt, "main")
			step.Conversation().Stop()
			said = append(said, step.Text)
		}
		slices.Sort(said)
		if strings.Join(said, "") != "abc" {
			t.Fatalf("round %d has %v", round, said)
		}
	}
}

func TestStringTablesAreFoundAndMerged(t *testing.T) {
	rt := start("Pell: Two {1 + 1}: yes. #line:a\nNo speaker. #line:b").Load(t)
	catalog, err := locale.Load(fstest.MapFS{
		"German.csv": {Data: []byte("\ufefflanguage,id,text,file,node,lineNumber,lock,comment\r\n" +
			"de,line:a,Pelle: Zwei {0}: ja.,main.yarn,Start,3,0,\r\nde,line:b,(NEEDS UPDATE) Also: keiner.,main.yarn,Start,4,0,\r\n")},
		"Game-Metadata.csv": {Data: []byte("id,node,lineNumber,tags\nline:a,Start,3,calm\n")},
	})
	if err != nil || len(catalog.For("de")) != 1 {
		t.Fatalf("got %v, %v", catalog, err)
	}
	var written strings.Builder
	if err := rt.Program().Strings().Merge(catalog[0]).WriteCSV(&written); err != nil {
		t.Fatal(err)
	}
	merged, err := locale.Parse("de.csv", []byte(written.String()))
	if err != nil || merged.Rows[1].Status != locale.Review {
		t.Fatalf("got %+v, %v", merged, err)
	}
	for _, table := range []*locale.Table{catalog[0], merged} {
		if err := rt.SetTranslation(table); err != nil {
			t.Fatal(err)
		}
		scripttest.Plays(t, rt, "main", "Pelle: Zwei 2: ja. | Also: keiner. | end")
	}
}

func TestTranslationsNameHolesAsWritten(t *testing.T) {
	rt := start("<<declare $other = 9>>\n\\{a\\} {next()} {next()} \\\\{1}").Load(t)
	count := 0
	rt.SetFunc("next", func() int { count++; return count })
	row := rt.Program().Strings().Rows[0]
	if want := `\{a} {next()} {next() #2} \\{1}`; row.Text != want {
		t.Fatalf("the source is %s, want %s", row.Text, want)
	}
	translate := func(text string) error {
		return rt.SetTranslation(locale.FromMap("de", map[string]string{row.ID: text}))
	}
	if err := translate(`{next() #2} {next()} {$other} \{a} \\{1}`); err != nil {
		t.Fatal(err)
	}
	scripttest.Plays(t, rt, "main", `2 1 9 {a} \1 | end`)
	for _, wrong := range []string{"{7}", "{$nothing}", "{nxt()}", "[b]open"} {
		if translate(wrong) == nil {
			t.Errorf("%s is taken", wrong)
		}
	}
}

func Fuzz(f *testing.F) {
	for _, pattern := range []string{"../../../../testdata/conformance/yarn/*.txtar", "testdata/*.txtar"} {
		for _, files := range scripttest.Archives(f, pattern) {
			for name, text := range files {
				if strings.Contains(name, ".yarn") {
					f.Add(text)
				}
			}
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		scripttest.Files{"main.yarn": text}.Survives(t)
		scripttest.Files{"main.yarnproject": text, "a.yarn": node("A", "a")}.Survives(t)
		p, err := dialogue.Compile(nil, &dialogue.Options{Sources: start(text), RichText: true, Limits: dialogue.Limits{Expansion: 5000}})
		if err != nil {
			return
		}
		table := p.Strings()
		for i := range table.Rows {
			table.Rows[i].Translation = table.Rows[i].Text
		}
		rt := dialogue.New(p)
		_ = rt.SetTranslation(table) // a text may well have broken markup
		for shown := range rt.Texts() {
			if !utf8.ValidString(shown.Styled.Plain) {
				t.Fatalf("%q shows a hole's mark", shown.Styled.Plain)
			}
		}
	})
}
