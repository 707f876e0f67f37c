// Package editors tests the set-ups in docs/editors.md, with the real command and a real editor.
package editors

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/palaver/palaver/dialogue/unstable/languages"
)

// setUp returns the manual's code in a language.
func setUp(t *testing.T, language string) string {
	page, err := os.ReadFile("../../docs/editors.md")
	if err != nil {
		t.Fatal(err)
	}
	_, rest, _ := strings.Cut(string(page), "```"+language+"\n")
	code, _, _ := strings.Cut(rest, "```")
	return code
}

func TestSetUpsHaveEveryExtension(t *testing.T) {
	for _, language := range languages.All() {
		for _, extension := range language.Extensions {
			if !strings.Contains(setUp(t, "lua"), `"*`+extension+`"`) || !strings.Contains(setUp(t, "toml"), `"`+extension[1:]+`"`) {
				t.Errorf("a set-up lacks %s", extension)
			}
		}
	}
}

func TestNeovim(t *testing.T) {
	if _, err := exec.LookPath("nvim"); err != nil {
		t.Skip("no nvim; on Debian or Ubuntu: apt-get install neovim")
	}
	home, game := t.TempDir(), t.TempDir()
	if out, err := exec.Command("go", "build", "-o", home, "../../dialogue/cmd/palaver").CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	session, err := os.ReadFile("session.lua")
	if err != nil {
		t.Fatal(err)
	}
	for name, text := range map[string]string{
		filepath.Join(home, "init.lua"):    setUp(t, "lua"),
		filepath.Join(home, "session.lua"): string(session),
		filepath.Join(game, "inn.clyde"):   "{ set gold = 1, gold += 1 }\nNora: 😀 You have %gold% coins.\n{ gold > 5 } Nora: Rich!\n-> cellar\n== cellar\nDark.\n",
		filepath.Join(game, "till.txt"):    "@if inn.gold > 1\n[Nora]\nThank you.\n@endif\n",
		filepath.Join(game, "notes.txt"):   "@todo Write the ending.\n",
	} {
		if err := os.WriteFile(name, []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
	defer cancel()
	nvim := exec.CommandContext(ctx, "nvim", "--headless", "-n", "-i", "NONE", "-u", filepath.Join(home, "init.lua"), "-S", filepath.Join(home, "session.lua"))
	nvim.Dir = game
	nvim.Env = append(os.Environ(), "PATH="+home+string(os.PathListSeparator)+os.Getenv("PATH"),
		"XDG_CONFIG_HOME="+home, "XDG_CACHE_HOME="+home, "XDG_STATE_HOME="+home, "XDG_DATA_HOME="+home)
	if out, err := nvim.CombinedOutput(); err != nil || !strings.Contains(string(out), "The session is complete.") {
		t.Fatalf("%v\n%s", err, out)
	}
}
