package dialogue_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"testing"
	"time"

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

// Whatever happens beside the player's conversation, each rollback must come to
// the very state that its checkpoint had, and tell of every variable on the way.
func TestRollbackTakesEveryConversationBack(t *testing.T) {
	program := must(dialogue.Compile(folder(
		"a.clyde", "-> b\n== b\n{ set @session.n += 1 }\n( shuffle cycle\n- One\n- Two\n)\n* Once\n    { set @map.n += 1 }\n    -> b\n+ Again\n    -> b\n+ Leave\n",
		"b.txt", "@set n ++\n@if way == on\nOn.\n@endif\n@select\nway: Which?\non: On\nno(n > 2): No\n@endselect\n",
		"c.sam", "§ C\n=>\n    wait 2s\n    { iLate += 1 }\n    * Late.\n[once] * First.\n{ moor }\nMe:\n    <- [3s] Wait\n    - Go\n{ call a }\n"), nil))
	for seed := range uint64(150) {
		random, rt := rand.New(rand.NewPCG(seed, 2)), dialogue.New(program)
		heard := map[string]dialogue.Value{}
		rt.OnChange("*", func(c dialogue.Change) { heard[c.Name] = c.New })
		var states []string
		var steps []dialogue.Step
		var latest dialogue.Step
		for range 60 {
			running := rt.Conversations()
			if len(running) < 3 && random.IntN(4*len(running)+1) == 0 {
				start(rt, []string{"a", "b", "c"}[random.IntN(3)])
				continue
			}
			c := running[random.IntN(len(running))]
			switch random.IntN(12) {
			case 0:
				c.Stop()
			case 1:
				c.Tick(time.Second)
			case 2:
				rt.Release(dialogue.Scope(1 + random.IntN(2)))
			case 3, 4:
				if len(states) > 1 && latest.Waiting() {
					states = states[:len(states)-1]
				} else if latest.Waiting() || len(states) == 0 {
					continue
				}
				before := maps.Collect(rt.Variables())
				clear(heard)
				same(t, true, must(rt.Rollback()))
				same(t, states[len(states)-1], string(must(rt.Save())))
				maps.Copy(before, heard)
				maps.DeleteFunc(before, func(_ string, v dialogue.Value) bool { return !v.IsSet() })
				if now := maps.Collect(rt.Variables()); !maps.Equal(before, now) {
					t.Fatalf("seed %d: the game has heard of %v, but the variables are %v", seed, before, now)
				}
				latest = steps[len(states)-1]
			default:
				step := must(c.Next())
				if step.Waiting() && step.Serial != latest.Serial && random.IntN(3) > 0 {
					same(t, nil, step.Checkpoint())
					steps = append(steps[:len(states)], step)
					states, latest = append(states, string(must(rt.Save()))), step
				}
				if step.Kind == dialogue.StepMenu && random.IntN(3) > 0 {
					choose(t, step, random.IntN(len(step.Options)))
				}
			}
		}
	}
}
