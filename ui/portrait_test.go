package ui

import (
	"image"
	"image/color"
	"slices"
	"testing"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/testdata/screentest"
)

var calmColor, blinkColor, talkColor, angryColor = color.RGBA{0, 200, 0, 255}, color.RGBA{0, 0, 200, 255}, color.RGBA{200, 0, 0, 255}, color.RGBA{200, 200, 0, 255}

func lively(t testing.TB) Speaker {
	flat := func(c color.Color) *ebiten.Image { return screentest.NewImage(t, 8, 8, c) }
	return Speaker{
		Portrait: flat(calmColor), Moods: map[string]*ebiten.Image{"angry": flat(angryColor)},
		Frames: map[string]Frames{"": {Blink: []*ebiten.Image{flat(blinkColor)}, Talk: []*ebiten.Image{flat(talkColor)}}},
	}
}

// watchPortrait returns the colours that the portrait takes in some time, each once.
func (r *rig) watchPortrait(length time.Duration) (seen []color.RGBA) {
	screen := screentest.NewImage(r.t, 480, 270, nil)
	var before portraitLayers
	for ; length > 0; length -= tick {
		r.tick()
		if now := r.portraitOf(r.shown); now != before { // reading pixels is slow
			before = now
			r.Draw(screen)
			at := middle(r.look.portrait)
			if c := screen.At(at.X, at.Y).(color.RGBA); !slices.Contains(seen, c) {
				seen = append(seen, c)
			}
		}
	}
	slices.SortFunc(seen, func(a, b color.RGBA) int { return int(a.R) + int(a.B)/2 - int(b.R) - int(b.B)/2 })
	return seen
}

func TestAPortraitTalksAndBlinks(t *testing.T) {
	r := newRig(t, "a.clyde", "Ann: Here is a line that takes rather more than a second to type out\nAnn: No frames for this one at all #angry\nAnn: And here is a last long line")
	r.SetSpeaker("Ann", lively(t))
	r.start("a")
	r.wait(200 * time.Millisecond)
	equal(t, "while typing", r.watchPortrait(700*time.Millisecond), []color.RGBA{calmColor, talkColor})
	r.typed()
	equal(t, "at rest", r.watchPortrait(7*time.Second), []color.RGBA{calmColor, blinkColor})
	r.next()
	equal(t, "a mood with no frames", r.watchPortrait(7*time.Second), []color.RGBA{angryColor})
	r.SetSettings(Settings{ReducedMotion: true})
	r.next()
	equal(t, "with reduced motion", r.watchPortrait(7*time.Second), []color.RGBA{calmColor})
}

func TestOverlaysBlinkAndTalkAtOnce(t *testing.T) {
	r := newRig(t, "a.clyde", "Ann: Hm. $hm")
	speaker := lively(t)
	frames := speaker.Frames[""]
	frames.Overlay = true
	speaker.Frames[""] = frames
	r.SetSpeaker("Ann", speaker)
	r.noises.recordings = map[string]time.Duration{"hm": time.Minute}
	r.start("a")
	r.until("all three layers", func() bool {
		return r.portraitOf(r.shown) == portraitLayers{speaker.Portrait, frames.Talk[0], frames.Blink[0]}
	})
}

func animated(t testing.TB) func(*ebiten.Image) {
	r := newRig(t, "a.clyde", "Ann: Hm. $hm")
	r.SetSpeaker("Ann", lively(t))
	r.noises.recordings = map[string]time.Duration{"hm": time.Hour}
	r.start("a")
	// Each frame shows another picture than the one before.
	return func(screen *ebiten.Image) {
		must(t, r.UpdateBy(95*time.Millisecond))
		r.DrawOver(screen, lowResolution, ebiten.GeoM{})
	}
}

func TestTalking(t *testing.T) {
	r := newRig(t, "a.clyde", "Ann: Well[pause=1/] then here we all are again\nBo: Hm. $hm", "b.clyde", "Cy: Nobody listens to me")
	r.noises.recordings = map[string]time.Duration{"hm": 2 * time.Second}
	r.stand(map[string]image.Point{"Cy": {100, 100}})
	want := func(when string, names ...string) {
		t.Helper()
		equal(t, when, slices.DeleteFunc([]string{"Ann", "Bo", "Cy"}, func(name string) bool { return !r.Talking(name) }), names)
	}
	r.start("a")
	r.show("b", AsChatter)
	want("at first", "Ann", "Cy")
	r.wait(800 * time.Millisecond)
	want("in the pause")
	r.wait(500 * time.Millisecond)
	want("after the pause", "Ann")
	r.next()
	r.wait(time.Second)
	want("while the voice plays", "Bo")
	r.SetPaused(true)
	want("paused")
	r.SetPaused(false)
	r.wait(1200 * time.Millisecond)
	want("after the voice")
}
