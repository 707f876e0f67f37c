package clyde_test

import (
	"strings"
	"testing"
)

func TestAColoursHashStartsNoTag(t *testing.T) {
	for script, want := range map[string]string{
		"A: [color=#ff0000]red[/color] ok #sad":   "red ok|sad",
		`[color="#F80"]red[/color]`:               "red|",
		"[pulse color=#ffffff40 freq=1]a[/pulse]": "a|",
		"x =#fade":     "x =|fade",
		"[a] b=#fade":  "[a] b=|fade",
		"[a=#fade":     "[a=|fade",
		"[sighs #fade": "[sighs|fade",
	} {
		talk, err := files{"a.clyde": script}.load(t).Start("a")
		if err != nil {
			t.Fatal(err)
		}
		step, err := talk.Next()
		if got := step.Styled.Plain + "|" + strings.Join(step.Tags, " "); err != nil || got != want {
			t.Errorf("%s: got %q, %v; want %q", script, got, err, want)
		}
	}
}
