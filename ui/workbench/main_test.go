package workbench

import (
	"errors"
	"flag"
	"image"
	"image/color"
	"io"
	"strings"
	"testing"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/testdata/screentest"
	"github.com/palaver/palaver/ui"
	"github.com/palaver/palaver/ui/workbench/internal/widget"
)

func TestEachLanguagePlays(t *testing.T) {
	for name, c := range map[string]struct{ script, first, next string }{
		"a.clyde": {"Ann: Hello.\n{ trigger give(\"old bow\", 2) }\n", "Ann: Hello.", `event   give "old bow" 2`},
		"a.txt":   {"[Ann]\nHello.\n@message give, bow\n", "Ann: Hello.", "event   give bow"},
		"a.sam":   {"§ A\nAnn> Hello.\n{ give bow }\n", "Ann: Hello.", "event   give bow"},
		"a.vnsl":  {"Scene: A\nAnn; Hello.\nAction: give bow\n\t- count: 2\n", "Ann: Hello.", "event   give bow count=2"},
		"a.hss":   {"movi 0,12\naddii 0,0\nprni 0,_\n", "line    24", ""},
	} {
		t.Run(name, func(t *testing.T) {
			d := sitDown(t, files{name: c.script}, name)
			d.expect(c.first)
			d.Tick(90)
			if !d.shows(ui.ModernTheme().Text, textArea) {
				t.Error("the line is not in the box")
			}
			d.Key(ebiten.KeySpace)
			d.expect(c.next, "end     a")
		})
	}
}

const longLine = "Ann: The ferry leaves when the ferry leaves, and not a minute before, whatever the sign says.\n"

func TestEditInMidLineKeepsThePlace(t *testing.T) {
	d := sitDown(t, files{"a.clyde": "One.\n" + longLine + "Old.\n"}, "a.clyde")
	d.press(ebiten.KeySpace)
	d.Tick(40)
	d.Key(ebiten.KeyF12)
	halfTyped := d.look(textArea)
	d.write("a.clyde", "Zero.\nOne.\n"+longLine+"New.\n")
	d.expect("The ferry", "a.clyde: place kept")
	d.Tick(5)
	if !same(halfTyped, d.look(textArea)) {
		t.Error("the reload changed the half-typed line")
	}
	d.Key(ebiten.KeyF12)
	d.Tick(200)
	if same(halfTyped, d.look(textArea)) {
		t.Error("the typing did not go on")
	}

	d.write("a.clyde", "Zero.\nOne.\n"+strings.Replace(longLine, "minute", "second", 1)+"New.\n")
	d.expect("1 place moved", "is now at a.clyde:3")
	d.press(ebiten.KeySpace)
	d.expect("line    New.")
	d.write("a.clyde", "Quite different.\n")
	d.expect("1 place lost", "“New.” is gone from a.clyde", "line    Quite different.")
}

func TestBrokenEditIsShownUntilItIsFixed(t *testing.T) {
	const script = "One.\nTwo.\n"
	d := sitDown(t, files{"talk/a.clyde": script + "Three.\n"}, "talk")
	d.Tick(5)
	if d.showsError() {
		t.Error("a good script shows an error")
	}
	d.write("talk/a.clyde", script+"-> nowhere\n")
	d.expect("a.clyde:3:4:", "-> nowhere\n       ^")
	if !d.showsError() {
		t.Error("the error is not on show")
	}
	d.press(ebiten.KeySpace)
	d.expect("line    Two.")
	d.write("talk/a.clyde", script+"Mended.\n")
	d.expect("place kept")
	if d.showsError() {
		t.Error("the error is still on show")
	}
	d.press(ebiten.KeySpace)
	d.expect("line    Mended.")
}

