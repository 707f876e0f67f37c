package ui

import (
	"image"
	"slices"
	"time"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/markup"
	"github.com/palaver/palaver/render"
)

const (
	// openGuard is how long a new menu ignores confirm, which may be meant for the text.
	openGuard = 200 * time.Millisecond
	// changeGuard is the same for a press that may be meant for an option that has
	// just moved or gone. It is about a player's reaction time.
	changeGuard = 350 * time.Millisecond
)

// menu is the state of a turn's options.
type menu struct {
	open, picked bool
	items        []item // as the step's Options
	focus        int
	lapsing      *record // the default option, in the tick in which its deadline falls

	// How long picks are still refused: all, those by place (pointer and digits),
	// and those of the focus.
	opening, moved, refocused time.Duration

	opacity     float64
	rightToLeft bool // most of its options are
	timed       bool // it has room for the whole menu's bar
	beside      bool // it stands by the panel
	// These never shrink, so that options stay put as others go. The squeeze is the
	// quarters of their spacing that the options have given up to fit.
	width, squeeze int
	panel          image.Rectangle
	list           image.Rectangle // the window on the items
	height         int             // of all the items
	scroll         int
}

type item struct {
	option      dialogue.Option
	record      record
	words       markup.Text    // with its symbols filled in
	text        *render.Layout // nil in a long menu, until it is near the focus
	top, height int
}

// optionID finds an option again: as others come and go, and after an edit to the script.
type optionID struct {
	Index int    `json:"index"`
	Key   string `json:"key,omitempty"`
}

func (it item) id() optionID { return optionID{it.option.Index, it.record.Key} }

// find returns the place of an option, or else of the one after it, or else the last.
func (m *menu) find(id optionID) int {
	for _, matches := range []func(item) bool{
		func(it item) bool { return it.id() == id },
		func(it item) bool { return it.record.Key == id.Key && id.Key != "" },
		func(it item) bool { return it.option.Index >= id.Index },
	} {
		if i := slices.IndexFunc(m.items, matches); i >= 0 {
			return i
		}
	}
	return len(m.items) - 1
}

// ready reports whether the player can choose, and so whether deadlines run.
func (m *menu) ready() bool { return m.open && m.opening == 0 }

func (m *menu) run(elapsed time.Duration) {
	m.opening, m.moved, m.refocused = max(m.opening-elapsed, 0), max(m.moved-elapsed, 0), max(m.refocused-elapsed, 0)
}

func (m *menu) scrolls() bool { return m.open && m.height > m.list.Dy() }

// place returns an item's rectangle, which may lie outside the list's window.
func (m *menu) place(i int) image.Rectangle {
	return sized(m.list.Min.X, m.list.Min.Y+m.items[i].top-m.scroll, m.list.Dx(), m.items[i].height)
}

func (m *menu) scrollTo(offset int) { m.scroll = max(0, min(offset, m.height-m.list.Dy())) }

// reveal scrolls to the focus, and a little further to show that there is more.
func (m *menu) reveal() {
	it := &m.items[m.focus]
	peek := max(0, min(it.height/2, (m.list.Dy()-it.height)/2))
	m.scrollTo(min(max(m.scroll, it.top+it.height+peek-m.list.Dy()), it.top-peek))
}

// Focus returns the focused option's index in the Options of [Box.Step], or -1
// if no options are on show.
func (b *Box) Focus() int {
	if !b.asking.live() || !b.asking.menu.open {
		return -1
	}
	return b.asking.menu.focus
}

// OptionBounds returns where one of the Options of [Box.Step] is on the screen,
// or the empty rectangle if it is out of view.
func (b *Box) OptionBounds(i int) image.Rectangle {
	b.refresh()
	if b.Focus() < 0 || i < 0 || i >= len(b.asking.menu.items) {
		return image.Rectangle{}
	}
	return b.asking.menu.place(i).Intersect(b.asking.menu.list)
}

// showOptions opens a menu without telling anyone.
func (b *Box) showOptions(t *turn, focus optionID) {
	m := t.menu
	m.open, m.opening = true, openGuard
	b.takeOptions(t, focus)
	b.controls.dropPointer()
}

func (b *Box) openMenu(t *turn) {
	b.showOptions(t, optionID{})
	b.skip = false
	b.onMenu.call(t.step)
	if t.live() {
		b.arrangeMenu(t)
		b.announceFocus(t.menu)
	}
}

func (b *Box) takeOptions(t *turn, focus optionID) {
	m, options := t.menu, t.step.Options
	m.items = make([]item, len(options))
	for i, option := range options {
		m.items[i] = item{option: option, record: record{Quote: option.Quote(), Picked: true}}
	}
	m.focus = m.find(focus)
	b.layOutMenu(t)
}

