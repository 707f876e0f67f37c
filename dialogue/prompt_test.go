package dialogue_test

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/locale"
)

const (
	shopScript = "Bo: Welcome.\n{ trigger shop }\nBo: You took %@session.item%.\n"
	oddName    = `{b:Rope} [i]%x% *2* \ $id #tag`
)

func stock() dialogue.Prompt {
	return dialogue.Prompt{Speaker: "Bo", Text: "Buy?", Variable: "session.item", Event: "buy", Choices: []dialogue.Choice{
		{Text: oddName, Detail: "3 g", Icon: "rope"},
		{Text: "Sword", Value: dialogue.Int(2), Disabled: true, Reason: "Too dear"},
		{Text: "Leave", Value: dialogue.Bool(false), Cancel: true},
	}}
}

// shopGame is a game whose handlers say things, hold their events, and log what they hear.
type shopGame struct {
	rt      *dialogue.Runtime
	log     *[]string
	release func()
}

func newShopGame(log *[]string) *shopGame {
	s := &shopGame{rt: load("a.clyde", shopScript), log: log, release: func() {}}
	s.rt.On("shop", func(e dialogue.Event) {
		e.Say(dialogue.Prompt{Text: "He opens a chest."})
		e.Say(stock(), dialogue.Prompt{Text: "He shuts it."})
		s.release = e.Hold()
	})
	s.rt.On("buy", func(e dialogue.Event) {
		if !e.Resumed {
			*log = append(*log, "bought "+e.Arg(0).String())
		}
		e.Say(dialogue.Prompt{Text: "One {b:{item:}}.", Markup: true, Values: dialogue.Args{"item": e.Arg(0)}})
		s.release = e.Hold()
	})
	return s
}

// TestPromptsOutlastAnInterruptionAtAnyMoment interrupts before and after every answer.
func TestPromptsOutlastAnInterruptionAtAnyMoment(t *testing.T) {
	menu := "Bo: Buy?[" + oddName + "|Sword|Leave]"
	prompts := []string{menu, "bought " + oddName, "One " + oddName + "."}
	for name, interrupt := range map[string]func(*shopGame) *shopGame{
		"none": func(s *shopGame) *shopGame { return s },
		"relaunch": func(s *shopGame) *shopGame {
			data, next := must(s.rt.Save()), newShopGame(s.log)
			report := must(next.rt.Restore(data))
			same(t, 0, len(report.Lost)+len(report.Unclaimed))
			same(t, string(data), string(must(next.rt.Save())))
			return next
		},
		"reload": func(s *shopGame) *shopGame {
			must(s.rt.ReloadFS(folder("a.clyde", "{ false } New.\n"+shopScript)))
			return s
		},
	} {
		for _, alone := range []bool{false, true} {
			t.Run(fmt.Sprint(name, alone), func(t *testing.T) {
				var log []string
				s, want := newShopGame(&log), prompts
				if alone {
					must(s.rt.Say(stock()))
				} else {
					start(s.rt, "a")
					want = append(append([]string{"Bo: Welcome.", "He opens a chest."}, prompts...), "He shuts it.", "Bo: You took "+oddName+".")
				}
				for turns := 0; len(s.rt.Conversations()) > 0 && turns < 20; turns++ {
					if must(only(t, s.rt).Poll()).Kind == dialogue.StepEnd {
						break
					}
					s = interrupt(s)
					must(only(t, s.rt).Poll())
					for _, step := range only(t, s.rt).Waiting() {
						log = append(log, describe(step))
						step.Continue()
						if step.Kind == dialogue.StepMenu {
							same(t, true, errors.Is(step.Choose(1), dialogue.ErrNotWaiting))
							choose(t, step, 0)
						}
					}
					s.release()
					s = interrupt(s)
				}
				same(t, want, log)
			})
		}
	}
}

