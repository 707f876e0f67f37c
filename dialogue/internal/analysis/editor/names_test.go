package editor_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/palaver/palaver/dialogue/internal/analysis/editor"
)

// eachWay tests the index of a whole pass, and that of files which were compiled alone, with and without a mistake.
func eachWay(t *testing.T, test func(t *testing.T, p *project)) {
	broken := map[string]string{"clyde": "{ set }", "sam": "[1 +] -> ", "txt": "@set", "vnsl": "Scene:", "yarn": "title: X\n---\n<<set>>", "hss": "jump"}
	for _, way := range []string{"whole", "alone", "broken alone", "broken whole"} {
		t.Run(way, func(t *testing.T) {
			p := open(t, town)
			for path, text := range p.texts {
				mistake := broken[path[strings.LastIndex(path, ".")+1:]]
				if way == "alone" {
					p.SetText(path, text+"\n")
				} else if way != "whole" && mistake != "" {
					p.SetText(path, text+mistake+"\n")
				}
			}
			if way == "broken whole" {
				p.pass(editor.Reading)
			}
			test(t, p)
		})
	}
}

func TestReferencesAndDefinitions(t *testing.T) {
	eachWay(t, func(t *testing.T, p *project) {
		for _, c := range [][4]string{
			{"inn.clyde", "%go‸ld%", "cellar.clyde:2:gold inn.clyde:2:gold inn.clyde:3:gold", "cellar.clyde:2:gold inn.clyde:2:gold"},
			{"inn.clyde", "-> b‸ar", "inn.clyde:5:bar inn.clyde:7:bar inn.clyde:11:bar", "inn.clyde:7:bar"},
			{"inn.clyde", "wine r‸ack", "cellar.clyde:1:wine rack inn.clyde:4:wine rack", "cellar.clyde:1:wine rack"},
			{"inn.clyde", `"G‸ate"`, "gate.sam:1:Gate inn.clyde:10:Gate", "gate.sam:1:Gate"},
			{"inn.clyde", `"g‸ate"`, "inn.clyde:10:gate", "gate.sam:1:"},
			{"inn.clyde", "gi‸ve", "inn.clyde:11:give", "palaver.json:2:"},
			{"main.vnsl", "town.iF‸ame", "gate.sam:2:town.iFame gate.sam:3:town.iFame inn.clyde:2:@town.iFame main.vnsl:7:town.iFame till.txt:3:town.iFame till.txt:4:town.iFame", "inn.clyde:2:@town.iFame"},
			{"gate.sam", "Yard.we‸ll", "gate.sam:3:well yard.sam:3:well", "yard.sam:3:well"},
			{"gate.sam", "-> ‸again", "gate.sam:2:again gate.sam:5:again", "gate.sam:2:again"},
			{"till.txt", "{co‸ins:}", "till.txt:1:coins till.txt:3:coins", "till.txt:1:coins"},
			{"till.txt", "Do‸ck", "dock.yarn:1:Dock till.txt:5:Dock", "dock.yarn:1:Dock"},
			{"main.vnsl", "goto P‸ier", "main.vnsl:10:Pier pier.vnsl:1:Pier", "pier.vnsl:1:Pier"},
			{"pier.vnsl", "Ro‸ad", "main.vnsl:3:Road main.vnsl:4:Road pier.vnsl:3:Road", "main.vnsl:4:Road"},
			{"pier.vnsl", "a‸nn", "cast.vnsl:1:ann main.vnsl:6:ann main.vnsl:7:ann pier.vnsl:2:ann", "cast.vnsl:1:ann"},
			{"main.vnsl", "b‸ow", "cast.vnsl:3:bow main.vnsl:8:bow", "cast.vnsl:3:bow"},
			{"main.vnsl", "har‸bour", "main.vnsl:5:harbour", "art/harbour.png:1:"},
			{"dock.yarn", "jump B‸oat", "boat.yarn:1:Boat dock.yarn:6:Boat dock.yarn:9:Boat", "boat.yarn:1:Boat"},
			{"boat.yarn", "$fi‸sh", "boat.yarn:4:$fish dock.yarn:3:$fish dock.yarn:5:$fish", "dock.yarn:3:$fish"},
			{"boat.yarn", "$ti‸ps", "boat.yarn:5:$tips dock.yarn:4:$tips main.vnsl:9:tips pier.vnsl:3:tips", "dock.yarn:4:$tips main.vnsl:9:tips"},
			{"yard.sam", "N‸ora", "dock.yarn:5:Nora dock.yarn:7:Nora inn.clyde:3:Nora inn.clyde:8:Nora till.txt:2:Nora yard.sam:3:Nora", "palaver.json:4:"},
			{"sum.hss", "prni ‸0", "sum.hss:1:0 sum.hss:2:0", "sum.hss:1:0"},
		} {
			if got := p.show(p.References(p.at(c[0], c[1]))...); got != c[2] {
				t.Errorf("references of %s:\n got %s\nwant %s", c[1], got, c[2])
			}
			if got := p.show(p.Definitions(p.at(c[0], c[1]))...); got != c[3] {
				t.Errorf("definitions of %s:\n got %s\nwant %s", c[1], got, c[3])
			}
		}
	})
}

