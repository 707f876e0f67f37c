package novel_test

import (
	"fmt"
	"image"
	"slices"
	"testing"

	"github.com/palaver/palaver/ui"
	"github.com/palaver/palaver/ui/novel"
)

const firstLine = "The last tram was late."

func TestFromTheTitleToTheEndAndBack(t *testing.T) {
	p := openTram(t, nil)
	p.want("title", "")
	if !p.Control("ui.continue").Empty() || !p.Control("ui.load").Empty() {
		t.Error("a first run offers saves")
	}
	p.press(ui.ActionConfirm)
	p.want("story", firstLine)
	p.readUntil("It rained.")
	p.press(ui.ActionConfirm)
	p.want("title", "")
	if p.Runtime().Get("trip.fare").IsSet() {
		t.Error("the playthrough's variables outlived it")
	}

	p.click("ui.newGame")
	p.want("question", "")
	p.click("ui.yes")
	p.press(ui.ActionRollback)
	p.want("story", firstLine)
	if len(p.Box().Backlog()) != 1 || len(p.faults) > 0 {
		t.Errorf("the new game has the backlog %v and the faults %v", p.Box().Backlog(), p.faults)
	}
}

func TestMashingThroughTheEndStartsNothing(t *testing.T) {
	p := openTram(t, nil)
	p.click("ui.newGame")
	p.readUntil("It rained.")
	for p.Screen() == "story" {
		p.input.Held ^= ui.ActionConfirm
		p.tick(1)
	}
	for range 3 {
		p.input.Held ^= ui.ActionConfirm
		p.tick(1)
	}
	p.input.Held = 0
	p.rest()
	p.want("title", "")
}

func TestTheStoryStandsStillUnderTheMenu(t *testing.T) {
	p := open(t, files("main.vnsl", "Action: deadline 8s 2\nQuick!\n\t? Run.\n\t? Freeze.\n\t\tFrozen.\nAway.\n"), novel.Options{SkipTitle: true})
	p.press(ui.ActionMenu)
	p.tick(400)
	p.click("ui.return") // which lies over no option, and must not count for the story
	p.want("story", "Quick!")
	p.tick(200)
	p.want("story", "Frozen.")
}

func TestEscapeClosesOneThingAtATime(t *testing.T) {
	const escape = ui.ActionCancel | ui.ActionMenu
	p := openTram(t, nil)
	p.press(ui.ActionConfirm, ui.ActionBacklog, escape, ui.ActionHide, escape)
	p.want("story", firstLine)
	if p.Box().BacklogOpen() || p.Box().Hidden() {
		t.Error("the backlog is open or the box hidden")
	}
	p.press(escape)
	p.click("ui.quit")
	for _, screen := range []string{"question", "save", "story"} {
		p.want(screen, firstLine)
		p.press(escape)
	}
}

func TestTheWheelRollsBackAndForward(t *testing.T) {
	p := openTram(t, nil)
	p.click("ui.newGame")
	p.readUntil("Where to?")
	for _, c := range []struct {
		notches float64
		line    string
	}{{1, "Tickets, please."}, {1, firstLine}, {-1, "Tickets, please."}, {-1, "Where to?"}, {-1, "Where to?"}} {
		p.input.Wheel = c.notches
		p.tick(1)
		p.input.Wheel = 0
		p.rest()
		p.want("story", c.line)
	}
}

func TestSettingsAndReadLinesLast(t *testing.T) {
	p := openTram(t, nil)
	p.click("ui.settings", "ui.settings.highContrast", "ui.settings.reducedMotion")
	for id, to := range map[string]int{"ui.settings.music": -50, "ui.settings.textSpeed": 5000, "ui.settings.textSize": 5000, "ui.settings.autoDelay": -50} {
		p.drag(middle(p.Grip(id)), image.Pt(to, middle(p.Grip(id)).Y))
	}
	p.click("ui.return", "ui.newGame")
	p.readUntil("Tickets, please.")
	p.Close()

	p = openTram(t, p.store)
	s := p.Box().Settings()
	if !s.HighContrast || !s.ReducedMotion || !s.InstantText || s.TextSize != 2 || s.AutoDelay != 0.2 || p.Mixer().Volume("music") != 0 {
		t.Errorf("the settings came back as %+v", s)
	}
	p.click("ui.newGame", "ui.yes")
	p.press(ui.ActionSkip)
	p.want("story", "Where to?")
	if p.Box().Skipping() {
		t.Error("skip went on at an unread line")
	}
}

func TestEveryControlCanBeReachedAndSeen(t *testing.T) {
	p := openFoghorn(t)
	p.click("ui.newGame")
	p.press(ui.ActionMenu)
	for _, size := range []image.Point{{1280, 720}, {320, 180}, {360, 740}, {3440, 1440}} {
		for _, look := range []string{"en", "ja", "pixel", "large"} {
			p.SetLanguage(look)
			p.SetTheme(ui.NovelTheme())
			p.Box().SetSettings(ui.Settings{ReducedMotion: true, TextSize: map[string]float64{"large": 2}[look]})
			if look == "pixel" {
				p.SetTheme(ui.PixelTheme())
			}
			p.resize(size.X, size.Y)
			for range 4 {
				checkScreen(p, fmt.Sprint(size, look, " ", p.Screen()))
				p.tap(ui.ActionSkip)
			}
		}
	}
}

// checkScreen walks a screen with the directions alone.
func checkScreen(p *player, name string) {
	controls, seen := p.Controls(), map[string]bool{}
	for id, r := range controls {
		if r.Min.X < 0 || r.Max.X > p.size.X || r.Min.Y < 0 {
			p.t.Errorf("%s: %s is at %v", name, id, r)
		}
		for other, s := range controls {
			if id < other && r.Overlaps(s) {
				p.t.Errorf("%s: %s overlaps %s", name, id, other)
			}
		}
	}
	for range len(controls) {
		p.tap(ui.ActionDown)
		for first := p.Focus(); !seen[p.Focus()]; {
			seen[p.Focus()] = true
			if p.Control(p.Focus()).Dy() < controls[p.Focus()].Dy() {
				p.t.Errorf("%s: %s has the focus but is out of view", name, p.Focus())
			}
			if !p.TakesSteps(first) {
				p.tap(ui.ActionRight)
			}
		}
	}
	if len(seen) != len(controls) || len(p.Missing()) > 0 {
		p.t.Errorf("%s: %d of %d controls were reached, and the glyphs %q are missing", name, len(seen), len(controls), p.Missing())
	}
}

func TestAFingerScrollsWithoutPressing(t *testing.T) {
	p := openTram(t, nil)
	p.resize(360, 500)
	p.input.Touch = true
	p.click("ui.settings")
	before, from := p.Box().Settings(), middle(p.Grip("ui.settings.textSize"))
	p.drag(from, from.Sub(image.Pt(20, 900)))
	if p.Control("ui.settings.highContrast").Empty() || p.Box().Settings().TextSize != before.TextSize {
		t.Errorf("the page did not scroll, or the size became %v", p.Box().Settings().TextSize)
	}
}

func TestScreensAreAnnounced(t *testing.T) {
	var said []string
	p := open(t, files("main.vnsl", tram), novel.Options{OnAnnounce: func(a ui.Announcement) { said = append(said, a.Text) }})
	p.press(ui.ActionDown, ui.ActionConfirm, ui.ActionRight, ui.ActionCancel, ui.ActionUp, ui.ActionConfirm)
	if want := []string{"New game", "Settings", "Text speed: 100%", "Text speed: 125%", "New game", firstLine}; !slices.Equal(said, want) {
		t.Errorf("got %q, want %q", said, want)
	}
}
