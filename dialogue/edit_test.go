package dialogue_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/palaver/palaver/dialogue"
)

const inn = `-> bar
Host: Good night.

== bar
Host: Come in out of the rain.
Host: What will it be?
    * A mug of cider
        Host: Pressed last autumn.
        Host: Two coins, please.
        <-
    * Any news from the coast?
        Host: The ferry has sunk again.
        <-
    + Nothing
<-
`

func TestASaveOutlivesEdits(t *testing.T) {
	const cider = "    * A mug of cider\n        Host: Pressed last autumn.\n        Host: Two coins, please.\n        <-\n"
	const menu = "Host: What will it be?[Any news from the coast?|Nothing]"
	for _, c := range []struct {
		name        string
		edits       []string
		want        []string // after loading a save at "Two coins"
		moved, lost int
	}{
		{"lines inserted", []string{"        Host: Two", "        Host: Mind the pips.\n        Host: Two"}, []string{"Host: Two coins, please.", menu}, 0, 0},
		{"lines deleted", []string{"        Host: Pressed last autumn.\n", ""}, []string{"Host: Two coins, please.", menu}, 0, 0},
		{"line reworded", []string{"Two coins, please.", "That is three coins, please."}, []string{"Host: That is three coins, please.", menu}, 1, 0},
		{"option added above", []string{"    * A mug", "    * A bed\n    * A mug"},
			[]string{"Host: Two coins, please.", "Host: What will it be?[A bed|Any news from the coast?|Nothing]"}, 0, 0},
		{"options reordered", []string{cider, "", "    + Nothing\n", "    + Nothing\n" + cider}, []string{"Host: Two coins, please.", menu}, 0, 0},
		{"option reworded", []string{"A mug of cider", "Something to drink"}, []string{"Host: Two coins, please.", menu}, 1, 0},
		{"block renamed", []string{"bar", "tap room"}, []string{"Host: Two coins, please.", menu}, 2, 0},
		{"line deleted", []string{"        Host: Two coins, please.\n", ""}, []string{menu}, 0, 1},
		{"option replaced", []string{cider, "    * A mug of milk\n        Host: The goat is asleep.\n"},
			[]string{"Host: What will it be?[A mug of milk|Any news from the coast?|Nothing]"}, 0, 2},
	} {
		t.Run(c.name, func(t *testing.T) {
			rt := load("scripts/inn.clyde", inn)
			talk := start(rt, "inn")
			choose(t, expect(t, talk, "Host: Come in out of the rain.", "Host: What will it be?[A mug of cider|Any news from the coast?|Nothing]"), 0)
			expect(t, talk, "Host: Pressed last autumn.", "Host: Two coins, please.")

			patched := load("moved/inn.clyde", strings.NewReplacer(c.edits...).Replace(inn))
			report := must(patched.Restore(must(rt.Save())))
			if len(report.Moved) != c.moved || len(report.Lost) != c.lost {
				t.Errorf("want %d moved and %d lost: %+v", c.moved, c.lost, report)
			}
			talk = only(t, patched)
			last := expect(t, talk, c.want...)
			choose(t, last, len(last.Options)-1)
			expect(t, talk, "Host: Good night.", "end")
		})
	}
}

func TestAPickAfterAnEditPlaysItsOwnBranch(t *testing.T) {
	for name, c := range map[string]struct{ before, after string }{
		"a.clyde": {"* Left\n    West.\n* Right\n    East.\n", "* Up\n    North.\n* Left\n    West.\n* Right\n    East.\n"},
		"a.sam": {"§ A\nHero:\n    -- Left\n        * West.\n    -- Right\n        * East.\n",
			"§ A\nHero:\n    -- Up\n        * North.\n    -- Left\n        * West.\n    -- Right\n        * East.\n"},
		"a.vnsl": {"Way?\n\t? Left\n\t\tWest.\n\t? Right\n\t\tEast.\n", "Way?\n\t? Up\n\t\tNorth.\n\t? Left\n\t\tWest.\n\t? Right\n\t\tEast.\n"},
		"a.txt": {"@if q == l\nWest.\n@end\n@endif\n@select\nq: Way?\nl: Left\nr: Right\n@endselect\n",
			"@if q == l\nWest.\n@end\n@endif\n@select\nq: Way?\nu: Up\nl: Left\nr: Right\n@endselect\n"},
	} {
		t.Run(name, func(t *testing.T) {
			rt, patched := load(name, c.before), load(name, c.after)
			must(start(rt, "a").Next())
			same(t, dialogue.Report{Exact: 1}, must(patched.Restore(must(rt.Save()))))
			menu := must(only(t, patched).Next())
			same(t, true, strings.HasSuffix(describe(menu), "[Up|Left|Right]"))
			choose(t, menu, 1)
			expect(t, only(t, patched), "West.")
		})
	}
}

