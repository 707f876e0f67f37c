package dialogue_test

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/locale"
)

// Each question is followed by the same word, whose translation names the question.
func TestTwinsKeepTheirTranslationsWithAndWithoutAMerge(t *testing.T) {
	questions := []string{"Which way?", "Agreed?", "Is it sharp?", "Which hand?"}
	rapid.Check(t, func(t *rapid.T) {
		answer := rapid.SampledFrom([]string{"\nRight\n", "\n  + Right\n"}).Draw(t, "answer")
		script := func(questions []string) *dialogue.Runtime {
			return load("a.clyde", strings.Join(questions, answer)+answer)
		}
		table := script(questions).Program().Strings()
		for i := 1; i < len(table.Rows); i += 2 {
			table.Rows[i].Translation = "to " + table.Rows[i-1].Text
		}
		edited := rapid.Permutation(append(questions, "New?")).Draw(t, "order")[:rapid.IntRange(1, 5).Draw(t, "kept")]
		rt := script(edited)
		for _, table := range []*locale.Table{table, rt.Program().Strings().Merge(table)} {
			if err := rt.SetTranslation(table); err != nil {
				t.Fatal(err)
			}
			texts := slices.Collect(rt.Texts())
			for i, question := range edited {
				if got := texts[2*i+1].Text; question != "New?" && got != "to "+question {
					t.Fatalf("the answer to %q is %q", question, got)
				}
			}
		}
	})
}

func TestTwinsOfASortedOrThinnedTableKeepTheirIDs(t *testing.T) {
	rt := load("a.clyde", "A\nRight\nB\nRight\nC\nRight\n")
	rows := rt.Program().Strings().Rows
	rows[3].Translation, rows[5].Translation = "second", "third"
	speak(t, rt, &locale.Table{Rows: []locale.Row{rows[0], rows[5], rows[2], rows[3]}})
	expect(t, start(rt, "a"), "A", "Right", "B", "second", "C", "third")
}
