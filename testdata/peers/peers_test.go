package main

import (
	"testing"

	"github.com/palaver/palaver/dialogue"
)

// These are Palaver's side of the comparison, for profiling.

var script = []byte(newStory(10_000).clyde.String())

func BenchmarkLoad(b *testing.B) {
	b.ReportAllocs()
	for b.Loop() {
		load(script)
	}
}

func BenchmarkWalk(b *testing.B) {
	b.ReportAllocs()
	p, steps := load(script).Program(), 0
	for b.Loop() {
		steps += walk(dialogue.New(p), passes, nil)
	}
	b.ReportMetric(float64(b.Elapsed())/float64(steps), "ns/step")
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
	b.ReportAllocs()
	p, steps := loadYarn(yarnStory(10_000)).Program(), 0
	for b.Loop() {
		steps += walk(dialogue.New(p), yarnPasses, nil)
	}
	b.ReportMetric(float64(b.Elapsed())/float64(steps), "ns/step")
}
