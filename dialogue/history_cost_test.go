package dialogue_test

import (
	"fmt"
	"testing"

	"github.com/palaver/palaver/dialogue"
)

// BenchmarkLargeProjectHistory times the calls that make a save of each step that can be rolled back.
func BenchmarkLargeProjectHistory(b *testing.B) {
	project := largeProject(100, 1000)
	compiled, recompiled := must(dialogue.Compile(project, nil)), must(dialogue.Compile(project, nil))
	for _, chapters := range []int{1, 100} {
		played := func(work func(*dialogue.Runtime)) func() func() {
			return func() func() {
				rt := dialogue.New(compiled)
				playChapters(rt, chapters)
				c := rt.Conversations()[0]
				for range 100 {
					step := must(c.Next())
					if err := step.Checkpoint(); err != nil {
						b.Fatal(err)
					}
					_ = step.Choose(0) // if it is a menu
				}
				must(rt.Save())
				return func() { work(rt) }
			}
		}
		name := fmt.Sprint(chapters, "_files_played/")
		againstLoad(b, name+"SaveHistory_of_20", project, played(func(rt *dialogue.Runtime) { must(rt.SaveHistory(20)) }))
		againstLoad(b, name+"Reload_without_compiling", project, played(func(rt *dialogue.Runtime) { must(rt.Reload(recompiled)) }))
	}
}
