package editor_test

import (
	"fmt"
	"runtime"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/internal/analysis/editor"
)

// chapters has a file's head and its scene for each language. In them, FILE and SCENE are
// numbers, and NEXT and LATER are those after. Each file leads into the next.
var chapters = []struct{ extension, head, scene string }{
	{"clyde", "@link next = chapterLATER\n-> @next.scene0\n", `== sceneSCENE
{ set visits += 1 }
Keeper: The tide was SCENE fingers below the mark when you knocked.
Traveller: I came by road FILE, and it has [b]not[/b] stopped raining since. #tired
{ trigger playSound("doorSCENE") }
Keeper: What do you want in room SCENE of house FILE?
    * Ask about the letter
        Keeper: It went north with the ferry, %visits% days ago.
    * { visits > 3 } Pay for a bed
        Keeper: The bed is up the stairs and past the linen.
-> sceneNEXT
`},
	{"sam", "=== HouseFILE\n-> HouseLATER\n", `=== RoomFILExSCENE
{ iVisits += 1 }
Keeper> The tide was SCENE fingers below the mark when you knocked.
Traveller> I came by road FILE, and it has [b]not[/b] stopped raining since. #tired
{ playSound doorSCENE }
[iVisits > 3] Keeper> The bed is up the stairs and past the linen.
Keeper> What do you want in room SCENE of house FILE?
-> RoomFILExNEXT
`},
	{"schnack", "@message call, chapterLATER\n", `@set town.visits += 1
[Keeper]
The tide was SCENE fingers below the mark when you knocked.
[Traveller]
I came by road FILE, and it has {bold:not} stopped raining since.
@message playSound, doorSCENE
@if town.visits > 3
The bed is up the stairs and past the linen.
@endif
`},
	{"vnsl", "Include: chapterLATER\nScene: HouseFILE\n  Action: goto HouseLATER\n", `Scene: RoomFILExSCENE
  Action: var visits += 1
  keeper; The tide was SCENE fingers below the mark when you knocked.
  traveller; I came by road FILE, and it has *not* stopped raining since.
  Action: playSound doorSCENE
  keeper; It went north with the ferry, visits|var days ago.
  Action: if visits > 3 goto RoomFILExNEXT
`},
	{"yarn", "title: HouseFILE\n---\n<<declare $visitsFILE = 0>>\n<<set $visitsLATER += 1>>\n<<jump HouseLATER>>\n===\n", `title: RoomFILExSCENE
---
<<set $visitsFILE += 1>>
Keeper: The tide was SCENE fingers below the mark when you knocked.
Traveller: I came by road FILE, and it has [b]not[/b] stopped raining since. #tired
<<playSound doorSCENE>>
-> Ask about the letter
    Keeper: It went north with the ferry, {$visitsFILE} days ago.
-> Pay for a bed <<if $visitsFILE > 3>>
    Keeper: The bed is up the stairs and past the linen.
<<jump RoomFILExNEXT>>
===
`},
	{"hss", "", "movi 0,SCENE\nprn The tide was\nprni 0\nprn fingers below the mark.,_\n"},
}

// BenchmarkKeystroke types in one of 100 files of 1,000 lines. loads/op is the median time
// until that file's diagnostics are there, as a share of the median time of loading the project.
func BenchmarkKeystroke(b *testing.B) {
	const files, lines = 100, 1000
	for _, c := range chapters {
		b.Run(c.extension, func(b *testing.B) {
			project, scenes := fstest.MapFS{}, lines/strings.Count(c.scene, "\n")
			for file := range files {
				fill := func(text string, scene int) string {
					return strings.NewReplacer("FILE", fmt.Sprint(file), "LATER", fmt.Sprint((file+1)%files),
						"SCENE", fmt.Sprint(scene), "NEXT", fmt.Sprint((scene+1)%scenes)).Replace(text)
				}
				text := []byte(fill(c.head, 0))
				for scene := range scenes {
					text = append(text, fill(c.scene, scene)...)
				}
				project[fmt.Sprint("chapter", file, ".", c.extension)] = &fstest.MapFile{Data: text}
			}
			timed := func(work func()) time.Duration {
				runtime.GC()
				began := time.Now()
				work()
				return time.Since(began)
			}
			w, path := editor.New(project, dialogue.Options{}), "chapter50."+c.extension
			w.Diagnostics(path)
			var loads, keystrokes []time.Duration
			for text := string(project[path].Data); b.Loop(); {
				loads = append(loads, timed(func() {
					if _, err := dialogue.Load(project); err != nil {
						b.Fatal(err)
					}
				}))
				text = strings.Replace(text, "The tide", "The tide.", 1)
				keystrokes = append(keystrokes, timed(func() {
					w.SetText(path, text)
					if list := w.Diagnostics(path); slices.ContainsFunc(list, func(d editor.Diagnostic) bool { return d.Kind == "load" }) {
						b.Fatal(list)
					}
				}))
			}
			slices.Sort(loads)
			slices.Sort(keystrokes)
			b.ReportMetric(float64(keystrokes[len(loads)/2]), "ns/op")
			b.ReportMetric(float64(keystrokes[len(loads)/2])/float64(loads[len(loads)/2]), "loads/op")
		})
	}
}
