package novel_test

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/hajimehoshi/ebiten/v2/examples/resources/fonts"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/locale"
	"github.com/palaver/palaver/dialogue/slots"
	"github.com/palaver/palaver/testdata/screentest"
	"github.com/palaver/palaver/ui"
	"github.com/palaver/palaver/ui/novel"
)

func TestWhichScriptStarts(t *testing.T) {
	for want, names := range map[string][]string{
		"Main.":     {"a.clyde", "A.", "story/Main.clyde", "Main."},
		"Includer.": {"a.vnsl", "Scene: A\nIncluded.", "z.vnsl", "Include: a\nIncluder."},
		"Top.":      {"a/a.clyde", "Deep.", "z.clyde", "Top."},
		"Named.":    {"main.clyde", "Main.", "b.clyde", "Named.", "novel.json", `{"script": "b"}`},
	} {
		open(t, files(names...), novel.Options{SkipTitle: true}).want("story", want)
	}
}

func TestLanguagesAndFontsComeFromTheFolder(t *testing.T) {
	story := files("main.clyde", "Hello. $hi\n", "lang/ja.csv", "id,translation\nhi,こんにちは。\n", "lang/pt-BR.csv", "id,translation\nhi,Olá.\n",
		"fonts/mplus.ttf", string(fonts.MPlus1pRegular_ttf))
	t.Setenv("LC_ALL", "pt_PT.UTF-8")
	p := open(t, story, novel.Options{SkipTitle: true})
	p.want("story", "Olá.")
	if !slices.Equal(p.Languages(), []string{"en", "ja", "pt-BR"}) {
		t.Errorf("the languages are %q", p.Languages())
	}
	p.press(ui.ActionMenu, ui.ActionSkip, ui.ActionSkip, ui.ActionLeft, ui.ActionCancel)
	p.want("story", "こんにちは。")
	if len(p.Box().Misfits(ui.InBox)) > 0 {
		t.Errorf("misfits: %v", p.Box().Misfits(ui.InBox))
	}
	p.Close()
	open(t, story, novel.Options{SkipTitle: true, Store: p.store}).want("story", "こんにちは。")
}

func TestSmallFaultsAreReportedAndPlayGoesOn(t *testing.T) {
	p := open(t, files("main.vnsl", "Action: set background attic cut\nAction: set music waltz\nAction: fx smoke\nHello.\n",
		"novel.json", "{\n\"title\": Hello}", "fonts/bad.ttf", "no font", "logo.png", "no picture"), novel.Options{SkipTitle: true})
	p.want("story", "Hello.")
	for _, want := range []string{"novel.json:2", "fonts/bad.ttf", "logo.png", "main.vnsl:1", "main.vnsl:2", `the action "fx smoke"`} {
		if !strings.Contains(fmt.Sprint(p.faults), want) {
			t.Errorf("%s is not in %v", want, p.faults)
		}
	}
}

func TestNoScriptsIsAnErrorInTheWindow(t *testing.T) {
	open(t, files(), novel.Options{}).want("error", "")
	open(t, nil, novel.Options{SkipTitle: true}).want("error", "")
}

func TestReloadMendsAndKeepsThePlace(t *testing.T) {
	story := files("main.vnsl", "Action: goto Nowhere\n")
	p := open(t, story, novel.Options{SkipTitle: true})
	p.press(ui.ActionCancel)
	p.want("error", "")
	edit := func(text string) error {
		story["main.vnsl"].Data = []byte(text)
		_, err := p.Reload()
		p.rest()
		return err
	}

	edit(tram)
	p.press(ui.ActionConfirm)
	p.want("story", "Tickets, please.")
	if _, ok := errors.AsType[*dialogue.Error](edit("Action: goto Nowhere\n")); !ok {
		t.Error("a mistake was not returned")
	}
	p.want("error", "Tickets, please.")
	edit(strings.Replace(tram, "Where to?", "And where to?", 1))
	p.press(ui.ActionConfirm)
	p.want("story", "And where to?")
}

func TestReloadFindsNewSounds(t *testing.T) {
	sound, err := os.ReadFile("../../examples/novel/story/sounds/bell.ogg")
	if err != nil {
		t.Fatal(err)
	}
	story := files("main.vnsl", "Action: set music waltz\nOne.\nAction: playSound bell\nTwo.\n", "waltz.ogg", string(sound))
	// The mixer reads on its own goroutine, so the files cannot be a map that changes.
	dir := t.TempDir()
	if err := os.CopyFS(dir, story); err != nil {
		t.Fatal(err)
	}
	p := open(t, os.DirFS(dir), novel.Options{SkipTitle: true})
	if err := os.WriteFile(filepath.Join(dir, "bell.ogg"), sound, 0o644); err != nil {
		t.Fatal(err)
	}
	p.Reload()
	p.press(ui.ActionConfirm)
	if p.line() != "Two." || p.Mixer().Music() != "waltz" || len(p.faults) > 0 {
		t.Errorf("at %q the music is %q, with the faults %v", p.line(), p.Mixer().Music(), p.faults)
	}
}

