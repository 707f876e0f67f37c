package main

import (
	"cmp"
	"image"
	"log"
	"math"

	"github.com/hajimehoshi/ebiten/v2"
	ebitenaudio "github.com/hajimehoshi/ebiten/v2/audio"

	"github.com/palaver/palaver/audio"
	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/slots"
	"github.com/palaver/palaver/examples/village/internal/hud"
	"github.com/palaver/palaver/examples/village/internal/world"
	"github.com/palaver/palaver/ui"
)

type game struct {
	story story
	box   *ui.Box
	mixer *audio.Mixer
	saves slots.Store
	check dialogue.Step // the one that the mini-game will answer

	world  *world.World
	hud    *hud.HUD
	screen image.Point
}

// newGame makes the game, which is silent if sound is nil.
func newGame(s story, saves slots.Store, sound *ebitenaudio.Context) *game {
	theme := hud.Theme()
	g := &game{story: s, saves: saves, world: world.New(), hud: hud.New(theme)}
	g.setUpDialogue(theme, sound)
	s.Attach("hero", heroPart{g.world})
	g.world.OnTalk = func(name string) { logMistake(g.talkTo(name)) }
	g.world.OnEnter = g.enter
	g.playMapMusic()
	g.hud.Notify("{quest:" + places[world.Start.Map] + "}")
	return g
}

// logMistake logs a script's run-time error, which ends only that conversation.
func logMistake(err error) {
	if err != nil {
		log.Println(err)
	}
}

func (g *game) Update() error {
	commands := g.hud.Update(g.box.Active(), g.box.BacklogOpen() || g.box.Hidden())
	switch {
	case commands.Save:
		g.quickSave()
	case commands.Load:
		g.quickLoad()
	}
	if commands.Save || commands.Load {
		g.box.IgnorePress() // a click on Save does not also turn the page
	}

	if !g.check.Waiting() {
		g.hud.Gauge.Stop()
	} else if over, won := g.hud.Gauge.Update(commands.Press); over {
		logMistake(g.check.Answer(won))
	}
	logMistake(g.gossip())
	logMistake(g.box.Update())
	g.updateWorld(commands.Hero)
	return nil
}

func (g *game) updateWorld(in world.Input) {
	g.world.Facts = world.Facts{
		Temper:     g.story.Get("map.pestered").Int(),
		Glowing:    g.story.Get("map.glowing").Bool(),
		MetKing:    g.story.Get("king.bFriend").Bool(),
		CastleOpen: g.story.Get("king.bHome").Bool(),
		KeyTaken:   g.story.Get("magpie.robbed").Bool(),
		BridgeOpen: g.story.bridgeIsOpen(),
	}
	floor := g.screen.Y
	if g.box.Active() {
		floor = g.box.Bounds().Min.Y
	}
	g.world.KeepAbove(floor)
	g.world.Update(in, g.box.Active())
}

var verbs = map[string]string{"cat": "Stroke", "signpost": "Read", "magpie": "Look", "door": "Open"}

func (g *game) Draw(screen *ebiten.Image) {
	g.world.Draw(screen)
	if head, ok := g.world.Head(g.world.Near()); ok && !g.box.Active() {
		g.hud.DrawPrompt(screen, head, cmp.Or(verbs[g.world.Near()], "Talk"))
	}
	g.box.Draw(screen)
	if !g.box.BacklogOpen() && !g.box.Hidden() {
		g.hud.Draw(screen)
	}
}

// LayoutF asks for a screen in device pixels, so that text is sharp on any display.
func (g *game) LayoutF(width, height float64) (float64, float64) {
	scale := ebiten.Monitor().DeviceScaleFactor()
	width, height = width*scale, height*scale
	g.resize(image.Pt(int(math.Ceil(width)), int(math.Ceil(height))))
	return width, height
}

// Layout is never called, since there is LayoutF.
func (g *game) Layout(width, height int) (int, int) { return width, height }

func (g *game) resize(screen image.Point) {
	if screen != g.screen {
		g.screen = screen
		g.box.SetScreen(image.Rectangle{Max: screen})
		g.hud.SetScreen(screen)
		g.world.SetScreen(screen, int(g.box.Theme().Scale(screen)))
	}
}
