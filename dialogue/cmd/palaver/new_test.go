package main

import (
	"go/format"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"testing"

	"github.com/palaver/palaver/dialogue/unstable/novelfile"
)

const awkwardTitle = "Nora's \"<b>\" & `{{.}}` \\ $HOME 灯台"

func TestStartersPassAStrictCheck(t *testing.T) {
	clone, _ := filepath.Abs("../../..")
	enterArchive(t, "-- novel/.git/HEAD --\n")
	for _, kind := range []string{"novel", "game"} {
		if got := palaver("", "new", kind, kind, "--title", awkwardTitle, "--palaver", clone); got.Code != exitOK {
			t.Fatalf("new %s: %+v", kind, got)
		}
		if got := palaver("", "check", "--strict", kind); !strings.HasPrefix(got.Out, "No mistakes found") {
			t.Errorf("check %s: %+v", kind, got)
		}
	}
	if declared, err := novelfile.Read(os.DirFS("novel")); err != nil || declared.Title != awkwardTitle || declared.Icon == "" {
		t.Errorf("novel.json says %+v: %v", declared, err)
	}
	code, _ := os.ReadFile("game/main.go")
	if tidy, err := format.Source(code); err != nil || string(tidy) != string(code) || !strings.Contains(string(code), strconv.Quote(awkwardTitle)) {
		t.Errorf("main.go lacks the title, or is not as gofmt writes it: %v\n%s", err, code)
	}
	if mod, _ := os.ReadFile("game/go.mod"); !strings.Contains(string(mod), "=> "+strconv.Quote(clone)) {
		t.Errorf("go.mod does not use the clone:\n%s", mod)
	}
}

func TestNewAndBuildRefuse(t *testing.T) {
	enterArchive(t, `
-- mine/main.vnsl --
Scene: Mine
My words.
-- broken/main.vnsl --
Scene: A
	- Action: goto Nowhere
-- misspelt/main.vnsl --
Scene: A
Hello.
-- misspelt/novel.json --
{"titel": "A"}
-- unlit/main.vnsl --
Scene: A
	- Action: set background cave
Hello.
-- outer/story/novel.json --
{}
-- code/main.go --
package main
`)
	for _, c := range []struct {
		args string
		code int
		says string
	}{
		{"new novel mine", exitFailure, "already holds main.vnsl"},
		{"new novel mine/main.vnsl", exitFailure, "main.vnsl"},
		{"new novle x", exitUsage, `did you mean "novel"?`},
		{"new novel", exitUsage, "then a folder"},
		{"new game x --palaver mine", exitFailure, "no clone of Palaver"},
		{"build", exitUsage, "name one folder"},
		{"build gone", exitFailure, "gone"},
		{"build mine/main.vnsl", exitUsage, "is a file"},
		{"build --for linux,widnows mine", exitUsage, `did you mean "windows"?`},
		{"build outer", exitUsage, "name that folder"},
		{"build broken", exitFailure, "main.vnsl:2"},
		{"build misspelt", exitFailure, filepath.Join("misspelt", "novel.json") + ":1"},
		{"build --strict unlit", exitFailure, "nothing was built"},
		{"build --icon gone.png mine", exitFailure, "gone.png"},
		{"build --palaver code mine", exitFailure, "no clone of Palaver"},
		{"build --palaver mine code", exitUsage, "go.mod says"},
	} {
		if got := palaver("", strings.Fields(c.args)...); got.Code != c.code || !strings.Contains(got.Out+got.Err, c.says) {
			t.Errorf("palaver %s: %+v, want %d and %q", c.args, got, c.code, c.says)
		}
	}
	script, _ := os.ReadFile("mine/main.vnsl")
	folders, _ := filepath.Glob("*")
	if !strings.Contains(string(script), "My words.") || len(folders) != 6 {
		t.Errorf("the script is now %q, among %q", script, folders)
	}
}

func TestAPrintedCommandKeepsItsWords(t *testing.T) {
	if runtime.GOOS == "windows" {
		return // the quoting is PowerShell's there
	}
	out, err := exec.Command("sh", "-c", commandLine([]string{"printf", "[%s]", awkwardTitle, "", "~", "a;b"})).Output()
	if want := "[" + awkwardTitle + "][][~][a;b]"; err != nil || string(out) != want {
		t.Errorf("the shell read %s, want %s: %v", out, want, err)
	}
}
