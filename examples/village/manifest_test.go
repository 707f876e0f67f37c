package main

import (
	"testing"

	"github.com/palaver/palaver/dialogue/check"
)

func TestManifestIsCurrent(t *testing.T) {
	changed, err := newTestGame(t).story.WriteManifest("scripts/palaver.json")
	if err != nil {
		t.Fatal(err)
	}
	if changed {
		t.Error("scripts/palaver.json was out of date, and has been rewritten; commit it")
	}
}

// The check needs no options to know the game. It only reads here, since playing every path takes a while.
func TestScriptsFitTheManifest(t *testing.T) {
	for _, finding := range check.Run(scripts, &check.Options{Budget: -1}).Findings {
		t.Error(finding)
	}
}
