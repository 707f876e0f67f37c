package ui

import (
	"image"
	"image/color"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/render"
)

// menuRoom returns the part of the screen that a menu may fill, and whether that
// is below the panel.
func (l *look) menuRoom(besidePanel bool) (room image.Rectangle, below bool) {
	room = inset(l.screen, around(l.Menu.Margin))
	if !l.Menu.Centered {
		room.Min.X, room.Max.X = max(room.Min.X, l.panel.Min.X), min(room.Max.X, l.panel.Max.X)
	}
	if !besidePanel {
		room.Max.Y -= l.buttonHeight()
		return room, false
	}
	// Where there is no room for one option, the menu covers the panel.
	least := l.rowHeight(l.Menu.Scale) + down(l.Menu.OptionPadding) + down(l.Menu.Padding)
	if l.Box.Placement == PlaceTop {
		room.Min.Y = min(l.outer.Max.Y+l.Menu.Margin, room.Max.Y-least)
		return room, true
	}
	room.Max.Y = max(l.outer.Min.Y-l.Menu.Margin, room.Min.Y+least)
	return room, false
}

// optionInsets is the space between an option's edges and its text.
func (l *look) optionInsets() render.Insets {
	in := l.Menu.OptionPadding
	if l.Menu.Cursor {
		cursor := l.Marker.Height + l.snap(l.Marker.Height*3/4)
		if in.Left += cursor; l.Menu.Centered {
			in.Right += cursor
		}
	}
	return in
}

func (l *look) optionOptions() render.Options {
	room, _ := l.menuRoom(false)
	width := l.narrowed(room, l.Menu.MaxWidth).Dx() - across(l.Menu.Padding) - across(l.optionInsets()) - l.scrollBarRoom()
	o := l.options(l.Menu.Scale, max(width, 1))
	if l.Menu.Centered {
		o.Align, o.Balance = render.AlignCenter, true
	}
	return o
}

func (l *look) scrollBarRoom() int { return 2 * l.Bar.Thickness }

func (b *Box) layOutMenu(t *turn) {
	l, m := &b.look, t.menu
	options, in := l.optionOptions(), l.optionInsets()
	backwards := 0
	for i := range m.items {
		it := &m.items[i]
		if it.text = render.NewLayout(b.fill(&it.record, t.talk.conversation), options); it.text.Page(0).RightToLeft {
			backwards++
		}
		m.width = max(m.width, l.Menu.MinWidth, sizeOf(it.text).X+across(in)+across(l.Menu.Padding)+l.scrollBarRoom())
	}
	m.rightToLeft = 2*backwards > len(m.items)
	b.arrangeMenu(t)
}

const mostSqueeze = 3

func (l *look) squeezed(length, squeeze int) int { return length - l.snap(length*squeeze/4) }

// insetsOf is optionInsets as a menu has them.
func (l *look) insetsOf(m *menu) render.Insets {
	in := mirrored(l.optionInsets(), m.rightToLeft)
	in.Top, in.Bottom = l.squeezed(in.Top, m.squeeze), l.squeezed(in.Bottom, m.squeeze)
	return in
}

func (l *look) stackOptions(m *menu) {
	gap, padding, row := l.squeezed(l.Menu.Gap, m.squeeze), down(l.insetsOf(m)), l.rowHeight(l.Menu.Scale)
	m.height = -gap
	for i := range m.items {
		it := &m.items[i]
		it.top, it.height = m.height+gap, max(sizeOf(it.text).Y, row)+padding
		if it.option.Deadline > 0 {
			it.height += l.Bar.Thickness + l.pixel
		}
		m.height = it.top + it.height
	}
}

// fitOptions moves the options closer together, if that spares them from scrolling.
func (l *look) fitOptions(m *menu, height int) {
	before := m.squeeze
	for ; m.squeeze <= mostSqueeze; m.squeeze++ {
		if l.stackOptions(m); m.height <= height {
			return
		}
	}
	m.squeeze = before
	l.stackOptions(m)
}

// besidePanel reports whether a menu must leave room for the panel.
func (b *Box) besidePanel(t *turn) bool {
	return t.menu.beside || t.talk.presentation == InBox && b.look.Menu.Centered || b.onShow(b.shown)
}

func (b *Box) arrangeMenu(t *turn) {
	l, m := &b.look, t.menu
	_, length := t.step.Deadline()
	m.timed, m.beside = length > 0, b.besidePanel(t)
	pad := l.Menu.Padding
	if m.timed {
		pad.Top += l.Bar.Thickness + l.barGap()
	}
	room, below := l.menuRoom(m.beside)
	l.fitOptions(m, l.snap(room.Dy())-down(pad))
	size := image.Pt(min(l.snap(m.width+l.pixel-1), room.Dx()), min(m.height+down(pad), l.snap(room.Dy())))
	spare := room.Size().Sub(size)
	at := spare
	switch {
	case l.Menu.Centered && t.talk.presentation == InBox:
		at = image.Pt(l.snap(spare.X/2), l.snap(spare.Y*3/5))
	case l.Menu.Centered || !m.beside:
		at.X = l.snap(spare.X / 2)
	}
	if below && !l.Menu.Centered {
		at.Y = 0
	}
	m.panel = image.Rectangle{Max: size}.Add(room.Min).Add(at)
	if m.list = inset(m.panel, pad); m.scrolls() {
		m.list.Max.X -= l.scrollBarRoom()
	}
	m.reveal()
}

