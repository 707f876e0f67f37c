package dialogue_test

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"sync"
	"testing"

	"github.com/palaver/palaver/dialogue"
)

func TestAllMistakesComeAtOnce(t *testing.T) {
	_, err := dialogue.Load(folder("b.txt", "Hi.\n\t@mesage wave\n@message call, smiht\n", "smith.txt", "@endif\n"))
	list, _ := errors.AsType[dialogue.ErrorList](err)
	var places []string
	for _, e := range list {
		places = append(places, fmt.Sprintf("%s:%d", e.File, e.Line))
	}
	same(t, []string{"b.txt:2", "b.txt:3", "smith.txt:1"}, places)
	wantError(t, err, "b.txt:2:2: ", "@message", "\n    \t@mesage wave\n    \t^", `did you mean "smith"?`)
}

func TestClutterInTheFolderDoesNoHarm(t *testing.T) {
	files := []string{"npcs/Smith.TXT", "Hi.\n", "npcs/notice.txt", "Keep out.\n", "npcs/call_backup.txt", "Help!\n"}
	for _, name := range []string{"README.txt", "Read Me.txt", "LICENSE.txt", "font-license.txt", "OFL.txt", "desktop.ini", "notes.md",
		"Smith.txt~", "Smith.txt.bak", "Smith.bak.txt", ".#Smith.txt", "._Smith.txt", "~$Smith.txt", "Smith - Copy.txt", ".git/x.txt", "__MACOSX/a.sam",
		"NOTICE.txt", "COPYRIGHT.txt", "CREDITS.TXT", "Smith copy.txt", "Smith copy 2.txt", "Smith (copy).sam", "Smith - Copy (2).txt", "Copy of Smith.txt",
		"Smith.old.txt", "Smith_BACKUP_4711.sam", "Smith.sync-conflict-20260101-120000-ABC.sam"} {
		files = append(files, name, "@broken \x00\xff\n")
	}
	var names []string
	for _, script := range load(files...).Program().Scripts() {
		names = append(names, script.Name)
	}
	same(t, []string{"Smith", "call_backup", "notice"}, names)
}

func TestScriptsAreFoundByNameOrPath(t *testing.T) {
	rt := load("game/town/guard.txt", "Town.\n", "game/keep/guard.clyde", "Keep.\n")
	_, err := rt.Start("guard")
	wantError(t, err, "game/keep/guard.clyde and game/town/guard.txt")
	expect(t, start(rt, "town/guard"), "Town.")
	expect(t, start(rt, "game/keep/guard.clyde"), "Keep.")
	_, err = rt.StartAt("keep/guard", "cellar")
	wantError(t, err, `no entry "cellar"`)
}

func TestOptionsNameFilesAndLanguages(t *testing.T) {
	p := must(dialogue.Compile(folder("a.ini", "One.\n", "b.dlg", "Cook: Two.\n", "c.txt", "@broken\n"), &dialogue.Options{
		Paths: []string{"a.ini", "b.dlg"}, Languages: map[string]string{"b.dlg": "clyde"}, Sources: map[string]string{"d.hss": "prn Three\n"},
	}))
	for name, want := range map[string]string{"a": "One.", "b": "Cook: Two.", "d": "Three"} {
		expect(t, start(dialogue.New(p), name), want)
	}
	_, err := dialogue.Load(folder("picture.png", ""))
	wantError(t, err, "found no scripts")
}

func TestEncodingsAreReadOrNamed(t *testing.T) {
	for _, c := range []struct{ bytes, want string }{
		{"Gr\xfc\xdfe, \x84Fu\xdf\x93 \x96 5\x80 caf\xe9 cr\xe9\xe9e\x85\n", "Grüße, „Fuß“ – 5€ café créée…"},
		{"\xff\xfe=\xd8\x00\xde", "😀"},
	} {
		expect(t, start(load("a.txt", c.bytes), "a"), c.want)
	}
	for name, text := range map[string]string{
		"Windows-1251":  "Hi.\n\xcf\xf0\xe8\xe2\xe5\xf2\n",
		"Windows-1250":  "Hi.\nma\xb3y\n",
		"Shift-JIS":     "Hi.\n\x82\xb1\x82\xf1\x82\xc9\x82\xbf\x82\xcd\n",
		"GBK":           "Hi.\n\xc4\xe3\xba\xc3\xca\xc0\xbd\xe7\n",
		"Mac Roman":     "Hi.\ncaf\x8e\n",
		"damaged UTF-8": "café\nna\xefve\n",
		"cut UTF-16":    "\xff\xfeH\x00\n\x00=\xd8",
	} {
		t.Run(name, func(t *testing.T) {
			_, err := dialogue.Load(folder("a.txt", text))
			wantError(t, err, "a.txt:2:1:", "encoding", "UTF-8")
		})
	}
}