func TestRunTimeErrorWaitsForAFix(t *testing.T) {
	d := sitDown(t, files{"a.sam": "§ A\n{ iA = 1 / iB }\n"}, "a.sam")
	d.expect("error   a.sam:2:", "division by zero")
	d.write("a.sam", "§ A\n* One.\n* Two.\n{ iA = 1 / iB }\n")
	d.expect("line    One.")
	d.press(ebiten.KeySpace)
	d.press(ebiten.KeySpace)
	d.expect("error   a.sam:4:")
	d.Tick(1)
	if !d.showsError() {
		t.Error("the error is not on show")
	}
	d.write("a.sam", "§ A\n* One.\n* Two.\n* Three.\n")
	d.expect("place kept")
	d.press(ebiten.KeySpace)
	d.expect("line    Three.")
}

func TestEndlessLoopIsAnErrorAndNoFlood(t *testing.T) {
	d := sitDown(t, files{"a.clyde": "-> loop\n== loop\n{ set n += 1 }\n-> loop\n"}, "a.clyde")
	d.expect("too much at once", "error   a.clyde:")
	if lines := strings.Count(d.Stdout(), "\n"); lines > 2*mostInTick {
		t.Errorf("%d lines were printed", lines)
	}
}

func TestWaitsForScriptsThatAreMissingOrBroken(t *testing.T) {
	d := sitDown(t, nil, "talk")
	d.expect("talk does not exist")
	d.write("talk/notes.md", "")
	d.expect("talk has no scripts yet")
	d.write("talk/a.clyde", "-> nowhere\n")
	d.expect("a.clyde:1:4")
	for key := ebiten.KeyF1; key <= ebiten.KeyF12; key++ {
		d.Key(key)
	}
	if !d.showsError() {
		t.Error("the error is not on show")
	}
	d.write("talk/a.clyde", "At last.\n")
	d.expect("line    At last.")
}

func TestFileBringsWhatItIncludesAndCalls(t *testing.T) {
	d := sitDown(t, files{
		"act/a.vnsl":      "Start: A\nInclude: ../shared/b\nScene: A\nOne.\nAction: call bell\nAction: goto B\n",
		"act/bell.clyde":  "Ding.\n",
		"shared/b.vnsl":   "Scene: B\nOld.\n",
		"act/other.clyde": "-> nowhere\n",
	}, "act/a.vnsl")
	d.expect("line    One.")
	d.write("shared/b.vnsl", "Scene: B\nNewer.\n")
	d.expect("reload  b.vnsl")
	d.press(ebiten.KeySpace)
	d.expect("line    Ding.")
	d.press(ebiten.KeySpace)
	d.expect("line    Newer.")
}

func TestThemeSwitch(t *testing.T) {
	d := sitDown(t, files{"a.clyde": "Ann: Hello.\n"}, "a.clyde")
	d.Tick(90)
	modern := d.look(textArea)
	d.press(ebiten.KeyF6)
	pixel := d.look(textArea)
	d.press(ebiten.KeyF6)
	if novel := d.look(textArea); same(modern, pixel) || same(pixel, novel) || same(novel, modern) {
		t.Error("two themes look the same")
	}
	d.click(image.Pt(980, 22))
	d.click(image.Pt(980, 60))
	d.Tick(30)
	if !same(modern, d.look(textArea)) {
		t.Error("the list did not bring the modern theme back, at the same line")
	}
}

func TestInspectorEdits(t *testing.T) {
	d := sitDown(t, files{"a.clyde": "{ set coins = 3 }\nOne.\n%coins% coins for %name%.\n"}, "a.clyde")
	d.expect("line    One.")
	d.click(image.Pt(1000, 246))
	d.enter("40")
	d.expect("a.coins = 40")
	d.click(image.Pt(1208, 246))
	d.expect("a.coins = 41")
	d.press(ebiten.KeyF10, ebiten.KeySpace)
	d.enter("a.name = Kim Lee")
	d.expect(`a.name = "Kim Lee"`)
	d.Tick(30)
	if strings.Contains(d.Stdout(), "coins for") {
		t.Error("what was meant for the inspector advanced the line")
	}
	d.click(inScene)
	d.expect("line    41 coins for Kim Lee.")
}