// reviseMenu follows options as they come and go.
func (b *Box) reviseMenu(t *turn) {
	m := t.menu
	before, focus := m.items, m.items[m.focus].id()
	b.takeOptions(t, focus)
	if slices.EqualFunc(before, m.items, func(a, b item) bool { return a.id() == b.id() }) {
		return
	}
	m.moved = changeGuard
	b.controls.dropPointer()
	if len(m.items) < len(before) {
		b.sound.Cue("expire")
	}
	if m.items[m.focus].id() != focus {
		m.refocused = changeGuard
		b.announceFocus(m)
	}
}

// timeMenu lets a menu's deadlines run while the player can choose.
func (b *Box) timeMenu(t *turn, elapsed time.Duration) {
	m := t.menu
	running := m.ready() && !b.checking
	t.step.PauseDeadlines(!running)
	m.lapsing = nil
	if left, length := t.step.Deadline(); running && length > 0 && left <= elapsed {
		if i := t.step.Default(); i >= 0 {
			m.lapsing = &m.items[i].record
		}
	}
}

// expire follows a menu that has closed without the player, whose press may be on its way.
func (b *Box) expire(m *menu) {
	if m.lapsing != nil {
		b.backlog.add(*m.lapsing)
	}
	b.sound.Cue("expire")
	b.quiet = changeGuard
	b.controls.dropPointer()
}

func (b *Box) announceFocus(m *menu) {
	b.onAnnounce.call(Announcement{Text: spoken(m.items[m.focus].words), Option: m.focus + 1, Options: len(m.items)})
}

func (b *Box) setFocus(m *menu, i int) {
	if i != m.focus {
		m.focus, m.refocused = i, 0
		b.sound.Cue("move")
		b.announceFocus(m)
	}
}

func (b *Box) respondInMenu(t *turn) {
	c, m := &b.controls, t.menu
	byPlace := m.ready() && m.moved == 0
	if !byPlace {
		c.dropPointer()
	}
	switch n := c.Number(); {
	case c.Pressed(ActionConfirm):
		if m.ready() && m.refocused == 0 {
			b.pick(t, m.focus)
		}
	case n >= 1 && n <= len(m.items):
		if byPlace {
			b.pick(t, n-1)
		}
	case c.Repeated(ActionUp):
		b.moveFocus(m, -1, c.Pressed(ActionUp))
	case c.Repeated(ActionDown):
		b.moveFocus(m, 1, c.Pressed(ActionDown))
	case !b.scrollMenu(m):
		b.pointInMenu(t)
	}
}

// moveFocus wraps round on a fresh press only, so that a held key stops at the end.
func (b *Box) moveFocus(m *menu, by int, wrap bool) {
	// An option that is taller than the window is scrolled through first.
	if r := m.place(m.focus); r.Dy() > m.list.Dy() && (by > 0 && r.Max.Y > m.list.Max.Y || by < 0 && r.Min.Y < m.list.Min.Y) {
		m.scrollTo(m.scroll + by*b.look.rowHeight(b.look.Menu.Scale))
		return
	}
	if to := m.focus + by; wrap || to >= 0 && to < len(m.items) {
		b.setFocus(m, (to+len(m.items))%len(m.items))
		m.reveal()
	}
}

// scrollMenu follows the wheel and drags, and takes the focus along.
func (b *Box) scrollMenu(m *menu) bool {
	if !m.scrolls() {
		return false
	}
	wheel, _ := b.controls.Wheel()
	drag, dragging := b.controls.Dragged(m.panel)
	if wheel == 0 && !dragging {
		return false
	}
	m.scrollTo(m.scroll - drag.Y - int(wheel*float64(b.look.rowHeight(b.look.Menu.Scale))))
	focus := m.focus
	for focus < len(m.items)-1 && m.place(focus).Min.Y < m.list.Min.Y && m.place(focus+1).Min.Y < m.list.Max.Y {
		focus++
	}
	for focus > 0 && m.place(focus).Max.Y > m.list.Max.Y && m.place(focus-1).Min.Y >= m.list.Min.Y {
		focus--
	}
	b.setFocus(m, focus)
	return true
}

func (b *Box) pointInMenu(t *turn) {
	c, m := &b.controls, t.menu
	if !c.Pointer().In(m.list) {
		return
	}
	for i := range m.items {
		switch r := m.place(i).Intersect(m.list); {
		case c.Released(r):
			b.pick(t, i)
			return
		case c.Pointed(r):
			b.setFocus(m, i)
			return
		}
	}
}

func (b *Box) pick(t *turn, i int) {
	if t.step.Choose(i) != nil { // it has gone since it was drawn
		return
	}
	t.menu.focus, t.menu.picked = i, true
	b.sound.Cue("confirm")
	b.backlog.add(t.menu.items[i].record)
}
