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
		o.Align = render.AlignCenter
	}
	return o
}

func (l *look) scrollBarRoom() int { return 2 * l.Bar.Thickness }

func (b *Box) layOutMenu(t *turn) {
	l, m := &b.look, t.menu
	options, in := l.optionOptions(), l.optionInsets()
	m.height = -l.Menu.Gap
	for i := range m.items {
		it := &m.items[i]
		it.text = render.NewLayout(b.fill(&it.record, t.talk.conversation), options)
		size := sizeOf(it.text)
		it.top, it.height = m.height+l.Menu.Gap, max(size.Y, int(options.RowHeight()))+down(in)
		if it.option.Deadline > 0 {
			it.height += l.Bar.Thickness + l.pixel
		}
		m.height = it.top + it.height
		m.width = max(m.width, l.Menu.MinWidth, size.X+across(in)+across(l.Menu.Padding)+l.scrollBarRoom())
	}
	b.arrangeMenu(t)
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
	shift := image.Pt(0, l.snap(b.slide(m.opacity)/2))
	list := m.list.Add(shift)
	l.Menu.Panel.Draw(dst, m.panel.Add(shift), alpha)
	if left, length := t.step.Deadline(); length > 0 && m.timed {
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
	l, it, focused := &b.look, &t.menu.items[i], i == t.menu.focus
	panel, c := &l.Menu.Option, color.Color(nil)
	if it.option.Chosen {
		c = l.Menu.ChosenText
	}
	if focused {
		panel, c = &l.Menu.Focused, l.Menu.FocusedText
	}
	panel.Draw(dst, r, alpha)

	inner := inset(r, l.optionInsets())
	at, spare := inner.Min, inner.Dx()-sizeOf(it.text).X
	if l.Menu.Centered {
		at.X += l.snap(spare / 2)
	} else if it.text.Page(0).X > 0 { // right to left
		at.X += spare
	}
	b.drawLabel(dst, it.text, at, c, alpha)
	if focused && l.Menu.Cursor {
		y := inner.Min.Y + l.snap((l.rowHeight(l.Menu.Scale)-l.Marker.Width)/2)
		cursor := l.solid(l.Accent)
		if l.highContrast {
			cursor.Fill = c
		}
		cursor.DrawTriangle(dst, sized(r.Min.X+l.Menu.OptionPadding.Left, y, l.Marker.Height, l.Marker.Width), render.Right, alpha)
	}
	if deadline := it.option.Deadline; deadline > 0 {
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
