package dialogue_test

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/locale"
)

func TestEveryHeaderFromMsginitChoosesAsGettextDoes(t *testing.T) {
	rt := load("a.clyde", "%n% eggs $count\n")
	for line := range strings.Lines(string(must(os.ReadFile("../testdata/tables/msginit.txt")))) {
		if line[0] == '#' {
			continue
		}
		language, rest, _ := strings.Cut(strings.TrimSpace(line), " ")
		header, want, _ := strings.Cut(rest, " | ")
		for _, language := range []string{language, ""} {
			po := fmt.Sprintf("msgid \"\"\nmsgstr \"Language: %s\\n%s\\n\"\n\nmsgctxt \"count\"\nmsgid \"%%n%% eggs\"\nmsgid_plural \"eggs\"\n", language, header)
			for form := range 6 {
				if strings.Contains(want, fmt.Sprint(form)) {
					po += fmt.Sprintf("msgstr[%d] \"%[1]d\"\n", form)
				}
			}
			table := must(locale.Parse("story.po", []byte(po)))
			var merged strings.Builder
			same(t, nil, rt.Program().Strings().Merge(table).WritePO(&merged))
			if !strings.Contains(merged.String(), header) || !strings.Contains(merged.String(), `msgid_plural "eggs"`) {
				t.Errorf("merging lost the header or the plural entry:\n%s", &merged)
			}
			for _, table := range []*locale.Table{table, must(locale.Parse("story.po", []byte(merged.String())))} {
				speak(t, rt, table)
				got := ""
				for n := range len(want) {
					rt.Set("a.n", dialogue.Int(int64(n)))
					for text := range rt.Texts() {
						got += text.Text
					}
				}
				if got != want {
					t.Errorf("%q, %s\n got %s\nwant %s", language, header, got, want)
				}
			}
		}
	}
}

func TestOnlyANumberChoosesThePluralForm(t *testing.T) {
	table := locale.FromMap("ru", map[string]string{"k[one]": "one", "k[few]": "few", "k": "many"})
	for _, c := range [][3]string{
		{"a.clyde", "%hero% has %iN% cats. $k", "few"},
		{"a.clyde", "%hero% and %hero% have cats. $k", "many"},
		{"a.clyde", "%hero% cats. $k", "one"},
		{"a.txt", "{hero:} has {iN:} cats.{id=k:}", "few"},
		{"a.txt", "{pause=1:}{wait:}{a.iN:} cats.{id=k:}", "few"},
		{"a.vnsl", "a.hero|var has a.iN|var cats.{id=k:}", "few"},
		{"a.sam", "§ A\n* [a.hero/] has [a.iN/] cats. # id=k", "few"},
	} {
		rt := load(c[0], c[1])
		rt.Set("a.hero", dialogue.String("21"))
		rt.Set("a.iN", dialogue.Int(3))
		talk := start(rt, "a")
		must(talk.Poll())
		// The line is open already, and has been through a save.
		must(rt.Restore(must(rt.Save())))
		speak(t, rt, table)
		if got := describe(must(rt.Conversations()[0].Poll())); got != c[2] {
			t.Errorf("%q: got %q, want %q", c[1], got, c[2])
		}
	}
}
