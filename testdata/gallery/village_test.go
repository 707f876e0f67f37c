package gallery

import (
	"image"
	"os"
	"strings"
	"testing"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/testdata/screentest"
)

// village plays by the transcript that the example prints for a screen reader.
type village struct {
	*screentest.Game
	// While filming, every few ticks add to frames.
	filming bool
	ticks   int
	frames  []*image.RGBA
}

// ticksPerFrame gives 20 frames a second, which a GIF's clock can keep exactly.
const ticksPerFrame = 3

func startVillage(t *testing.T) *village {
	return &village{Game: screentest.Start(t, "./examples/village", screentest.Options{Width: 854, Height: 480, Args: []string{"-transcript"}})}
}

func (v *village) wait(ticks int) {
	for range ticks {
		v.Tick(1)
		if v.ticks++; v.filming && v.ticks%ticksPerFrame == 0 {
			v.frames = append(v.frames, v.Frame())
		}
	}
}

func (v *village) hold(ticks int, keys ...ebiten.Key) {
	for _, key := range keys {
		v.Session.PressKey(key)
	}
	v.wait(ticks)
	for _, key := range keys {
		v.Session.ReleaseKey(key)
	}
	v.wait(1)
}

func (v *village) press(key ebiten.Key) { v.hold(1, key) }

// readTo presses on until a line or an option with some words has begun.
func (v *village) readTo(words string) {
	waited := 0
	v.TickUntil(60*second, func() bool {
		if waited++; waited%second == 0 {
			v.Key(ebiten.KeyE)
		}
		return strings.Contains(v.Stdout(), words)
	})
}

// waitFor lets the game come to some words by itself.
func (v *village) waitFor(words string) {
	v.TickUntil(60*second, func() bool { return strings.Contains(v.Stdout(), words) })
}

func (v *village) film(scene func()) {
	v.filming = true
	scene()
	v.filming = false
}

// visitKing ends as the camera comes to rest, in the king's first line.
func (v *village) visitKing() {
	v.Click(498, 155)
	v.waitFor("holding court")
	v.wait(glide)
}

// glide is how long the camera moves when the box opens.
const glide = 2 * second / 3

// captureLoop cuts out the camera's moves, each frame of which would cost a whole picture.
func captureLoop(t *testing.T) {
	v := startVillage(t)
	v.waitFor("It's the air") // so that the gossip is over before the menu opens
	v.wait(second / 3)
	v.visitKing()
	v.film(func() {
		v.wait(2 * second)
		v.press(ebiten.KeyE)
		v.wait(4 * second / 3)
		for _, key := range []ebiten.Key{ebiten.KeyDown, ebiten.KeyUp} {
			v.press(key)
			v.wait(second / 2)
		}
		v.press(ebiten.KeyE)
		v.wait(3 * second)
	})

	smith := startVillage(t)
	smith.frames = v.frames
	smith.hold(18, ebiten.KeyUp)
	smith.hold(38, ebiten.KeyLeft)
	smith.readTo("I am a calm man")
	smith.wait(glide)
	smith.film(func() { smith.wait(9 * second / 2) })
	check(t, os.WriteFile(picturePath(t, "village.gif"), encodeGIF(t, smith.frames, 100*ticksPerFrame/second), 0o644))
}

func captureVillage(t *testing.T) {
	v := startVillage(t)
	v.visitKing()
	v.readTo("twelve reasons")
	v.wait(3 * second / 2)
	keep(t, "village.png", v.Frame())

	v = startVillage(t)
	v.hold(40, ebiten.KeyDown)
	v.hold(26, ebiten.KeyRight)
	v.hold(28, ebiten.KeyDown)
	v.readTo("Swordfish")
	v.wait(5 * second / 2)
	keep(t, "village-timed.png", v.Frame())
}
