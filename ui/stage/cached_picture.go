package stage

import (
	"image"
	"math/bits"

	"github.com/hajimehoshi/ebiten/v2"
)

// cachedPicture is one file's picture, whether or not it is in memory.
type cachedPicture struct {
	path             string
	stamp            stamp
	size             image.Point
	painted, kept    image.Rectangle // the part that holds anything, and the part that is in memory
	pixels           *image.RGBA     // until all are on the graphics card
	image            *ebiten.Image
	uploadedRows     int
	decoding, broken bool
	wantedAt         int
}

// bytes is the size of the texture, whose sides the engine rounds up to powers of two.
func (c *cachedPicture) bytes() int {
	if c.size.X == 0 {
		return 0
	}
	return 4 << bits.Len(uint(c.kept.Dx()-1)) << bits.Len(uint(c.kept.Dy()-1))
}

func (c *cachedPicture) loaded() bool { return c.pixels != nil || c.image != nil }

// missing reports whether a picture, which may be nil, gets a placeholder.
func (c *cachedPicture) missing() bool { return c == nil || c.broken }

// texture returns the kept part of the picture, or nil while it is being decoded.
func (c *cachedPicture) texture() *ebiten.Image {
	c.upload(c.kept.Dy())
	return c.image
}

func (c *cachedPicture) upload(rows int) {
	if c.pixels == nil {
		return
	}
	if c.image == nil {
		// Outside the engine's atlas, a dropped picture's memory is freed at once.
		c.image = ebiten.NewImageWithOptions(image.Rectangle{Max: c.kept.Size()}, &ebiten.NewImageOptions{Unmanaged: true})
	}
	from, to := c.uploadedRows, min(c.uploadedRows+rows, c.kept.Dy())
	c.image.SubImage(image.Rect(0, from, c.kept.Dx(), to)).(*ebiten.Image).WritePixels(c.pixels.Pix[from*c.pixels.Stride : to*c.pixels.Stride])
	c.uploadedRows = to
	if to == c.kept.Dy() {
		c.pixels = nil
	}
}
