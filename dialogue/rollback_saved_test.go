package dialogue_test

import (
	"errors"
	"testing"

	"github.com/palaver/palaver/dialogue"
)

const errand = "Hi.\n* Pay { set @gold -= 3, @session.paid = true }\n    Thanks.\n* Run\n    Thief!\n\n( shuffle\n    - Rain.\n    - Rain.\n)\n{ set @gold += 10 }\nBye.\n"

func playErrand(t *testing.T) *dialogue.Runtime {
	rt := load("a.clyde", errand)
	part := &counter{1}
	rt.Attach("count", part)
	rt.Set("gold", dialogue.Int(5))
	c := start(rt, "a")
	choose(t, see(t, c, "Hi.", "[Pay|Run]"), 0)
	part.n = 2
	see(t, c, "Thanks.", "Rain.", "Bye.")
	return rt
}

func TestSavedHistoryIsWhatRollbackComesTo(t *testing.T) {
	rt := playErrand(t)
	before, steps := must(rt.Save()), must(rt.SaveHistory(10))
	same(t, string(before), string(must(rt.Save())))
	same(t, 4, len(steps))
	same(t, steps[2:], must(rt.SaveHistory(2)))
	for i := len(steps) - 1; i >= 0; i-- {
		must(rt.Rollback())
		same(t, string(must(rt.Save())), string(steps[i]))
	}
}

func TestRollbackGoesOnFromALoad(t *testing.T) {
	played, rt, part := playErrand(t), load("a.clyde", "New.\n"+errand), &counter{}
	rt.Attach("count", part)
	must(rt.Restore(must(played.Save())))
	rt.RestoreHistory(must(played.SaveHistory(10)))
	see(t, only(t, rt), "Bye.")
	same(t, 4, len(must(rt.SaveHistory(10))))
	for _, want := range []string{"Rain.", "Thanks.", "[Pay|Run]"} {
		same(t, true, rt.CanRollback() && must(rt.Rollback()))
		see(t, only(t, rt), want)
	}
	same(t, []int{5, 1}, []int{rt.Get("gold").Int(), part.n})
	choose(t, see(t, only(t, rt), "[Pay|Run]"), 1)
	see(t, only(t, rt), "Thief!")
	same(t, 2, len(must(rt.SaveHistory(10))))
	rt.Barrier()
	same(t, false, rt.CanRollback())
}

func TestSavedHistoryEndsAtWhatASaveCannotUndo(t *testing.T) {
	rt, hero := load("a.clyde", "One.\n{ set @hero.gold = 1 }\nTwo.\nThree.\n"), map[string]dialogue.Value{}
	rt.SetStorage("hero", dialogue.Storage{
		Get: func(name string) (dialogue.Value, bool) { return hero[name], true },
		Set: func(name string, v dialogue.Value) bool { hero[name] = v; return true },
	})
	see(t, start(rt, "a"), "One.", "Two.", "Three.")
	same(t, 1, len(must(rt.SaveHistory(10))))
}

func TestADamagedStepEndsTheHistory(t *testing.T) {
	rt := playErrand(t)
	steps := must(rt.SaveHistory(10))
	must(rt.Restore(must(rt.Save())))
	rt.RestoreHistory(append(steps, steps[0][:len(steps[0])/2]))
	if _, err := rt.Rollback(); !errors.Is(err, dialogue.ErrCorruptSave) || rt.CanRollback() {
		t.Errorf("the error is %v", err)
	}
	see(t, only(t, rt), "Bye.")
}