func TestAnErrorInPlayStepsBackToTheLineBefore(t *testing.T) {
	p := open(t, files("main.vnsl", "One.\nA word|shout here.\n"), novel.Options{SkipTitle: true})
	p.press(ui.ActionConfirm)
	p.want("error", "One.")
	p.Runtime().SetFilter("shout", strings.ToUpper)
	p.press(ui.ActionConfirm, ui.ActionConfirm)
	p.want("story", "A WORD here.")
}

func TestAProgramCanTakeOver(t *testing.T) {
	rang := 0
	p := open(t, files("main.vnsl", tram, "extra.vnsl", "Scene: A\nFirst.\nScene: B\nAction: ring\nSecond.\n"), novel.Options{Setup: func(g *novel.Game) {
		g.Runtime().On("ring", func(dialogue.Event) { rang++ })
	}})
	if p.Save("1") == nil || p.Start("extra", "C") == nil {
		t.Error("saving at the title, or starting at no scene, gave no error")
	}
	p.want("title", "")
	p.Box().Start("extra")
	p.rest()
	p.want("story", "First.")
	p.Start("extra", "B")
	p.rest()
	p.Box().SetPaused(true)
	p.press(ui.ActionConfirm)
	p.want("story", "Second.")
	if rang != 1 {
		t.Errorf("the handler ran %d times", rang)
	}
}

func TestWordsFileListsEveryWord(t *testing.T) {
	var table locale.Table
	seen := map[string]bool{}
	for _, w := range novel.Words() {
		if seen[w.Key] {
			t.Errorf("%s is there twice", w.Key)
		}
		seen[w.Key], table.Rows = true, append(table.Rows, locale.Row{ID: w.Key, Text: w.English})
	}
	var want bytes.Buffer
	table.WriteCSV(&want)
	if screentest.Updating() {
		os.WriteFile("words.csv", want.Bytes(), 0o644)
	}
	lines := strings.NewReplacer("\r\n", "\n")
	if got, err := os.ReadFile("words.csv"); err != nil || lines.Replace(string(got)) != lines.Replace(want.String()) {
		t.Errorf("words.csv is out of date (%v); run this test with -update", err)
	}
}

func TestLinksCannotLeaveTheFolder(t *testing.T) {
	root := t.TempDir()
	story := filepath.Join(root, "story")
	outside := files("story/main.vnsl", tram, "story/fonts/readme", "", "secret", "no font, and no JSON")
	if err := os.CopyFS(root, outside); err != nil {
		t.Fatal(err)
	}
	for _, link := range []string{"novel.json", "fonts/text.ttf"} {
		if err := os.Symlink(filepath.Join(root, "secret"), filepath.Join(story, link)); err != nil {
			t.Skip(err)
		}
	}
	if p := open(t, os.DirFS(story), novel.Options{}); len(p.faults) > 0 {
		t.Errorf("the links were followed: %v", p.faults)
	}
}

func TestTheSystemsLanguageIsFollowedUntilThePlayerChooses(t *testing.T) {
	story, store := files("main.vnsl", tram, "lang/de.csv", "id,translation\nui.quit,Ende\n"), slots.Memory()
	open(t, story, novel.Options{Store: store, Language: "en"}).Close()
	t.Setenv("LC_ALL", "fr_FR.UTF-8")
	open(t, story, novel.Options{Store: store}).Close()
	t.Setenv("LC_ALL", "de_AT.UTF-8")
	if got := open(t, story, novel.Options{Store: store}).Language(); got != "de" {
		t.Errorf("the language is %q", got)
	}
}

func TestReloadAfterTheProgramHasClosedTheMixer(t *testing.T) {
	story := files("main.vnsl", tram)
	p := open(t, story, novel.Options{})
	p.Mixer().Close()
	story["bell.wav"] = story["main.vnsl"]
	if _, err := p.Reload(); err != nil {
		t.Error(err)
	}
}

func TestLanguagesGoByTheirOwnNames(t *testing.T) {
	catalog := locale.Catalog{locale.FromMap("fr", map[string]string{"ui.language": "Le français"})}
	for tag, want := range map[string]string{
		"ja": "日本語", "pt-BR": "Português (Brasil)", "de-AT": "Deutsch (AT)", "tlh": "tlh", "fr": "Le français", "fr-CA": "Français (CA)",
	} {
		if got := novel.LanguageName(catalog, tag); got != want {
			t.Errorf("%s is %q, want %q", tag, got, want)
		}
	}
}
