package main

import (
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"
)

func TestDescriptionsAreFoundFromAnyPath(t *testing.T) {
	enterFolder(t, txtar.Parse([]byte(`
-- go.mod --
-- game/palaver.json --
{"scripts": ["*.clyde"], "events": ["give"], "entries": ["inn:cellar"]}
-- game/inn.clyde --
Hello.
== cellar
Dark.
-- game/quests/key.clyde --
{ trigger giev }
-- game/quests/ideas.txt --
@if this were a script, it would not load
-- story/novel.json --
{}
-- story/voice/lost.ogg --
-- story/lang/de.csv --
id,source,translation
-- story/parts/main.vnsl --
Action: set background pier
Hello.
`)).Files)
	const misspelt, missing = `game/quests/key.clyde:1:11: warning: nothing handles the event "giev"`, `story/parts/main.vnsl:1:24: warning: no picture named "pier"`
	for path, want := range map[string][]string{
		"game":                  {misspelt, "1 warning."},
		"game/quests":           {misspelt, "1 warning."},
		"game/quests/key.clyde": {misspelt, "1 warning."},
		"story":                 {missing, "story/voice/lost.ogg: warning", "no translation in de", "3 warnings."},
		"story/parts/main.vnsl": {missing, "1 warning."},
	} {
		r := palaver("", "check", filepath.FromSlash(path))
		for _, part := range want {
			if !strings.Contains(filepath.ToSlash(r.Out), part) {
				t.Errorf("check %s: %q is not in %+v", path, part, r)
			}
		}
	}
}
