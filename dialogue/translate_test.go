package dialogue_test

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/locale"
)

func speak(t *testing.T, rt *dialogue.Runtime, tables ...*locale.Table) {
	t.Helper()
	if err := rt.SetTranslation(tables...); err != nil {
		t.Fatal(err)
	}
}

func TestEveryTextCanBeTranslatedWithoutIDs(t *testing.T) {
	for name, c := range map[string]struct {
		script string
		want   []string
	}{
		"a.txt":   {"[Ann]\nHi.\n@select\nq: Well?\ny: Yes\n@endselect\n", []string{"ANN: HI.", "WELL?[YES]"}},
		"a.clyde": {"Ann: Hi.\nAnn: Well?\n    *= Yes\n", []string{"ANN: HI.", "ANN: WELL?[YES]", "YES"}},
		"a.sam":   {"§ A\nAnn> Hi.\nBo:\n    - Yes\n", []string{"ANN: HI.", "BO: [YES]", "BO: YES"}},
		"a.vnsl":  {"Character: a\n\t- name: Ann\na; Hi.\na; Well?\n\t? Yes\n", []string{"ANN: HI.", "ANN: WELL?[YES]"}},
	} {
		t.Run(name, func(t *testing.T) {
			table := load("work/"+name, c.script).Program().Strings()
			seen := map[string]bool{}
			for i, row := range table.Rows {
				table.Rows[i].Translation = strings.ToUpper(row.Text)
				if seen[row.Text] {
					t.Errorf("%q is listed twice", row.Text)
				}
				seen[row.Text] = true
			}
			rt := load("game/scripts/"+name, c.script)
			speak(t, rt, table)
			talk := start(rt, "a")
			choose(t, expect(t, talk, c.want[:2]...), 0)
			expect(t, talk, c.want[2:]...)
		})
	}
}

func TestSuffixesChooseAVariant(t *testing.T) {
	rt := load("a.clyde", "Hello, friend. $hi&kin&@rank\n")
	table := locale.FromMap("en", map[string]string{"hi": "Hi.", "hi&F": "Hi, sister.", "hi&F&dame": "Hail, %@rank%.", "hi&M": ""})
	speak(t, rt, table)
	for _, c := range [][3]string{{"", "", "Hi."}, {"F", "", "Hi, sister."}, {"F", "dame", "Hail, dame."}, {"F", "cook", "Hi."}, {"M", "", "Hi."}} {
		rt.Set("a.kin", dialogue.String(c[0]))
		rt.Set("rank", dialogue.String(c[1]))
		same(t, "hi", expect(t, start(rt, "a"), c[2]).ID)
	}
	table = locale.FromMap("en", map[string]string{"hi_M": "Hi, brother."})
	table.SuffixSeparator = "_"
	speak(t, rt, table)
	expect(t, start(rt, "a"), "Hi, brother.")
}

func TestPluralsFollowCLDR(t *testing.T) {
	rt := load("a.clyde", "%who% has %n% coins. $coins\n")
	rt.Set("a.who", dialogue.String("Ann"))
	speak(t, rt, locale.FromMap("ru", map[string]string{
		"coins[0]": "нет", "coins[one]": "%n% монета", "coins[few]": "%n% монеты", "coins[many]": "%n% монет", "coins": "%n% монеты…",
	}))
	for n, want := range map[float64]string{0: "нет", 1: "1 монета", 21: "21 монета", 3: "3 монеты", 11: "11 монет", 1.5: "1.5 монеты…"} {
		rt.Set("a.n", dialogue.Float(n))
		expect(t, start(rt, "a"), want)
	}
}

func TestARegionFallsBackToItsLanguageThenTheSource(t *testing.T) {
	catalog := must(locale.Load(folder("lang/pt.csv", "id,translation\na,comboio\nb,olá\ngame.title,Título\n", "lang/pt_BR.csv", "id,translation\na,trem\n")))
	rt := load("a.clyde", "train $a\nhello $b\nbye $c\n")
	speak(t, rt, catalog.For("pt-BR")...)
	expect(t, start(rt, "a"), "trem", "olá", "bye")
	same(t, []string{"pt-BR", "Título", "Quit"}, []string{rt.Language(), rt.Translate("game.title", "Title"), rt.Translate("ui.quit", "Quit")})
}

