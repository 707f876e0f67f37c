package check_test

import (
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/palaver/palaver/dialogue/check"
)

func TestNamesThatClashOrMissAreReported(t *testing.T) {
	const clyde, schnack = "{ met } Again.\n{ set met }\n", "@if met = 1\nAgain.\n@endif\n@set met = 1\n"
	for _, c := range []struct {
		want  string
		files []string
	}{
		{"share the variable", []string{"a/guard.clyde", clyde, "b/guard.clyde", clyde}},
		{"share the variable", []string{"a/guard.txt", schnack, "b/guard.txt", schnack}},
		{"share the variable", []string{"guard.txt", schnack, "guard.clyde", clyde}},
		{"as long as the map", []string{"map.clyde", clyde}},
		{"as long as the session", []string{"session.txt", schnack}},
		{"", []string{"a/guard.clyde", clyde, "b/guard.clyde", "{ set other }\n"}},
		{"", []string{"a/guard.clyde", clyde, "b/guard.clyde", "{ @guard.met } Again.\n"}},
		{`did you mean "Nora"`, []string{"a.clyde", "{ trigger renameSpeaker(\"nora\", \"???\") }\nNora: Hi.\n"}},
		{"", []string{"a.clyde", "{ trigger renameSpeaker(\"Nora\", \"???\") }\nNora: Hi.\n"}},
		{"", []string{"map.clyde", "{ set @map.open }\n"}},
		{"", []string{"session.clyde", "* One\n* { OPTIONS_COUNT > 0 } Two\n"}},
	} {
		fsys := fstest.MapFS{}
		for pair := range slices.Chunk(c.files, 2) {
			fsys[pair[0]] = &fstest.MapFile{Data: []byte(pair[1])}
		}
		var got []string
		for _, finding := range check.Run(fsys, nil).Findings {
			if finding.Kind == check.Slip {
				got = append(got, finding.Message)
			}
		}
		if c.want == "" && got != nil || c.want != "" && (len(got) != 1 || !strings.Contains(got[0], c.want)) {
			t.Errorf("%q: got %q, want %q", c.files, got, c.want)
		}
	}
}
