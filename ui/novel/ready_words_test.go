package novel_test

import (
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/hajimehoshi/ebiten/v2/examples/resources/fonts"

	"github.com/palaver/palaver/dialogue/locale"
	"github.com/palaver/palaver/ui/novel"
)

func TestEveryWordIsReadyInEveryLanguage(t *testing.T) {
	catalog, err := locale.Load(os.DirFS("model-translated"))
	if err != nil || len(catalog) < 12 {
		t.Fatalf("%d tables, %v", len(catalog), err)
	}
	holes := func(text string) []string {
		return slices.Sorted(slices.Values(regexp.MustCompile(`\{\w+\}`).FindAllString(text, -1)))
	}
	for _, table := range catalog {
		words := map[string]string{}
		for _, row := range table.Rows {
			words[row.ID] = row.Translation
		}
		if len(strings.Fields(words["ui.slot.months"])) != 12 {
			t.Errorf("%s has not 12 months", table.File)
		}
		for _, w := range novel.Words() {
			if strings.HasPrefix(w.Key, "ui.") && (words[w.Key] == "" || !slices.Equal(holes(words[w.Key]), holes(w.English))) {
				t.Errorf("model-translated/%s has %q for %s (%q)", table.File, words[w.Key], w.Key, w.English)
			}
			delete(words, w.Key)
		}
		if len(words) > 0 {
			t.Errorf("%s has words that the UI lacks: %v", table.File, words)
		}
	}
}

func TestReadyWordsFillTheGapsOfANovelsTables(t *testing.T) {
	japanese := [][]byte{fonts.MPlus1pRegular_ttf}
	for _, c := range []struct {
		options        novel.Options
		system         string
		newGame, setup string
	}{
		{novel.Options{}, "de_AT", "Los!", "Optionen"},
		{novel.Options{}, "fr_FR", "New game", "Settings"}, // the story is not in French
		{novel.Options{Language: "pt-PT"}, "C", "Novo jogo", "Opções"},
		{novel.Options{Language: "nl"}, "C", "New game", "Settings"},
		{novel.Options{Language: "ja", Fonts: japanese}, "C", "はじめから", "設定"},
		{novel.Options{Language: "ja"}, "C", "New game", "Settings"}, // no font has the letters
	} {
		t.Setenv("LC_ALL", c.system)
		open(t, files("main.vnsl", tram, "lang/de.csv", "id,translation\nui.newGame,Los!\nui.settings,\n"), c.options).says("ui.newGame", c.newGame, "ui.settings", c.setup)
	}
}

func TestTheFirstOfTheSystemsLanguagesThatTheNovelHasIsUsed(t *testing.T) {
	t.Setenv("LC_ALL", "fi_FI.UTF-8")
	for _, list := range []string{"sv:de_CH:en", "(\n    \"ko-KR\",\n    de,\n    \"en-GB\"\n)\n"} {
		t.Setenv("LANGUAGE", list)
		if got := open(t, files("main.vnsl", tram, "lang/de.csv", "id,translation\n"), novel.Options{}).Language(); got != "de" {
			t.Errorf("%q gave %q", list, got)
		}
	}
}
