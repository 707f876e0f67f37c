package program

import (
	"os"
	"strings"
	"testing"
)

func TestTheManualListsEveryBuiltIn(t *testing.T) {
	page, err := os.ReadFile("../../../docs/reference/functions.md")
	if err != nil {
		t.Fatal(err)
	}
	for _, f := range BuiltIns {
		if row := "| `" + f.String() + "` | " + f.Help + " |\n"; !strings.Contains(string(page), row) {
			t.Errorf("docs/reference/functions.md lacks the row\n%s", row)
		}
	}
}
