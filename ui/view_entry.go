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
	l, y := &v.look, &e.layout
	alpha *= eased(e.opacity)
	if l.Menu.Panel == (render.Panel{}) {
		l.Bubble.Panel.Draw(dst, y.panel, alpha)
	} else {
		l.Menu.Panel.Draw(dst, y.panel, alpha)
	}
	v.drawField(dst, e, alpha)
	for i, k := range y.keys {
		var c color.Color
		// With no keyboard on show, Enter presses Done.
		if i == e.focus || !e.keyboardShown {
			c = l.Menu.FocusedText
			l.drawFocusedKey(dst, k.place, alpha)
		} else {
			l.tint(l.Text).Draw(dst, k.place, alpha*0.09)
		}
		if c == nil && (k.name == keyDone || k.name == keyShift && e.capitals()) {
			c = l.Accent
		}
		spare := k.place.Size().Sub(sizeOf(k.label)).Add(image.Pt(l.pixel, l.pixel))
		v.drawLabel(dst, k.label, k.place.Min.Add(image.Pt(l.snap(spare.X/2), l.snap(spare.Y/2))), c, alpha)
	}
}

// tint is a panel in the shape of a focused option, to be drawn faintly over another.
func (l *look) tint(c color.Color) render.Panel {
	p := l.solid(c)
	p.Radius = l.Menu.Focused.Radius * 2 / 3
	return p
}

// drawFocusedKey adds a border, since a key has no cursor to tell it from its neighbours.
func (l *look) drawFocusedKey(dst *ebiten.Image, r image.Rectangle, alpha float64) {
	p := l.Menu.Focused
	if p.Image == nil {
		p.Radius, p.Pixel = l.tint(nil).Radius, l.tint(nil).Pixel
		p.Border, p.BorderWidth = l.Accent, max(p.BorderWidth, float64(l.pixel))
	}
	p.Draw(dst, r, alpha)
}

func (v *view) drawField(dst *ebiten.Image, e *entry, alpha float64) {
	const blink = 530 * time.Millisecond
	l, y := &v.look, &e.layout
	l.tint(readableOn(l.Text)).Draw(dst, y.field, alpha*0.55)
	rule := sized(y.field.Min.X, y.field.Max.Y-y.caret.Dx(), y.field.Dx(), y.caret.Dx())
	rule.Min.X, rule.Max.X = rule.Min.X+int(l.tint(nil).Radius), rule.Max.X-int(l.tint(nil).Radius)
	l.solid(l.Muted).Draw(dst, rule, alpha*0.7)

	count := sizeOf(y.count)
	at := image.Pt(y.field.Max.X-(y.window.Min.X-y.field.Min.X)-count.X, y.field.Min.Y+l.snap((y.field.Dy()-count.Y+l.pixel)/2))
	v.drawLabel(dst, y.count, at, l.Muted, alpha)

	if !y.selection.Empty() {
		l.solid(l.Accent).Draw(dst, y.selection, alpha*0.3)
	} else if v.playback.settings.ReducedMotion || v.clock/blink%2 == 0 {
		l.solid(l.Accent).Draw(dst, y.caret, alpha)
	}
	if e.draft.text() == "" && e.draft.composing == "" { // the default shows through
		alpha *= 0.35
	}
	if sizeOf(y.text).X > y.window.Dx() {
		dst = dst.SubImage(y.window).(*ebiten.Image)
	}
	v.drawLabel(dst, y.text, y.textAt, nil, alpha)
}