func TestHover(t *testing.T) {
	p := open(t, town)
	for _, c := range [][3]string{
		{"inn.clyde", "-> b‸ar", "block bar\nWhere drinks are sold.\nDefined at inn.clyde:7."},
		{"inn.clyde", "%go‸ld", "variable inn.gold\nSet at cellar.clyde:2 and inn.clyde:2."},
		{"inn.clyde", "[‸b]", "style b\nBold text."},
		{"inn.clyde", "#gl‸ad", "mood glad\nMoods: cross, glad"},
		{"inn.clyde", "gi‸ve", "give key|map\nHands over an item."},
		{"inn.clyde", `"k‸ey`, "item: key|map\n"},
		{"inn.clyde", "vis‸ited", "visited(place string) bool\nSays"},
		{"inn.clyde", `"g‸ate`, "script gate.sam\nSamwise"},
		{"main.vnsl", "show a‸nn", "speaker ann\nShown as Anna.\nMoods: shy"},
		{"main.vnsl", "set back‸ground", "set background NAME"},
		{"main.vnsl", "har‸bour", "picture harbour\nart/harbour.png"},
		{"dock.yarn", "jump B‸oat", "node Boat\n"},
		{"boat.yarn", "$f‸ish", "variable fish\n<<declare $fish = 0>>"},
		{"sum.hss", "prni ‸0", "variable sum.i0"},
	} {
		if h, _ := p.Hover(p.at(c[0], c[1])); !strings.HasPrefix(h.Title+"\n"+h.Help, c[2]) {
			t.Errorf("%s: got %q, want %q", c[1], h.Title+"\n"+h.Help, c[2])
		}
	}
}

