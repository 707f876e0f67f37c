package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func TestGettextAcceptsThePOExport(t *testing.T) {
	need(t, "msgfmt", "gettext")
	novel, err := filepath.Abs("../../../examples/novel/story")
	if err != nil {
		t.Fatal(err)
	}
	enterArchive(t, `
-- odd/a.clyde --
Ann: "She said \"no\", 100% of the time \\ twice." $said
Ann: Same.
Ann: Same.
Ann: %n% eggs. $eggs
-- odd/b.txt --
Two
lines.
-- pl.csv --
id,text,translation
said,Other words,"Nie,
""nie""
"
eggs[one],,jajko
eggs[few],,jajka
gone,Gone,Nie ma
ui.auto,,Auto
`)
	for _, args := range [][]string{
		{"odd"}, {"odd", "--merge", "pl.csv"}, {novel, "--merge", filepath.Join(novel, "lang", "ja.csv")},
	} {
		r := palaver("", append([]string{"strings", "--format", "po"}, args...)...)
		msgfmt := exec.Command("msgfmt", "--check", "--use-fuzzy", "--output-file", "out.mo", "-")
		msgfmt.Stdin = strings.NewReader(r.Out)
		if complaints, err := msgfmt.CombinedOutput(); err != nil || r.Code != exitOK {
			t.Errorf("%q: %v\n%s%s", args, err, r.Err, complaints)
		}
	}
}

func TestWritingATableKeepsWhatIsThere(t *testing.T) {
	for _, c := range []struct {
		args string
		code int
		file string
		want []string
	}{
		{"--merge de.po --output de.po", exitOK, "de.po", []string{`msgstr "Bier?"`}},
		{"--merge de.po --output fr.csv", exitFailure, "fr.csv", []string{"Bière?"}},
		{"--merge fr.csv --output fr.csv", exitOK, "fr.csv", []string{"\ufeffid,speaker", "Bière?"}},
		{"--merge de.po --output inn.clyde", exitFailure, "inn.clyde", []string{"Ale? $ale"}},
		{"--merge de.po --merge ui.csv --ui --output new/de.csv", exitOK, "new/de.csv",
			[]string{"Ale?,Bier?,inn", "Helles?,OBSOLETE", "ui.log,", ",Verlauf,", "ui.skip,,Skip", "game.about,,An inn."}},
	} {
		t.Run(c.args, func(t *testing.T) {
			enterArchive(t, "-- inn.clyde --\nAle? $ale\n-- de.po --\nmsgctxt \"ale\"\nmsgid \"Ale?\"\nmsgstr \"Bier?\"\n"+
				"-- fr.csv --\n\ufeffid,translation\nale,Bière?\n-- ui.csv --\nid,translation\nale,Helles?\nui.log,Verlauf\n"+
				"-- novel.json --\n{\"about\": \"An inn.\"}\n")
			if r := palaver("", strings.Fields("strings . "+c.args)...); r.Code != c.code {
				t.Fatalf("got %+v", r)
			}
			got, err := os.ReadFile(c.file)
			for _, want := range c.want {
				if strings.Count(string(got), want) != 1 {
					t.Errorf("want %q once (%v) in\n%s", want, err, got)
				}
			}
		})
	}
}

func TestTranslatorsSeeANovelsTitle(t *testing.T) {
	enterArchive(t, `
-- story/main.vnsl --
Hello.
-- story/novel.json --
{"title": "Crumbs"}
`)
	if r := palaver("", "strings", "--ui", "story"); !strings.Contains(r.Out, "\ngame.title,,Crumbs,") {
		t.Errorf("the title is not in the table: %+v", r)
	}
}

func TestANovelsRowsAreListedFromAnyFolder(t *testing.T) {
	enterArchive(t, "-- palaver.json --\n-- story/main.vnsl --\nHello.\n-- story/novel.json --\n{\"about\": \"A short story.\"}\n")
	for _, path := range []string{"story", "story/main.vnsl"} {
		if r := palaver("", "strings", "--ui", path); !strings.Contains(r.Out, "game.about,,A short story.") {
			t.Errorf("%s: the row is missing; the errors are %q", path, r.Err)
		}
	}
}
