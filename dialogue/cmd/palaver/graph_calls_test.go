package main

import (
	"strings"
	"testing"
)

func TestChartsShowCallsAndDisabledOptions(t *testing.T) {
	enterArchive(t, `
-- a.sam --
=== Gate
{ iRoll = dice(6) + luck() }
Hero:
    - [has(1)] A # show.disabled
    - [else] B
    - [iRoll > gold()] C
`)
	r := palaver("", "graph", "--format", "dot", "a.sam")
	for _, want := range []string{"iRoll = dice(6) + luck()", "if has(1); otherwise", "(otherwise)", "if iRoll > gold()"} {
		if !strings.Contains(r.Out, want) {
			t.Errorf("%q is not in %+v", want, r)
		}
	}
}

func TestChartsKeepTheBracketsOfAPower(t *testing.T) {
	enterArchive(t, "-- a.clyde --\n{ set area = (side * 2) ^ 2 }\nDone.\n")
	if r := palaver("", "graph", "--format", "dot", "a.clyde"); !strings.Contains(r.Out, "area = (side * 2) ^ 2") {
		t.Errorf("%+v", r)
	}
}