func TestComplete(t *testing.T) {
	// Each line is typed before another. A name with a ! must not be offered.
	before := map[string]string{"inn.clyde": "-> bar", "gate.sam": "{ iKnocks", "till.txt": "@select", "main.vnsl": "  Action: bow", "dock.yarn": "<<jump", "sum.hss": "prni", "cast.vnsl": "  - Action"}
	for _, c := range [][4]string{
		{"inn.clyde", "-> ‸", "", "bar,!wine rack,!Gate"},
		{"inn.clyde", "-> @cellar.wine r‸", "wine r", "wine rack,!bar"},
		{"inn.clyde", "-> @‸", "", "cellar"},
		{"inn.clyde", "{ set go‸", "go", "gold,@town.iFame,@hero.name,!go"},
		{"inn.clyde", "{ @town.‸ }", "@town.", "@town.iFame,has,dice"},
		{"inn.clyde", "😀 It is %g‸", "g", "gold"},
		{"inn.clyde", "No‸", "No", "Nora,!Guard"},
		{"inn.clyde", "Nora: It is no‸", "", "!Nora,!gold"},
		{"inn.clyde", "Nora: Hm. #‸", "", "cross,glad"},
		{"inn.clyde", "Nora: [wa‸", "wa", "wave"},
		{"inn.clyde", "{ trigger ‸", "", "give,show,call"},
		{"inn.clyde", `{ trigger give("‸`, "", "key,map"},
		{"inn.clyde", `{ trigger call("‸`, "", "gate,till"},
		{"inn.clyde", `{ trigger call("main", "‸") }`, "", "Road,Pier,!bar"},
		{"gate.sam", "-> ‸", "", "again,Yard,!well"},
		{"gate.sam", "-> Yard.‸", "", "well,!again"},
		{"gate.sam", "[‸", "", "iKnocks,town.iFame,!inn.gold"},
		{"gate.sam", "{ iK‸", "iK", "iKnocks"},
		{"gate.sam", "{ show Nora ‸ }", "", "cross,left,at="},
		{"gate.sam", "Gu‸", "Gu", "Guard"},
		{"till.txt", "@se‸", "@se", "@set,@select"},
		{"till.txt", "@if ‸", "", "coins,drink,inn.gold"},
		{"till.txt", "@message playSound, ‸", "", "bell,!harbour"},
		{"till.txt", "[‸", "", "Nora,Guard"},
		{"till.txt", "It is {‸", "", "wave"},
		{"till.txt", "It is {co‸:}", "co", "till.coins"},
		{"main.vnsl", "  Action: goto ‸", "", "Pier,Road,!Dock"},
		{"main.vnsl", "  Action: ‸", "", "bow,set,give,goto"},
		{"main.vnsl", "  Action: set ‸", "", "background,music"},
		{"main.vnsl", "  Action: set background ‸", "", "harbour,none,!bell"},
		{"main.vnsl", "  Action: show ann ‸", "", "shy,!cross"},
		{"main.vnsl", "  Action: show ann ease=‸", "", "bounce"},
		{"main.vnsl", "  Action: var t‸", "t", "tips,town.iFame"},
		{"main.vnsl", "  a‸", "a", "ann"},
		{"main.vnsl", "Include: ‸", "", "pier,!inn"},
		{"cast.vnsl", "  - Action: show ann ‸", "", "shy"},
		{"main.vnsl", "  Action: set background harbour\n    - mask: ‸", "", "ann_shy,!bell"},
		{"main.vnsl", "Character: bea\n  - assets:\n    - glad: an‸\nScene: Next", "an", "ann_shy,!bell"},
		{"dock.yarn", "<<ju‸", "ju", "jump,show"},
		{"dock.yarn", "<<jump ‸", "", "Boat,Dock,!Road"},
		{"dock.yarn", "<<set $‸", "$", "$fish,$wet,$tips"},
		{"dock.yarn", "<<if ‸>>", "", "$wet,visited,has"},
		{"dock.yarn", `<<if visited("‸`, "", "Boat"},
		{"dock.yarn", "<<give ‸", "", "key"},
		{"dock.yarn", "Sa‸", "Sa", "Sailor"},
		{"dock.yarn", "Nora: [sh‸", "sh", "shake"},
		{"sum.hss", "pr‸", "pr", "prnbrk"},
	} {
		p := open(t, town)
		var labels []string
		for _, item := range p.Complete(p.edit(c[0], before[c[0]], c[1]+"\n"+before[c[0]])) {
			labels = append(labels, item.Label)
			if got := p.show(editor.Location{Path: c[0], Range: item.Range}); !strings.HasSuffix(got, ":"+c[2]) {
				t.Errorf("%s: %s replaces %s, want %q", c[1], item.Label, got, c[2])
				break
			}
		}
		for want := range strings.SplitSeq(c[3], ",") {
			if label, isUnwanted := strings.CutPrefix(want, "!"); slices.Contains(labels, label) == isUnwanted {
				t.Errorf("%s: got %q, want %s", c[1], labels, want)
			}
		}
	}
}

