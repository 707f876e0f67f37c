package dialogue_test

import (
	"errors"
	"fmt"
	"testing"
	"time"

	"github.com/palaver/palaver/dialogue"
)

func TestEventsReachTheirHandlers(t *testing.T) {
	rt := load("a.txt", "@message set, music, reel, fade=2\n@message set, light, low\n@message wave\n")
	var log []string
	note := func(who string) func(dialogue.Event) {
		return func(e dialogue.Event) { log = append(log, fmt.Sprint(who, " ", e.Name, e.Args)) }
	}
	rt.OnAny(note("any"))
	rt.OnUnhandled(note("nobody"))
	rt.OnDefault("set light", note("built-in"))
	rt.OnDefault("set music", note("built-in"))
	off := rt.On("set music", func(e dialogue.Event) {
		same(t, 2.0, e.Option("fade").Float())
		note("game")(e)
	})
	expect(t, start(rt, "a"), "end")
	same(t, []string{"any set[music reel fade=2]", "game set[music reel fade=2]",
		"any set[light low]", "built-in set[light low]", "any wave[]", "nobody wave[]"}, log)

	off()
	rt.On("set light", dialogue.Event.Default)
	log = nil
	expect(t, start(rt, "a"), "end")
	same(t, []string{"built-in set[music reel fade=2]", "built-in set[light low]"}, []string{log[1], log[3]})
}

func TestChangesCarryOldAndNewValues(t *testing.T) {
	rt := load("a.txt", "@set items.nails += 3\n@set items.nails = 3\n@set other = 1\n@set session.x = 1\nHi.\n")
	items, all := logChanges(rt, "items.*"), logChanges(rt, "*")
	rt.Set("items.nails", dialogue.Int(0))
	expect(t, start(rt, "a"), "Hi.", "end")
	same(t, []string{"items.nails:>0", "items.nails:0>3"}, *items)
	same(t, []string{"a.other:>1", "session.x:>1", "session.x:1>"}, (*all)[2:])
}

func TestAChangeHandlerActsBeforeTheScriptGoesOn(t *testing.T) {
	rt := load("a.txt", "@set gold += 500\n@if gold == 99\nFull.\n@endif\n")
	rt.OnChange("a.gold", func(c dialogue.Change) {
		rt.Set(c.Name, dialogue.Int(min(c.New.Int(), 99)))
		if _, err := rt.Save(); !errors.Is(err, dialogue.ErrBusy) {
			t.Errorf("saving in mid-statement: %v", err)
		}
	})
	expect(t, start(rt, "a"), "Full.")
}

func TestStartAndEndHooks(t *testing.T) {
	rt := load("a.txt", "Hi.\n", "b.sam", "§ B\n{ iX = 1 / iZero }\n")
	var log []string
	rt.OnStart(func(c *dialogue.Conversation) { log = append(log, "start "+c.Script()) })
	rt.OnEnd(func(c *dialogue.Conversation) {
		log = append(log, fmt.Sprint("end ", c.Script(), " ", c.Stopped(), c.Err() != nil))
	})
	expect(t, start(rt, "a"), "Hi.", "end", "end")
	start(rt, "a").Stop()
	_, err := start(rt, "b").Next()
	wantError(t, err, "b.sam:2:", "division by zero", "^")
	same(t, []string{"start a", "end a false false", "start a", "end a true false", "start b", "end b false true"}, log)
	expect(t, start(rt, "a"), "Hi.")
}

const walkAndTalk = "§ A\n=>\n    wait 1s\n    * Crows.\n{ walk }\n* There.\n"

func TestHoldStopsEveryThreadAndTheClock(t *testing.T) {
	rt := load("a.sam", walkAndTalk)
	var release func()
	rt.On("walk", func(e dialogue.Event) { release = e.Hold() })
	c := start(rt, "a")
	expect(t, c, "idle")
	c.Tick(time.Hour)
	expect(t, c, "idle")
	release()
	release()
	expect(t, c, "There.", "idle")
	c.Tick(time.Second)
	expect(t, c, "Crows.", "end")
}

func TestHoldThreadLetsOthersGoOn(t *testing.T) {
	rt := load("a.sam", walkAndTalk)
	var release func()
	rt.On("walk", func(e dialogue.Event) { release = e.HoldThread() })
	c := start(rt, "a")
	c.Tick(time.Second)
	expect(t, c, "Crows.", "idle")
	release()
	expect(t, c, "There.", "end")
}

func TestHoldFromAChangeKeepsBackWhatFollows(t *testing.T) {
	rt := load("a.txt", "@set door = open\n@message creak\nIn.\n")
	var release func()
	creaks := 0
	rt.OnChange("a.door", func(c dialogue.Change) { release = c.Conversation.Hold() })
	rt.On("creak", func(e dialogue.Event) { creaks++; same(t, false, e.Resumed) })
	c := start(rt, "a")
	expect(t, c, "idle")
	same(t, 0, creaks)
	release()
	expect(t, c, "In.")
	same(t, 1, creaks)
}

func TestAHandlerCanPlayAnotherConversationAndStopItsOwn(t *testing.T) {
	rt := load("a.txt", "@set session.who = a\n@message aside\nNever.\n", "b.clyde", "{ set @session.who = \"b\" }\nI am %@session.who%.\n")
	rt.On("aside", func(e dialogue.Event) {
		expect(t, start(rt, "b"), "I am b.")
		same(t, "a", rt.Get("session.who").String())
		_, err := e.Conversation.Poll()
		wantError(t, err, "own hooks")
		e.Conversation.Stop()
	})
	expect(t, start(rt, "a"), "end")
}