func TestVisits(t *testing.T) {
	d := sitDown(t, files{"a.clyde": "Not me.\n", "b.clyde": "{ set n += 1 }\nVisit %n%.\nBye.\n== aside\nPsst.\n"}, ".")
	d.press(ebiten.KeyDown, ebiten.KeyEnter)
	d.expect("line    Visit 1.")
	d.press(ebiten.KeyF3)
	d.expect("line    Visit 2.")
	d.click(image.Pt(260, 22)) // Start afresh
	d.expect("line    Visit 1.")

	// One press of Page Up is one step back, in a conversation and after it.
	d.press(ebiten.KeySpace)
	d.press(ebiten.KeyPageUp)
	d.press(ebiten.KeySpace)
	d.expect("line    Bye.", "line    Bye.")
	d.press(ebiten.KeySpace)
	d.expect("end     b")
	d.press(ebiten.KeyPageUp)
	d.press(ebiten.KeySpace)
	d.expect("end     b")

	d.press(ebiten.KeyRight, ebiten.KeyDown, ebiten.KeyEnter)
	d.expect("visit   b › aside", "line    Psst.")
}

func TestChecksAreAsked(t *testing.T) {
	d := sitDown(t, files{"a.sam": "§ A\n$ pickLock\n    +\n        * Open.\n    -\n        * Shut.\n"}, "a.sam")
	d.press(ebiten.KeySpace, ebiten.KeyN)
	d.expect("pickLock failed", "line    Shut.")
	d.press(ebiten.KeyF3)
	d.click(image.Pt(390, 625))
	d.expect("pickLock passed", "line    Open.")
}

func TestStubbedCode(t *testing.T) {
	d := sitDown(t, files{"a.sam": "§ A\n{{ door.open(); }}\n<=> {{ walk(3) }}\n[{{ hero.hp >= 3 }}] * Hale.\n* Done.\n"}, "a.sam", "--stub-code")
	d.expect("event   {{ door.open(); }}", "event   {{ walk(3) }}", "line    Done.")
	d.click(image.Pt(1000, 246))
	d.enter("true")
	d.expect("{{ hero.hp >= 3 }} = true")
	d.press(ebiten.KeyF3)
	d.expect("line    Hale.")
}

func TestTranslations(t *testing.T) {
	d := sitDown(t, files{"a.clyde": "One. $one\nTwo. $two\nThree. $three\n", "lang/de.csv": "id,translation\ntwo,Zwei.\n"}, "a.clyde")
	d.press(ebiten.KeyF8)
	d.press(ebiten.KeySpace)
	d.expect("line    Zwei.")
	d.write("lang/de.csv", "id,translation\ntwo,Zwei.\nthree,Drei.\n")
	d.expect("reload  de.csv")
	d.press(ebiten.KeySpace)
	d.expect("line    Drei.")
}

func TestNovelFolder(t *testing.T) {
	const script = "Scene: A\nAction: set background quay cut\nOne.\n"
	green, blue := color.RGBA{0, 0xc0, 0, 0xff}, color.RGBA{0, 0, 0xc0, 0xff}
	d := sitDown(t, files{"tale/story.vnsl": script + "Two.\n", "tale/quay.png": plainPicture(t, green)}, "tale")
	d.Tick(60)
	if strings.Contains(d.Stdout(), "line") {
		t.Error("there was no title screen")
	}
	d.Key(ebiten.KeyEnter)
	d.expect("line    One.")
	corner := image.Rectangle{inToolbar, inToolbar.Add(image.Pt(4, 4))}
	d.Tick(200)
	if !d.shows(green, corner) {
		t.Error("the novel does not have the whole window")
	}
	d.write("tale/quay.png", plainPicture(t, blue))
	d.expect("quay.png: place kept")
	d.await("the new picture", func() bool { return d.shows(blue, corner) })

	d.write("tale/story.vnsl", script+"Action: goto Nowhere\n")
	d.expect("story.vnsl:4:")
	if !d.showsError() {
		t.Error("the error is not on show")
	}
	d.write("tale/story.vnsl", script+"Mended.\n")
	d.expect("place kept")
	d.click(image.Pt(1210, 26)) // the handle
	d.Tick(2)
	if !d.shows(widget.Ground, corner) || strings.Contains(d.unread(), "line") {
		t.Error("the handle did not just open the workbench")
	}
	d.click(inScene)
	d.expect("line    Mended.")
}

