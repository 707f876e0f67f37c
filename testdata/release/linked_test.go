package release

import (
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// leftOut is code that a game with only a box must not link, although it imports the
// code's package. docs/architecture.md says what makes the linker keep such code.
var leftOut = []struct{ what, symbols string }{
	{"the reader of theme files", `\./ui\.\(\*theme(Reader|Watcher)\)\.`},
	{"the themes that it does not use", `\./ui\.(Pixel|Novel)Theme`},
	{"the pixel font", `\./render/internal/pixelfont\.New`},
	{"the writer of palaver.json", `\./dialogue/internal/manifest\.Register`},
	{"the stand-ins for functions", `\./dialogue\.\(\*standIns\)\.`},
	{"the search for a route", `\./dialogue\.\(\*router\)\.`},
	{"the checker's view of the machine", `\./dialogue/internal/machine\.(\(\*Tracker\)\.|.*AppendThreads)`},
	{"package binary's reflection", `encoding/binary\.\(\*(en|de)coder\)\.`},
	{"a sort of its own for a struct; use package order", `slices\.(pdqsort|stable)CmpFunc\[go\.shape\.(struct .*\./|[0-9a-f]{64})`},
}

// symbolsOf lists what a program links, one to a line. Palaver's own names start with "./".
func symbolsOf(t *testing.T, root shell, program string) string {
	t.Helper()
	built := filepath.Join(t.TempDir(), "program")
	root.run(t, "go", "build", "-ldflags=-w", "-o", built, program)
	return strings.ReplaceAll(root.run(t, "go", "tool", "nm", built), module+"/", "./")
}

func TestABoxLinksNoTools(t *testing.T) {
	root := checkout(t)
	box := symbolsOf(t, root, boxGame)
	others := symbolsOf(t, root, "./testdata/release/baseline/tools") + "\n" + symbolsOf(t, root, "./dialogue/cmd/palaver")
	for _, code := range leftOut {
		symbols := regexp.MustCompile(code.symbols + ".*")
		if found := symbols.FindString(box); found != "" {
			t.Errorf("a game with only a box links %s: %s", code.what, found)
		}
		if !symbols.MatchString(others) {
			t.Errorf("no program has %s, so the pattern is out of date", code.what)
		}
	}
}