func TestConversationsHaveTheirOwnSessionsAndAnswers(t *testing.T) {
	rt := load("a.txt", "@if q != 0\n@set picks ++\n@endif\n@select\nq: Which?\nleft: Left\nright: Right\n@endselect\n")
	one, other := start(rt, "a"), start(rt, "a")
	choose(t, expect(t, one, "Which?[Left|Right]"), 0)
	expect(t, one, "Which?[Left|Right]")
	expect(t, other, "Which?[Left|Right]")
	same(t, []string{"left", "", "1"}, []string{one.Get("a.q").String(), other.Get("a.q").String(), rt.Get("a.picks").String()})
}

func TestSetScope(t *testing.T) {
	rt := load("a.txt", "@set mood ++\n@set door ++\n@set map.key ++\n")
	rt.Set("a.door", dialogue.Int(5))
	rt.SetScope("a.mood", dialogue.SessionScope)
	rt.SetScope("a.door", dialogue.MapScope)
	rt.SetScope("map.key", dialogue.GameScope)
	expect(t, start(rt, "a"), "end")
	state := func() (list []string) {
		for name, v := range rt.Variables() {
			list = append(list, name+"="+v.String())
		}
		return list
	}
	same(t, []string{"a.door=6", "map.key=1"}, state())
	rt.Release(dialogue.MapScope)
	same(t, []string{"map.key=1"}, state())
}

func TestExternalVariablesFallBackToTheStore(t *testing.T) {
	rt := load("a.clyde", "{ set @hp += 1, @gold = 2, hp = 9 }\n%@hp% %@gold% %hp%\n")
	hp := 4
	rt.SetExternal(dialogue.Storage{
		Get: func(name string) (dialogue.Value, bool) { return dialogue.Int(hp), name == "hp" },
		Set: func(name string, v dialogue.Value) bool {
			if name == "hp" {
				hp = v.Int()
			}
			return name == "hp"
		},
	})
	expect(t, start(rt, "a"), "5 2 9")
	same(t, []bool{false, true}, []bool{rt.Get("hp").IsSet(), rt.Get("gold").IsSet()})
}

func TestForgetMakesOneScriptAsNew(t *testing.T) {
	const script = "{ set n += 1 }\n%n%\n    * A\n    * B\n"
	rt := load("a.clyde", script, "b.clyde", script)
	for _, name := range []string{"a", "b"} {
		choose(t, expect(t, start(rt, name), "1[A|B]"), 0)
	}
	if err := rt.Forget("a"); err != nil {
		t.Fatal(err)
	}
	expect(t, start(rt, "a"), "1[A|B]")
	expect(t, start(rt, "b"), "2[B]")
}

func TestADeadlineOnAnyMenu(t *testing.T) {
	rt := load("a.clyde", "+ Run\n    Ran.\n+ Hide\n    Hid.\nAfter.\n")
	for fallback, want := range map[int]string{1: "Hid.", -1: "After."} {
		c := start(rt, "a")
		menu := expect(t, c, "[Run|Hide]")
		menu.SetDeadline(2*time.Second, fallback)
		menu.PauseDeadlines(true)
		c.Tick(time.Minute)
		expect(t, c, "[Run|Hide]")
		menu.PauseDeadlines(false)
		c.Tick(1500 * time.Millisecond)
		expect(t, c, "[Run|Hide]")
		left, length := menu.Deadline()
		same(t, []time.Duration{500 * time.Millisecond, 2 * time.Second}, []time.Duration{left, length})
		c.Tick(left)
		expect(t, c, want)
		same(t, true, errors.Is(menu.Choose(0), dialogue.ErrNotWaiting))
	}
}

func TestALatePickNeverLandsOnAnotherOption(t *testing.T) {
	c := start(load("a.sam", "§ A\nHero:\n    -- [1s] Duck\n    -- Stand\n        * Ouch.\n"), "a")
	stale := expect(t, c, "Hero: [Duck|Stand]")
	c.Tick(time.Second)
	same(t, 1, expect(t, c, "Hero: [Stand]").Options[0].Index)
	same(t, true, errors.Is(stale.Choose(0), dialogue.ErrNotWaiting))
	choose(t, stale, 1)
	expect(t, c, "Ouch.")
}

func TestValuesConvert(t *testing.T) {
	for _, c := range []struct {
		v    dialogue.Value
		want string
	}{
		{dialogue.Value{}, " 0 0 false"},
		{dialogue.String("2.5"), "2.5 2.5 2 true"},
		{dialogue.String("false"), "false 0 0 false"},
		{dialogue.Bool(true), "true 1 1 true"},
		{dialogue.Float(1e21), "1e+21 1e+21 9223372036854775807 true"},
		{dialogue.Int(int64(1<<53 + 1)), "9007199254740993 9.007199254740992e+15 9007199254740993 true"},
	} {
		same(t, c.want, fmt.Sprint(c.v, c.v.Float(), c.v.Int64(), c.v.Bool()))
	}
}

func TestAheadListsComingEventsWithoutSendingThem(t *testing.T) {
	rt := load("a.sam", "§ A\n{ past }\n* Now.\n{ near 1 }\nMe:\n    -- Stay\n        -> end\n    -- Go\n        { call b }\n",
		"b.txt", "@message far, x\n@message farther\n")
	sent := 0
	rt.OnAny(func(dialogue.Event) { sent++ })
	c := start(rt, "a")
	expect(t, c, "Now.")
	var coming []string
	for _, e := range c.Ahead(2) {
		coming = append(coming, fmt.Sprint(e.Name, e.Args))
	}
	same(t, []any{[]string{"near[1]", "far[x]"}, 1}, []any{coming, sent})
}
