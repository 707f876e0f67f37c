package main

import (
	"bytes"
	"encoding/json"
	"image"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/examples/village/internal/world"
	"github.com/palaver/palaver/testdata/screentest"
)

func TestMain(m *testing.M) { screentest.Main(m) }

// Each device alone plays the real program from start to finish.
func TestPlaythrough(t *testing.T) {
	for _, device := range []string{"keyboard", "mouse", "touch", "gamepad"} {
		t.Run(device, func(t *testing.T) {
			p := newPlayer(t, device, t.TempDir())
			p.approach("smith", 232, 216)
			p.pick("I'm only watching")
			for range 2 {
				p.readOn()
				p.approach("smith")
			}
			p.readOn()
			p.want("map.pestered", "3")

			p.walk(284, 200)
			p.approach("king", 304, 178)
			p.pick("Are you locked out")
			p.sign()
			p.readOn()
			p.want("hero", "Bea")
			p.want("bag.bow", "1")
			p.want("bag.arrows", "12")

			p.approach("door", 302, 178, 302, 152)
			p.pick("Try the key") // which is refused
			p.reload()
			p.cancel()
			p.readOn()

			p.approach("barkeep", 304, 196, 400, 215, 436, 215)
			p.pick("Something to drink")
			p.pick("Dragon's Regret") // which is refused
			p.reload()
			p.pick("Bullseye cordial")
			p.readOn()
			p.want("bag.bottle", "1")
			p.want("bag.coins", "3")

			p.walk(400, 222, 350, 270)
			p.approach("guard", 320, 304)
			p.pick("The king sent me")
			p.salute(85)
			p.want("Guard.iFlops", "1")
			p.salute(57)
			p.readOn()
			p.want("Guard.bPassed", "true")

			p.want("map.pestered", "3")
			p.walk(320, 370, 320, 420)
			p.want("map.pestered", "")
			if at := p.twin.world.Position(); at.Map != world.Forest {
				t.Fatalf("the hero is at %v", at)
			}

			p.walk(322, 204)
			p.approach("magpie", 374, 204)
			p.pick("Reason with it")
			p.readOn()
			p.want("bag.key", "1")
			p.want("bag.arrows", "11")
			p.walk(322, 140, 322, 64, 320, 320, 320, 262, 284, 262, 284, 200)
			p.approach("door", 302, 178, 302, 152)
			p.pick("Try the key")
			p.readOn()
			p.approach("king", 304, 178)
			p.readOn()
			p.want("king.bHome", "true")
			p.wantHeard("OUT OF MY FORGE!", "twelve reasons", "You have no key", "takes it well", "99 coins, Not available",
				"You keep 3", "waving at a bee", "It fits!", "Bea the Reasonable")
		})
	}
}

// saved returns one part of a save.
func saved(t *testing.T, save []byte, part string) string {
	t.Helper()
	var all struct{ Parts map[string]json.RawMessage }
	if err := json.Unmarshal(save, &all); err != nil || all.Parts[part] == nil {
		t.Fatalf("no part %q in %s: %v", part, save, err)
	}
	return string(all.Parts[part])
}

func TestQuickLoadInMidSentence(t *testing.T) {
	home := t.TempDir()
	p := newPlayer(t, "mouse", home)
	p.approach("king")
	p.pick("It is very good air")
	for i := 0; i < 20 && p.twin.story.Get("bag.bow").Int() == 0; i++ {
		p.confirm()
		p.look()
	}
	p.Tick(20)
	save, file := p.look(), p.saveFile()
	where, before := p.twin.world.Position(), p.Frame()
	if !p.twin.box.Typing() || !strings.Contains(saved(t, save, "audio"), "royal") {
		t.Fatalf("not saved in mid-sentence, to the king's music:\n%s", save)
	}
	p.sign()
	p.readOn()
	p.approach("barkeep")
	p.pick("Something to drink")
	p.pick("Cider")
	p.readOn()
	p.want("bag.coins", "5")
	if !strings.Contains(saved(t, p.look(), "audio"), "village") {
		t.Error("the village's music did not come back")
	}

	for _, p := range []*player{p, newPlayer(t, "mouse", home)} {
		if err := os.WriteFile(file, save, 0o600); err != nil {
			t.Fatal(err)
		}
		p.load()
		after := p.Frame()
		// The purse's count, the portrait and the line's first words look as they did.
		for _, r := range []image.Rectangle{image.Rect(43, 18, 54, 40), image.Rect(130, 356, 290, 440)} {
			if n := screentest.Differing(before.SubImage(r), after.SubImage(r), 8); n > 0 {
				t.Errorf("%d pixels of %v differ after loading", n, r)
			}
		}
		loaded := p.look()
		step, _ := p.twin.box.Step()
		if !p.twin.box.Typing() || !strings.Contains(step.Text, "twelve reasons") || p.twin.world.Position() != where {
			t.Errorf("loaded at %v, in %q", p.twin.world.Position(), step.Text)
		}
		if saved(t, loaded, "audio") != saved(t, save, "audio") {
			t.Errorf("the music is %s", saved(t, loaded, "audio"))
		}
		p.readOn()
		p.want("bag.coins", "8")
		p.want("bag.bow", "1")
		p.wantHeard()
	}
}

