package dialogue_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/palaver/palaver/dialogue"
)

// fair reaches every kind of hook.
var fair = []string{"fair.sam", `§ Fair
* Gates open.
{ town.iFame += 1 }
{ iMine = 2 }
{ bell }
band => {{ tune }}
=> {{ drum }}
=>
    wait 1s
    * A shout.
    { bLate = true }
!! bLate
    <=> {{ juggle }}
{{ sweep }}
band <!=
$ luck
    +
        * Won.
Me:
    - [{{ rich }}, hero.iGold > 0] Buy
        { hero.iGold -= 1 }
    - Leave
{ call sign }
* Gates close.
{ call bye }
`, "sign.vnsl", "Read word|loud ?\n\t? word|loud\n\t\tword|loud\n", "bye.vnsl", "Action: system exit\n",
	"dog.clyde", "Woof.\n{ set @session.wag = 1 }\nWag.\n"}

// callingGame does one thing from inside the nth call of any hook.
type callingGame struct {
	rt       *dialogue.Runtime
	options  *dialogue.Options
	calls    int
	nth      int
	hook     string // the one that was the nth
	action   func(*callingGame) error
	err      error
	saves    [][]byte
	started  []*dialogue.Conversation
	releases []func()
}

func (g *callingGame) called(hook string) {
	if g.calls++; g.calls == g.nth {
		g.hook, g.err = hook, g.action(g)
	}
}

func (g *callingGame) newRuntime() *dialogue.Runtime {
	return dialogue.New(must(dialogue.Compile(folder(fair...), g.options)))
}

func newCallingGame(nth int, action func(*callingGame) error) *callingGame {
	g := &callingGame{nth: nth, action: action}
	g.options = &dialogue.Options{Code: dialogue.CodeParser{
		Statement: func(string) (func(*dialogue.Conversation) error, error) {
			return func(*dialogue.Conversation) error { g.called("statement"); return nil }, nil
		},
		Condition: func(string) (func(*dialogue.Conversation) (bool, error), error) {
			return func(*dialogue.Conversation) (bool, error) { g.called("condition"); return true, nil }, nil
		},
		Job: func(code string) (func(*dialogue.Job) error, error) {
			return func(job *dialogue.Job) error {
				job.OnCancel = func() { g.called("cancel " + code) }
				g.called("job " + code)
				return nil
			}, nil
		},
	}}
	rt, gold := g.newRuntime(), dialogue.Int(3)
	g.rt = rt
	rt.OnAny(func(dialogue.Event) { g.called("event") })
	rt.OnChange("*", func(c dialogue.Change) { g.called(fmt.Sprint("change ", c.Name, " ", c.New, " ", c.Restored)) })
	rt.OnStart(func(c *dialogue.Conversation) { g.started = append(g.started, c); g.called("start") })
	rt.OnEnd(func(c *dialogue.Conversation) {
		if !c.Done() {
			panic("OnEnd is called for a conversation that is running")
		}
		g.called("end")
	})
	rt.OnRestore(func() { g.called("restore") })
	rt.OnCheck(func(check dialogue.Step) { g.called("check"); _ = check.Answer(true) })
	rt.SetFilter("loud", func(text string) string { g.called("filter"); return strings.ToUpper(text) })
	rt.SetStorage("hero", dialogue.Storage{
		Get: func(string) (dialogue.Value, bool) { g.called("get"); return gold, true },
		Set: func(_ string, v dialogue.Value) bool { gold = v; g.called("set"); return true },
	})
	rt.Attach("game", g)
	return g
}

func (g *callingGame) SaveState() (json.RawMessage, error) {
	g.called("part saves")
	return json.RawMessage("1"), nil
}

func (g *callingGame) LoadState(json.RawMessage) (func(), error) {
	g.called("part checks")
	return func() { g.called("part applies") }, nil
}

func (g *callingGame) save() error {
	data, err := g.rt.Save()
	if err == nil {
		g.saves = append(g.saves, data)
	}
	return err
}

// frame steps every conversation once, as a game's Update would.
func (g *callingGame) frame() {
	for _, c := range g.rt.Conversations() {
		step := must(c.Next())
		if err := step.Checkpoint(); err != nil {
			panic(err)
		}
		switch step.Kind {
		case dialogue.StepMenu:
			_ = step.Choose(0) // a hook may have withdrawn it
		case dialogue.StepIdle:
			c.Tick(time.Second)
		}
	}
	for _, release := range g.releases {
		release()
	}
}

// play gets to the end by way of a load, a rollback and a reload.
func (g *callingGame) play() {
	_ = g.save()
	start(g.rt, "fair")
	start(g.rt, "dog")
	g.frame()
	g.frame()
	_ = g.save()
	must(g.rt.Restore(g.saves[len(g.saves)-1]))
	g.frame()
	g.frame()
	must(g.rt.Rollback())
	g.frame()
	must(g.rt.ReloadFS(folder(fair...)))
	for range 30 {
		g.frame()
	}
}

var callsBack = map[string]func(*callingGame) error{
	"save": (*callingGame).save,
	"load": func(g *callingGame) error {
		if g.saves == nil {
			return nil
		}
		_, err := g.rt.Restore(g.saves[len(g.saves)-1])
		return err
	},
	"reset":  func(g *callingGame) error { return g.rt.Reset() },
	"reload": func(g *callingGame) error { return g.rt.AddScript("a.clyde", "* One\n* Two\n") },
	"roll back": func(g *callingGame) error {
		_, err := g.rt.Rollback()
		return err
	},
	"barrier": func(g *callingGame) error { g.rt.Barrier(); return nil },
	"start":   func(g *callingGame) error { start(g.rt, "dog"); return nil },
	"stop": func(g *callingGame) error {
		for _, c := range g.rt.Conversations() {
			c.Stop()
		}
		return nil
	},
	"hold": func(g *callingGame) error {
		for _, c := range g.rt.Conversations() {
			g.releases = append(g.releases, c.Hold())
		}
		return nil
	},
	"set": func(g *callingGame) error {
		g.rt.Set("session.bLate", dialogue.Bool(true))
		g.rt.Set("session.bLate", dialogue.Bool(false))
		return nil
	},
	"translate": func(g *callingGame) error { return g.rt.SetTranslation(g.rt.Program().Strings()) },
}

func TestAnyHookMayCallBack(t *testing.T) {
	plain := newCallingGame(0, nil)
	plain.play()
	for name, action := range callsBack {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			for nth := 1; nth <= plain.calls; nth++ {
				g := newCallingGame(nth, action)
				if fault := g.faultInPlay(); fault != nil {
					t.Errorf("from call %d (%s): %v", nth, g.hook, fault)
				}
			}
		})
	}
}

func (g *callingGame) faultInPlay() (fault any) {
	defer func() {
		if r := recover(); r != nil {
			fault = r
		}
	}()
	g.play()
	if g.err != nil && !errors.Is(g.err, dialogue.ErrBusy) {
		return g.err
	}
	for _, c := range append(g.rt.Conversations(), g.started...) {
		if !c.Done() {
			return "the conversation with " + c.Script() + " never ends"
		}
	}
	for _, data := range g.saves {
		if report := must(g.newRuntime().Restore(data)); len(report.Moved)+len(report.Lost) > 0 {
			return report
		}
	}
	return nil
}
