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
	phase           menuPhase
	items           []item // as the step's Options
	focus           int
	expiringDefault *record // the default option, in the tick in which its deadline falls

	// How long picks are still refused: all, those by place (pointer and digits),
	// and those of the focus.
	opening, moved, refocused time.Duration

	opacity float64
	menuLayout
}

// menuPhase is how far a menu has come. It never goes back.
type menuPhase uint8

const (
	menuUnopened menuPhase = iota // its title is still being typed
	menuOpen
	menuPicked // by the player, and not by a deadline
)

func (m *menu) opened() bool { return m.phase >= menuOpen }

// item is an option of a menu.
type item struct {
	option      dialogue.Option
	record      record
	words       markup.Text    // with its symbols filled in
	text        *render.Layout // nil in a long menu, until it is near the focus
	top, height int
	hotspot     hotspot

	detailWords, reasonWords markup.Text
	icon, detail, reason     *render.Layout // nil if it has none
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

// firstEnabled returns the place of the first option from one on that can be picked, or
// else of the nearest before it.
func (m *menu) firstEnabled(from int) int {
	enabled := func(it item) bool { return !it.option.Disabled }
	if i := slices.IndexFunc(m.items[from:], enabled); i >= 0 {
		return from + i
	}
	for from > 0 && !enabled(m.items[from]) {
		from--
	}
	return from
}

// cancelOption returns the place of the option that answers Cancel, or -1.
func (m *menu) cancelOption() int {
	return slices.IndexFunc(m.items, func(it item) bool { return it.option.Cancels() })
}

// ready reports whether the player can choose, and so whether deadlines run.
func (m *menu) ready() bool { return m.opened() && m.opening == 0 }

func (m *menu) run(elapsed time.Duration) {
	m.opening, m.moved, m.refocused = max(m.opening-elapsed, 0), max(m.moved-elapsed, 0), max(m.refocused-elapsed, 0)
}

func (m *menu) scrolls() bool { return m.opened() && m.height > m.list.Dy() }

// place returns an item's rectangle, which may lie outside the list's window.
func (m *menu) place(i int) image.Rectangle {
	if it := &m.items[i]; it.onPicture() {
		return it.hotspot.inView
	}
	return sized(m.list.Min.X, m.list.Min.Y+m.items[i].top-m.scroll, m.list.Dx(), m.items[i].height)
}

func (m *menu) scrollTo(offset int) { m.scroll = max(0, min(offset, m.height-m.list.Dy())) }

// reveal scrolls to the focus, and a little further to show that there is more.
func (m *menu) reveal() {
	it := &m.items[m.focus]
	if it.onPicture() {
		m.scrollTo(m.scroll)
		return
	}
	peek := max(0, min(it.height/2, (m.list.Dy()-it.height)/2))
	m.scrollTo(min(max(m.scroll, it.top+it.height+peek-m.list.Dy()), it.top-peek))
}