func TestNovelGoesOnAfterARunTimeError(t *testing.T) {
	d := sitDown(t, files{"main.vnsl": "Scene: A\nOne.\nAction: call sum\n", "sum.sam": "§ Sum\n{ iA = 1 / iB }\n"}, ".", "--entry", "A")
	d.expect("line    One.")
	d.press(ebiten.KeySpace)
	d.expect("error   sum.sam:2:")
	d.Tick(30)
	if !d.showsError() {
		t.Error("the error is not on show")
	}
	// Escape dismisses it, and does not open the novel's menu as well.
	d.press(ebiten.KeyEscape)
	if d.shows(widget.Red, image.Rect(0, 44, 400, 330)) {
		t.Error("the error is still on show")
	}
	d.write("sum.sam", "§ Sum\n* Mended.\n")
	d.expect("place kept")
	d.press(ebiten.KeySpace)
	d.expect("line    Mended.")
}

func TestPicture(t *testing.T) {
	const script = `§ Market
{ openStall Oda }
{ map.bStallOpen = true }
{ @iVisits = 2 }
{ @iVisits += 1 }
{ sWares = QUINCES }
{ give quince 3 }
Oda> Quinces! Who wants quinces?
=>
    Bram> Nobody has [b]ever[/b] wanted a quince.
Oda> Not a word, Bram.
<=
`
	d := sitDown(t, files{"market.sam": script}, "market.sam")
	d.press(ebiten.KeySpace)
	d.Tick(60)
	d.Key(ebiten.KeyF12)
	d.write("market.sam", script+"-> huggle\n(haggle) Oda> Two for a penny.\n")
	d.expect("error   market.sam:13:")
	d.Tick(300) // for the changed variables to stop glowing
	screentest.Golden(t, "player/workbench", d.Frame())
}

func TestFlags(t *testing.T) {
	c, err := parseFlags([]string{"--theme", "Pixel", "story/", "--start=guard", "--seed", "7"}, io.Discard)
	if want := (config{path: "story", theme: "pixel", start: visit{script: "guard"}, seed: 7}); err != nil || c != want {
		t.Errorf("got %+v, %v; want %+v", c, err, want)
	}
	for args, want := range map[string]string{"": "name a script", "a b": "only one PATH", "--theme x a": "modern, pixel, novel", "a --nope": "not defined"} {
		if _, err := parseFlags(strings.Fields(args), io.Discard); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", args, err, want)
		}
	}
	var help strings.Builder
	if _, err := parseFlags([]string{"--help"}, &help); !errors.Is(err, flag.ErrHelp) || !strings.Contains(help.String(), "--entry NAME") {
		t.Errorf("--help gave %v and %q", err, &help)
	}
}

func TestValues(t *testing.T) {
	for text, want := range map[string]dialogue.Value{
		" ": {}, "true": dialogue.Bool(true), "-3": dialogue.Int(-3), "1.5": dialogue.Float(1.5),
		"9007199254740993": dialogue.Int(int64(9007199254740993)),
		"Nan":              dialogue.String("Nan"), `"7"`: dialogue.String("7"), `"a\nb"`: dialogue.String("a\nb"),
	} {
		if got := parseValue(text, dialogue.Value{}); got.Kind() != want.Kind() || got.String() != want.String() {
			t.Errorf("%q was read as %s", text, literal(got))
		}
	}
	for _, v := range []dialogue.Value{dialogue.Float(3), dialogue.Int(3), dialogue.String("true"), dialogue.String(` "é" `), dialogue.String("")} {
		if got := parseValue(literal(v), v); got.Kind() != v.Kind() || got.String() != v.String() {
			t.Errorf("%s came back as %s", literal(v), literal(got))
		}
	}
}
