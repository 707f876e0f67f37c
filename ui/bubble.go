package ui

import (
	"image"
	"math"
	"slices"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/render"
)

// mostBubbles is how many are drawn at once. More would not fit on a screen.
const mostBubbles = 24

// Locator returns the place on the screen that a character's bubble points at:
// just above the head. It reports false for one who is not in the scene. The
// character is as in [dialogue.Line.Character], and empty for narration.
type Locator func(c *dialogue.Conversation, character string) (at image.Point, ok bool)

// SetLocator tells the box where speakers are, for conversations that are shown
// [InBubbles] or [AsChatter]. It is asked on every frame, from Draw too. Chatter
// by someone who is not in the scene goes on unseen.
func (b *Box) SetLocator(locator Locator) { b.locator = locator }

type bubble struct {
	anchor  image.Point
	located bool
	size    image.Point
	textX   float64 // where the widest row starts in the layout
	opacity float64
	place   image.Rectangle // empty while it is not drawn
	offset  image.Point     // of place from anchor, to stay on the same side of things
}

// findBubble gives a turn a bubble if it should have one.
func (b *Box) findBubble(t *turn) {
	if t.talk.presentation == InBox {
		return
	}
	t.bubble = &bubble{}
	if b.locate(t); !t.talk.isChatter() && (!t.bubble.located || t.blank) {
		t.bubble = nil
	}
}

// locate follows the speaker. A line that the player must read stays where its
// speaker was last seen.
func (b *Box) locate(t *turn) {
	u := t.bubble
	u.located = u.located && !t.talk.isChatter()
	if b.locator != nil {
		if at, ok := b.locator(t.talk.conversation, t.record.Character); ok {
			u.anchor, u.located = at, true
		}
	}
}

// addBubble puts a speaker's next line straight in the place of the last.
func (b *Box) addBubble(t *turn) {
	b.bubbles = append(without(b.bubbles, func(old *turn) bool {
		replaced := old == t || old.talk == t.talk && old.record.Character == t.record.Character && !old.live()
		if replaced {
			t.bubble.opacity = old.bubble.opacity
		}
		return replaced
	}), t)
}

func (b *Box) animateBubbles(step float64) {
	faded := false
	for _, t := range b.bubbles {
		wanted := b.onShow(t)
		fade(&t.bubble.opacity, wanted, step)
		faded = faded || !wanted && t.bubble.opacity == 0
	}
	if faded {
		// The last line is kept, for a menu without a title may bring it back.
		b.bubbles = without(b.bubbles, func(t *turn) bool { return t.bubble.opacity == 0 && t != b.last && !t.live() })
	}
}

// bubbleInsets leaves room for the marker in a bubble that the player advances.
func (l *look) bubbleInsets(chatter bool) render.Insets {
	in := l.Bubble.Padding
	if !chatter {
		in.Right += l.Marker.Width
	}
	return in
}

func (l *look) bubbleOptions(chatter bool) render.Options {
	room := l.narrowed(inset(l.screen, around(l.Bubble.Gap)), l.Bubble.MaxWidth)
	o := l.options(l.Bubble.Scale, max(room.Dx()-across(l.bubbleInsets(chatter)), 1))
	o.Color, o.Outline, o.Shadow = l.Bubble.Text, nil, nil
	o.Rows, o.Height = l.Bubble.Rows, float64(room.Dy()/2)
	return o
}

func (b *Box) layOutBubble(t *turn) *render.Layout {
	l, u := &b.look, t.bubble
	o, in := l.bubbleOptions(t.talk.isChatter()), l.bubbleInsets(t.talk.isChatter())
	text := render.NewLayout(t.text, o)
	u.size, u.textX, t.name = sizeOf(text), math.Inf(1), nil
	for i := range text.PageCount() {
		u.textX = min(u.textX, text.Page(i).X)
	}
	if l.Bubble.Names {
		o.Size = l.options(o.Size/l.TextSize*0.8, 0).Size
		if t.name = l.nameLabel(&t.speaker, o, int(o.Width)); t.name != nil {
			u.size = image.Pt(max(u.size.X, sizeOf(t.name).X), u.size.Y+sizeOf(t.name).Y)
		}
	}
	u.size = image.Pt(l.snap(max(u.size.X+across(in), 5*l.Bubble.Tail)+l.pixel-1), u.size.Y+down(in))
	return text
}

