package dialogue_test

import (
	"testing"

	"github.com/palaver/palaver/dialogue"
)

// A save has no hash of a file that was never played, so it cannot tell that nothing has moved there.
func TestCommonWordsInAnotherFileAreNotTheSavedPlace(t *testing.T) {
	const (
		yesOrNo = "Hero:\n    -- Yes\n        * Sold.\n    -- No\n"
		nod     = "[once] * Yes.\nHero:\n    -- Go\n"
		offer   = "Smith> Will you buy this fine sword?\n"
		closed  = "§ Closed\n* Nobody is in.\n"
		throne  = "§ Throne\nKing> Shall I burn the whole town?\n"
	)
	patch := func(passage, castle string) *dialogue.Runtime {
		rt := load("forge.sam", "§ Forge\n"+offer+passage)
		talk := start(rt, "forge")
		for must(talk.Next()).Kind != dialogue.StepMenu {
		}
		patched := load("forge.sam", closed, "castle.sam", castle)
		must(patched.Restore(must(rt.Save())))
		return patched
	}
	t.Run("a deleted menu", func(t *testing.T) {
		same(t, 0, len(patch(yesOrNo, throne+yesOrNo).Conversations()))
	})
	t.Run("a deleted once-only line", func(t *testing.T) {
		expect(t, start(patch(nod, throne+nod), "castle"), "King: Shall I burn the whole town?", "Yes.")
	})
	t.Run("a menu that has moved with its question", func(t *testing.T) {
		expect(t, only(t, patch(yesOrNo, throne+offer+yesOrNo)), "Hero: [Yes|No]")
	})
}
