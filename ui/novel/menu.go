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
)

func (t tab) word() ui.Word { return [...]ui.Word{wordSave, wordLoad, wordSettings, wordControls}[t] }

func (g *Game) tabs() []tab {
	all := []tab{tabSave, tabLoad, tabSettings, tabControls}
	if !g.playing {
		return all[1:]
	}
	return all
}

func (g *Game) openMenu(t tab) {
	g.shelf.scan()
	g.mixer.Cue("open")
	g.box.SetSkipping(false)
	g.controls.Discard()
	g.menu = &page{build: g.buildMenu, cancel: g.closeMenu, turn: func(by int) {
		tabs := g.tabs()
		g.showTab(tabs[(slices.Index(tabs, g.tab)+by+len(tabs))%len(tabs)], "")
	}}
	g.showTab(t, "")
}

// showTab turns to a tab. With no focus given, the tab's content takes it.
func (g *Game) showTab(t tab, focus string) {
	p := g.menu
	g.tab, p.focus, p.built, p.widgets, p.scroll, p.target = t, focus, false, nil, 0, 0
}

func (g *Game) closeMenu() {
	g.leaving, g.menu = append(g.leaving, g.menu), nil
	g.controls.Discard()
}

func (g *Game) buildMenu(p *page) {
	l := g.look
	room := l.margins()
	room.Min.Y = g.buildHeader(p, room)
	p.view = image.Rect(room.Min.X-l.ems(0.6), room.Min.Y, room.Max.X+l.ems(0.6), room.Max.Y)
	room.Min.Y += l.ems(0.8)
	header := len(p.widgets)
	p.home = g.tab.word().Key
	switch g.tab {
	case tabSave, tabLoad:
		g.buildSlots(p, room)
	case tabSettings:
		g.buildSettings(p, room)
	case tabControls:
		g.buildControls(p, room)
	}
	p.end += l.ems(0.5)
	if p.focused() == nil {
		p.focus = p.home
		if i := slices.IndexFunc(p.widgets[header:], func(w *widget) bool { return w.id != "" }); i >= 0 {
			p.focus = p.widgets[header+i].id
		}
	}
}

// buildHeader sets the tabs at the left and the ways out at the right, or above
// them if there is no room. It returns where it ends.
func (g *Game) buildHeader(p *page, room image.Rectangle) (bottom int) {
	l := g.look
	var tabs, exits []entry
	for _, t := range g.tabs() {
		tabs = append(tabs, entry{t.word(), func() { g.showTab(t, t.word().Key) }})
	}
	if g.playing {
		exits = append(exits, entry{wordTitleScreen, func() {
			g.confirmIf(g.unsaved, wordAskTitle, true, func() { g.curtain.fall(curtainTime, g.ShowTitle) })
		}})
	}
	if g.playing && canQuit {
		exits = append(exits, entry{wordQuit, g.askToQuit})
	}
	exits = append(exits, entry{wordReturn, g.closeMenu})

	gap, height := l.ems(0.3), l.ems(1.9)
	tabLabels, tabPad, tabsWidth := g.fitRow(tabs, 1, 0, room.Dx())
	exitLabels, exitPad, exitsWidth := g.fitRow(exits, 0.76, gap, room.Dx())
	tabsTop, exitsRow := room.Min.Y, p.newRow()
	tabsRow := exitsRow
	if tabsWidth+exitsWidth+l.em > room.Dx() {
		tabsTop, tabsRow = tabsTop+height, p.newRow()
	}
	bottom = tabsTop + height
	p.decorate(func(p pen) {
		p.panel(l.panel(l.line, 0), sized(room.Min.X, bottom-l.hairline(), room.Dx(), l.hairline()))
	})

	x := room.Min.X
	for i, e := range tabs {
		r, current := sized(x, tabsTop, tabLabels[i].size.X+2*tabPad, height), e.word == g.tab.word()
		x = r.Max.X
		p.add(&widget{id: e.word.Key, say: e.word.In(g.rt), row: tabsRow, rect: r, press: e.do, draw: func(p pen, lit float64) {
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
		g.addButton(p, e, exitLabels[i], r, exitsRow)
	}
	return bottom
}

// fitRow sets entries side by side within a width: with less padding if need be,
// and then in smaller letters.
func (g *Game) fitRow(entries []entry, scale float64, gap, most int) (labels []*label, pad, width int) {
	l := g.look
	for shrink := 1.0; ; shrink -= 0.1 {
		labels, width = labels[:0], gap*(len(entries)-1)
		for _, e := range entries {
			labels = append(labels, l.label(e.word.In(g.rt), style{scale: scale * shrink}))
			width += labels[len(labels)-1].size.X
		}
		if pad = min(l.ems(0.8), (most-width)/(2*len(entries))); pad >= l.ems(0.3) || shrink < 0.55 {
			return labels, max(pad, 0), width + 2*max(pad, 0)*len(entries)
		}
	}
}

func (g *Game) addButton(p *page, e entry, text *label, r image.Rectangle, row int) {
	l := g.look
	p.add(&widget{id: e.word.Key, say: e.word.In(g.rt), row: row, rect: r, press: e.do, draw: func(p pen, lit float64) {
		p.faded(1-lit).panel(l.outlined(l.faint, l.line, 0.2), r)
		p.faded(lit).panel(l.Menu.Focused, r)
		p.text(text, r, render.AlignCenter, mix(l.Text, l.Menu.FocusedText, lit))
	}})
}
