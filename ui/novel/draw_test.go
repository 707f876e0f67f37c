package novel_test

import (
	"image"
	"image/color"
	"os"
	"regexp"
	"testing"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/testdata/screentest"
	"github.com/palaver/palaver/ui"
	"github.com/palaver/palaver/ui/novel"
)

func TestGoldenScreens(t *testing.T) {
	screentest.NeedDisplay(t)
	p := openFoghorn(t)
	p.resize(480, 270)
	screentest.Golden(t, "novel/title", p.frame())

	p.Start("", "Lantern")
	p.readUntil("We've had dinner at some very odd hours.")
	p.frame()
	p.Save("1")
	// The date is the one thing on these screens that differs from run to run.
	longAgo := time.Date(1931, time.October, 12, 22, 5, 0, 0, time.Local).Format(time.RFC3339)
	data, _ := p.store.Read("save-1")
	p.store.Write("save-1", regexp.MustCompile(`"saved":"[^"]*"`).ReplaceAll(data, []byte(`"saved":"`+longAgo+`"`)))
	p.store.Delete("save-auto")
	p.resize(640, 360)
	p.SetLanguage("ja")
	p.press(ui.ActionMenu, ui.ActionSkip)
	screentest.Golden(t, "novel/load-ja", p.frame())
}

func TestGoldenSettingsInHighContrast(t *testing.T) {
	p := openTram(t, nil)
	p.resize(640, 360)
	p.click("ui.settings", "ui.settings.reducedMotion", "ui.settings.highContrast")
	screentest.Golden(t, "novel/settings-contrast", p.frame())
}

func TestGoldenMistake(t *testing.T) {
	p := open(t, files("main.vnsl", "Scene: Stop\nAction: goto Stopp\n"), novel.Options{Title: "The Last Tram"})
	p.resize(480, 270)
	screentest.Golden(t, "novel/mistake", p.frame())
}

func TestItDrawsOnlyWithinItsImage(t *testing.T) {
	p := openTram(t, nil)
	p.Box().SetScreen(image.Rectangle{})
	window, part := screentest.NewImage(t, 700, 400, color.White), image.Rect(200, 100, 680, 370)
	for _, id := range []string{"ui.settings", "ui.return", "ui.newGame"} {
		p.Draw(window.SubImage(part).(*ebiten.Image))
		if !p.Control(id).In(part) {
			t.Fatalf("%s is at %v", id, p.Control(id))
		}
		p.click(id)
	}
	p.want("story", firstLine)
	if frame := screentest.Pixels(window); frame.RGBAAt(199, 200) != (color.RGBA{255, 255, 255, 255}) || frame.RGBAAt(201, 200).B > 100 {
		t.Error("the novel does not end at the image's edge")
	}
}

func TestEveryScreenSurvivesAnyWindow(t *testing.T) {
	logo, err := os.ReadFile("../../testdata/golden/stage/placeholders.png")
	if err != nil {
		t.Fatal(err)
	}
	for _, size := range []image.Point{{1, 1}, {40, 600}, {600, 30}} {
		p := open(t, files("main.vnsl", tram, "logo.png", string(logo)), novel.Options{Title: "The Last Tram"})
		p.resize(size.X, size.Y)
		for _, a := range []ui.Action{ui.ActionConfirm, ui.ActionMenu, ui.ActionConfirm, ui.ActionConfirm, ui.ActionCancel, ui.ActionSkip, ui.ActionSkip, ui.ActionSkip} {
			p.frame()
			p.press(a)
		}
		p.frame()
		p.want("controls", firstLine)
	}
}
