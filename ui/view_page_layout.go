package ui

import (
	"image"
	"slices"

	"github.com/palaver/palaver/render"
)

const (
	cardScale     = 2.2
	headingScale  = 0.9
	pageNameScale = 0.85
)

// pagePlaces is where a full page's parts are. Centred text and cards keep to the same column.
type pagePlaces struct {
	panel, text image.Rectangle
	// buttons is how far the box's buttons move, to stand at the page's foot.
	buttons image.Point
}

// placePage stretches the panel from the foot of the screen to its top.
func (l *look) placePage(buttons bool) (p pagePlaces) {
	low := *l
	low.Box.Placement = PlaceBottom
	low.placePanel(buttons)
	p.panel, p.text, p.buttons.Y = low.panel, low.text, low.buttonTop-l.buttonTop
	p.panel.Min.Y = min(l.screen.Min.Y+l.Box.Margin.Top, p.panel.Min.Y)
	air := l.snap(min(l.screen.Dy()/12, 2*l.rowHeight(1)))
	p.text.Min.Y = min(max(p.panel.Min.Y+l.Box.Padding.Top, l.screen.Min.Y+air), p.text.Min.Y)
	return p
}

func (l *look) paragraphGap() int { return l.snap(l.rowHeight(1) / 2) }

// middleColumn is the room for centred text, which has as much space on either side.
func (v *view) middleColumn() image.Rectangle {
	p := &v.overlays.places
	return v.look.narrowed(image.Rect(p.panel.Min.X, p.text.Min.Y, p.panel.Max.X, p.text.Max.Y),
		min(p.text.Dx(), p.panel.Dx()-2*v.look.Box.Padding.Right))
}

// layOutOnOverlay is layOut for a turn that is in neither the panel nor a bubble.
func (v *view) layOutOnOverlay(t *turn) *render.Layout {
	l, room, scale, nameScale := &v.look, v.overlays.places.text, 1.0, pageNameScale
	if t.layout != TextOnPage {
		room = v.middleColumn()
	}
	if t.layout == textOnCard {
		const leastEms = 10 // in a row, so that a phone breaks no word
		scale, nameScale = max(1, min(cardScale, float64(room.Dx())/(leastEms*l.TextSize))), headingScale
	}
	if l.PixelArt {
		scale, nameScale = float64(int(scale)), 1
	}
	t.name = l.nameLabel(&t.speaker, l.options(nameScale, 0), room.Dx())
	o := l.options(scale, room.Dx())
	o.Height = float64(max(room.Dy()-l.headHeight(t), 1))
	if t.layout != TextOnPage {
		o.Align, o.Balance = render.AlignCenter, true
	}
	return render.NewLayout(t.text, o)
}

// headHeight is the room above a line for its speaker's name, and on a card for a rule.
func (l *look) headHeight(t *turn) int {
	switch {
	case t.name == nil:
		return 0
	case t.layout == textOnCard:
		return sizeOf(t.name).Y + 2*l.paragraphGap()
	}
	return sizeOf(t.name).Y
}

func (l *look) lineHeight(t *turn) int { return l.headHeight(t) + int(t.presentPage().Height) }

func (l *look) linesHeight(lines []*turn) int {
	height := -l.paragraphGap()
	for _, t := range lines {
		height += l.paragraphGap() + l.lineHeight(t)
	}
	return height
}

func (v *view) fitsOnPage(t *turn) bool {
	l := &v.look
	height := l.linesHeight(v.playback.page.lines) + l.paragraphGap() + l.lineHeight(t)
	return t.writer.Layout().PageCount() == 1 && height <= v.overlays.places.text.Dy()
}

// roomOnOverlay is what a menu may fill while an overlay is on show: it stands at the foot,
// and the text makes way.
func (v *view) roomOnOverlay() image.Rectangle {
	room, _ := v.look.menuRoom(false)
	text := v.overlays.places.text
	room.Min.Y, room.Max.Y = text.Min.Y+v.look.snap(text.Dy()/3), text.Max.Y-v.look.paragraphGap()
	return room
}

// footOfOverlay is where text must end: above any list of options or text field.
func (v *view) footOfOverlay() int {
	pb, foot := v.playback, v.overlays.places.text.Max.Y
	if t := pb.menuOnShow(); t != nil && !t.menu.panel.Empty() {
		foot = min(foot, t.menu.panel.Min.Y-v.look.paragraphGap())
	}
	if e := pb.openEntry(); e != nil {
		foot = min(foot, e.layout.panel.Min.Y-v.look.paragraphGap())
	}
	return foot
}

// placeLines returns the latest of some lines that there is room for, and the rectangle that
// they fill. If even the last is too tall, it starts above the room.
func (v *view) placeLines(lines []*turn, layout TextLayout) ([]*turn, image.Rectangle) {
	l, room, foot := &v.look, v.overlays.places.text, v.footOfOverlay()
	height := l.linesHeight(lines)
	for len(lines) > 1 && room.Min.Y+height > foot {
		lines, height = lines[1:], height-l.lineHeight(lines[0])-l.paragraphGap()
	}
	top := room.Min.Y
	if layout != TextOnPage {
		room = v.middleColumn()
		top = max(top, l.screen.Min.Y+l.snap((l.screen.Dy()-height)*12/25)) // the eye finds the middle a little high
	}
	if layout == TextCentered {
		foot -= l.paragraphGap()
	}
	return lines, sized(room.Min.X, min(top, foot-height), room.Dx(), height)
}

// textOrigin returns where the text of a turn that has no bubble is drawn, if it is.
func (v *view) textOrigin(t *turn) (at image.Point, drawn bool) {
	l := &v.look
	if t.layout == TextInBox {
		return l.textArea(&t.speaker).Min, t == v.playback.shown
	}
	lines, r := v.placeLines(v.overlays.of(t.layout).lines, t.layout)
	i := slices.Index(lines, t)
	if i < 0 {
		return image.Point{}, false
	}
	return r.Min.Add(image.Pt(0, l.linesHeight(lines[:i])+l.paragraphGap()+l.headHeight(t))), true
}
