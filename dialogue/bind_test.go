package dialogue_test

import (
	"testing"

	"github.com/palaver/palaver/dialogue"
)

type creature struct{ Name string }

type hero struct {
	creature
	Gold   int `palaver:"iGold"`
	Level  int `palaver:",readonly"`
	Secret int `palaver:"-"`
	Stats  struct {
		HP    uint8
		Speed float32
	}
	Brave bool
	Note  dialogue.Value
	Bag   []string
}

func TestABoundStructIsReadWrittenSavedAndRolledBack(t *testing.T) {
	const script = `%@hero.name% has %@hero.iGold%.
{ set @hero.iGold -= 3, @hero.Stats.HP = "7", @hero.stats.speed = 1.5, @hero.brave, @hero.note = "x", @hero.secret = 1 }
Level %@hero.level%.
`
	rt, h := load("a.clyde", script), hero{creature: creature{"Kim"}, Gold: 10, Level: 2}
	same(t, nil, rt.Bind("hero", &h))
	c := start(rt, "a")
	same(t, nil, expect(t, c, "Kim has 10.").Checkpoint())
	expect(t, c, "Level 2.")
	same(t, true, h.Gold == 7 && h.Stats.HP == 7 && h.Stats.Speed == 1.5 && h.Brave && h.Note == dialogue.String("x") && h.Secret == 0)

	relaunched, loaded := load("a.clyde", script), hero{Level: 9}
	same(t, nil, relaunched.Bind("hero", &loaded))
	must(relaunched.Restore(must(rt.Save())))
	same(t, true, loaded.Name == "Kim" && loaded.Gold == 7 && loaded.Stats == h.Stats && loaded.Level == 9)

	h.Name = "Changed by the game"
	must(rt.Rollback())
	same(t, true, h.Name == "Kim" && h.Gold == 10 && !h.Brave)
	same(t, nil, rt.Bind("hero", nil))
	same(t, false, rt.Get("hero.name").IsSet())
}

func TestAWriteThatTheGameCannotTakeIsTheWritersError(t *testing.T) {
	for statement, want := range map[string]string{
		`@hero.level = 3`: "read-only", `@hero.iGold = "lots"`: `cannot hold "lots"`, `@hero.stats.hp = 256`: "uint8",
		`@hero.stats.hp = -1`: "uint8", `@hero.iGold = 1 / 0`: "cannot hold", `@quest.crypt = 3`: "no Set", `@outside = 3`: "no Set",
	} {
		rt := load("a.clyde", "One.\n{ set "+statement+" }\n")
		same(t, nil, rt.Bind("hero", new(hero)))
		rt.SetStorage("quest", dialogue.Storage{Get: func(string) (dialogue.Value, bool) { return dialogue.Int(1), true }})
		if statement == "@outside = 3" {
			rt.SetExternal(dialogue.Storage{Get: func(string) (dialogue.Value, bool) { return dialogue.Int(1), true },
				Set: func(string, dialogue.Value) bool { return false }})
		}
		changes, c := logChanges(rt, "*"), start(rt, "a")
		expect(t, c, "One.")
		_, err := c.Next()
		wantError(t, err, "a.clyde:2:", want)
		rt.Set("quest.crypt", dialogue.Int(4))
		same(t, 0, len(*changes))
	}
}

func TestAChangeIsWhatTheGameMadeOfIt(t *testing.T) {
	rt, hp := load("a.txt", ""), 5
	rt.SetStorage("hero", dialogue.Storage{
		Get: func(string) (dialogue.Value, bool) { return dialogue.Int(hp), true },
		Set: func(_ string, v dialogue.Value) bool { hp = min(v.Int(), 10); return true },
	})
	changes := logChanges(rt, "*")
	rt.Set("hero.hp", dialogue.Int(99))
	rt.Set("hero.hp", dialogue.Int(50))
	same(t, []string{"hero.hp:5>10"}, *changes)
}

func TestWhatCannotBeBound(t *testing.T) {
	rt := dialogue.New(nil)
	wantError(t, rt.Bind("hero", hero{}), "pointer to a struct")
	wantError(t, rt.Bind("hero", (*hero)(nil)), "pointer to a struct")
	wantError(t, rt.Bind("hero", &struct{ HP, Hp int }{}), "two fields")
	wantError(t, rt.Bind("hero", &struct {
		Bag []int `palaver:"bag"`
	}{}), "Bag has a tag")
}
