package novel

import (
	"cmp"
	"image"

	"github.com/palaver/palaver/ui"
)

// pointerKind is what the buttons under the text are sized for.
type pointerKind uint8

const (
	forPointer pointerKind = iota
	forThumb
)

// pointerKindOn takes an upright screen for a phone's, and so one that is small and dense.
func pointerKindOn(screen image.Point, density float64) pointerKind {
	const tallestPhone = 500 // lying on its side, in device-independent pixels
	if screen.Y > screen.X || density >= 2 && float64(screen.Y) < tallestPhone*density {
		return forThumb
	}
	return forPointer
}

// applyTheme gives the box the theme, with the folder's fonts.
func (pb *playback) applyTheme() {
	t := *cmp.Or(pb.options.Theme, &pb.folder.theme)
	t.Font = cmp.Or(pb.folder.textFont, t.Font)
	if t.Font == nil {
		t.Font = bookFont()
	}
	if len(pb.folder.fallbacks) > 0 {
		t.Font = t.Font.WithFallback(pb.folder.fallbacks...)
	}
	if pb.pointer == forThumb && !t.PixelArt {
		enlargeButtons(&t)
	}
	pb.display.dropLook()
	pb.box.SetTheme(t)
}

func enlargeButtons(t *ui.Theme) {
	b := &t.Button
	if b.Scale > 0 {
		b.Scale = max(b.Scale, 0.8)
	}
	if b.Inside { // elsewhere they would cover the scene
		padding := int(0.45 * t.TextSize)
		b.Padding.Top, b.Padding.Bottom = max(b.Padding.Top, padding), max(b.Padding.Bottom, padding)
	}
}
