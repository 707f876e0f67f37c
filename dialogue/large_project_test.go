package dialogue_test

import (
	"bytes"
	"errors"
	"fmt"
	"maps"
	"path"
	"runtime"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/locale"
)

// largeProject makes files called chapter0.clyde and so on, each of about so many lines.
// A chapter is a chain of scenes, with lines, events, variables, a variation and a menu.
func largeProject(files, lines int) fstest.MapFS {
	const scene = `== scene%[2]d
{ set visits += 1 }
Keeper: The tide was %[3]d fingers below the mark when you knocked.
Traveller: I came by road %[3]d, and it has [b]not[/b] stopped raining since. #tired
{ trigger playSound("door%[2]d") }
( shuffle
    - Keeper: Wipe your boots, guest %[3]d.
    - Keeper: Mind the cat.
)
Keeper: What do you want in room %[2]d of house %[1]d?
    * Ask about letter %[3]d
        Keeper: Letter %[3]d went north with the ferry, %%visits%% days ago.
        { set gold += 2 }
    * { gold > 3 } Pay for bed %[3]d
        Keeper: Bed %[3]d is up the stairs and past the linen.
        Traveller: Thank you.
    + Say nothing
        The clock strikes %[3]d times.
Keeper: Then that is settled, for the %[3]dth time.
-> scene%[4]d
`
	scenes, fsys := lines/strings.Count(scene, "\n"), fstest.MapFS{}
	for file := range files {
		text := []byte("-> scene0\n")
		for i := range scenes {
			text = fmt.Appendf(text, scene, file, i, file*scenes+i, i+1)
		}
		fsys[fmt.Sprintf("chapter%d.clyde", file)] = &fstest.MapFile{Data: fmt.Appendf(text, "== scene%d\nThe end.\n", scenes)}
	}
	return fsys
}

// playChapters plays some chapters of a largeProject, and stops in the middle of the last.
func playChapters(rt *dialogue.Runtime, chapters int) {
	for chapter := range chapters {
		c := start(rt, fmt.Sprint("chapter", chapter))
		for steps := 0; !c.Done() && (chapter < chapters-1 || steps < 100); steps++ {
			_ = must(c.Next()).Choose(0) // if it is a menu
		}
		if !c.Done() {
			must(c.Next())
		}
	}
}

// againstLoad runs a benchmark of what prepare returns, and reports its best time as a
// share of the best time that it takes to load the project.
func againstLoad(b *testing.B, name string, project fstest.MapFS, prepare func() (work func())) {
	timed := func(work func()) time.Duration {
		runtime.GC()
		began := time.Now()
		work()
		return time.Since(began)
	}
	b.Run(name, func(b *testing.B) {
		var loads, times []time.Duration
		for b.Loop() {
			loads, times = append(loads, timed(func() { must(dialogue.Load(project)) })), append(times, timed(prepare()))
		}
		b.ReportMetric(float64(slices.Min(times)), "ns/op")
		b.ReportMetric(float64(slices.Min(times))/float64(slices.Min(loads)), "loads/op")
	})
}

// BenchmarkLargeProjectSaves shows that the first save and the first restore cost what
// they touch, in a project of 100 files and 100,000 lines.
func BenchmarkLargeProjectSaves(b *testing.B) {
	project := largeProject(100, 1000)
	compiled := must(dialogue.Compile(project, nil))
	for _, chapters := range []int{1, 3, 100} {
		played := func() *dialogue.Runtime {
			rt := dialogue.New(compiled)
			playChapters(rt, chapters)
			return rt
		}
		save := must(played().Save())
		restoreInto := func(p *dialogue.Program) func() func() {
			return func() func() {
				rt := dialogue.New(p)
				return func() { must(rt.Restore(save)) }
			}
		}
		// Every line of one speaker is reworded in the file that is being played.
		edited, file := maps.Clone(project), fmt.Sprintf("chapter%d.clyde", chapters-1)
		edited[file] = &fstest.MapFile{Data: []byte(strings.ReplaceAll(string(project[file].Data), "Keeper: ", "Keeper: Well, "))}

		name := fmt.Sprint(chapters, "_files_played/")
		againstLoad(b, name+"first_save", project, func() func() {
			rt := played()
			return func() { must(rt.Save()) }
		})
		againstLoad(b, name+"next_save", project, func() func() {
			rt := played()
			must(rt.Save())
			return func() { must(rt.Save()) }
		})
		againstLoad(b, name+"first_save_after_restore", project, func() func() {
			rt := dialogue.New(compiled)
			must(rt.Restore(save))
			return func() { must(rt.Save()) }
		})
		againstLoad(b, name+"first_restore", project, restoreInto(compiled))
		againstLoad(b, name+"first_restore_after_edits", project, restoreInto(must(dialogue.Compile(edited, nil))))
	}
}

// plainProject makes 100 files of 1,000 lines, which refer to no others. The head takes the
// file's number at %d. The line is a format for that number and its own.
func plainProject(extension, head, line, tail string) fstest.MapFS {
	fsys := fstest.MapFS{}
	for file := range 100 {
		text := []byte(strings.ReplaceAll(head, "%d", fmt.Sprint(file)))
		for i := 0; i < 1000; i += strings.Count(line, "\n") {
			text = fmt.Appendf(text, line, file, i)
		}
		fsys[fmt.Sprintf("chapter%d%s", file, extension)] = &fstest.MapFile{Data: append(text, tail...)}
	}
	return fsys
}

