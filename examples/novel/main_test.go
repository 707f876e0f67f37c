package main

import (
	"bytes"
	"fmt"
	"image"
	"io/fs"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/hajimehoshi/ebiten/v2/examples/resources/fonts"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/locale"
	"github.com/palaver/palaver/dialogue/slots"
	"github.com/palaver/palaver/dialogue/unstable/novelfile"
	"github.com/palaver/palaver/ui"
	"github.com/palaver/palaver/ui/novel"
)

// reader plays the story through its input, with no window. Any fault fails the test.
type reader struct {
	*novel.Game
	t     *testing.T
	input ui.InputState
	lines []string
}

func open(t *testing.T, store slots.Store) *reader {
	t.Setenv("LC_ALL", "C")
	r := &reader{t: t}
	r.Game = novel.New(story, &novel.Options{Fonts: [][]byte{fonts.MPlus1pRegular_ttf}, Store: store, Input: &r.input, Silent: true,
		OnError: func(err error) { t.Error(err) }})
	t.Cleanup(func() { r.Close() })
	r.Box().OnLine(func(s ui.Shown) { r.lines = append(r.lines, s.Step.Styled.Plain) })
	r.wait(time.Second)
	return r
}

func (r *reader) wait(d time.Duration) {
	const tick = 50 * time.Millisecond
	for range d / tick {
		if err := r.UpdateBy(tick); err != nil {
			r.t.Fatal(err)
		}
		r.input.Pressed, r.input.Number, r.input.Wheel = 0, 0, 0
		for r.Stage().Loading() {
			time.Sleep(time.Millisecond)
			r.Stage().UpdateBy(0)
		}
	}
}

func (r *reader) press(a ui.Action) {
	r.input.Pressed = a
	r.wait(500 * time.Millisecond)
}

// begin takes the title screen's first entry.
func (r *reader) begin() {
	r.press(ui.ActionConfirm)
	r.wait(500 * time.Millisecond)
}

func (r *reader) line() string {
	step, _ := r.Box().Step()
	return step.Styled.Plain
}

// readTo goes on to the start of a line, and answers menus by number. 0 lets the time run out.
func (r *reader) readTo(start string, picks ...int) {
	r.t.Helper()
	for i := 0; !strings.HasPrefix(r.line(), start); i++ {
		switch {
		case i > 1000 || !r.Playing() || r.Box().Focus() >= 0 && len(picks) == 0:
			r.t.Fatalf("came to %q and not %q", r.lines[max(0, len(r.lines)-1):], start)
		case r.Box().Focus() < 0:
			r.press(ui.ActionConfirm)
		case picks[0] == 0:
			r.wait(11 * time.Second)
			picks = picks[1:]
		default:
			r.wait(500 * time.Millisecond) // a new menu is deaf for a moment
			r.input.Number, picks = picks[0], picks[1:]
			r.wait(500 * time.Millisecond)
		}
	}
}

// scene is what a player sees and hears.
func (r *reader) scene() string {
	step, _ := r.Box().Step()
	var options []string
	for _, o := range step.Options {
		options = append(options, o.Styled.Plain)
	}
	sound, _ := r.Runtime().Attached("audio").SaveState()
	return fmt.Sprintf("%q %q focus %d in %s with %v, %s, after %d lines",
		r.line(), options, r.Box().Focus(), r.Stage().Background(), r.Stage().Actors(), sound, len(r.Box().Backlog()))
}

// unlocked returns those of some variables that are true.
func (r *reader) unlocked(names ...string) string {
	return strings.Join(slices.DeleteFunc(names, func(name string) bool { return !r.Runtime().Get(name).Bool() }), " ")
}

