package novel

import (
	"image"
	"slices"

	"github.com/palaver/palaver/render"
	"github.com/palaver/palaver/ui"
)

// tab is a page of the menu.
type tab int

const (
	tabSave tab = iota
	tabLoad
	tabSettings
	tabControls
	// The extras are a menu of their own.
	tabGallery
	tabMusic
	tabEndings
	tabAbout
)

func (t tab) word() ui.Word {
	return [...]ui.Word{
		tabSave: wordSave, tabLoad: wordLoad, tabSettings: wordSettings, tabControls: wordControls,
		tabGallery: wordGallery, tabMusic: wordMusicRoom, tabEndings: wordEndings, tabAbout: wordAbout,
	}[t]
}

func (v *view) tabs() []tab {
	if slices.Contains(v.extras.tabs, v.tab) {
		return v.extras.tabs
	}
	if v.tab >= tabGallery { // a reload has taken it away
		return []tab{v.tab}
	}
	all := []tab{tabSave, tabLoad, tabSettings, tabControls}
	if !v.playback.playing() {
		return all[1:]
	}
	return all
}

func (v *view) openMenu(t tab) {
	v.playback.saveStore.scan()
	v.playback.mixer.Cue("open")
	v.playback.box.SetSkipping(false)
	v.discardInput()
	v.menu = &page{build: v.buildMenu, cancel: v.closeMenu, turn: func(by int) {
		tabs := v.tabs()
		v.showTab(tabs[(slices.Index(tabs, v.tab)+by+len(tabs))%len(tabs)], "")
	}}
	v.showTab(t, "")
}

// showTab turns to a tab. With no focus given, the tab's content takes it.
func (v *view) showTab(t tab, focus string) {
	p := v.menu
	v.tab, p.focus, p.built, p.widgets, p.scroll, p.target = t, focus, false, nil, 0, 0
	if t == tabAbout {
		v.announce(v.aboutWords())
	}
}

func (v *view) closeMenu() {
	v.leaving, v.menu = append(v.leaving, v.menu), nil
	v.leaveMusicRoom()
	v.discardInput()
}

func (v *view) buildMenu(p *page) {
	l := v.look
	room := l.margins()
	room.Min.Y = v.buildHeader(p, room)
	p.view = image.Rect(room.Min.X-l.ems(0.6), room.Min.Y, room.Max.X+l.ems(0.6), room.Max.Y)
	room.Min.Y += l.ems(0.8)
	header := len(p.widgets)
	p.defaultInRow = v.tab.word().Key
	switch v.tab {
	case tabSave, tabLoad:
		v.buildSlots(p, room)
	case tabSettings:
		v.buildSettings(p, room)
	case tabControls:
		v.buildControls(p, room)
	case tabGallery:
		v.buildGallery(p, room)
	case tabMusic:
		v.buildMusicRoom(p, room)
	case tabEndings:
		v.buildEndings(p, room)
	case tabAbout:
		v.buildAbout(p, room)
	}
	p.end += l.ems(0.5)
	if p.focused() == nil {
		p.focus = p.defaultInRow
		if i := slices.IndexFunc(p.widgets[header:], func(w *widget) bool { return w.id != "" }); i >= 0 {
			p.focus = p.widgets[header+i].id
		}
	}
}

// buildHeader sets the tabs at the left and the ways out at the right, or above
// them if there is no room. It returns where it ends.
func (v *view) buildHeader(p *page, room image.Rectangle) (bottom int) {
	l := v.look
	var tabs, exits []entry
	for _, t := range v.tabs() {
		tabs = append(tabs, entry{t.word(), func() { v.showTab(t, t.word().Key) }})
	}
	if v.playback.playing() {
		exits = append(exits, entry{wordTitleScreen, func() {
			v.confirmIf(v.playback.progress.unsaved, wordAskTitle, wordYes, func() { v.curtain.fall(curtainTime, v.showTitle) })
		}})
	}
	if v.playback.playing() && canQuit {
		exits = append(exits, entry{wordQuit, v.askToQuit})
	}
	exits = append(exits, entry{wordReturn, v.closeMenu})

	gap, height := l.ems(0.3), l.ems(1.9)
	tabLabels, tabPad, tabsWidth := v.fitRow(tabs, 1, 0, room.Dx())
	exitLabels, exitPad, exitsWidth := v.fitRow(exits, 0.76, gap, room.Dx())
	tabsTop, exitsRow := room.Min.Y, p.newRow()
	tabsRow := exitsRow
	if tabsWidth+exitsWidth+l.em > room.Dx() {
		tabsTop += height
		if v.tab != tabAbout { // whose text scrolls only while there is one row
			tabsRow = p.newRow()
		}
	}
	bottom = tabsTop + height
	p.decorate(func(p pen) {
		p.panel(l.panel(l.line, 0), sized(room.Min.X, bottom-l.hairline(), room.Dx(), l.hairline()))
	})

	x := room.Min.X
	for i, e := range tabs {
		r, current := sized(x, tabsTop, tabLabels[i].size.X+2*tabPad, height), e.word == v.tab.word()
		x = r.Max.X
		p.add(&widget{id: e.word.Key, speech: v.translate(e.word), row: tabsRow, rect: r, press: e.do, draw: func(p pen, lit float64) {
			c := l.Muted
			if current {
				c = l.Accent
				p.panel(l.panel(l.Accent, 0), image.Rect(r.Min.X, r.Max.Y-l.ems(0.11), r.Max.X, r.Max.Y))
			}
			face := image.Rect(r.Min.X, r.Min.Y+l.ems(0.1), r.Max.X, r.Max.Y-l.ems(0.25))
			p.faded(lit).panel(l.Menu.Focused, face)
			p.text(tabLabels[i], face, render.AlignCenter, mix(c, l.Menu.FocusedText, lit))
		}})
	}
	x = room.Max.X - exitsWidth
	for i, e := range exits {
		r := image.Rect(x, room.Min.Y+l.ems(0.1), x+exitLabels[i].size.X+2*exitPad, room.Min.Y+height-l.ems(0.35))
		x = r.Max.X + gap
		v.addButton(p, e, exitLabels[i], r, exitsRow)
	}
	return bottom
}

// fitRow sets entries side by side within a width: with less padding if need be,
// and then in smaller letters.
func (v *view) fitRow(entries []entry, scale float64, gap, most int) (labels []*label, pad, width int) {
	l := v.look
	for shrink := 1.0; ; shrink -= 0.1 {
		labels, width = labels[:0], gap*(len(entries)-1)
		for _, e := range entries {
			labels = append(labels, l.label(v.translate(e.word), style{scale: scale * shrink}))
			width += labels[len(labels)-1].size.X
		}
		if pad = min(l.ems(0.8), (most-width)/(2*len(entries))); pad >= l.ems(0.3) || shrink < 0.55 {
			return labels, max(pad, 0), width + 2*max(pad, 0)*len(entries)
		}
	}
}

func (v *view) addButton(p *page, e entry, text *label, r image.Rectangle, row int) {
	l := v.look
	p.add(&widget{id: e.word.Key, speech: v.translate(e.word), row: row, rect: r, press: e.do, draw: func(p pen, lit float64) {
		p.faded(1-lit).panel(l.outlined(l.faint, l.line, 0.2), r)
		p.faded(lit).panel(l.Menu.Focused, r)
		p.text(text, r, render.AlignCenter, mix(l.Text, l.Menu.FocusedText, lit))
	}})
}
