package ui

import (
	"image"
	"image/color"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/render"
)

func (v *view) drawMenu(dst *ebiten.Image, t *turn, alpha float64) {
	l, m := &v.look, t.menu
	alpha *= eased(m.opacity)
	v.drawHotspots(dst, t, alpha)
	if m.panel.Empty() {
		return
	}
	var shift image.Point
	if t == v.playback.asking { // one that is leaving only fades
		shift.Y = l.snap(v.slide(m.opacity) / 2)
	}
	list := m.list.Add(shift)
	l.Menu.Panel.Draw(dst, m.panel.Add(shift), alpha)
	if left, length := t.step.Deadline(); length > 0 && m.timed && t == v.playback.asking {
		bar := sized(list.Min.X, list.Min.Y-l.barGap()-l.Bar.Thickness, list.Dx(), l.Bar.Thickness)
		l.drawDeadline(dst, bar, float64(left)/float64(length), alpha)
	}
	if m.scrolls() {
		track := sized(list.Max.X+l.Bar.Thickness, list.Min.Y, l.Bar.Thickness, list.Dy())
		l.drawScrollBar(dst, track, float64(m.scroll)/float64(m.height-list.Dy()), float64(list.Dy())/float64(m.height), alpha)
		dst = dst.SubImage(list).(*ebiten.Image)
	}
	for i := range m.items {
		if r := m.place(i).Add(shift); r.Overlaps(list) && m.items[i].text != nil && !m.items[i].onPicture() {
			v.drawOption(dst, t, i, r, alpha)
		}
	}
}

func (v *view) drawOption(dst *ebiten.Image, t *turn, i int, r image.Rectangle, alpha float64) {
	l, m, it := &v.look, t.menu, &t.menu.items[i]
	// As a menu leaves, the option that was picked is the last to go.
	focused := i == m.focus && (t == v.playback.asking || m.phase == menuPicked)
	if t != v.playback.asking && !focused {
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
	v.drawOptionWords(dst, m, it, inner, c, alpha)
	if focused && l.Menu.Cursor {
		if !l.highContrast {
			c = l.Accent
		}
		edge := l.Menu.OptionPadding.Left
		l.drawCursor(dst, inset(r, insets(edge, in.Top, edge, 0)), l.rowHeight(l.Menu.Scale), m.rightToLeft, c, alpha)
	}
	if deadline := it.option.Deadline; deadline > 0 && t == v.playback.asking {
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
