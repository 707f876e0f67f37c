package ui

import (
	"image"

	"github.com/hajimehoshi/ebiten/v2"
)

// linkPlaces returns where the typed part of a link is on the screen. The slice is reused.
func (v *view) linkPlaces(t *turn, i int) []image.Rectangle {
	origin, drawn := v.textOrigin(t)
	if t.bubble != nil {
		origin = v.look.bubbleTextOrigin(t, t.bubble.place)
	}
	if t.bubble != nil && t.bubble.place.Empty() || t.bubble == nil && !drawn {
		return nil
	}
	k := t.links.list[i]
	v.linkRects = t.writer.Layout().AppendBounds(v.linkRects[:0], t.writer.Page(), k.start, min(k.end, t.writer.Offset()))
	for j := range v.linkRects {
		v.linkRects[j] = v.linkRects[j].Add(origin)
	}
	return v.linkRects
}

// drawFocusedLink lights a link, and puts its tip in a bubble.
func (v *view) drawFocusedLink(dst *ebiten.Image, t *turn, alpha float64) {
	l, s := &v.look, &t.links
	places := v.linkPlaces(t, s.focus-1)
	for _, r := range places {
		margin := max(l.snap(r.Dy()/8), l.pixel)
		r = image.Rect(l.snap(r.Min.X)-margin, l.snap(r.Min.Y), l.snap(r.Max.X)+margin, l.snap(r.Max.Y)+l.pixel)
		l.highlight(l.Accent).Draw(dst, r, alpha*0.25)
	}
	if len(places) == 0 || s.focused().tip == "" {
		return
	}
	if s.tip == nil {
		o := l.bubbleOptions(true)
		o.Rows = 0
		s.tip = label(s.focused().tip, false, o)
	}
	pad, room, word := l.Bubble.Padding, l.bubbleRoom(), places[0]
	size := sizeOf(s.tip).Add(image.Pt(across(pad), down(pad)))
	size.X = l.snapUp(max(size.X, 5*l.Bubble.Tail))
	tail := image.Pt(l.snap((word.Min.X+word.Max.X)/2), l.snap(word.Min.Y))
	top := tail.Y - l.Bubble.Tail - size.Y
	if top < room.Min.Y {
		tail.Y = l.snap(word.Max.Y)
		top = tail.Y + l.Bubble.Tail
	}
	r := sized(leftWithin(tail.X-l.snap(size.X/2), size.X, room), top, size.X, size.Y)
	l.Bubble.Panel.DrawBubble(dst, r, tail, l.Bubble.Tail, alpha)
	v.drawLabel(dst, s.tip, inset(r, pad).Min, l.Bubble.Text, alpha)
}
