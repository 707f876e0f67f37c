package novel

import (
	"image"
	"image/color"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/ui/stage"
)

// thumbnailer takes the pictures of saves. They show the stage without the box, whose
// words a slot has as text.
//
// Reading pixels waits until the graphics card has drawn them, which can take longer
// than a frame. So a save that can wait has its picture drawn in the tick before.
type thumbnailer struct {
	state  thumbnailState
	image  *ebiten.Image
	latest *image.RGBA // or nil
}

type thumbnailState uint8

const (
	thumbnailOff thumbnailState = iota // the engine may not be running, so no pixels can be read
	thumbnailIdle
	thumbnailDrawn
)

// start is called once the engine is known to run.
func (t *thumbnailer) start() { t.state = max(t.state, thumbnailIdle) }

func (t *thumbnailer) stop() { t.state = thumbnailOff }

// discard forgets a picture that was drawn and not taken.
func (t *thumbnailer) discard() { t.state = min(t.state, thumbnailIdle) }

func (t *thumbnailer) draw(s *stage.Stage) {
	if t.image == nil {
		t.image = ebiten.NewImageWithOptions(image.Rect(0, 0, 384, 216), &ebiten.NewImageOptions{Unmanaged: true})
	}
	t.image.Fill(color.Black)
	s.Draw(t.image)
	t.state = thumbnailDrawn
}

// take makes latest a picture of the stage, if the engine runs.
func (t *thumbnailer) take(s *stage.Stage) {
	if t.state == thumbnailIdle {
		t.draw(s)
	}
	if t.state == thumbnailDrawn {
		t.latest, t.state = image.NewRGBA(t.image.Bounds()), thumbnailIdle
		t.image.ReadPixels(t.latest.Pix)
	}
}
