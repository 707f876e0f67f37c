package clyde_test

import (
	"strings"
	"testing"

	"github.com/palaver/palaver/dialogue"
)

func TestLinksStartFromTheStartedScript(t *testing.T) {
	rt := files{
		"north/ida.clyde":     "@link talk = ../shared/talk\n-> @talk",
		"north/weather.clyde": "Snow.",
		"south/bo.clyde":      "@link talk = ../shared/talk.clyde -- the same\n-> @talk",
		"south/weather.clyde": "Sun.",
		"shared/talk.clyde":   "@link sky = ./deep/sky\n{ set n += 1 }\n-> @sky\nVisit %n%.",
		// Neither this nor talk can be played alone, yet the folder loads.
		"shared/deep/sky.clyde": "@link weather\n-> @weather",
	}.load(t)
	for _, test := range [][2]string{{"ida", "Snow. | Visit 1."}, {"bo", "Sun. | Visit 1."}, {"ida", "Snow. | Visit 2."}} {
		if got := play(t, rt, test[0]); got != test[1] {
			t.Errorf("%s: got %q, want %q", test[0], got, test[1])
		}
	}
	if got := play(t, rt, "talk"); !strings.HasPrefix(got, "shared/deep/sky.clyde:2:4: the linked file shared/weather.clyde does not exist") {
		t.Errorf("talk alone: %s", got)
	}
}

func TestLinkedCodeIsShared(t *testing.T) {
	rt := files{
		"ida.clyde":       "@link shop = inn\\Shop\n-> @shop",
		"far/bo.clyde":    "@link shop = ../inn/shop\n-> @shop",
		"inn/shop.clyde":  "@link back = ./stock\n-> @back.list",
		"inn/stock.clyde": "@link shop = ./shop\n== list\n* Rope\n* Lamp",
	}.load(t)
	if got := play(t, rt, "ida", 0) + play(t, rt, "bo"); got != "[Rope, Lamp][Lamp]" {
		t.Errorf("got %q", got)
	}
}

func TestCountIsKeptForALinkedFile(t *testing.T) {
	project := files{"main.clyde": "@link tally\n* A\n  -> @tally\n* B", "tally.clyde": "%OPTIONS_COUNT% left."}
	p, err := dialogue.Compile(project.fs(), &dialogue.Options{Paths: []string{"main.clyde"}})
	if err != nil {
		t.Fatal(err)
	}
	if got := play(t, dialogue.New(p), "main", 0); got != "[A, B] | 1 left." {
		t.Errorf("got %q", got)
	}
}

func TestCalledScriptHasItsOwnVariables(t *testing.T) {
	rt := files{
		"main.clyde":  "{ set n = 1 } { trigger call('other', 'two') }\nBack with %n%.",
		"other.clyde": "== two\n{ set n += 5 } There with %n%.\n-> END",
	}.load(t)
	if got := play(t, rt, "main"); got != "There with 5. | Back with 1." {
		t.Errorf("got %q", got)
	}
}

func TestBrokenLinks(t *testing.T) {
	for want, project := range map[string]files{
		`main.clyde:2:4: inn.clyde has no block "celar"; did you mean "cellar"?`: {
			"main.clyde": "@link inn\n-> @inn.celar", "inn.clyde": "== cellar"},
		"main.clyde:2:4: cannot link to ../inn.clyde: the path leads outside": {
			"main.clyde": "@link inn = ../inn\n-> @inn"},
		"main.clyde:2:4: cannot read the linked file inn.clyde": {
			"main.clyde": "@link inn\n-> @inn", "inn.clyde": "\x00\x00\x00"},
		// The link works from the inn's own folder, but not from the script that uses it.
		"inn/bar.clyde:2:4: the linked file ale.clyde does not exist": {
			"main.clyde": "@link bar = inn/bar\n-> @bar", "inn/bar.clyde": "@link ale\n-> @ale", "inn/ale.clyde": ""},
	} {
		if _, err := dialogue.Load(project.fs()); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v\nwant %s", err, want)
		}
	}
	if got := play(t, load(t, "@link unused\nFine."), "main"); got != "Fine." {
		t.Errorf("with an unused link: %q", got)
	}
}
