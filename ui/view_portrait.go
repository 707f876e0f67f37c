package ui

import (
	"image"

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
