package dialogue_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/locale"
)

// drafts has several texts for each file, where "" is no such file. They depend on each
// other in every way that files can. The first drafts fit together.
var drafts = map[string][]string{
	"inn.clyde": {
		"Host: Beds are dry.\n* Take a bed\n    Host: Sleep well.\n+ Leave the inn\n",
		"@link well\nHost: Beds are dry. $greeting\n-> @well.draw\n* Take a bed\n    Host: Sleep well.\n+ Leave the inn\n",
		"@link lore/owl\nHost: Beds are dry.\n{ trigger call(\"sign\") }\nHost: So it says.\n",
		"@link owl = ./lore/owl\n-> @owl\nHost: %OPTIONS_COUNT% things to do.\n",
		"",
	},
	"well.clyde": {
		"The well is deep.\n+ Drop a stone\n+ Shout\n== draw\n(\n    - A frog.\n    - A boot.\n)\n<-\n",
		"The well is deep. $greeting\n== draw\nOnly water, %pails% pails of it.\n{ set pails += 1 }\n<-\n",
		"@link owl = ./lore/owl\nThe well is haunted.\n== draw\n-> @owl\n<-\n",
		"The well is dry. $dry\n{ visited(\"greeting\") } You were warned.\n",
		"",
	},
	"lore/owl.clyde": {"An owl blinks twice.\n", "An owl blinks twice. $greeting\n", "An owl blinks twice.\n* Hoot back\n    It is offended.\n", "-> nowhere\n", ""},
	"sign.txt":       {"[Sign]\nNo geese.\n", "[Sign]\nNo geese.\n\n[Sign]\nNo ducks either.\n", ""},
	"lock.sam": {
		"§ Lock\nBargee> Mind the sluice.\nBargee:\n    - [once] Crank the windlass\n        * It groans.\n    - Row on\n",
		"§ Lock\n! bFlood\n    Bargee> Mind the sluice.\n    Bargee> It leaks.\n-> Quay\n",
		"",
	},
	"quay.sam": {"§ Quay\nPorter> Crates go left.\n", "§ Quay\n{ bFlood = true }\nPorter> Crates go left.\n", "§ Lock\nPorter> Wrong name.\n", "§ Pier\nPorter> Gulls.\n", ""},
	"dome.vnsl": {
		"Character: ines\n\t- name: Inés\n\nScene: Dome\nines; The comet is late.\n",
		"Include: sky.part\n\nCharacter: ines\n\t- name: Inés\n\nStart: Dome\n\nScene: Dome\nines; The comet is late.\n",
		"Include: cast\n\nScene: Dome\nbo; The comet is late.\n",
		"",
	},
	"sky.part":  {"Scene: Sky\nClouds.\n", "Scene: Sky\nStars.\n", ""},
	"cast.vnsl": {"Character: bo\n\t- name: Bo\n", "Character: bo\n\t- name: Boris\nCharacter: ines\n\t- name: Agnes\n", ""},
	"mill.yarn": {
		"title: Mill\n---\n<<declare $sacks = 2>>\nMiller: {$sacks} sacks. #line:sacks\n-> Buy flour\n    <<set $sacks to $sacks - 1>>\n-> Sneeze\n===\n",
		"title: Mill\n---\nMiller: Off you go.\n<<jump Barn>>\n===\n",
		"",
	},
	"barn.yarn": {"title: Barn\n---\nStraw everywhere.\n===\n", "title: Barn\n---\nStraw, and {$sacks} sacks.\n===\n", ""},
	"sum.hss":   {"prn one\n", "prn two\n", ""},
	// This one is long enough to make it worth keeping what has been compiled.
	"saga.clyde": {strings.Repeat("The saga goes on.\n", 150)},
}

func draftFolder(texts map[string]string) fstest.MapFS {
	files := fstest.MapFS{}
	for name, text := range texts {
		if text != "" {
			files[name] = &fstest.MapFile{Data: []byte(text)}
		}
	}
	return files
}

