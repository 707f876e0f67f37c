package main

import (
	"embed"
	"fmt"
	"image"
	"image/color"
	"io"

	"github.com/hajimehoshi/ebiten/v2"
	ebitenaudio "github.com/hajimehoshi/ebiten/v2/audio"

	"github.com/palaver/palaver/audio"
	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/examples/village/internal/art"
	"github.com/palaver/palaver/ui"
)

//go:embed sounds
var sounds embed.FS

// cast gives each speaker, as the scripts name them, a face, a colour and a voice.
var cast = map[string]struct {
	face, voice string
	color       color.Color // nil for the one that a VNSL script declares
}{
	"You":   {"hero", "child", color.RGBA{0x9f, 0xd4, 0xff, 0xff}},
	"Hob":   {"smith", "gruff", color.RGBA{0xff, 0xa0, 0x5c, 0xff}},
	"king":  {"king", "deep", nil},
	"Tansy": {"barkeep", "high", color.RGBA{0x7e, 0xe0, 0xc0, 0xff}},
	"Pike":  {"guard", "retro", color.RGBA{0xc4, 0xcf, 0xff, 0xff}},
	"Frog":  {"frog", "low", color.RGBA{0xb4, 0xe8, 0x70, 0xff}},

	"Sedge":  {voice: "soft", color: color.RGBA{0x8f, 0xd8, 0xe8, 0xff}},
	"Nettle": {voice: "soft", color: color.RGBA{0xd8, 0xa8, 0xf0, 0xff}},
	"Barley": {voice: "low", color: color.RGBA{0xf0, 0xd0, 0x90, 0xff}},
}

// setUpDialogue makes the box, and connects the scripts to the game.
func (g *game) setUpDialogue(theme ui.Theme, sound *ebitenaudio.Context) {
	rt := g.story.Runtime
	g.box = ui.NewBox(rt)
	g.box.SetTheme(theme)
	g.box.SetInput(g.hud.Devices)
	for name, actor := range cast {
		moods := portraits(actor.face)
		g.box.SetSpeaker(name, ui.Speaker{Color: actor.color, Voice: actor.voice, Portrait: moods[""], Moods: moods})
	}
	g.box.SetLocator(func(_ *dialogue.Conversation, speaker string) (image.Point, bool) {
		return g.world.Head(speaker)
	})

	// The mixer answers changeMusic and playSound by itself.
	g.mixer = audio.New(sound, sounds, nil)
	g.box.SetSound(g.mixer)
	rt.OnEnd(func(c *dialogue.Conversation) {
		if c.Script() != "gossip" {
			g.playMapMusic()
		}
	})

	rt.On("shake", func(dialogue.Event) { g.world.Shake() })

	g.story.watchBag(func(c itemChange) {
		g.hud.SetItem(c.id, c.count, c.gained != 0)
		if c.gained > 0 {
			g.hud.Notify(fmt.Sprintf("{item:%s} +%d", c.name, c.gained))
		}
	})

	// A check waits until Update has the mini-game's result. One that was waiting
	// in a saved game comes here again after loading.
	rt.OnCheck(func(check dialogue.Step) {
		g.check = check
		g.hud.Gauge.Start("Salute!")
	})
}

// talkTo starts the conversation with someone whom the hero has walked up to.
func (g *game) talkTo(name string) error {
	if name != "Nettle" && name != "Barley" {
		return g.box.Start(name)
	}
	g.stopChatter()
	return g.showBubbles("Interrupted", ui.InBubbles)
}

// gossip keeps the two villagers chattering in the background while they are in view.
func (g *game) gossip() error {
	if _, inView := g.world.Head("Nettle"); !inView || len(g.story.Conversations()) > 0 {
		return nil
	}
	return g.showBubbles("Chatter", ui.AsChatter)
}

func (g *game) showBubbles(entry string, how ui.Presentation) error {
	c, err := g.story.StartAt("gossip", entry)
	if err == nil {
		g.box.Show(c, how)
	}
	return err
}

// stopChatter stops the chatter, when the hero is in no conversation. Conversations are
// looked up rather than kept, since loading a game replaces them.
func (g *game) stopChatter() {
	for _, c := range g.story.Conversations() {
		c.Stop()
	}
}

// enter is called when the hero has reached another map.
func (g *game) enter(place string) {
	g.stopChatter()
	g.hud.Notify("{quest:" + places[place] + "}")
	g.hud.Notify("Forgotten with the map: " + g.story.leaveMap())
	g.playMapMusic()
}

func (g *game) playMapMusic() { g.mixer.PlayMusic(g.world.Position().Map, nil) }

// printTranscript writes out what a game would send to a screen reader.
func (g *game) printTranscript(out io.Writer) {
	g.box.OnAnnounce(func(a ui.Announcement) {
		switch {
		case a.Option > 0:
			fmt.Fprintf(out, "  %d of %d: %s\n", a.Option, a.Options, a.Text)
		case a.Speaker != "":
			fmt.Fprintf(out, "%s: %s\n", a.Speaker, a.Text)
		default:
			fmt.Fprintln(out, a.Text)
		}
	})
}

func portraits(face string) map[string]*ebiten.Image {
	moods := map[string]*ebiten.Image{}
	for mood, picture := range art.Portraits(face) {
		moods[mood] = ebiten.NewImageFromImage(picture.RGBA)
	}
	return moods
}
