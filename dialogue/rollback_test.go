package dialogue_test

import (
	"fmt"
	"testing"

	"github.com/palaver/palaver/dialogue"
)

// see is expect, with a checkpoint at each step.
func see(t *testing.T, c *dialogue.Conversation, want ...string) (last dialogue.Step) {
	t.Helper()
	for _, one := range want {
		last = expect(t, c, one)
		if err := last.Checkpoint(); err != nil {
			t.Fatal(err)
		}
	}
	return last
}

func TestRollbackLetsThePlayerChooseDifferently(t *testing.T) {
	rt := load("a.clyde", "Hi.\n* Pay { set @gold -= 3, @session.paid = true }\n    Thanks.\n* Run\n    Thief!\n")
	part := &counter{1}
	rt.Attach("count", part)
	rt.Set("gold", dialogue.Int(5))
	c := start(rt, "a")
	choose(t, see(t, c, "Hi.", "[Pay|Run]"), 0)
	part.n = 2
	see(t, c, "Thanks.", "end")

	changes, restores := logChanges(rt, "*"), 0
	rt.OnRestore(func() { restores++ })
	must(rt.Rollback())
	see(t, c, "Thanks.")
	must(rt.Rollback())
	same(t, []string{"session.paid:>true*", "gold:2>5*", "session.paid:true>*"}, *changes)
	same(t, []int{1, 2}, []int{part.n, restores})
	choose(t, see(t, c, "[Pay|Run]"), 1)
	see(t, c, "Thief!")
}

func TestRollbackRestoresTheRandomState(t *testing.T) {
	script := "Roll.\n( shuffle\n"
	for i := range 500 {
		script += fmt.Sprintf("    - %d\n", i)
	}
	rt := load("a.clyde", script+")\n")
	c := start(rt, "a")
	see(t, c, "Roll.")
	rolled := must(c.Next()).Text
	must(rt.Rollback())
	see(t, c, "Roll.", rolled)
}

func TestRollbackUndoesWritesToTheGamesStorage(t *testing.T) {
	rt := load("a.sam", "§ A\n* One.\n{ hero.iGold += 1 }\n* Two.\n")
	gold := dialogue.Int(4)
	rt.SetStorage("hero", dialogue.Storage{
		Get: func(string) (dialogue.Value, bool) { return gold, true },
		Set: func(_ string, v dialogue.Value) bool { gold = v; return true },
	})
	see(t, start(rt, "a"), "One.", "Two.")
	same(t, 5, gold.Int())
	must(rt.Rollback())
	same(t, 4, gold.Int())
}

func TestNobodyGoesBehindABarrierOrTheLimit(t *testing.T) {
	rt := load("a.clyde", "1\n2\n{ trigger point_of_no_return }\n3\n4\n5\n6\n7\n")
	rt.On("point_of_no_return", func(dialogue.Event) { rt.Barrier() })
	earliest := func(c *dialogue.Conversation) string {
		for must(rt.Rollback()) {
		}
		same(t, false, rt.CanRollback())
		return must(c.Poll()).Text
	}
	c := start(rt, "a")
	see(t, c, "1", "2", "3", "4", "5", "6", "7")
	same(t, "3", earliest(c))
	rt.SetHistoryLimit(2)
	see(t, c, "3", "4", "5", "6", "7")
	same(t, "5", earliest(c))
}
