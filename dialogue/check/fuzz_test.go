package check_test

import (
	"path/filepath"
	"testing"

	"golang.org/x/tools/txtar"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/check"
	"github.com/palaver/palaver/dialogue/internal/analysis"
	"github.com/palaver/palaver/dialogue/internal/analysis/graph"
)

// FuzzCheckAndChart looks for a script that loads, and then makes either panic.
func FuzzCheckAndChart(f *testing.F) {
	paths, _ := filepath.Glob("testdata/*.txtar")
	for _, path := range paths {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			f.Fatal(err)
		}
		for _, file := range archive.Files {
			f.Add(filepath.Ext(file.Name), string(file.Data))
		}
	}
	f.Fuzz(func(t *testing.T, extension, script string) {
		load := &dialogue.Options{Sources: map[string]string{"a" + extension: script}, Limits: dialogue.Limits{Instructions: 2000}}
		program, err := analysis.Compile(nil, load)
		if err != nil {
			return
		}
		chart := graph.New(program, graph.Options{Lines: 2})
		report := check.Run(nil, &check.Options{Load: load, Budget: 1, Assets: files()})
		if chart.Mermaid() == "" || chart.DOT() == "" || report.Reached > report.Lines {
			t.Error(report.Summary())
		}
	})
}
