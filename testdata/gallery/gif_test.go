package gallery

import (
	"bytes"
	"compress/lzw"
	"image"
	"image/color"
	"image/draw"
	"image/gif"
	"testing"

	"github.com/palaver/palaver/testdata/screentest"
)

// encodeGIF makes an endless loop, with a delay in hundredths of a second.
func encodeGIF(t *testing.T, frames []*image.RGBA, delay int) []byte {
	t.Helper()
	p, size := newPalette(frames...), frames[0].Rect.Size()
	film := gif.GIF{Config: image.Config{ColorModel: p.colors, Width: size.X, Height: size.Y}}
	shown := image.NewPaletted(frames[0].Rect, p.colors)
	for _, frame := range frames {
		next := p.apply(frame)
		if patch := changes(shown, next); patch == nil {
			film.Delay[len(film.Delay)-1] += delay
		} else {
			film.Image, film.Delay, film.Disposal = append(film.Image, patch), append(film.Delay, delay), append(film.Disposal, gif.DisposalNone)
		}
		shown = next
	}
	var data bytes.Buffer
	check(t, gif.EncodeAll(&data, &film))
	return data.Bytes()
}

// changes returns what to draw over one frame to get the next, or nil if they are the same.
func changes(before, after *image.Paletted) *image.Paletted {
	patch := image.NewPaletted(after.Rect, after.Palette)
	var changed image.Rectangle
	for i, c := range after.Pix {
		if c != before.Pix[i] {
			x, y := i%after.Stride, i/after.Stride
			patch.Pix[i], changed = c, changed.Union(image.Rect(x, y, x+1, y+1))
		}
	}
	if changed.Empty() {
		return nil
	}
	// When the camera moves, holes cost more than they save.
	if packedSize(after) < packedSize(patch) {
		return after
	}
	return patch.SubImage(changed).(*image.Paletted)
}

func packedSize(picture *image.Paletted) int {
	var packed bytes.Buffer
	packer := lzw.NewWriter(&packed, lzw.LSB, 8)
	_, _ = packer.Write(picture.Pix) // a Buffer takes everything
	_ = packer.Close()
	return packed.Len()
}

func TestAGIFPlaysBackItsFrames(t *testing.T) {
	var frames []*image.RGBA
	for _, left := range []int{0, 5, 5, 30} {
		frame := image.NewRGBA(image.Rect(0, 0, 40, 200))
		for y := range 200 {
			draw.Draw(frame, image.Rect(0, y, 40, y+1), image.NewUniform(color.RGBA{uint8(y), 9, 200, 255}), image.Point{}, draw.Src)
		}
		draw.Draw(frame, image.Rect(left, 10, left+8, 18), image.Black, image.Point{}, draw.Src)
		frames = append(frames, frame)
	}
	const delay = 5
	film, err := gif.DecodeAll(bytes.NewReader(encodeGIF(t, frames, delay)))
	check(t, err)
	screen, played := image.NewRGBA(frames[0].Rect), 0
	for i, patch := range film.Image {
		draw.Draw(screen, patch.Rect, patch, patch.Rect.Min, draw.Over)
		if n := screentest.Differing(screen, frames[played], 0); n > 0 {
			t.Errorf("%d pixels of frame %d differ", n, played)
		}
		played += film.Delay[i] / delay
	}
	if played != len(frames) || len(film.Image) != 3 {
		t.Errorf("%d patches last for %d frames", len(film.Image), played)
	}
}