func TestRename(t *testing.T) {
	for _, c := range []struct{ path, at, name, in, want, warning string }{
		{"till.txt", "if town.iF‸ame", "iRenown", "main.vnsl", "town.iRenown|var", "Saves hold town.iFame"},
		{"till.txt", "if town.iF‸ame", "iRenown", "gate.sam", "[town.iRenown/]", "3 lines without an id get new keys"},
		{"inn.clyde", "%go‸ld", "purse", "cellar.clyde", "set purse += 1", "Translations that show"},
		{"inn.clyde", "== b‸ar", "tap room", "inn.clyde", `visited("tap room")`, "One line without an id"},
		{"dock.yarn", "title: D‸ock", "Quay", "till.txt", "call, Quay", "Saves name their place"},
		{"boat.yarn", "$t‸ips", "$alms", "pier.vnsl", "if alms > 5", "Saves hold tips"},
		{"yard.sam", "=== Y‸ard", "Court", "gate.sam", "-> Court.well", "Saves name"},
		{"cast.vnsl", "a‸nn", "bea", "main.vnsl", "show bea\n  bea;", "art/ann.png"},
		{"yard.sam", "N‸ora", "Ida", "till.txt", "[Ida]", "palaver.json has the old name"},
		{"gate.sam", "(a‸gain", "knock", "gate.sam", "-> knock", ""},
	} {
		p := open(t, town)
		path, at := p.at(c.path, c.at)
		renaming, err := p.Rename(path, at, c.name)
		p.apply(renaming.Edits...)
		warnings := strings.Join(renaming.Warnings, "\n")
		if err != nil || !strings.Contains(p.texts[c.in], c.want) || !strings.Contains(warnings, c.warning) || c.warning == "" && warnings != "" {
			t.Errorf("%s: %v\n%s\n%s", c.at, err, p.texts[c.in], warnings)
		}
	}
}

func TestRenameRefuses(t *testing.T) {
	for _, c := range [][4]string{
		{"inn.clyde", "town.iF‸ame", "fame", "gate.sam:3"}, // where a name needs its type's letter
		{"till.txt", "set co‸ins", "drink", "would become one with another"},
		{"dock.yarn", "jump B‸oat", "Dock", "is already at"},
		{"main.vnsl", "goto P‸ier", "Old Pier", "would give a mistake"},
		{"sum.hss", "movi ‸0", "x", "HSSL gives"},
		{"inn.clyde", `"g‸ate"`, "door", "rename the file"},
		{"inn.clyde", "co‸ins", "x", "no name here"},
	} {
		p := open(t, town)
		path, at := p.at(c[0], c[1])
		if renaming, err := p.Rename(path, at, c[2]); err == nil || !strings.Contains(err.Error(), c[3]) || renaming.Edits != nil {
			t.Errorf("%s: got %v, want %q", c[1], err, c[3])
		}
	}
}

func TestRenameKeepsMeanings(t *testing.T) {
	const files = `
-- main.clyde --
{ visited("gate") } Ann: Back again.
{ visited("well") } Ann: Thirsty?
-> river
== river
Ann: A river.
-- gate.clyde --
== well
A well.
-- farm.clyde --
== barn
A barn.
`
	for _, c := range [][4]string{
		{"main.clyde", "== r‸iver", "gate", `"gate" at main.clyde:1 would mean something else`},
		{"main.clyde", "A‸nn", "Ann: the elder", `main.clyde:1 would read the name as "Ann"`},
		{"farm.clyde", "b‸arn", "well", "main.clyde:2"},
	} {
		p := open(t, files)
		path, at := p.at(c[0], c[1])
		if _, err := p.Rename(path, at, c[2]); err == nil || !strings.Contains(err.Error(), c[3]) {
			t.Errorf("%s: got %v, want %q", c[2], err, c[3])
		}
	}
}

