package main

import (
	"flag"
	"os"
	"testing"
	"time"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/slots"
)

const sampleFolder = "../../testdata/saves/village-1/"

var writeSample = flag.Bool("write-sample", false, "write the sample save, if there is none")

func sampleGame(t *testing.T) *game {
	rt, err := dialogue.Load(os.DirFS(sampleFolder + "scripts"))
	if err != nil {
		t.Fatal(err)
	}
	return newGame(story{rt}, slots.Memory(), nil)
}

func playSample(g *game) error {
	at := g.world.Position()
	at.X += 4
	g.world.MoveTo(at)
	logMistake(g.box.Start("well"))
	logMistake(g.box.UpdateBy(0))
	step, _ := g.box.Step()
	step.Continue()
	logMistake(g.box.UpdateBy(0))
	logMistake(g.box.UpdateBy(time.Second / 2))
	g.quickSave()
	data, _ := g.saves.Read(quickSlot)
	return os.WriteFile(sampleFolder+"quick.json", data, 0o644)
}

// The sample is what a released version wrote. It must open for ever, so neither
// it nor its script may be changed or written again.
func TestTheSampleQuickSaveOpens(t *testing.T) {
	if _, err := os.Stat(sampleFolder + "quick.json"); *writeSample && err != nil {
		logMistake(playSample(sampleGame(t)))
	}
	data, err := os.ReadFile(sampleFolder + "quick.json")
	if err != nil {
		t.Fatal(err)
	}
	g := sampleGame(t)
	g.mixer.StopMusic(0)
	logMistake(g.saves.Write(quickSlot, data))
	g.quickLoad()
	step, _ := g.box.Step()
	if at := g.world.Position(); at.X != 288 || at.Y != 240 || g.mixer.Music() != "village" || g.story.Get("bag.coins").Int() != 5 ||
		step.Styled.Plain != "It is deeper than it looks, and it looks deep." || !g.box.Typing() {
		t.Errorf("at %+v, to %q, with %v coins, in the line %q", at, g.mixer.Music(), g.story.Get("bag.coins"), step.Styled.Plain)
	}
}
