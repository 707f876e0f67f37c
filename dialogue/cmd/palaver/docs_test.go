package main

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/tools/txtar"
)

var (
	fencedBlock = regexp.MustCompile("(?ms)^```(\\w*)(?: file=(\\S+))?\n(.*?)^```$")
	heredoc     = regexp.MustCompile(`(?s)^(.*?) <<'EOF'\n(.*?\n)EOF\n(.*)$`)
	answer      = regexp.MustCompile(`(?m)^> (.*)$`)
)

// A page's blocks that name a file are written to a folder, and each `$ palaver`
// in its console blocks must then print exactly what follows it. The input is a
// here-document, or else what stands after each prompt.
func TestTheManualsTranscriptsAreTrue(t *testing.T) {
	pages, _ := filepath.Glob("../../../docs/*.md")
	reference, _ := filepath.Glob("../../../docs/reference/*.md")
	languages, _ := filepath.Glob("../../../docs/languages/*.md")
	checked := map[string]bool{}
	for _, page := range slices.Concat(pages, reference, languages, []string{"../../../README.md"}) {
		text, err := os.ReadFile(page)
		if err != nil {
			t.Fatal(err)
		}
		t.Run(filepath.Base(page), func(t *testing.T) {
			enterFolder(t, nil)
			for _, block := range fencedBlock.FindAllStringSubmatch(string(text), -1) {
				kind, file, body := block[1], block[2], block[3]
				switch {
				case file != "":
					writeFiles(t, []txtar.File{{Name: file, Data: []byte(body)}})
				case kind == "console":
					for _, session := range strings.Split("\n"+body, "\n$ palaver ")[1:] {
						checkTranscript(t, strings.TrimSuffix(session, "\n")+"\n")
						checked[page] = true
					}
				}
			}
		})
	}
	if len(languages) < 5 {
		t.Errorf("found only %q", languages)
	}
	for _, page := range languages {
		if !checked[page] {
			t.Errorf("%s has no example that can be run", page)
		}
	}
}

func checkTranscript(t *testing.T, session string) {
	command, want, _ := strings.Cut(session, "\n")
	input := ""
	if parts := heredoc.FindStringSubmatch(session); parts != nil {
		command, input, want = parts[1], parts[2], parts[3]
	} else {
		for _, typed := range answer.FindAllStringSubmatch(want, -1) {
			input += typed[1] + "\n"
		}
	}
	got := palaver(input, strings.Fields(command)...)
	if diff := cmp.Diff(want, got.Out+got.Err); diff != "" {
		t.Errorf("palaver %s (-manual +got):\n%s", command, diff)
	}
}
