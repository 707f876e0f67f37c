package ui

import (
	"image"
	"image/color"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/render"
)

func (v *view) drawEntry(dst *ebiten.Image, e *entry, alpha float64) {
	v.followEntry(e)
	l, layout := &v.look, &e.layout
	alpha *= eased(e.opacity)
	if l.Menu.Panel == (render.Panel{}) {
		l.Bubble.Panel.Draw(dst, layout.panel, alpha)
	} else {
		l.Menu.Panel.Draw(dst, layout.panel, alpha)
	}
	v.drawField(dst, e, alpha)
	for i, k := range layout.keys {
		var c color.Color
		// With no keyboard on show, Enter presses Done.
		if i == e.focus || !e.keyboardShown {
			c = l.Menu.FocusedText
			l.drawFocusedKey(dst, k.place, alpha)
		} else {
			l.highlight(l.Text).Draw(dst, k.place, alpha*0.09)
		}
		if c == nil && (k.name == keyDone || k.name == keyShift && e.capitals()) {
			c = l.Accent
		}
		v.drawLabelAmid(dst, k.label, k.place, image.Pt(l.pixel, l.pixel), c, alpha)
	}
}

// highlight is a panel in the shape of a focused option, to be drawn faintly over another.
func (l *look) highlight(c color.Color) render.Panel {
	p := l.solid(c)
	p.Radius = l.Menu.Focused.Radius * 2 / 3
	return p
}

// drawFocusedKey adds a border, since a key has no cursor to tell it from its neighbours.
func (l *look) drawFocusedKey(dst *ebiten.Image, r image.Rectangle, alpha float64) {
	p := l.Menu.Focused
	if p.Image == nil {
		p.Radius, p.Pixel = l.highlight(nil).Radius, l.highlight(nil).Pixel
		p.Border, p.BorderWidth = l.Accent, max(p.BorderWidth, float64(l.pixel))
	}
	p.Draw(dst, r, alpha)
}

func (v *view) drawField(dst *ebiten.Image, e *entry, alpha float64) {
	const blink = 530 * time.Millisecond
	l, layout := &v.look, &e.layout
	l.highlight(readableOn(l.Text)).Draw(dst, layout.field, alpha*0.55)
	rule := sized(layout.field.Min.X, layout.field.Max.Y-layout.caret.Dx(), layout.field.Dx(), layout.caret.Dx())
	rule.Min.X, rule.Max.X = rule.Min.X+int(l.highlight(nil).Radius), rule.Max.X-int(l.highlight(nil).Radius)
	l.solid(l.Muted).Draw(dst, rule, alpha*0.7)

	count := sizeOf(layout.count)
	at := image.Pt(layout.field.Max.X-(layout.window.Min.X-layout.field.Min.X)-count.X, layout.field.Min.Y+l.snap((layout.field.Dy()-count.Y+l.pixel)/2))
	v.drawLabel(dst, layout.count, at, l.Muted, alpha)

	if !layout.selection.Empty() {
		l.solid(l.Accent).Draw(dst, layout.selection, alpha*0.3)
	} else if v.playback.settings.ReducedMotion || v.clock/blink%2 == 0 {
		l.solid(l.Accent).Draw(dst, layout.caret, alpha)
	}
	if e.draft.text() == "" && e.draft.composing == "" { // the default shows through
		alpha *= 0.35
	}
	if sizeOf(layout.text).X > layout.window.Dx() {
		dst = dst.SubImage(layout.window).(*ebiten.Image)
	}
	v.drawLabel(dst, layout.text, layout.textAt, nil, alpha)
}
