package ui

import (
	"image"
	"math"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/ui/internal/face"
)

// portraitLayers are the pictures that make a portrait at one moment, from the
// back to the front. Any may be nil.
type portraitLayers [3]*ebiten.Image

// portraitOf returns how a turn's speaker looks now.
func (v *view) portraitOf(t *turn) portraitLayers {
	still, frames := t.speaker.portrait(t.presentMood())
	if still == nil || v.playback.settings.ReducedMotion {
		return portraitLayers{still}
	}
	var eyes, mouth *ebiten.Image
	if i := face.Blink(v.clock, t.record.Character, len(frames.Blink)); i != face.Rest {
		eyes = frames.Blink[i]
	}
	if i := face.Talk(v.clock, len(frames.Talk)); i != face.Rest && v.playback.talking(t) {
		mouth = frames.Talk[i]
	}
	switch {
	case frames.Overlay:
		return portraitLayers{still, mouth, eyes}
	case eyes != nil:
		return portraitLayers{eyes}
	case mouth != nil:
		return portraitLayers{mouth}
	}
	return portraitLayers{still}
}

// drawPortrait draws a portrait and its frame on an image whose corner is at origin.
func (l *look) drawPortrait(dst *ebiten.Image, layers portraitLayers, origin image.Point) {
	if layers[0] == nil {
		return
	}
	frame := l.portrait.Sub(origin)
	l.Portrait.Panel.Draw(dst, frame, 1)
	for _, picture := range layers {
		if picture != nil {
			l.drawPicture(dst, picture, inset(frame, around(l.Portrait.Padding)), 1)
		}
	}
}

// drawPicture fits a picture into r, standing on its bottom edge. Pixel art stays
// sharp; in a pixel theme it grows by a whole factor, and stands in the middle.
func (l *look) drawPicture(dst, picture *ebiten.Image, r image.Rectangle, alpha float64) {
	const largestPixelArt = 64
	size := picture.Bounds().Size()
	if size.X <= 0 || size.Y <= 0 {
		return
	}
	scale := min(float64(r.Dx())/float64(size.X), float64(r.Dy())/float64(size.Y))
	op := ebiten.DrawImageOptions{Filter: ebiten.FilterLinear}
	y := r.Dy() - int(math.Round(float64(size.Y)*scale))
	switch {
	case scale >= 1 && l.PixelArt:
		scale, op.Filter = math.Floor(scale), ebiten.FilterNearest
		if whole := l.snap(int(scale)); whole > 0 { // the same pixels as the rest of the art
			scale = float64(whole)
		}
		y = l.snap((r.Dy() - size.Y*int(scale)) / 2)
	case scale >= 1 && max(size.X, size.Y) <= largestPixelArt:
		op.Filter = ebiten.FilterPixelated
	}
	op.GeoM.Scale(scale, scale)
	op.GeoM.Translate(float64(r.Min.X+l.snap((r.Dx()-int(math.Round(float64(size.X)*scale)))/2)), float64(r.Min.Y+y))
	op.ColorScale.ScaleAlpha(float32(alpha))
	dst.DrawImage(picture, &op)
}
