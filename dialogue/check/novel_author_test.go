package check_test

import (
	"strings"
	"testing"
	"testing/fstest"

	"github.com/palaver/palaver/dialogue/check"
)

func TestANovelistsSlips(t *testing.T) {
	const second = "- if: (again and not met)\n\tWelcome back.\nAction: var met = true\nAction: var again = true\nThe end.\n"
	for name, c := range map[string]struct{ file, script, want string }{
		"a second playthrough": {`{"persistent": ["ag*"]}`, "Go?\n\t? Yes.\n\t\t- Action: var met = true\n\t? No.\n" + second, ""},
		"an ending read later": {`{"endings": [{"variable": "again", "title": "A"}]}`, "Go?\n\t? Yes.\n\t\t- Action: var met = true\n\t? No.\n" + second, ""},
		"a picture seen":       {`{}`, "- if: novel.seen.pier\n\tThe pier again.\n", ""},
		"persistent, not set":  {`{"persistent": ["bonus.*"]}`, "- if: bonus.x\n\tMore.\n", "read but never set"},
		"forgotten":            {`{}`, "- if: again\n\tWelcome back.\nAction: var again = true\n", `1:7: warning: the variable "again" is set only after`},
		"set in a loop":        {`{}`, "Scene: A\n- if: again\n\tBack.\nAction: var again = true\nMore?\n\t? Yes.\n\t\t- Action: goto A\n\t? No.\n", ""},
		"only counted":         {`{}`, "Action: var n += 1\nIt is n|var.\n", ""},
		"scene as background":  {`{}`, "Scene: A\nAction: scene bg shop\nHello.\n", `write "set background NAME"`},
		"play music":           {`{}`, "Action: play music waltz\nHello.\n", `write "set music NAME"`},
		"quoted speech":        {`{}`, "Character: mia\n\t- name: Mia\nmia \"Hello.\"\n", "write a semicolon after the name"},
		"misspelt option":      {`{}`, "Character: mia\n\t- colour: red\n\t- age: 30\nmia; Hello.\n", `2:4: note: the option "colour" does nothing unless the game reads it; did you mean "color"?`},
	} {
		t.Run(name, func(t *testing.T) {
			findings := check.Run(fstest.MapFS{"main.vnsl": {Data: []byte(c.script)}, "novel.json": {Data: []byte(c.file)}}, nil).Findings
			if c.want == "" && len(findings) > 0 || c.want != "" && (len(findings) != 1 || !strings.Contains(findings[0].String(), c.want)) {
				t.Errorf("the findings are %v, want %q", findings, c.want)
			}
		})
	}
}
