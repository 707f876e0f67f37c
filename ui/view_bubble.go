package ui

import (
	"image"
	"math"
	"slices"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/render"
)

type bubble struct {
	anchor           image.Point
	located          bool
	size             image.Point
	textX            float64 // where the widest row starts in the layout
	opacity          float64
	place            image.Rectangle // empty while it is not drawn
	offset           image.Point     // of place from anchor, but for the screen's edges
	from             image.Point     // how far from place its last glide began
	gliding          float64         // the share of that which is left
	framesUntilRetry int             // frames until it looks for a clear place again
}

// findBubble gives a turn a bubble if it should have one.
func (v *view) findBubble(t *turn) {
	if t.talk.presentation == InBox {
		return
	}
	t.bubble = &bubble{}
	v.locate(t)
	if !t.talk.isChatter() && (!t.bubble.located || t.blank) {
		t.bubble = nil
	}
}

// locate follows the speaker. A line that the player must read stays where its
// speaker was last seen.
func (v *view) locate(t *turn) {
	u := t.bubble
	u.located = u.located && !t.talk.isChatter()
	if v.game.speaker != nil {
		if at, ok := v.game.speaker(t.talk.conversation, t.record.Character); ok {
			u.anchor, u.located = v.target.pixel(at), true
		}
	}
}

// addBubble puts a speaker's next line straight in the place of the last.
func (v *view) addBubble(t *turn) {
	v.bubbles = append(without(v.bubbles, func(old *turn) bool {
		replaced := old == t || old.talk == t.talk && old.record.Character == t.record.Character && !old.live()
		if replaced {
			t.bubble.opacity = old.bubble.opacity
		}
		return replaced
	}), t)
}

func (v *view) animateBubbles(step float64) {
	faded := false
	for _, t := range v.bubbles {
		wanted := v.playback.onShow(t)
		if wanted && t.bubble.opacity == 1 && t.bubble.gliding == 0 {
			continue
		}
		fade(&t.bubble.opacity, wanted, step)
		fade(&t.bubble.gliding, false, step)
		faded = faded || !wanted && t.bubble.opacity == 0
	}
	if faded {
		// The last line is kept, for a menu without a title may bring it back.
		v.bubbles = without(v.bubbles, func(t *turn) bool { return t.bubble.opacity == 0 && t != v.playback.last && !t.live() })
	}
}

// bubbleInsets leaves room for the marker in a bubble that the player advances.
func (l *look) bubbleInsets(chatter bool) render.Insets {
	in := l.Bubble.Padding
	if !chatter {
		in.Right += l.Marker.Width + l.snap(in.Right/4)
	}
	return in
}

func (l *look) bubbleOptions(chatter bool) render.Options {
	room := l.narrowed(l.bubbleRoom(), l.Bubble.MaxWidth)
	o := l.options(l.Bubble.Scale, max(room.Dx()-across(l.bubbleInsets(chatter)), 1))
	o.Color, o.Outline, o.Shadow = l.Bubble.Text, nil, nil
	o.Rows, o.Height, o.Balance = l.Bubble.Rows, float64(room.Dy()/2), true
	return o
}

func (v *view) layOutBubble(t *turn) *render.Layout {
	l, u := &v.look, t.bubble
	o, in := l.bubbleOptions(t.talk.isChatter()), l.bubbleInsets(t.talk.isChatter())
	text := render.NewLayout(t.text, o)
	before := u.size
	u.size, u.textX, t.name = sizeOf(text), math.Inf(1), nil
	u.size.Y = max(u.size.Y, int(o.RowHeight())) // for a line with no words
	for i := range text.PageCount() {
		u.textX = min(u.textX, text.Page(i).X)
	}
	if l.Bubble.Names {
		o.Size = l.smaller(o.Size, 0.8)
		if t.name = l.nameLabel(&t.speaker, o, int(o.Width)); t.name != nil {
			u.size = image.Pt(max(u.size.X, sizeOf(t.name).X), u.size.Y+sizeOf(t.name).Y)
		}
	}
	narrowest := 5 * l.Bubble.Tail
	if l.Bubble.Panel.Image != nil { // a tail needs room between the picture's corners
		narrowest += across(frameOf(l.Bubble.Panel))
	}
	u.size = image.Pt(l.snapUp(max(u.size.X+across(in), narrowest)), u.size.Y+down(in))
	if u.size != before {
		u.place = image.Rectangle{}
	}
	return text
}

func (v *view) drawBubbles(dst *ebiten.Image, alpha float64) {
	if len(v.bubbles) == 0 {
		return
	}
	v.arrangeBubbles()
	// Older bubbles lie nearer their speakers, so they cover the tails of newer ones.
	for _, chatter := range [...]bool{true, false} {
		for _, t := range slices.Backward(v.bubbles) {
			if u := t.bubble; t.talk.isChatter() == chatter && u.opacity > 0 && !u.place.Empty() {
				v.drawBubble(dst, t, alpha*eased(u.opacity))
			}
		}
	}
}

// bubbleTextOrigin returns where a turn's layout is drawn when its bubble is at r.
func (l *look) bubbleTextOrigin(t *turn, r image.Rectangle) image.Point {
	inner := inset(r, mirrored(l.bubbleInsets(t.talk.isChatter()), t.rightToLeft()))
	at := inner.Min.Sub(image.Pt(int(t.bubble.textX), 0))
	if t.name != nil {
		at.Y += sizeOf(t.name).Y
	}
	if t.rightToLeft() {
		at.X += inner.Dx() - sizeOf(t.writer.Layout()).X
	}
	return at
}

func (v *view) drawBubble(dst *ebiten.Image, t *turn, alpha float64) {
	l, u := &v.look, t.bubble
	r := u.place.Add(image.Pt(0, l.snap(v.slide(u.opacity)/3)))
	if !v.playback.settings.ReducedMotion {
		r = r.Add(l.lag(u))
	}
	l.Bubble.Panel.DrawBubble(dst, r, l.tailEnd(u.anchor, r), l.Bubble.Tail, alpha)
	rightToLeft := t.rightToLeft()
	inner := inset(r, mirrored(l.bubbleInsets(t.talk.isChatter()), rightToLeft))
	if t.name != nil {
		v.drawLabelIn(dst, t.name, inner, rightToLeft, nil, alpha)
	}
	options := v.drawOptions(l.bubbleTextOrigin(t, r), nil, alpha)
	t.writer.Draw(dst, &options)
	if v.playback.awaitsPress(t) {
		y := inner.Max.Y - l.snap((l.rowHeight(l.Bubble.Scale)+l.Marker.Height)/2) + l.Marker.Bob
		gap := l.snap(l.Bubble.Padding.Right / 2)
		x := inner.Max.X + gap
		if rightToLeft {
			x = inner.Min.X - gap - l.Marker.Width
		}
		v.drawMarker(dst, t, image.Pt(x, y), alpha)
	}
}
