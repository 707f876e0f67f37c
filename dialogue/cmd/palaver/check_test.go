package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"

	"github.com/palaver/palaver/dialogue/check"
)

// TestPlantedMistakes checks the archives in check/testdata. Their member "want"
// lists every finding as "FILE:LINE:COLUMN SEVERITY KIND[: part of the message]",
// with its replay's commands indented below, and "summary" is part of the last lines.
func TestPlantedMistakes(t *testing.T) {
	paths, err := filepath.Glob("../../check/testdata/*.txtar")
	if err != nil || len(paths) == 0 {
		t.Fatalf("found no cases: %v", err)
	}
	for _, path := range paths {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			t.Fatal(err)
		}
		t.Run(strings.TrimSuffix(filepath.Base(path), ".txtar"), func(t *testing.T) { checkArchive(t, archive) })
	}
}

func checkArchive(t *testing.T, archive *txtar.Archive) {
	members := map[string]string{}
	for _, file := range archive.Files {
		members[file.Name] = string(file.Data)
	}
	enterFolder(t, archive.Files)
	args := []string{"check", "--budget", "40", "."}
	if match := flagsLine.FindSubmatch(archive.Comment); match != nil {
		args = append(args, strings.Fields(string(match[1]))...)
	}
	r := palaver("", append(args, "--json")...)
	var report check.Report
	if err := json.Unmarshal([]byte(r.Out), &report); err != nil {
		t.Fatalf("%v in %+v", err, r)
	}
	var got []string
	for _, f := range report.Findings {
		got = append(got, fmt.Sprintf("%s:%d:%d %s %s: %s", filepath.ToSlash(f.File), f.Line, f.Column, f.Severity, f.Kind, f.Message))
		if f.Replay != nil {
			got = append(got, "    "+strings.Join(f.Replay.Commands, "; "))
			replay(t, f)
		}
	}
	want := strings.FieldsFunc(members["want"], func(r rune) bool { return r == '\n' })
	if !slices.EqualFunc(got, want, func(got, want string) bool {
		head, part, _ := strings.Cut(want, ": ")
		return got == want || strings.HasPrefix(got, head+": ") && strings.Contains(got, part)
	}) {
		t.Errorf("got\n%s\nwant\n%s", strings.Join(got, "\n"), members["want"])
	}
	if fails := report.Count(check.Error) > 0; fails != (r.Code == exitFailure) {
		t.Errorf("exit code %d", r.Code)
	}
	if summary := strings.TrimSpace(members["summary"]); summary != "" {
		if out := palaver("", args...).Out; !strings.Contains(out, summary) {
			t.Errorf("%q is not in\n%s", summary, out)
		}
	}
}

// replay gives a finding's commands to palaver play, on the working folder.
func replay(t *testing.T, f check.Finding) {
	t.Helper()
	args := []string{"play", "--json", "--seed", fmt.Sprint(f.Replay.Seed), "."}
	if f.Replay.Step {
		args = append(args, "--step")
	}
	input := strings.Join(f.Replay.Commands, "\n") + "\n"
	if f.Kind == check.Trap {
		r := palaver(input, args...)
		if r.Code != exitOK || strings.HasSuffix(r.Out, `{"type":"end"}`+"\n") {
			t.Errorf("%v\nwas left: %+v", f, r)
		}
		return
	}
	want := fmt.Sprintf("%s:%d:%d: %s", f.File, f.Line, f.Column, f.Message)
	if f.Kind == check.EndlessLoop {
		want = "is this an endless loop?"
	}
	var stderr bytes.Buffer
	if code := run(args, streams{strings.NewReader(input), io.Discard, &stderr}); code != exitFailure || !strings.Contains(stderr.String(), want) {
		t.Errorf("%v\nreplayed with exit code %d and %q", f, code, &stderr)
	}
}

func TestCheckCommandLine(t *testing.T) {
	enterArchive(t, `
-- sound/a.txt --
Hello.
-- warned/a.txt --
@end
Hello.
-- failing/a.sam --
§ A
{ iNone = 0 }
{ iEach = 1 / iNone }
`)
	for _, c := range []struct {
		args     string
		code     int
		out, err string
	}{
		{"check --strict sound", exitOK, "No mistakes found. The search was complete: it saw 1 state and reached 1 of 1 lines and options.\n", ""},
		{"check --json sound", exitOK, `"findings": []`, ""},
		{"check warned", exitOK, filepath.Join("warned", "a.txt") + ":2:1: warning: nothing leads to this line; play leaves at line 1 [unreachable]\n    Hello.\n    ^\n1 warning.", ""},
		{"check --strict warned", exitFailure, "1 warning.", ""},
		{"check --strict --ignore unreachable warned", exitOK, "No mistakes", ""},
		{"check failing", exitFailure, "give \"palaver play --json\" these commands:\n        start a\n1 error.", ""},
		{"check --budget 0 failing", exitOK, "The scripts were not played.", ""},
		{"check --budget -1 sound", exitUsage, "", "budget"},
		{"check --ignore typos sound", exitUsage, "", "the kinds are"},
		{"check --assets nowhere sound", exitFailure, "", "nowhere"},
		{"check --strings sound sound", exitFailure, "", "has no tables"},
		{"help check", exitOK, "--game-vars LIST", ""},
	} {
		r := palaver("", strings.Fields(c.args)...)
		if r.Code != c.code || !strings.Contains(r.Out, c.out) || !strings.Contains(r.Err, c.err) || c.err == "" && r.Err != "" {
			t.Errorf("palaver %s: got %+v\nwant exit %d, %q and %q", c.args, r, c.code, c.out, c.err)
		}
	}
}
