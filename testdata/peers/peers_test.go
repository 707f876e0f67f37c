package main

import (
	"math"
	"runtime"
	"testing"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/locale"
)

// These are Palaver's side of the comparison, for profiling.

var script = []byte(newStory(10_000).clyde.String())

func BenchmarkLoad(b *testing.B) {
	b.ReportAllocs()
	for b.Loop() {
		load(script)
	}
}

func BenchmarkFirstLine(b *testing.B) {
	b.ReportAllocs()
	for b.Loop() {
		showFirstLine(script)
	}
}

func BenchmarkWalk(b *testing.B) {
	p := compileWithGuard(script)
	b.Run("plain", func(b *testing.B) { benchmarkWalk(b, p, nil, passes) })
	b.Run("translated", func(b *testing.B) { benchmarkWalk(b, p, fullTable(p), passes) })
}

// benchmarkWalk reports the best run's step, as the comparison does.
func benchmarkWalk(b *testing.B, p *dialogue.Program, table *locale.Table, passes int) {
	b.ReportAllocs()
	best, steps := math.Inf(1), 0
	for b.Loop() {
		b.StopTimer()
		rt := newRuntime(p, table)
		runtime.GC()
		b.StartTimer()
		best = min(best, fastest(1, nil, func() { steps = walk(rt, passes, nil) }))
	}
	b.ReportMetric(best*1e9/float64(steps), "ns/step")
}

func BenchmarkSave(b *testing.B) {
	b.ReportAllocs()
	rt := load(script)
	walk(rt, passes, nil)
	for b.Loop() {
		median, _ := measureSaves(rt, func() { must(rt.Save()) })
		b.ReportMetric(median*1e9, "ns/save")
	}
}

func BenchmarkFirstSave(b *testing.B) {
	b.ReportAllocs()
	p := load(script).Program()
	for b.Loop() {
		b.StopTimer()
		rt := dialogue.New(p)
		walk(rt, 3, nil)
		b.StartTimer()
		must(rt.Save())
	}
}

func BenchmarkYarnLoad(b *testing.B) {
	b.ReportAllocs()
	script := yarnStory(10_000)
	for b.Loop() {
		loadYarn(script)
	}
}

func BenchmarkYarnWalk(b *testing.B) {
	benchmarkWalk(b, loadYarn(yarnStory(10_000)).Program(), nil, yarnPasses)
}