// draftTable translates what the drafts say, so that rows wait for lines that are yet to come.
func draftTable() *locale.Table {
	table, seen := &locale.Table{Language: "x"}, map[string]bool{}
	for _, name := range slices.Sorted(maps.Keys(drafts)) {
		for _, text := range drafts[name] {
			p, err := dialogue.Compile(draftFolder(map[string]string{name: text}), nil)
			if err != nil {
				continue
			}
			for _, row := range p.Strings().Rows {
				if !seen[row.ID] && !strings.ContainsAny(row.Text, "%{") {
					row.Translation, seen[row.ID] = strings.ToUpper(row.Text), true
					table.Rows = append(table.Rows, row)
				}
			}
		}
	}
	return table
}

// everythingIn describes a runtime's scripts and state.
func everythingIn(rt *dialogue.Runtime) string {
	all := []string{string(must(rt.Save())), fmt.Sprint(rt.Program().Scripts()), fmt.Sprint(rt.Program().Characters()), fmt.Sprint(rt.Program().Strings().Rows)}
	for text := range rt.Texts() {
		all = append(all, fmt.Sprint(text.File, text.LineNumber, text.Key, text.Speaker, text.Text))
	}
	for _, place := range []string{"greeting", "dry", "line:sacks", "draw", "Quay", "lock.Quay", "lock.Pier", "inn"} {
		all = append(all, fmt.Sprint(rt.Visits(place)))
	}
	return strings.Join(all, "\n")
}

// playAWhile takes a few steps, and starts a script if none is running.
func playAWhile(rt *dialogue.Runtime, script string, pick int) (said []string) {
	for range 3 {
		if len(rt.Conversations()) == 0 {
			if _, err := rt.Start(script); err != nil {
				return append(said, err.Error())
			}
		}
		step, err := rt.Conversations()[0].Next()
		said = append(said, fmt.Sprint(describe(step), err, step.Checkpoint(), step.IsRead(), rt.Requote(step.Quote())))
		step.MarkRead()
		if step.Kind == dialogue.StepMenu {
			_ = step.Choose(pick % len(step.Options))
		}
	}
	return said
}

func TestCompilingOnlyTheChangesIsLikeCompilingAll(t *testing.T) {
	names, table := slices.Sorted(maps.Keys(drafts)), draftTable()
	scripts := []string{"inn", "well", "owl", "sign", "lock", "quay", "dome", "Mill", "sum"}
	reloads, keeping := 0, 0
	for seed := range uint64(20) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			random, texts := rand.New(rand.NewPCG(seed, 0)), map[string]string{}
			for name, versions := range drafts {
				texts[name] = versions[0]
			}
			partly, wholly := must(dialogue.Load(draftFolder(texts))), must(dialogue.Load(draftFolder(texts)))
			same(t, nil, partly.SetTranslation(table))
			same(t, nil, wholly.SetTranslation(table))
			for range 40 {
				edited := maps.Clone(texts)
				for range 1 + random.IntN(2) {
					name := names[random.IntN(len(names))]
					edited[name] = drafts[name][random.IntN(len(drafts[name]))]
				}
				sagaLine := firstLineOf(partly, "saga.clyde")
				got, gotErr := partly.ReloadFS(draftFolder(edited))
				p, wantErr := dialogue.Compile(draftFolder(edited), nil)
				same(t, fmt.Sprint(wantErr), fmt.Sprint(gotErr))
				if wantErr == nil {
					same(t, must(wholly.Reload(p)), got)
					texts, reloads = edited, reloads+1
					if firstLineOf(partly, "saga.clyde") == sagaLine {
						keeping++
					}
				}
				if random.IntN(4) == 0 {
					same(t, must(wholly.Rollback()), must(partly.Rollback()))
				}
				script, pick := scripts[random.IntN(len(scripts))], random.IntN(6)
				same(t, playAWhile(wholly, script, pick), playAWhile(partly, script, pick))
				same(t, everythingIn(wholly), everythingIn(partly))
			}
		})
	}
	if keeping < reloads/2 {
		t.Errorf("only %d of %d reloads kept the code of a file that had not changed", keeping, reloads)
	}
}

