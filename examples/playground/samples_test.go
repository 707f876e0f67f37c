package main

import (
	"os"
	"slices"
	"testing"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/check"
	"github.com/palaver/palaver/dialogue/unstable/languages"
)

func TestEachLanguageHasASampleWithNoFindings(t *testing.T) {
	examples := os.DirFS("..")
	samples, err := listSamples(examples)
	if err != nil {
		t.Fatal(err)
	}
	var shown []string
	for _, sample := range samples {
		files, err := sample.files(examples)
		if err != nil {
			t.Fatal(err)
		}
		for _, finding := range check.Run(files, &check.Options{Assets: files}).Findings {
			t.Errorf("%s: %+v", sample.Name, finding)
		}
		program, err := dialogue.Compile(files, nil)
		if err != nil {
			t.Fatal(err)
		}
		for _, script := range program.Scripts() {
			if script.Path == sample.Start {
				shown = append(shown, script.Language)
			}
		}
	}
	for _, language := range languages.All() {
		if !slices.Contains(shown, language.Name) {
			t.Errorf("no sample starts with a script in %s", language.Title)
		}
	}
}
