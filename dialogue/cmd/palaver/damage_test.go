package main

import (
	"strings"
	"testing"

	"golang.org/x/tools/txtar"
)

func TestCheckFindsSpoiltTranslations(t *testing.T) {
	for rows, want := range map[string]string{
		"a,GrÃ¼ÃŸe":         `garbled "Grüße"`,
		"a,Ð”Ð°":            `garbled "Да"`,
		"a,????? ???!":      "lost letters",
		"a,Dzi?kuj?":        "lost letters",
		"a,Gr\uFFFD\uFFFDe": "lost letters",
		"a,Ja\na,Nein":      "differs from the one at line 2",
		"a,#NAME?":          "spreadsheet's error",
		"a,Ja\na,Ja":        "No mistakes",
		"a,Fuß“":            "No mistakes",
		"a,Was?? Grüße?":    "No mistakes",
		"a,本当?はい":           "No mistakes",
	} {
		enterFolder(t, txtar.Parse([]byte("-- a.clyde --\nHello. $a\n-- de.csv --\nid,translation\n"+rows)).Files)
		if r := palaver("", "check", "--strings", "de.csv", "."); !strings.Contains(r.Out+r.Err, want) || strings.Count(r.Out+r.Err, ": warning: the translation") > 1 {
			t.Errorf("%s: want only %q in\n%s%s", rows, want, r.Out, r.Err)
		}
	}
}

func TestCheckKnowsARecordingWithoutItsIDsPrefix(t *testing.T) {
	enterFolder(t, txtar.Parse([]byte("-- a.yarn --\ntitle: Start\n---\nHi. #line:a1\n===\n-- art/voice/a1.ogg --\n-- art/voice/a2.ogg --\n")).Files)
	r := palaver("", "check", "--assets", "art", ".")
	if said := r.Out + r.Err; strings.Contains(said, "a1.ogg") || !strings.Contains(said, "a2.ogg") {
		t.Error(said)
	}
}
