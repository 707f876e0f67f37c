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
	latest remoteUpdate
}

func openRemote(t *testing.T, script, text string) *remotePage {
	p := &remotePage{t: t}
	p.scene = newRemote(&p.input)
	p.scene.mute = true
	t.Cleanup(p.scene.closeHost)
	p.scene.handle(request{Kind: "open", Script: script, Texts: map[string]string{script: text}})
	return p
}

func (p *remotePage) edit(script, text string) {
	p.scene.handle(request{Kind: "edit", Texts: map[string]string{script: text}})
}

func (p *remotePage) await(what string, tapping bool, done func(remoteUpdate) bool) {
	p.t.Helper()
	for range 1000 {
		p.input = tapper{tapping, !p.input.down}
		p.scene.play(tick)
		if update, changed := p.scene.takeUpdate(); changed {
			p.latest = update
		}
		if done(p.latest) {
			return
		}
	}
	p.t.Fatalf("gave up waiting for %s; the update is %+v", what, p.latest)
}

func (p *remotePage) awaitLine(words string, tapping bool) {
	p.t.Helper()
	p.await(words, tapping, func(n remoteUpdate) bool { return strings.Contains(n.Shown.Message, words) })
}

func TestRemoteKeepsItsPlaceThroughAMistake(t *testing.T) {
	p := openRemote(t, "a.clyde", "Ann: The first line.\n{ set n = 2 }\nAnn: The second line.\n")
	p.awaitLine("second line", true)
	p.edit("a.clyde", "Ann: The first line.\n{ set n = \nAnn: The second line.\n")
	p.await("the mistake", false, func(n remoteUpdate) bool { return n.LoadFailure.File == "a.clyde" && n.Shown.Line == 3 })
	p.edit("a.clyde", "Ann: A new one.\nAnn: The first line.\n{ set n = 2 }\nAnn: The second line, mended.\n")
	p.awaitLine("mended", false)
	if n := p.latest; n.Shown.Line != 4 || n.LoadFailure != (remotePlace{}) || !slices.Contains(n.Variables, remoteVariable{"a.n", "2"}) {
		t.Errorf("the update is %+v", n)
	}
	if _, changed := p.scene.takeUpdate(); changed {
		t.Error("there is an update, but nothing has changed")
	}
}

func TestRemoteStartsAtALineAndRestartsAtTheTop(t *testing.T) {
	for script, text := range map[string]string{
		"a.clyde":   "Ann: First.\n\nAnn: Second.\n",
		"main.vnsl": "Scene: One\nFirst.\nSecond.\n",
	} {
		p := openRemote(t, script, text)
		p.scene.handle(request{Kind: "start", Script: script, Entry: ":3"})
		p.awaitLine("Second.", false)
		p.scene.handle(request{Kind: "restart"})
		p.awaitLine("First.", false)
		p.awaitLine("Second.", true)
		p.scene.handle(request{Kind: "start", Script: script, Entry: ":1"})
		p.awaitLine("First.", false)
	}
}

func TestRemoteStartsOnceTheScriptsLoad(t *testing.T) {
	p := openRemote(t, "a.clyde", "-> nowhere\n")
	p.scene.handle(request{Kind: "restart"})
	p.await("the mistake", false, func(n remoteUpdate) bool { return n.Phase == "empty" && n.LoadFailure.Line == 1 })
	p.edit("renamed.clyde", "Ann: Here.\n")
	p.awaitLine("Here.", false)
	p.await("the end", true, func(n remoteUpdate) bool { return n.Phase == "ended" })

	p.edit("main.vnsl", "Scene: One\nNow it is a novel.\n")
	p.awaitLine("a novel", false)
	if p.latest.Theme != "novel" {
		t.Errorf("the theme is %q", p.latest.Theme)
	}
}

func TestRemoteWarnsOfMissingGlyphs(t *testing.T) {
	p := openRemote(t, "a.clyde", "Ann: 日本\n")
	p.await("the warning", false, func(n remoteUpdate) bool {
		return slices.ContainsFunc(n.Events, func(e remoteEvent) bool { return strings.Contains(e.Text, "no glyph for 日 本") })
	})
}

func TestANovelsOwnThemeCanBeChosenAgain(t *testing.T) {
	p := openRemote(t, "main.vnsl", "Hello.\n")
	p.scene.handle(request{Kind: "edit", Texts: map[string]string{"main.vnsl": "Hello.\n", "novel.json": `{"theme": {"accent": "#ff0000"}}`}})
	for _, name := range []string{"novel", "novel.json"} {
		p.scene.handle(request{Kind: "theme", Name: name})
		p.await("the theme "+name, false, func(u remoteUpdate) bool { return u.Theme == name })
		if _, green, _, _ := p.scene.host.Box().Theme().Accent.RGBA(); (green == 0) != (name == "novel.json") {
			t.Errorf("the accent of %s is %v", name, p.scene.host.Box().Theme().Accent)
		}
	}
}

func TestANewSoundFileLeavesTheMusicAsItWas(t *testing.T) {
	p := openRemote(t, "a.yarn", "title: Start\n---\n<<changeMusic waltz volume=0.25>>\nHello.\n===\n")
	p.awaitLine("Hello.", false)
	rt := p.scene.host.Runtime()
	if _, err := p.scene.host.reload(rt.Program(), []string{"door.ogg"}); err != nil {
		t.Fatal(err)
	}
	if state, _ := rt.Attached("audio").SaveState(); !strings.Contains(string(state), `"waltz","volume":0.25`) {
		t.Errorf("the mixer's state is %s", state)
	}
}