func TestBothEndings(t *testing.T) {
	for name, c := range map[string]struct {
		picks           []int
		through, ending string
		unlocks         string
	}{
		"fixture":     {[]int{1, 1, 1, 1, 1}, "All 41 items are present", "Ending 1 of 2: Permanent Fixtures", "endings.fixture novel.seen.june"},
		"lost at sea": {[]int{1, 1, 1, 2, 2}, "My colleague!", "Ending 2 of 2: Salvage Rights", "endings.salvage novel.seen.salvage"},
		"out of time": {[]int{2, 2, 2, 0, 1}, "I held on to the rail.", "Ending 2 of 2: Salvage Rights", "endings.salvage novel.seen.salvage"},
	} {
		t.Run(name, func(t *testing.T) {
			r := open(t, slots.Memory())
			if r.Stage().Background() != "title" || r.Mixer().Music() != "title" {
				t.Errorf("the title screen is %s", r.scene())
			}
			r.begin()
			r.readTo(c.ending, c.picks...)
			if !strings.Contains(strings.Join(r.lines, "\n"), c.through) {
				t.Errorf("%q was never said", c.through)
			}
			r.press(ui.ActionConfirm)
			r.press(ui.ActionConfirm)
			r.wait(3 * time.Second)
			if r.Playing() || r.Stage().Background() != "title" {
				t.Errorf("after the end comes %s", r.scene())
			}
			if got := r.unlocked("endings.fixture", "endings.salvage", "novel.seen.june", "novel.seen.salvage"); got != c.unlocks {
				t.Errorf("unlocked %q, want %q", got, c.unlocks)
			}
			for _, name := range []string{"seen.landing", "seen.lantern", "seen.turning", "seen.dawn", "heard.title", "heard.calm", "heard.tender", "heard.storm", "heard.dawn"} {
				if r.unlocked("novel."+name) == "" {
					t.Errorf("%s is still locked", name)
				}
			}
		})
	}
}

const timedChoice = "The lamp rose on a wave"

func TestALoadInANewProcess(t *testing.T) {
	if dir := os.Getenv("NOVEL_TEST_SAVES"); dir != "" {
		r := open(t, slots.Dir(dir))
		r.begin()
		step, _ := r.Box().Step()
		if left, _ := step.Deadline(); r.scene() != os.Getenv("NOVEL_TEST_SCENE") || left > 6*time.Second || left < 3*time.Second {
			t.Fatalf("loaded %s, with %v left", r.scene(), left)
		}
		r.readTo("Ending 1 of 2", 1, 1)
		return
	}

	dir := t.TempDir()
	r := open(t, slots.Dir(dir))
	r.begin()
	r.readTo(timedChoice, 1, 1, 1)
	r.press(ui.ActionConfirm)
	r.wait(4 * time.Second)
	r.press(ui.ActionDown)
	r.press(ui.ActionMenu)
	r.press(ui.ActionConfirm)
	scene := r.scene()
	for _, want := range []string{"focus 1", "gallery", "dilly body scared", `"storm"`, `"rain"`} {
		if !strings.Contains(scene, want) {
			t.Errorf("%s is not in %s", want, scene)
		}
	}
	r.Close()

	child := exec.Command(os.Args[0], "-test.run=^"+t.Name()+"$", "-test.v")
	child.Env = append(os.Environ(), "NOVEL_TEST_SAVES="+dir, "NOVEL_TEST_SCENE="+scene)
	if out, err := child.CombinedOutput(); err != nil || !bytes.Contains(out, []byte("--- PASS")) {
		t.Errorf("saved %s\n%v: %s", scene, err, out)
	}
}

func TestRollbackToTheOtherEnding(t *testing.T) {
	r := open(t, slots.Memory())
	r.begin()
	r.readTo("I had a rubber stamp", 1, 1, 1, 1)
	r.wait(2 * time.Second)
	before := r.scene()
	r.readTo("Ending 1 of 2", 1)
	for i := 0; i < 20 && r.Box().Focus() < 0; i++ {
		r.input.Wheel = 1
		r.wait(500 * time.Millisecond)
	}
	if r.scene() != before || r.Runtime().Get("novel.counted").Int() != 40 {
		t.Fatalf("rolled back to\n%s\nwant\n%s", r.scene(), before)
	}
	r.readTo("Ending 2 of 2", 2)
}

