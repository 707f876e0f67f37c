package main

import (
	"fmt"
	"slices"
	"strings"
	"testing/fstest"
	"time"

	"github.com/palaver/palaver/dialogue"
)

const passes = 20

// result is what one side measured, in seconds, and the lines that it said.
type result struct {
	Said                                             []string
	Compile, Load, Walk, Save, AppendSave, FirstSave float64
	SaveBytes                                        int
}

// walk plays the fixed walk: at the k-th menu it picks option k modulo the number
// on offer, or the next that is available. At the end it starts again. It returns the number of steps.
func walk(rt *dialogue.Runtime, passes int, see func(step dialogue.Step, pick int)) (steps int) {
	for pass, menus := 0, 0; pass < passes; pass++ {
		talk := must(rt.Start("main"))
		for ended := false; !ended; steps++ {
			step, err := talk.Next()
			check(err)
			pick := -1
			ended = step.Kind == dialogue.StepEnd
			if step.Kind == dialogue.StepMenu {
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
	r.Load = fastest(40, nil, func() { load(script) })
	var fresh *dialogue.Runtime
	r.Walk = fastest(40, func() { fresh = dialogue.New(played.Program()) }, func() { walk(fresh, passes, nil) })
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
