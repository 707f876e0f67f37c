package dialogue_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/palaver/palaver/dialogue"
)

// playOn plays to the end, always picks the first option, and returns the steps and events.
func playOn(t *testing.T, rt *dialogue.Runtime) string {
	var played []string
	rt.On("give", func(e dialogue.Event) { played = append(played, fmt.Sprint("give ", e.Args[0])) })
	for c := only(t, rt); len(played) < 100; {
		step := must(c.Next())
		if step.Kind == dialogue.StepEnd {
			break
		}
		played = append(played, describe(step))
		_ = step.Choose(0) // if it is a menu
	}
	return strings.Join(append(played, fmt.Sprint("gold ", rt.Get("g.iGold").Int())), " / ")
}

func TestPlayGoesOnWhereAnEditedLineStood(t *testing.T) {
	const here = "The cellar smelled of wet stone, HERE."
	long := strings.Repeat("It rained for weeks on end. ", 8)
	for _, c := range []struct {
		name, file, script string
		edits              []string
		want               string
		newSavesOnly       bool
	}{
		{name: "between assignments", file: "a.clyde",
			script: "One.\n{ set @g.iGold += 1 }\n" + here + "\n{ set @g.iGold += 10 }\nTwo.\n",
			edits:  []string{here + "\n", ""}, want: "Two. / gold 11", newSavesOnly: true},
		{name: "before a first assignment", file: "a.txt",
			script: "One.\n@message give, bow\n" + here + "\n@set g.iGold += 10\nTwo.\n",
			edits:  []string{here + "\n", ""}, want: "Two. / gold 10"},
		{name: "first in a branch whose condition no longer holds", file: "a.clyde",
			script: "One.\n{ not met }\n    { set met = true }\n    " + here + "\n    Two.\nThree.\n",
			edits:  []string{"    " + here + "\n", ""}, want: "Two. / Three. / gold 0"},
		{name: "last in a branch", file: "a.txt",
			script: "@if n != 1\nOne.\n@set g.iGold += 1\n" + here + "\n@else\nOther.\n@endif\nTwo.\n",
			edits:  []string{here + "\n", ""}, want: "Two. / gold 1"},
		{name: "after a menu", file: "a.clyde",
			script: "* Take\n    { trigger give(\"bow\") }\n    { set @g.iGold += 1 }\n" + here + "\n{ trigger give(\"hat\") }\n",
			edits:  []string{here + "\n", ""}, want: "give hat / gold 1"},
		{name: "after a variation, at the end", file: "a.clyde",
			script: "{ trigger give(\"bow\") }\n( - One.\n  - Two.\n)\n" + here + "\n",
			edits:  []string{here + "\n", ""}, want: "gold 0"},
		{name: "before a jump", file: "a.vnsl",
			script: "Scene: a\nAction: give bow\n" + here + "\nAction: goto c\nScene: b\nOther.\nScene: c\nTwo.\n",
			edits:  []string{here + "\n", ""}, want: "Two. / gold 0"},
		{name: "in a fork", file: "a.sam",
			script: "§ A\nf =>\n    { g.iGold += 1 }\n    * " + here + "\n    * Two.\nf <=\n* Three.\n",
			edits:  []string{"    * " + here + "\n", ""}, want: "Two. / Three. / gold 1"},
		{name: "in a passage that is cut", file: "a.clyde",
			script: numbered(20, "Early %d.\n") + "{ trigger give(\"bow\") }\n" + numbered(9, "Cut %d.\n") + here + "\n" + numbered(9, "Gone %d.\n") + "Two.\n",
			edits:  []string{numbered(9, "Cut %d.\n") + here + "\n" + numbered(9, "Gone %d.\n"), ""}, want: "Two. / gold 0", newSavesOnly: true},
		{name: "with its like in another option", file: "a.clyde",
			script: "* Left\n    One.\n    " + here + "\n    Two.\n* Right\n    The cellar smelled of wet straw, THERE.\n    { set @g.iGold += 1 }\n",
			edits:  []string{"    " + here + "\n", ""}, want: "Two. / gold 0"},
		{name: "deleted as its speaker is renamed", file: "a.clyde",
			script: numbered(14, "King: Early %d.\n") + "{ trigger give(\"bow\") }\nKing: One.\nKing: " + here + "\nKing: Two.\n",
			edits:  []string{"King: " + here + "\n", "", "King", "Queen"}, want: "Queen: Two. / gold 0"},
		{name: "reworded, and moved above a reward", file: "a.clyde",
			script: "One.\n{ trigger give(\"bow\") }\n{ set @g.iGold += 1 }\nTwo.\n" + here + "\nThree.\n",
			edits:  []string{here + "\n", "", "One.\n", "One.\nThe cellar smelled of damp stone.\n"},
			want:   "The cellar smelled of damp stone. / Three. / gold 1"},
		{name: "moved up with what follows it", file: "a.clyde",
			script: "One.\n{ trigger give(\"bow\") }\nTwo.\n" + here + "\nThree.\n",
			edits:  []string{here + "\nThree.\n", "", "One.\n", "One.\n" + here + "..\nThree.\n"},
			want:   here + ".. / Three. / give bow / Two. / gold 0"},
		{name: "joined to the line before", file: "a.clyde",
			script: "{ trigger give(\"bow\") }\n" + long + "\n" + here + "\nTwo.\n",
			edits:  []string{"\n" + here, here}, want: long + here + " / Two. / gold 0"},
		{name: "split after one word", file: "a.clyde",
			script: "One.\nWait. HERE is the key to the cellar.\nTwo.\n",
			edits:  []string{"Wait. ", "Wait!\n"}, want: "Wait! / HERE is the key to the cellar. / Two. / gold 0"},
		{name: "split, in Chinese", file: "a.clyde",
			script: "你好。\n她关上了门。HERE灯灭了，房间里又黑又冷。\n再见。\n",
			edits:  []string{"门。", "门。\n"}, want: "她关上了门。 / HERE灯灭了，房间里又黑又冷。 / 再见。 / gold 0"},
	} {
		t.Run(c.name, func(t *testing.T) {
			rt := load(c.file, c.script)
			for talk := start(rt, "a"); ; {
				step := must(talk.Next())
				if strings.Contains(step.Text, " HERE") || strings.Contains(step.Text, "。HERE") || step.Kind == dialogue.StepEnd {
					break
				}
				_ = step.Choose(0) // if it is a menu
			}
			saves := [][]byte{must(rt.Save())}
			if !c.newSavesOnly {
				saves = append(saves, withoutSurroundings(saves[0]))
			}
			edited := strings.NewReplacer(c.edits...).Replace(c.script)
			for _, save := range saves {
				patched, again := load(c.file, edited), load(c.file, edited)
				report := must(patched.Restore(save))
				same(t, true, len(report.Lost)+len(report.Moved) > 0)

				// A game may save again before it takes a step.
				second := must(patched.Save())
				report = must(again.Restore(second))
				same(t, []any{0, string(second)}, []any{len(report.Lost) + len(report.Moved), string(must(again.Save()))})
				same(t, []string{c.want, c.want}, []string{playOn(t, patched), playOn(t, again)})
			}
		})
	}
}

