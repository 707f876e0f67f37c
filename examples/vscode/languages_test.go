package vscode

import (
	"encoding/json"
	"os"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/palaver/palaver/dialogue/unstable/languages"
)

func TestTheExtensionHasEveryLanguage(t *testing.T) {
	type language struct {
		ID                  string
		Aliases, Extensions []string
	}
	type grammar struct{ Language string }
	type contributions struct {
		Languages []language
		Grammars  []grammar
	}
	var want contributions
	for _, l := range languages.All() {
		// Other files end in .txt too, and a Yarn project is JSON. The client sends both to the server.
		own := slices.DeleteFunc(l.Extensions, func(e string) bool { return e == ".txt" || e == ".yarnproject" })
		want.Languages = append(want.Languages, language{"palaver-" + l.Name, []string{l.Title}, own})
		want.Grammars = append(want.Grammars, grammar{"palaver-" + l.Name})
	}

	data, err := os.ReadFile("package.json")
	if err != nil {
		t.Fatal(err)
	}
	var manifest struct{ Contributes contributions }
	if err := json.Unmarshal(data, &manifest); err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(want, manifest.Contributes); diff != "" {
		t.Errorf("package.json differs from languages.All (-want +got):\n%s", diff)
	}
}