func TestBadSaveChangesNothing(t *testing.T) {
	g := newTestGame(t)
	g.quickLoad() // there is none yet
	g.quickSave()
	good, err := g.saves.Read(quickSlot)
	if err != nil {
		t.Fatal(err)
	}
	here := world.Position{Map: world.Forest, X: 322, Y: 200}
	g.world.MoveTo(here)
	for name, bad := range map[string][]byte{
		"cut short":    good[:len(good)/2],
		"no such map":  bytes.Replace(good, []byte(`"map":"village"`), []byte(`"map":"moon"`), 1),
		"off the edge": bytes.Replace(good, []byte(`"x":284`), []byte(`"x":-1e300`), 1),
	} {
		if err := g.saves.Write(quickSlot, bad); err != nil {
			t.Fatal(err)
		}
		g.quickLoad()
		if g.world.Position() != here {
			t.Fatalf("%s: the hero moved to %v", name, g.world.Position())
		}
	}
}

func TestGuardsOptionsExpire(t *testing.T) {
	p := newPlayer(t, "keyboard", t.TempDir())
	p.approach("guard", 284, 260, 320, 304)
	if options := p.readOn(); !slices.Contains(options, "Swordfish?") {
		t.Fatalf("the options are %q", options)
	}
	p.Tick(5 * 60)
	if options := p.readOn(); !slices.Equal(options, []string{"Please?", "There isn't one, is there?"}) {
		t.Fatalf("after five seconds the options are %q", options)
	}
	p.Tick(4 * 60)
	p.readOn()
	p.HoldKey(ebiten.KeyDown, 200)
	p.look()
	if p.twin.world.Position().Y > 330 {
		t.Errorf("the hero got past the guard, to %v", p.twin.world.Position())
	}
	p.wantHeard("Too slow!")
}

func TestDragWalks(t *testing.T) {
	p := newPlayer(t, "touch", t.TempDir())
	p.Swipe(400, 316, 200, 316, 30)
	p.look()
	if p.twin.world.Position().X > world.Start.X-25 {
		t.Errorf("the hero is still at %v", p.twin.world.Position())
	}
}

func TestGossips(t *testing.T) {
	p := newPlayer(t, "touch", t.TempDir())
	p.Tick(420)
	p.approach("Nettle")
	p.confirm()
	p.readOn()
	p.wantHeard("Nettle: Three days", "Barley: It's the air", "Hush, it's Wren.", "turnips")
}

func TestPictures(t *testing.T) {
	p := newPlayer(t, "keyboard", t.TempDir())
	p.Tick(330)
	screentest.Golden(t, "village/square", p.Frame())

	p.HoldKey(ebiten.KeyUp, 18)
	p.HoldKey(ebiten.KeyLeft, 38)
	for range 7 {
		p.Key(ebiten.KeyE)
		p.Tick(200)
	}
	screentest.Golden(t, "village/scream", p.Frame())
}

// Keys only type, and the Enter that ends an input method's composition is not the field's.
func TestTypingAName(t *testing.T) {
	p := newPlayer(t, "keyboard", t.TempDir())
	p.approach("king", 284, 200, 304, 178)
	p.pick("Are you locked out")
	p.readOn()
	p.Tick(30)
	p.Type("help 1x")
	p.Key(ebiten.KeyBackspace)
	p.InputMethod().SetComposition("e", 0, 1)
	p.Key(ebiten.KeyEnter)
	p.InputMethod().Commit("é")
	p.Tick(2)
	p.look()
	if text, _ := p.twin.box.Entering(); text != "help 1é" {
		t.Fatalf("the field has %q", text)
	}
	p.HoldKey(ebiten.KeyEnter, 200)
	p.look()
	if step, _ := p.twin.box.Step(); !strings.Contains(step.Text, "remember") || p.InputMethod() != nil {
		t.Errorf("after a held Enter the line is %q, and the input method %v", step.Text, p.InputMethod())
	}
}
