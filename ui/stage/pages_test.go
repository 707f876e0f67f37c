package stage_test

import (
	"encoding/json"
	"fmt"
	"image"
	"image/draw"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/locale"
	"github.com/palaver/palaver/testdata/screentest"
	"github.com/palaver/palaver/ui"
	"github.com/palaver/palaver/ui/stage"
)

var wide, upright = image.Pt(640, 360), image.Pt(200, 400)

// screenOf draws the stage and the box.
func (th *theatre) screenOf(size image.Point) *image.RGBA {
	img := screentest.NewImage(th.t, size.X, size.Y, grey)
	th.Draw(img)
	th.box.Draw(img)
	return screentest.Pixels(img)
}

// text describes the box's saved page: its layout, whether a card is due, and the passed lines.
func (th *theatre) text() string {
	data, err := th.rt.Attached("box").SaveState()
	var state struct {
		Page struct {
			Layout int
			Card   *int64
			Lines  []dialogue.Quote
		}
	}
	if err != nil || json.Unmarshal(data, &state) != nil {
		th.t.Fatalf("%v in %s", err, data)
	}
	words := []string{[]string{"box", "page", "center"}[state.Page.Layout]}
	if state.Page.Card != nil {
		words = append(words, "card")
	}
	for _, line := range state.Page.Lines {
		words = append(words, line.Styled.Plain)
	}
	return strings.Join(append(words, "> "+th.line()), " ")
}

func (th *theatre) wantText(want string) {
	th.t.Helper()
	if got := th.text(); got != want || len(th.faults) > 0 {
		th.t.Errorf("the text is %q, want %q; faults: %v", got, want, th.faults)
	}
}

func (th *theatre) wantTexts(texts ...string) {
	th.t.Helper()
	for _, want := range texts {
		th.next()
		th.wantText(want)
	}
}

func (th *theatre) edit(lines ...string) {
	th.t.Helper()
	program, err := dialogue.Compile(nil, &dialogue.Options{Sources: map[string]string{"play.vnsl": vnsl(lines...), "cast.vnsl": cast}})
	if err == nil {
		_, err = th.rt.Reload(program)
	}
	if err != nil {
		th.t.Fatal(err)
	}
	th.run(time.Second)
}

func TestPagesAndCardsAreSavedAndRolledBack(t *testing.T) {
	th := play(t, "!set text page", "ann; A.", "ann; B.", "!clear page", "ann; C.", "!chapter card", "ann; D.", "!chapter card", "ann; E.",
		"ann; F.", "!set text center", "ann; G.", "!set text box", "ann; H.")
	texts := []string{"page > A.", "page A. > B.", "page > C.", "page card > D.", "page card > E.", "page > F.", "center > G.", "box > H."}
	th.box.SetSettings(ui.Settings{InstantText: true, ReducedMotion: true})
	var saves [][]byte
	var frames []*image.RGBA
	th.screenOf(wide)
	for _, want := range texts {
		th.wantTexts(want)
		saves, frames = append(saves, th.save()), append(frames, th.screenOf(wide))
	}
	for i := len(texts) - 2; i >= 0; i-- {
		if ok, err := th.box.Rollback(); !ok || err != nil {
			t.Fatal(ok, err)
		}
		th.run(tickLength)
		th.wantText(texts[i])
	}
	for i, want := range texts {
		th.load(saves[i])
		th.wantText(want)
		if string(th.screenOf(wide).Pix) != string(frames[i].Pix) {
			t.Errorf("%q looks different after a load", want)
		}
	}
}

func TestAFullPageTurns(t *testing.T) {
	lines := []string{"!set text page"}
	for i := range 12 {
		lines = append(lines, fmt.Sprintf("ann; %d", i))
	}
	th := play(t, lines...)
	th.wantTexts("page > 0", "page 0 > 1", "page 0 1 > 2", "page 0 1 2 > 3", "page 0 1 2 3 > 4", "page 0 1 2 3 4 > 5", "page 0 1 2 3 4 5 > 6", "page > 7", "page 7 > 8")
}

func TestACardIsWholeAtOnceAndKeepsItsTime(t *testing.T) {
	th := play(t, "!chapter card 2", "ann; The long night of the last tram", "ann; After.")
	th.box.SetSettings(ui.Settings{})
	th.box.SetAuto(true)
	th.untilLine()
	th.run(1900 * time.Millisecond)
	th.wantText("box card > The long night of the last tram")
	th.run(200 * time.Millisecond)
	th.wantText("box > After.")
}

func TestSkipAndAutoPassPagesAndCards(t *testing.T) {
	for name, start := range map[string]func(*ui.Box){"skip": func(b *ui.Box) { b.SetSkipping(true) }, "auto": func(b *ui.Box) { b.SetAuto(true) }} {
		th := play(t, "!chapter card", "ann; A.", "!set text page", "ann; B.", "ann; C.")
		th.box.SetSettings(ui.Settings{SkipUnread: true})
		var heard []string
		th.box.OnAnnounce(func(a ui.Announcement) { heard = append(heard, a.Text) })
		start(th.box)
		th.run(20 * time.Second)
		if got := strings.Join(heard, ""); got != "A.B.C." || th.box.Active() {
			t.Errorf("%s announced %q, and the box is active: %v", name, got, th.box.Active())
		}
		th.wantText("box > ")
	}
}