func TestLimitsNameThemselves(t *testing.T) {
	for _, c := range []struct {
		limit, file, text string
		limits            dialogue.Limits
	}{
		{"FileBytes", "a.txt", strings.Repeat("x", 16<<20+1), dialogue.Limits{}},
		{"FileBytes", "a.txt", "Four", dialogue.Limits{FileBytes: 3}},
		{"Lines", "a.clyde", "One\nTwo\nThree\n", dialogue.Limits{Lines: 2}},
		{"Depth", "a.txt", "@message call, a\n", dialogue.Limits{}},
		{"Threads", "a.sam", "§ A\n(top) =>\n    wait 1s\n-> top\n", dialogue.Limits{}},
		{"Instructions", "a.sam", "§ A\n(top) { ping }\n-> top\n", dialogue.Limits{}},
		{"Instructions", "a.sam", "§ A\n(top) wait 0s\n-> top\n", dialogue.Limits{}},
		{"Instructions", "a.sam", "§ A\n(top) $ luck\n-> top\n", dialogue.Limits{}},
		{"Instructions", "a.clyde", "-> x\n== x\n-> x\n<-\n", dialogue.Limits{}},
		{"StringBytes", "a.clyde", "{ set s = \"ab\" }\n-> x\n== x\n{ set s += s }\n-> x\n", dialogue.Limits{}},
		{"StringBytes", "a.clyde", "{ set s = \"abc\" }\n%s%%s%\n", dialogue.Limits{StringBytes: 5}},
		{"Returns", "a.clyde", "-> x\n== x\n{ set n += 1 }\n{ n < 99 and n % 2 } -> x\n{ n < 99 } -> x\n{ set m = 1 }\n<-\n", dialogue.Limits{Returns: 10}},
	} {
		t.Run(c.limit, func(t *testing.T) {
			p, err := dialogue.Compile(folder(c.file, c.text), &dialogue.Options{Limits: c.limits})
			if err == nil {
				rt := dialogue.New(p)
				rt.OnCheck(func(check dialogue.Step) { _ = check.Answer(true) })
				_, err = start(rt, "a").Next()
			}
			wantError(t, err, c.file, "Limits."+c.limit)
		})
	}
}

func TestIncludesCannotLeaveTheFolder(t *testing.T) {
	for name, text := range map[string]string{"a.vnsl": "Include: ../secret\n", "a.clyde": "@link s = ../secret\n-> @s\n"} {
		_, err := dialogue.Load(folder(name, text))
		wantError(t, err, fmt.Sprintf("%s:%d:", name, strings.Count(text, "\n")), "outside")
	}
}

func TestAProgramIsSharedBetweenGoroutines(t *testing.T) {
	p := must(dialogue.Compile(folder("a.clyde", "{ set n += 1 }\nVisit %n%.\n* Bye\n"), nil))
	var wg sync.WaitGroup
	lines := make([]string, 4)
	for i := range lines {
		wg.Go(func() {
			rt := dialogue.New(p)
			step := must(start(rt, "a").Next())
			step.MarkRead()
			must(rt.Restore(must(rt.Save())))
			lines[i] = step.Text
		})
	}
	wg.Wait()
	same(t, []string{"Visit 1.", "Visit 1.", "Visit 1.", "Visit 1."}, lines)
}

func TestAScriptMadeAtRunTime(t *testing.T) {
	rt := load("a.txt", "Look.\n@message stock\n@message call, shop\nBye.\n", "shop.txt", "")
	rt.On("stock", func(dialogue.Event) {
		if err := rt.AddScript("shop.txt", "@if q != 0\n@end\n@endif\n@select\nq: Buy?\nrope: Rope\n@endselect\n"); err != nil {
			t.Error(err)
		}
	})
	c := start(rt, "a")
	choose(t, expect(t, c, "Look.", "Buy?[Rope]"), 0)
	expect(t, c, "Bye.")
	wantError(t, rt.AddScript("bad.txt", "@nonsense\n"), "bad.txt:1:1:")
	expect(t, c, "end")
}

func TestTheHighestLimitsAreNoLimits(t *testing.T) {
	const most = math.MaxInt
	rt := dialogue.New(must(dialogue.Compile(folder("a.vnsl", "So loud|upper.\n"), &dialogue.Options{Limits: dialogue.Limits{
		FileBytes: most, Lines: most, Depth: most, Threads: most, Instructions: most, Expansion: most, StringBytes: most, Returns: most, SaveBytes: most,
	}})))
	expect(t, start(rt, "a"), "So LOUD.", "end")
}

func TestASaveCannotPassTheLimitOnThreads(t *testing.T) {
	script := folder("a.sam", "§ A\n=>\n    * One.\n* Two.\n")
	rt := must(dialogue.Load(script))
	expect(t, start(rt, "a"), "Two.")
	strict := dialogue.New(must(dialogue.Compile(script, &dialogue.Options{Limits: dialogue.Limits{Threads: 1}})))
	_, err := strict.Restore(must(rt.Save()))
	wantError(t, err, "Limits.Threads")
}

func TestNilMeansNone(t *testing.T) {
	rt := dialogue.New(nil)
	var unhandled int
	rt.On("bell", nil)
	rt.OnUnhandled(func(dialogue.Event) { unhandled++ })
	rt.OnChange("*", nil)
	rt.OnRestore(nil)
	rt.OnCheck(nil)
	rt.Attach("nothing", nil)
	new(dialogue.Job).Finish()
	_, err := rt.Reload(&dialogue.Program{})
	wantError(t, err, "no program")
	same(t, nil, rt.AddScript("a.sam", "§ A\n{ bell }\n{ iRung = 1 }\n$ luck\n"))
	expect(t, start(rt, "a"), "check luck")
	must(rt.Restore(must(rt.Save())))
	same(t, 1, unhandled)
}
