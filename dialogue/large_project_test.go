package dialogue_test

import (
	"fmt"
	"maps"
	"runtime"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"github.com/palaver/palaver/dialogue"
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
		edited, path := maps.Clone(project), fmt.Sprintf("chapter%d.clyde", chapters-1)
		edited[path] = &fstest.MapFile{Data: []byte(strings.ReplaceAll(string(project[path].Data), "Keeper: ", "Keeper: Well, "))}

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
		againstLoad(b, name+"first_restore", project, restoreInto(compiled))
		againstLoad(b, name+"first_restore_after_edits", project, restoreInto(must(dialogue.Compile(edited, nil))))
	}
}

// BenchmarkLargeProjectCalls does the same for the other calls that a game makes in a frame.
func BenchmarkLargeProjectCalls(b *testing.B) {
	project := largeProject(100, 1000)
	loaded := func(work func(*dialogue.Runtime)) func() func() {
		return func() func() {
			rt := must(dialogue.Load(project))
			return func() { work(rt) }
		}
	}
	againstLoad(b, "first_line", project, loaded(func(rt *dialogue.Runtime) {
		// A box asks these of every line.
		step := must(start(rt, "chapter0").Next())
		step.Quote()
		step.IsRead()
	}))
	againstLoad(b, "AddScript", project, loaded(func(rt *dialogue.Runtime) {
		if err := rt.AddScript("sign.clyde", "One.\nTwo.\nThree.\n"); err != nil {
			b.Fatal(err)
		}
	}))
	edited := maps.Clone(project)
	edited["chapter0.clyde"] = &fstest.MapFile{Data: append([]byte("A new line.\n"), project["chapter0.clyde"].Data...)}
	againstLoad(b, "reload_one_file", project, loaded(func(rt *dialogue.Runtime) { must(rt.ReloadFS(edited)) }))
}
