package ui

import (
	"image"
	"testing"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/testdata/screentest"
)

var lowResolution = image.Rect(0, 0, 160, 90)

// letterboxed shows lowResolution four times as large, 30 pixels from the left.
func letterboxed() (geoM ebiten.GeoM) {
	geoM.Scale(4, 4)
	geoM.Translate(30, 0)
	return geoM
}

func TestDrawOverIsAsSharpAsDrawingAtThatSize(t *testing.T) {
	r := playing(t, "a.clyde", ferry)
	r.typed()
	over, direct := screentest.NewImage(t, 700, 360, nil), screentest.NewImage(t, 700, 360, nil)
	r.DrawOver(over, lowResolution, letterboxed())
	if !r.Bounds().In(lowResolution) || r.Bounds().Dx() < 100 {
		t.Errorf("the bounds %v are not the game's", r.Bounds())
	}
	r.Draw(direct.SubImage(image.Rect(30, 0, 670, 360)).(*ebiten.Image))
	equal(t, "the pictures are alike", string(screentest.Pixels(over).Pix) == string(screentest.Pixels(direct).Pix), true)
	equal(t, "the bounds after Draw", r.Bounds(), r.look.outer)
}

func TestThePointerAndBubblesFollowAnyTransform(t *testing.T) {
	var turned ebiten.GeoM
	turned.Scale(-3, 3)
	turned.Rotate(0.1)
	turned.Translate(600, 70)
	for _, geoM := range []ebiten.GeoM{letterboxed(), turned} {
		r := newRig(t, "a.clyde", "Ann: Which?\n    + One\n        First\n    + Two\n        Second")
		r.stand(map[string]image.Point{"Ann": {80, 40}})
		screen := screentest.NewImage(t, 700, 360, nil)
		r.DrawOver(screen, lowResolution, geoM)
		r.show("a", InBubbles)
		r.choosable()
		r.wait(time.Second)
		r.DrawOver(screen, lowResolution, geoM)
		x, y := geoM.Apply(80.5, 40.5)
		equal(t, "where the tail points", r.bubbles[0].bubble.anchor, image.Pt(int(x), int(y)))
		r.click(r.OptionBounds(1))
		r.typed()
		equal(t, "the answer", r.lines[len(r.lines)-1], "Second")
		r.click(r.ButtonBounds(0))
		equal(t, "the backlog is open", r.BacklogOpen(), true)
	}
}

func TestDrawOverKeepsToTheGamesSafeArea(t *testing.T) {
	r := playing(t, "a.clyde", ferry)
	r.SetScreen(image.Rect(40, 0, 160, 80))
	r.DrawOver(screentest.NewImage(t, 700, 360, nil), lowResolution, letterboxed())
	equal(t, "the box's screen", r.look.screen, image.Rect(190, 0, 670, 320))
}