// firstLineOf returns a line that is the same for as long as its file is not compiled again.
func firstLineOf(rt *dialogue.Runtime, file string) *dialogue.Line {
	for text := range dialogue.New(rt.Program()).Texts() {
		if text.File == file {
			return text.Line
		}
	}
	return nil
}

func TestAddingAScriptCompilesOnlyWhatItTouches(t *testing.T) {
	rt := load("saga.clyde", drafts["saga.clyde"][0], "well.clyde", drafts["well.clyde"][0])
	saga, well := firstLineOf(rt, "saga.clyde"), firstLineOf(rt, "well.clyde")
	same(t, nil, rt.AddScript("note.clyde", "A note.\n"))
	same(t, true, firstLineOf(rt, "saga.clyde") == saga && firstLineOf(rt, "well.clyde") == well)

	same(t, nil, rt.AddScript("note.clyde", "@link well\n-> @well.draw\nWet.\n"))
	same(t, true, firstLineOf(rt, "saga.clyde") == saga && firstLineOf(rt, "well.clyde") == well)
	expect(t, start(rt, "note"), "A frog.", "Wet.")
	same(t, 1, must(rt.Visits("well")))

	// The note must follow what it links to.
	same(t, nil, rt.AddScript("well.clyde", "== draw\nNothing.\n<-\n"))
	same(t, true, firstLineOf(rt, "saga.clyde") == saga)
	expect(t, start(rt, "note"), "Nothing.", "Wet.")
}

func TestAReloadKeepsTheFilesThatAnAddedScriptIsJoinedTo(t *testing.T) {
	files := func(sign string) []string { return withSaga("well.clyde", drafts["well.clyde"][0], "sign.txt", sign) }
	rt := load(files("No geese.")...)
	same(t, nil, rt.AddScript("note.clyde", "@link well\n-> @well.draw\n"))
	well := firstLineOf(rt, "well.clyde")
	for _, next := range [][2]string{{"No ducks.", "A frog."}, {"No swans.", "A boot."}} {
		must(rt.ReloadFS(folder(files(next[0])...)))
		same(t, true, firstLineOf(rt, "well.clyde") == well)
		expect(t, start(rt, "sign"), next[0], "end")
		expect(t, start(rt, "note"), next[1], "end")
	}
}

func TestRuntimesThatShareAProgramAddScriptsApart(t *testing.T) {
	p := must(dialogue.Compile(folder("saga.clyde", drafts["saga.clyde"][0]), nil))
	for _, word := range []string{"One", "Two", "Three", "Four"} {
		t.Run(word, func(t *testing.T) {
			t.Parallel()
			rt := dialogue.New(p)
			// The replaced code outgrows the rest, so that all is compiled afresh on the way.
			for i := range 100 {
				line := fmt.Sprint(word, " ", i)
				same(t, nil, rt.AddScript("note.clyde", line+"\nMore.\n"))
				expect(t, start(rt, "note"), line, "More.", "end")
			}
			expect(t, start(rt, "saga"), "The saga goes on.")
		})
	}
}

func TestAddingScriptsHoldsNoEarlierPrograms(t *testing.T) {
	var saga strings.Builder
	for i := range 2000 {
		fmt.Fprintf(&saga, "The saga goes on. { set verse%d }\n", i)
	}
	rt := load("saga.clyde", saga.String())
	before := liveBytes()
	for i := range 100 {
		same(t, nil, rt.AddScript(fmt.Sprint("note", i%2, ".clyde"), fmt.Sprint("Note ", i, ". $note", i, "\n")))
	}
	if grown := liveBytes() - before; grown > 3<<20 {
		t.Errorf("memory grew by %d bytes", grown)
	}
	expect(t, start(rt, "note1"), "Note 99.")
}
