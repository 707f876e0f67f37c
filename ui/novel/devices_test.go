package novel_test

import (
	"encoding/json"
	"image"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/testdata/screentest"
	"github.com/palaver/palaver/ui"
)

// Each device alone plays the real program: it starts a game, reads a line, saves,
// changes the language and quits. In a new process it then loads, reads one line
// more and saves again.
func TestEachDeviceIsEnough(t *testing.T) {
	const width, height = 640, 360
	const confirm, menu, up, down, left, right = ui.ActionConfirm, ui.ActionMenu, ui.ActionUp, ui.ActionDown, ui.ActionLeft, ui.ActionRight
	// A step is done with buttons, or by pointing at a control.
	type step struct {
		control string
		buttons []ui.Action
	}
	do := func(control string, buttons ...ui.Action) step { return step{control, buttons} }
	sessions := [][]step{{
		do("ui.newGame", confirm), do("story", confirm), do("menu", menu), do("save-1", confirm),
		do("ui.settings", up, right, right, confirm), do("ui.settings.language", down, right), do("ui.quit", up, right, right, right, confirm),
	}, {
		do("ui.load", down, down, confirm), do("save-1", confirm), do("story", confirm), do("menu", menu),
		do("save-1", left, confirm), do("ui.yes", left, confirm), do("ui.quit", up, left, left, confirm),
	}}

	// A copy of the game in this process knows where the controls are.
	places, twin := make([][]image.Point, len(sessions)), openFoghorn(t)
	for i, session := range sessions {
		twin.resize(width, height)
		for _, s := range session {
			r := twin.Control(s.control)
			switch s.control {
			case "story":
				r = image.Rect(0, 0, 100, 100)
			case "menu":
				r = twin.Box().ButtonBounds(5)
			}
			places[i] = append(places[i], middle(r))
			twin.clickIn(r)
		}
		twin.ShowTitle()
		twin.rest()
	}

	for name, device := range realDevices() {
		t.Run(name, func(t *testing.T) {
			home := t.TempDir()
			for i, want := range []string{"The lighthouse was getting", "それまでに十四の灯台を"} {
				g := screentest.Start(t, "./examples/novel", screentest.Options{Width: width, Height: height, Home: home})
				g.Draw()
				for j, s := range sessions[i] {
					g.Tick(20)
					if s.control == "story" {
						readToTheEnd(g)
					}
					if device.point != nil {
						device.point(g, places[i][j].X, places[i][j].Y)
						continue
					}
					for _, a := range s.buttons {
						device.press(g, a)
					}
				}
				g.Tick(2)
				if !g.Ended() {
					t.Fatalf("session %d did not quit", i+1)
				}
				g.Close()
				if line, thumbnail := savedIn(t, home, "save-1"); !strings.HasPrefix(line, want) || thumbnail < 2000 {
					t.Fatalf("session %d saved %q with a thumbnail of %d bytes", i+1, line, thumbnail)
				}
			}
		})
	}
}

// readToTheEnd waits for the marker that says a line is all there. Pictures are
// decoded in real time, so no number of ticks is sure to be enough.
func readToTheEnd(g *screentest.Game) {
	marker := image.Rect(570, 315, 630, 340)
	g.TickUntil(3000, func() bool {
		time.Sleep(10 * time.Millisecond)
		g.Tick(120)
		frame := g.Frame()
		for i := range marker.Dx() * marker.Dy() {
			if c := frame.RGBAAt(marker.Min.X+i%marker.Dx(), marker.Min.Y+i/marker.Dx()); c.R == 0xe9 && c.G == 0xcf && c.B == 0x9a {
				return true
			}
		}
		return false
	})
}

func savedIn(t *testing.T, home, slot string) (line string, thumbnailBytes int) {
	var save struct {
		Line      struct{ Styled struct{ Plain string } }
		Thumbnail []byte
	}
	filepath.WalkDir(home, func(path string, entry fs.DirEntry, err error) error {
		if err == nil && strings.HasPrefix(entry.Name(), slot) {
			data, _ := os.ReadFile(path)
			if err := json.Unmarshal(data, &save); err != nil {
				t.Error(err)
			}
		}
		return nil
	})
	return save.Line.Styled.Plain, len(save.Thumbnail)
}

func TestFunctionKeysAndClosingTheWindow(t *testing.T) {
	home := t.TempDir()
	g := screentest.Start(t, "./examples/novel", screentest.Options{Width: 640, Height: 360, Home: home})
	g.Draw()
	g.Tick(20)
	g.Key(ebiten.KeyEnter)
	for _, keys := range [][]ebiten.Key{{ebiten.KeyF5, ebiten.KeySpace}, {ebiten.KeySpace}, {ebiten.KeyF9, ebiten.KeyEnter}, {ebiten.KeySpace}} {
		readToTheEnd(g)
		for _, key := range keys {
			g.Key(key)
			g.Tick(20)
		}
	}
	g.Close()
	for slot, want := range map[string]string{"save-quick": "In my ninth autumn", "save-auto": "The lighthouse was getting"} {
		if line, _ := savedIn(t, home, slot); !strings.HasPrefix(line, want) {
			t.Errorf("%s holds %q", slot, line)
		}
	}
}

// A realDevice either presses buttons or points.
type realDevice struct {
	press func(*screentest.Game, ui.Action)
	point func(g *screentest.Game, x, y int)
}

func realDevices() map[string]realDevice {
	keys := map[ui.Action]ebiten.Key{
		ui.ActionConfirm: ebiten.KeyEnter, ui.ActionMenu: ebiten.KeyEscape, ui.ActionCancel: ebiten.KeyEscape, ui.ActionSkip: ebiten.KeyTab,
		ui.ActionUp: ebiten.KeyUp, ui.ActionDown: ebiten.KeyDown, ui.ActionLeft: ebiten.KeyLeft, ui.ActionRight: ebiten.KeyRight,
	}
	pad := ui.NewDevices().GamepadButtons
	return map[string]realDevice{
		"keyboard": {press: func(g *screentest.Game, a ui.Action) { g.Key(keys[a]) }},
		"gamepad":  {press: func(g *screentest.Game, a ui.Action) { g.Button(pad[a][0]) }},
		"mouse":    {point: (*screentest.Game).Click},
		"touch":    {point: (*screentest.Game).Tap},
	}
}
