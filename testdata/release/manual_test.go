package release

import (
	"fmt"
	"io/fs"
	"os"
	"path"
	"regexp"
	"slices"
	"testing"
)

var (
	fencedBlock = regexp.MustCompile("(?ms)^```(\\w*)(?: file=(\\S+))?\n(.*?)^```$")
	mainPackage = regexp.MustCompile(`(?m)^package main$`)
)

// files holds contents by name.
type files map[string][]byte

// manualPrograms returns, by page, the blocks marked file=NAME of each page that has Go
// among them. An unmarked main package is a program by itself.
func manualPrograms(t *testing.T, root string) map[string]files {
	t.Helper()
	pages := []string{"README.md"}
	check(t, fs.WalkDir(os.DirFS(root), "docs", func(name string, _ fs.DirEntry, err error) error {
		if path.Ext(name) == ".md" {
			pages = append(pages, name)
		}
		return err
	}))
	programs := map[string]files{}
	for _, page := range pages {
		marked := files{}
		for i, block := range fencedBlock.FindAllSubmatch(readFile(t, root, page), -1) {
			switch name, body := string(block[2]), block[3]; {
			case name == "" && mainPackage.Match(body):
				programs[fmt.Sprint(page, "-block", i+1)] = files{"main.go": body}
			case name != "":
				marked[name] = body
				if path.Ext(name) == ".go" {
					programs[page] = marked
				}
			}
		}
	}
	return programs
}

func (f files) hasScripts() bool {
	for name := range f {
		if slices.Contains([]string{".clyde", ".txt", ".sam", ".vnsl", ".hss"}, path.Ext(name)) {
			return true
		}
	}
	return false
}

func (f files) write(t *testing.T, folder ...string) {
	t.Helper()
	for name, data := range f {
		writeFile(t, data, slices.Concat(folder, []string{name})...)
	}
}

func TestTheReadmesGameIsTheMinimalExample(t *testing.T) {
	root := checkout(t).dir
	game := manualPrograms(t, root)["README.md"]
	for _, name := range []string{"main.go", "blacksmith.clyde"} {
		if want := readFile(t, root, "examples", "minimal", name); string(game[name]) != string(want) {
			t.Errorf("the README's %s should be:\n%s", name, want)
		}
	}
}
