package main

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"golang.org/x/tools/txtar"
)

// playCase is an archive from testdata/conformance.
type playCase struct {
	flags          []string
	scripts        []txtar.File
	input          string
	want, errors   string
	hasWant, fails bool
}

var flagsLine = regexp.MustCompile(`(?m)^flags: (.*)$`)

func forEachCase(t *testing.T, test func(*testing.T, playCase)) {
	paths, err := filepath.Glob("../../../testdata/conformance/*/*.txtar")
	if err != nil || len(paths) == 0 {
		t.Fatalf("found no cases: %v", err)
	}
	for _, path := range paths {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			t.Fatal(err)
		}
		var c playCase
		for _, match := range flagsLine.FindAllStringSubmatch(string(archive.Comment), -1) {
			c.flags = append(c.flags, strings.Fields(match[1])...)
		}
		for _, file := range archive.Files {
			switch file.Name {
			case "input":
				c.input = string(file.Data)
			case "want":
				c.want, c.hasWant = string(file.Data), true
			case "error":
				c.errors, c.fails = string(file.Data), true
			default:
				c.scripts = append(c.scripts, file)
			}
		}
		name := filepath.Base(filepath.Dir(path)) + "/" + strings.TrimSuffix(filepath.Base(path), ".txtar")
		t.Run(name, func(t *testing.T) { test(t, c) })
	}
}

// enterFolder makes a folder with the files the working one.
func enterFolder(t *testing.T, files []txtar.File) {
	t.Chdir(t.TempDir())
	writeFiles(t, files)
}

func writeFiles(t *testing.T, files []txtar.File) {
	for _, file := range files {
		if err := os.MkdirAll(filepath.Dir(file.Name), 0o755); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(file.Name, file.Data, 0o644); err != nil {
			t.Fatal(err)
		}
	}
}

func (c playCase) paths() (paths []string) {
	for _, file := range c.scripts {
		if !strings.HasPrefix(file.Name, "inc/") {
			paths = append(paths, file.Name)
		}
	}
	return paths
}

type result struct {
	Out, Err string
	Code     int
}

func palaver(input string, args ...string) result {
	var out, err bytes.Buffer
	code := run(args, streams{strings.NewReader(input), &out, &err})
	return result{out.String(), err.String(), code}
}

func (c playCase) play(input string) result {
	return palaver(input, append(append([]string{"play", "--json"}, c.flags...), c.paths()...)...)
}

// object is a line of a transcript, with the keys that cases compare.
type object struct {
	Type, Speaker, Text, ID, Name string
	Tags                          []string
	Args                          []any
	Value                         any
	Options                       []object
	Disabled, Cancels             bool
	Icon, Detail, Reason          string

	// These count only where the case gives them.
	Plain *string
	Spans *[]struct {
		Name       string
		Start, End int
	}
	Named   any
	Seconds *float64
	Thread  *int
}

func parseTranscript(t *testing.T, text string) (objects []object) {
	for line := range strings.Lines(text) {
		if strings.TrimSpace(line) == "" {
			continue
		}
		var o object
		if err := json.Unmarshal([]byte(line), &o); err != nil {
			t.Fatalf("%q: %v", line, err)
		}
		objects = append(objects, o)
	}
	return objects
}

// keepGiven drops from got what want does not give, and fills in what may be left out.
func keepGiven(want, got []object) {
	for i := range min(len(want), len(got)) {
		w, g := &want[i], &got[i]
		if w.Plain != nil && w.Text == "" {
			g.Text = ""
			if w.ID == "" {
				g.ID = ""
			}
			if w.Tags == nil {
				g.Tags = nil
			}
		}
		asGiven(w.Plain, &g.Plain)
		asGiven(w.Spans, &g.Spans)
		asGiven(w.Seconds, &g.Seconds)
		asGiven(w.Thread, &g.Thread)
		if w.Named == nil {
			g.Named = nil
		} else if g.Named == nil {
			g.Named = map[string]any{}
		}
		keepGiven(w.Options, g.Options)
	}
}

func asGiven[T any](want *T, got **T) {
	if want == nil {
		*got = nil
	} else if *got == nil {
		*got = new(T)
	}
}

func TestConformance(t *testing.T) {
	forEachCase(t, func(t *testing.T, c playCase) {
		enterFolder(t, c.scripts)
		r := c.play(c.input)
		if (r.Code == exitFailure) != c.fails || r.Code > exitFailure {
			t.Fatalf("exit code %d: %s", r.Code, r.Err)
		}
		for fragment := range strings.Lines(c.errors) {
			if !strings.Contains(r.Err, strings.TrimSuffix(fragment, "\n")) {
				t.Errorf("standard error lacks %q:\n%s", fragment, r.Err)
			}
		}
		if !c.hasWant && c.fails {
			return
		}
		want, got := parseTranscript(t, c.want), parseTranscript(t, r.Out)
		keepGiven(want, got)
		if diff := cmp.Diff(want, got, cmpopts.EquateEmpty()); diff != "" {
			t.Errorf("transcript (-want +got):\n%s", diff)
		}
	})
}