func TestBadRowsAreReportedAndTheRestIsUsed(t *testing.T) {
	rt := load("a.clyde", "[b]One[/b] $a\nTwo %gold% $b\nThree $c\n", "k.txt", "Hail, {hero:}.\n")
	key := rt.Program().Strings().Rows[3].ID
	table := must(locale.Parse("de.csv", []byte("id,translation\na,[b]Eins\nb,Zwei %glod%\nc,Drei\n"+key+",Heil {held:}.\n")))
	wantError(t, rt.SetTranslation(table), "de.csv:2:1: the translation of a: broken markup",
		`de.csv:3:1: the translation of b: unknown placeholder %glod%; did you mean "%gold%"?`, `de.csv:5:1`, `"held"`)
	expect(t, start(rt, "a"), "One", "Two ", "Drei")
}

func TestTheLanguageChangesInMidLineWithNoOtherEffect(t *testing.T) {
	rt := load("a.clyde", "{ set n += 1 } { trigger bell } Ann: Visit %n%. $v\n")
	bells := 0
	rt.On("bell", func(dialogue.Event) { bells++ })
	c := start(rt, "a")
	first := must(c.Poll())
	var quote dialogue.Quote
	if err := json.Unmarshal(must(json.Marshal(first.Quote())), &quote); err != nil {
		t.Fatal(err)
	}
	rt.Set("a.n", dialogue.Int(9))

	speak(t, rt, locale.FromMap("de", map[string]string{"v": "Besuch %n%.", "name:Ann": "Anna"}))
	again := must(c.Poll())
	same(t, "Anna: Besuch 1. Ann true 1", fmt.Sprint(describe(again), " ", again.Character, " ", again.Serial == first.Serial, bells))
	same(t, "Besuch 1.", rt.Requote(quote).Styled.Plain)
	must(rt.ReloadFS(folder("a.clyde", "New.\n{ set n += 1 } { trigger bell } Ann: Visit %n%. $v\n")))
	same(t, "Anna: Besuch 1.", describe(must(c.Poll())))
	speak(t, rt)
	same(t, "Ann: Visit 1.", describe(must(c.Poll())))
}

func TestLinesThatShareAnIDAreTranslatedEachForItself(t *testing.T) {
	rt := load("a.clyde", "Hello. $L1\n", "b.clyde", "Goodbye. $L1\n")
	table := rt.Program().Strings()
	same(t, 2, len(table.Rows))
	table.Rows[0].Translation, table.Rows[1].Translation = "Hallo.", "Tschüs."
	table.Rows[0], table.Rows[1] = table.Rows[1], table.Rows[0]
	same(t, nil, rt.SetTranslation(rt.Program().Strings().Merge(table)))
	expect(t, start(rt, "a"), "Hallo.")
	expect(t, start(rt, "b"), "Tschüs.")
}

func TestEqualLinesKeepTheirOwnTranslationsThroughEdits(t *testing.T) {
	const sword, road, judge = "Is it sharp?\nRight.\n", "Which way?\nRight.\n", "Was it wrong?\nRight.\n"
	old := load("a.clyde", sword+road+judge).Program().Strings()
	for i := 1; i < len(old.Rows); i += 2 {
		old.Rows[i].Translation = "to " + old.Rows[i-1].Text
	}
	for _, name := range []string{"a.clyde", "renamed.clyde"} {
		for _, script := range []string{sword + road + judge, road + judge, judge + sword + road, "New?\nRight.\n" + sword + road + judge} {
			rows := load(name, script).Program().Strings().Merge(old).Rows
			for i := 1; i < strings.Count(script, "\n"); i += 2 {
				if question := rows[i-1].Text; rows[i].Translation != "to "+question && question != "New?" {
					t.Errorf("%s: the answer to %q has the translation %q in\n%s", name, question, rows[i].Translation, script)
				}
			}
		}
	}
}