func TestAPageFollowsEditsAndTheLanguage(t *testing.T) {
	th := play(t, "ann; One.", "ann; Two.", "ann; Three.")
	th.wantTexts("box > One.")
	th.edit("!set text page", "ann; One.", "ann; Two.", "ann; Three.")
	th.wantTexts("page One. > Two.")
	var rows []locale.Row
	for text := range th.rt.Texts() {
		rows = append(rows, locale.Row{ID: text.Key, Translation: "Ja, " + text.Styled.Plain})
	}
	if err := th.rt.SetTranslation(&locale.Table{Language: "de", Rows: rows}); err != nil {
		t.Fatal(err)
	}
	th.run(time.Second)
	th.wantText("page Ja, One. > Ja, Two.")
	th.edit("!set text center", "ann; One.", "ann; Two.", "ann; Three.")
	th.wantText("center > Ja, Two.")
}

func TestEveryLanguageWithEventsHasPagesAndHotspots(t *testing.T) {
	for file, script := range map[string]string{
		"a.clyde":   "{ trigger set(\"text\", \"page\") }\nA.\n{ trigger chapter(\"card\") }\nB.\n{ trigger set(\"text\", \"box\") }\n{ trigger set(\"hotspot\", \"door\", 10, 10, 20, 20) }\n+ In #hotspot.door\n+ Out\n",
		"a.sam":     "§ A\n{ set text page }\nann> A.\n{ chapter card }\nann> B.\n{ set text box }\n{ set hotspot door 10 10 20 20 }\nann:\n    - In # hotspot.door\n    - Out\n",
		"a.schnack": "@message set, text, page\nA.\n@message chapter, card\nB.\n@message set, text, box\n@message set, hotspot, door, 10, 10, 20, 20\n@select\n  way: Where?\n  in #hotspot.door: In\n  out: Out\n@endselect\n",
		"a.yarn":    "title: Start\n---\n<<set text page>>\nA.\n<<chapter card>>\nB.\n<<set text box>>\n<<set hotspot door 10 10 20 20>>\n-> In #hotspot.door\n-> Out\n===\n",
	} {
		t.Run(file, func(t *testing.T) {
			th := build(t, file, script, pictures(), stage.Options{})
			th.wantTexts("page > A.", "page card > B.")
			th.press()
			th.run(time.Second)
			th.screenOf(wide)
			th.wantBounds(0, image.Rect(40, 40, 120, 120))
		})
	}
}

func TestGoldenPages(t *testing.T) {
	const page = "!set text page\nThe tram had stopped between two hills, where no line of the map said that a tram should be.\n" +
		"ada; Is this the end of the line?\n"
	scenes := []string{
		page + "bea; It is the end of the rails. The line goes on.",
		page + "ada; Well?\n\t? Step down\n\t\tGone.\n\t? Keep your seat\n\t\tStayed.",
		"!set text center\nNobody had pulled the cord.",
		"!chapter card\ntwo; The End of the Rails",
	}
	for name, look := range map[string]struct {
		theme    ui.Theme
		settings ui.Settings
	}{"pages": {theme: ui.NovelTheme()}, "pages-pixel": {theme: ui.PixelTheme()}, "pages-contrast": {ui.ModernTheme(), ui.Settings{HighContrast: true}}} {
		sheet := image.NewRGBA(image.Rect(0, 0, 2*wide.X+4, 2*wide.Y+4))
		for i, scene := range scenes {
			th := perform(t, "Character: two\n\t- name: Chapter Two", "!set background hills cut", scene)
			look.settings.InstantText, look.settings.ReducedMotion = true, true
			th.box.SetTheme(look.theme)
			th.box.SetSettings(look.settings)
			th.screenOf(wide)
			for range []int{3, 3, 1, 1}[i] {
				th.next()
			}
			draw.Draw(sheet, sheet.Rect.Add(image.Pt(i%2*(wide.X+4), i/2*(wide.Y+4))), th.screenOf(wide), image.Point{}, draw.Src)
		}
		screentest.Golden(t, "stage/"+name, sheet)
	}
}

func TestTheSampleOfAPageAndAHotspotOpens(t *testing.T) {
	const folder = "../../testdata/saves/pages-1/"
	script, err := os.ReadFile(folder + "play.vnsl")
	if err != nil {
		t.Fatal(err)
	}
	th := build(t, "play.vnsl", string(script), pictures(), stage.Options{})
	sample, err := os.ReadFile(folder + "save.json")
	if err != nil {
		t.Fatal(err)
	}
	th.load(sample)
	th.run(tickLength)
	th.wantText("page A. > B.")
	th.next()
	th.screenOf(wide)
	th.wantBounds(0, image.Rect(40, 40, 120, 120))
}
