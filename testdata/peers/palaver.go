package main

import (
	"fmt"
	"log"
	"runtime"
	"slices"
	"strings"
	"testing/fstest"
	"time"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/locale"
)

const passes = 20

// result is what one side measured, in seconds, and the lines that it said.
type result struct {
	Said                                                             []string
	Compile, Load, Walk, TranslatedWalk, Save, AppendSave, FirstSave float64
	SaveBytes                                                        int
}

// walk plays the fixed walk: at the k-th menu it picks option k modulo the number
// on offer, or the next that is available. At the end it starts again. It returns the number of steps.
//
// It steps as a box does: it polls until there is no more news, and only then answers.
func walk(rt *dialogue.Runtime, passes int, see func(step dialogue.Step, pick int)) (steps int) {
	for pass, menus := 0, 0; pass < passes; pass++ {
		talk := must(rt.Start("main"))
		for ended := false; !ended; steps++ {
			step, err := talk.Poll()
			check(err)
			ended = step.Kind == dialogue.StepEnd
			if !ended {
				if more, err := talk.Poll(); err != nil || more.Kind != dialogue.StepIdle {
					log.Fatalf("a second step came before the first was answered (%v)", err)
				}
			}
			pick := -1
			if step.Kind == dialogue.StepLine {
				step.Continue()
			} else if step.Kind == dialogue.StepMenu {
				pick, menus = menus%len(step.Options), menus+1
				for step.Options[pick].Disabled {
					pick = (pick + 1) % len(step.Options)
				}
				check(step.Choose(pick))
			}
			if see != nil {
				see(step, pick)
			}
		}
	}
	return steps
}

func load(script []byte) *dialogue.Runtime {
	return must(dialogue.Load(fstest.MapFS{"main.clyde": {Data: script}}))
}

// showFirstLine goes from the source to what a box needs for the first line, which
// includes its key: the box looks up the voice and the read log by it.
func showFirstLine(script []byte) {
	step := must(must(load(script).Start("main")).Poll())
	if step.Kind == dialogue.StepLine && step.Key() == "" {
		log.Fatal("the first line has no key")
	}
}

// guard is never played. One guard anywhere has the machine look out for guards everywhere.
const guard = "§ Watch\n! bAlarm\n    Pike> All is well.\n"

func compileWithGuard(script []byte) *dialogue.Program {
	return must(dialogue.Compile(fstest.MapFS{"main.clyde": {Data: script}, "watch.sam": {Data: []byte(guard)}}, nil))
}

// fullTable translates every text and speaker.
func fullTable(p *dialogue.Program) *locale.Table {
	table := p.Strings()
	table.Language = "de"
	for i, row := range table.Rows {
		table.Rows[i].Translation = "Ja, " + row.Text
	}
	return table
}

// newRuntime translates nothing if table is nil.
func newRuntime(p *dialogue.Program, table *locale.Table) *dialogue.Runtime {
	rt := dialogue.New(p)
	check(rt.SetTranslation(table))
	return rt
}

// measureWalk times the walk on fresh runtimes, so each run pays for filling their caches.
func measureWalk(p *dialogue.Program, table *locale.Table, passes int) float64 {
	var fresh *dialogue.Runtime
	prepare := func() {
		fresh = newRuntime(p, table)
		runtime.GC() // of the preparation's garbage
	}
	return fastest(40, prepare, func() { walk(fresh, passes, nil) })
}

// measurePalaver also returns the walk as commands for palaver play.
func measurePalaver(script []byte) (r result, steps int, commands string) {
	played, input := load(script), []string{"start main"}
	steps = walk(played, passes, func(step dialogue.Step, pick int) {
		if step.Kind == dialogue.StepEnd {
			input = append(input, "start main")
			return
		}
		r.Said = append(r.Said, strings.TrimPrefix(step.Speaker+": "+step.Text, ": "))
		if pick >= 0 {
			var labels []string
			for _, option := range step.Options {
				labels = append(labels, option.Text)
			}
			r.Said, input = append(r.Said, strings.Join(labels, "|")), append(input, fmt.Sprint("choose ", pick))
		}
	})
	r.Load = fastest(40, nil, func() { showFirstLine(script) })
	guarded := compileWithGuard(script)
	r.Walk, r.TranslatedWalk = measureWalk(guarded, nil, passes), measureWalk(guarded, fullTable(guarded), passes)
	r.Save, r.FirstSave = measureSaves(played, func() { r.SaveBytes = len(must(played.Save())) })
	var buffer []byte
	r.AppendSave, _ = measureSaves(played, func() { buffer = must(played.AppendSave(buffer[:0])) })
	return r, steps, strings.Join(input[:len(input)-1], "\n") + "\n"
}

// measureSaves saves at every menu of a further pass, so that no two saves are alike.
func measureSaves(played *dialogue.Runtime, save func()) (median, first float64) {
	var times []float64
	walk(played, 1, func(_ dialogue.Step, pick int) {
		if pick >= 0 {
			times = append(times, fastest(1, nil, save))
		}
	})
	return slices.Sorted(slices.Values(times))[len(times)/2], times[0]
}

// fastest returns the seconds of the best run: other work on the machine only
// ever adds time.
func fastest(runs int, prepare, work func()) float64 {
	best := time.Hour
	for range runs {
		if prepare != nil {
			prepare()
		}
		start := time.Now()
		work()
		best = min(best, time.Since(start))
	}
	return best.Seconds()
}
