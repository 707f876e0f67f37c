package ui

import (
	"image"

	"github.com/palaver/palaver/render"
)

// menuLayout is where a menu's options are.
type menuLayout struct {
	rightToLeft bool // most of its options are
	timed       bool // it has room for the whole menu's bar
	beside      bool // it stands by the panel
	onOverlay   bool // it stands under a page, a centred line or a card
	hasColumns  bool // some option has an icon or a detail
	iconWidth   int
	// These never shrink, so that options stay put as others go. The squeeze is the
	// quarters of their spacing that the options have given up to fit.
	wordsWidth, squeeze int
	places              facePlaces
	panel               image.Rectangle
	list                image.Rectangle // the window on the items
	height              int             // of all the items
	scroll              int
}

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
		in.Left += cursor
		if l.Menu.Centered {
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

// longMenu is the most options that are laid out all at once. Until its turn comes,
// an option of a longer menu counts as one row.
const longMenu = 64

func (v *view) layOutMenu(t *turn) {
	l, m := &v.look, t.menu
	l.layOutColumns(m)
	l.layOutOptions(m)
	frame := across(l.optionInsets()) + across(l.Menu.Padding) + l.scrollBarRoom()
	backwards := 0 // how many more options run from the right than from the left
	widest := int(l.optionOptions().Width)
	for _, it := range m.items {
		if it.text == nil {
			m.wordsWidth = max(m.wordsWidth, widest+frame)
			continue
		}
		m.wordsWidth = max(m.wordsWidth, l.optionSize(m, &it).X+frame)
		backwards--
		if it.text.Page(0).RightToLeft {
			backwards += 2
		}
	}
	m.rightToLeft = backwards > 0
	v.locateHotspots(m)
	v.arrangeMenu(t)
}

// layOutOptions lays out the options that can be in view with the focus, and
// reports whether any needed it.
func (l *look) layOutOptions(m *menu) (changed bool) {
	reach := longMenu
	if len(m.items) > longMenu {
		reach = l.screen.Dy()/l.rowHeight(l.Menu.Scale) + 1
	}
	for i := max(m.focus-reach, 0); i < min(m.focus+reach+1, len(m.items)); i++ {
		if it := &m.items[i]; it.text == nil {
			l.layOutOption(m, it)
			changed = true
		}
	}
	return changed
}

// followFocus lays out more of a long menu, and keeps the focused option where it is.
func (v *view) followFocus(m *menu) {
	before := m.items[m.focus]
	if !v.look.layOutOptions(m) {
		return
	}
	v.look.stackOptions(m)
	m.scrollTo(m.scroll + m.items[m.focus].top - before.top)
	if before.text == nil {
		m.reveal()
	}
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
		if it.onPicture() {
			continue
		}
		it.top, it.height = m.height+gap, row+padding
		if it.text != nil {
			it.height = l.optionSize(m, it).Y + padding
		}
		if it.option.Deadline > 0 {
			it.height += l.Bar.Thickness + l.pixel
		}
		m.height = it.top + it.height
	}
	m.height = max(m.height, 0)
}

// fitOptions moves the options closer together, if that spares them from scrolling.
func (l *look) fitOptions(m *menu, height int) {
	before := m.squeeze
	for ; m.squeeze <= mostSqueeze; m.squeeze++ {
		l.stackOptions(m)
		if m.height <= height {
			return
		}
	}
	m.squeeze = before
	l.stackOptions(m)
}

// besidePanel reports whether a menu must leave room for the panel.
func (v *view) besidePanel(t *turn) bool {
	return t.menu.beside || t.talk.presentation == InBox && v.look.Menu.Centered || v.panelWanted()
}

// arrangeList places the options that are not on the picture.
func (v *view) arrangeList(t *turn) {
	l, m := &v.look, t.menu
	_, length := t.step.Deadline()
	m.timed, m.beside = length > 0, v.besidePanel(t)
	pad := l.Menu.Padding
	if m.timed {
		pad.Top += l.Bar.Thickness + l.barGap()
	}
	room, below := l.menuRoom(m.beside)
	if m.onOverlay = v.coversPicture(); m.onOverlay {
		room, below = v.roomOnOverlay(), false
	}
	l.fitOptions(m, l.snap(room.Dy())-down(pad))
	size := image.Pt(min(l.snapUp(max(m.wordsWidth, l.Menu.MinWidth)), room.Dx()), min(m.height+down(pad), l.snap(room.Dy())))
	spare := room.Size().Sub(size)
	at := spare
	if l.Menu.Centered || !m.beside {
		at.X = l.snap(spare.X / 2)
	}
	if below { // next to the text, and clear of the faces in the scene
		at.Y = 0
	}
	m.panel = image.Rectangle{Max: size}.Add(room.Min).Add(at)
	if m.height == 0 && !m.timed { // all its options are on the picture
		m.panel = image.Rectangle{}
	}
	m.places.panels = l.placesOf(m, m.panel, at.Y)
	m.places.chosen = v.bestPlace(&m.places)
	m.panel = m.places.panels[m.places.chosen]
	m.list = inset(m.panel, pad)
	if m.scrolls() {
		m.list.Max.X -= l.scrollBarRoom()
	}
	m.reveal()
}

// followMenu moves a menu that has been given a deadline, or joined by the panel.
func (v *view) followMenu(t *turn) {
	m := t.menu
	if _, length := t.step.Deadline(); m.timed != (length > 0) || m.beside != v.besidePanel(t) || m.onOverlay != v.coversPicture() {
		v.arrangeMenu(t)
		m.moved = changeGuard
	}
}

func (l *look) barGap() int { return max(l.Menu.Padding.Top, l.Menu.Gap) }
