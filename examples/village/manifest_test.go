package main

import (
	"testing"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/check"
)

func TestManifestIsCurrent(t *testing.T) {
	changed, err := dialogue.WriteManifest(newTestGame(t).story.Runtime, "scripts/palaver.json")
	if err != nil {
		t.Fatal(err)
	}
	if changed {
		t.Error("scripts/palaver.json was out of date, and has been rewritten; commit it")
	}
}

// The check needs no options to know the game.
func TestScriptsFitTheManifest(t *testing.T) {
	report := check.Run(scripts, nil)
	for _, finding := range report.Findings {
		t.Error(finding)
	}
	if !report.Complete {
		t.Error(report.Summary())
	}
}