// withEdit returns a project in which one line of a file is reworded.
func withEdit(project fstest.MapFS, file string) fstest.MapFS {
	edited := maps.Clone(project)
	edited[file] = &fstest.MapFile{Data: bytes.Replace(project[file].Data, []byte("The tide"), []byte("The river"), 1)}
	return edited
}

// BenchmarkLargeProjectCalls does the same for the other calls that a game makes in a frame.
func BenchmarkLargeProjectCalls(b *testing.B) {
	const words = "The tide was %d fingers below mark %d when you knocked."
	linked := plainProject(".clyde", "@link shared\n", "Keeper: "+words+"\n", "-> @shared\n")
	linked["shared.clyde"] = &fstest.MapFile{Data: []byte("Keeper: Good night.\n")}
	for _, p := range []struct {
		name, extension string
		files           fstest.MapFS
		sign            string
	}{
		{"Clyde", ".clyde", largeProject(100, 1000), "One.\nTwo.\nThree.\n"},
		{"Clyde_with_ids", ".clyde", plainProject(".clyde", "", "Keeper: "+words+" $l%[1]d_%[2]d\n", ""), "One. $one\nTwo.\nThree.\n"},
		{"Clyde_with_a_shared_script", ".clyde", linked, "@link shared\n-> @shared\nOne.\n"},
		{"SchnackScript", ".txt", plainProject(".txt", "", "[Keeper]\n"+words+"\n", ""), "One.\nTwo.\nThree.\n"},
		{"Samwise", ".sam", plainProject(".sam", "§ Chapter%d\n", "Keeper> "+words+"\n", ""), "§ Sign\n* One.\n* Two.\n"},
		{"VNSL", ".vnsl", plainProject(".vnsl", "", "Keeper; "+words+"\n", ""), "One.\nTwo.\nThree.\n"},
		{"Yarn", ".yarn", plainProject(".yarn", "title: Chapter%d\n---\n", "Keeper: "+words+"\n", "===\n"), "title: Sign\n---\nOne.\n===\n"},
	} {
		loaded := func(work func(*dialogue.Runtime)) func() func() {
			return func() func() {
				rt := must(dialogue.Load(p.files))
				return func() { work(rt) }
			}
		}
		againstLoad(b, p.name+"/first_line", p.files, loaded(func(rt *dialogue.Runtime) {
			// A box asks these of every line.
			step := must(start(rt, "chapter0").Next())
			step.Quote()
			step.IsRead()
		}))
		benchmarkChanges(b, p.name, p.files, "chapter0"+p.extension, p.sign, loaded)
	}
}

// benchmarkChanges times adding a sign in a file's language, and reloading with that file edited.
func benchmarkChanges(b *testing.B, name string, project fstest.MapFS, file, sign string, prepare func(work func(*dialogue.Runtime)) func() func()) {
	againstLoad(b, name+"/AddScript", project, prepare(func(rt *dialogue.Runtime) {
		if err := rt.AddScript("sign"+path.Ext(file), sign); err != nil {
			b.Fatal(err)
		}
	}))
	edited := withEdit(project, file)
	againstLoad(b, name+"/reload_one_file", project, prepare(func(rt *dialogue.Runtime) { must(rt.ReloadFS(edited)) }))
}

// BenchmarkLargeProjectLateInPlay times the calls that depend on what has been played: all
// 100 files, with 100 steps that can be rolled back.
func BenchmarkLargeProjectLateInPlay(b *testing.B) {
	project := largeProject(100, 1000)
	table := must(dialogue.Compile(project, nil)).Strings()
	for i, row := range table.Rows {
		table.Rows[i].Translation = "Ja, " + row.Text
	}
	playedWith := func(table *locale.Table) func(func(*dialogue.Runtime)) func() func() {
		return func(work func(*dialogue.Runtime)) func() func() {
			return func() func() {
				rt := must(dialogue.Load(project))
				playChapters(rt, 100)
				err := rt.SetTranslation(table)
				for range 100 {
					step := must(rt.Conversations()[0].Next())
					err = errors.Join(err, step.Checkpoint())
					_ = step.Choose(0) // if it is a menu
				}
				if err != nil {
					b.Fatal(err)
				}
				must(rt.Save())
				return func() { work(rt) }
			}
		}
	}
	played, recompiled := playedWith(nil), must(dialogue.Compile(project, nil))
	benchmarkChanges(b, "plain", project, "chapter99.clyde", "One.\nTwo.\nThree.\n", played)
	benchmarkChanges(b, "translated", project, "chapter99.clyde", "One.\nTwo.\nThree.\n", playedWith(table))
	againstLoad(b, "SaveHistory_of_20", project, played(func(rt *dialogue.Runtime) { must(rt.SaveHistory(20)) }))
	againstLoad(b, "Reload_of_a_new_Program", project, played(func(rt *dialogue.Runtime) { must(rt.Reload(recompiled)) }))
	againstLoad(b, "SetTranslation", project, played(func(rt *dialogue.Runtime) { _ = rt.SetTranslation(table) }))
}
