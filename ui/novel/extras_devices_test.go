package novel_test

import (
	"image/color"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/palaver/palaver/testdata/screentest"
	"github.com/palaver/palaver/ui"
)

// Each device alone looks at two pictures in a real program, plays a track, visits the
// other pages and quits. Each step must draw what a twin in this process draws.
func TestEachDeviceIsEnoughForTheExtras(t *testing.T) {
	screentest.NeedDisplay(t)
	const width, height = 640, 360
	const confirm, cancel, next, down = ui.ActionConfirm, ui.ActionCancel, ui.ActionSkip, ui.ActionDown
	steps := []struct {
		control string
		buttons []ui.Action
		sky     color.RGBA // of the picture that the viewer then shows
	}{
		{control: "ui.extras", buttons: []ui.Action{down, down, confirm}},
		{control: "picture-1", buttons: []ui.Action{confirm}, sky: dawnSky},
		{control: "viewer", buttons: []ui.Action{confirm}, sky: duskSky},
		{control: "viewer", buttons: []ui.Action{cancel}},
		{control: "ui.musicRoom", buttons: []ui.Action{next}},
		{control: "track-1", buttons: []ui.Action{confirm}},
		{control: "ui.endings", buttons: []ui.Action{next}},
		{control: "ui.about", buttons: []ui.Action{next}},
		{control: "ui.return", buttons: []ui.Action{cancel}},
		{control: "ui.quit", buttons: []ui.Action{down, down, confirm}},
	}
	story, dir := ferryFiles(t, ferryFile), t.TempDir()
	unlocks, err := afterOneEnding(t, story).store.Read("persistent")
	must(t, err)
	must(t, os.CopyFS(filepath.Join(dir, "story"), story))
	must(t, os.WriteFile(filepath.Join(dir, "unlocks"), unlocks, 0o644))

	for name, device := range realDevices() {
		t.Run(name, func(t *testing.T) {
			g := screentest.Start(t, "./ui/novel/testdata/player", screentest.Options{Width: width, Height: height, Dir: dir})
			g.Draw()
			twin := afterOneEnding(t, story)
			twin.resize(width, height)
			for i, s := range steps {
				g.Tick(25)
				if device.point != nil {
					at := middle(twin.Control(s.control))
					device.point(g, at.X, at.Y)
					twin.click(s.control)
				}
				for j := 0; device.press != nil && j < len(s.buttons); j++ {
					device.press(g, s.buttons[j])
					twin.press(s.buttons[j])
				}
				if i == len(steps)-1 {
					break
				}
				if s.sky.A > 0 {
					twin.waitForSky(s.sky)
				}
				g.Tick(12)
				want := twin.settledFrame()
				for try := 0; screentest.Differing(g.Frame(), want, 100) > screentest.DefaultTolerance.Pixels; try++ {
					if try == 100 {
						t.Fatalf("after %s, %d pixels differ", s.control, screentest.Differing(g.Frame(), want, 100))
					}
					time.Sleep(20 * time.Millisecond)
					g.Tick(1)
				}
			}
			g.Tick(2)
			if !g.Ended() {
				t.Error("it did not quit")
			}
		})
	}
}