func TestALanguageSwitchInMidLine(t *testing.T) {
	r := open(t, slots.Memory())
	r.begin()
	r.readTo("You're the Inspector.")
	events, lines, before := 0, len(r.lines), r.scene()
	off := r.Runtime().OnAny(func(dialogue.Event) { events++ })
	switchLanguage := func() {
		for _, a := range []ui.Action{ui.ActionMenu, ui.ActionSkip, ui.ActionSkip, ui.ActionRight, ui.ActionCancel} {
			r.input.Pressed = a
			r.wait(50 * time.Millisecond)
		}
	}

	switchLanguage()
	step, _ := r.Box().Step()
	if !strings.HasPrefix(r.line(), "検査官さんでしょ") || step.Speaker != "ディリー" || !r.Box().Typing() ||
		!strings.HasPrefix(r.Box().Backlog()[0].Text.Plain, "灯台局に勤めて") {
		t.Errorf("in Japanese: %s, typing %v", r.scene(), r.Box().Typing())
	}
	r.Box().SetSettings(ui.Settings{TextSize: 2})
	r.Box().SetScreen(image.Rect(0, 0, 500, 900))
	switchLanguage()
	if r.scene() != before || events != 0 || len(r.lines) != lines {
		t.Errorf("back in English, after %d events: %s", events, r.scene())
	}

	off()
	switchLanguage()
	r.readTo("エンディング 1／2", 1, 1, 1, 1, 1)
	if !slices.ContainsFunc(r.lines, func(line string) bool { return strings.Contains(line, "備品は41点") }) {
		t.Error("the count is not in the Japanese line")
	}
}

func TestTheJapaneseTableIsComplete(t *testing.T) {
	data, err := fs.ReadFile(story, "story/lang/ja.csv")
	if err != nil {
		t.Fatal(err)
	}
	table, err := locale.Parse("ja.csv", data)
	if err != nil {
		t.Fatal(err)
	}
	wanted := open(t, slots.Memory()).Runtime().Program().Strings()
	for _, w := range novel.Words() {
		wanted.Rows = append(wanted.Rows, locale.Row{ID: w.Key, Text: w.English})
	}
	file, err := novelfile.Read(os.DirFS("story"))
	if err != nil {
		t.Fatal(err)
	}
	comesReady := func(row locale.Row) bool { return strings.HasPrefix(row.ID, "ui.") }
	wanted.Rows = slices.DeleteFunc(append(wanted.Rows, file.Strings().Rows...), comesReady)
	table.Rows = slices.DeleteFunc(table.Rows, comesReady)
	rows := map[string]locale.Row{}
	for _, row := range table.Rows {
		rows[row.ID] = row
	}
	for _, want := range wanted.Rows {
		if row := rows[want.ID]; row.Translation == "" || row.Status != locale.Current || row.Text != want.Text && !strings.HasPrefix(row.ID, "game.") {
			t.Errorf("%s (%q) has the row %+v", want.ID, want.Text, row)
		}
	}
	if len(table.Rows) != len(wanted.Rows) {
		t.Errorf("the table has %d rows for %d texts", len(table.Rows), len(wanted.Rows))
	}
}

func TestEverythingFits(t *testing.T) {
	r := open(t, slots.Memory())
	r.Runtime().Set("novel.counted", dialogue.Int(41))
	for _, language := range []string{"en", "ja"} {
		r.SetLanguage(language)
		if r.Language() != language {
			t.Fatalf("there is no %s", language)
		}
		for _, screen := range []image.Rectangle{image.Rect(0, 0, 960, 540), image.Rect(0, 0, 1280, 720), image.Rect(0, 0, 3840, 2160)} {
			r.Box().SetScreen(screen)
			for _, misfit := range r.Box().Misfits(ui.InBox) {
				t.Errorf("%s at %v: %v", language, screen.Size(), misfit)
			}
		}
	}
}
