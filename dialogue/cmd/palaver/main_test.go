package main

import (
	"bufio"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"
)

// TestMain lets a test run this binary as the real command.
func TestMain(m *testing.M) {
	if os.Getenv("PALAVER_TEST_AS_COMMAND") != "" {
		main()
	}
	os.Exit(m.Run())
}

// need skips a test whose program is missing, or fails it in CI.
func need(t *testing.T, program, debianPackage string) {
	t.Helper()
	if _, err := exec.LookPath(program); err != nil && os.Getenv("CI") != "" {
		t.Fatal(err)
	} else if err != nil {
		t.Skipf("%s is missing; on Debian or Ubuntu: apt-get install %s", program, debianPackage)
	}
}

func enterArchive(t *testing.T, archive string) { enterFolder(t, txtar.Parse([]byte(archive)).Files) }

const sampleProject = `
-- game/inn.clyde --
Host: Ale? $ale
    * Yes
        Host: Here.
    * No
-- game/out.vnsl.off --
-- broken/a.txt --
@nonsense
-- escape/a.vnsl --
Include: ../secret
-- secret.vnsl --
Scene: Secret
-- de.csv --
id;translation
ale;Bier?
-- bad.csv --
id,translation
ale,%beer%?
`

func TestCommandLine(t *testing.T) {
	enterArchive(t, sampleProject)
	for _, c := range []struct {
		args, input string
		code        int
		out, err    string
	}{
		{"", "", exitUsage, "", "Usage:"},
		{"--help", "", exitOK, "Commands:", ""},
		{"help play", "", exitOK, "--seed N", ""},
		{"--version", "", exitOK, "palaver ", ""},
		{"paly game", "", exitUsage, "", `did you mean "play"?`},
		{"play", "", exitUsage, "", "name at least one"},
		{"play --loud game", "", exitUsage, "", "loud"},
		{"play --limit Height=3 game", "", exitUsage, "", "Depth"},
		{"play nowhere", "", exitFailure, "", "nowhere: "},
		{"play broken", "", exitFailure, "", filepath.Join("broken", "a.txt") + ":1:1: "},
		{"play escape", "", exitFailure, "", "outside"},
		{"play escape --root .", "", exitOK, "", ""},
		{"play game --limit filebytes=9", "", exitFailure, "", "Limits.FileBytes"},
		{"play game", "1\n", exitOK, "Host: Ale?\n  1. Yes\n  2. No\n> 1\nHost: Here.\n", ""},
		{"play game secret.vnsl", "1\n2\nq\n", exitOK, "1. game/inn.clyde", ""},
		{"play game --strings de.csv", "", exitOK, "Host: Bier?", ""},
		{"play game --strings bad.csv", "", exitFailure, "", "bad.csv:2:1: "},
		{"play --json game", "strat inn\n", exitFailure, "", `did you mean "start"?`},
		{"play --json game", "choose 0\n", exitFailure, "", "no menu is waiting"},
		{"play --json game", "tick -1\n", exitFailure, "", "not negative"},
		{"play --json game", "set a bare\n", exitFailure, "", "double quotes"},
		{"play --json game", "load de.csv\n", exitFailure, "", "not a Palaver save"},
		{"play --json game", "set a 9007199254740993\r\n\nget a", exitOK, `"value":9007199254740993}`, ""},
		{"strings game", "", exitOK, "id,speaker,text,translation,context\nale,Host,Ale?,,inn.clyde:1; a menu's title\n", ""},
		{"strings game --format po --merge de.csv", "", exitOK, "msgctxt \"ale\"\nmsgid \"Ale?\"\nmsgstr \"Bier?\"\n", "1 translated, 0 to review, 4 untranslated"},
		{"strings game --output de.csv", "", exitFailure, "", "--merge de.csv"},
		{"strings game --format xls", "", exitUsage, "", "csv and po"},
	} {
		r := palaver(c.input, strings.Fields(c.args)...)
		if r.Code != c.code || !strings.Contains(r.Out, c.out) || !strings.Contains(r.Err, c.err) || c.err == "" && r.Err != "" {
			t.Errorf("palaver %s with %q: got %+v\nwant exit %d, %q and %q", c.args, c.input, r, c.code, c.out, c.err)
		}
	}
}

func TestALinkCannotLeadOutOfTheProject(t *testing.T) {
	enterArchive(t, sampleProject)
	if err := os.Symlink("../secret.vnsl", "game/link.vnsl"); err != nil {
		t.Skip("this system makes no symbolic links:", err)
	}
	if r := palaver("", "strings", "game"); r.Code != exitFailure || !strings.Contains(r.Err, "link.vnsl") {
		t.Errorf("got %+v", r)
	}
}

func TestAnotherProcessLoadsASaveAndAnswersEachCommandAtOnce(t *testing.T) {
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	enterArchive(t, sampleProject)
	if r := palaver("start inn\nsave slot.json\n", "play", "--json", "game"); r.Code != exitOK {
		t.Fatal(r.Err)
	}
	child := exec.CommandContext(t.Context(), self, "play", "--json", "game/inn.clyde")
	child.Env = append(os.Environ(), "PALAVER_TEST_AS_COMMAND=1")
	in, _ := child.StdinPipe()
	out, _ := child.StdoutPipe()
	if err := child.Start(); err != nil {
		t.Fatal(err)
	}
	answers := bufio.NewReader(out)
	for _, exchange := range [][2]string{{"load slot.json\n", `"text":"Ale?"`}, {"choose 0\n", `"text":"Here."`}} {
		_, _ = io.WriteString(in, exchange[0]) // a failure shows in the answer
		if answer, err := answers.ReadString('\n'); !strings.Contains(answer, exchange[1]) {
			t.Fatalf("%q gave %q, %v", exchange[0], answer, err)
		}
	}
	in.Close()
	if err := child.Wait(); err != nil {
		t.Error(err)
	}
}
