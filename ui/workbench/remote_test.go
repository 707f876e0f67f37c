package workbench

import (
	"slices"
	"strings"
	"testing"

	"github.com/palaver/palaver/ui"
)

// tapper presses Confirm in every other tick while it is on.
type tapper struct{ on, down bool }

func (t *tapper) Read() ui.InputState {
	if t.on && t.down {
		return ui.InputState{Held: ui.ActionConfirm}
	}
	return ui.InputState{}
}

// remotePage stands in for the playground's.
type remotePage struct {
	t      *testing.T
	scene  *remote
	input  tapper
	latest remoteNews
}

func openRemote(t *testing.T, script, text string) *remotePage {
	p := &remotePage{t: t}
	p.scene = newRemote(&p.input)
	p.scene.mute = true
	t.Cleanup(p.scene.closeHost)
	p.scene.obey(order{Kind: "open", Script: script, Texts: map[string]string{script: text}})
	return p
}

func (p *remotePage) edit(script, text string) {
	p.scene.obey(order{Kind: "edit", Texts: map[string]string{script: text}})
}

func (p *remotePage) await(what string, tapping bool, done func(remoteNews) bool) {
	p.t.Helper()
	for range 1000 {
		p.input = tapper{tapping, !p.input.down}
		p.scene.play(tick)
		if news, changed := p.scene.news(); changed {
			p.latest = news
		}
		if done(p.latest) {
			return
		}
	}
	p.t.Fatalf("gave up waiting for %s; the news is %+v", what, p.latest)
}

func (p *remotePage) awaitLine(words string, tapping bool) {
	p.t.Helper()
	p.await(words, tapping, func(n remoteNews) bool { return strings.Contains(n.Shown.Message, words) })
}

func TestRemoteKeepsItsPlaceThroughAMistake(t *testing.T) {
	p := openRemote(t, "a.clyde", "Ann: The first line.\n{ set n = 2 }\nAnn: The second line.\n")
	p.awaitLine("second line", true)
	p.edit("a.clyde", "Ann: The first line.\n{ set n = \nAnn: The second line.\n")
	p.await("the mistake", false, func(n remoteNews) bool { return n.LoadFailure.File == "a.clyde" && n.Shown.Line == 3 })
	p.edit("a.clyde", "Ann: A new one.\nAnn: The first line.\n{ set n = 2 }\nAnn: The second line, mended.\n")
	p.awaitLine("mended", false)
	if n := p.latest; n.Shown.Line != 4 || n.LoadFailure != (remotePlace{}) || !slices.Contains(n.Variables, remoteVariable{"a.n", "2"}) {
		t.Errorf("the news is %+v", n)
	}
	if _, changed := p.scene.news(); changed {
		t.Error("there is news of nothing")
	}
}

func TestRemoteStartsAtALineAndRestartsAtTheTop(t *testing.T) {
	for script, text := range map[string]string{
		"a.clyde":   "Ann: First.\n\nAnn: Second.\n",
		"main.vnsl": "Scene: One\nFirst.\nSecond.\n",
	} {
		p := openRemote(t, script, text)
		p.scene.obey(order{Kind: "start", Script: script, Entry: ":3"})
		p.awaitLine("Second.", false)
		p.scene.obey(order{Kind: "restart"})
		p.awaitLine("First.", false)
		p.awaitLine("Second.", true)
		p.scene.obey(order{Kind: "start", Script: script, Entry: ":1"})
		p.awaitLine("First.", false)
	}
}

func TestRemoteStartsOnceTheScriptsLoad(t *testing.T) {
	p := openRemote(t, "a.clyde", "-> nowhere\n")
	p.scene.obey(order{Kind: "restart"})
	p.await("the mistake", false, func(n remoteNews) bool { return n.Phase == "empty" && n.LoadFailure.Line == 1 })
	p.edit("renamed.clyde", "Ann: Here.\n")
	p.awaitLine("Here.", false)
	p.await("the end", true, func(n remoteNews) bool { return n.Phase == "ended" })

	p.edit("main.vnsl", "Scene: One\nNow it is a novel.\n")
	p.awaitLine("a novel", false)
	if p.latest.Theme != "novel" {
		t.Errorf("the theme is %q", p.latest.Theme)
	}
}

func TestRemoteWarnsOfMissingGlyphs(t *testing.T) {
	p := openRemote(t, "a.clyde", "Ann: 日本\n")
	p.await("the warning", false, func(n remoteNews) bool {
		return slices.ContainsFunc(n.Events, func(e remoteEvent) bool { return strings.Contains(e.Text, "no glyph for 日 本") })
	})
}
