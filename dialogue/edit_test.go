package dialogue_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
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
		{"line deleted", []string{"        Host: Two coins, please.\n", ""}, []string{"Host: Come in out of the rain.", menu}, 0, 1},
		{"option replaced", []string{cider, "    * A mug of milk\n        Host: The goat is asleep.\n"},
			[]string{"Host: Come in out of the rain.", "Host: What will it be?[A mug of milk|Any news from the coast?|Nothing]"}, 0, 2},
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

// piece is a part of a random Clyde script. Its number is written as a tag, which
// anchors do not look at, so the test knows what a piece has really become.
type piece struct {
	kind     string // "line", "menu", "option" or "block"
	number   int
	text     string
	children []*piece
}

type author struct {
	*rand.Rand
	count int
}

var vocabulary = strings.Fields("goose anvil ferry turnip lantern bridge cellar bell cart harvest well fiddle stole sank found mend sell under behind")

// words are often stock phrases, so that scripts are full of twins.
func (a *author) words() string {
	if a.IntN(4) == 0 {
		return []string{"Yes", "No", "Hmm"}[a.IntN(3)]
	}
	var words []string
	for range 3 + a.IntN(4) {
		words = append(words, vocabulary[a.IntN(len(vocabulary))])
	}
	return strings.Join(words, " ")
}

func (a *author) piece(kind string, depth int) *piece {
	a.count++
	p := &piece{kind: kind, number: a.count, text: a.words()}
	switch kind {
	case "menu":
		for range 2 + a.IntN(3) {
			p.children = append(p.children, a.piece("option", depth))
		}
	case "option", "block":
		for range 1 + a.IntN(4) {
			p.children = append(p.children, a.piece("line", 0))
			if depth > 0 && a.IntN(3) == 0 {
				p.children = append(p.children, a.piece("menu", depth-1))
			}
		}
	}
	return p
}

// parents lists the pieces that have children.
func (p *piece) parents() (list []*piece) {
	for _, child := range p.children {
		list = append(list, child.parents()...)
	}
	if len(p.children) > 0 {
		list = append(list, p)
	}
	return list
}

func (a *author) edit(root *piece) {
	parents := root.parents()
	p := parents[a.IntN(len(parents))]
	i := a.IntN(len(p.children))
	switch child := p.children[i]; a.IntN(4) {
	case 0:
		p.children = slices.Insert(p.children, i, a.piece(child.kind, 1))
	case 1:
		if len(p.children) > 1 {
			p.children = slices.Delete(p.children, i, i+1)
		}
	case 2:
		child.text += " " + vocabulary[a.IntN(len(vocabulary))]
	case 3:
		p.children = slices.Delete(p.children, i, i+1)
		p.children = slices.Insert(p.children, a.IntN(len(p.children)+1), child)
	}
}

func (p *piece) write(out *strings.Builder, indent string, parent int) {
	inner := indent + "    "
	switch p.kind {
	case "block":
		fmt.Fprintf(out, "== %s %d\n", p.text, p.number)
		inner = ""
	case "option":
		fmt.Fprintf(out, "%s+ %s #n%d\n", indent, p.text, p.number)
	default:
		fmt.Fprintf(out, "%s%s #n%d #in%d\n", indent, p.text, p.number, parent)
	}
	for _, child := range p.children {
		child.write(out, inner, p.number)
	}
}

func (p *piece) script() string {
	var out strings.Builder
	for _, block := range p.children {
		block.write(&out, "", 0)
	}
	return out.String()
}

func TestUnderRandomEditsAWrongBranchIsNeverSilent(t *testing.T) {
	const rounds = 2000
	var survived, resumed, wrong int
	for seed := range uint64(rounds) {
		a := &author{Rand: rand.New(rand.NewPCG(seed, 1))}
		root := &piece{children: []*piece{a.piece("block", 2), a.piece("block", 2)}}
		before := root.script()
		rt := load("a.clyde", before)
		talk := must(rt.StartAt("a", rt.Program().Scripts()[0].Entries[0]))
		var at dialogue.Step
		var save []byte
		picked := map[string]bool{}
		for range 1 + a.IntN(12) {
			step := must(talk.Next())
			if step.Kind == dialogue.StepEnd {
				break
			}
			if at, save = step, must(rt.Save()); step.Kind == dialogue.StepMenu {
				i := a.IntN(len(step.Options))
				choose(t, step, i)
				picked[step.Options[i].Tags[0]] = true
			}
		}
		for range 1 + a.IntN(6) {
			a.edit(root)
		}
		after := root.script()
		patched := load("a.clyde", after)
		report := must(patched.Restore(save))
		fail := func(what string) {
			t.Fatalf("seed %d: %s\n%+v\n--- before\n%s--- after\n%s", seed, what, report, before, after)
		}
		isOwn := func(p dialogue.Place) bool { return p.Conversation != 0 }
		if strings.Contains(after, " #"+at.Tags[0]+" ") {
			survived++
		}
		if slices.ContainsFunc(report.Lost, isOwn) {
			continue
		}
		now := must(only(t, patched).Next())
		switch sameBranch := now.Tags[1] == at.Tags[1]; {
		case now.Tags[0] == at.Tags[0]:
			resumed++
		case !slices.ContainsFunc(report.Moved, isOwn) && (!sameBranch || now.Text != at.Text):
			fail(fmt.Sprintf("saved at %v, silently resumed at %v", at.Tags, now.Tags))
		case !sameBranch:
			wrong++
		}
		for _, option := range now.Options {
			if option.Chosen && !picked[option.Tags[0]] && len(report.Moved) == 0 {
				fail(fmt.Sprintf("%v is silently taken for picked", option.Tags))
			}
		}
	}
	// Reporting everything as lost or moved would be safe, and useless.
	t.Logf("of %d saves whose place survived, %d resumed there; %d resumed in another branch and said so", survived, resumed, wrong)
	if resumed < survived*97/100 || wrong > rounds/200 {
		t.Error("too few saves find their place")
	}
}
