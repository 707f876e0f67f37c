package main

import (
	"bytes"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func TestEveryScoreParsesAndEverySoundIsCommitted(t *testing.T) {
	all, err := recipes()
	if err != nil {
		t.Fatal(err)
	}
	for _, r := range all {
		if _, err := os.Stat(filepath.Join("../../..", folders[r.demo], r.name+".ogg")); err != nil {
			t.Error(err)
		}
	}
}

func TestNotation(t *testing.T) {
	s, err := parseScore("piece tempo=60 beats=2 bars=2\nchords Am | C/E\nharp floor=c3 > R:.5 F\n  1+2 bb4\n")
	if err != nil {
		t.Fatal(err)
	}
	var got []int
	for _, n := range s.parts[0].notes {
		got = append(got, n.pitch)
	}
	if want := []int{57, 64, 48, 52, 70, 52, 60, 48, 52, 70}; !slices.Equal(got, want) {
		t.Errorf("pitches = %v, want %v", got, want)
	}
}

func TestShortBarIsRefused(t *testing.T) {
	_, err := parseScore("piece tempo=60 bars=2\nchords C\nflute > c4:4 | d4:3\n")
	if err == nil || !strings.Contains(err.Error(), "bar 2 has 3 beats") {
		t.Errorf("error = %v", err)
	}
}

func TestLoopIsSeamlessLevelAndRepeatable(t *testing.T) {
	s, err := parseScore("piece tempo=120 bars=1\nchords C\npad floor=c3 > 1+2+3:4\n")
	if err != nil {
		t.Fatal(err)
	}
	c := s.perform()
	left, steepest := c.ears[0], 0.0
	for i := range len(left) - 1 {
		steepest = max(steepest, math.Abs(left[i+1]-left[i]))
	}
	if jump := math.Abs(left[0] - left[len(left)-1]); jump > steepest {
		t.Errorf("the seam jumps by %g; the steepest step elsewhere is %g", jump, steepest)
	}
	if got := c.loudness(); math.Abs(got-musicLoudness) > 0.1 {
		t.Errorf("loudness = %.1f dB, want %d", got, musicLoudness)
	}
	if !bytes.Equal(c.wav(), s.perform().wav()) {
		t.Error("two performances differ")
	}
}
