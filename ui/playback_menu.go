package ui

import (
	"slices"
	"time"
)

// menuOnShow returns the turn whose options are on the screen, or nil.
func (pb *playback) menuOnShow() *turn {
	if pb.asking != nil && pb.asking.menu.opened() {
		return pb.asking
	}
	return nil
}

// showOptions opens a menu without telling anyone.
func (pb *playback) showOptions(t *turn, focus optionID) {
	m := t.menu
	m.phase, m.opening = menuOpen, openGuard
	pb.takeOptions(t, focus)
	pb.guard.dropPointer = true
}

func (pb *playback) openMenu(t *turn) {
	pb.showOptions(t, optionID{Index: -1})
	pb.setSkip(skipSwitchedOn, false)
	pb.hooks.menu.call(t.step)
	if t.live() {
		pb.presenter.arrangeMenu(t)
		pb.announceFocus(t.menu)
	}
}

func (pb *playback) takeOptions(t *turn, focus optionID) {
	m, options := t.menu, t.step.Options
	m.items = make([]item, len(options))
	for i, option := range options {
		m.items[i] = item{option: option, record: record{Quote: option.Quote(), Picked: true}}
	}
	// The focus rests on a disabled option only if the player has put it there.
	m.focus = m.find(focus)
	if m.items[m.focus].id() != focus {
		m.focus = m.firstEnabled(m.focus)
	}
	pb.layOutMenu(t)
}

// layOutMenu fills in the options' words, and has them laid out.
func (pb *playback) layOutMenu(t *turn) {
	for i := range t.menu.items {
		it, c := &t.menu.items[i], t.talk.conversation
		it.words, it.text = pb.composer.fill(&it.record, c), nil
		it.detailWords, it.reasonWords = pb.composer.fillNote(it.option.Detail(), c), pb.composer.fillNote(it.option.Reason(), c)
	}
	pb.presenter.layOutMenu(t)
}

// reviseMenu follows options as they come and go.
func (pb *playback) reviseMenu(t *turn) {
	m := t.menu
	before, focus := m.items, m.items[m.focus].id()
	pb.takeOptions(t, focus)
	if slices.EqualFunc(before, m.items, func(a, b item) bool { return a.id() == b.id() }) {
		return
	}
	m.moved = changeGuard
	pb.guard.dropPointer = true
	if len(m.items) < len(before) {
		pb.sound.Cue("expire")
	}
	if m.items[m.focus].id() != focus {
		m.refocused = changeGuard
		pb.announceFocus(m)
	}
}

// timeMenu lets a menu's deadlines run while the player can choose.
func (pb *playback) timeMenu(t *turn, elapsed time.Duration) {
	m := t.menu
	running := m.ready() && !pb.checking
	t.step.PauseDeadlines(!running)
	m.expiringDefault = nil
	if left, length := t.step.Deadline(); running && length > 0 && left <= elapsed {
		if i := t.step.Default(); i >= 0 {
			m.expiringDefault = &m.items[i].record
		}
	}
}

// expire follows a menu that has closed without the player, whose press may be on its way.
func (pb *playback) expire(m *menu) {
	if m.expiringDefault != nil {
		pb.log.add(*m.expiringDefault)
	}
	pb.sound.Cue("expire")
	pb.guard.quiet = changeGuard
	pb.guard.dropPointer = true
}

func (pb *playback) announceFocus(m *menu) {
	it := &m.items[m.focus]
	text := joinSpoken(spoken(it.words), spoken(it.detailWords))
	if it.option.Disabled {
		text = joinSpoken(text, wordUnavailable.In(pb.rt), spoken(it.reasonWords))
	}
	pb.hooks.announce.call(Announcement{Text: text, Option: m.focus + 1, Options: len(m.items)})
}

func (pb *playback) setFocus(m *menu, i int) {
	if i != m.focus {
		m.focus, m.refocused = i, 0
		pb.sound.Cue("move")
		pb.announceFocus(m)
	}
}

func (pb *playback) pick(t *turn, i int) {
	if m := t.menu; m.items[i].option.Disabled {
		m.focus = i
		m.reveal()
		pb.sound.Cue("expire")
		pb.announceFocus(m)
		return
	}
	if t.step.Choose(i) != nil { // it has gone since it was drawn
		return
	}
	t.menu.focus, t.menu.phase = i, menuPicked
	pb.sound.Cue("confirm")
	pb.log.add(t.menu.items[i].record)
}
