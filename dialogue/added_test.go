package dialogue_test

import (
	"testing"

	"github.com/palaver/palaver/dialogue"
)

func TestAddedScriptsFollowThePlaythrough(t *testing.T) {
	launch := func() *dialogue.Runtime {
		rt := load("shop.clyde", "Closed.\n")
		same(t, nil, rt.AddScript("intro.clyde", "Set up.\n"))
		return rt
	}
	says := func(rt *dialogue.Runtime, name, want string) {
		t.Helper()
		expect(t, start(rt, name), want, "end")
	}
	rt := launch()
	expect(t, start(rt, "shop"), "Closed.")
	before := must(rt.Save())
	for name, text := range map[string]string{"shop.clyde": "Open.\n", "intro.clyde": "Changed.\n", "rumour.clyde": "Psst.\n"} {
		same(t, nil, rt.AddScript(name, text))
	}
	must(rt.ReloadFS(folder("shop.clyde", "Closed.\n")))
	says(rt, "shop", "Open.")
	expect(t, start(rt, "shop"), "Open.")
	after := must(rt.Save())

	must(rt.Restore(before))
	expect(t, only(t, rt), "Closed.")
	says(rt, "intro", "Set up.")
	for _, rt := range []*dialogue.Runtime{rt, launch()} {
		must(rt.Restore(after))
		says(rt, "shop", "Open.")
		says(rt, "intro", "Changed.")
		says(rt, "rumour", "Psst.")
		same(t, nil, rt.Reset())
		says(rt, "shop", "Closed.")
		says(rt, "intro", "Set up.")
		_, err := rt.Start("rumour")
		wantError(t, err, "no script")
	}
}

func TestAScriptAddedAfterASaveOutlastsItsLoadButNotAReset(t *testing.T) {
	rt := load("inn.clyde", "{ trigger call(\"rumour\") }\n", "rumour.clyde", "")
	expect(t, start(rt, "inn"), "end")
	before := must(rt.Save())
	same(t, nil, rt.AddScript("rumour.clyde", "Psst.\n"))
	same(t, nil, rt.AddScript("note.clyde", "A note.\n"))
	expect(t, start(rt, "inn"), "Psst.", "end")

	must(rt.Restore(before))
	expect(t, start(rt, "inn"), "end")
	expect(t, start(rt, "note"), "A note.", "end")

	same(t, nil, rt.Reset())
	must(rt.Restore(before))
	same(t, string(before), string(must(rt.Save())))
}

func TestASavedScriptThatNoLongerFitsIsReported(t *testing.T) {
	rt := load("lib.clyde", "== hello\nHello.\n<-\n")
	same(t, nil, rt.AddScript("a.clyde", "@link lib\nOne.\n-> @lib.hello\n"))
	expect(t, start(rt, "a"), "One.")
	report := must(load("a.clyde", "One.\n").Restore(must(rt.Save())))
	same(t, true, len(report.Lost) == 1 && report.Lost[0].Kind == "script")
}

func TestAPartThatNobodyClaimsIsReported(t *testing.T) {
	rt := load("a.txt", "")
	rt.Attach("world", &counter{7})
	report := must(load("a.txt", "").Restore(must(rt.Save())))
	same(t, dialogue.Report{Unclaimed: []string{"world"}}, report)
}

func TestArgumentsReachOneConversation(t *testing.T) {
	rt := load("a.clyde", "Price: %@session.price%.\n")
	chatter := start(rt, "a")
	rt.OnStart(func(c *dialogue.Conversation) { same(t, true, c.Get("session.price").IsSet()) })
	must(rt.StartWith("a", "", dialogue.Args{"price": dialogue.Int(3)}))
	must(rt.StartWith("a", "", dialogue.Args{"session.price": dialogue.Int(5)}))
	expect(t, chatter, "Price: .")
	must(rt.Restore(must(rt.Save())))
	expect(t, rt.Conversation(2), "Price: 3.", "end")
	expect(t, rt.Conversation(3), "Price: 5.", "end")
}
