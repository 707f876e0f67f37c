package stage_test

import (
	"image"
	"image/draw"
	"strings"
	"testing"
	"time"

	"github.com/palaver/palaver/testdata/screentest"
	"github.com/palaver/palaver/ui/stage"
)

func (th *theatre) frameOf(width, height int) *image.RGBA {
	img := screentest.NewImage(th.t, width, height, grey)
	th.Draw(img)
	return screentest.Pixels(img)
}

// onTheHills sets a scene, and plays some actions, with semicolons between them, for a time.
func onTheHills(t *testing.T, actions string, after time.Duration) *theatre {
	lines := []string{"!set background hills cut", "!show ada left", "!show bea dress hat right", "First."}
	for action := range strings.SplitSeq(actions, "; ") {
		lines = append(lines, "!"+action)
	}
	th := perform(t, append(lines, "!wait", "Last.")...)
	th.next()
	th.finishPreloading()
	th.press()
	th.run(after - tickLength)
	if len(th.faults) > 0 {
		t.Errorf("%s: %v", actions, th.faults)
	}
	return th
}

// contactSheet shows each of some actions after a second, three to a row.
func contactSheet(t *testing.T, name string, actions ...string) {
	sheet := image.NewRGBA(image.Rect(0, 0, 3*324-4, (len(actions)+2)/3*184-4))
	for i, action := range actions {
		at := image.Pt(i%3*324, i/3*184)
		draw.Draw(sheet, sheet.Rect.Add(at), onTheHills(t, action, time.Second).frameOf(320, 180), image.Point{}, draw.Src)
	}
	screentest.Golden(t, name, sheet)
}

func TestGoldenPoses(t *testing.T) {
	contactSheet(t, "stage/poses",
		"mood ada dress cross hat; mood bea -hat",
		"move ada flip=true scale=1.3 y=125%; move bea turn=-12 y=105% opacity=50%",
		"prop lamp y=40%; show cy 62% order=-1 scale=0.8",
		"show cy center from=bottom 2; hide bea to=right 2",
		"camera 40% y=30% zoom=1.8 1",
		"camera right 3; fx hop bea 2.6")
}

func TestGoldenTransitions(t *testing.T) {
	contactSheet(t, "stage/transitions",
		"set background moon wipe 2",
		"set illustration moon slide from=right 2",
		"set illustration moon mask=iris 2",
		"set tint night; set weather rain",
		"set weather snow wind=-0.4",
		"set tint memory")
}

func TestGoldenUprightScreens(t *testing.T) {
	sheet := image.NewRGBA(image.Rect(0, 0, 3*184-4, 390))
	for i, actions := range []string{"hide bea; move ada center", "show cy", "show cy"} {
		th := onTheHills(t, actions, 2*time.Second)
		th.SetDesign(stage.Design{Height: 180, Letterbox: i == 2})
		draw.Draw(sheet, sheet.Rect.Add(image.Pt(i*184, 0)), th.frameOf(180, 390), image.Point{}, draw.Src)
	}
	screentest.Golden(t, "stage/upright", sheet)
}