func TestNarrationInTextFiles(t *testing.T) {
	p := open(t, `
-- main.clyde --
{ set @gold = 1 } { trigger call("letter") }
Ann: You have %@gold%.
-- letter.txt --
Come home soon.
-- sign.txt --
You have {gold:} coins.
`)
	if list := p.mistakes("main.clyde"); list != nil {
		t.Errorf("the call of a plain text gives %v", list)
	}
	path, at := p.at("main.clyde", "@g‸old")
	renaming, err := p.Rename(path, at, "cash")
	p.apply(renaming.Edits...)
	if got := p.texts["sign.txt"]; err != nil || got != "You have {cash:} coins.\n" {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestSpeakersFromVariablesStayInTheirLanguage(t *testing.T) {
	p := open(t, "-- a.clyde --\n[hero/]: Hello.\nAnn: Hello.\n-- b.txt --\n[Bo]\nHello.\n")
	var labels []string
	for _, c := range p.Complete(p.edit("b.txt", "[Bo]", "[‸]")) {
		labels = append(labels, c.Label)
	}
	if got := strings.Join(labels, " "); got != "Ann" {
		t.Errorf("got %q", got)
	}
}

func TestStructure(t *testing.T) {
	p := open(t, town)
	var show func(list []editor.Symbol) string
	show = func(list []editor.Symbol) (text string) {
		for _, s := range list {
			text += fmt.Sprintf("%s %d-%d(%s)", s.Name, s.Range.Start.Line+1, s.Range.End.Line+1, show(s.Children))
		}
		return text
	}
	for path, want := range map[string]string{
		"inn.clyde": "cellar 1-1()bar 7-12() [{6 11} {7 8}]",
		"gate.sam":  "Gate 1-5(again 2-2()) [{0 4}]",
		"till.txt":  "Ale? 8-8() [{3 5} {6 10}]",
		"cast.vnsl": "ann 1-1()bow 3-3() [{0 1} {2 3}]",
		"dock.yarn": "Dock 1-10($fish 3-3()) [{0 9} {5 6}]",
	} {
		if got := fmt.Sprint(show(p.Outline(path)), " ", p.Folds(path)); got != want {
			t.Errorf("%s: got %s, want %s", path, got, want)
		}
	}
	var tokens []string
	for _, token := range p.Tokens("inn.clyde") {
		if line := token.Range.Start.Line; line == 2 || line == 5 {
			tokens = append(tokens, fmt.Sprint(token.Kind, token.Range.Start.Column, "-", token.Range.End.Column))
		}
	}
	if got, want := strings.Join(tokens, " "), "speaker0-4 variable19-23 style33-34 tag48-52 comment0-25"; got != want {
		t.Errorf("tokens: got %s, want %s", got, want)
	}
	if place, _ := p.PlaceAt(p.at("inn.clyde", "What ‸will")); place != (editor.Place{Script: "inn.clyde", Entry: "bar", Line: 9}) {
		t.Errorf("place: %v", place)
	}
	if chart, err := p.Chart("dock.yarn", editor.Mermaid); !strings.Contains(chart, "Again?") || !strings.Contains(chart, "Boat") || strings.Contains(chart, "Sailor") {
		t.Errorf("chart: %v\n%s", err, chart)
	}
}

func TestOnlyMoodsAreOfferedAsMoods(t *testing.T) {
	p := open(t, `
-- main.vnsl --
Character: zoe
  - layers:
    - body: zoe_torso
    - face:
      - glad
      - sad
Scene: One
  Action: mood zoe glad
-- zoe_torso.png --
-- zoe_face_glad.png --
-- zoe_face_sad.png --
`)
	var moods []string
	for _, item := range p.Complete(p.edit("main.vnsl", "mood zoe glad", "mood zoe ‸")) {
		if item.Kind == editor.Mood {
			moods = append(moods, item.Label)
		}
	}
	if got := strings.Join(moods, " "); got != "glad sad" {
		t.Errorf("got %s", got)
	}
}