// arrangeBubbles places the bubbles: the player's before chatter, and the oldest
// first, so that a new one makes way and what is being read stays put.
func (b *Box) arrangeBubbles() {
	b.obstacles = b.obstacles[:0]
	if b.onShow(b.shown) {
		b.obstacles = append(b.obstacles, b.look.outer)
	} else if b.active && len(b.buttons) > 0 {
		b.obstacles = append(b.obstacles, b.buttonRow.bounds.Add(b.buttonOffset()))
	}
	if b.asking != nil && b.asking.menu.open {
		b.obstacles = append(b.obstacles, b.asking.menu.panel)
	}
	for _, chatter := range [...]bool{false, true} {
		for _, t := range b.bubbles {
			u := t.bubble
			if t.talk.isChatter() != chatter {
				continue
			}
			if len(b.obstacles) >= mostBubbles {
				u.place = image.Rectangle{}
				continue
			}
			switch b.locate(t); {
			case !u.located:
				u.place = image.Rectangle{}
			case b.onShow(t):
				b.look.placeBubble(u, b.obstacles)
				b.obstacles = append(b.obstacles, u.place)
			case !u.place.Empty(): // fading
				u.place = within(u.place.Sub(u.place.Min).Add(u.anchor.Add(u.offset)), b.look.screen)
			}
		}
	}
}

// within moves r the shortest way into room.
func within(r, room image.Rectangle) image.Rectangle {
	x := max(room.Min.X, min(r.Min.X, room.Max.X-r.Dx()))
	y := max(room.Min.Y, min(r.Min.Y, room.Max.Y-r.Dy()))
	return sized(x, y, r.Dx(), r.Dy())
}

// placeBubble tries the places over and under the speaker, and those beside each
// obstacle, and takes the nearest that is clear.
func (l *look) placeBubble(u *bubble, obstacles []image.Rectangle) {
	style := &l.Bubble
	room := inset(l.screen, around(style.Gap))
	ideal := u.anchor.Sub(image.Pt(l.snap(u.size.X/2), u.size.Y+style.Tail))
	speaker := sized(u.anchor.X-style.Drop/4, u.anchor.Y-style.Tail, style.Drop/2+1, style.Tail+style.Drop)
	distance := func(a, b image.Point) float64 { return math.Hypot(float64(a.X-b.X), float64(a.Y-b.Y)) }
	covered := func(a, b image.Rectangle) float64 {
		if both := a.Intersect(b); !both.Empty() {
			return 1e5 + float64(both.Dx())*float64(both.Dy())
		}
		return 0
	}

	var best image.Rectangle
	least := math.Inf(1)
	try := func(x, y int) {
		r := within(sized(x, y, u.size.X, u.size.Y), room)
		// A tail only reaches a speaker who is above or below the bubble.
		cost := distance(r.Min, ideal) + 4*float64(max(0, r.Min.X+2*style.Tail-u.anchor.X, u.anchor.X+2*style.Tail-r.Max.X))
		if !u.place.Empty() {
			cost += distance(r.Min, u.anchor.Add(u.offset)) / 2
		}
		if cost += covered(r, speaker) / 16; cost >= least {
			return
		}
		for _, obstacle := range obstacles {
			cost += covered(r, obstacle)
		}
		if cost < least {
			best, least = r, cost
		}
	}
	under := speaker.Max.Y + style.Tail
	try(ideal.X, ideal.Y)
	try(ideal.X, under)
	if best.Min != ideal {
		for _, o := range obstacles {
			left, right := o.Min.X-style.Gap-u.size.X, o.Max.X+style.Gap
			above, below := o.Min.Y-style.Gap-style.Tail-u.size.Y, o.Max.Y+style.Gap+style.Tail
			for _, y := range [...]int{ideal.Y, under, above, below} {
				try(left, y)
				try(right, y)
				try(ideal.X, y)
			}
		}
	}
	u.place, u.offset = best, best.Min.Sub(u.anchor)
}

func (b *Box) drawBubbles(dst *ebiten.Image, alpha float64) {
	if len(b.bubbles) == 0 {
		return
	}
	b.arrangeBubbles()
	// Older bubbles lie nearer their speakers, so they cover the tails of newer ones.
	for _, chatter := range [...]bool{true, false} {
		for _, t := range slices.Backward(b.bubbles) {
			if u := t.bubble; t.talk.isChatter() == chatter && u.opacity > 0 && !u.place.Empty() {
				b.drawBubble(dst, t, alpha*eased(u.opacity))
			}
		}
	}
}

func (b *Box) drawBubble(dst *ebiten.Image, t *turn, alpha float64) {
	l, u := &b.look, t.bubble
	r := u.place.Add(image.Pt(0, l.snap(b.slide(u.opacity)/3)))
	l.Bubble.Panel.DrawBubble(dst, r, u.anchor, l.Bubble.Tail, alpha)
	inner := inset(r, l.bubbleInsets(t.talk.isChatter()))
	if t.name != nil {
		b.drawLabel(dst, t.name, inner.Min, nil, alpha)
		inner.Min.Y += sizeOf(t.name).Y
	}
	pen := b.pen(inner.Min, nil, alpha)
	pen.X -= u.textX
	t.writer.Draw(dst, &pen)
	if b.awaitsPress(t) {
		y := inner.Max.Y - l.snap((l.rowHeight(l.Bubble.Scale)+l.Marker.Height)/2) + l.Marker.Bob
		b.drawMarker(dst, t, image.Pt(inner.Max.X+l.snap(l.Bubble.Padding.Right/3), y), alpha)
	}
}
