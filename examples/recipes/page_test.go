package recipes

import (
	"io/fs"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var fencedBlock = regexp.MustCompile("(?ms)^```[^\n]*\n(.*?)^```$")

func withoutSpacing(text string) string { return strings.Join(strings.Fields(text), " ") }

func TestEveryBlockOfThePageIsCodeFromThisFolder(t *testing.T) {
	var sources []string
	must(t, fs.WalkDir(os.DirFS("."), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		data, err := os.ReadFile(name)
		sources = append(sources, withoutSpacing(string(data)))
		return err
	}))
	page, err := os.ReadFile("../../docs/recipes.md")
	must(t, err)
	blocks := fencedBlock.FindAllStringSubmatch(strings.ReplaceAll(string(page), "\r\n", "\n"), -1)
	if len(blocks) == 0 {
		t.Fatal("the page has no code")
	}
	for _, block := range blocks {
		if !slices.ContainsFunc(sources, func(source string) bool { return strings.Contains(source, withoutSpacing(block[1])) }) {
			t.Errorf("no file here holds this block of docs/recipes.md:\n%s", block[1])
		}
	}
}