// followMenu moves a menu that has been given a deadline, or joined by the panel.
func (b *Box) followMenu(t *turn) {
	m := t.menu
	if _, length := t.step.Deadline(); m.timed != (length > 0) || m.beside != b.besidePanel(t) {
		b.arrangeMenu(t)
		m.moved = changeGuard
	}
}

func (l *look) barGap() int { return max(l.Menu.Padding.Top, l.Menu.Gap) }

func (b *Box) drawMenu(dst *ebiten.Image, t *turn, alpha float64) {
	l, m := &b.look, t.menu
	alpha *= eased(m.opacity)
	var shift image.Point
	if t == b.asking { // one that is leaving only fades
		shift.Y = l.snap(b.slide(m.opacity) / 2)
	}
	list := m.list.Add(shift)
	l.Menu.Panel.Draw(dst, m.panel.Add(shift), alpha)
	if left, length := t.step.Deadline(); length > 0 && m.timed && t == b.asking {
		bar := sized(list.Min.X, list.Min.Y-l.barGap()-l.Bar.Thickness, list.Dx(), l.Bar.Thickness)
		l.drawDeadline(dst, bar, float64(left)/float64(length), alpha)
	}
	if m.scrolls() {
		track := sized(list.Max.X+l.Bar.Thickness, list.Min.Y, l.Bar.Thickness, list.Dy())
		l.drawScrollBar(dst, track, float64(m.scroll)/float64(m.height-list.Dy()), float64(list.Dy())/float64(m.height), alpha)
		dst = dst.SubImage(list).(*ebiten.Image)
	}
	for i := range m.items {
		if r := m.place(i).Add(shift); r.Overlaps(list) {
			b.drawOption(dst, t, i, r, alpha)
		}
	}
}

func (b *Box) drawOption(dst *ebiten.Image, t *turn, i int, r image.Rectangle, alpha float64) {
	l, m, it := &b.look, t.menu, &t.menu.items[i]
	// As a menu leaves, the option that was picked is the last to go.
	focused := i == m.focus && (t == b.asking || m.picked)
	if t != b.asking && !focused {
		alpha *= m.opacity * m.opacity
	}
	panel, c := &l.Menu.Option, color.Color(nil)
	if it.option.Chosen {
		c = l.Menu.ChosenText
	}
	if focused {
		panel, c = &l.Menu.Focused, l.Menu.FocusedText
	}
	panel.Draw(dst, r, alpha)

	in := l.insetsOf(m)
	inner := inset(r, in)
	if l.Menu.Centered {
		b.drawLabel(dst, it.text, inner.Min.Add(image.Pt(l.snap((inner.Dx()-sizeOf(it.text).X)/2), 0)), c, alpha)
	} else {
		b.drawLabelIn(dst, it.text, inner, m.rightToLeft, c, alpha)
	}
	if focused && l.Menu.Cursor {
		if !l.highContrast {
			c = l.Accent
		}
		edge := l.Menu.OptionPadding.Left
		l.drawCursor(dst, inset(r, insets(edge, in.Top, edge, 0)), l.rowHeight(l.Menu.Scale), m.rightToLeft, c, alpha)
	}
	if deadline := it.option.Deadline; deadline > 0 && t == b.asking {
		bar := sized(inner.Min.X, inner.Max.Y-l.Bar.Thickness-l.pixel, inner.Dx(), l.Bar.Thickness)
		l.drawDeadline(dst, bar, 1-float64(t.step.Elapsed())/float64(deadline), alpha)
	}
}

func (l *look) drawDeadline(dst *ebiten.Image, r image.Rectangle, left, alpha float64) {
	fill := &l.Bar.Fill
	if left < 1.0/3 && l.Bar.Urgent != (render.Panel{}) {
		fill = &l.Bar.Urgent
	}
	l.Bar.Track.Draw(dst, r, alpha)
	fill.DrawBar(dst, r, left, alpha)
}

// drawScrollBar draws a thumb for a share of the content, at a position from 0 to 1.
func (l *look) drawScrollBar(dst *ebiten.Image, track image.Rectangle, position, share, alpha float64) {
	length := min(l.snap(max(int(share*float64(track.Dy())), 4*track.Dx())), track.Dy())
	thumb := l.Bar.Track
	thumb.Fill = l.Muted
	l.Bar.Track.Draw(dst, track, alpha)
	thumb.Draw(dst, sized(track.Min.X, track.Min.Y+l.snap(int(position*float64(track.Dy()-length))), track.Dx(), length), alpha)
}