func TestSpentOptionsOutliveANewNameForTheirSpeaker(t *testing.T) {
	const script = "§ A\nHero:\n    <-- [once] Look\n    <-- [once] Listen\n    -- Leave\n"
	rt, patched := load("a.sam", script), load("a.sam", strings.ReplaceAll(script, "Hero", "Kim"))
	c := start(rt, "a")
	choose(t, must(c.Next()), 0)
	must(c.Next())
	same(t, 0, len(must(patched.Restore(must(rt.Save()))).Lost))
	expect(t, only(t, patched), "Kim: [Listen|Leave]")
}

func TestABlockIsFoundInAnotherFile(t *testing.T) {
	const block = "§ Cellar\n* It is dark.\n* It is cold.\n"
	rt := load("a.sam", "§ A\n-> Cellar\n"+block, "b.sam", "§ B\n* Hello.\n")
	expect(t, start(rt, "a"), "It is dark.")
	patched := load("a.sam", "§ A\n-> Cellar\n", "b.sam", "§ B\n* Hello.\n"+block)
	same(t, 0, len(must(patched.Restore(must(rt.Save()))).Lost))
	expect(t, only(t, patched), "It is dark.", "It is cold.")
}

func TestAReportShowsNoChecksum(t *testing.T) {
	rt := load("a.clyde", "One.\n"+strings.Repeat("Rain, ", 40)+"\nTwo.\n")
	c := start(rt, "a")
	must(c.Next())
	must(c.Next())
	report := must(load("a.clyde", "One.\nTwo.\n").Restore(must(rt.Save())))
	want := `a.clyde: the saved line "` + strings.Repeat("Rain, ", 26) + `Rain…" is lost; play goes on where it stood, after line 1`
	same(t, want, report.Lost[0].String())
}