func TestALostScriptEndsItsConversationAndKeepsVariables(t *testing.T) {
	rt, patched := load("a.txt", "@set gold = 4\nHi.\n"), load("b.clyde", "Ho.\n")
	expect(t, start(rt, "a"), "Hi.")
	report := must(patched.Restore(must(rt.Save())))
	same(t, `[a.txt: the saved line "Hi." is lost; the conversation ends]`, fmt.Sprint(report.Lost))
	same(t, []int{0, 4}, []int{len(patched.Conversations()), patched.Get("a.gold").Int()})
}

func TestHotReload(t *testing.T) {
	rt := load("a.txt", "@set n ++\n[Ann]\nGood mornign.\n@message wave\nBye.\n")
	c := start(rt, "a")
	line := must(c.Poll())
	_, err := rt.ReloadFS(folder("a.txt", "@broken\n"))
	wantError(t, err, "a.txt:1:1")
	same(t, true, line.Waiting())

	const fixed = "@set n ++\n[Ann]\nGood morning.\n@message wave\nFarewell.\n"
	same(t, 1, len(must(rt.ReloadFS(folder("a.txt", fixed))).Moved))
	again := must(c.Poll())
	same(t, []any{"Good morning.", line.Serial}, []any{again.Text, again.Serial})

	var releases []func()
	rt.On("wave", func(e dialogue.Event) { releases = append(releases, e.Hold()) })
	line.Continue()
	expect(t, c, "idle")
	must(rt.Reload(must(dialogue.Compile(folder("a.txt", "New.\n"+fixed), nil))))
	expect(t, c, "idle")
	releases[0]()
	expect(t, c, "Farewell.")
	same(t, []int{1, 1}, []int{len(releases), rt.Get("a.n").Int()})
}

func TestEqualLinesAreToldApartByTheirConditions(t *testing.T) {
	for name, form := range map[string]struct{ head, branch, tail string }{
		"a.txt":       {"@if g.sWay == none\n", "@elseif g.sWay == WAY\nOk.\n@set g.sGot = WAY\n", "@endif\n"},
		"a.clyde":     {"", "{ @g.sWay == \"WAY\" }\n    Ok.\n    { set @g.sGot = \"WAY\" }\n", ""},
		"match.clyde": {"{ match @g.sWay\n", "    'WAY':\n        Ok.\n        { set @g.sGot = 'WAY' }\n", "}\n"},
		"a.sam":       {"§ A\n", "[g.sWay == WAY]\n    * Ok.\n    { g.sGot = WAY }\n", ""},
		"pick.sam":    {"§ A\n?\n", "    - [g.sWay == WAY]\n        * Ok.\n        { g.sGot = WAY }\n", ""},
	} {
		script := func(ways string) *dialogue.Runtime {
			text := form.head
			for way := range strings.FieldsSeq(ways) {
				text += strings.ReplaceAll(form.branch, "WAY", way)
			}
			return load(name, text+form.tail)
		}
		rt := script("East West North")
		rt.Set("g.sWay", dialogue.String("West"))
		expect(t, start(rt, name), "Ok.")
		for _, ways := range []string{"Up East West North", "East West North Up", "West North East", "North West", "East North Up West", "East North"} {
			t.Run(name+" "+ways, func(t *testing.T) {
				patched := script(ways)
				report := must(patched.Restore(must(rt.Save())))
				if !strings.Contains(ways, "West") {
					same(t, 1, len(report.Lost))
					return
				}
				expect(t, only(t, patched), "Ok.", "end")
				same(t, []any{0, "West"}, []any{len(report.Lost), patched.Get("g.sGot").String()})
			})
		}
	}
}

func TestARenamedFileIsReportedSinceItsVariablesHaveNewNames(t *testing.T) {
	const script = "@set gold = 4\nHi.\n"
	rt, patched := load("king.txt", script), load("queen.txt", script)
	expect(t, start(rt, "king"), "Hi.")
	report := must(patched.Restore(must(rt.Save())))
	same(t, "[queen.txt:1: the saved block is taken to be this one]", fmt.Sprint(report.Moved))
	expect(t, only(t, patched), "Hi.")
}
