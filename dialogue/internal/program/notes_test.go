package program

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/palaver/palaver/dialogue/markup"
)

func TestCuttingNotesLosesNoWordsAndKeepsSpansInside(t *testing.T) {
	pieces := []string{"[detail]", "[/detail]", "[reason]", "[/reason]", "[b]", "[/b]", "[icon=x/]", "[detail/]", " ", "é", "é"}
	random := rand.New(rand.NewPCG(1, 2))
	for range 20_000 {
		written := ""
		for range random.IntN(12) {
			written += pieces[random.IntN(len(pieces))]
		}
		label, notes := CutNotes(markup.ParseBBCode(written))
		letters := 0
		for _, part := range []markup.Text{label, notes.Detail, notes.Reason} {
			letters += strings.Count(part.Plain, "é")
			for _, span := range part.Spans {
				if span.Start > span.End || span.End > len(part.Plain) {
					t.Fatalf("%s gives %+v", written, part)
				}
			}
		}
		if letters != strings.Count(written, "é") {
			t.Fatalf("%s gives %+v and %+v", written, label, notes)
		}
	}
}