// cutSampleFolder has a save of the first sample's scripts with the threads' surroundings,
// those scripts with two places cut out, and a save made just after loading into them.
const cutSampleFolder = "../testdata/saves/format-1-around/"

func TestTheSampleWithSurroundingsOpens(t *testing.T) {
	if _, err := os.Stat(cutSampleFolder + "save.json"); *writeSample && err != nil {
		played, _ := playSample(t)
		cut, _ := sampleRuntime(t, cutSampleFolder+"cut")
		must(cut.Restore(must(played.Save())))
		same(t, nil, errors.Join(os.WriteFile(cutSampleFolder+"save.json", must(played.Save()), 0o644),
			os.WriteFile(cutSampleFolder+"point.json", must(cut.Save()), 0o644)))
	}
	for name, lost := range map[string]int{"save.json": 2, "point.json": 0} {
		rt, _ := sampleRuntime(t, cutSampleFolder+"cut")
		same(t, lost, len(must(rt.Restore(must(os.ReadFile(cutSampleFolder+name)))).Lost))
		expect(t, rt.Conversation(1), "Mab: You have 9 coins.[Crab|Nothing]")
		var waiting []string
		for step := must(rt.Conversation(2).Poll()); step.Kind != dialogue.StepIdle; step = must(rt.Conversation(2).Poll()) {
			waiting = append(waiting, describe(step))
		}
		same(t, []string{"Gull: Kaah.", "Hero: [Jump|Wave]", "Splash.", "check knots"}, slices.Sorted(slices.Values(waiting)))
	}
}

func TestASaveWithWrongNumbersIsRefusedOrPlays(t *testing.T) {
	cut, _ := sampleRuntime(t, cutSampleFolder+"cut")
	patched, _ := sampleRuntime(t, sampleFolder+"patched")
	random, number, accepted := rand.New(rand.NewPCG(1, 2)), regexp.MustCompile(`[:\[,]\d+`), 0
	for _, name := range []string{"save.json", "point.json"} {
		sample := must(os.ReadFile(cutSampleFolder + name))
		for range 400 {
			damaged := number.ReplaceAllFunc(sample, func(found []byte) []byte {
				if random.IntN(40) > 0 {
					return found
				}
				return fmt.Appendf(nil, "%c%d", found[0], random.IntN(12))
			})
			for _, rt := range []*dialogue.Runtime{cut, patched} {
				if _, err := rt.Restore(damaged); err != nil {
					continue
				}
				accepted++
				must(rt.Restore(must(rt.Save())))
				for _, c := range rt.Conversations() {
					_, _ = c.Next() // it may fail, but not panic
				}
			}
		}
	}
	same(t, true, accepted > 200)
}