func TestAPromptIsRolledBackAndTranslated(t *testing.T) {
	rt := load("a.clyde", shopScript)
	rt.On("shop", func(e dialogue.Event) {
		same(t, nil, rt.AddScript("other.clyde", "The event outlasts a reload."))
		e.Say(stock())
	})
	rt.On("buy", func(e dialogue.Event) {
		e.Say(dialogue.Prompt{ID: "sold", Text: "{n:} {what:}.", Values: dialogue.Args{"n": dialogue.Int(1), "what": dialogue.String("Sword")}})
	})
	c := start(rt, "a")
	expect(t, c, "Bo: Welcome.")
	menu := must(c.Next())
	same(t, nil, menu.Checkpoint())
	choose(t, menu, 0)
	sold := expect(t, c, "1 Sword.").Quote()
	same(t, true, must(rt.Rollback()))
	same(t, false, c.Get("session.item").IsSet())

	same(t, nil, rt.SetTranslation(locale.FromMap("de", map[string]string{"name:Bo": "Bodo", "game.text.Buy?": "Kaufen?",
		"game.text.Sword": "Schwert", "game.text.Leave": "Gehen", "game.text.Too dear": "Zu teuer", "game.sold": "{what:}: {n:}"})))
	menu = expect(t, c, "Bodo: Kaufen?["+oddName+"|Schwert|Gehen]")
	rope, sword, leave := menu.Options[0], menu.Options[1], menu.Options[2]
	same(t, []string{"3 g", "rope", "Zu teuer"}, []string{rope.Detail().Plain, rope.Icon(), sword.Reason().Plain})
	same(t, []bool{false, true, true}, []bool{rope.Cancels(), sword.Disabled, leave.Cancels()})
	same(t, "Schwert: 1", rt.Requote(sold).Styled.Plain)
	choose(t, menu, 2)
	expect(t, c, "Schwert: 1", "Bodo: You took false.", "end")
}

func TestAPromptsDeadlineIsSaved(t *testing.T) {
	for fallback, want := range map[int]dialogue.Value{-1: {}, 1: {}, 2: dialogue.Bool(false)} {
		rt, prompt := dialogue.New(nil), stock()
		prompt.Variable = "pick"
		rt.Set("pick", dialogue.String("stale"))
		c := must(rt.Say(prompt))
		must(c.Next()).SetDeadline(2*time.Second, fallback)
		c.Tick(time.Second)
		must(c.Poll())
		must(rt.Restore(must(rt.Save())))
		same(t, dialogue.StepMenu, must(c.Poll()).Kind)
		c.Tick(time.Second)
		expect(t, c, "end")
		same(t, true, rt.Get("pick") == want)
	}
}

func TestAnInterruptionWithdrawsPrompts(t *testing.T) {
	rt := load("a.sam", "§ A\n! town.bAlarm\n\t{ shop }\n\t* Never.\n* Run!\n")
	rt.On("shop", func(e dialogue.Event) { e.Say(stock(), dialogue.Prompt{Text: "Never."}) })
	c, sign := start(rt, "a"), must(rt.Say(dialogue.Prompt{Text: "A sign."}))
	menu := must(c.Poll())
	expect(t, sign, "A sign.")
	rt.Set("town.bAlarm", dialogue.Bool(true))
	expect(t, c, "Run!", "end")
	same(t, false, menu.Waiting())
	rt.Set("town.bAlarm", dialogue.Bool(false))
	expect(t, sign, "end")
	same(t, "", sign.Script())
}

func TestWrongPrompts(t *testing.T) {
	rt, closed := load("a.clyde", shopScript), dialogue.Prompt{Choices: []dialogue.Choice{{Text: "Sword", Disabled: true}}}
	_, err := rt.Say(closed)
	wantError(t, err, "every choice")
	rt.On("shop", func(e dialogue.Event) { e.Say(closed) })
	c := start(rt, "a")
	expect(t, c, "Bo: Welcome.")
	_, err = c.Next()
	wantError(t, err, "a.clyde:2:", "every choice")

	rt.On("inline", func(e dialogue.Event) { e.Say(stock()) })
	c = start(rt, "a")
	expect(t, c, "Bo: Welcome.").Emit("inline")
	_, err = c.Next()
	wantError(t, err, "a.clyde:1:", "inside a line")
}

func TestTheSampleOfTheRuntimesOwnParts(t *testing.T) {
	const folder = "../testdata/saves/prompts-1"
	sample, rt := must(os.ReadFile(folder+"/save.json")), must(dialogue.Load(os.DirFS(folder)))
	var hero struct{ Gold int }
	same(t, nil, rt.Bind("hero", &hero))
	for _, damage := range []string{`"default":3`, `"conversation":2,"alone"`, `"length":5000000000`} {
		for _, number := range []string{"-", "99999999999999999999"} {
			_, err := rt.Restore(bytes.Replace(sample, []byte(damage), []byte(strings.Replace(damage, ":", ":"+number, 1)), 1))
			same(t, true, errors.Is(err, dialogue.ErrCorruptSave))
		}
	}
	var resumed dialogue.Value
	rt.On("creak", func(e dialogue.Event) { resumed = e.Arg(0) })
	must(rt.Restore(sample))
	expect(t, rt.Conversation(2), "A sign.", "end")
	c := only(t, rt)
	expect(t, c, "Bodo: Buy?["+oddName+"|Sword|Leave]")
	c.Tick(5 * time.Second)
	expect(t, c, "He shuts it.", "Bodo: You took false.")
	same(t, []int{12, 2}, []int{hero.Gold, resumed.Int()})
}
