package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func TestGettextAcceptsThePOExport(t *testing.T) {
	if _, err := exec.LookPath("msgfmt"); err != nil {
		if os.Getenv("CI") != "" {
			t.Fatal(err)
		}
		t.Skip("msgfmt is missing; on Debian or Ubuntu: apt-get install gettext")
	}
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
